package io.tripeel.mine.bound;

import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which nodes of an axis a subproblem's results must hold, and which they cannot. */
final class Decisions {
  private static final byte OPEN = 0;
  private static final byte TAKEN = 1;
  private static final byte DROPPED = 2;

  private final byte[] states;
  private int taken;

  /** Takes the seeds, and leaves the rest open. */
  Decisions(Axis axis) {
    states = new byte[axis.size];
    taken = axis.seeds;
    Arrays.fill(states, 0, taken, TAKEN);
  }

  Decisions(Decisions other) {
    states = other.states.clone();
    taken = other.taken;
  }

  boolean isOpen(int node) {
    return states[node] == OPEN;
  }

  boolean isTaken(int node) {
    return states[node] == TAKEN;
  }

  boolean isDropped(int node) {
    return states[node] == DROPPED;
  }

  boolean hasOpen() {
    return IntStream.range(0, states.length).anyMatch(this::isOpen);
  }

  int taken() {
    return taken;
  }

  void take(int node) {
    states[node] = TAKEN;
    taken++;
  }

  void drop(int node) {
    states[node] = DROPPED;
  }

  /** Drops the open nodes that carry at most {@code load}, and returns whether there were any. */
  boolean dropUpTo(double load, double[] loads) {
    boolean dropped = false;
    for (int v = 0; v < states.length && load >= 0; v++) {
      if (isOpen(v) && (v >= loads.length || loads[v] <= load)) {
        drop(v);
        dropped = true;
      }
    }
    return dropped;
  }

  /**
   * Drops the nodes that no result of at most {@code max} nodes can reach from the taken ones, of
   * which there must be some. Returns whether those can still be joined.
   */
  boolean dropDistant(Axis.@Nullable Links links, int max, StepBudget steps) {
    if (links == null && taken < max) {
      return true;
    }
    int[] sources = IntStream.range(0, states.length).filter(this::isTaken).toArray();
    boolean[] near = reach(links, sources, max - taken, steps);
    for (int v = 0; v < states.length; v++) {
      states[v] = near[v] ? states[v] : DROPPED;
    }
    if (links == null || taken == 1) {
      return true;
    }
    boolean[] joined = reach(links, new int[] {sources[0]}, max - 1, steps);
    return Arrays.stream(sources).allMatch(v -> joined[v]);
  }

  private boolean[] reach(Axis.@Nullable Links links, int[] sources, int hops, StepBudget steps) {
    boolean[] reached = new boolean[states.length];
    IntArrayList queue = new IntArrayList(sources);
    queue.forEach((int v) -> reached[v] = true);
    for (int hop = 0, head = 0; links != null && hop < hops && head < queue.size(); hop++) {
      for (int end = queue.size(); head < end; head++) {
        int from = links.offsets()[queue.getInt(head)];
        int to = links.offsets()[queue.getInt(head) + 1];
        for (int i = from; i < to; i++) {
          int v = links.targets()[i];
          if (!reached[v] && !isDropped(v)) {
            reached[v] = true;
            queue.add(v);
          }
        }
        steps.spend(to - from);
      }
    }
    steps.spend(states.length);
    return reached;
  }

  /**
   * Entry k is the most that k nodes can carry: the loads of the taken nodes and then of the most
   * loaded open ones. From the number of taken nodes on, the sums are concave.
   */
  double[] topSums(double[] loads, int max, StepBudget steps) {
    double[] sums = new double[Math.max(max, taken) + 2];
    int wanted = sums.length - 1 - taken;
    // Holds the highest loads so far; when it is full, it is sorted and cut to those wanted.
    double[] kept = new double[Math.min(2 * wanted, loads.length + 1)];
    int count = 0;
    double least = 0;
    for (int v = 0; v < loads.length; v++) {
      if (isTaken(v)) {
        sums[taken] += loads[v];
      } else if (loads[v] > least && isOpen(v)) {
        kept[count++] = -loads[v];
        if (count == kept.length) {
          sort(kept, count, steps);
          count = wanted;
          least = -kept[count - 1];
        }
      }
    }
    sort(kept, count, steps);
    for (int k = 0; k < wanted; k++) {
      sums[taken + k + 1] = sums[taken + k] - (k < count ? kept[k] : 0);
    }
    steps.spend(loads.length + wanted);
    return sums;
  }

  private static void sort(double[] values, int count, StepBudget steps) {
    Arrays.sort(values, 0, count);
    steps.spend(12L * count);
  }
}
