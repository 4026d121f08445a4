package io.tripeel.mine.bound;

import io.tripeel.graph.Graph;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Interruption;
import io.tripeel.mine.problem.SideConstraints;
import java.util.ArrayList;
import java.util.List;

/**
 * Bounds every block in two passes over the dense edges.
 *
 * <p>A block is a matrix M with a row for each node of A, and a density is x'My for unit vectors x
 * and y, so it is at most the top singular value. That is at most the Frobenius norm, and at most
 * the root of the largest row sum of MM'. Sizes add three bounds: the total weight over the least
 * sizes, and the heaviest edge or the heaviest row repeated as often as the greatest sizes allow.
 * One side is the same with a symmetric matrix, which counts each edge twice.
 */
final class BlockScan {
  // The figures of a block, at FIGURES * (its component of B) in one array, for locality.
  private static final int EDGES = 0;
  private static final int TOTAL = 1;
  private static final int SQUARES = 2;
  private static final int HEAVIEST = 3;
  private static final int COLUMN_MAX = 4;
  private static final int GRAM_MAX = 5;
  private static final int GRAM = 6;
  private static final int ROW = 7;
  private static final int FIGURES = 8;

  private final Instance instance;
  private final Graph dense;
  private final SideConstraints a;
  private final SideConstraints b;

  private final double[] figures;

  /** Column sums within the current component of A, valid where columnOwner is that plus 1. */
  private final double[] column;

  private final int[] columnOwner;
  private final int[] met;
  private int metCount;

  private final List<Block> blocks = new ArrayList<>();
  private double highest;

  /** Keeps the blocks whose bound exceeds {@code floor}. */
  BlockScan(Instance instance, double floor) {
    this.instance = instance;
    dense = instance.dense();
    a = instance.a();
    b = instance.b();

    figures = new double[FIGURES * b.componentCount()];
    column = new double[b.count()];
    columnOwner = new int[b.count()];
    met = new int[b.componentCount()];
    for (int c = 0; c < a.componentCount(); c++) {
      if (a.admits(c)) {
        for (int k = 0; k < a.size(c); k++) {
          addToColumns(a.node(c, k), c + 1);
        }
        for (int k = 0; k < a.size(c); k++) {
          Interruption.check(a.node(c, k));
          addRow(a.node(c, k));
        }
        collect(c, floor);
      }
    }
  }

  List<Block> blocks() {
    return blocks;
  }

  /** The highest bound of any block. */
  double highest() {
    return highest;
  }

  private void addToColumns(int row, int owner) {
    int[] targets = dense.targets();
    int first = b.first();
    for (int i = dense.offsets()[row], end = dense.offsets()[row + 1]; i < end; i++) {
      int v = targets[i] - first;
      column[v] = (columnOwner[v] == owner ? column[v] : 0) + dense.weightAt(i);
      columnOwner[v] = owner;
    }
  }

  /** Adds a row to its blocks, taking each run of edges into one component together. */
  private void addRow(int row) {
    int[] targets = dense.targets();
    int[] labels = b.labels();
    int first = b.first();
    for (int i = dense.offsets()[row], end = dense.offsets()[row + 1]; i < end; ) {
      int component = labels[targets[i] - first];
      int at = FIGURES * component;
      int start = i;
      double total = 0;
      double squares = 0;
      double gram = figures[at + ROW] == row + 1 ? figures[at + GRAM] : 0;
      double heaviest = figures[at + HEAVIEST];
      double columnMax = figures[at + COLUMN_MAX];
      do {
        double weight = dense.weightAt(i);
        double sum = column[targets[i] - first];
        total += weight;
        squares += weight * weight;
        gram += weight * sum;
        heaviest = weight > heaviest ? weight : heaviest;
        columnMax = sum > columnMax ? sum : columnMax;
      } while (++i < end && labels[targets[i] - first] == component);
      if (figures[at + EDGES] == 0) {
        met[metCount++] = component;
      }
      figures[at + EDGES] += i - start;
      figures[at + TOTAL] += total;
      figures[at + SQUARES] += squares;
      figures[at + HEAVIEST] = heaviest;
      figures[at + COLUMN_MAX] = columnMax;
      figures[at + GRAM] = gram;
      figures[at + ROW] = row + 1;
      if (gram > figures[at + GRAM_MAX]) {
        figures[at + GRAM_MAX] = gram;
      }
    }
  }

  private void collect(int componentA, double floor) {
    for (int k = 0; k < metCount; k++) {
      int componentB = met[k];
      int at = FIGURES * componentB;
      if (b.admits(componentB) && (!instance.oneSided() || componentA == componentB)) {
        int edges = (int) figures[at + EDGES];
        double bound = Rounding.up(bound(at, a.cap(componentA), b.cap(componentB)), edges);
        highest = Math.max(highest, bound);
        if (bound > floor) {
          blocks.add(new Block(componentA, componentB, edges, bound));
        }
      }
      for (int figure = 0; figure < FIGURES; figure++) {
        figures[at + figure] = 0;
      }
    }
    metCount = 0;
  }

  private double bound(int at, double capA, double capB) {
    double squares = Math.min(figures[at + SQUARES], figures[at + GRAM_MAX]);
    double heaviest = figures[at + HEAVIEST];
    double columnMax = figures[at + COLUMN_MAX];
    double total = figures[at + TOTAL];
    squares = Math.min(squares, total * total / ((double) a.min() * b.min()));
    if (instance.oneSided()) {
      double degree = Math.min(columnMax, heaviest * (capA - 1));
      return Math.sqrt(Math.min(squares, degree * degree)) / 2;
    }
    squares = Math.min(squares, heaviest * heaviest * capA * capB);
    squares = Math.min(squares, columnMax * columnMax * capB / a.min());
    return Math.sqrt(squares);
  }
}
