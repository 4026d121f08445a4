package io.tripeel.alert.history;

import io.tripeel.result.Alert.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cross edges from some nodes of side A to some of side B. A side is the ascending hashes of
 * its ids, which mean the same in every window, or {@link #ANY} for all of its nodes.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Region(long[] a, long[] b) {
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final long[] ANY = {};

  public static final Region SCOPE = new Region(ANY, ANY);

  /** The region of these ascending nodes of a window. */
  public static Region of(int[] a, int[] b, CrossWeights window) {
    return new Region(pick(window.hashesA, a), pick(window.hashesB, b));
  }

  /** All that some ascending nodes of a window's side send or receive. */
  public static Region of(boolean sideA, int[] nodes, CrossWeights window) {
    return sideA ? of(nodes, new int[0], window) : of(new int[0], nodes, window);
  }

  public boolean namesBothSides() {
    return a.length > 0 && b.length > 0;
  }

  public Shape shape() {
    if (namesBothSides()) {
      return a.length + b.length == 2 ? Shape.PAIR : Shape.GROUP;
    } else if (a.length + b.length > 1) {
      return Shape.AREA;
    }
    return a.length == 1 ? Shape.FAN_OUT : b.length == 1 ? Shape.FAN_IN : Shape.SCOPE;
  }

  /** What its alert is called. A group with one node on a side is a fan. */
  public Kind kind() {
    if (a.length == 1) {
      return b.length == 1 ? Kind.PAIR : Kind.FAN_OUT;
    }
    return b.length == 1 ? Kind.FAN_IN : a.length + b.length == 0 ? Kind.SCOPE : Kind.GROUP;
  }

  /** The edges that two regions have in common, or null if there are none. */
  public @Nullable Region within(Region other) {
    long[] bothA = common(a, other.a);
    long[] bothB = bothA == null ? null : common(b, other.b);
    return bothA == null || bothB == null ? null : new Region(bothA, bothB);
  }

  private static long @Nullable [] common(long[] one, long[] other) {
    if (one.length == 0 || other.length == 0) {
      return one.length == 0 ? other : one;
    }
    int[] found = CrossWeights.find(one, other);
    return found.length == 0 ? null : pick(other, found);
  }

  private static long[] pick(long[] hashes, int[] nodes) {
    long[] picked = new long[nodes.length];
    Arrays.setAll(picked, i -> hashes[nodes[i]]);
    return picked;
  }

  /** From 0 to 1: the share of the smaller of two sides that the other holds too. */
  public static double overlap(long[] one, long[] other) {
    int smaller = Math.min(one.length, other.length);
    return smaller == 0 ? 0 : CrossWeights.find(one, other).length / (double) smaller;
  }
}
