package io.tripeel.io.graphfile;

/** Takes the edges of a graph file, and knows what they are read for. */
public interface GraphSink {
  /** Says where the reader is, for the message about a fault. */
  void atLine(long line);

  /** Takes an edge, whose weight is empty if it has none. */
  void edge(String from, String to, String weight);

  /** Takes something that the user should hear of. */
  void remark(String text);

  /** Whether an edge's ends go to different sides, as the rows and columns of a matrix do. */
  boolean isBipartite();

  /** Whether an edge's attribute of this name holds its weight. */
  boolean isWeight(String attribute);
}
