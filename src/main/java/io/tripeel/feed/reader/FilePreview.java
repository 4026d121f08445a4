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
import io.tripeel.io.time.TimeColumn;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead in a file for what no single record can tell: whether it has a known layout and times
 * at all, and the one way in which it writes times and points.
 */
final class FilePreview {
  private final FeedOptions options;
  private final boolean textTable;
  private final TimeColumn times;
  private final List<String> clocks = new ArrayList<>();
  private final List<String> points = new ArrayList<>();
  private boolean joined;
  private boolean lacksWeight;
  private int sound;
  private int timed;
  private @Nullable MalformedRecordException unknownLayout;

  private FilePreview(FeedOptions options, boolean textTable) {
    this.options = options;
    this.textTable = textTable;
    times = new TimeColumn(options.timeZone(), options.dateFormat());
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
        preview.times.reading(notes), preview.clock(notes), preview.hasLongitudeFirst(notes));
  }

  /**
   * Numbers below 100 are hours only if joined as such, and a pattern says for itself what they
   * are.
   */
  private FileConventions.Clock clock(Consumer<String> notes) {
    if ((options.dateFormat() != null && !options.dateFormat().endsWith("-first"))
        || clocks.isEmpty()
        || !clocks.stream().allMatch(FileConventions.COMPACT_CLOCK.asMatchPredicate())) {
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

  private void sample(RoleValues record) {
    if (record.has(Role.DATE) && !Numbers.isMissing(record.get(Role.TIME))) {
      clocks.add(TableColumn.abridged(record.get(Role.TIME)));
    }
    if (!record.get(Role.FROM_POINT).isEmpty()) {
      points.add(TableColumn.abridged(record.get(Role.FROM_POINT)));
    }
    if (sound == 1) {
      joined = record.has(Role.DATE) && !record.layout.columns().containsKey(Role.DATE);
      lacksWeight =
          record.feed.feed().roles().contains(Role.WEIGHT)
              && !record.has(Role.WEIGHT)
              && !record.has(Role.KIND);
    }
  }

  private void scan(RecordIterator records) throws IOException {

    for (long count = 0; count < TimeColumn.SAMPLE || times.awaitsOrder(); count++) {
      RoleValues record = nextOrEnd(records);
      if (record == null) {
        return;
      } else if (record.fault != null) {
        boolean first = unknownLayout == null && record.fault.is(RejectReason.UNKNOWN_LAYOUT);
        unknownLayout = first ? record.fault : unknownLayout;
      } else if (record.skipped == null) {
        if (sound++ < TimeColumn.SAMPLE) {
          sample(record);
        }
        timed += record.hasTime() ? 1 : 0;
        times.see(record.time(), records.line());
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
    }
    String doubt = times.doubt(textTable);
    if (doubt != null) {
      throw MalformedRecordException.withoutFlag(RejectReason.AMBIGUOUS_TIME, doubt);
    }
  }
}
