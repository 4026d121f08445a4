package io.tripeel.io.table;

import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.time.Times;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The column that holds a table's times, or the columns that are joined into them.
 *
 * @param rivals the other columns that may hold the times of the events
 * @param sure whether nothing else fits
 * @param lasts whether another column says when each event ended, as with trips
 */
public record TimeChoice(
    List<TableColumn> parts, List<TableColumn> rivals, boolean sure, boolean lasts) {
  private static final long DAY_MILLIS = 86_400_000;

  /** Names that only hint at a time. "alight_datetime" is known, but need not be the start. */
  private static final Pattern WEAK_NAME =
      Pattern.compile(
          "(?!(unix|event|tweet|post|rating|review|date)).+(datetime|timestamp)|timestamp.+");

  /**
   * Chooses, or returns null if no column holds times.
   *
   * @param free the columns that have no other role
   * @param time the column with a known name for a time, if any
   * @param date likewise for a date
   */
  public static @Nullable TimeChoice find(
      List<TableColumn> free, @Nullable TableColumn time, @Nullable TableColumn date) {
    List<TableColumn> full =
        free.stream()
            .filter(TimeChoice::holdsTimes)
            .sorted(Comparator.comparingDouble(column -> -merit(column)))
            .toList();
    boolean clock = time != null && !time.holdsTimes() && isTimeOfDay(time);
    TableColumn named = time == null || (clock && date != null) ? date : time;
    if (named != null
        && full.contains(named)
        && (Hint.START.in(named) || !WEAK_NAME.matcher(named.words().replace(" ", "")).matches())) {
      return of(named, true, full, free, time);
    }
    List<TableColumn> calendar = hinted(free, Hint.YEAR, Hint.MONTH, Hint.DAY);
    if ((named == null || clock)
        && calendar.size() > 1
        && full.stream().noneMatch(TimeChoice::hasClock)) {
      List<TableColumn> parts =
          Stream.concat(
                  calendar.stream(),
                  calendar.size() < 3 ? Stream.empty() : timeOfDay(free, time).stream())
              .toList();
      return new TimeChoice(parts, List.of(), true, false);
    } else if (full.isEmpty()
        || (named != null
            && !full.contains(named)
            && full.stream().allMatch(TimeChoice::isOther))) {
      return null;
    }
    TableColumn first =
        full.stream()
            .filter(other -> !isOther(other) && precedes(other, full.get(0)))
            .findFirst()
            .orElse(full.get(0));
    TableColumn best =
        named != null && full.contains(named) && !isOther(named) && !precedes(first, named)
            ? named
            : first;
    TimeChoice choice = of(best, true, full, free, time);
    boolean plain =
        !isOther(best)
            && (best.is(TableColumn.Type.TIME) || Hint.TIME.in(best))
            && choice.rivals.isEmpty();
    return best.equals(named)
        ? choice
        : of(
            best,
            plain && (named == null || isOther(named) || (clock && !hasClock(best))),
            full,
            free,
            time);
  }

  private static TimeChoice of(
      TableColumn best,
      boolean sure,
      List<TableColumn> full,
      List<TableColumn> free,
      @Nullable TableColumn time) {
    List<TableColumn> parts = new ArrayList<>(List.of(best));
    List<TableColumn> others = full.stream().filter(other -> !other.equals(best)).toList();
    List<TableColumn> rivals =
        new ArrayList<>(
            others.stream()
                .filter(
                    other ->
                        !isOther(other)
                            && !precedes(best, other)
                            && (hasClock(other) || !hasClock(best)))
                .toList());
    if (!hasClock(best)) {
      parts.addAll(timeOfDay(free, time));
      Optional<TableColumn> unnamed =
          free.stream()
              .filter(column -> column.is(TableColumn.Type.CLOCK) || holdsHours(column))
              .findFirst();
      if (parts.size() == 1 && unnamed.isPresent()) {
        return new TimeChoice(List.of(best, unnamed.get()), rivals, false, false);
      }
    }
    return new TimeChoice(
        parts, rivals, sure, others.stream().anyMatch(other -> precedes(best, other)));
  }

  /** The columns that the names give for the time of day beside a date. */
  private static List<TableColumn> timeOfDay(List<TableColumn> free, @Nullable TableColumn time) {
    if (time != null && !time.holdsTimes() && isTimeOfDay(time)) {
      return List.of(time);
    }
    List<TableColumn> parts = hinted(free, Hint.HOUR, Hint.MINUTE, Hint.SECOND);
    return !parts.isEmpty()
        ? parts
        : free.stream()
            .filter(
                column ->
                    column.is(TableColumn.Type.CLOCK)
                        && Hint.any(column, Hint.TIME, Hint.START)
                        && !isOther(column)
                        && !Hint.MEASURE.in(column))
            .limit(1)
            .toList();
  }

  /** The columns with these hints, up to the first hint that none has. */
  private static List<TableColumn> hinted(List<TableColumn> free, Hint... hints) {
    return Stream.of(hints)
        .map(
            hint ->
                free.stream()
                    .filter(
                        column ->
                            hint.in(column)
                                && (column.is(TableColumn.Type.WHOLE, TableColumn.Type.CLOCK)
                                    || (hint == Hint.MONTH && column.is(TableColumn.Type.TEXT))))
                    .findFirst())
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  /** Long ids can look like nanoseconds since 1970, so those need a name that says so. */
  private static boolean holdsTimes(TableColumn column) {
    return column.holdsTimes()
        && (column.is(TableColumn.Type.TIME)
            || Hint.TIME.in(column)
            || (!Hint.any(column, Hint.ID, Hint.PERSON, Hint.THING, Hint.MEASURE, Hint.WEIGHT)
                && Math.abs(column.median()) < 1e13));
  }

  private static boolean isTimeOfDay(TableColumn column) {
    return column.is(TableColumn.Type.CLOCK)
        || (column.is(TableColumn.Type.WHOLE)
            && column.mostly(value -> Math.abs(Numbers.small(value) - 1200) <= 1200));
  }

  private static boolean holdsHours(TableColumn column) {
    return column.distinct() > 12
        && column.all(value -> value.matches("[01]?\\d|2[0-3]"))
        && column.values().stream().anyMatch(value -> value.matches("0+|2\\d"));
  }

  /** Whether its times are finer than days. */
  private static boolean hasClock(TableColumn column) {
    return column.isNumeric()
        ? !column.mostly(value -> value.length() == 8)
        : !column.all(
            value ->
                !value.contains(":")
                    || value.matches("(?i)[^:]*[ T](0?0:00(:00(\\.0+)?)?|12:00(:00)? ?AM)"));
  }

  private static boolean isOther(TableColumn column) {
    return Hint.any(column, Hint.END, Hint.OTHER_TIME, Hint.PERSON) && !Hint.START.in(column);
  }

  private static double merit(TableColumn column) {
    return (Hint.START.in(column) ? 1 : 0)
        + (Hint.TIME.in(column) ? 1 : 0)
        + (column.is(TableColumn.Type.TIME) ? 1 : 0)
        + (hasClock(column) ? 2 : 0)
        - (isOther(column) ? 5 : 0)
        + Math.rint(2 * column.filled());
  }

  /**
   * Whether one column holds the starts, and the other the ends, of things that last under a day.
   */
  private static boolean precedes(TableColumn start, TableColumn end) {
    return hasClock(start)
        && start.shareBeside(end, String::equals) < 0.9
        && Stream.of("month-first", "day-first")
            .map(order -> new Times(ZoneOffset.UTC, order))
            .anyMatch(
                times -> start.shareBeside(end, (from, to) -> isSoonAfter(times, from, to)) > 0.9);
  }

  private static boolean isSoonAfter(Times times, String start, String end) {
    try {
      long gap = times.parse(end) - times.parse(start);
      return gap >= 0 && gap < DAY_MILLIS;
    } catch (MalformedRecordException noTime) {
      return false;
    }
  }
}
