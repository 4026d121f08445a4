package io.tripeel.mine.problem;

import java.util.Arrays;

/** A result that meets all constraints, as nodes of the dense graph in any order. */
@SuppressWarnings("ArrayRecordComponent")
public record Candidate(int[] nodes, double density) {
  public static final Candidate NONE = new Candidate(Nodes.NONE, 0);

  /** Running sums drift by less than this factor, so a smaller gain is no gain. */
  private static final double ROUNDING = 1 + 1e-12;

  /** Ascending nodes that are connected where they must be; NONE if they miss a limit or a seed. */
  public static Candidate of(Instance instance, int[] nodes) {
    int[] a = on(instance.a(), nodes);
    int[] b = on(instance.b(), nodes);
    if (!fits(instance.a(), a) || !fits(instance.b(), b)) {
      return NONE;
    }
    double weight = instance.dense().weightAmong(nodes);
    return new Candidate(nodes, Instance.density(weight, a.length, b.length));
  }

  /** Any ascending nodes; NONE if they break a constraint. */
  public static Candidate ifConnected(Instance instance, int[] nodes) {
    Candidate candidate = of(instance, nodes);
    return candidate.density > 0
            && instance.a().joins(on(instance.a(), nodes))
            && instance.b().joins(on(instance.b(), nodes))
        ? candidate
        : NONE;
  }

  public static Candidate of(Instance instance, Solution solution) {
    return of(instance, nodes(instance, solution));
  }

  /** A solution's nodes in the numbering of the dense graph, ascending. */
  private static int[] nodes(Instance instance, Solution solution) {
    int[] nodes = Arrays.copyOf(solution.a(), solution.a().length + solution.b().length);
    for (int i = 0; i < solution.b().length; i++) {
      nodes[solution.a().length + i] = instance.b().first() + solution.b()[i];
    }
    return nodes;
  }

  /** Those of some ascending nodes that lie on a side. */
  public static int[] on(SideConstraints side, int[] nodes) {
    int from = Nodes.countBelow(nodes, side.first());
    return Arrays.copyOfRange(nodes, from, Nodes.countBelow(nodes, side.first() + side.count()));
  }

  /** Whether ascending nodes of a side hold its seeds and meet its limits. */
  public static boolean fits(SideConstraints side, int[] nodes) {
    for (int seed : side.seeds()) {
      if (Arrays.binarySearch(nodes, seed) < 0) {
        return false;
      }
    }
    return side.allowsSize(nodes.length);
  }

  /** Whether a density is higher than this one's by more than rounding. */
  public boolean isBelow(double other) {
    return other > toBeat();
  }

  /** The highest density that is no gain on this one. */
  public double toBeat() {
    return density * ROUNDING;
  }

  public Candidate orBetter(Candidate other) {
    return isBelow(other.density) ? other : this;
  }
}
