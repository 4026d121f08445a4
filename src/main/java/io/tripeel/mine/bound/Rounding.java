package io.tripeel.mine.bound;

/**
 * Keeps bounds true in floating point. Networks hold weights from 1e-100 to 1e100 only, so sums and
 * their squares neither overflow nor underflow.
 */
public final class Rounding {
  private Rounding() {}

  /**
   * Raises a value that came from at most about {@code 2 * terms} roundings of non-negative sums,
   * products, quotients and roots to at least its exact value. Each errs by at most 2^-53.
   */
  public static double up(double value, long terms) {
    return value * (1 + (terms + 32) * 0x1p-51);
  }
}
