package io.tripeel.result;

import java.time.Instant;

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

  /** The window for a reader, such as {@code 2016-03-10 07:00 to 08:00 UTC}. */
  public String describe() {
    if (isAll()) {
      return "all events";
    }
    String from = clock(start);
    String to = clock(end);
    boolean sameDay = from.regionMatches(0, to, 0, 11);
    return from + " to " + (sameDay ? to.substring(11) : to) + " UTC";
  }

  private static String clock(long time) {
    String text = Instant.ofEpochMilli(time).toString().replace('T', ' ');
    return text.substring(0, text.length() - (text.endsWith(":00Z") ? 4 : 1));
  }
}
