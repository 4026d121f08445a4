package io.tripeel.window;

import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.window.WindowSide.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
  /** Shares are multiples of this, so that their sums are exact in any order. */
  private static final double STEP = 0x1p-20;

  private record Use(Node account, Node hashtag, double share, boolean repost) {}

  private final List<Use> uses = new ArrayList<>();

  /** Notes that one cross edge came from a post with this many. */
  void add(Node account, Node hashtag, double edgesOfPost, boolean repost) {
    uses.add(
        new Use(account, hashtag, Math.rint(1 / Math.sqrt(edgesOfPost) / STEP) * STEP, repost));
  }

  boolean isEmpty() {
    return uses.isEmpty();
  }

  /**
   * What each slot of the cross graph is to be multiplied by.
   *
   * @param events the cross graph with each pair's number of events
   * @param oncePerPair whether a pair weighs 1 however many events it has
   */
  double[] factors(TripleNetwork network, Graph events, boolean oncePerPair) {
    // By slot: the account's own posts with the hashtag, their discount, and its reposts' shares.
    double[] own = new double[events.targets().length];
    double[] discount = new double[own.length];
    double[] reposted = new double[own.length];
    Arrays.setAll(own, events::weightAt);
    for (Use use : uses) {
      int hashtag = use.hashtag().numberIn(network.idsB()) + network.idsA().size();
      int slot = events.slot(hashtag, use.account().numberIn(network.idsA()));
      if (use.repost()) {
        own[slot]--;
        reposted[slot] += use.share();
      } else {
        discount[slot] += 1 - use.share();
      }
    }
    double[] factors = new double[own.length];
    for (int hashtag = network.idsA().size(); hashtag < events.nodeCount(); hashtag++) {
      int from = events.offsets()[hashtag];
      int to = events.offsets()[hashtag + 1];
      boolean independent = countPositive(own, from, to) > 1;
      double repostDivisor = Math.sqrt(Math.max(1, countPositive(reposted, from, to)));
      for (int slot = from; slot < to; slot++) {
        double sum =
            own[slot] - (independent ? 0 : discount[slot]) + reposted[slot] / repostDivisor;
        factors[slot] = oncePerPair ? Math.min(1, sum) : sum / events.weightAt(slot);
        factors[events.slot(events.targets()[slot], hashtag)] = factors[slot];
      }
    }
    return factors;
  }

  private static int countPositive(double[] values, int from, int to) {
    return (int) Arrays.stream(values, from, to).filter(value -> value > 0).count();
  }
}
