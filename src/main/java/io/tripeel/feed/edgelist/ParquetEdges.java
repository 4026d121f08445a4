package io.tripeel.feed.edgelist;

import io.tripeel.io.parquet.ParquetRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Makes an edge of each row of a Parquet file. */
final class ParquetEdges {
  /** As many as are looked at in a text table. */
  private static final int SAMPLE_ROWS = 40;

  private ParquetEdges() {}

  /** Returns the layout in words. */
  static String read(Path file, EdgeCollector edges) throws IOException {
    EdgeColumns columns = columns(file, edges.options());
    int weight = columns.weight() < columns.names().size() ? columns.weight() : -1;
    try (ParquetRows rows = new ParquetRows(file)) {
      rows.choose(IntStream.of(columns.from(), columns.to(), weight).filter(c -> c >= 0).toArray());
      while (rows.next()) {
        edges.atLine(rows.line());
        edges.edge(
            rows.cell(columns.from()),
            rows.cell(columns.to()),
            weight < 0 ? "" : rows.cell(weight));
      }
    }
    columns.remarks().forEach(edges::remark);
    return columns.describe(weight >= 0 && edges.options().part().isDense());
  }

  private static EdgeColumns columns(Path file, EdgeListOptions options) throws IOException {
    try (ParquetRows rows = new ParquetRows(file)) {
      if (rows.size() < 2) {
        throw new IOException("it has fewer than two columns that are no lists");
      }
      rows.choose(IntStream.range(0, rows.size()).toArray());
      List<List<String>> sample = new ArrayList<>();
      while (sample.size() < SAMPLE_ROWS && rows.next()) {
        sample.add(IntStream.range(0, rows.size()).mapToObj(rows::cell).toList());
      }
      return EdgeColumns.of(rows.names(), sample, options);
    }
  }
}
