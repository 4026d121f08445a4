package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The nodes chosen at the moment, and each node's gain: the weight of its edges to chosen nodes.
 *
 * <p>Changing one of two sides changes only the other's gains, so they are brought up to date when
 * the search turns to that side. A node that is tried and dropped in between costs nothing.
 */
final class Selection {
  /** The chosen nodes of one side. */
  static final class SelectedSide {
    final SideConstraints side;
    final int[] members;
    int size;

    /** Every node of the side with a gain, and some whose gain is back at zero. */
    final int[] touched;

    int touchedCount;

    /** The least gain that pruning last left in place: what a newcomer must beat at a limit. */
    double weakest;

    SelectedSide(SideConstraints side) {
      this.side = side;
      members = new int[side.count()];
      touched = new int[side.count()];
    }
  }

  final Instance instance;
  final StepBudget steps;
  final SelectedSide a;
  final SelectedSide b;
  final boolean[] chosen;
  final double[] gain;
  double weight;

  private final boolean oneSided;
  private final int[] slot;
  private final boolean[] touched;

  /** Whether a node's edges are counted in its neighbours' gains. */
  private final boolean[] counted;

  private final IntArrayList changed = new IntArrayList();

  Selection(Instance instance, StepBudget steps) {
    this.instance = instance;
    this.steps = steps;
    oneSided = instance.oneSided();
    a = new SelectedSide(instance.a());
    b = oneSided ? a : new SelectedSide(instance.b());
    int nodes = instance.dense().nodeCount();
    chosen = new boolean[nodes];
    gain = new double[nodes];
    slot = new int[nodes];
    touched = new boolean[nodes];
    counted = new boolean[nodes];
  }

  SelectedSide partOf(int node) {
    return node < b.side.first() ? a : b;
  }

  @SuppressWarnings("ReferenceEquality")
  SelectedSide opposite(SelectedSide part) {
    return part == a ? b : a;
  }

  /** Chooses a node. The gains of its side must be {@linkplain #settle settled}. */
  void add(SelectedSide part, int node) {
    chosen[node] = true;
    slot[node] = part.size;
    part.members[part.size++] = node;
    weight += gain[node];
    noteChange(node);
  }

  void remove(SelectedSide part, int node) {
    chosen[node] = false;
    int last = part.members[--part.size];
    part.members[slot[node]] = last;
    slot[last] = slot[node];
    weight -= gain[node];
    noteChange(node);
  }

  private void noteChange(int node) {
    if (oneSided) {
      spread(node);
    } else {
      changed.add(node);
    }
  }

  /** Brings all gains up to date. */
  void settle() {
    for (int i = 0; i < changed.size(); i++) {
      int node = changed.getInt(i);
      if (counted[node] != chosen[node]) {
        spread(node);
      }
    }
    changed.clear();
  }

  private void spread(int node) {
    Graph dense = instance.dense();
    int[] targets = dense.targets();
    int start = dense.offsets()[node];
    int end = dense.offsets()[node + 1];
    counted[node] = chosen[node];
    if (chosen[node]) {
      SelectedSide far = opposite(partOf(node));
      int[] list = far.touched;
      int count = far.touchedCount;
      for (int i = start; i < end; i++) {
        int v = targets[i];
        gain[v] += dense.weightAt(i);
        if (!touched[v]) {
          touched[v] = true;
          list[count++] = v;
        }
      }
      far.touchedCount = count;
    } else {
      for (int i = start; i < end; i++) {
        gain[targets[i]] -= dense.weightAt(i);
      }
    }
    steps.spend(end - start + 4);
  }

  /** Makes {@code nodes} the chosen nodes of one side. */
  void replace(SelectedSide part, IntArrayList nodes) {
    steps.spend(2L * (part.size + nodes.size()));
    while (part.size > 0) {
      remove(part, part.members[part.size - 1]);
    }
    for (int i = 0; i < nodes.size(); i++) {
      add(part, nodes.getInt(i));
    }
  }

  /** Starts afresh with these nodes, which also discards any rounding drift. */
  void load(int[] nodes) {
    settle();
    clear(a);
    clear(b);
    weight = 0;
    for (SelectedSide part : oneSided ? new SelectedSide[] {a} : new SelectedSide[] {a, b}) {
      for (int node : nodes) {
        if (node >= part.side.first() && node < part.side.first() + part.side.count()) {
          add(part, node);
        }
      }
      settle();
    }
  }

  private void clear(SelectedSide part) {
    for (int i = 0; i < part.size; i++) {
      chosen[part.members[i]] = false;
      counted[part.members[i]] = false;
    }
    for (int i = 0; i < part.touchedCount; i++) {
      touched[part.touched[i]] = false;
      gain[part.touched[i]] = 0;
    }
    steps.spend(part.size + part.touchedCount + 10);
    part.size = 0;
    part.touchedCount = 0;
    part.weakest = 0;
  }

  /** The weight that keeps the density as it is when a side grows or shrinks to {@code size}. */
  double breakEven(SelectedSide part, int size) {
    double ratio = (double) size / part.size;
    return weight * (oneSided ? ratio : Math.sqrt(ratio));
  }

  /** The gain above which one more node raises the density. */
  double price(SelectedSide part) {
    return breakEven(part, part.size + 1) - weight;
  }

  int size() {
    return oneSided ? a.size : a.size + b.size;
  }

  /** The density, or 0 if a side breaks its size limits. */
  double density() {
    return a.side.allowsSize(a.size) && b.side.allowsSize(b.size)
        ? Instance.density(weight, a.size, b.size)
        : 0;
  }

  /** The selection as it stands if that is denser than {@code best}, and otherwise {@code best}. */
  Candidate orBetter(Candidate best) {
    if (!best.isBelow(density())) {
      return best;
    }
    int[] nodes = Arrays.copyOf(a.members, size());
    System.arraycopy(b.members, 0, nodes, nodes.length - b.size, b.size);
    return new Candidate(nodes, density());
  }
}
