package io.tripeel.window.sum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Sums, packs and unpacks chunks; other tests borrow its readers. */
public class ChunkTest {
  /** A chunk's rows. The weight of an action is its time. */
  public static List<Edge> edgesOf(byte[] chunk) {
    List<Edge> edges = new ArrayList<>();
    new ChunkReader(chunk)
        .forEachRow(
            (kind, from, to, time) ->
                edges.add(new Edge(kind, from, to, kind == EdgeKind.ACTION ? time : 1)));
    return edges;
  }

  /** Each row as "step's end, kind, ends, events, weight". */
  public static List<String> sumsOf(byte[] bytes) {
    ChunkReader chunk = new ChunkReader(bytes);
    List<String> sums = new ArrayList<>();
    for (ChunkReader.Step step : chunk.steps) {
      step.forEachKind(
          (kind, rows) -> {
            SumTable table = SumTable.ofDistinct(rows, 0);
            for (int row = 0; row < table.size(); row++) {
              sums.add(
                  "%d %s %s %s %d %s"
                      .formatted(
                          step.end,
                          kind,
                          chunk.id(table.from(row)),
                          chunk.id(table.to(row)),
                          table.get(row, Tally.EVENTS),
                          table.weight(row)));
            }
          });
    }
    return sums;
  }

  @Test
  void aFloodOnOnePairTakesAFewBytes() {
    ChunkWriter writer = new ChunkWriter(FeedKind.EDGES, false);
    for (int line = 1; line <= 1_000_000; line++) {
      writer.step(line <= 500_000 ? 60 : 120).events("flood.csv", line, 1);
      writer.add(new Edge(EdgeKind.CROSS, "a", "b"), 0);
    }
    byte[] chunk = writer.take();

    assertThat(chunk).hasSizeLessThan(70);
    assertThat(sumsOf(chunk))
        .containsExactly("60 CROSS a b 500000 500000.0", "120 CROSS a b 500000 500000.0");
  }

  @Test
  void weightsAddUpToTheNearestDoubleHoweverTheyAreOrderedAndCut() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<Double> weights = new ArrayList<>();
      int digits = 1 + random.nextInt(28);
      for (int i = random.nextInt(40); i >= 0; i--) {
        weights.add(random.nextInt(5) == 0 ? 1 : Math.pow(10, digits * random.nextDouble(-1, 1)));
      }
      double exact =
          weights.stream().map(BigDecimal::new).reduce(BigDecimal::add).orElseThrow().doubleValue();
      Collections.shuffle(weights, random);
      ChunkWriter all = new ChunkWriter(null, false);
      ChunkWriter part = new ChunkWriter(null, false);
      for (double weight : weights) {
        part.step(0).add(new Edge(EdgeKind.CROSS, "日", "😀", weight), 0);
        if (random.nextInt(4) == 0) {
          all.add(new ChunkReader(part.take()));
        }
      }
      all.add(new ChunkReader(part.take()));

      assertThat(sumsOf(all.take()))
          .containsExactly("0 CROSS 日 😀 " + weights.size() + " " + exact);
    }
  }

  @Test
  void everyFeedKeepsItsCodeAndEveryEventItsOrigin() {
    for (FeedKind feed : FeedKind.values()) {
      ChunkWriter writer = new ChunkWriter(feed, false).step(-5);
      List.of(9L, 10L, 3L).forEach(line -> writer.events("a.csv", line, 1));
      writer.events("", 0, 1);
      writer.events("", 0, 1);
      ChunkReader chunk = new ChunkReader(writer.take());
      List<String> seen = new ArrayList<>();
      chunk
          .steps
          .get(0)
          .forEachOrigin((source, line, n) -> seen.add(source + " " + line + " " + n));

      assertThat(seen).containsExactly("a.csv 9 2", "a.csv 3 1", " 0 2");
      assertThat(FeedKind.values()).filteredOn(chunk::suits).containsExactly(feed);
    }
  }

  @Test
  void writesVersion3AsItsJavadocSaysAndRefusesALaterOne() {
    ChunkWriter writer = new ChunkWriter(FeedKind.RATINGS, false).step(7);
    writer.events("f", 2, 2);
    writer.add(new Edge(EdgeKind.CROSS, "u", "f", 4.5), 0);
    writer.add(new Edge(EdgeKind.CROSS, "u", "f"), 0);
    writer.add(new Edge(EdgeKind.ACTION, "u", "f", 3), 0);
    byte[] chunk = writer.take();

    assertThat(HexFormat.of().formatHex(chunk))
        .isEqualTo(
            "03 04 00 02 02 04 0175 0166 0e 02 03 010402 16"
                .concat("00 0e 00 01 0e 01 4012000000000000 02 01")
                .concat("0e 04 00 01 01 06")
                .replace(" ", ""));
    chunk[0] = 4;
    assertThatThrownBy(() -> new ChunkReader(chunk)).hasMessageContaining("newer Tripeel");
  }
}
