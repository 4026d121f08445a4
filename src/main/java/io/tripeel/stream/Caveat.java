package io.tripeel.stream;

import io.tripeel.io.time.RepeatedHours.Twice;
import java.io.Serializable;

/**
 * What a source knows of a stretch of event time that bears on its alerts. It travels among the
 * records, ahead of the watermark that closes its windows. No judge stores it.
 *
 * @param until the first millisecond after the stretch
 */
public record Caveat(Ground ground, long from, long until) implements Serializable {
  /** Why the stretch is not judged as usual. */
  public enum Ground {
    /** It is history, which is learnt and not published. */
    PAST,
    /** Its events are neither in the history nor in the topics. The earliest end holds. */
    GAP,
    /** Clocks showed the same times in both of its halves, and some events may be of either. */
    REPEATED_HOUR
  }

  public static Caveat of(Twice unsettled) {
    return new Caveat(Ground.REPEATED_HOUR, unsettled.from(), unsettled.until());
  }
}
