package io.tripeel.mine.problem;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Sets of nodes as ascending arrays. */
public final class Nodes {
  public static final int[] NONE = {};

  private Nodes() {}

  /** The nodes below {@code count} that pass the test. */
  public static int[] where(int count, IntPredicate test) {
    int[] nodes = new int[count];
    int found = 0;
    for (int v = 0; v < count; v++) {
      if (test.test(v)) {
        nodes[found++] = v;
      }
    }
    return found == count ? nodes : Arrays.copyOf(nodes, found);
  }

  public static int[] all(int count) {
    return where(count, v -> true);
  }

  /** How many of {@code nodes} are below {@code limit}. */
  public static int countBelow(int[] nodes, int limit) {
    int at = Arrays.binarySearch(nodes, limit);
    return at < 0 ? -at - 1 : at;
  }

  /** Takes the nodes of an induced subgraph back to the graph that {@code kept} was taken from. */
  public static int[] lift(int[] inner, int[] kept) {
    int[] lifted = new int[inner.length];
    for (int i = 0; i < inner.length; i++) {
      lifted[i] = kept[inner[i]];
    }
    return lifted;
  }

  /** The inverse of {@link #lift}, for nodes that were all kept. */
  public static int[] lower(int[] nodes, int[] kept) {
    int[] lowered = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      lowered[i] = Arrays.binarySearch(kept, nodes[i]);
    }
    return lowered;
  }

  public static int[] union(int[] some, int[] others) {
    int[] both = Arrays.copyOf(some, some.length + others.length);
    System.arraycopy(others, 0, both, some.length, others.length);
    Arrays.sort(both);
    int kept = 0;
    for (int i = 0; i < both.length; i++) {
      if (kept == 0 || both[kept - 1] != both[i]) {
        both[kept++] = both[i];
      }
    }
    return Arrays.copyOf(both, kept);
  }
}
