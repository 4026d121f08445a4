package io.tripeel.mine.search;

import java.util.Random;

/** The search's random choices: a fixed function of the seed, on every machine and Java version. */
final class SearchRandom {

  /** Noise is drawn from this many quantiles, since a logarithm for each draw is slow. */
  private static final int TABLE = 1 << 12;

  private static final double[] LOGISTIC = logistic();

  private long state;

  SearchRandom(long seed) {
    state = seed * 0x2545F4914F6CDD1DL;
  }

  private static double[] logistic() {
    Random order = new Random(1);
    double[] table = new double[TABLE];
    for (int i = 0; i < TABLE; i++) {
      int j = order.nextInt(i + 1);
      table[i] = table[j];
      table[j] = StrictMath.log((i + 0.5) / (TABLE - i - 0.5));
    }
    return table;
  }

  /** The top 31 bits of a linear congruential generator with Knuth's MMIX constants. */
  private long next() {
    state = state * 6364136223846793005L + 1442695040888963407L;
    return state >>> 33;
  }

  int below(int bound) {
    return (int) ((next() * bound) >>> 31);
  }

  /** Uniform in [0, 1). */
  double fraction() {
    return next() * 0x1p-31;
  }

  /** Standard logistic noise: a change d exceeds T times this with the heat-bath probability. */
  double noise() {
    return LOGISTIC[below(TABLE)];
  }
}
