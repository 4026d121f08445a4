package io.tripeel.feed.reader;

import io.tripeel.feed.Event;
import io.tripeel.feed.EventReader;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.ColumnMapping;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.InputLimits;
import io.tripeel.io.JsonSplitter;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.RowReader;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.avro.WireFormat;
import io.tripeel.io.time.Times;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads messages, each on its own: JSON, or CSV lines whose columns are given by number. No content
 * makes it throw, and every message gives at least one record. An instance is for one thread.
 */
public final class MessageParser {
  private final FeedOptions options;
  private final WireFormat wire;
  private final EventReader reader;
  private final JsonShapes shapes;
  private final Times times;
  private final TextDecoder decoder = new TextDecoder();

  /** The highest column number given, or 0. */
  private final int lastColumn;

  private @Nullable ColumnMapping lineLayout;
  private long timestamp = Event.NO_TIME;

  /** Reads without a schema registry. */
  public MessageParser(FeedOptions options) {
    this(options, new WireFormat(Map.of()));
  }

  public MessageParser(FeedOptions options, WireFormat wire) {
    this.options = options;
    this.wire = wire;
    reader = new EventReader(options);
    shapes = new JsonShapes(options);
    times = options.times();
    lastColumn =
        options.columns().values().stream()
            .flatMap(parts -> Stream.of(parts.split("\\+")))
            .mapToInt(FeedOptions::columnNumber)
            .max()
            .orElse(0);
  }

  /** Reads a message that has no timestamp. */
  public void parse(byte @Nullable [] message, RecordSink sink) {
    parse(message, Event.NO_TIME, sink);
  }

  /** Reads a message whose topic is not known. */
  public void parse(byte @Nullable [] message, long timestamp, RecordSink sink) {
    parse("", message, timestamp, sink);
  }

  /**
   * Reads a message.
   *
   * @param message null for a tombstone, which says that an earlier message's key was deleted
   * @param timestamp the time of records that have no column for one, or {@link Event#NO_TIME}
   */
  public void parse(String topic, byte @Nullable [] message, long timestamp, RecordSink sink) {
    if (message == null) {
      sink.skipped(SkipReason.TOMBSTONE.toString());
      return;
    }
    this.timestamp = timestamp;
    reader.publishedAt(timestamp);
    byte[] bytes = message;
    try {
      bytes = wire.unframe(topic, bytes);
      if (!read(bytes, sink)) {
        throw new MalformedRecordException(
            RejectReason.EMPTY_MESSAGE, "the message holds no record");
      }
    } catch (MalformedRecordException fault) {
      reject(fault, TextDecoder.excerpt(bytes, 0, bytes.length), sink);
    } catch (IOException e) {
      throw new UncheckedIOException("bytes in memory cannot fail to be read", e);
    }
  }

  /** How the first usable message was understood, in a few lines; none until there has been one. */
  public List<String> understanding() {
    return reader.summary().hasEvent() ? reader.summary().lines(false) : List.of();
  }

  private @Nullable MalformedRecordException read(RoleValues record) {
    if (timestamp != Event.NO_TIME && !record.hasTime()) {
      record.timeBy("each message's Kafka timestamp", Instant.ofEpochMilli(timestamp), options);
    }
    return reader.read(record, times);
  }

  /** Passes on the remaining records, and returns whether there were any. */
  private boolean drain(RecordIterator records, RecordSink sink) throws IOException {
    boolean any = false;
    for (RoleValues record = records.next(); record != null; record = records.next()) {
      any = true;
      MalformedRecordException fault = read(record);
      if (fault == null) {
        reader.tell(sink);
      } else {
        reject(fault, records.text(), sink);
      }
    }
    return any;
  }

  private static void reject(MalformedRecordException fault, String text, RecordSink sink) {
    sink.rejected(Rejection.of(fault, "", 0, text));
  }

  private boolean read(byte[] message, RecordSink sink) throws IOException {
    if (message.length > InputLimits.VALUE_BYTES) {
      throw MalformedRecordException.tooLarge(InputLimits.VALUE_BYTES);
    }
    // JSON is UTF-8 unless it is marked otherwise, whatever --encoding says of lines.
    boolean plainJson = message.length > 1 && message[0] == '{' && message[1] != 0;
    byte[] text =
        plainJson
            ? message
            : TextDecoder.toUtf8(new ByteArrayInputStream(message), options.charset())
                .readAllBytes();
    if (plainJson
        || JsonSplitter.isJson(text)
        || !new DelimitedRows(text, Separator.BAR, decoder).next()) {
      return drain(new JsonRecords(new JsonSplitter(text), shapes, decoder), sink);
    } else if (lastColumn == 0) {
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_LAYOUT,
          "it is no JSON object; for CSV lines give --column ROLE=NUMBER for each role");
    }
    if (lineLayout == null) {
      lineLayout = ColumnMapping.numbered(lastColumn, options);
    }
    return readLines(text, lineLayout, sink);
  }

  /**
   * Takes the first separator under which the first line is sound, since a post's text may hold as
   * many semicolons as its line has commas. Spaces are the last resort: dates are full of them.
   */
  private boolean readLines(byte[] text, ColumnMapping layout, RecordSink sink) throws IOException {
    RecordIterator faulty = null;
    for (Separator separator : Separator.values()) {
      RowReader first = new DelimitedRows(text, separator, decoder);
      if ((faulty != null && separator == Separator.SPACES)
          || !first.next()
          || first.size() < lastColumn) {
        continue;
      }
      RecordIterator lines = lines(text, separator, layout, first.size());
      RoleValues record = lines.next();
      if (record != null && read(record) == null) {
        reader.tell(sink);
        drain(lines, sink);
        return true;
      } else if (faulty == null) {
        faulty = lines(text, separator, layout, first.size());
      }
    }
    if (faulty == null) {
      throw new MalformedRecordException(
          RejectReason.TOO_FEW_FIELDS, "the line has fewer than " + lastColumn + " fields");
    }
    return drain(faulty, sink);
  }

  private RecordIterator lines(byte[] text, Separator separator, ColumnMapping layout, int width) {
    return new TableRecords(
        new DelimitedRows(text, separator, decoder).ofWidth(width), layout, width, List.of());
  }
}
