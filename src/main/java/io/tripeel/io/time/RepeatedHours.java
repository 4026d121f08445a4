package io.tripeel.io.time;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Settles the local times that come twice when clocks go back, for one sequence of records.
 *
 * <p>A message that was published promptly has the later time if that had come by then. Any other
 * record has the time that is near the one before it, which serves rising and falling order alike.
 * If a step into, within or out of the hour is long, order tells nothing: the record has the
 * earlier time, and the hour is unsettled.
 */
public final class RepeatedHours {
  private static final long NONE = Long.MIN_VALUE;

  /** How far a producer's clock may be ahead of the one that stamps its messages. */
  private static final long SKEW = Duration.ofMinutes(5).toMillis();

  /** Both passes of the clock, from the start of the first until the end of the second. */
  public record Twice(long from, long until) {
    private long shift() {
      return (until - from) / 2;
    }

    private boolean isShortStep(long before, long after) {
      return before != NONE && Math.abs(after - before) <= shift() / 3;
    }

    /** Why it is unsettled, as a sentence without its full stop. */
    public String describe() {
      return "clocks went back between %s and %s, and nothing tells in which pass some times without an offset lie, so windows with a part of that time raise no alert"
          .formatted(Instant.ofEpochMilli(from), Instant.ofEpochMilli(until));
    }
  }

  private final Set<Twice> unsettled = new LinkedHashSet<>();
  private @Nullable Twice news;
  private long previous = NONE;

  /** The hour in which the previous record was placed by order, if it was. */
  private @Nullable Twice inside;

  // In this zone, no time in this range comes twice.
  private ZoneId clearZone = ZoneOffset.UTC;
  private long clearFrom;
  private long clearUntil;

  /** The repeated hour in whose first pass the time lies, or null. */
  public @Nullable Twice around(long time, ZoneId zone) {
    if (zone instanceof ZoneOffset
        || (time >= clearFrom && time < clearUntil && zone.equals(clearZone))) {
      return null;
    }
    ZoneOffsetTransition next = zone.getRules().nextTransition(Instant.ofEpochMilli(time));
    long change = next == null ? Long.MAX_VALUE : next.toEpochSecond() * 1000;
    long shift = next == null ? 0 : Math.max(0, -next.getDuration().toMillis());
    clearZone = zone;
    clearFrom = time;
    clearUntil = change - shift;
    return time < clearUntil ? null : new Twice(change - shift, change + shift);
  }

  /**
   * Returns the next record's time.
   *
   * @param first its only reading, or the first of two
   * @param hour null if it has only one
   * @param published its message's timestamp, or {@code Long.MIN_VALUE}
   */
  public long settle(long first, @Nullable Twice hour, long published) {
    Twice byOrder = null;
    long time = first;
    if (hour != null) {
      long second = first + hour.shift();
      if (published >= first - SKEW && published < second + hour.shift()) {
        time = published >= second - SKEW ? second : first;
      } else {
        byOrder = hour;
        time = hour.isShortStep(previous, second) ? second : first;
      }
    }
    Twice crossed = byOrder == null ? inside : byOrder;
    if (crossed != null && !crossed.isShortStep(previous, time) && unsettled.add(crossed)) {
      news = crossed;
    }
    inside = byOrder;
    previous = time;
    return time;
  }

  /** The hour that has been found unsettled since the last call, or null. */
  public @Nullable Twice takeNews() {
    Twice found = news;
    news = null;
    return found;
  }

  public List<Twice> unsettled() {
    return List.copyOf(unsettled);
  }
}
