package io.tripeel.feed.edgelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.io.Separator;
import io.tripeel.io.TableSample;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Chooses the separator of an edge list. Its rows need not be of one width, and its ids may hold
 * any of the other separators, as IPv6 addresses and coordinates do.
 */
final class Separators {
  /** Where several fit equally well, the earliest is taken. */
  private static final List<Separator> PREFERRED =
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

  static TableSample best(byte[] text) throws IOException {
    TableSample best = TableSample.of(new byte[0], Separator.TAB);
    int bestScore = -1;
    for (Separator separator : PREFERRED) {
      TableSample sample = TableSample.of(text, separator);
      int score = sample.rows().stream().mapToInt(row -> score(row, separator)).sum();
      if (score > bestScore) {
        best = sample;
        bestScore = score;
      }
    }
    return best;
  }

  /**
   * Two points for two ids, one if they are single words, and one if a weight or nothing follows.
   */
  private static int score(List<String> row, Separator separator) {
    if (row.size() < 2) {
      return 0;
    } else if (separator == Separator.TAB) {
      // No id holds a tab, so one such row outweighs two that split in any other way.
      return 9;
    }
    List<String> ids = row.subList(0, 2);
    if (ids.stream().anyMatch(id -> SEVERAL_NUMBERS.matcher(id).matches() || id.endsWith(","))) {
      return 0;
    } else if (separator == Separator.SPACES && ids.stream().anyMatch(id -> id.contains(","))) {
      return 1;
    }
    return 2
        + (ids.stream().anyMatch(id -> ANY_SEPARATOR.matcher(id).find()) ? 0 : 1)
        + (row.size() == 2 || row.get(2).isEmpty() || Cells.isValue(row.get(2)) ? 1 : 0);
  }

  /** The sample's rows, with those split again that its separator left whole. */
  static List<List<String>> rows(TableSample sample) {
    return sample.rows().stream()
        .map(row -> row.size() == 1 ? splitOtherwise(row.get(0)) : row)
        .toList();
  }

  /**
   * Splits a line that the file's separator does not, where that is beyond doubt: at a tab, between
   * quoted ids, or between numbers. Lists that were joined by hand have such lines.
   */
  static List<String> splitOtherwise(String line) {
    for (Separator separator : List.of(Separator.TAB, Separator.COMMA, Separator.SPACES)) {
      List<String> row = split(TextDecoder.canonical(line), separator);
      if (row.size() > 1
          && (separator == Separator.TAB
              || line.startsWith("\"")
              || (Cells.isNumber(row.get(0)) && Cells.isNumber(row.get(1))))) {
        return row;
      }
    }
    return List.of(line);
  }

  static List<String> split(String line, Separator separator) {
    try {
      List<List<String>> rows = TableSample.of(line.getBytes(UTF_8), separator).rows();
      return rows.isEmpty() ? List.of() : rows.get(0);
    } catch (IOException e) {
      throw new UncheckedIOException("bytes in memory cannot fail to be read", e);
    }
  }
}
