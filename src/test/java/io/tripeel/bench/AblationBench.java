package io.tripeel.bench;

import io.tripeel.graph.Network;
import io.tripeel.mine.Ablation;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.mine.problem.Technique;
import io.tripeel.synthetic.RandomNetworks;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What each technique of {@code auto} earns: the same inputs are mined without each in turn. */
public final class AblationBench {
  /** These would take most of the time. */
  private static final Set<String> SLOW = Set.of("dblp", "ciao");

  private record Input(Network network, Query query) {}

  /** The results by input, pattern and rank, and the CPU time that they took. */
  private record Outcome(Map<String, Subgraph> results, double nanos) {}

  private AblationBench() {}

  public static void main(String[] args) {
    List<Input> networks = networks();
    List<Input> windows =
        WindowsBench.KINDS.stream()
            .flatMap(kind -> WindowsBench.windows(kind).stream())
            .map(window -> new Input(window.triple(), window.query()))
            .toList();
    Outcome allOnNetworks = mine(networks, Set.of());
    mine(windows, Set.of());
    Outcome allOnWindows = mine(windows, Set.of());
    Table.head(
        "without",
        "networks: worse, better",
        "optimal",
        "mean gap",
        "windows: worse, better",
        "optimal",
        "mean gap",
        "time");
    Table.row(
        "nothing | %s | %s | 1.0",
        compare(allOnNetworks, allOnNetworks), compare(allOnWindows, allOnWindows));
    for (Technique technique : Technique.values()) {
      Outcome onWindows = mine(windows, Set.of(technique));
      Table.row(
          "%s | %s | %s | %.1f",
          technique.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          compare(mine(networks, Set.of(technique)), allOnNetworks),
          compare(onWindows, allOnWindows),
          onWindows.nanos() / allOnWindows.nanos());
    }
  }

  private static List<Input> networks() {
    List<Input> inputs = new ArrayList<>();
    for (String name : SharedNetworks.TRIPLE) {
      Query all = Query.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B, Pattern.DENSE);
      if (!SLOW.contains(name)) {
        inputs.add(new Input(SharedNetworks.read(name), all));
      }
    }
    SharedNetworks.DUAL.forEach(
        name -> inputs.add(new Input(SharedNetworks.read(name), Query.of())));
    // At low effort this has as few steps for each edge as a network of millions has by default.
    Network random = RandomNetworks.rmat(1 << 13, 1).triple(50_000, 100_000);
    inputs.add(new Input(random, Query.of(Pattern.CDC).withEffort(Query.LOW_EFFORT)));
    return inputs;
  }

  private static Outcome mine(List<Input> inputs, Set<Technique> omitted) {
    Map<String, Subgraph> results = new HashMap<>();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int i = 0; i < inputs.size(); i++) {
      for (Subgraph found :
          Ablation.mine(inputs.get(i).network(), inputs.get(i).query(), omitted)) {
        results.put(i + " " + found.pattern() + " " + found.rank(), found);
      }
    }
    long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    return new Outcome(results, end - start);
  }

  private static String compare(Outcome outcome, Outcome full) {
    int worse = 0;
    int better = 0;
    int optimal = 0;
    double gaps = 0;
    for (Map.Entry<String, Subgraph> entry : outcome.results().entrySet()) {
      Subgraph found = entry.getValue();
      double share = found.density() / full.results().getOrDefault(entry.getKey(), found).density();
      worse += share < 1 - 1e-9 ? 1 : 0;
      better += share > 1 + 1e-9 ? 1 : 0;
      optimal += found.optimal() ? 1 : 0;
      gaps += found.upperBound() / found.density() - 1;
    }
    int count = outcome.results().size();
    return String.format(
        Locale.ROOT, "%d, %d | %d | %.1f%%", worse, better, optimal, 100 * gaps / count);
  }
}
