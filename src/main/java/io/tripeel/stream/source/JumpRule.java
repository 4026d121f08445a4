package io.tripeel.stream.source;

import java.util.stream.LongStream;

/**
 * Tells a gap in the feed from wrong dates: the further time jumps, the more votes it needs.
 *
 * <p>A jump needs one vote for every {@link #GAPS_PER_VOTE} events that the feed would usually have
 * had in the time that it skips, but never more than a majority.
 *
 * @param minVotes what even the shortest step needs
 * @param maxVotes what suffices for any jump
 * @param pause a jump is shorter by this, since the feed was silent for as long by the wall clock
 * @param watermark time that is closed already is not skipped again
 * @param firstGap stands in for the usual gap until there are enough votes to measure it
 */
record JumpRule(int minVotes, int maxVotes, long pause, long watermark, long firstGap) {
  /** Fewer events than this say nothing of a feed's time or pace. */
  static final int QUORUM = 5;

  /** Random arrivals leave a gap of this many usual ones once in 3,000 events. */
  static final int GAPS_PER_VOTE = 8;

  /** The usual gap is the mean of so many, few enough to follow the time of day. */
  private static final int GAPS_AVERAGED = 64;

  /** Else the ordinary step that follows a flood would need a majority, and hold up its alert. */
  private static final long LEAST_GAP = 1000;

  /** How many of the ascending votes are reached before a jump that has too few. */
  int believed(long[] votes) {
    for (int i = 0; i < votes.length; i++) {
      int lead = votes.length - i;
      if (lead < minVotes || (lead <= i && lead < maxVotes && lead < needed(votes, i))) {
        return i;
      }
    }
    return votes.length;
  }

  /** The latest of the times that is reached from {@code from} in steps of at most {@code step}. */
  static long follow(long from, LongStream times, double step) {
    long reached = from;
    for (long next : times.sorted().toArray()) {
      if (next > reached && next - reached <= step) {
        reached = next;
      }
    }
    return reached;
  }

  private double needed(long[] votes, int i) {
    double jump = (double) votes[i] - Math.max(votes[i - 1], watermark) - pause;
    return jump / (GAPS_PER_VOTE * usualGap(votes, i));
  }

  /** The mean time between the last of the first {@code count} votes, in milliseconds. */
  double usualGap(long[] votes, int count) {
    if (count < QUORUM) {
      return firstGap;
    }
    int first = Math.max(0, count - 1 - GAPS_AVERAGED);
    return Math.max(LEAST_GAP, (double) (votes[count - 1] - votes[first]) / (count - 1 - first));
  }
}
