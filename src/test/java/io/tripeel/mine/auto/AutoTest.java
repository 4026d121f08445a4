package io.tripeel.mine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.mine.problem.DualProblem;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.Solution;
import io.tripeel.mine.problem.TripleProblem;
import io.tripeel.mine.triple.TripleMethods;
import io.tripeel.synthetic.RandomNetworks;
import io.tripeel.synthetic.RandomNetworks.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutoTest {
  private static final double ALMOST = 1 - 1e-9;
  private static final Query CDC = Query.of(Pattern.CDC);

  private static Subgraph best(TripleNetwork network, Query query) {
    return Miner.mine(network, query).get(0);
  }

  private static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }

  /** One node of A with edges to every third node of a path in B, at both ends too. */
  private static TripleNetwork comb(int teeth) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    builder.cross().add(0, 0);
    for (int v = 1; v <= 3 * (teeth - 1); v++) {
      builder.b().add(v - 1, v);
      if (v % 3 == 0) {
        builder.cross().add(0, v);
      }
    }
    return builder.build();
  }

  /** Skewed noise, and linked accounts that each touch the same items. */
  private static TripleNetwork planted(int accounts, int items, boolean linkItems) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    RandomNetworks noise = RandomNetworks.rmat(2048, 5);
    noise.draw(Layer.A, 4000, builder.a()::add);
    noise.draw(Layer.PHYSICAL, 9000, builder.cross()::add);
    for (int u = 0; u < accounts; u++) {
      builder.a().add("ring" + u, u == 0 ? "7" : "ring" + u / 2);
      for (String item : names("item", items)) {
        builder.cross().add("ring" + u, item);
      }
    }
    for (int v = 1; linkItems && v < items; v++) {
      builder.b().add("item" + v, "item" + (v - 1));
    }
    return builder.build();
  }

  @Test
  void crossesGapsThatPeelingCannot() {
    Subgraph result = best(comb(100), CDC);

    assertThat(result.b().size()).isEqualTo(298);
    assertThat(result.density()).isCloseTo(100 / Math.sqrt(298), within(1e-12));
  }

  @Test
  void countsConnectorsAgainstTheSizeLimit() {
    Subgraph result = best(comb(100), CDC.withMaxSize(33));

    assertThat(result.b().size()).isEqualTo(31);
    assertThat(result.weight()).isEqualTo(11);
  }

  @Test
  void joinsFarSeedsThroughConnectors() {
    Subgraph result = best(comb(100), CDC.withSeedsB(List.of("31", "89")).withMaxSize(61));

    assertThat(result.b().nodes()).hasSize(61).contains("30", "31", "89", "90");
  }

  @Test
  void findsARingOfLinkedAccountsWithoutASideNetworkOfItems() {
    Query query = Query.of(Pattern.OCD_A).withMinSize(3).withMaxSize(50);
    Subgraph result = best(planted(12, 30, false), query);

    assertThat(result.a().nodes()).containsExactlyInAnyOrderElementsOf(names("ring", 12));
    assertThat(result.b().nodes()).containsExactlyInAnyOrderElementsOf(names("item", 30));
  }

  @Test
  void findsASmallRingAtTheSecondRankAmongBusierAccounts() {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    Random random = new Random(1);
    for (int account = 0; account < 2400; account++) {
      for (int k = 0; k < (account < 400 ? 40 : 3); k++) {
        builder.cross().add(account, random.nextInt(1000));
      }
      for (int k = 0; k < 3; k++) {
        builder.a().add(account, random.nextInt(2400));
      }
    }
    for (int u = 0; u < 15; u++) {
      builder.a().add("ring" + u, u % 10 == 0 ? "2000" : "ring" + (u - 1));
      for (int item = 0; item < 12; item++) {
        builder.cross().add("ring" + u, "" + (u / 10 * 12 + item));
      }
    }
    Query query = Query.of(Pattern.OCD_A).withMinSize(2).withMaxSize(50).withTop(2);

    assertThat(Miner.mine(builder.build(), query).get(1).a().nodes())
        .containsExactlyInAnyOrderElementsOf(names("ring", 15).subList(10, 15));
  }

  @Test
  void findsManyAccountsPushingAFewHashtags() {
    Subgraph result = best(planted(25, 5, true), CDC.withMinSize(3).withMaxSize(30));

    assertThat(result.a().nodes()).containsExactlyInAnyOrderElementsOf(names("ring", 25));
    assertThat(result.b().nodes()).containsExactlyInAnyOrderElementsOf(names("item", 5));
  }

  @Test
  void keepsEveryConstraintAndIsNeverBelowThePapersOrTheCdc() {
    for (int seed = 0; seed < 250; seed++) {
      Random random = new Random(seed * 7919L);
      TripleProblem p = SmallProblems.triple(random, 15 + seed % 40, 15 + random.nextInt(40));
      TripleProblem cdc =
          new TripleProblem(
              p.a(),
              p.b(),
              p.cross(),
              true,
              true,
              p.minSize(),
              p.maxSize(),
              p.seedsA(),
              p.seedsB());
      double effort = seed % 2 == 0 ? 1e-3 : 1;
      Solution solution = new Auto(effort, 0.1, Set.of()).solve(p);
      double density = AutoExactTest.checkedDensity(p, solution, seed);
      if (!Instance.of(p).hasRoom()) {
        continue;
      }
      List<Solution> rivals =
          new ArrayList<>(List.of(TripleMethods.grd().solve(p), TripleMethods.frd(0.1).solve(p)));
      if (p.connectA() || p.connectB()) {
        rivals.add(new Auto(effort, 0.1, Set.of()).solve(cdc));
      }
      for (Solution rival : rivals) {
        assertThat(density)
            .as("seed %d", seed)
            .isGreaterThanOrEqualTo(ALMOST * AutoExactTest.checkedDensity(p, rival, seed));
      }
    }
  }

  @Test
  void higherEffortIsNeverWorseAndStaysWithinTheDefaultsBound() {
    for (int seed = 0; seed < 120; seed++) {
      DualProblem p = SmallProblems.dual(new Random(seed * 7919L), 20 + seed % 50);
      Solution usual = new Auto(1, 0.1, Set.of()).solve(p);
      Solution high = new Auto(4, 0.1, Set.of()).solve(p);

      assertThat(AutoExactTest.checkedDensity(p, high, seed))
          .as("seed %d", seed)
          .isBetween(AutoExactTest.checkedDensity(p, usual, seed), usual.upperBound() / ALMOST);
    }
  }

  @Test
  void neitherInputOrderNorOtherPatternsChangeAResult() {
    List<int[]> edges = new ArrayList<>();
    for (Layer layer : List.of(Layer.A, Layer.B, Layer.CROSS)) {
      RandomNetworks.rmat(256, 3)
          .draw(layer, 500, (u, v) -> edges.add(new int[] {layer.ordinal(), u, v}));
    }
    List<Subgraph> together = Miner.mine(build(edges), Query.of().withTop(2));
    Collections.shuffle(edges, new Random(1));

    assertThat(Miner.mine(build(edges), Query.of(Pattern.OCD_B).withTop(2)))
        .isEqualTo(together.subList(4, 6));
  }

  @Test
  void patternsThatShareTheirWorkGetWhatEachGetsAlone() {
    for (int seed = 0; seed < 40; seed++) {
      TripleNetwork network = RandomNetworks.rmat(64, seed).triple(40 + 5 * seed, 150);
      Query query = Query.of().withTop(4).withMinSize(1 + seed % 2).withMaxSize(4 + seed);
      List<Subgraph> alone = new ArrayList<>();
      for (Pattern pattern : List.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B)) {
        alone.addAll(Miner.mine(network, query.withPatterns(List.of(pattern))));
      }

      assertThat(Miner.mine(network, query)).as("seed %d", seed).isEqualTo(alone);
    }
  }

  @Test
  void pairsTheTwoHeaviestStarsThoughNeitherGainsFromTheOther() {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int user = 0; user < 200; user++) {
      builder.cross().add("user" + user, "hub", 0.05);
      for (int k = 0; k < (user % 100 == 57 ? 5 : 3); k++) {
        builder.cross().add("user" + user, "tag" + user + "." + k, user % 100 == 57 ? 1 : 0.9);
        builder.b().add("hub", "tag" + user + "." + k);
      }
    }
    Query query = Query.of(Pattern.OCD_B).withMinSize(2).withMaxSize(50);

    assertThat(best(builder.build(), query).a().nodes()).containsOnly("user57", "user157");
  }

  private static TripleNetwork build(List<int[]> edges) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    for (int[] edge : edges) {
      List.of(builder.a(), builder.b(), builder.cross()).get(edge[0]).add(edge[1], edge[2]);
    }
    return builder.build();
  }

  @Test
  void stopsBothItsThreadsWhenInterrupted() {
    TripleNetwork network = RandomNetworks.uniform(500, 1).triple(600, 1500);
    FutureTask<Subgraph> task = new FutureTask<>(() -> best(network, CDC.withEffort(1e6)));
    Thread miner = new Thread(task);
    miner.start();
    await().until(() -> isSearching(miner));
    miner.interrupt();

    await().until(task::isDone);
    assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
    await()
        .until(() -> Thread.getAllStackTraces().keySet().stream().noneMatch(AutoTest::isSearching));
  }

  private static boolean isSearching(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getMethodName().contains("searchOnTwoThreads"));
  }
}
