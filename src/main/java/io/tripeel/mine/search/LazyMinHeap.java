package io.tripeel.mine.search;

import java.util.Arrays;

/** A binary heap of nodes, lowest key first. A node may be in it several times. */
final class LazyMinHeap {
  private double[] keys = new double[32];
  private int[] nodes = new int[32];
  private int size;

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int size() {
    return size;
  }

  double lowestKey() {
    return keys[0];
  }

  void push(int node, double key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    int at = size++;
    while (at > 0 && keys[(at - 1) >> 1] > key) {
      keys[at] = keys[(at - 1) >> 1];
      nodes[at] = nodes[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    keys[at] = key;
    nodes[at] = node;
  }

  /** Keeps the {@code most} highest keys of all that are offered. */
  void offer(int node, double key, int most) {
    if (size < most) {
      push(node, key);
    } else if (size > 0 && key > keys[0]) {
      pop();
      push(node, key);
    }
  }

  int pop() {
    int lowest = nodes[0];
    double key = keys[--size];
    int node = nodes[size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      keys[at] = keys[child];
      nodes[at] = nodes[child];
      at = child;
    }
    keys[at] = key;
    nodes[at] = node;
    return lowest;
  }

  /** Empties the heap into an array, highest key first. */
  int[] drain() {
    int[] ranking = new int[size];
    for (int i = ranking.length - 1; i >= 0; i--) {
      ranking[i] = pop();
    }
    return ranking;
  }
}
