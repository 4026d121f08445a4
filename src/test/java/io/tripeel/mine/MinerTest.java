package io.tripeel.mine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Edges;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.synthetic.RandomNetworks;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MinerTest {
  private static final TripleNetwork NETWORK = triple("p-q q-r s-t", "x-y", "p-x p-y r-x r-y s-z");

  private static void add(Edges edges, String pairs) {
    for (String pair : pairs.split(" ")) {
      edges.add(pair.split("-")[0], pair.split("-")[1]);
    }
  }

  private static TripleNetwork triple(String a, String b, String cross) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    add(builder.a(), a);
    add(builder.b(), b);
    add(builder.cross(), cross);
    return builder.build();
  }

  @Test
  void aNetworkWithoutDenseEdgesHasNoResult() {
    assertThat(Miner.mine(TripleNetwork.builder().build(), Query.of())).isEmpty();
    assertThat(Miner.mine(DualNetwork.builder().build(), Query.of())).isEmpty();
    assertThat(Miner.mine(SingleNetwork.builder().build(), Query.of())).isEmpty();
  }

  @Test
  void resultsComeInTheOrderAskedFor() {
    assertThat(Miner.mine(NETWORK, Query.of()))
        .extracting(Subgraph::pattern)
        .containsExactly(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B);
    assertThat(Miner.mine(NETWORK, Query.of(Pattern.DENSE, Pattern.CDC).withTop(5)))
        .extracting(result -> result.pattern() + " " + result.rank())
        .containsExactly("dense 1", "dense 2", "cdc 1", "cdc 2");
  }

  @Test
  void localSearchStartsFromATreeOverTheSeeds() {
    Query query =
        Query.of(Pattern.CDC).withAlgorithm(Algorithm.LOCAL).withSeedsA(List.of("p", "r"));
    Subgraph result = Miner.mine(NETWORK, query).get(0);
    assertThat(result.a().nodes()).containsExactly("p", "q", "r");
    assertThat(result.b().nodes()).containsExactly("x", "y");
  }

  @Test
  void infeasibleQueriesNameTheirCause() {
    Query cdc = Query.of(Pattern.CDC);
    assertInfeasible(cdc.withSeedsA(List.of("x")), "unknown seed 'x': side A");
    assertInfeasible(cdc.withSeedsA(List.of("p", "s")), "'p' and 's' are in different components");
    assertInfeasible(cdc.withMinSize(3), "the largest component of side B has only 2");
    assertInfeasible(cdc.withSeedsB(List.of("z")).withSize(2), "the seeds' component of side B");
    assertInfeasible(cdc.withSeedsA(List.of("p", "q")).withMaxSize(1), "exceed the maximum size");
    assertInfeasible(cdc.withSeedsA(List.of("p", "r")).withMaxSize(2), "found no cdc subgraph");
  }

  private static void assertInfeasible(Query query, String cause) {
    assertThatThrownBy(() -> Miner.mine(NETWORK, query))
        .isInstanceOf(InfeasibleQueryException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void onePatternThatCannotBeMetLeavesTheOthers() {
    List<Pattern> unanswered = new ArrayList<>();
    Query query = Query.of().withSeedsA(List.of("p", "s"));
    assertThat(Miner.mine(NETWORK, query, (pattern, cause) -> unanswered.add(pattern)))
        .extracting(Subgraph::pattern)
        .containsExactly(Pattern.OCD_B);
    assertThat(unanswered).containsExactly(Pattern.CDC, Pattern.OCD_A);
  }

  @Test
  void queriesThatDoNotSuitTheNetworkSayWhatWould() {
    assertThatThrownBy(() -> Miner.mine(NETWORK, Query.of().withAlgorithm(Algorithm.RDS)))
        .hasMessageContaining("rds cannot mine cdc")
        .hasMessageContaining("[auto, gnd, grd, frd, mds, local]");
    assertThatThrownBy(() -> Miner.mine(NETWORK, Query.of(Pattern.DCS)))
        .hasMessageContaining("dcs needs a dual network");
    assertThatThrownBy(() -> Miner.mine(NETWORK, Query.of().withSeeds(List.of("p"))))
        .hasMessageContaining("--seed-a");
    assertThatThrownBy(() -> Query.of().withMaxSize(2).withMinSize(3))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void singleGraphsGiveTheOtherMeasures() {
    SingleNetwork.Builder builder = SingleNetwork.builder();
    add(builder.edges(), "a-b a-c b-c b-d c-d d-e");
    assertThat(Miner.mine(builder.build(), Query.of()).get(0).measures())
        .containsEntry("edgeRatio", 5.0 / 6)
        .containsEntry("coreNumber", 2.0)
        .containsEntry("triangleDensity", 0.5)
        .containsEntry("triangleRatio", 0.5);
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptEndsMining(Algorithm algorithm) {
    RandomNetworks model = RandomNetworks.uniform(200, 1);
    SingleNetwork.Builder single = SingleNetwork.builder();
    model.draw(RandomNetworks.Layer.A, 900, single.edges()::add);
    Network network =
        algorithm.fits(Pattern.CDC)
            ? model.triple(400, 900)
            : algorithm.fits(Pattern.DCS) ? model.dual(400, 900) : single.build();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Miner.mine(network, Query.of().withAlgorithm(algorithm)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
