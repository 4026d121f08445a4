package io.tripeel.bench;

import io.tripeel.graph.Network;
import io.tripeel.mine.Ablation;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.mine.problem.Technique;
import io.tripeel.synthetic.RandomNetworks;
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

  private AblationBench() {}

  public static void main(String[] args) {
    List<Input> networks = networks();
    List<Input> windows =
        WindowsBench.KINDS.stream()
            .flatMap(kind -> WindowsBench.windows(kind).stream())
            .map(window -> new Input(window.triple(), window.query()))
            .toList();
    Map<String, Subgraph> fullOnNetworks = mine(networks, Set.of());
    Map<String, Subgraph> fullOnWindows = mine(windows, Set.of());
    Table.head(
        "without",
        "networks: worse, better",
        "optimal",
        "mean gap",
        "windows: worse, better",
        "optimal",
        "mean gap");
    Table.row(
        "nothing | %s | %s",
        compare(fullOnNetworks, fullOnNetworks), compare(fullOnWindows, fullOnWindows));
    for (Technique technique : Technique.values()) {
      Table.row(
          "%s | %s | %s",
          technique.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          compare(mine(networks, Set.of(technique)), fullOnNetworks),
          compare(mine(windows, Set.of(technique)), fullOnWindows));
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

  /** The results by input, pattern and rank. */
  private static Map<String, Subgraph> mine(List<Input> inputs, Set<Technique> omitted) {
    Map<String, Subgraph> results = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      for (Subgraph found :
          Ablation.mine(inputs.get(i).network(), inputs.get(i).query(), omitted)) {
        results.put(i + " " + found.pattern() + " " + found.rank(), found);
      }
    }
    return results;
  }

  private static String compare(Map<String, Subgraph> results, Map<String, Subgraph> full) {
    int worse = 0;
    int better = 0;
    int optimal = 0;
    double gaps = 0;
    for (Map.Entry<String, Subgraph> entry : results.entrySet()) {
      Subgraph found = entry.getValue();
      double share = found.density() / full.getOrDefault(entry.getKey(), found).density();
      worse += share < 1 - 1e-9 ? 1 : 0;
      better += share > 1 + 1e-9 ? 1 : 0;
      optimal += found.optimal() ? 1 : 0;
      gaps += found.upperBound() / found.density() - 1;
    }
    return String.format(
        Locale.ROOT, "%d, %d | %d | %.1f%%", worse, better, optimal, 100 * gaps / results.size());
  }
}
