package io.tripeel.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkBuilderTest {
  private record Line(String from, String to, double weight) {}

  @Test
  void anEmptyNetworkHasNoNodes() {
    TripleNetwork network = TripleNetwork.builder().build();
    assertThat(network.cross().nodeCount()).isZero();
    assertThat(network.idsA().node("x")).isEqualTo(-1);
  }

  @Test
  void idsAreTextInCanonicalOrder() {
    List<String> ids =
        List.of("0", "7", "104257", "33554431", "", "a", "-7", "07", "é", "0104257", "33554432");
    SingleNetwork.Builder builder = SingleNetwork.builder();
    for (int i = ids.size() - 1; i >= 0; i--) {
      builder.edges().add(ids.get(i), "7");
    }
    Ids built = builder.build().ids();
    assertThat(built.ids(IntStream.range(0, built.size()).toArray())).isEqualTo(ids);
    assertThat(ids).allMatch(id -> built.node(id) == ids.indexOf(id));
    assertThat(List.of("8", "007", "b")).allMatch(id -> built.node(id) == -1);
  }

  @Test
  void numbersAreFoundAmongAnyGaps() {
    for (int set = 1; set < 1 << 7; set++) {
      int present = set;
      List<Integer> numbers =
          IntStream.range(0, 7).filter(v -> (present >> v & 1) != 0).boxed().toList();
      SingleNetwork.Builder builder = SingleNetwork.builder();
      numbers.forEach(v -> builder.edges().add(v, v));
      Ids ids = builder.build().ids();
      for (int v = 0; v < 9; v++) {
        assertThat(ids.node("" + v)).as(v + " in " + numbers).isEqualTo(numbers.indexOf(v));
      }
    }
  }

  @Test
  void theSidesHaveSeparateIds() {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    builder.cross().add("0", "0");
    builder.cross().add("0", "1");
    builder.cross().add("1", "0");
    builder.a().add("0", "connector", 5);
    TripleNetwork network = builder.build();
    assertThat(network.idsA().size()).isEqualTo(3);
    assertThat(network.idsB().size()).isEqualTo(2);
    assertThat(network.cross().edgeCount()).isEqualTo(3);
    assertThat(network.cross().weightBetween(0, 3)).isEqualTo(1);
    assertThat(network.a().weighted()).isFalse();
  }

  @Test
  void bareRepeatsCountOnceWeightsAddUpAndLoopsGo() {
    SingleNetwork.Builder builder = SingleNetwork.builder();
    Edges edges = builder.edges();
    edges.add(0, 1);
    edges.add(1, 0);
    edges.add("1", "2", 2.5);
    edges.add("2", "1", 1);
    edges.add("2", "3", 0);
    edges.add("4", "4", 9);
    Graph graph = builder.build().graph();
    assertThat(graph.strengths()).containsExactly(1, 4.5, 3.5, 0, 0);
    assertThat(graph.edgeCount()).isEqualTo(2);
    assertThatThrownBy(() -> edges.add(5, 6)).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @CsvSource({"-1,negative", "NaN,not finite", "Infinity,not finite", "1e200,outside"})
  void unusableWeightsAreRejected(double weight, String cause) {
    assertThatThrownBy(() -> SingleNetwork.builder().edges().add("a", "b", weight))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void inputOrderChangesNoBit() {
    Random random = new Random(1);
    List<Line> lines = new ArrayList<>();
    Map<List<String>, Double> sums = new HashMap<>();
    for (int i = 0; i < 3000; i++) {
      Line line = new Line(id(random), id(random), Math.exp(5 * random.nextGaussian()));
      lines.add(line);
      if (!line.from.equals(line.to)) {
        sums.merge(List.of(line.from, line.to), line.weight, Double::sum);
        sums.merge(List.of(line.to, line.from), line.weight, Double::sum);
      }
    }
    SingleNetwork first = build(lines);
    Collections.shuffle(lines, random);
    assertThat(build(lines)).usingRecursiveComparison().isEqualTo(first);
    assertThat(first.graph().targets()).hasSize(sums.size());
    sums.forEach(
        (pair, sum) -> {
          int from = first.ids().node(pair.get(0));
          double weight = first.graph().weightBetween(from, first.ids().node(pair.get(1)));
          assertThat(weight / sum).isBetween(1 - 1e-12, 1 + 1e-12);
        });
  }

  @Test
  void subgraphsKeepTheirWeights() {
    Graph path =
        build(List.of(new Line("0", "1", 2), new Line("1", "2", 3), new Line("2", "3", 4))).graph();
    assertThat(path.induced(new int[] {0, 2, 3}).strengths()).containsExactly(0, 4, 4);
    assertThat(path.connects(new int[] {0, 2, 3})).isFalse();
    assertThat(path.connects(new int[] {1, 2, 3})).isTrue();
    assertThat(path.weightAmong(new int[] {1, 2, 3})).isEqualTo(7);
    Graph cut = path.withoutEdgesAmong(new int[] {1, 2});
    assertThat(cut.strengths()).containsExactly(2, 2, 4, 4);
    assertThat(cut.components().groups()).isEqualTo(new int[][] {{0, 1}, {2, 3}});
  }

  private static String id(Random random) {
    return (random.nextBoolean() ? "n" : "") + random.nextInt(40) * 1000;
  }

  private static SingleNetwork build(List<Line> lines) {
    SingleNetwork.Builder builder = SingleNetwork.builder();
    lines.forEach(line -> builder.edges().add(line.from, line.to, line.weight));
    return builder.build();
  }
}
