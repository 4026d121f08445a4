package io.tripeel.feed.edgelist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import io.tripeel.graph.SingleNetwork;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
  @TempDir private Path folder;

  private List<String> read(byte[] content) throws IOException {
    List<String> edges = new ArrayList<>();
    EdgeList.forEach(
        Files.write(folder.resolve("edges"), content),
        EdgeListOptions.of(NetworkPart.CROSS),
        (from, to, weight) ->
            edges.add(from + "|" + to + (Double.isNaN(weight) ? "" : "|" + weight)));
    return edges;
  }

  private List<String> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\t2\n3\t4\n",
        "1 2\r\n3 4",
        "1,2\r3,4\r",
        "  1   2 \n\n3, 4,\n",
        "1\t2\t\n3 4\n",
        "\uFEFF1,2\n\"3\",\"4\"\n",
        "# one\n% two\n1 2\n  # three\n3 4\n",
        "FromNodeId\tToNodeId\n1\t2\n3\t4\n",
        "quelle ziel gewicht\n1 2\n3 4",
        "%%MatrixMarket matrix coordinate pattern general\n4 4 2\n1 2\n3 4\n"
      })
  void readsEveryDialect(String text) throws IOException {
    assertThat(read(text)).containsExactly("1|2", "3|4");
  }

  @Test
  void readsOtherEncodings() throws IOException {
    assertThat(read("é x".getBytes(ISO_8859_1))).containsExactly("é|x");
    assertThat(read("é x".getBytes(UTF_16LE))).containsExactly("é|x");
  }

  @Test
  void idsAreText() throws IOException {
    assertThat(read("1 2\n0104257 104257\n12345678901 00\n"))
        .containsExactly("1|2", "0104257|104257", "12345678901|00");
    assertThat(read("New York\t40.7,-73.9\n")).containsExactly("New York|40.7,-73.9");
    assertThat(read("\"#a, \"\"b\"\"\",Zoë K,2\n")).containsExactly("#a, \"b\"|Zoë K|2.0");
  }

  @Test
  void tellsAHeaderFromAnEdgeBetweenWords() throws IOException {
    assertThat(read("source,target\nann,bob\n")).containsExactly("ann|bob");
    assertThat(read("user_id,movieId,rating\nann,up,4\n")).containsExactly("ann|up|4.0");
    assertThat(read("node_1,node_2\n")).containsExactly("node_1|node_2");
    assertThat(read("source,target\n")).isEmpty();
    assertThat(read("a b\nb c\n")).hasSize(2);
    assertThat(read("user1 item1\nuser2 item7\n")).hasSize(2);
    assertThat(read("left right\nright up\n")).hasSize(2);
  }

  @Test
  void weightsAreParsedAsJavaWouldAndLaterColumnsAreIgnored() throws IOException {
    for (String weight :
        List.of("3", "0.1", ".5", "2.", "+4", "1e-3", "123456.789012", "0.12345678901234567")) {
      assertThat(read("a b " + weight + " 1457593200"))
          .containsExactly("a|b|" + Double.parseDouble(weight));
    }
  }

  @Test
  void faultsNameTheFileTheLineAndTheCause() {
    assertFault("1 2\r\n3\r\n", "line 2: expected two ids");
    assertFault("New York\tBoston\nLos Angeles\n", "line 2: expected two ids");
    assertFault("# c\n1 2 -1\n", "line 2: the weight -1.0 is negative");
    assertFault("a b NaN\n", "line 1: the weight 'NaN' is not a number");
    assertFault("1 2 1\n1 3 inf\n", "line 2: the weight 'inf' is not a number");
    assertFault("1 2 5d\n", "line 1: the weight '5d' is not a number");
    assertFault("1;2;1,234\n", "line 1: the weight '1,234' may have a decimal or a thousands");
    assertFault("from,to\na,b\nLee, Ann,b\n", "line 3: the weight 'b' is not a number");
    assertFault("from,to,type\na,b,x\nLee, Ann,b,x\n", "line 3: the row 'Lee, Ann,b,x' has 4");
    assertFault("1,2\n6.29697E+17,3\n", "line 2: the id 6.29697E+17 has lost digits");
    assertFault("a,b\n\"c,d\ne\",f\n", "line 2: the id 'c,d?e' spans lines");
    assertFault("1,2\n,3\n", "line 2: an id is empty");
    assertFault("c,d\n\"a,b\n", "line 2: a quoted cell does not end");
    assertFault("1 2\n" + "x".repeat(3 << 20), "line 2: the record is over the limit");
    assertThatThrownBy(() -> EdgeList.forEach(folder.resolve("absent"), (from, to, weight) -> {}))
        .hasMessageEndingWith("absent: no such file");
  }

  private void assertFault(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("edges") + ", " + message);
  }

  @Test
  void readsGzipAndNoticesWhenItIsCutShort() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (String line : List.of("1 2\n", "3 4\n")) {
      try (OutputStream out = new GZIPOutputStream(members)) {
        out.write(line.getBytes(UTF_8));
      }
    }
    assertThat(read(members.toByteArray())).containsExactly("1|2", "3|4");
    assertThatThrownBy(() -> read(Arrays.copyOf(members.toByteArray(), members.size() - 9)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cut off");
  }

  @Test
  void countsLinesAcrossBuffersWhereverTheyEnd() throws IOException {
    for (int padding = 0; padding < 5; padding++) {
      String text = "#" + " ".repeat(padding) + "\r\n" + "1 2\r\n".repeat(60_000);
      Path file = Files.writeString(folder.resolve("edges"), text);
      assertThat(EdgeList.read(file, SingleNetwork.builder().edges()).description())
          .startsWith("60,000 edge lines, 1 comment line;");
      assertFault(text + "3", "line 60002");
    }
  }

  @Test
  void aDamagedListIsRefusedByLineOrLosesOnlyTheDamagedLines() throws IOException {
    Random random = new Random(5);
    String marks = "\t ,;\"#%\r\n-.e0x";
    int read = 0;
    for (int i = 0; i < 1000; i++) {
      String separator = List.of(" ", "\t", ",").get(i % 3);
      char[] damaged = "30 40 0.25\n50 60 7\n".replace(" ", separator).toCharArray();
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        damaged[random.nextInt(damaged.length)] = marks.charAt(random.nextInt(marks.length()));
      }
      String text =
          String.join("\n", "1" + separator + "2", new String(damaged), "8" + separator + "9");
      try {
        assertThat(read(text)).as(text).startsWith("1|2").endsWith("8|9");
        read++;
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining("edges, line ");
      }
    }
    assertThat(read).isBetween(100, 900);
  }
}
