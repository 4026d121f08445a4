package io.tripeel.mine.search;

import io.tripeel.graph.Graph;
import io.tripeel.mine.bound.Instance;
import io.tripeel.mine.bound.Side;
import io.tripeel.mine.bound.Steps;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * An endless series of places to start from, each a set of nodes of one side. Sources of different
 * kinds take turns, since stars, dense cores, neighbourhoods and rings each elude the others'
 * starts.
 */
final class Anchors {
  private static final int[] NOTHING = {};
  private static final int RANKED = 512;

  private final Instance instance;
  private final Dice dice;
  private final Steps steps;
  private final long budget;
  private final List<Supplier<int[]>> sources = new ArrayList<>();
  private final Marks marks;

  /** How many descents have ended in a result with this node. */
  private final byte[] visits;

  private int turn;
  private double best;

  Anchors(Instance instance, Dice dice, Steps steps, long budget) {
    this.instance = instance;
    this.dice = dice;
    this.steps = steps;
    this.budget = budget;
    marks = new Marks(instance.dense().nodeCount());
    visits = new byte[instance.dense().nodeCount()];
    List<SideSources> sides = new ArrayList<>();
    sides.add(new SideSources(instance.a()));
    if (!instance.oneSided()) {
      sides.add(new SideSources(instance.b()));
    }
    sides.forEach(side -> sources.add(side::seeds));
    sides.forEach(side -> sources.add(side::star));
    sides.forEach(side -> sources.add(side::core));
    sides.forEach(side -> sources.add(side::ring));
    sides.forEach(side -> sources.add(side::patch));
  }

  /** The next anchor, or no nodes if this turn's source has none. */
  int[] next() {
    steps.spend(10);
    return sources.get(turn++ % sources.size()).get();
  }

  /** Steers later anchors away from a result's nodes. */
  void visited(Candidate result) {
    best = Math.max(best, result.density());
    for (int node : result.nodes()) {
      visits[node] = (byte) Math.min(Byte.MAX_VALUE, visits[node] + 1);
    }
  }

  private final class SideSources {
    private final Side side;
    private final int[] stars;
    private int[] agreeing = NOTHING;
    private int nextStar;
    private int nextRing = -1;
    private int cores;
    private int seedTurns;

    SideSources(Side side) {
      this.side = side;
      stars = Rankings.byStar(instance, side, RANKED, steps);
    }

    int[] seeds() {
      return side.seeds().length == 0 || seedTurns++ % 2 == 1
          ? NOTHING
          : seedTurns == 1 ? around(side.seeds()) : ball(side.seeds(), size());
    }

    /** One heavy node: each in turn, but for those explored that cannot win as a star. */
    int[] star() {
      while (nextStar < stars.length) {
        int v = stars[nextStar++];
        boolean mayWin = Rankings.star(instance.dense(), v) > best;
        boolean alone = side.size(side.component(v)) == 1;
        if (mayWin || (visits[v] == 0 && !alone)) {
          return around(new int[] {v});
        }
      }
      return NOTHING;
    }

    /** The heaviest nodes together: many at first, and fewer each time. */
    int[] core() {
      int count = stars.length >> Math.min(30, 2 * cores++);
      return count < 2 ? NOTHING : Arrays.copyOf(stars, count);
    }

    int[] ring() {
      if (nextRing < 0 && side.connected()) {
        agreeing = Rankings.byAgreement(instance, side, RANKED, steps, budget / 8);
      }
      nextRing = Math.max(0, nextRing);
      while (nextRing < agreeing.length) {
        int v = agreeing[nextRing++];
        if (visits[v] == 0) {
          return around(new int[] {v});
        }
      }
      return NOTHING;
    }

    /** A neighbourhood of any size around a random node, with odds in favour of heavy ones. */
    int[] patch() {
      if (stars.length == 0) {
        return NOTHING;
      }
      int v = pick();
      int other = pick();
      return ball(new int[] {visits[other] < visits[v] ? other : v}, size());
    }

    private int pick() {
      double fraction = dice.fraction();
      int v = stars[(int) (fraction * fraction * stars.length)];
      Graph dense = instance.dense();
      for (int hop = 2 * dice.below(2); hop > 0; hop--) {
        v = dense.targets()[dense.offsets()[v] + dice.below(dense.degree(v))];
      }
      return v;
    }

    private int size() {
      return 1 + dice.below(Math.min(side.max(), 2 << dice.below(7)));
    }

    /** The nodes nearest to {@code centre} along the side's links. */
    private int[] ball(int[] centre, int size) {
      IntArrayList nodes = listed(centre);
      Graph links = side.links();
      for (int head = 0; side.connected() && head < nodes.size() && nodes.size() < size; head++) {
        int u = nodes.getInt(head) - side.first();
        int degree = links.degree(u);
        int offset = dice.below(degree);
        for (int k = 0; k < degree && nodes.size() < size; k++) {
          int v = links.targets()[links.offsets()[u] + (offset + k) % degree] + side.first();
          if (marks.add(v)) {
            nodes.add(v);
          }
        }
      }
      return around(nodes.toIntArray());
    }

    /** On one side a node gives itself no gain, so it is anchored with its dense neighbours. */
    private int[] around(int[] centre) {
      if (!instance.oneSided()) {
        return centre;
      }
      IntArrayList nodes = listed(centre);
      Graph dense = instance.dense();
      for (int i = dense.offsets()[centre[0]]; i < dense.offsets()[centre[0] + 1]; i++) {
        if (marks.add(dense.targets()[i])) {
          nodes.add(dense.targets()[i]);
        }
      }
      return nodes.toIntArray();
    }

    private IntArrayList listed(int[] nodes) {
      marks.clear();
      for (int node : nodes) {
        marks.add(node);
      }
      return new IntArrayList(nodes);
    }
  }
}
