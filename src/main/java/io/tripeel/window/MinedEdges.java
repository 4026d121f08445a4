package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The edges of one of a window's networks, with their weights as mined, to go through as often as
 * needed. Node v of side B has the index {@code shift() + v}, so that one array serves both sides.
 */
record MinedEdges(WindowRules rules, Layers layers, @Nullable HubDiscount discount) {
  /** Takes a dense edge between two indices. */
  interface DenseVisitor {
    void edge(int from, int to, double raw, double mined);
  }

  int shift() {
    return layers.twoSided() ? rules.sums.idCount() : 0;
  }

  int indices() {
    return shift() + rules.sums.idCount();
  }

  int shift(EdgeKind links) {
    return links == EdgeKind.SIDE_B ? shift() : 0;
  }

  String id(int index) {
    return rules.sums.id(index >= shift() ? index - shift() : index);
  }

  void forEachDense(IntPredicate among, DenseVisitor visitor) {
    EdgeKind kind = layers.dense();
    int shift = shift();
    rules.forEachPair(
        kind,
        (table, row) -> {
          int from = table.from(row);
          int to = shift + table.to(row);
          if (among.test(from) && among.test(to)) {
            double raw = rules.weight(kind, table, row);
            visitor.edge(from, to, raw, discount == null ? raw : raw * discount.factor(table, row));
          }
        });
    if (kind == EdgeKind.SIDE_A) {
      rules.forEachDerived(
          kind,
          among,
          (from, to) -> {
            if (among.test(from) && among.test(to)) {
              visitor.edge(from, to, 1, 1);
            }
            return true;
          });
    }
  }

  /** Visits the side edges of a kind by index, and returns whether the visitor took them all. */
  boolean forEachLink(EdgeKind kind, IntPredicate among, WindowRules.LinkVisitor visitor) {
    int shift = shift(kind);
    return rules.forEachLink(
        kind, node -> among.test(shift + node), (u, v) -> visitor.link(shift + u, shift + v));
  }
}
