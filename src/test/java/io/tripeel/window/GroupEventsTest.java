package io.tripeel.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.result.Group;
import io.tripeel.result.LinkedBy;
import io.tripeel.result.LinkedBy.SharedObject;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.result.WindowResult;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GroupEventsTest {
  private static final long WITHIN = 10;

  private record Share(String account, String object, long time) {}

  private static List<Result> report(List<Share> shares, Query query) {
    WindowAssembler window =
        new WindowAssembler(FeedOptions.builder().links(new LinkRule(WITHIN, 2, 0)).build());
    for (Share share : shares) {
      window.add(EdgeKind.CROSS, share.account(), share.object(), 1);
      window.add(EdgeKind.ACTION, share.account(), share.object(), (double) share.time());
    }
    return WindowReport.of("all", Window.ALL, window.finish(FeedKind.RATINGS, query), 0);
  }

  @Test
  void aGroupCarriesWhatLinkedItAndCountsEventsThoughPairsAreMined() {
    List<Share> shares = new ArrayList<>();
    shares.addAll(List.of(new Share("ann", "x", 100), new Share("bob", "x", 110)));
    shares.addAll(List.of(new Share("ann", "y", 50), new Share("bob", "y", 50)));
    shares.addAll(List.of(new Share("ann", "apart", 0), new Share("bob", "apart", 11)));
    for (int i = 0; i < 94; i++) {
      shares.add(new Share("bob", "x", 1_000 + i));
    }
    List<Result> results = report(shares, Query.of(Pattern.OCD_A));
    Group group = ((SubgraphResult) results.get(1)).group();
    assertThat(group.linkedBy())
        .isEqualTo(
            new LinkedBy(
                2,
                List.of(
                    new SharedObject("y", null, 2, 50, 50),
                    new SharedObject("x", null, 2, 100, 110))));
    assertThat(group.spread()).isEqualTo(new Group.Spread(1, 0.97));
    assertThat(((WindowResult) results.get(0)).linkWithinMillis()).isEqualTo(WITHIN);
  }

  @Test
  void theObjectsAreThoseThatComparingAllActionsGives() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      List<Share> shares = new ArrayList<>();
      for (int i = 0; i < 150; i++) {
        shares.add(
            new Share("u" + random.nextInt(6), "o" + random.nextInt(12), random.nextInt(300)));
      }
      Group group =
          ((SubgraphResult) report(shares, Query.of(Pattern.OCD_A).withSize(3)).get(1)).group();
      shares.removeIf(share -> !group.a().nodes().contains(share.account()));
      List<SharedObject> wanted = new ArrayList<>();
      for (String object : shares.stream().map(Share::object).distinct().toList()) {
        List<Share> own = shares.stream().filter(share -> share.object().equals(object)).toList();
        List<Share> close =
            own.stream()
                .filter(
                    x ->
                        own.stream()
                            .anyMatch(
                                y ->
                                    !x.account().equals(y.account())
                                        && Math.abs(x.time() - y.time()) <= WITHIN))
                .toList();
        LongSummaryStatistics times = close.stream().mapToLong(Share::time).summaryStatistics();
        int accounts = (int) close.stream().map(Share::account).distinct().count();
        if (accounts > 0) {
          wanted.add(new SharedObject(object, null, accounts, times.getMin(), times.getMax()));
        }
      }
      assertThat(group.linkedBy().objects()).containsExactlyInAnyOrderElementsOf(wanted);
    }
  }
}
