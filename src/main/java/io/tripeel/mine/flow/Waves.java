package io.tripeel.mine.flow;

/**
 * A queue of distinct nodes that is served in waves: what is added during one wave makes up the
 * next. A large wave is served in ascending order, so that the graph's rows are read in the order
 * in which they lie in memory.
 */
final class Waves {
  static final int END = -1;

  /** A bit for each node; all clear between calls. */
  private final long[] marks;

  private int[] present;
  private int[] coming;
  private int served;
  private int presentSize;
  private int comingSize;

  Waves(int nodes) {
    marks = new long[nodes / Long.SIZE + 1];
    present = new int[nodes];
    coming = new int[nodes];
  }

  void clear() {
    served = 0;
    presentSize = 0;
    comingSize = 0;
  }

  boolean isEmpty() {
    return served == presentSize && comingSize == 0;
  }

  void add(int node) {
    coming[comingSize++] = node;
  }

  /** The next node, or {@link #END}. */
  int next() {
    if (served == presentSize) {
      turn();
    }
    return served < presentSize ? present[served++] : END;
  }

  private void turn() {
    int[] spent = present;
    present = coming;
    coming = spent;
    served = 0;
    presentSize = comingSize;
    comingSize = 0;
    // From this size on, going over the marks costs less than going over the wave.
    if (presentSize > marks.length) {
      sort();
    }
  }

  private void sort() {
    for (int i = 0; i < presentSize; i++) {
      marks[present[i] >>> 6] |= 1L << present[i];
    }
    for (int word = 0, i = 0; word < marks.length; word++) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        present[i++] = word << 6 | Long.numberOfTrailingZeros(bits);
      }
      marks[word] = 0;
    }
  }
}
