package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.window.sum.SumTable;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Weighs each cross edge by how rare its hashtag or item is, so that what everybody touches does
 * not decide the answer.
 *
 * <p>An item that d of the window's n users touch counts log((n + 10) / d) / log(n + 10): its
 * smoothed inverse document frequency (Spärck Jones, 1972), scaled to be 1 for an item of one user.
 * Fraudar (Hooi et al., 2016) discounts columns for the same reason, by 1 / log(d + 5); that still
 * lets the heaviest users of the most popular items outweigh a small ring.
 */
final class HubDiscount {
  /** Factors are multiples of this, so that their sums are exact and print briefly. */
  private static final double STEP = 1.0 / 1024;

  /** Counted as well, so that a group that has a quiet window to itself keeps some weight. */
  private static final int UNSEEN_USERS = 10;

  private final double[] factors;
  private final @Nullable PostDiscount posts;

  /** Works out the discount of a whole window, and with it the {@link PostDiscount}. */
  HubDiscount(WindowRules rules) {
    BitSet users = new BitSet();
    double[] items = new double[rules.sums.idCount()];
    rules.forEachPair(
        EdgeKind.CROSS,
        (table, row) -> {
          users.set(table.from(row));
          items[table.to(row)]++;
        });
    double all = UNSEEN_USERS + users.cardinality();
    Arrays.setAll(items, item -> StrictMath.log(all / items[item]) / StrictMath.log(all));
    factors = items;
    posts = rules.hasPosts() ? new PostDiscount(rules) : null;
  }

  /** What the weight of a cross edge is to be multiplied by. */
  double factor(SumTable table, int row) {
    double factor = factors[table.to(row)] * (posts == null ? 1 : posts.factor(table, row));
    return Math.max(1, Math.rint(factor / STEP)) * STEP;
  }
}
