package io.tripeel.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonSplitterTest {
  private static List<String> values(String text) throws IOException {
    JsonSplitter splitter = new JsonSplitter(new ByteArrayInputStream(text.getBytes(UTF_8)));
    List<String> values = new ArrayList<>();
    while (splitter.next()) {
      String start = splitter.text();
      values.add(splitter.line() + ":" + start.substring(0, Math.min(start.length(), 40)));
    }
    return values;
  }

  @Test
  void aPageWithAnEntryOnEachLineIsOneValue() throws IOException {
    assertThat(values("{\"data\":[\n{\"a\":1},\n{\"a\":2}\n]}\n{\"data\":[\r\n{\"a\":3}\r\n]}"))
        .containsExactly(
            "1:{\"data\":[\n{\"a\":1},\n{\"a\":2}\n]}", "5:{\"data\":[\r\n{\"a\":3}\r\n]}");
  }

  @Test
  void aLineThatIsCutOffAtABracketCostsOnlyItself() throws IOException {
    assertThat(values("{\"tags\":[\n{\"a\":1}\n{\"a\":2}\n"))
        .containsExactly("1:{\"tags\":[", "2:{\"a\":1}", "3:{\"a\":2}");
  }

  @Test
  void anObjectOverTheLimitGivesTheEntriesOfItsLists() throws IOException {
    String entry = " {\"text\":\"" + "x".repeat(1 << 19) + "\"},\n";
    List<String> values =
        values(
            "{\"name\":\"[{\\\"\",\"chat\":{\"messages\":[\n"
                + entry.repeat(40)
                + " {\"a\":1}]},\"more\":[{\"a\":2}],\"meta\":{\"n\":1}}\n{\"a\":3}");
    assertThat(values).hasSize(43).endsWith("42:{\"a\":1}", "42:{\"a\":2}", "43:{\"a\":3}");
    assertThat(values.get(0)).startsWith("2:{\"text\":");
  }
}
