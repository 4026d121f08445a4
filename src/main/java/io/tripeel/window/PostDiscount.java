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
 * is how many accounts reposted that hashtag, and the block has density 1, as a single use has. The
 * post itself cannot be told from others with the hashtag, so in each of them it counts 1 /
 * sqrt(t). A hashtag that nobody reposted counts in full. An account's uses add up, so those who
 * come back to the same hashtags in several posts reach the full weight.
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

  boolean hasReposts() {
    return uses.stream().anyMatch(Use::repost);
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
    double[] bundleLoss = new double[own.length];
    int[] reposters = new int[events.nodeCount()];
    Arrays.setAll(own, events::weightAt);
    for (Use use : uses) {
      int account = use.account().numberIn(network.idsA());
      int hashtag = use.hashtag().numberIn(network.idsB()) + network.idsA().size();
      int slot = events.slot(account, hashtag);
      if (use.repost()) {
        reposters[hashtag] += reposted[slot] == 0 ? 1 : 0;
        own[slot]--;
        reposted[slot] += use.share();
      } else {
        bundleLoss[slot] += 1 - use.share();
      }
    }
    double[] factors = new double[own.length];
    for (int account = 0; account < network.idsA().size(); account++) {
      for (int slot = events.offsets()[account]; slot < events.offsets()[account + 1]; slot++) {
        int hashtag = events.targets()[slot];
        double sum = own[slot];
        if (reposters[hashtag] > 0) {
          sum += reposted[slot] / Math.sqrt(reposters[hashtag]) - bundleLoss[slot];
        }
        factors[slot] = oncePerPair ? Math.min(1, sum) : sum / events.weightAt(slot);
        factors[events.slot(hashtag, account)] = factors[slot];
      }
    }
    return factors;
  }
}
