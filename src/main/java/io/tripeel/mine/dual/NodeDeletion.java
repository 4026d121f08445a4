package io.tripeel.mine.dual;

import io.tripeel.graph.Graph;
import io.tripeel.graph.LowLinkSearch;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;

/**
 * DCS_GND (Wu, Jin, Zhu and Zhang, 2015, section VI) on a connected physical graph: deletes nodes
 * of low conceptual degree, but never a seed or an articulation node, and keeps the densest state.
 * The bound is the paper's edg_max.
 *
 * <p>The paper finds all articulation nodes before each deletion. Here a {@link SpanningTree} tests
 * only the node that is next. One that fails is set aside until enough of the pieces that it holds
 * together have gone. The worst case is still O(nm).
 */
final class NodeDeletion {
  /** A round of more than one in this many nodes pays for a few passes over the whole graph. */
  private static final int LARGE_ROUND = 32;

  private final DualProblem problem;
  private final Graph physical;
  private final Graph conceptual;
  private final boolean[] seed;
  private final boolean[] deleted;
  private final double[] degrees;

  /** At most the number of pieces that deleting the node would leave; above 1 it cannot go. */
  private int[] pieces;

  private final WeakestFirst waiting;
  private final SpanningTree tree;
  private final Deletions deletions;
  private int left;
  private double weight;

  /** The work of failed tests since all articulation nodes were last found at once. */
  private long wasted;

  NodeDeletion(DualProblem problem) {
    this.problem = problem;
    physical = problem.physical();
    conceptual = problem.conceptual();
    left = problem.size();
    seed = physical.mask(problem.seeds());
    deleted = new boolean[left];
    degrees = conceptual.strengths();
    pieces = new int[left];
    waiting = new WeakestFirst(physical);
    deletions = new Deletions(left);
    weight = conceptual.totalWeight();
    tree =
        new SpanningTree(physical, deleted, problem.seeded() ? problem.seeds()[0] : heaviest(-1));
    for (int v = 0; v < left; v++) {
      if (!seed[v]) {
        waiting.offer(v, degrees[v]);
      }
    }
  }

  /** Deletes one node at a time. */
  Solution basic() {
    while (deleteWeakest()) {
      deletions.mark();
    }
    return finish();
  }

  /**
   * Each round goes through the nodes of degree at most gamma times the density, weakest first, and
   * deletes all that the physical graph can spare. A round also ends on reaching a size limit.
   */
  Solution fast(double gamma) {
    int[] round = new int[left];
    boolean progress = true;
    while (progress) {
      int before = left;
      int floor = left > problem.maxSize() ? problem.maxSize() : problem.minSize();
      int count = 0;
      while (waiting.minDegree() <= gamma * weight / left && count < left - floor) {
        round[count++] = waiting.poll();
      }
      if (count > physical.nodeCount() / LARGE_ROUND) {
        sweep(round, count);
      }
      for (int i = 0; i < count; i++) {
        tryDelete(round[i]);
      }
      progress = left < before || deleteWeakest();
      deletions.mark();
    }
    return finish();
  }

  /** Deletes what a tree built for this round can spare, and sets aside what surely must stay. */
  private void sweep(int[] round, int count) {
    tree.plant(problem.seeded() ? problem.seeds()[0] : heaviest(-1), degrees);
    for (int i = 0; i < count; i++) {
      Interruption.check(i);
      if (!deleted[round[i]] && tree.releaseNearby(round[i])) {
        delete(round[i]);
        freeAnchor(round[i]);
      }
    }
    pieces = countPieces();
  }

  private boolean deleteWeakest() {
    while (!waiting.isEmpty() && left > problem.minSize()) {
      if (tryDelete(waiting.poll())) {
        return true;
      }
    }
    return false;
  }

  private boolean tryDelete(int node) {
    Interruption.check();
    if (deleted[node] || pieces[node] > 1) {
      return false;
    }
    long before = tree.work;
    boolean wasRoot = node == tree.root();
    if (!wasRoot || !tree.releaseRoot()) {
      if (wasRoot) {
        tree.plant(heaviest(node));
      }
      if (!tree.release(node)) {
        setAside(node, tree.work - before);
        return false;
      }
    }
    delete(node);
    freeAnchor(node);
    return true;
  }

  private void setAside(int node, long work) {
    pieces[node] = 2;
    wasted += work;
    if (wasted > 2L * physical.edgeCount() + physical.nodeCount()) {
      wasted = 0;
      pieces = countPieces();
    }
  }

  /** For each node that is left, the number of pieces that its deletion would leave. O(n + m). */
  private int[] countPieces() {
    boolean[] present = new boolean[deleted.length];
    for (int v = 0; v < present.length; v++) {
      present[v] = !deleted[v];
    }
    LowLinkSearch search = new LowLinkSearch(present.length, present.length);
    search.run(physical, 0, present, tree.root());
    int[] counts = new int[present.length];
    for (int at = 1; at < search.count(); at++) {
      // Every node but the root leaves the piece that holds the root.
      counts[search.node(at)]++;
      counts[search.node(search.parent(at))] += search.hangsByParent(at) ? 1 : 0;
    }
    return counts;
  }

  /** An articulation node loses a piece only when that piece's last node, a leaf, is deleted. */
  private void freeAnchor(int gone) {
    int anchor = -1;
    for (int i = physical.offsets()[gone]; i < physical.offsets()[gone + 1]; i++) {
      if (!deleted[physical.targets()[i]]) {
        if (anchor >= 0) {
          return;
        }
        anchor = physical.targets()[i];
      }
    }
    if (anchor >= 0 && --pieces[anchor] == 1 && !seed[anchor] && !waiting.contains(anchor)) {
      waiting.offer(anchor, degrees[anchor]);
    }
  }

  private void delete(int node) {
    int[] targets = conceptual.targets();
    double lost = 0;
    deleted[node] = true;
    for (int i = conceptual.offsets()[node], end = conceptual.offsets()[node + 1]; i < end; i++) {
      if (!deleted[targets[i]]) {
        lost += conceptual.weightAt(i);
        degrees[targets[i]] -= conceptual.weightAt(i);
        waiting.reduce(targets[i], conceptual.weightAt(i));
      }
    }
    deletions.add(node, lost);
    weight -= lost;
    left--;
  }

  private int heaviest(int except) {
    int heaviest = -1;
    for (int v = 0; v < degrees.length; v++) {
      if (!deleted[v] && v != except && (heaviest < 0 || degrees[v] >= degrees[heaviest])) {
        heaviest = v;
      }
    }
    return heaviest;
  }

  /** The nodes that could not go take their edges too, so that edg_max counts every edge. */
  private Solution finish() {
    for (int v : Nodes.where(deleted.length, v -> !deleted[v])) {
      delete(v);
    }
    int[] nodes = deletions.survivors(deletions.densest(problem.minSize(), problem.maxSize()));
    return Solution.of(nodes).boundedBy(deletions.heaviestStep());
  }
}
