package io.tripeel.mine.triple;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.IndexedMinHeap;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import java.util.Arrays;

/**
 * Local Search (Shah, 2019, algorithm 5): from a tree over the seeds, keeps adding the boundary
 * node with the most cross weight into the other side, until the density falls. Returns the best
 * set that it saw. O(m log n).
 *
 * <p>On a side that is free or still empty, every node is on the boundary. Without seeds it starts
 * from the node of greatest cross weight.
 */
final class LocalSearch {
  private final TripleProblem problem;
  private final GrowingSide a;
  private final GrowingSide b;
  private double weight;

  LocalSearch(TripleProblem problem) {
    this.problem = problem;
    a = new GrowingSide(problem.a(), 0, problem.connectA());
    b = new GrowingSide(problem.b(), problem.sizeA(), problem.connectB());
  }

  Solution run(Solution start) {
    for (int v : start.a()) {
      add(a, v);
    }
    for (int v : start.b()) {
      add(b, v);
    }
    if (!problem.seeded()) {
      addHeaviest();
    }
    double best = 0;
    int bestA = 0;
    int bestB = 0;
    do {
      if (problem.fits(a.size) && problem.fits(b.size)) {
        double density = Instance.density(weight, a.size, b.size);
        if (density < best) {
          break;
        } else if (density > best) {
          best = density;
          bestA = a.size;
          bestB = b.size;
        }
      }
    } while (grow());
    return best == 0 ? Solution.NONE : Solution.of(a.first(bestA), b.first(bestB));
  }

  private void addHeaviest() {
    int heaviest = -1;
    double most = 0;
    for (int v = 0; v < problem.cross().nodeCount(); v++) {
      GrowingSide side = v < b.shift ? a : b;
      if (problem.cross().strength(v) > most && side.roomy(v - side.shift)) {
        most = problem.cross().strength(v);
        heaviest = v;
      }
    }
    if (heaviest >= 0) {
      add(heaviest < b.shift ? a : b, heaviest < b.shift ? heaviest : heaviest - b.shift);
    }
  }

  /** Adds the best boundary node; a side below the minimum size goes first. */
  private boolean grow() {
    double keyA = a.bestKey();
    double keyB = b.bestKey();
    if (Math.min(keyA, keyB) == Double.POSITIVE_INFINITY) {
      return false;
    }
    boolean needsA = a.size < problem.minSize() && keyA < Double.POSITIVE_INFINITY;
    boolean needsB = b.size < problem.minSize() && keyB < Double.POSITIVE_INFINITY;
    GrowingSide side = (needsA == needsB ? keyA <= keyB : needsA) ? a : b;
    add(side, side.boundary.poll());
    return true;
  }

  private void add(GrowingSide side, int node) {
    Interruption.check(side.size);
    weight += side.gains[node];
    side.include(node);
    GrowingSide other = side.equals(a) ? b : a;
    Graph cross = problem.cross();
    int v = node + side.shift;
    for (int i = cross.offsets()[v]; i < cross.offsets()[v + 1]; i++) {
      other.gain(cross.targets()[i] - other.shift, cross.weightAt(i));
    }
  }

  /** One side's members, in the order they came, and its boundary keyed by minus the gain. */
  private final class GrowingSide {
    private final Graph links;
    private final int shift;
    private final boolean connected;
    private final IndexedMinHeap boundary;
    private final double[] gains;
    private final boolean[] member;
    private final int[] members;
    private int size;

    GrowingSide(Graph links, int shift, boolean connected) {
      this.links = links;
      this.shift = shift;
      this.connected = connected;
      boundary = new IndexedMinHeap(links.nodeCount());
      gains = new double[links.nodeCount()];
      member = new boolean[links.nodeCount()];
      members = new int[links.nodeCount()];
    }

    /** Whether the side could reach its minimum size from this node. */
    boolean roomy(int node) {
      return !connected
          || problem.minSize() == 1
          || links.components().size(links.components().label(node)) >= problem.minSize();
    }

    double bestKey() {
      while (!boundary.isEmpty() && member[boundary.peek()]) {
        boundary.poll();
      }
      if (!connected && boundary.isEmpty() && size > 0 && size < problem.minSize()) {
        for (int v : Nodes.where(member.length, v -> !member[v])) {
          boundary.offer(v, 0);
        }
      }
      return size < problem.maxSize() ? boundary.minKey() : Double.POSITIVE_INFINITY;
    }

    void include(int node) {
      member[node] = true;
      members[size++] = node;
      if (connected) {
        if (size == 1) {
          boundary.clear();
        }
        for (int i = links.offsets()[node]; i < links.offsets()[node + 1]; i++) {
          int next = links.targets()[i];
          if (!member[next]) {
            boundary.offer(next, -gains[next]);
          }
        }
      }
    }

    void gain(int node, double amount) {
      gains[node] += amount;
      if (!member[node] && (!connected || boundary.contains(node) || (size == 0 && roomy(node)))) {
        boundary.offer(node, -gains[node]);
      }
    }

    int[] first(int count) {
      return Nodes.union(Arrays.copyOf(members, count), Nodes.NONE);
    }
  }
}
