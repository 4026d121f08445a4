package io.tripeel.feed;

import io.tripeel.feed.format.Decoder;
import io.tripeel.feed.format.DelimitedRows;
import io.tripeel.feed.format.JsonValues;
import io.tripeel.feed.format.Limits;
import io.tripeel.feed.format.Rows;
import io.tripeel.feed.format.Separator;
import io.tripeel.feed.format.Times;
import io.tripeel.feed.format.Unreadable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads messages, each on its own: JSON, or CSV lines whose columns are given by number. No content
 * makes it throw, and every message gives at least one record. An instance is for one thread.
 */
public final class MessageParser {
  private final FeedOptions options;
  private final EventReader reader;
  private final JsonShapes shapes;
  private final Times times;
  private final Decoder decoder = new Decoder();

  /** The highest column number given, or 0. */
  private final int lastColumn;

  private @Nullable Layout lineLayout;

  public MessageParser(FeedOptions options) {
    this.options = options;
    reader = new EventReader(options);
    shapes = new JsonShapes(options);
    times = options.times();
    lastColumn =
        options.columns().values().stream().mapToInt(FeedOptions::columnNumber).max().orElse(0);
  }

  public void parse(byte @Nullable [] message, RecordSink sink) {
    byte[] bytes = message == null ? new byte[0] : message;
    try {
      if (!read(bytes, sink)) {
        throw new Unreadable("empty message", "the message holds no record");
      }
    } catch (Unreadable fault) {
      reject(fault, Decoder.excerpt(bytes, 0, bytes.length), sink);
    } catch (IOException e) {
      throw new UncheckedIOException("bytes in memory cannot fail to be read", e);
    }
  }

  /** Passes on the remaining records, and returns whether there were any. */
  private boolean drain(Records records, RecordSink sink) throws IOException {
    boolean any = false;
    for (Fields record = records.next(); record != null; record = records.next()) {
      any = true;
      Unreadable fault = reader.read(record, times);
      if (fault == null) {
        reader.tell(sink);
      } else {
        reject(fault, records.text(), sink);
      }
    }
    return any;
  }

  private static void reject(Unreadable fault, String text, RecordSink sink) {
    sink.rejected(new Rejection(fault.reason(), fault.detail(), "", 0, text));
  }

  private boolean read(byte[] message, RecordSink sink) throws IOException {
    if (message.length > Limits.VALUE_BYTES) {
      throw Unreadable.tooLarge(Limits.VALUE_BYTES);
    }
    // JSON is UTF-8 unless it is marked otherwise, whatever --encoding says of lines.
    boolean plainJson = message.length > 1 && message[0] == '{' && message[1] != 0;
    byte[] text =
        plainJson
            ? message
            : Decoder.toUtf8(new ByteArrayInputStream(message), options.charset()).readAllBytes();
    if (plainJson
        || JsonValues.isJson(text)
        || !new DelimitedRows(text, Separator.BAR, decoder).next()) {
      return drain(new JsonRecords(new JsonValues(text), shapes, decoder), sink);
    } else if (lastColumn == 0) {
      throw new Unreadable(
          Layout.UNKNOWN,
          "it is no JSON object; for CSV lines give --column ROLE=NUMBER for each role");
    }
    if (lineLayout == null) {
      lineLayout = Layout.numbered(lastColumn, options);
    }
    return readLines(text, lineLayout, sink);
  }

  /**
   * Takes the first separator under which the first line is sound, since a post's text may hold as
   * many semicolons as its line has commas. Spaces are the last resort: dates are full of them.
   */
  private boolean readLines(byte[] text, Layout layout, RecordSink sink) throws IOException {
    Records faulty = null;
    for (Separator separator : Separator.values()) {
      Rows first = new DelimitedRows(text, separator, decoder);
      if ((faulty != null && separator == Separator.SPACES)
          || !first.next()
          || first.size() < lastColumn) {
        continue;
      }
      Records lines = lines(text, separator, layout, first.size());
      Fields record = lines.next();
      if (record != null && reader.read(record, times) == null) {
        reader.tell(sink);
        drain(lines, sink);
        return true;
      } else if (faulty == null) {
        faulty = lines(text, separator, layout, first.size());
      }
    }
    if (faulty == null) {
      throw new Unreadable("too few fields", "the line has fewer than " + lastColumn + " fields");
    }
    return drain(faulty, sink);
  }

  private Records lines(byte[] text, Separator separator, Layout layout, int width) {
    return new TableRecords(
        new DelimitedRows(text, separator, decoder).ofWidth(width), layout, width, List.of());
  }
}
