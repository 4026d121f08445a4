package io.tripeel.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.graph.Graph;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CoActionsTest {
  private static final long MINUTE = 60_000;
  private static final LinkRule TWICE = new LinkRule(MINUTE, 2, 0);

  private record Share(String account, String object, long time) {}

  private final Random random = new Random(1);
  private final List<Share> shares = new ArrayList<>();

  private void share(String account, String object, long time) {
    shares.add(new Share(account, object, time));
  }

  /** Accounts that share an object at random within one minute. */
  private void crowd(String prefix, int accounts, String object) {
    for (int i = 0; i < accounts; i++) {
      share(prefix + i, object, random.nextLong(MINUTE));
    }
  }

  private WindowNetwork window(FeedOptions.Builder options) {
    WindowAssembler assembler = new WindowAssembler(options.build());
    for (Share share : shares) {
      assembler.add(EdgeKind.CROSS, share.account(), share.object(), 1);
      assembler.add(EdgeKind.ACTION, share.account(), share.object(), (double) share.time());
    }
    return assembler.finish(FeedKind.RATINGS, Query.of());
  }

  private Set<String> links(LinkRule rule) {
    return links(window(FeedOptions.builder().links(rule)).triple());
  }

  private static Set<String> links(TripleNetwork network) {
    Set<String> links = new TreeSet<>();
    Graph a = network.a();
    for (int u = 0; u < a.nodeCount(); u++) {
      for (int slot = a.offsets()[u]; slot < a.offsets()[u + 1]; slot++) {
        links.add(pair(network.idsA().id(u), network.idsA().id(a.targets()[slot])));
      }
    }
    return links;
  }

  private static String pair(String x, String y) {
    return x.compareTo(y) < 0 ? x + "-" + y : y + "-" + x;
  }

  private Set<String> byComparingAllPairs(LinkRule rule) {
    Map<String, Set<String>> common = new HashMap<>();
    for (Share x : shares) {
      for (Share y : shares) {
        if (Math.abs(x.time() - y.time()) <= rule.withinMillis()
            && x.object().equals(y.object())
            && x.account().compareTo(y.account()) < 0) {
          common
              .computeIfAbsent(pair(x.account(), y.account()), key -> new HashSet<>())
              .add(x.object());
        }
      }
    }
    return common.keySet().stream()
        .filter(pair -> common.get(pair).size() >= rule.objects())
        .collect(Collectors.toSet());
  }

  @Test
  void aLinkNeedsTwoDifferentObjectsWithinTheTime() {
    for (String object : List.of("x", "y")) {
      share("ann", object, 0);
      share("bob", object, MINUTE);
      share("cat", object, -MINUTE - 1);
      share("dan", "x", object.equals("x") ? 1 : 2);
    }

    assertThat(links(TWICE)).containsExactly("ann-bob");
    assertThat(links(new LinkRule(MINUTE, 1, 0))).containsExactly("ann-bob", "ann-dan", "bob-dan");
    assertThat(links(new LinkRule(MINUTE, 3, 0))).isEmpty();
    assertThat(window(FeedOptions.builder().links(TWICE).excludedB(List.of("y"))).triple().a())
        .matches(a -> a.edgeCount() == 0);
  }

  @Test
  void withoutCrowdsTheLinksAreExactlyThoseOfTheRule() {
    int found = 0;
    for (int trial = 0; trial < 200; trial++) {
      shares.clear();
      for (int i = 20 + random.nextInt(150); i > 0; i--) {
        share("u" + random.nextInt(9), "o" + random.nextInt(4), random.nextInt(60) - 30);
      }
      LinkRule rule = new LinkRule(random.nextInt(5), 1 + random.nextInt(4), 0);

      assertThat(links(rule)).isEqualTo(byComparingAllPairs(rule));
      found += links(rule).size();
    }
    assertThat(found).isGreaterThan(1000);
  }

  @Test
  void oneCrowdedObjectStillGivesExactlyTheLinksOfTheRule() {
    for (int i = 0; i < 3000; i++) {
      share("u" + random.nextInt(900), "viral", random.nextLong(8 * MINUTE));
      share("u" + random.nextInt(900), "o" + random.nextInt(30), random.nextLong(99 * MINUTE));
    }

    assertThat(links(TWICE)).hasSizeGreaterThan(500).isEqualTo(byComparingAllPairs(TWICE));
  }

  @Test
  void manyCrowdsGiveOnlyTrueLinksWhateverTheOrder() {
    for (int i = 0; i < 2400; i++) {
      share("u" + random.nextInt(700), "o" + random.nextInt(3), 1000L * random.nextInt(240));
    }
    Set<String> links = links(TWICE);
    Collections.shuffle(shares, random);

    assertThat(links).hasSizeGreaterThan(1000).isEqualTo(links(TWICE));
    assertThat(byComparingAllPairs(TWICE).containsAll(links)).isTrue();
  }

  @Test
  void aRingOfAnySizeIsConnectedByLinearlyManyLinks() {
    for (int size : new int[] {2, CoActions.CROWD, CoActions.CROWD + 1, 10_000}) {
      shares.clear();
      crowd("u", size, "x");
      crowd("u", size, "y");

      Graph links = window(FeedOptions.builder().links(TWICE)).triple().a();

      assertThat(links.components().largestSize()).isEqualTo(size);
      assertThat(links.edgeCount()).isLessThanOrEqualTo(size * CoActions.CROWD / 2);
    }
  }

  @Test
  void aViralObjectLinksNobodyByItself() {
    crowd("fan", 50_000, "viral");
    for (int i = 0; i < 50_000; i++) {
      share("fan" + i, "own" + i, 0);
    }
    share("fan7", "rare", 5);
    share("fan49999", "rare", 9);

    assertThat(links(TWICE)).containsExactly("fan49999-fan7");
  }

  @Test
  void onlyPatternsOfLinkedAccountsAreMinedByDefault() {
    crowd("u", 3, "x");

    assertThat(window(FeedOptions.builder().links(TWICE)).query().patterns())
        .containsExactly(Pattern.OCD_A);
    assertThat(window(FeedOptions.builder().links(TWICE).standingB("x", "y")).query().patterns())
        .containsExactly(Pattern.CDC, Pattern.OCD_A);
  }
}
