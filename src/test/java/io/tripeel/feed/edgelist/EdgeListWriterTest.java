package io.tripeel.feed.edgelist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdgeListWriterTest {
  private static final List<String> ODD_IDS =
      List.of(
          "#rain",
          "#",
          "# a",
          "%20",
          "// a",
          "```",
          "---",
          "\"",
          "\"a\"",
          "a\"",
          " a ",
          "a,b",
          "a b",
          "007",
          "7",
          "8",
          "7.0",
          "1e+05",
          "6.29697E+17",
          "\uFEFFa",
          "a\u00A0b",
          "e\u0301",
          "é;|",
          "from",
          "to",
          "source",
          "target",
          "weight",
          "{",
          "{}",
          "{'a': 1}",
          "[1",
          "(1",
          "->",
          "1:",
          "*Vertices",
          "PAR1",
          "p edge 1 1",
          "graph [",
          "<?xml",
          "sep=;",
          "%%MatrixMarket",
          "a # b");

  @TempDir private Path folder;

  private record Line(String from, String to, double weight) {}

  private List<Line> roundTrip(List<Line> lines) throws IOException {
    Path file = folder.resolve("edges.tsv");
    try (EdgeListWriter writer = new EdgeListWriter(Files.newOutputStream(file))) {
      for (Line line : lines) {
        if (Double.isNaN(line.weight)) {
          writer.write(line.from, line.to);
        } else {
          writer.write(line.from, line.to, line.weight);
        }
      }
    }
    List<Line> read = new ArrayList<>();
    EdgeList.forEach(
        file,
        EdgeListOptions.of(NetworkPart.CROSS),
        (from, to, weight) -> read.add(new Line(from, to, weight)));
    return read;
  }

  private void assertComesBack(List<Line> lines) throws IOException {
    List<Line> read = roundTrip(lines);
    for (int i = 0; i < Math.min(lines.size(), read.size()); i++) {
      assertThat(read.get(i)).as("edge %d after %s", i, lines.get(0)).isEqualTo(lines.get(i));
    }
    assertThat(read.size()).as("from %s", lines.get(0)).isEqualTo(lines.size());
  }

  @Test
  void plainEdgesAreLinesOfTabSeparatedValues() throws IOException {
    roundTrip(List.of(new Line("a", "b", 2), new Line("1", "c d", Double.NaN)));
    assertThat(folder.resolve("edges.tsv")).hasContent("a\tb\t2\n1\tc d\n");
  }

  @Test
  void hashtagsNeedNoQuotes() throws IOException {
    List<Line> lines = List.of(new Line("#rain", "ann", 2), new Line("#wind", "#rain", 1));
    assertComesBack(lines);
    assertThat(folder.resolve("edges.tsv")).hasContent("#rain\tann\t2\n#wind\t#rain\t1\n");
  }

  /** The reader guesses from the first lines, so odd ids are tried there and after plain ones. */
  @Test
  void anyListComesBackAsItWas() throws IOException {
    Random random = new Random(8);
    double[] weights = {Double.NaN, 0, 1, 0.1, 1998, 1_700_000_000, 1e-7, 1e20};
    for (int round = 0; round < 400; round++) {
      List<Line> lines = new ArrayList<>();
      double weight = weights[random.nextInt(weights.length)];
      String prefix = List.of("", "u", "#").get(random.nextInt(3));
      for (int i = round % 8 == 0 ? 210 : 0; i > 0; i--) {
        lines.add(new Line(prefix + i, prefix + i % 7, weight));
      }
      for (int i = lines.isEmpty() ? random.nextInt(3) : 40; i >= 0; i--) {
        String from = ODD_IDS.get(random.nextInt(ODD_IDS.size()));
        String to = ODD_IDS.get(random.nextInt(ODD_IDS.size()));
        lines.add(new Line(from, to, random.nextInt(4) > 0 ? weight : weights[i % weights.length]));
      }
      assertComesBack(lines);
    }
  }

  @Test
  void oddIdsComeBackAsTheyWere() throws IOException {
    List<Line> lines = new ArrayList<>();
    for (String from : ODD_IDS) {
      for (String to : ODD_IDS) {
        lines.add(new Line(from, to, lines.size() % 2 == 0 ? 0.1 : Double.NaN));
      }
    }
    assertComesBack(lines);
  }
}
