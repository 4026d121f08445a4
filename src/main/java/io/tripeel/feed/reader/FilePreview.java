package io.tripeel.feed.reader;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.PointCell;
import io.tripeel.io.RejectReason;
import io.tripeel.io.table.TableColumn;
import io.tripeel.io.time.Times;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead in a file for what no single record can tell: whether it has a known layout and times
 * at all, and the one way in which it writes times and points.
 */
final class FilePreview {
  private static final int RECORDS = 200;

  /** As seconds, these would be a few minutes of 1970; as years, they span all records kept. */
  private static final Pattern YEAR = Pattern.compile("1[5-9]\\d\\d|20\\d\\d");

  private final FeedOptions options;
  private final boolean textTable;
  private final List<String> times = new ArrayList<>();
  private final List<String> clocks = new ArrayList<>();
  private final List<String> points = new ArrayList<>();
  private boolean joined;
  private boolean lacksWeight;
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
   * Looks at a file, and notes what it concludes.
   *
   * @throws MalformedRecordException if the file cannot be read without another flag
   */
  static FileConventions of(FormatDetector file, FeedOptions options, Consumer<String> notes)
      throws IOException {
    FilePreview preview = new FilePreview(options, file.isTextTable());
    try (FormatDetector.Pass pass = file.lookahead()) {
      preview.scan(pass.records());
    }
    preview.requireReadable();
    return new FileConventions(
        preview.times(notes), preview.clock(notes), preview.hasLongitudeFirst(notes));
  }

  private Times times(Consumer<String> notes) {
    if (order != null) {
      notes.accept("its dates are read " + order + ", as some of them can only be");
      return new Times(options.timeZone(), order);
    } else if (options.dateFormat() == null && allMatch(times.stream(), YEAR)) {
      notes.accept(
          "its times are read as years; --date-format epoch-seconds reads them as seconds");
      return new Times(options.timeZone(), "yyyy");
    }
    return options.times().forColumn(times);
  }

  /**
   * Numbers below 100 are hours only if joined as such, and a pattern says for itself what they
   * are.
   */
  private FileConventions.Clock clock(Consumer<String> notes) {
    if ((options.dateFormat() != null && !options.dateFormat().endsWith("-first"))
        || !allMatch(clocks.stream(), FileConventions.COMPACT_CLOCK)) {
      return FileConventions.Clock.NOTHING;
    } else if (clocks.stream().anyMatch(clock -> clock.matches("\\d{3,}.*"))) {
      notes.accept("its times of day are read as hours and minutes, so 805 is 08:05");
      return FileConventions.Clock.HOURS_AND_MINUTES;
    }
    return joined ? FileConventions.Clock.HOURS : FileConventions.Clock.NOTHING;
  }

  /** Whether its points lie where people live only if they are read the other way round. */
  private boolean hasLongitudeFirst(Consumer<String> notes) {
    boolean swapped =
        !points.isEmpty()
            && points.stream()
                .allMatch(
                    cell -> {
                      PointCell point =
                          cell.matches("[-\\d(].*,.*") ? PointCell.of(cell, true) : null;
                      return point != null
                          && !PointCell.isSettled(Numbers.small(point.lat()))
                          && PointCell.isSettled(Numbers.small(point.lon()));
                    });
    if (swapped) {
      notes.accept(
          "points such as "
              + MalformedRecordException.quote(points.get(0))
              + " are read with the longitude first, as they would otherwise lie near a pole or nowhere");
    }
    return swapped;
  }

  /** Whether there are values, and all of them match. */
  private static boolean allMatch(Stream<String> cells, Pattern pattern) {
    List<String> values = cells.filter(cell -> !Numbers.isMissing(cell)).toList();
    return !values.isEmpty() && values.stream().allMatch(pattern.asMatchPredicate());
  }

  private void sample(RoleValues record) {
    times.add(TableColumn.abridged(record.time()));
    if (record.has(Role.DATE)) {
      clocks.add(TableColumn.abridged(record.get(Role.TIME)));
    }
    if (!record.get(Role.FROM_POINT).isEmpty()) {
      points.add(TableColumn.abridged(record.get(Role.FROM_POINT)));
    }
    if (times.size() == 1) {
      joined = record.has(Role.DATE) && !record.layout.columns().containsKey(Role.DATE);
      lacksWeight =
          record.feed.feed().roles().contains(Role.WEIGHT)
              && !record.has(Role.WEIGHT)
              && !record.has(Role.KIND);
    }
  }

  private void scan(RecordIterator records) throws IOException {
    Times usual = options.times();
    for (long count = 0; count < RECORDS || (orderNeeded && order == null); count++) {
      RoleValues record = nextOrEnd(records);
      if (record == null) {
        return;
      } else if (record.fault != null) {
        boolean first = unknownLayout == null && record.fault.is(RejectReason.UNKNOWN_LAYOUT);
        unknownLayout = first ? record.fault : unknownLayout;
      } else if (record.skipped == null) {
        if (sound++ < RECORDS) {
          sample(record);
        }
        timed += record.hasTime() ? 1 : 0;
        look(record.time(), records.line(), usual);
      }
    }
  }

  /** Only the start of a pipe can be looked at, and a packed one ends there abruptly. */
  static @Nullable RoleValues nextOrEnd(RecordIterator records) throws IOException {
    try {
      return records.next();
    } catch (EOFException end) {
      return null;
    }
  }

  private void look(String time, long line, Times usual) {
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
      usual.parse(time);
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
    } else if (options.weight() == Weighting.VALUE && textTable && lacksWeight) {
      throw MalformedRecordException.withoutFlag(
          RejectReason.MISSING_FIELD,
          "--weight value finds no weights; name their column with --column weight=NAME_OR_NUMBER");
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
