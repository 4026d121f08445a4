package io.tripeel.feed.reader;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.ColumnMapping;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.feed.schema.TableShape;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.InputFile;
import io.tripeel.io.JsonSplitter;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RowReader;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.parquet.ParquetRows;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the format of one file, and reads its records as often as needed. */
final class FormatDetector {

  /** An open pass over the records. */
  record Pass(RecordIterator records, Closeable source) implements Closeable {
    @Override
    public void close() throws IOException {
      source.close();
    }
  }

  private final InputFile part;
  private final FeedOptions options;
  private final @Nullable TableShape table;

  /**
   * Looks at the start of the file.
   *
   * @throws MalformedRecordException if it is a table whose columns cannot be told
   */
  FormatDetector(InputFile part, FeedOptions options, Consumer<String> notes) throws IOException {
    this.part = part;
    this.options = options;
    byte[] head = part.parquet() == null ? part.head(options.charset()) : null;
    table = head == null || JsonSplitter.isJson(head) ? null : TableShape.of(head, options, notes);
  }

  boolean isTextTable() {
    return table != null;
  }

  /** The header row as it was written, or null. */
  @Nullable String header() throws IOException {
    if (table == null || table.names().isEmpty()) {
      return null;
    }
    RowReader rows =
        new DelimitedRows(part.head(options.charset()), table.separator(), new TextDecoder());
    for (int i = 0; i < table.leadingRows(); i++) {
      rows.next();
    }
    return rows.text();
  }

  Pass lookahead() throws IOException {
    return open(part.lookahead(), new TextDecoder());
  }

  Pass content(TextDecoder decoder) throws IOException {
    return open(part.content(), decoder);
  }

  private Pass open(InputFile.Opener bytes, TextDecoder decoder) throws IOException {
    if (part.parquet() != null) {
      return parquet(part.parquet());
    }
    InputStream raw = bytes.open();
    try {
      InputStream in = TextDecoder.toUtf8(raw, options.charset());
      return new Pass(
          table != null
              ? table.records(in, decoder)
              : new JsonRecords(new JsonSplitter(in), new JsonShapes(options), decoder),
          raw);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private Pass parquet(Path file) throws IOException {
    ParquetRows rows = new ParquetRows(file);
    try {
      List<String> names = rows.names();
      ColumnMapping layout = new ColumnMapping(names, options, true);
      rows.choose(layout.positions());
      return new Pass(new TableRecords(rows, layout, names.size(), List.of()), rows);
    } catch (MalformedRecordException e) {
      rows.close();
      throw e;
    }
  }
}
