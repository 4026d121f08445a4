package io.tripeel.gelly;

import io.tripeel.mine.Query;
import io.tripeel.mine.problem.Instance;
import java.util.Comparator;

/**
 * A component of each side, named by its lowest node, and the cross weight between them. On a free
 * side it is instead a number of neighbours. Public, with public fields, for Flink's serializer.
 */
public final class ComponentPair {
  /** Stands for the component on a free side. */
  static final long FREE = -1;

  /** Best first, with ties in the order in which the local FRD meets them. */
  private static final Comparator<ComponentPair> ORDER =
      Comparator.comparingDouble(ComponentPair::density)
          .reversed()
          .thenComparingLong(pair -> pair.componentA == FREE ? pair.componentB : pair.componentA)
          .thenComparingLong(pair -> pair.a)
          .thenComparingLong(pair -> pair.b);

  public long componentA;
  public long componentB;
  public long sizeA;
  public long sizeB;
  public double weight;

  // The ends of the lowest edge between the two.
  public long a;
  public long b;

  static boolean fits(long size, Query limits) {
    return limits.minSize() <= size && (!limits.hasMaxSize() || size <= limits.maxSize());
  }

  static ComponentPair better(ComponentPair x, ComponentPair y) {
    return ORDER.compare(x, y) <= 0 ? x : y;
  }

  /** Takes in the edges of another with the same components. */
  ComponentPair plus(ComponentPair other) {
    weight += other.weight;
    if (other.a < a || (other.a == a && other.b < b)) {
      a = other.a;
      b = other.b;
    }
    return this;
  }

  /** Takes in further neighbours on the free side. */
  ComponentPair plusNeighbours(ComponentPair other) {
    sizeA += componentA == FREE ? other.sizeA : 0;
    sizeB += componentB == FREE ? other.sizeB : 0;
    return plus(other);
  }

  /** Makes one side's end a free node. */
  ComponentPair withFreeSide(boolean sideA) {
    if (sideA) {
      componentA = FREE;
      sizeA = 1;
    } else {
      componentB = FREE;
      sizeB = 1;
    }
    return this;
  }

  double density() {
    return Instance.density(weight, sizeA, sizeB);
  }
}
