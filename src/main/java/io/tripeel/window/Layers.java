package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import java.util.List;

/**
 * The kinds of edge that make one network of a window.
 *
 * @param dense the edges that a group is dense in
 * @param links the edges that connect it: those of side A and then of side B, or of its one side
 */
public record Layers(EdgeKind dense, List<EdgeKind> links) {
  static final Layers TRIPLE =
      new Layers(EdgeKind.CROSS, List.of(EdgeKind.SIDE_A, EdgeKind.SIDE_B));
  static final Layers DUAL = new Layers(EdgeKind.CONCEPTUAL, List.of(EdgeKind.PHYSICAL));

  static Layers single(EdgeKind dense) {
    return new Layers(dense, List.of());
  }

  /** Whether dense edges go from one set of nodes to another. */
  public boolean twoSided() {
    return links.size() == 2;
  }
}
