package io.tripeel.mine.search;

import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.search.Selection.SelectedSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The best nodes for one side if connectivity is ignored: the seeds, and then the highest gains.
 * Gains are counted into narrow bands instead of being sorted, so the work is linear.
 */
final class FreeChoice {
  /** A band is an eighth of a doubling: the exponent and three bits of the fraction. */
  private static final int SHIFT = 49;

  /** Twelve doublings. Gains that far below the highest hardly matter, and share the last band. */
  private static final int BANDS = 96;

  private final Selection selection;
  private final int[] counts = new int[BANDS];
  private final double[] sums = new double[BANDS];
  private final LazyMinHeap heap = new LazyMinHeap();
  private final IntArrayList nodes = new IntArrayList();
  private long topBits;
  private int lastBand;
  private int bestSize;
  private double bestSum;

  FreeChoice(Selection selection) {
    this.selection = selection;
  }

  /**
   * Finds the best size for a side at its present gains. Returns false if it has no gain at all.
   */
  boolean survey(SelectedSide part) {
    SideConstraints side = part.side;
    double[] gain = selection.gain;
    double top = 0;
    for (int i = 0; i < part.touchedCount; i++) {
      top = gain[part.touched[i]] > top ? gain[part.touched[i]] : top;
    }
    topBits = Double.doubleToRawLongBits(top);
    Arrays.fill(counts, 0, lastBand + 1, 0);
    Arrays.fill(sums, 0, lastBand + 1, 0);
    lastBand = 0;
    for (int i = 0; i < part.touchedCount; i++) {
      int v = part.touched[i];
      if (eligible(side, v)) {
        int band = band(gain[v]);
        counts[band]++;
        sums[band] += gain[v];
        lastBand = Math.max(lastBand, band);
      }
    }
    selection.steps.spend(3L * part.touchedCount + lastBand + 20);
    chooseSize(side);
    return bestSum > 0;
  }

  private boolean eligible(SideConstraints side, int node) {
    return selection.gain[node] > 0
        && (!side.connected() || side.admits(side.component(node)))
        && !side.isSeed(node);
  }

  private int band(double gain) {
    return (int) Math.min(BANDS - 1, (topBits - Double.doubleToRawLongBits(gain)) >> SHIFT);
  }

  private void chooseSize(SideConstraints side) {
    int min = side.min();
    int size = side.seeds().length;
    double sum = 0;
    for (int seed : side.seeds()) {
      sum += selection.gain[seed];
    }
    bestSize = min;
    bestSum = sum;
    for (int band = 0; band <= lastBand && size < side.max(); band++) {
      if (counts[band] > 0) {
        double mean = sums[band] / counts[band];
        int taken = Math.min(counts[band], side.max() - size);
        if (size < min) {
          consider(min, sum + mean * Math.min(taken, min - size));
        }
        size += taken;
        sum += mean * taken;
        consider(Math.max(size, min), sum);
      }
    }
  }

  private void consider(int size, double sum) {
    if (sum > bestSum * Math.sqrt((double) size / bestSize)) {
      bestSize = size;
      bestSum = sum;
    }
  }

  /** After a survey: the gain that one more node would need at the best size. */
  double price() {
    return bestSum / (2 * bestSize);
  }

  /** After a survey: about the gain of the node in this place from the top, or 0 if none is. */
  double gainAtRank(long rank) {
    long seen = 0;
    for (int band = 0; band <= lastBand; band++) {
      seen += counts[band];
      if (seen >= rank && counts[band] > 0) {
        return sums[band] / counts[band];
      }
    }
    return 0;
  }

  /** After a survey of a free side: its best nodes. The list is reused. */
  IntArrayList nodes(SelectedSide part) {
    SideConstraints side = part.side;
    nodes.clear();
    nodes.addElements(0, side.seeds());
    int room = bestSize - nodes.size();
    int cut = 0;
    for (; cut <= lastBand && counts[cut] <= room; cut++) {
      room -= counts[cut];
    }
    heap.clear();
    for (int i = 0; i < part.touchedCount; i++) {
      int v = part.touched[i];
      int band = eligible(side, v) ? band(selection.gain[v]) : Integer.MAX_VALUE;
      if (band < cut) {
        nodes.add(v);
      } else if (band == cut) {
        heap.offer(v, selection.gain[v], room);
      }
    }
    while (!heap.isEmpty()) {
      nodes.add(heap.pop());
    }
    for (int v = side.first(); nodes.size() < bestSize; v++) {
      if (selection.gain[v] <= 0 && !side.isSeed(v)) {
        nodes.add(v);
      }
    }
    selection.steps.spend(2L * part.touchedCount + 8L * room);
    return nodes;
  }
}
