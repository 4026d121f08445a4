package io.tripeel.result;

import java.time.ZoneId;
import java.time.ZoneOffset;

/** The event times from {@code start} up to but not including {@code end}, in epoch ms. */
public record Window(long start, long end) {
  /** The one window of {@code --window all}, which has no times. */
  public static final Window ALL = new Window(Long.MIN_VALUE, Long.MAX_VALUE);

  public boolean isAll() {
    return start == Long.MIN_VALUE && end == Long.MAX_VALUE;
  }

  /** The window as a part of a record's id. */
  public String key() {
    return isAll() ? "all" : start + "-" + end;
  }

  /** The window for a reader, such as {@code 2016-03-10 07:00 to 08:00 EST}. */
  public String describe(ZoneId zone) {
    if (isAll()) {
      return "all events";
    }
    String from = DisplayText.time(start, zone);
    String to = DisplayText.time(end, zone);
    int date = from.indexOf(' ') + 1;
    String startZone = DisplayText.zoneName(start, zone);
    String endZone = DisplayText.zoneName(end, zone);
    return from
        + (startZone.equals(endZone) ? "" : " " + startZone)
        + " to "
        + (from.regionMatches(0, to, 0, date) ? to.substring(date) : to)
        + " "
        + endZone;
  }

  /** The same in UTC. */
  public String describe() {
    return describe(ZoneOffset.UTC);
  }
}
