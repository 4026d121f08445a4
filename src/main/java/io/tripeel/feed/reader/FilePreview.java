package io.tripeel.feed.reader;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.RejectReason;
import io.tripeel.io.time.Times;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead in a file for what no single record can tell: whether it has a known layout and times
 * at all, how it writes them, and whether its columns hold what their names promise.
 */
final class FilePreview {
  private static final int RECORDS = 200;

  /** As seconds, these would be a few minutes of 1970; as years, they span all records kept. */
  private static final Pattern YEAR = Pattern.compile("1[5-9]\\d\\d|20\\d\\d");

  private final FeedOptions options;
  private final boolean textTable;
  private final List<RoleValues> sample = new ArrayList<>();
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
        preview.times(notes), preview.unfitRoles(notes), preview.hasCompactClock(notes));
  }

  private Times times(Consumer<String> notes) {
    if (order != null) {
      notes.accept("its dates are read " + order + ", as some of them can only be");
      return new Times(options.timeZone(), order);
    } else if (options.dateFormat() == null
        && allMatch(sample.stream().map(RoleValues::time), YEAR)) {
      notes.accept(
          "its times are read as years; --date-format epoch-seconds reads them as seconds");
      return new Times(options.timeZone(), "yyyy");
    }
    return options.times();
  }

  private boolean hasCompactClock(Consumer<String> notes) {
    List<String> clocks =
        sample.stream()
            .filter(record -> record.has(Role.DATE))
            .map(record -> record.get(Role.TIME))
            .toList();
    // Numbers below 100 alone may be hours, and a pattern says for itself how they are written.
    boolean compact =
        (options.dateFormat() == null || options.dateFormat().endsWith("-first"))
            && allMatch(clocks.stream(), FileConventions.COMPACT_CLOCK)
            && clocks.stream().anyMatch(clock -> clock.matches("\\d{3,}.*"));
    if (compact) {
      notes.accept("its times of day are read as hours and minutes, so 805 is 08:05");
    }
    return compact;
  }

  /** Whether there are values, and all of them match. */
  private static boolean allMatch(Stream<String> cells, Pattern pattern) {
    List<String> values = cells.filter(cell -> !Numbers.isMissing(cell)).toList();
    return !values.isEmpty() && values.stream().allMatch(pattern.asMatchPredicate());
  }

  /** The roles that were matched by a column's name alone, and that its values contradict. */
  private Set<Role> unfitRoles(Consumer<String> notes) {
    List<RoleValues> byColumns =
        sample.stream().filter(record -> !record.layout.columns().isEmpty()).toList();
    Map<Role, String> unfit = new EnumMap<>(Role.class);
    for (FeedKind kind : FeedKind.values()) {
      unfit.putAll(
          kind.feed()
              .unfitColumns(byColumns.stream().filter(record -> record.feed == kind).toList()));
    }
    List<String> zones =
        byColumns.stream()
            .map(record -> record.get(Role.TIME_ZONE))
            .filter(zone -> !zone.isEmpty())
            .toList();
    if (2 * zones.stream().filter(zone -> Times.zone(zone) != null).count() < zones.size()) {
      unfit.put(Role.TIME_ZONE, "its zones are not known, so --time-zone applies");
    }
    unfit.keySet().removeAll(options.columns().keySet());
    unfit.forEach(
        (role, why) -> {
          String column =
              byColumns.stream()
                  .map(record -> record.layout.columns().get(role))
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElse("");
          notes.accept(
              "the column "
                  + MalformedRecordException.quote(column)
                  + " is not taken as the "
                  + role
                  + ", since "
                  + why);
        });
    return unfit.keySet();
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
        if (sound++ < RECORDS) {
          sample.add(record.abridged());
        }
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
    } else if (options.weight() == Weighting.VALUE
        && textTable
        && !sample.isEmpty()
        && lacksWeight(sample.get(0))) {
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

  private static boolean lacksWeight(RoleValues record) {
    return record.feed.feed().roles().contains(Role.WEIGHT)
        && !record.has(Role.WEIGHT)
        && !record.has(Role.KIND);
  }
}
