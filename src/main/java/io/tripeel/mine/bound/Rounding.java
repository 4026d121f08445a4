package io.tripeel.mine.bound;

/** Keeps bounds true in floating point. */
final class Rounding {
  /** Added to a scaled sum of squares, it outweighs all the terms that underflowed. */
  static final double UNDERFLOW = 1e-280;

  private Rounding() {}

  /**
   * Raises a value that came from at most about {@code 2 * terms} roundings of non-negative sums,
   * products, quotients and roots to at least its exact value. Each errs by at most 2^-53.
   */
  static double up(double value, long terms) {
    return value * (1 + (terms + 32) * 0x1p-51);
  }
}
