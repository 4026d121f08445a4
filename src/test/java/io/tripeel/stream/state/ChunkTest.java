package io.tripeel.stream.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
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
    ChunkWriter writer = new ChunkWriter(null);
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
  void everyFeedKeepsItsCodeAndEveryEventItsTimeAndOrigin() {
    for (FeedKind feed : FeedKind.values()) {
      ChunkWriter writer = new ChunkWriter(feed);
      writer.event(5, "a.csv", 9);
      writer.event(Event.NO_TIME, "a.csv", Long.MAX_VALUE);
      writer.event(-7, "", 0);
      ChunkReader chunk = new ChunkReader(writer.take());
      List<String> seen = new ArrayList<>();
      chunk.forEachEvent((time, source, line) -> seen.add(time + " " + source + " " + line));
      assertThat(seen)
          .containsExactly("5 a.csv 9", Event.NO_TIME + " a.csv " + Long.MAX_VALUE, "-7  0");
      assertThat(FeedKind.values()).filteredOn(chunk::suits).containsExactly(feed);
    }
  }

  @Test
  void writesVersion2AsItsJavadocSays() {
    ChunkWriter writer = new ChunkWriter(FeedKind.RATINGS);
    writer.event(7, "f", 2);
    writer.add(new Edge(EdgeKind.CROSS, "u", "f", 4.5));
    writer.event(6, "f", 3);
    writer.add(new Edge(EdgeKind.REMOVE_A, "u", "u"), 1);
    assertThat(HexFormat.of().formatHex(writer.take()))
        .isEqualTo(
            "0202 00000002 00000001 00000001 00000002 0000000000000006 0000000000000007"
                .concat("81 0e 04 000166 20 000175 01 4012000000000000")
                .concat("80 01 02 46 02 02 0000000000000001")
                .replace(" ", ""));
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
    later[0] = 3;
    assertThatThrownBy(() -> new ChunkReader(later)).hasMessageContaining("newer Tripeel");
  }
}
