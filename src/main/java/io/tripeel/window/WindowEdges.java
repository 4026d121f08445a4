package io.tripeel.window;

import io.tripeel.feed.EdgeKind;

/** The edges of one window, which can be gone through again and again without being held. */
public interface WindowEdges {
  /** Takes one edge after another, in any order. */
  interface EdgeConsumer {
    void edge(EdgeKind kind, String from, String to, double weight);
  }

  void forEach(EdgeConsumer consumer) throws Exception;
}
