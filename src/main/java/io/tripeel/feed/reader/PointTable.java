package io.tripeel.feed.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.ColumnChooser;
import io.tripeel.feed.schema.ColumnMapping;
import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputLimits;
import io.tripeel.io.JsonSplitter;
import io.tripeel.io.RowReader;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.table.TextTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of places, such as stations: a latitude, a longitude, and an id or a name. It is text, or
 * the JSON that bike systems publish as GBFS's station information.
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
    if (JsonSplitter.isJson(head)) {
      return new String(head, UTF_8).contains("\"stations\"") ? ofGbfs(file) : null;
    }
    TextTable text =
        TextTable.of(
            head,
            ColumnChooser.headers(List.of(), row -> new PointTable(row, List.of()).hasPoints()));
    PointTable table = new PointTable(text.sample().names(), new ArrayList<>());
    if (!table.hasPoints()
        || ColumnMapping.fitsAFeed(table.header, options)
        || text.sample().columns().get(table.latColumn()).values().isEmpty()) {
      return null;
    }
    try (InputStream in = file.lookahead().open()) {
      return table.fill(text.rows(TextDecoder.toUtf8(in, options.charset()), new TextDecoder()));
    }
  }

  private static @Nullable PointTable ofGbfs(InputFile file) throws IOException {
    JsonNode stations;
    try (InputStream in = file.lookahead().open()) {
      stations =
          JsonShapes.JSON.readTree(in.readNBytes(InputLimits.VALUE_BYTES)).at("/data/stations");
    } catch (JsonProcessingException other) {
      return null;
    }
    PointTable table =
        new PointTable(
            List.of("station_id", "short_name", "name", "lat", "lon"), new ArrayList<>());
    for (JsonNode station : stations) {
      // From version 3, a name is a list of translations.
      table.rows.add(
          table.header.stream()
              .map(station::path)
              .map(value -> (value.isArray() ? value.at("/0/text") : value).asText(""))
              .toList());
    }
    return stations.path(0).has("lat") ? table : null;
  }

  private boolean hasPoints() {
    return !columns(LAT).isEmpty()
        && !columns(LON).isEmpty()
        && idColumns().size() + nameColumns().size() > 0;
  }

  private @Nullable PointTable fill(RowReader reader) throws IOException {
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
