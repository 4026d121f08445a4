package io.tripeel.mine.search;

import static io.tripeel.mine.problem.Instance.star;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Orders of the nodes of a side by how likely each is to lie in a good result. */
final class Rankings {
  /** Rankings keep this many nodes, which is more than a search usually has steps to try. */
  static final int RANKED = 128;

  private Rankings() {}

  /** By {@link Instance#star}. */
  static int[] byStar(Instance instance, SideConstraints side, StepBudget steps) {
    Graph dense = instance.dense();
    LazyMinHeap heap = new LazyMinHeap();
    for (int v = side.first(); v < side.first() + side.count(); v++) {
      if (dense.degree(v) > 0 && side.admits(side.component(v))) {
        heap.offer(v, star(dense, v), RANKED);
      }
    }
    steps.spend(2L * side.count() + (dense.weighted() ? dense.edgeCount() : 0) + 20L * heap.size());
    return heap.drain();
  }

  /**
   * Those of the {@code heaviest} nodes whose star may exceed {@code floor}, by their densest star
   * that needs no connector: an edge or, while the budget lasts, a cluster of linked far ends.
   */
  static int[] byCluster(
      Graph dense,
      SideConstraints far,
      int[] heaviest,
      double floor,
      StepBudget steps,
      long budget) {
    long deadline = steps.used() + budget;
    double[] row = new double[dense.nodeCount()];
    LazyMinHeap heap = new LazyMinHeap();
    for (int k = 0; k < heaviest.length && star(dense, heaviest[k]) > floor; k++) {
      int v = heaviest[k];
      double score = steps.used() < deadline ? densestCluster(dense, v, far, row, steps) : 0;
      for (int i = dense.offsets()[v]; i < dense.offsets()[v + 1]; i++) {
        score = Math.max(score, dense.weightAt(i));
      }
      heap.push(v, score);
      steps.spend(20);
    }
    return heap.drain();
  }

  /** The scratch array {@code row} is all zero, and left so. */
  private static double densestCluster(
      Graph dense, int node, SideConstraints far, double[] row, StepBudget steps) {
    int start = dense.offsets()[node];
    int[] queue = new int[dense.degree(node)];
    for (int i = start; i < start + queue.length; i++) {
      row[dense.targets()[i]] = dense.weightAt(i);
    }
    Graph links = far.links();
    double densest = 0;
    long work = 0;
    for (int i = start; i < start + queue.length; i++) {
      queue[0] = dense.targets()[i];
      double sum = row[queue[0]];
      row[queue[0]] = 0;
      for (int head = 0, size = sum > 0 ? 1 : 0; head < size; head++) {
        densest = size <= far.max() ? Math.max(densest, sum / Math.sqrt(size)) : densest;
        int u = queue[head] - far.first();
        for (int k = links.offsets()[u]; k < links.offsets()[u + 1]; k++) {
          int v = links.targets()[k] + far.first();
          if (row[v] > 0) {
            sum += row[v];
            row[v] = 0;
            queue[size++] = v;
          }
        }
        work += links.degree(u) + 6L;
      }
    }
    steps.spend(work);
    return densest;
  }

  /**
   * By how much a node's dense edges coincide with those of the nodes it is linked to. This finds a
   * ring of modest nodes that act alike, which every order by weight puts behind the hubs.
   */
  static int[] byAgreement(Instance instance, SideConstraints side, StepBudget steps, long budget) {
    Graph dense = instance.dense();
    Graph links = side.links();
    int[] offsets = dense.offsets();
    int[] targets = dense.targets();
    int first = side.first();
    long longest = budget / Math.max(1, links.edgeCount());
    double[] row = new double[dense.nodeCount()];
    double[] scores = new double[side.count()];
    for (int u = first; u < first + side.count(); u++) {
      if (links.degree(u - first) == 0 || !side.admits(side.component(u))) {
        continue;
      }
      for (int i = offsets[u]; i < offsets[u + 1]; i++) {
        row[targets[i]] = dense.weightAt(i);
      }
      long work = 2L * dense.degree(u) + 2L * links.degree(u - first);
      for (int k = links.offsets()[u - first]; k < links.offsets()[u - first + 1]; k++) {
        int v = links.targets()[k] + first;
        // Each link is taken once, by reading the shorter of its two rows.
        if (dense.degree(v) < dense.degree(u) || (dense.degree(v) == dense.degree(u) && v < u)) {
          int length = (int) Math.min(dense.degree(v), longest);
          double overlap = 0;
          for (int i = offsets[v]; i < offsets[v] + length; i++) {
            overlap += row[targets[i]] * dense.weightAt(i);
          }
          scores[u - first] += overlap * overlap;
          scores[v - first] += overlap * overlap;
          work += length;
        }
      }
      for (int i = offsets[u]; i < offsets[u + 1]; i++) {
        row[targets[i]] = 0;
      }
      steps.spend(work);
    }
    return highest(scores, side, steps);
  }

  /** Two linked nodes, and a density that no result with just these on their side can exceed. */
  record Pair(int first, int second, double bound) {}

  /**
   * The linked pairs whose bound exceeds {@code floor}, highest first, for as many of the {@code
   * heaviest} nodes as the budget allows. The bound is the norm of their summed edges over √2.
   */
  static List<Pair> byPair(
      Instance instance,
      SideConstraints side,
      int[] heaviest,
      double floor,
      StepBudget steps,
      long budget) {
    Graph dense = instance.dense();
    Graph links = side.links();
    long deadline = steps.used() + budget;
    double[] row = new double[dense.nodeCount()];
    boolean[] done = new boolean[side.count()];
    List<Pair> pairs = new ArrayList<>();
    for (int k = 0; k < heaviest.length && steps.used() < deadline; k++) {
      int u = heaviest[k];
      double own = star(dense, u);
      if (2 * own * own <= floor * floor) {
        break;
      }
      done[u - side.first()] = true;
      for (int i = dense.offsets()[u]; i < dense.offsets()[u + 1]; i++) {
        row[dense.targets()[i]] = dense.weightAt(i);
      }
      int end = links.offsets()[u - side.first() + 1];
      for (int link = links.offsets()[u - side.first()]; link < end; link++) {
        int v = links.targets()[link] + side.first();
        if (!done[v - side.first()]) {
          double squares = own * own;
          for (int i = dense.offsets()[v]; i < dense.offsets()[v + 1]; i++) {
            squares += dense.weightAt(i) * (dense.weightAt(i) + 2 * row[dense.targets()[i]]);
          }
          if (squares > 2 * floor * floor) {
            pairs.add(new Pair(u, v, Math.sqrt(squares / 2)));
          }
          steps.spend(dense.degree(v) + 8L);
        }
      }
      for (int i = dense.offsets()[u]; i < dense.offsets()[u + 1]; i++) {
        row[dense.targets()[i]] = 0;
      }
      steps.spend(3L * dense.degree(u));
    }
    pairs.sort(Comparator.comparingDouble(Pair::bound).reversed());
    return pairs;
  }

  private static int[] highest(double[] scores, SideConstraints side, StepBudget steps) {
    LazyMinHeap heap = new LazyMinHeap();
    for (int v = 0; v < scores.length; v++) {
      if (scores[v] > 0 && side.admits(side.component(side.first() + v))) {
        heap.offer(side.first() + v, scores[v], RANKED);
      }
    }
    steps.spend(scores.length + 20L * heap.size());
    return heap.drain();
  }
}
