package io.tripeel.alert.scan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Sets of one side's nodes, as ascending arrays. */
final class NodeSets {
  private NodeSets() {}

  static double sum(double[] values, int[] nodes) {
    double sum = 0;
    for (int node : nodes) {
      sum += values[node];
    }
    return sum;
  }

  /** The nodes with the greatest values, of those that reach a least one. */
  static int[] greatest(double[] values, double least, int most) {
    IntArrayList nodes = new IntArrayList();
    for (int node = 0; node < values.length; node++) {
      if (values[node] >= least) {
        nodes.add(node);
      }
    }
    int[] ranked = nodes.toIntArray();
    if (ranked.length > most) {
      IntArrays.stableSort(ranked, (x, y) -> Double.compare(values[y], values[x]));
      ranked = Arrays.copyOf(ranked, most);
      Arrays.sort(ranked);
    }
    return ranked;
  }

  static boolean[] marks(int[] nodes, int size) {
    boolean[] marks = new boolean[size];
    for (int node : nodes) {
      marks[node] = true;
    }
    return marks;
  }
}
