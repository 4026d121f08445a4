package io.tripeel.window;

import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.window.WindowSide.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes one post count for less than independent use.
 *
 * <p>A post with t hashtags that r accounts repost is a complete block of density sqrt(rt),
 * although only one person chose anything. So each of a post's t hashtags counts 1 / sqrt(t), and
 * in a repost that is divided by the root of the number of accounts that reposted the hashtag. The
 * block then has density 1, as a single use has. An account's uses add up, so those who come back
 * to the same hashtags in several posts reach the full weight.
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
    double[] own = new double[events.targets().length];
    double[] reposted = new double[own.length];
    int[] reposters = new int[events.nodeCount()];
    for (int slot = 0; slot < own.length; slot++) {
      own[slot] = events.weightAt(slot);
    }
    for (Use use : uses) {
      int account = use.account().numberIn(network.idsA());
      int hashtag = use.hashtag().numberIn(network.idsB()) + network.idsA().size();
      int slot = events.slot(account, hashtag);
      reposters[hashtag] += use.repost() && reposted[slot] == 0 ? 1 : 0;
      own[slot]--;
      (use.repost() ? reposted : own)[slot] += use.share();
    }
    double[] factors = new double[own.length];
    for (int account = 0; account < network.idsA().size(); account++) {
      for (int slot = events.offsets()[account]; slot < events.offsets()[account + 1]; slot++) {
        int hashtag = events.targets()[slot];
        double sum = own[slot] + reposted[slot] / Math.sqrt(Math.max(1, reposters[hashtag]));
        factors[slot] = oncePerPair ? Math.min(1, sum) : sum / events.weightAt(slot);
        factors[events.slot(hashtag, account)] = factors[slot];
      }
    }
    return factors;
  }
}
