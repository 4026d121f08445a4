package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The nodes near given ones, on one side. */
final class Neighbourhood {
  private final Instance instance;
  private final SideConstraints side;
  private final SearchRandom random;
  private final StampedSet taken;

  Neighbourhood(Instance instance, SideConstraints side, SearchRandom random) {
    this.instance = instance;
    this.side = side;
    this.random = random;
    taken = new StampedSet(instance.dense().nodeCount());
  }

  /**
   * The centre and its nearest nodes along the side's links, up to {@code size}. With one side a
   * node gives itself no gain, so the dense neighbours of the first are added.
   */
  int[] of(int[] centre, int size) {
    IntArrayList nodes = new IntArrayList();
    taken.clear();
    for (int node : centre) {
      take(node, nodes);
    }
    Graph links = side.links();
    for (int head = 0; side.connected() && head < nodes.size() && nodes.size() < size; head++) {
      int u = nodes.getInt(head) - side.first();
      int degree = links.degree(u);
      int offset = random.below(degree);
      for (int k = 0; k < degree && nodes.size() < size; k++) {
        take(side.first() + links.targets()[links.offsets()[u] + (offset + k) % degree], nodes);
      }
    }
    if (instance.oneSided()) {
      Graph dense = instance.dense();
      for (int i = dense.offsets()[centre[0]]; i < dense.offsets()[centre[0] + 1]; i++) {
        take(dense.targets()[i], nodes);
      }
    }
    return nodes.toIntArray();
  }

  /** The far end of a random one of a node's dense edges, of which it must have one. */
  int partner(int node) {
    Graph dense = instance.dense();
    return dense.targets()[dense.offsets()[node] + random.below(dense.degree(node))];
  }

  private void take(int node, IntArrayList nodes) {
    if (taken.add(node)) {
      nodes.add(node);
    }
  }
}
