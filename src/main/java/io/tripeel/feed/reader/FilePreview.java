package io.tripeel.feed.reader;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RoleValues;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.time.Times;
import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead in a file for what no single record can tell: whether it has a known layout and times
 * at all, and whether its dates put the day or the month first.
 */
final class FilePreview {
  private static final int RECORDS = 200;

  private final FeedOptions options;
  private final boolean textTable;
  private int sound;
  private int timed;
  private int serials;
  private String serial = "";
  private boolean orderNeeded;
  private @Nullable String order;
  private @Nullable MalformedRecordException unknownLayout;
  private @Nullable MalformedRecordException ambiguous;
  private String lastDate = "";

  private FilePreview(FeedOptions options, boolean textTable) {
    this.options = options;
    this.textTable = textTable;
  }

  /**
   * Returns the way to read this file's times.
   *
   * @throws MalformedRecordException if the file cannot be read without another flag
   */
  static Times times(FormatDetector file, FeedOptions options, Consumer<String> notes)
      throws IOException {
    FilePreview preview = new FilePreview(options, file.isTextTable());
    try (FormatDetector.Pass pass = file.lookahead()) {
      preview.scan(pass.records());
    }
    preview.requireReadable();
    if (preview.order == null) {
      return options.times();
    }
    notes.accept("its dates are read " + preview.order + ", as some of them can only be");
    return new Times(options.timeZone(), preview.order);
  }

  private void scan(RecordIterator records) throws IOException {
    Times times = options.times();
    for (long count = 0; count < RECORDS || (orderNeeded && order == null); count++) {
      RoleValues record = nextOrEnd(records);
      if (record == null) {
        return;
      } else if (record.fault != null) {
        boolean first = unknownLayout == null && record.fault.is(RejectReason.UNKNOWN_LAYOUT);
        unknownLayout = first ? record.fault : unknownLayout;
      } else if (record.skipped == null) {
        sound++;
        timed += record.hasTime() ? 1 : 0;
        look(record.time(), records.line(), times);
      }
    }
  }

  /** Only the start of a pipe can be looked at, and a packed one ends there abruptly. */
  private static @Nullable RoleValues nextOrEnd(RecordIterator records) throws IOException {
    try {
      return records.next();
    } catch (EOFException end) {
      return null;
    }
  }

  private void look(String time, long line, Times times) {
    if (options.dateFormat() != null) {
      return;
    } else if (Times.looksLikeSerial(time)) {
      serials++;
      serial = time;
    }
    int space = time.indexOf(' ');
    String date = space < 6 ? time : time.substring(0, space);
    if (date.equals(lastDate)) {
      return;
    }
    lastDate = date;
    orderNeeded |= Times.needsOrder(time);
    String proven = Times.provenFormat(time);
    if (proven != null && order != null && !proven.equals(order) && options.timesNeeded()) {
      throw MalformedRecordException.withoutFlag(
          RejectReason.AMBIGUOUS_TIME,
          "line %d has the %s date %s after %s ones; choose one with --date-format"
              .formatted(line, proven, MalformedRecordException.quote(time), order));
    }
    order = order == null ? proven : order;
    try {
      times.parse(time);
    } catch (MalformedRecordException fault) {
      if (ambiguous == null && fault.needsFlag()) {
        ambiguous =
            MalformedRecordException.withoutFlag(
                RejectReason.AMBIGUOUS_TIME, "line " + line + ": " + fault.detail());
      }
    }
  }

  private void requireReadable() {
    if (sound == 0 && unknownLayout != null) {
      throw unknownLayout;
    } else if (!options.timesNeeded() || sound == 0) {
      return;
    } else if (timed == 0) {
      throw MalformedRecordException.withoutFlag(
          RejectReason.NO_TIME, "it has no times; " + options.timeFlags());
    } else if (ambiguous != null && order == null) {
      throw ambiguous;
    } else if (textTable && serials == sound) {
      throw MalformedRecordException.withoutFlag(
          RejectReason.AMBIGUOUS_TIME,
          "times such as "
              + serial
              + " may be a spreadsheet's days or seconds since 1970; give"
              + " --date-format excel or epoch-seconds");
    }
  }
}
