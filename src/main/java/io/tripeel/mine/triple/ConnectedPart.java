package io.tripeel.mine.triple;

import io.tripeel.graph.Components;
import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.Nodes;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import java.util.Arrays;

/**
 * The second stage of Shah (2019): splits a dense pair of node sets into their components, and
 * picks the densest part that meets the query. O(n + m).
 */
final class ConnectedPart {
  private ConnectedPart() {}

  /** The best part of {@code dense}, which holds the seeds and what joins them. */
  static Solution of(TripleProblem problem, Solution dense) {
    Interruption.check();
    if (dense.a().length == 0 || dense.b().length == 0) {
      return Solution.NONE;
    } else if (problem.connectA() && problem.connectB()) {
      return bestPair(problem, dense);
    } else if (problem.connectA() || problem.connectB()) {
      return bestWithNeighbours(problem, dense);
    }
    return problem.fits(dense.a().length) && problem.fits(dense.b().length) ? dense : Solution.NONE;
  }

  private static boolean eligible(TripleProblem problem, Components parts, int part, int[] seeds) {
    return problem.fits(parts.size(part)) && (seeds.length == 0 || parts.label(seeds[0]) == part);
  }

  private static Solution bestPair(TripleProblem problem, Solution dense) {
    Components partsA = Components.among(problem.a(), dense.a());
    Components partsB = Components.among(problem.b(), dense.b());
    int[] partOf = new int[problem.cross().nodeCount()];
    Arrays.fill(partOf, -1);
    for (int v : dense.b()) {
      if (eligible(problem, partsB, partsB.label(v), problem.seedsB())) {
        partOf[problem.sizeA() + v] = partsB.label(v);
      }
    }
    PartTotals totals = new PartTotals(problem.cross(), partOf, partsB.count());
    int[][] groups = partsA.groups();
    double best = 0;
    int bestA = -1;
    int bestB = -1;
    for (int a = 0; a < groups.length; a++) {
      if (eligible(problem, partsA, a, problem.seedsA())) {
        totals.count(groups[a], 0);
        for (int i = 0; i < totals.size; i++) {
          int b = totals.met[i];
          double density = Instance.density(totals.weights[b], partsA.size(a), partsB.size(b));
          if (density > best) {
            best = density;
            bestA = a;
            bestB = b;
          }
        }
      }
    }
    return bestA < 0 ? Solution.NONE : Solution.of(groups[bestA], partsB.members(bestB));
  }

  /** Pairs each component of the connected side with its cross neighbours on the free side. */
  private static Solution bestWithNeighbours(TripleProblem problem, Solution dense) {
    boolean onA = problem.connectA();
    Components parts =
        Components.among(onA ? problem.a() : problem.b(), onA ? dense.a() : dense.b());
    int[] seeds = onA ? problem.seedsA() : problem.seedsB();
    int[] freeSeeds = onA ? problem.seedsB() : problem.seedsA();
    int shift = onA ? 0 : problem.sizeA();
    int[] nodeOf = new int[problem.cross().nodeCount()];
    Arrays.fill(nodeOf, -1);
    for (int v : onA ? dense.b() : dense.a()) {
      nodeOf[problem.sizeA() - shift + v] = v;
    }
    PartTotals totals =
        new PartTotals(problem.cross(), nodeOf, onA ? problem.sizeB() : problem.sizeA());
    int[][] groups = parts.groups();
    double best = 0;
    int[] bestGroup = Nodes.NONE;
    int[] bestFree = Nodes.NONE;
    for (int part = 0; part < groups.length; part++) {
      if (eligible(problem, parts, part, seeds)) {
        totals.count(groups[part], shift);
        int free = totals.size;
        for (int seed : freeSeeds) {
          free += totals.weights[seed] == 0 ? 1 : 0;
        }
        double density = Instance.density(totals.total(), parts.size(part), free);
        if (problem.fits(free) && density > best) {
          best = density;
          bestGroup = groups[part];
          bestFree = Arrays.copyOf(totals.met, totals.size);
        }
      }
    }
    if (best == 0) {
      return Solution.NONE;
    }
    int[] free = Nodes.union(bestFree, freeSeeds);
    return onA ? Solution.of(bestGroup, free) : Solution.of(free, bestGroup);
  }

  /** The cross weight from one group of nodes into each bin of the other side. */
  private static final class PartTotals {
    private final Graph cross;
    private final int[] binOf;
    final double[] weights;
    final int[] met;
    int size;

    PartTotals(Graph cross, int[] binOf, int bins) {
      this.cross = cross;
      this.binOf = binOf;
      weights = new double[bins];
      met = new int[bins];
    }

    void count(int[] group, int shift) {
      while (size > 0) {
        weights[met[--size]] = 0;
      }
      int[] offsets = cross.offsets();
      int[] targets = cross.targets();
      for (int v : group) {
        for (int i = offsets[v + shift], end = offsets[v + shift + 1]; i < end; i++) {
          int bin = binOf[targets[i]];
          if (bin >= 0) {
            if (weights[bin] == 0) {
              met[size++] = bin;
            }
            weights[bin] += cross.weightAt(i);
          }
        }
      }
    }

    double total() {
      double total = 0;
      for (int i = 0; i < size; i++) {
        total += weights[met[i]];
      }
      return total;
    }
  }
}
