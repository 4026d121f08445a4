package io.tripeel.window.sum;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Numbered sums of doubles that are rounded only when they are read, so the order of adding cannot
 * matter. A sum is kept as a few doubles that do not overlap (Shewchuk, Adaptive Precision
 * Floating-Point Arithmetic, 1997). Most sums need only one.
 */
public final class ExactSums {
  private static final double[] NONE = {};

  private double[] largest = NONE;

  /** What rounding has taken from {@link #largest}, in ascending magnitude. */
  private final Int2ObjectOpenHashMap<double[]> rest = new Int2ObjectOpenHashMap<>(0);

  public void add(int sum, double value) {
    if (sum >= largest.length) {
      largest = Arrays.copyOf(largest, Math.max(4, 2 * sum));
    }
    double quick = largest[sum] + value;
    if (quick - value == largest[sum] && quick - largest[sum] == value) {
      largest[sum] = quick; // Nothing was rounded.
      return;
    }
    double[] parts = parts(sum);
    double carry = value;
    int kept = 0;
    for (double part : parts) {
      double rounded = carry + part;
      double ofPart = rounded - carry;
      double error = (carry - (rounded - ofPart)) + (part - ofPart);
      if (error != 0) {
        parts[kept++] = error;
      }
      carry = rounded;
    }
    largest[sum] = carry;
    if (kept > 0) {
      rest.put(sum, Arrays.copyOf(parts, kept));
    } else {
      rest.remove(sum);
    }
  }

  boolean isZero(int sum) {
    return sum >= largest.length || largest[sum] == 0;
  }

  /** A new array of doubles that add up to exactly the sum. */
  double[] parts(int sum) {
    double[] lower = rest.getOrDefault(sum, NONE);
    double[] parts = Arrays.copyOf(lower, lower.length + 1);
    parts[lower.length] = largest[sum];
    return parts;
  }

  /** The double nearest to a sum plus a whole number. */
  public double plus(int sum, long whole) {
    double[] lower = rest.getOrDefault(sum, NONE);
    if (lower.length == 0) {
      return (isZero(sum) ? 0 : largest[sum]) + whole;
    } else if (lower.length == 1 && whole == 0) {
      return largest[sum] + lower[0];
    }
    BigDecimal exact = BigDecimal.valueOf(whole);
    for (double part : parts(sum)) {
      exact = exact.add(new BigDecimal(part));
    }
    return exact.doubleValue();
  }
}
