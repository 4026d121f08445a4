package io.tripeel.mine.problem;

import io.tripeel.graph.Graph;
import java.util.Set;

/**
 * All six patterns as one problem: choose nodes on sides {@code a} and {@code b} so that the edges
 * of {@code dense} among them weigh most, divided by the geometric mean of the two sizes. A dual or
 * single network has one side, which is both {@code a} and {@code b}.
 *
 * @param omitted empty, except in an ablation
 */
public record Instance(Graph dense, SideConstraints a, SideConstraints b, Set<Technique> omitted) {
  /** The density of sides of these sizes with this weight between them. */
  public static double density(double weight, long sizeA, long sizeB) {
    return weight / Math.sqrt((double) sizeA * sizeB);
  }

  /** The root of the sum of a node's squared weights, which no star at the node can exceed. */
  public static double star(Graph dense, int node) {
    if (!dense.weighted()) {
      return Math.sqrt(dense.degree(node));
    }
    double squares = 0;
    for (int i = dense.offsets()[node]; i < dense.offsets()[node + 1]; i++) {
      squares += dense.weightAt(i) * dense.weightAt(i);
    }
    return Math.sqrt(squares);
  }

  public static Instance of(TripleProblem p) {
    int min = p.minSize();
    int max = p.maxSize();
    return new Instance(
        p.cross(),
        new SideConstraints(p.a(), p.connectA(), 0, min, max, p.seedsA()),
        new SideConstraints(p.b(), p.connectB(), p.sizeA(), min, max, p.seedsB()),
        Set.of());
  }

  public static Instance of(DualProblem p) {
    SideConstraints side =
        new SideConstraints(p.physical(), p.connect(), 0, p.minSize(), p.maxSize(), p.seeds());
    return new Instance(p.conceptual(), side, side, Set.of());
  }

  public Instance without(Set<Technique> techniques) {
    return new Instance(dense, a, b, techniques);
  }

  public boolean uses(Technique technique) {
    return !omitted.contains(technique);
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean oneSided() {
    return a == b;
  }

  public SideConstraints opposite(SideConstraints side) {
    return side.equals(a) ? b : a;
  }

  /** Whether each side has a component that the size limits and the seeds allow. */
  public boolean hasRoom() {
    return a.hasRoom() && b.hasRoom();
  }
}
