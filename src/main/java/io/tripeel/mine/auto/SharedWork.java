package io.tripeel.mine.auto;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.triple.TripleMethods;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The work that all patterns on the same dense edges have in common. Each part is done when it is
 * first asked for, and does not depend on which pattern asks.
 */
final class SharedWork {
  private final Graph dense;
  private final TripleMethods grd = TripleMethods.grd();
  private final TripleMethods frd;
  private final Map<Long, Relaxation> relaxations = new HashMap<>();

  SharedWork(Graph dense, double epsilon) {
    this.dense = dense;
    frd = TripleMethods.frd(epsilon);
  }

  boolean isFor(Graph edges) {
    return dense.equals(edges);
  }

  /** The results of GRD + BFS and FRD + BFS. */
  List<Solution> published(TripleProblem p) {
    boolean large = dense.edgeCount() >= Solver.LARGE;
    return ParallelPair.both(large, () -> grd.solve(p), () -> frd.solve(p));
  }

  Relaxation relaxation(Instance instance, long steps) {
    return relaxations.computeIfAbsent(steps, key -> Relaxation.ofWhole(instance, key));
  }
}
