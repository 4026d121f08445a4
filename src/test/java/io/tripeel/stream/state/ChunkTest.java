package io.tripeel.stream.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.operator.WindowLoad;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Packs and unpacks chunks; other tests borrow its readers. */
public class ChunkTest {
  private static final byte[] VERSION_1 =
      HexFormat.of()
          .parseHex(
              "0102"
                  + "00000001"
                  + "00000002"
                  + "00000002"
                  + "20"
                  + "000175"
                  + "0002c3a9"
                  + "4012000000000000"
                  + "45"
                  + "02"
                  + "01"
                  + "0000000000000007");

  public static List<Edge> edgesOf(byte[] chunk) {
    List<Edge> edges = new ArrayList<>();
    new ChunkReader(chunk)
        .forEach((kind, from, to, weight, time) -> edges.add(new Edge(kind, from, to, weight)));
    return edges;
  }

  @Test
  void edgesComeBackAsPackedAlsoFromAReusedWriter() {
    Random random = new Random(1);
    ChunkWriter writer = new ChunkWriter();
    for (int size : new int[] {30_000, 0, 1}) {
      List<Edge> edges = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        EdgeKind kind = EdgeKind.values()[random.nextInt(EdgeKind.values().length)];
        edges.add(
            new Edge(
                kind,
                "0" + random.nextInt(size),
                "日😀".repeat(random.nextInt(30)),
                random.nextBoolean() ? 1 : random.nextDouble()));
      }
      edges.forEach(writer::add);
      assertThat(edgesOf(writer.take())).isEqualTo(edges);
    }
  }

  @Test
  void whetherAWindowFitsDoesNotDependOnTheSizeOfItsChunks() throws Exception {
    Edge edge = new Edge(EdgeKind.CROSS, "u", "v", 2);
    ChunkWriter writer = new ChunkWriter();
    WindowLoad.Source trickle =
        visitor -> {
          for (int i = 0; i < 1000; i++) {
            writer.count(FeedKind.TRIPS);
            writer.add(edge);
            visitor.accept(writer.take());
          }
        };
    WindowLoad load = new WindowLoad(trickle, 1000, 200_000);
    assertThat(load.events).isEqualTo(1000);
    assertThat(load.chunks)
        .singleElement()
        .satisfies(chunk -> assertThat(edgesOf(chunk)).hasSize(1000).containsOnly(edge));
    assertThat(new WindowLoad(trickle, 1000, 100_000).fits).isFalse();
    assertThat(new WindowLoad(trickle, 999, 200_000).fits).isFalse();
  }

  @Test
  void readsVersion1() {
    ChunkReader chunk = new ChunkReader(VERSION_1);
    List<String> seen = new ArrayList<>();
    chunk.forEach(
        (kind, from, to, weight, time) ->
            seen.add(kind + " " + from + " " + to + " " + weight + " " + time));
    assertThat(seen).containsExactly("CROSS u é 4.5 0", "ADD_A é u 1.0 7");
    assertThat(chunk.feed).isEqualTo(FeedKind.RATINGS);
    assertThat(chunk.events).isEqualTo(1);
  }

  @Test
  void refusesALaterVersion() {
    byte[] later = VERSION_1.clone();
    later[0] = 2;
    assertThatThrownBy(() -> new ChunkReader(later)).hasMessageContaining("newer Tripeel");
  }
}
