package io.tripeel.io.time;

import static io.tripeel.io.MalformedRecordException.quote;

import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.table.TableColumn;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Learns from a column's values the one way in which all of them are read. */
public final class TimeColumn {
  /** How many values tell what bare numbers mean. The order of day and month may take more. */
  public static final int SAMPLE = 200;

  /** As seconds, these would be a few minutes of 1970; as years, they span all records kept. */
  private static final Pattern YEAR = Pattern.compile("1[5-9]\\d\\d|20\\d\\d");

  private final ZoneId zone;
  private final @Nullable String format;
  private final Times asGiven;
  private final List<String> sample = new ArrayList<>();
  private boolean orderNeeded;
  private @Nullable String order;
  private @Nullable String ambiguity;
  private @Nullable String conflict;
  private String lastDate = "";

  /** Starts with the values of {@code --time-zone} and {@code --date-format}. */
  public TimeColumn(ZoneId zone, @Nullable String format) {
    this.zone = zone;
    this.format = format;
    asGiven = new Times(zone, format);
  }

  /** Takes the next value. */
  public void see(String time, long line) {
    if (sample.size() < SAMPLE) {
      sample.add(TableColumn.abridged(time));
    }
    int space = time.indexOf(' ');
    String date = space < 6 ? time : time.substring(0, space);
    if (format != null || date.equals(lastDate)) {
      return;
    }
    lastDate = date;
    orderNeeded |= Times.needsOrder(time);
    String proven = Times.provenFormat(time);
    if (conflict == null && proven != null && order != null && !proven.equals(order)) {
      conflict =
          "line %d has the %s date %s after %s ones; choose one with --date-format"
              .formatted(line, proven, quote(time), order);
    }
    order = order == null ? proven : order;
    try {
      asGiven.parse(time);
    } catch (MalformedRecordException fault) {
      ambiguity =
          ambiguity == null && fault.needsFlag()
              ? "line " + line + ": " + fault.detail()
              : ambiguity;
    }
  }

  /** Whether it has dates such as 3/1/16, and none yet that shows their order. */
  public boolean awaitsOrder() {
    return orderNeeded && order == null;
  }

  /**
   * Why the column has no one reading, with the flag that gives it one; or null.
   *
   * @param fromSpreadsheet whether a spreadsheet may have written its day numbers there
   */
  public @Nullable String doubt(boolean fromSpreadsheet) {
    if (conflict != null || (ambiguity != null && order == null)) {
      return conflict != null ? conflict : ambiguity;
    }
    return fromSpreadsheet
            && format == null
            && !sample.isEmpty()
            && sample.stream().allMatch(Times::looksLikeSerial)
        ? "times such as "
            + sample.get(0)
            + " may be a spreadsheet's days or seconds since 1970; give --date-format excel or epoch-seconds"
        : null;
  }

  /** The reading. {@code notes} hears what was concluded. */
  public Times reading(Consumer<String> notes) {
    List<String> values = sample.stream().filter(time -> !Numbers.isMissing(time)).toList();
    if (order != null) {
      notes.accept("its dates are read " + order + ", as some of them can only be");
      return new Times(zone, order);
    } else if (format == null
        && !values.isEmpty()
        && values.stream().allMatch(YEAR.asMatchPredicate())) {
      notes.accept(
          "its times are read as years; --date-format epoch-seconds reads them as seconds");
      return new Times(zone, "yyyy");
    }
    return asGiven.forColumn(values);
  }
}
