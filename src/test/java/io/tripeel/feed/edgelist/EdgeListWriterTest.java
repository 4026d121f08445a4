package io.tripeel.feed.edgelist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdgeListWriterTest {
  private static final List<String> ODD_IDS =
      List.of("#rain", "# a", "%20", "\"", "\"a\"", " a ", "a,b", "a b", "007", "\uFEFFa", "é;|");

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

  @Test
  void plainEdgesAreLinesOfTabSeparatedValues() throws IOException {
    roundTrip(List.of(new Line("a", "b", 2), new Line("1", "c d", Double.NaN)));
    assertThat(folder.resolve("edges.tsv")).hasContent("a\tb\t2\n1\tc d\n");
  }

  @Test
  void oddIdsComeBackAsTheyWere() throws IOException {
    List<Line> lines = new ArrayList<>();
    for (String from : ODD_IDS) {
      for (String to : ODD_IDS) {
        lines.add(new Line(from, to, lines.size() % 2 == 0 ? 0.1 : Double.NaN));
      }
    }
    assertThat(roundTrip(lines)).isEqualTo(lines);
  }
}
