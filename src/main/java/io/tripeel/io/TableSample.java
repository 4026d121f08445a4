package io.tripeel.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The first rows of a text table under one separator, from which its layout is told.
 *
 * @param width the commonest number of cells, among rows of several cells that are no comments
 * @param fitting how many rows have that width
 */
public record TableSample(Separator separator, List<List<String>> rows, int width, int fitting) {
  /** Enough to get past the titles and comments of published tables. */
  private static final int ROWS = 40;

  public static TableSample of(byte[] head, Separator separator) throws IOException {
    RowReader reader = new DelimitedRows(head, separator, new TextDecoder());
    List<List<String>> rows = new ArrayList<>();
    Map<Integer, Integer> widths = new TreeMap<>();
    while (rows.size() < ROWS && reader.next()) {
      List<String> row = IntStream.range(0, reader.size()).mapToObj(reader::cell).toList();
      rows.add(row);
      if (row.size() > 1 && !isComment(row)) {
        widths.merge(row.size(), 1, Integer::sum);
      }
    }
    Map.Entry<Integer, Integer> commonest = Map.entry(1, 0);
    for (Map.Entry<Integer, Integer> width : widths.entrySet()) {
      commonest = width.getValue() >= commonest.getValue() ? width : commonest;
    }
    return new TableSample(separator, rows, commonest.getKey(), commonest.getValue());
  }

  /** Whether a row is a comment. One that starts with a hashtag and holds a number is a record. */
  public static boolean isComment(List<String> row) {
    return !row.isEmpty()
        && row.get(0).matches("(?s)(#|%|sep=).*")
        && !(row.get(0).matches("(?U)#\\w+")
            && row.stream().skip(1).anyMatch(cell -> cell.matches("(?s)\\d.*")));
  }
}
