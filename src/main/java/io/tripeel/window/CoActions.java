package io.tripeel.window;

import io.tripeel.feed.LinkRule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Links the accounts that meet a {@link LinkRule}. The links depend on the set of actions alone.
 *
 * <p>For each account in turn, it counts the objects on which each later account acted close to it.
 * In a crowd, such as that on a viral post, this would take quadratic time. So there an account
 * takes only its nearest few in time as candidates, and then every candidate, from whichever
 * object, is looked up on the crowded ones. No link is false, and one can be missed only if it
 * rests on crowds. O(n log n) for n actions, with a factor that the constants below bound.
 */
final class CoActions {
  /** More actions than this close to one are a crowd. Up to here, comparing all is quick. */
  static final int CROWD = 256;

  /** Candidates on either side in a crowd: enough to keep a ring connected among bystanders. */
  static final int NEAREST_IN_CROWD = 16;

  /** Each candidate is looked up on each of an account's crowded objects, so few are used. */
  private static final int MOST_CROWDED_OBJECTS = 32;

  private final LinkRule rule;
  private final NodeNumbers accountNumbers = new NodeNumbers();
  private final NodeNumbers objectNumbers = new NodeNumbers();
  private final IntArrayList accounts = new IntArrayList();
  private final IntArrayList objects = new IntArrayList();
  private final LongArrayList times = new LongArrayList();

  CoActions(LinkRule rule) {
    this.rule = rule;
  }

  void add(String account, String object, long time) {
    accounts.add(accountNumbers.of(account));
    objects.add(objectNumbers.of(object));
    times.add(time);
  }

  /**
   * Passes on each link once while {@code edge} returns true, and returns whether it always did.
   */
  boolean link(BiPredicate<String, String> edge) {
    int[] byId = accountNumbers.byId();
    ActionIndex index =
        new ActionIndex(
            rule,
            byId.length,
            ranked(accounts, byId),
            ranked(objects, objectNumbers.byId()),
            times.toLongArray());
    PartnerSearch search = new PartnerSearch(rule, index);
    for (int u = 0; u < byId.length; u++) {
      String account = accountNumbers.nodes.get(byId[u]);
      for (int v : search.laterPartners(u)) {
        if (!edge.test(account, accountNumbers.nodes.get(byId[v]))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Replaces each number by its place in an order. */
  private static int[] ranked(IntArrayList numbers, int[] order) {
    int[] ranks = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      ranks[order[rank]] = rank;
    }
    return numbers.intStream().map(number -> ranks[number]).toArray();
  }

  /** Numbers nodes as they come. */
  private static final class NodeNumbers {
    final List<String> nodes = new ArrayList<>();
    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

    int of(String node) {
      int number = numbers.getOrDefault(node, nodes.size());
      if (number == nodes.size()) {
        numbers.put(node, number);
        nodes.add(node);
      }
      return number;
    }

    /** The numbers in the order of their ids, which does not depend on how they came. */
    int[] byId() {
      int[] order = new int[nodes.size()];
      Arrays.setAll(order, number -> number);
      IntArrays.quickSort(order, (x, y) -> nodes.get(x).compareTo(nodes.get(y)));
      return order;
    }
  }

  /** Finds the partners of one account after another. */
  private static final class PartnerSearch {
    private final int needed;
    private final ActionIndex index;
    private final IntArrayList candidates = new IntArrayList();

    /** The start and the end of each of the account's runs of actions on a crowded object. */
    private final IntArrayList crowded = new IntArrayList();

    /** By candidate: the objects shared so far. */
    private final int[] shared;

    /** By account: the first action of the last run that met it. */
    private final int[] metIn;

    PartnerSearch(LinkRule rule, ActionIndex index) {
      needed = rule.objects();
      this.index = index;
      shared = new int[index.starts.length - 1];
      metIn = new int[shared.length];
      Arrays.fill(metIn, -1);
    }

    int[] laterPartners(int account) {
      candidates.clear();
      crowded.clear();
      for (int start = index.starts[account], end; start < index.starts[account + 1]; start = end) {
        end = index.endOfRun(start);
        if (!isCrowded(start, end)) {
          meet(start, end, CROWD, 1);
        } else if (crowded.size() / 2 < Math.max(MOST_CROWDED_OBJECTS, needed)) {
          crowded.add(start);
          crowded.add(end);
          meet(start, end, NEAREST_IN_CROWD, 0);
        }
      }
      return candidates.intStream().filter(this::sharesEnough).toArray();
    }

    private boolean isCrowded(int start, int end) {
      for (int action = start; action < end; action++) {
        if (index.closeTo[action] - index.closeFrom[action] > CROWD) {
          return true;
        }
      }
      return false;
    }

    /** Credits, once each, the later accounts that are within {@code reach} places of a run. */
    private void meet(int start, int end, int reach, int credit) {
      int account = index.account[start];
      for (int action = start; action < end; action++) {
        int from = Math.max(index.closeFrom[action], index.place[action] - reach);
        int to = Math.min(index.closeTo[action], index.place[action] + reach + 1);
        for (int at = from; at < to; at++) {
          int other = index.account[index.timeline[at]];
          if (other > account && metIn[other] != start) {
            if (metIn[other] < index.starts[account]) {
              candidates.add(other);
              shared[other] = 0;
            }
            metIn[other] = start;
            shared[other] += credit;
          }
        }
      }
    }

    private boolean sharesEnough(int candidate) {
      int count = shared[candidate];
      for (int i = 0; i < crowded.size() && count < needed; i += 2) {
        count += index.actedCloseTo(candidate, crowded.getInt(i), crowded.getInt(i + 1)) ? 1 : 0;
      }
      return count >= needed;
    }
  }
}
