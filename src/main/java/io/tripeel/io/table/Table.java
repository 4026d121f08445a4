package io.tripeel.io.table;

import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.parquet.ParquetRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a table in any format, column by column.
 *
 * @param names the header, or nothing if there is none
 */
public record Table(List<String> names, List<List<String>> rows, List<TableColumn> columns) {
  /** How many rows are looked at. */
  public static final int ROWS = 1000;

  /** A wide table is looked at in fewer rows, so that its sample takes little memory. */
  private static final int CELLS = 50_000;

  private static final int LISTED_NAMES = 24;

  public static Table of(List<String> names, List<List<String>> rows, int width) {
    return new Table(
        names,
        rows,
        IntStream.range(0, width)
            .mapToObj(i -> new TableColumn(i, i < names.size() ? names.get(i) : "", rows))
            .toList());
  }

  /** The start of a Parquet file. */
  public static Table ofParquet(Path file) throws IOException {
    try (ParquetRows reader = new ParquetRows(file)) {
      int most = Math.min(ROWS, CELLS / Math.max(1, reader.size()) + 1);
      List<List<String>> columns =
          IntStream.range(0, reader.size()).mapToObj(i -> reader.firstValues(i, most)).toList();
      List<List<String>> rows =
          IntStream.range(0, columns.stream().mapToInt(List::size).max().orElse(0))
              .mapToObj(
                  row ->
                      columns.stream()
                          .map(values -> row < values.size() ? values.get(row) : "")
                          .toList())
              .toList();
      return of(reader.names(), rows, reader.size());
    }
  }

  /** A name for each column, which is empty if there is no header. */
  public List<String> allNames() {
    return columns.stream().map(TableColumn::name).toList();
  }

  /**
   * What {@code --column} calls a column: its name if that tells it from all else, or its number.
   */
  public String reference(TableColumn column) {
    String name = column.name();
    return name.matches("(?s)-?\\d*|\\s*|none|.*\\p{Cc}.*")
            || Collections.frequency(names, name) > 1
        ? Integer.toString(column.index() + 1)
        : name;
  }

  /**
   * The column that tells all rows apart but whole copies of them, if there are copies; or null.
   */
  public @Nullable TableColumn repeatedId(List<TableColumn> candidates) {
    int distinct = new HashSet<>(rows).size();
    return distinct == rows.size()
        ? null
        : candidates.stream()
            .filter(
                column ->
                    column.distinct() == distinct
                        && column.filled() == 1
                        && column.words().matches(".*(id|key|hash|uri)"))
            .findFirst()
            .orElse(null);
  }

  /** Names or cells, for a message. */
  public static String list(List<String> names) {
    if (names.stream().allMatch(String::isEmpty)) {
      return names.size() + " columns without names";
    }
    return names.stream()
            .limit(LISTED_NAMES)
            .map(MalformedRecordException::quote)
            .collect(Collectors.joining(", "))
        + (names.size() > LISTED_NAMES ? " and more" : "");
  }
}
