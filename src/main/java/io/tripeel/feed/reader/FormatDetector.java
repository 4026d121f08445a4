package io.tripeel.feed.reader;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.ColumnChooser;
import io.tripeel.feed.schema.ColumnMapping;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.InputFile;
import io.tripeel.io.JsonSplitter;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.graphfile.GraphFormat;
import io.tripeel.io.parquet.ParquetRows;
import io.tripeel.io.table.Lookalikes;
import io.tripeel.io.table.Table;
import io.tripeel.io.table.TextTable;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the format and the columns of one file, and reads its records as often as needed. */
final class FormatDetector {
  /** An open pass over the records. */
  record Pass(RecordIterator records, Closeable source) implements Closeable {
    @Override
    public void close() throws IOException {
      source.close();
    }
  }

  /** Fewer than a table's rows, since JSON records may be large. */
  private static final int JSON_RECORDS = 200;

  private final InputFile part;
  private final @Nullable Charset charset;
  private @Nullable TextTable text;
  private List<String> names = List.of();

  /** With the columns that were chosen. */
  private FeedOptions options;

  /**
   * Looks at the start of the file.
   *
   * @param cautious whether it lies in an archive, where many tables hold no events
   * @throws MalformedRecordException if its columns cannot be told
   */
  FormatDetector(InputFile part, FeedOptions given, boolean cautious, Consumer<String> notes)
      throws IOException {
    this.part = part;
    charset = given.charset();
    options = given;
    Table table = part.parquet() != null ? Table.ofParquet(part.parquet()) : textTable(notes);
    if (table != null) {
      names = table.allNames();
      options = new ColumnChooser(table, given, true).choose(cautious, notes);
    } else {
      chooseKeys(cautious, notes);
    }
  }

  /** Null for JSON, and for a file without rows. */
  private @Nullable Table textTable(Consumer<String> notes) throws IOException {
    byte[] head = part.head(charset);
    if (JsonSplitter.isJson(head)) {
      return null;
    }
    TextTable table =
        TextTable.of(
            head,
            ColumnChooser.headers(
                options.columns().values(), row -> ColumnMapping.fitsAFeed(row, options)));
    if (!options.setsColumns()) {
      String layout = Lookalikes.name(head, table.sample());
      GraphFormat format = GraphFormat.marked(head);
      if (format != null || !layout.isEmpty()) {
        throw new MalformedRecordException(
            RejectReason.UNKNOWN_LAYOUT,
            format != null
                ? "it is " + format + ", which mine reads, and which has no events"
                : "it looks like " + layout + "; write each event on a line of its own");
      }
    }
    int passed = table.titles() + table.comments();
    if (passed > 0) {
      notes.accept(
          passed
              + (passed == 1 ? " row above the table was" : " rows above the table were")
              + " passed over");
    }
    text = table.width() == 0 ? null : table;
    return text == null ? null : table.sample();
  }

  /**
   * The keys of the commonest kind of record are the columns, unless a service's format fixes them.
   */
  private void chooseKeys(boolean cautious, Consumer<String> notes) throws IOException {
    List<RoleValues> records = new ArrayList<>();
    try (Pass pass =
        open(part.lookahead(), new TextDecoder(), new JsonShapes(options).keepingKeys())) {
      for (RoleValues record = FilePreview.nextOrEnd(pass.records());
          record != null && records.size() < JSON_RECORDS;
          record = FilePreview.nextOrEnd(pass.records())) {
        records.add(record);
      }
    }
    List<RoleValues> sample =
        records.stream()
            .filter(record -> record.fault == null && record.skipped == null)
            .collect(
                Collectors.groupingBy(record -> record.feed, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(records);
    List<Map<String, String>> keyed =
        sample.stream().map(record -> record.keyed).filter(Objects::nonNull).toList();
    List<String> keys =
        keyed.stream()
            .flatMap(record -> record.keySet().stream())
            .distinct()
            .limit(JsonShapes.KEPT_KEYS)
            .toList();
    List<List<String>> rows =
        keyed.stream()
            .map(record -> keys.stream().map(key -> record.getOrDefault(key, "")).toList())
            .toList();
    // Records that are sound each on its own may together have the keys of no feed.
    if (!keys.isEmpty()
        && (sample.stream().allMatch(record -> record.fault != null || record.skipped != null)
            || new BoundColumns(keys, options, false).feed() != null)) {
      // A change without a known name for its time takes the time of the change, as in a topic.
      boolean changes = sample.stream().anyMatch(record -> !record.timeSource.isEmpty());
      ColumnChooser chooser =
          new ColumnChooser(
              Table.of(keys, rows, keys.size()),
              options.with(null, changes ? Map.of(Role.TIME, FeedOptions.NO_COLUMN) : Map.of()),
              false);
      chooser.choose(cautious, notes);
      options = chooser.added(options);
    }
  }

  boolean isTextTable() {
    return text != null;
  }

  /** The header row as it was written, or null. */
  @Nullable String header() {
    return text == null ? null : text.header();
  }

  Pass lookahead() throws IOException {
    return open(part.lookahead(), new TextDecoder(), new JsonShapes(options));
  }

  Pass content(TextDecoder decoder) throws IOException {
    return open(part.content(), decoder, new JsonShapes(options));
  }

  private Pass open(InputFile.Opener bytes, TextDecoder decoder, JsonShapes shapes)
      throws IOException {
    if (part.parquet() != null) {
      ColumnMapping layout = mapping();
      ParquetRows rows = new ParquetRows(part.parquet());
      rows.choose(layout.positions());
      return new Pass(new TableRecords(rows, layout, names.size(), List.of()), rows);
    }
    InputStream raw = bytes.open();
    try {
      InputStream in = TextDecoder.toUtf8(raw, charset);
      return new Pass(
          text == null
              ? new JsonRecords(new JsonSplitter(in), shapes, decoder)
              : records(text, in, decoder),
          raw);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** A header may end in a separator that its rows lack. */
  private RecordIterator records(TextTable table, InputStream in, TextDecoder decoder)
      throws IOException {
    ColumnMapping layout = mapping();
    List<String> header = table.sample().names();
    int width = table.width();
    int read = IntStream.of(layout.positions()).max().orElse(0) + 1;
    while (!header.isEmpty() && width > read && header.get(width - 1).isEmpty()) {
      width--;
    }
    return new TableRecords(table.rows(in, decoder), layout, width, header);
  }

  private ColumnMapping mapping() {
    return new ColumnMapping(new BoundColumns(names, options, true));
  }
}
