package io.tripeel.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DelimitedRowsTest {
  private record Row(long line, List<String> cells) {}

  private static List<Row> read(RowReader rows) throws IOException {
    List<Row> all = new ArrayList<>();
    while (rows.next()) {
      all.add(new Row(rows.line(), IntStream.range(0, rows.size()).mapToObj(rows::cell).toList()));
    }
    return all;
  }

  private static List<Row> streamed(String text, Separator separator) throws IOException {
    return read(
        new DelimitedRows(
            new ByteArrayInputStream(text.getBytes(UTF_8)), separator, new TextDecoder()));
  }

  private static String noise(Random random, int length) {
    String marks = "ab\"\",;:: |\t\n\ré";
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, marks.length()).forEach(i -> text.append(marks.charAt(i)));
    return text.toString();
  }

  /** Enough rows that every kind of byte falls on the edge of the buffer. */
  @ParameterizedTest
  @EnumSource(Separator.class)
  void readsBackWhatWasWritten(Separator separator) throws IOException {
    Random random = new Random(7);
    StringBuilder text = new StringBuilder();
    List<Row> written = new ArrayList<>();
    for (long line = 1; written.size() < 20_000; ) {
      List<String> cells = new ArrayList<>();
      List<String> spelled = new ArrayList<>();
      for (int i = random.nextInt(5); i >= 0; i--) {
        String cell = "x" + noise(random, random.nextInt(5)) + "y";
        cells.add(cell);
        spelled.add(cell.matches("\\w+") ? cell : '"' + cell.replace("\"", "\"\"") + '"');
      }
      String row =
          String.join(Character.toString(separator.mark).repeat(separator.length), spelled);
      text.append(row).append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
      written.add(new Row(line, cells));
      line += row.lines().count();
    }
    assertThat(streamed(text.toString(), separator)).isEqualTo(written);
  }

  @ParameterizedTest
  @EnumSource(Separator.class)
  void noiseReadsTheSameWhereverTheBufferEnds(Separator separator) throws IOException {
    String text = noise(new Random(8), 600_000);
    assertThat(streamed(text, separator))
        .isNotEmpty()
        .isEqualTo(read(new DelimitedRows(text.getBytes(UTF_8), separator, new TextDecoder())));
  }

  @Test
  void aStrayQuoteIsText() throws IOException {
    assertThat(streamed("1\t\"so she said\n2\t\"yes\" twice\n3\t5\" tall\n", Separator.TAB))
        .extracting(row -> row.cells().get(1))
        .containsExactly("\"so she said", "\"yes\" twice", "5\" tall");
  }
}
