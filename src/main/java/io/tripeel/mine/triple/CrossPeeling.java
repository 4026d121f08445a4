package io.tripeel.mine.triple;

import io.tripeel.graph.Graph;
import io.tripeel.mine.peel.Deletions;
import io.tripeel.mine.peel.Peeler;
import io.tripeel.mine.problem.Interruption;

/**
 * Deletes the nodes of a cross graph, weakest first: GND, GRD and FRD of Shah (2019), algorithms 2
 * to 4. A node's rank is its degree over the size of the other side. Between equally weak nodes the
 * larger side gives way. O(n + m) with small whole weights, O(m log n) otherwise.
 */
final class CrossPeeling {
  private static final int A = 0;
  private static final int B = 1;
  private static final int NEITHER = -1;

  private final Graph cross;
  private final int sizeA;
  private final int[] pinned;
  private final Peeler peeler;
  private final Deletions deletions;
  private final int[] left;

  /** Prepares one peeling, in which the pinned nodes go last. */
  CrossPeeling(Graph cross, int sizeA, int[] pinned) {
    this.cross = cross;
    this.sizeA = sizeA;
    this.pinned = pinned;
    peeler = Peeler.of(cross, sizeA, pinned);
    deletions = new Deletions(cross.nodeCount());
    left = new int[] {sizeA, cross.nodeCount() - sizeA};
  }

  /** Weighs degrees as if the result had {@code ratio} nodes of A to one of B. At 1 it is GND. */
  Deletions byDegree(double ratio) {
    for (int side = weaker(ratio, 1); side != NEITHER; side = weaker(ratio, 1)) {
      delete(peeler.take(side));
      deletions.mark();
    }
    return finish();
  }

  /** GRD. */
  Deletions byRank() {
    for (int side = weakerByRank(); side != NEITHER; side = weakerByRank()) {
      delete(peeler.take(side));
      deletions.mark();
    }
    return finish();
  }

  /** FRD. A round that would delete nothing deletes one node of least rank. */
  Deletions inRounds(double epsilon) {
    int[] round = new int[cross.nodeCount()];
    double weight = cross.totalWeight();
    for (int weakest = weakerByRank(); weakest != NEITHER; weakest = weakerByRank()) {
      // The mean rank is W / (|A| |B|), so a rank is low if the degree is low for its side.
      int count = 0;
      for (int side = A; side <= B; side++) {
        while (peeler.minDegree(side) * left[side] < (1 + epsilon) * weight) {
          round[count++] = peeler.take(side);
        }
      }
      if (count == 0) {
        round[count++] = peeler.take(weakest);
      }
      for (int i = 0; i < count; i++) {
        weight -= delete(round[i]);
      }
      deletions.mark();
    }
    return finish();
  }

  private int weakerByRank() {
    return weaker(Math.max(1, left[A]), Math.max(1, left[B]));
  }

  private int weaker(double factorA, double factorB) {
    double a = peeler.minDegree(A) * factorA;
    double b = peeler.minDegree(B) * factorB;
    if (a != b) {
      return a < b ? A : B;
    }
    return a == Double.POSITIVE_INFINITY ? NEITHER : left[A] >= left[B] ? A : B;
  }

  private double delete(int node) {
    Interruption.check(--left[node < sizeA ? A : B]);
    double lost = peeler.delete(node);
    deletions.add(node, lost);
    return lost;
  }

  private Deletions finish() {
    for (int node : pinned) {
      delete(node);
    }
    return deletions;
  }
}
