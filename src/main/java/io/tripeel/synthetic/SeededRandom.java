package io.tripeel.synthetic;

import io.tripeel.graph.BadInputException;
import java.util.SplittableRandom;

/** The draws that feeds are made of. A seed gives the same ones on every JDK. */
final class SeededRandom {
  /** How busy each hour of the day is; the mean is 1. */
  private static final double[] DAY = {
    0.6, 0.4, 0.3, 0.25, 0.25, 0.35, 0.7, 1.15, 1.4, 1.3, 1.15, 1.15,
    1.2, 1.2, 1.2, 1.2, 1.2, 1.4, 1.55, 1.45, 1.3, 1.25, 1.15, 0.9
  };

  private final SplittableRandom random;

  /** Each {@code part} of a feed has draws of its own, so hours can be made in any order. */
  SeededRandom(long seed, long part) {
    random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + part * 0x632BE59BD9B4E019L);
  }

  double between(double low, double high) {
    return low + (high - low) * ((random.nextLong() >>> 11) * 0x1.0p-53);
  }

  int below(int bound) {
    return (int) between(0, bound);
  }

  /** Close to a standard normal, with no far tails. */
  double bell() {
    return between(-1, 1) + between(-1, 1) + between(-1, 1);
  }

  /** About {@code mean}, with the spread of a Poisson count. */
  int count(double mean) {
    return (int) Math.max(0, mean + Math.sqrt(mean) * bell() + between(0, 1));
  }

  /** A rank below {@code bound}, where low ranks are far more likely. */
  int popular(int bound) {
    return Math.min(bound - 1, (int) StrictMath.pow(bound + 1.0, between(0, 1)) - 1);
  }

  /** A whole second of the hour that begins at {@code start}. */
  long within(long start) {
    return start + 1000L * below(3600);
  }

  static int hourOfDay(long time) {
    return Math.floorMod(Math.floorDiv(time, SyntheticFeed.HOUR), 24);
  }

  static double busyness(long time) {
    return DAY[hourOfDay(time)];
  }

  /**
   * The hour of planted group {@code index}. Groups are spaced evenly, after the first day if the
   * feed is long enough, since alerts need that day to learn from.
   */
  int plantingHour(int index, int groups, int hours) {
    int first = hours > 30 ? 26 : 0;
    double spacing = (hours - first) / (double) groups;
    return first + (int) (spacing * (index + between(0, 0.5)));
  }

  static void check(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          flag + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
