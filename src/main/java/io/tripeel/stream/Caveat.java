package io.tripeel.stream;

import java.io.Serializable;

/**
 * What a source knows of a stretch of event time that bears on its alerts. It travels among the
 * records, ahead of the watermark that closes its windows. A source repeats it after a restore.
 *
 * @param until the first millisecond after the stretch
 */
public record Caveat(Cause cause, long from, long until) implements Serializable {
  /** Why the stretch is not judged as usual. */
  public enum Cause {
    /** It is history, which is learnt and not published. */
    PAST,
    /** Its events are neither in the history nor in the topics. The earliest end holds. */
    GAP,
    /** Clocks showed the same times in both of its halves, and some events may be of either. */
    REPEATED_HOUR
  }

  public static Caveat repeatedHour(long from, long until) {
    return new Caveat(Cause.REPEATED_HOUR, from, until);
  }
}
