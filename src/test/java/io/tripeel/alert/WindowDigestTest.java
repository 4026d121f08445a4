package io.tripeel.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Query;
import io.tripeel.window.WindowAssembler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WindowDigestTest {
  private static Digest digest(List<Edge> edges, long mostPairs) {
    WindowAssembler window = new WindowAssembler(FeedOptions.defaults()).heap(3200 * mostPairs);
    return window.addAll(edges).digest(FeedKind.EDGES, Query.of());
  }

  @Test
  void ofTooManyPairsItKeepsTheBusiestAndAllTotalsInAnyOrder() {
    Random random = new Random(1);
    List<Edge> edges = new ArrayList<>(Collections.nCopies(9, new Edge(EdgeKind.CROSS, "x", "y")));
    for (int i = 0; i < 8000; i++) {
      String to = i % 4 == 0 ? "hub" : "b" + random.nextInt(2000);
      edges.add(new Edge(EdgeKind.CROSS, "a" + random.nextInt(2000), to, random.nextDouble()));
    }
    CrossWeights all = digest(edges, Integer.MAX_VALUE).cross();
    Digest thin = digest(edges, 1500);
    long[] hub = {CrossWeights.hash("hub")};
    Region pair =
        new Region(new long[] {CrossWeights.hash("x")}, new long[] {CrossWeights.hash("y")});

    assertThat(thin.cross().targets).hasSizeBetween(1400, 1500);
    for (Region region : List.of(Region.SCOPE, new Region(Region.ANY, hub), pair)) {
      for (Measure measure : Measure.values()) {
        assertThat(thin.cross().amount(region, measure))
            .isPositive()
            .isCloseTo(all.amount(region, measure), within(1e-9));
      }
    }
    Collections.shuffle(edges, random);
    assertThat(digest(edges, 1500).pack()).isEqualTo(thin.pack());
  }
}
