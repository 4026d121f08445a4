package io.tripeel.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.io.DelimitedRows;
import io.tripeel.io.RowReader;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Chooses the separator of a table without a known header. Its rows need not be of one width, and
 * its ids may hold any of the other separators, as IPv6 addresses and coordinates do.
 */
public final class Separators {
  /** Where several fit equally well, the earliest is taken. */
  static final List<Separator> PREFERRED =
      List.of(
          Separator.TAB,
          Separator.SEMICOLON,
          Separator.COMMA,
          Separator.SPACES,
          Separator.DOUBLE_COLON,
          Separator.BAR);

  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s,;|]|::");
  private static final Pattern SEVERAL_NUMBERS = Pattern.compile("[-\\d.]+\\s[-\\d.\\s]+");

  private Separators() {}

  /** How well a separator has cut these rows. They count double if all are cut well and alike. */
  static int score(List<List<String>> rows, Separator separator) {
    int score = rows.stream().mapToInt(row -> rowScore(row, separator)).sum();
    return rows.stream()
            .allMatch(row -> row.size() == rows.get(0).size() && rowScore(row, separator) > 1)
        ? 2 * score
        : score;
  }

  /**
   * Two points for two cells, one if they are single words, and one if a value or nothing follows.
   */
  private static int rowScore(List<String> row, Separator separator) {
    if (row.size() < 2) {
      return 0;
    } else if (separator == Separator.TAB) {
      // No id holds a tab, so one such row outweighs two that split in any other way.
      return 9;
    }
    List<String> ids = row.subList(0, 2);
    if (ids.stream().anyMatch(id -> SEVERAL_NUMBERS.matcher(id).matches() || id.endsWith(","))) {
      return 0;
    } else if (separator == Separator.SPACES
        && (ids.stream().anyMatch(id -> id.contains(","))
            || row.stream().anyMatch(Separators::isCutOtherwise))) {
      return 1;
    }
    return 2
        + (ids.stream().anyMatch(id -> ANY_SEPARATOR.matcher(id).find()) ? 0 : 1)
        + (row.size() == 2 || row.get(2).isEmpty() || TableColumn.isValue(row.get(2)) ? 1 : 0);
  }

  private static boolean isCutOtherwise(String word) {
    return (word.contains(",") || word.contains(";")) && !TableColumn.isNumber(word);
  }

  /**
   * Splits a line that the file's separator does not, where that is beyond doubt: at a tab, between
   * quoted ids, or between numbers. Lists that were joined by hand have such lines.
   */
  public static List<String> splitOtherwise(String line) {
    for (Separator separator : List.of(Separator.TAB, Separator.COMMA, Separator.SPACES)) {
      List<String> row = split(TextDecoder.canonical(line), separator);
      if (row.size() > 1
          && (separator == Separator.TAB
              || line.startsWith("\"")
              || (TableColumn.isNumber(row.get(0)) && TableColumn.isNumber(row.get(1))))) {
        return row;
      }
    }
    return List.of(line);
  }

  static List<String> split(String line, Separator separator) {
    try {
      RowReader row = new DelimitedRows(line.getBytes(UTF_8), separator, new TextDecoder());
      return row.next() ? row.cells() : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException("bytes in memory cannot fail to be read", e);
    }
  }
}
