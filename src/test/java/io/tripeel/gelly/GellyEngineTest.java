package io.tripeel.gelly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.graph.BadInputException;
import io.tripeel.graph.Ids;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GellyEngineTest {
  private static final Query CDC = Query.of(Pattern.CDC);
  private static final NetworkFiles TRIPLE =
      new NetworkFiles(TripleNetwork.class, Path.of("cross.tsv"), null, null);

  private static void assertRefused(NetworkFiles files, Query query, String reason) {
    assertThatThrownBy(() -> new GellyEngine().mine(files, query, (p, e) -> {}, note -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void refusesWhatItCannotDoBeforeItStartsACluster() {
    assertRefused(TRIPLE, CDC.withAlgorithm(Algorithm.GRD), "runs auto and frd, not grd");
    assertRefused(TRIPLE, CDC.withSeedsB(List.of("x")), "takes no seeds");
    assertRefused(TRIPLE, CDC.withEpsilon(0), "--epsilon of at least");
    assertRefused(
        new NetworkFiles(TripleNetwork.class, Path.of("-"), null, null), CDC, "regular file");
    assertRefused(
        new NetworkFiles(SingleNetwork.class, Path.of("graph.tsv"), null, null),
        Query.of(Pattern.DENSEST),
        "only triple networks");
  }

  @Test
  void sortsIdsAsTheLocalEngineDoes() {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    IntStream.range(0, 2000).forEach(node -> builder.cross().add(EdgeFiles.id(node), "x"));
    List.of("33554431", "33554432", "-1", "00", "\uFFFD1", "x".repeat(127), "a".repeat(128))
        .forEach(id -> builder.cross().add(id, "x"));
    Ids ids = builder.build().idsA();

    assertThat(IntStream.range(0, ids.size()).mapToObj(ids::id).toList())
        .isSortedAccordingTo(Comparator.comparing(IdOrder::key));
  }
}
