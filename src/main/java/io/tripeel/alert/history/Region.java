package io.tripeel.alert.history;

import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import java.util.Arrays;
import java.util.List;

/**
 * The cross edges from some nodes of side A to some of side B. A side is the ascending hashes of
 * its ids, which mean the same in every window, or {@link #ANY} for all of its nodes.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Region(long[] a, long[] b) {
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final long[] ANY = {};

  /** The region that an alert is about, as far as it lists its members. */
  public static Region of(Alert alert) {
    Kind kind = alert.kind() == null ? Kind.GROUP : alert.kind();
    return new Region(
        kind == Kind.SCOPE || kind == Kind.FAN_IN ? ANY : hashes(alert.group().a().nodes()),
        kind == Kind.SCOPE || kind == Kind.FAN_OUT
            ? ANY
            : hashes(alert.group().sides().get(1).nodes()));
  }

  private static long[] hashes(List<String> ids) {
    return ids.stream().mapToLong(CrossWeights::hash).sorted().toArray();
  }

  /** The region of these ascending nodes of a window. */
  public static Region of(int[] a, int[] b, CrossWeights window) {
    return new Region(
        Arrays.stream(a).mapToLong(node -> window.hashesA[node]).toArray(),
        Arrays.stream(b).mapToLong(node -> window.hashesB[node]).toArray());
  }

  public Kind kind() {
    if (a.length == 0) {
      return b.length == 0 ? Kind.SCOPE : Kind.FAN_IN;
    } else if (b.length == 0) {
      return Kind.FAN_OUT;
    }
    return a.length + b.length == 2 ? Kind.PAIR : Kind.GROUP;
  }

  /** From 0 to 1: the share of the smaller of two sides that the other holds too. */
  public static double overlap(long[] one, long[] other) {
    int smaller = Math.min(one.length, other.length);
    return smaller == 0 ? 0 : CrossWeights.find(one, other).length / (double) smaller;
  }
}
