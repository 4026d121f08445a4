package io.tripeel.mine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.SharedData;
import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Optima of public networks that other solvers have found. */
class SharedNetworksTest {
  @ParameterizedTest
  @CsvSource({
    "data/graphs/advogato.txt, 31.6811",
    "networks/taxi-hexagons/cross.tsv, 14.5763",
    "networks/taxi-new-year/cross.tsv, 7.9669",
    "networks/taxi-grid/cross.tsv, 9.1040",
    "networks/debate-tweets/cross.tsv, 81.9146",
    "networks/filmtrust/cross.tsv, 129.0862",
    "networks/lastfm/cross.tsv, 61.6945",
    "networks/ciao/cross.tsv, 48.8423"
  })
  void mdsReachesTheOptimum(String file, double optimum) {
    Query query = Query.of(Pattern.DENSE).withAlgorithm(Algorithm.MDS);
    Subgraph result = Miner.mine(load(TripleNetwork.class, file), query).get(0);
    assertThat(result.density()).isCloseTo(optimum, within(5e-5));
    assertThat(result.optimal()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"EXACT", "GREEDY_PLUS_PLUS"})
  void theDensestSubgraphOfGrQcIsFound(Algorithm algorithm) {
    Network network = load(SingleNetwork.class, "data/graphs/ca-GrQc.txt");
    assertThat(Miner.mine(network, Query.of().withAlgorithm(algorithm)).get(0).density())
        .isEqualTo(1030.0 / 46);
  }

  private static Network load(Class<? extends Network> kind, String file) {
    return new NetworkFiles(kind, SharedData.path(file), null, null).load(note -> {});
  }
}
