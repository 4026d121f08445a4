package io.tripeel.mine.peel;

/** A 4-ary min-heap of nodes whose keys can fall. Among equal keys the lowest node comes first. */
public final class IndexedMinHeap {
  private final int[] nodes;
  private final double[] keys;

  /** One more than the node's index in the heap, or 0 if it is absent. */
  private final int[] places;

  private int size;

  /** A heap for the nodes below {@code nodeCount}. */
  public IndexedMinHeap(int nodeCount) {
    nodes = new int[nodeCount];
    keys = new double[nodeCount];
    places = new int[nodeCount];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int node) {
    return places[node] != 0;
  }

  /** The lowest key, or infinity if the heap is empty. */
  public double minKey() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  /** Adds a node, or lowers its key, which must not rise. */
  public void offer(int node, double key) {
    siftUp(places[node] == 0 ? size++ : places[node] - 1, node, key);
  }

  /** Lowers a node's key by {@code amount} if the node is present. */
  public void reduce(int node, double amount) {
    int at = places[node] - 1;
    if (at >= 0) {
      siftUp(at, node, keys[at] - amount);
    }
  }

  public int peek() {
    return nodes[0];
  }

  public int poll() {
    int first = nodes[0];
    places[first] = 0;
    if (--size > 0) {
      siftDown(nodes[size], keys[size]);
    }
    return first;
  }

  public void clear() {
    while (size > 0) {
      places[nodes[--size]] = 0;
    }
  }

  private void siftUp(int from, int node, double key) {
    int at = from;
    while (at > 0) {
      int parent = (at - 1) >>> 2;
      if (precedes(parent, node, key)) {
        break;
      }
      put(at, nodes[parent], keys[parent]);
      at = parent;
    }
    put(at, node, key);
  }

  private void siftDown(int node, double key) {
    int at = 0;
    while (4L * at + 1 < size) {
      int least = 4 * at + 1;
      for (int child = least + 1, end = Math.min(least + 4, size); child < end; child++) {
        if (precedes(child, nodes[least], keys[least])) {
          least = child;
        }
      }
      if (!precedes(least, node, key)) {
        break;
      }
      put(at, nodes[least], keys[least]);
      at = least;
    }
    put(at, node, key);
  }

  private boolean precedes(int at, int node, double key) {
    return keys[at] < key || (keys[at] == key && nodes[at] < node);
  }

  private void put(int at, int node, double key) {
    nodes[at] = node;
    keys[at] = key;
    places[node] = at + 1;
  }
}
