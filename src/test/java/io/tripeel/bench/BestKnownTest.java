package io.tripeel.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.graph.Network;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds {@code auto} to the quality that docs/quality.md reports. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BestKnownTest {
  private static final double LAST_DIGIT = 5e-5;

  private final Map<String, Network> networks = new HashMap<>();

  private Subgraph mine(BestKnown known, double effort) {
    SharedData.path("networks/" + known.network());
    Network network = networks.computeIfAbsent(known.network(), SharedNetworks::read);
    return Miner.mine(network, known.query().withEffort(effort)).get(0);
  }

  @ParameterizedTest
  @MethodSource("io.tripeel.bench.BestKnown#all")
  void defaultEffortComesWithinOnePercent(BestKnown known) {
    Subgraph result = mine(known, Query.DEFAULT_EFFORT);

    assertThat(result.density()).isGreaterThan(0.99 * known.density());
    assertThat(result.upperBound()).isGreaterThan(known.density() - LAST_DIGIT);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("io.tripeel.bench.BestKnown#all")
  void highEffortMatchesOrBeatsIt(BestKnown known) {
    assertThat(mine(known, Query.HIGH_EFFORT).density())
        .isGreaterThan(known.density() - LAST_DIGIT);
  }
}
