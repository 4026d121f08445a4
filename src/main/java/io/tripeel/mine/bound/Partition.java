package io.tripeel.mine.bound;

import io.tripeel.graph.Components;
import io.tripeel.graph.Graph;
import java.util.Arrays;

/** The nodes of one side, grouped by component. A free side is one component. */
public final class Partition {
  private final int[] labels;

  /** Component c holds {@code nodes[starts[c]]} up to {@code nodes[starts[c + 1] - 1]}. */
  private final int[] starts;

  private final int[] nodes;

  private Partition(int[] labels, int count) {
    this.labels = labels;
    starts = new int[count + 1];
    for (int label : labels) {
      starts[label + 1]++;
    }
    for (int c = 0; c < count; c++) {
      starts[c + 1] += starts[c];
    }
    nodes = new int[labels.length];
    int[] next = Arrays.copyOf(starts, count);
    for (int v = 0; v < labels.length; v++) {
      nodes[next[labels[v]]++] = v;
    }
  }

  public static Partition of(Graph links) {
    Components components = links.components();
    int[] labels = new int[links.nodeCount()];
    for (int v = 0; v < labels.length; v++) {
      labels[v] = components.label(v);
    }
    return new Partition(labels, components.count());
  }

  public static Partition whole(int nodeCount) {
    return new Partition(new int[nodeCount], 1);
  }

  public int count() {
    return starts.length - 1;
  }

  public int[] labels() {
    return labels;
  }

  public int size(int component) {
    return starts[component + 1] - starts[component];
  }

  public int node(int component, int index) {
    return nodes[starts[component] + index];
  }
}
