package io.tripeel.stream.source;

import static io.tripeel.stream.source.ClockReading.UNKNOWN;
import static io.tripeel.stream.source.EventTimeSettings.CLOCK_SKEW;
import static io.tripeel.stream.source.EventTimeSettings.MAX_DISORDER;
import static io.tripeel.stream.source.JumpRule.QUORUM;

import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How far event time has come in one partition, and how far out of order its events are.
 *
 * <p>Events that are not late vote ({@link TimeVotes}), and the partition's time is the latest that
 * has enough votes ({@link JumpRule}). That time may go back when it is outvoted; only the
 * watermark never does.
 */
final class PartitionClock {
  /**
   * The lead that a time needs on top of the quorum, for each unit of the share of events that are
   * out of order. Where 40% of clocks are ahead, they reach that lead with a chance of 1e-15.
   */
  private static final int LEAD_PER_DISSENT = 200;

  /** That share is a moving mean over about so many events. */
  private static final int DISSENT_EVENTS = 256;

  /**
   * Under a given lateness, disorder up to this raises no lead, since that would add to the wait
   * that the user chose. It is longer than most trips and shorter than a wrong time zone.
   */
  private static final long TOLERATED_DISORDER = Duration.ofMinutes(40).toMillis();

  /** A longer jump into the future is a wrong clock. Wrong time zones are further off than this. */
  private static final long LONGEST_STEP_AHEAD = Duration.ofMinutes(25).toMillis();

  /** In event time. Delays of a rush hour or of an incident fade within a day. */
  private static final long HALF_LIFE = Duration.ofHours(6).toMillis();

  private final EventTimeSettings settings;
  private final TimeVotes votes;
  private final RecentValues recent;
  private final RecentValues lags = new RecentValues();
  private final DelayHistogram disorder;
  private final DelayHistogram publishingDelay;
  private long watermark;
  private long agedAt;
  private double dissent;
  private long events;
  private long lastEventAt = UNKNOWN;
  private long pause;

  /** The pause is forgotten when {@link #events} reaches this. */
  private long pauseExpiry;

  private long wrongDate = UNKNOWN;
  private @Nullable ClockReading reading;

  PartitionClock(EventTimeSettings settings, ClockState state) {
    this.settings = settings;
    this.votes = new TimeVotes(state.votes());
    this.recent = new RecentValues(state.recent());
    this.disorder = new DelayHistogram(state.disorder());
    this.publishingDelay = new DelayHistogram(state.publishingDelay());
    this.watermark = state.watermark();
    this.agedAt = state.agedAt();
    this.dissent = state.dissent();
  }

  /**
   * Takes note of an event.
   *
   * @param published when it reached Kafka
   * @param now the wall clock
   */
  void observe(long time, long published, long now) {
    reading = null;
    lags.add(published - time);
    if (votes.size() >= QUORUM) {
      learnDelay(time, trailsBy(time, settings.minLateness()) ? published - time : 0, now);
    }
    if (settings.isLate(time, watermark)) {
      return;
    }
    if (!leapsIntoTheFuture(time, now)) {
      vote(time, now);
      return;
    }
    wrongDate = time;
    // On a live feed such an event has just happened, so windows go on closing by the wall clock.
    if (now - votes.latest(1) <= MAX_DISORDER) {
      vote(now, now);
    }
  }

  private boolean trailsBy(long time, long margin) {
    return votes.size() > 0 && time < votes.latest(1) - margin;
  }

  private void learnDelay(long time, long sincePublishing, long now) {
    int lead = Math.min(minLead(), votes.size());
    // An event of the present is not delayed, however far ahead wrong dates have taken the votes.
    long limit = time <= now + CLOCK_SKEW ? now : Long.MAX_VALUE;
    disorder.add(Math.min(furthestStep(lead), limit) - time);
    publishingDelay.add(sincePublishing);
    long reached = votes.latest(lead);
    if (agedAt == UNKNOWN || Math.abs(reached - agedAt) >= HALF_LIFE) {
      agedAt = reached;
      disorder.age();
      publishingDelay.age();
    }
  }

  private boolean leapsIntoTheFuture(long time, long now) {
    return time > now + CLOCK_SKEW
        && votes.size() >= QUORUM
        && votes.latest(QUORUM) <= now + CLOCK_SKEW
        && time - votes.latest(1) > LONGEST_STEP_AHEAD;
  }

  private void vote(long time, long now) {
    long tolerated = settings.learnsLateness() ? 0 : TOLERATED_DISORDER;
    boolean dissents = trailsBy(time, Math.max(tolerated, settings.minLateness()));
    if (dissents
        && votes.size() > QUORUM
        && votes.latest(1) - Math.max(time, votes.latest(2)) > MAX_DISORDER) {
      wrongDate = votes.latest(1);
    }
    votes.add(time);
    recent.add(time);
    dissent += ((dissents ? 1 : 0) - dissent) / Math.min(votes.size(), DISSENT_EVENTS);
    events++;
    if (lastEventAt != UNKNOWN && (now - lastEventAt > pause || events >= pauseExpiry)) {
      pause = now - lastEventAt;
      pauseExpiry = events + TimeVotes.CAPACITY;
    }
    lastEventAt = now;
  }

  private int minLead() {
    return QUORUM + (int) (LEAD_PER_DISSENT * dissent);
  }

  /**
   * From the time that has this lead, follows the next few votes while each is within the least
   * lateness of the one before. Such a step closes nothing that the partition has not passed, and
   * it keeps an orderly feed from waiting for a quorum.
   */
  private long furthestStep(int lead) {
    int at = lead;
    while (at > Math.max(1, lead - QUORUM + 1)
        && votes.latest(at - 1) - votes.latest(at) <= settings.minLateness()) {
      at--;
    }
    return votes.latest(at);
  }

  /** Takes the watermark, behind which events are late. */
  void advance(long watermark) {
    if (watermark > this.watermark) {
      this.watermark = watermark;
      reading = null;
    }
  }

  /** How many events have voted since the reader started. */
  long events() {
    return events;
  }

  /** The date of an event that was found to be far ahead since the last call, if any was. */
  OptionalLong takeWrongDate() {
    long found = wrongDate;
    wrongDate = UNKNOWN;
    return found == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(found);
  }

  ClockReading read() {
    if (reading == null) {
      long[] all = votes.toArray();
      int believed =
          new JumpRule(minLead(), TimeVotes.CAPACITY, pause, watermark, settings.windows().size())
              .believed(all);
      reading =
          new ClockReading(
              believed == 0 ? UNKNOWN : time(all, believed),
              disorder.lateness(settings),
              publishingDelay.lateness(settings),
              pause,
              lags.median(),
              Arrays.copyOfRange(
                  all,
                  Math.max(0, believed - ClockReading.VOTES),
                  Math.min(all.length, believed + minLead() + ClockReading.VOTES)),
              recent.toArray());
    }
    return reading;
  }

  /**
   * A learnt lateness counts from the time that its delays were measured against. A given one
   * counts from the newest event that steps within it lead to, or disorder would add to the user's
   * wait.
   */
  private long time(long[] all, int believed) {
    long voted = furthestStep(all.length - believed + 1);
    if (settings.learnsLateness()) {
      return voted;
    }
    LongStream newer =
        LongStream.concat(
            Arrays.stream(all, believed, all.length), Arrays.stream(recent.toArray()));
    return JumpRule.follow(voted, newer, (double) settings.minLateness());
  }

  ClockState state() {
    return new ClockState(
        watermark,
        agedAt,
        dissent,
        votes.toArray(),
        recent.toArray(),
        disorder.toArray(),
        publishingDelay.toArray());
  }
}
