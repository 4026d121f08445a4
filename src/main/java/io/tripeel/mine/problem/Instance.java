package io.tripeel.mine.problem;

import io.tripeel.graph.Graph;

/**
 * All six patterns as one problem: choose nodes on sides {@code a} and {@code b} so that the edges
 * of {@code dense} among them weigh most, divided by the geometric mean of the two sizes. A dual or
 * single network has one side, which is both {@code a} and {@code b}.
 */
public record Instance(Graph dense, SideConstraints a, SideConstraints b) {
  /** The density of sides of these sizes with this weight between them. */
  public static double density(double weight, long sizeA, long sizeB) {
    return weight / Math.sqrt((double) sizeA * sizeB);
  }

  public static Instance of(TripleProblem p) {
    int min = p.minSize();
    int max = p.maxSize();
    return new Instance(
        p.cross(),
        new SideConstraints(p.a(), p.connectA(), 0, min, max, p.seedsA()),
        new SideConstraints(p.b(), p.connectB(), p.sizeA(), min, max, p.seedsB()));
  }

  public static Instance of(DualProblem p) {
    SideConstraints side =
        new SideConstraints(p.physical(), p.connect(), 0, p.minSize(), p.maxSize(), p.seeds());
    return new Instance(p.conceptual(), side, side);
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
