package io.tripeel.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.SharedData;
import io.tripeel.graph.Network;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Holds {@code auto} to the quality that the README and docs/benchmarks.md report. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BestKnownTest {
  private static final double LAST_DIGIT = 5e-5;

  private final Map<String, Network> networks = new HashMap<>();

  private Network network(String name) {
    SharedData.path("networks/" + name);
    return networks.computeIfAbsent(name, SharedNetworks::read);
  }

  private Subgraph mine(BestKnown known, double effort) {
    return Miner.mine(network(known.network()), known.query().withEffort(effort)).get(0);
  }

  @Test
  void defaultEffortMatchesOrBeatsAll36AndProves16Optimal() {
    List<BestKnown> all = BestKnown.all();
    int optimal = 0;
    for (BestKnown known : all) {
      Subgraph result = mine(known, Query.DEFAULT_EFFORT);

      assertThat(result.density()).as("%s", known).isGreaterThan(known.density() - LAST_DIGIT);
      assertThat(result.upperBound()).as("%s", known).isGreaterThanOrEqualTo(result.density());
      optimal += result.optimal() ? 1 : 0;
    }

    assertThat(all).hasSize(36);
    assertThat(networks).hasSize(10);
    assertThat(optimal).isEqualTo(16);
  }

  @Test
  void beatsTheBestPublishedMethodOnTheTaxiHour() {
    Network network = network("taxi-hexagons");
    Query cdc = Query.of(Pattern.CDC);
    double published =
        Stream.of(Algorithm.GND, Algorithm.GRD, Algorithm.FRD, Algorithm.MDS, Algorithm.LOCAL)
            .mapToDouble(method -> Miner.mine(network, cdc.withAlgorithm(method)).get(0).density())
            .max()
            .orElseThrow();

    assertThat(published).isCloseTo(11.68, within(0.005));
    assertThat(Miner.mine(network, cdc).get(0).density()).isCloseTo(12.13, within(0.005));
  }

  @Tag("slow")
  @Test
  void highEffortNarrowsAGapThatItCannotCloseFromBothEnds() {
    Query high = Query.of(Pattern.CDC).withEffort(Query.HIGH_EFFORT);
    Subgraph result = Miner.mine(network("taxi-new-year"), high).get(0);

    assertThat(result.density()).isGreaterThan(6.557);
    assertThat(result.upperBound()).isBetween(result.density(), 7.07);
  }

  @Tag("slow")
  @Test
  void highEffortMatchesOrBeatsAll36AndProves24Optimal() {
    int optimal = 0;
    int withinATenth = 0;
    for (BestKnown known : BestKnown.all()) {
      Subgraph result = mine(known, Query.HIGH_EFFORT);

      assertThat(result.density()).as("%s", known).isGreaterThan(known.density() - LAST_DIGIT);
      optimal += result.optimal() ? 1 : 0;
      withinATenth += result.upperBound() <= 1.1 * result.density() ? 1 : 0;
    }

    assertThat(optimal).isGreaterThanOrEqualTo(24);
    assertThat(withinATenth).isGreaterThanOrEqualTo(35);
  }
}
