package io.tripeel.feed.reader;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.ColumnMapping;
import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.InputFile;
import io.tripeel.io.RowReader;
import io.tripeel.io.Separator;
import io.tripeel.io.TableSample;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text table of places, such as stations: a latitude, a longitude, and an id or a name.
 *
 * @param rows each as wide as the header
 */
record PointTable(List<String> header, List<List<String>> rows) {
  /** Far more than any bike or transit system has; a longer table is of something else. */
  private static final int MAX_ROWS = 200_000;

  private static final String PLACE = "(station|kiosk|dock|terminal|stop|zone|place)?";
  private static final Pattern ID =
      Pattern.compile(PLACE + "(id|code|number|no)|pk|shortname|station");
  private static final Pattern NAME = Pattern.compile(PLACE + "name|label");
  private static final Pattern LAT = Pattern.compile(PLACE + "(lat|latitude)");
  private static final Pattern LON = Pattern.compile(PLACE + "(lon|lng|long|longitude)");

  /** The table, or null if the file is something else. */
  static @Nullable PointTable of(InputFile file, FeedOptions options) throws IOException {
    if (file.parquet() != null) {
      return null;
    }
    byte[] head = file.head(options.charset());
    for (Separator separator : Separator.values()) {
      List<List<String>> first = TableSample.of(head, separator).rows();
      PointTable table =
          new PointTable(first.isEmpty() ? List.of() : first.get(0), new ArrayList<>());
      if (!table.columns(LAT).isEmpty()
          && !table.columns(LON).isEmpty()
          && table.idColumns().size() + table.nameColumns().size() > 0
          && !ColumnMapping.fitsAFeed(table.header, options)) {
        try (InputStream in = file.lookahead().open()) {
          return table.fill(
              new DelimitedRows(
                  TextDecoder.toUtf8(in, options.charset()), separator, new TextDecoder()));
        }
      }
    }
    return null;
  }

  private @Nullable PointTable fill(RowReader reader) throws IOException {
    reader.next();
    while (reader.next()) {
      if (rows.size() == MAX_ROWS) {
        return null;
      } else if (reader.fault() != null) {
        throw new IOException("line " + reader.line() + ": " + reader.fault().detail());
      }
      rows.add(
          IntStream.range(0, header.size())
              .mapToObj(i -> i < reader.size() ? reader.cell(i) : "")
              .toList());
    }
    return this;
  }

  private List<Integer> columns(Pattern name) {
    return IntStream.range(0, header.size())
        .filter(i -> name.matcher(ColumnNames.key(header.get(i))).matches())
        .boxed()
        .toList();
  }

  List<Integer> idColumns() {
    return columns(ID);
  }

  List<Integer> nameColumns() {
    return columns(NAME);
  }

  int latColumn() {
    return columns(LAT).get(0);
  }

  int lonColumn() {
    return columns(LON).get(0);
  }
}
