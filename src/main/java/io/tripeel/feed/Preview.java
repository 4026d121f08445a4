package io.tripeel.feed;

import io.tripeel.feed.format.Times;
import io.tripeel.feed.format.Unreadable;
import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead in a file for what no single record can tell: whether it has a known layout and times
 * at all, and whether its dates put the day or the month first.
 */
final class Preview {
  private static final int RECORDS = 200;

  private final FeedOptions options;
  private final boolean textTable;
  private int sound;
  private int timed;
  private int serials;
  private String serial = "";
  private boolean orderNeeded;
  private @Nullable String order;
  private @Nullable Unreadable unknownLayout;
  private @Nullable Unreadable ambiguous;
  private String lastDate = "";

  private Preview(FeedOptions options, boolean textTable) {
    this.options = options;
    this.textTable = textTable;
  }

  /**
   * Returns the way to read this file's times.
   *
   * @throws Unreadable if the file cannot be read without another flag
   */
  static Times times(PartReader file, FeedOptions options, Consumer<String> notes)
      throws IOException {
    Preview preview = new Preview(options, file.isTextTable());
    try (PartReader.Pass pass = file.lookahead()) {
      preview.scan(pass.records());
    }
    preview.requireReadable();
    if (preview.order == null) {
      return options.times();
    }
    notes.accept("its dates are read " + preview.order + ", as some of them can only be");
    return new Times(options.timeZone(), preview.order);
  }

  private void scan(Records records) throws IOException {
    Times times = options.times();
    for (long count = 0; count < RECORDS || (orderNeeded && order == null); count++) {
      Fields record = nextOrEnd(records);
      if (record == null) {
        return;
      } else if (record.fault != null) {
        boolean first = unknownLayout == null && record.fault.reason().equals(Layout.UNKNOWN);
        unknownLayout = first ? record.fault : unknownLayout;
      } else if (record.skipped == null) {
        sound++;
        timed += record.hasTime() ? 1 : 0;
        look(record.time(), records.line(), times);
      }
    }
  }

  /** Only the start of a pipe can be looked at, and a packed one ends there abruptly. */
  private static @Nullable Fields nextOrEnd(Records records) throws IOException {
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
      throw Unreadable.withoutFlag(
          "ambiguous time",
          "line %d has the %s date %s after %s ones; choose one with --date-format"
              .formatted(line, proven, Unreadable.quote(time), order));
    }
    order = order == null ? proven : order;
    try {
      times.parse(time);
    } catch (Unreadable fault) {
      if (ambiguous == null && fault.needsFlag()) {
        ambiguous = Unreadable.withoutFlag(fault.reason(), "line " + line + ": " + fault.detail());
      }
    }
  }

  private void requireReadable() {
    if (sound == 0 && unknownLayout != null) {
      throw unknownLayout;
    } else if (!options.timesNeeded() || sound == 0) {
      return;
    } else if (timed == 0) {
      throw Unreadable.withoutFlag("no time", "it has no times; " + EventReader.TIME_FLAGS);
    } else if (ambiguous != null && order == null) {
      throw ambiguous;
    } else if (textTable && serials == sound) {
      throw Unreadable.withoutFlag(
          "ambiguous time",
          "times such as "
              + serial
              + " may be a spreadsheet's days or seconds since 1970; give"
              + " --date-format excel or epoch-seconds");
    }
  }
}
