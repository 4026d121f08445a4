package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;

/**
 * Names the nodes of a format that numbers them. Labels are what two files of one network share, so
 * they are the ids if every node has one of its own.
 */
final class NodeLabels {
  private final GraphSink sink;
  private final Map<String, String> labels = new HashMap<>();
  private boolean decided;
  private boolean used;

  NodeLabels(GraphSink sink) {
    this.sink = sink;
  }

  /** Declares a node, whose label is empty if it has none. */
  void declare(String id, String label) {
    labels.put(id, label);
  }

  void edge(String from, String to, String weight) {
    if (!decided) {
      decided = true;
      used = areTelling();
      if (used) {
        sink.remark("nodes are named by their labels");
      }
    }
    sink.edge(name(from), name(to), weight);
  }

  /** Pajek labels node 7 as v7 unless it is told better. */
  private boolean areTelling() {
    return !labels.containsValue("")
        && new HashSet<>(labels.values()).size() == labels.size()
        && !labels.entrySet().stream().allMatch(n -> n.getValue().equals("v" + n.getKey()));
  }

  private String name(String id) {
    String label = used ? labels.get(id) : id;
    if (label == null) {
      throw new BadInputException(
          "the node " + MalformedRecordException.quote(id) + " is not declared above its edge");
    }
    return label;
  }
}
