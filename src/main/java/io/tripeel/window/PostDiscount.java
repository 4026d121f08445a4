package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.window.sum.SumTable;
import io.tripeel.window.sum.Tally;

/**
 * Makes one post and its reposts count for less than independent use.
 *
 * <p>A post with t hashtags that r accounts repost is a complete block of density sqrt(rt),
 * although only one person chose anything. So in a repost each hashtag counts 1 / sqrt(rt), where r
 * is how many accounts reposted that hashtag, and the block has density 1, as a single use has. In
 * the post itself it counts 1 / sqrt(t), unless another account wrote it too, which is independent
 * use. An account's uses add up, so coming back to a hashtag in several posts reaches the full
 * weight.
 */
final class PostDiscount {
  private final WindowRules rules;

  // By hashtag: the accounts that wrote it themselves, and those that reposted it.
  private final int[] writers;
  private final int[] reposters;

  PostDiscount(WindowRules rules) {
    this.rules = rules;
    writers = new int[rules.sums.idCount()];
    reposters = new int[writers.length];
    rules.forEachPair(
        EdgeKind.CROSS,
        (table, row) -> {
          writers[table.to(row)] += own(table, row) > 0 ? 1 : 0;
          reposters[table.to(row)] += table.get(row, Tally.REPOSTS) > 0 ? 1 : 0;
        });
  }

  private long own(SumTable table, int row) {
    return rules.events(table, row) - table.get(row, Tally.REPOSTS);
  }

  /** What the weight of a cross edge is to be multiplied by. */
  double factor(SumTable table, int row) {
    int hashtag = table.to(row);
    double bundled = writers[hashtag] > 1 ? 0 : table.get(row, Tally.BUNDLE_LOSS) * Tally.SHARE;
    double reposted = table.get(row, Tally.REPOST_SHARE) * Tally.SHARE;
    double sum = own(table, row) - bundled + reposted / Math.sqrt(Math.max(1, reposters[hashtag]));
    return rules.isWeighted(EdgeKind.CROSS) ? sum / rules.events(table, row) : Math.min(1, sum);
  }
}
