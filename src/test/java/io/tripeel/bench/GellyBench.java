package io.tripeel.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.Launched;
import io.tripeel.synthetic.RandomNetworks;
import io.tripeel.synthetic.RandomNetworks.Layer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.util.FileUtils;

/**
 * Both engines on a synthetic network that the local one cannot load under their common heap limit.
 * Arguments: millions of cross edges (3), the heap (96m), and the algorithms (frd,auto).
 */
public final class GellyBench {
  /** Small, so that sorts and joins have to spill. */
  private static final String MANAGED = "-Dflink.taskmanager.memory.managed.size=96m";

  private record Outcome(double seconds, List<JsonNode> results) {
    List<List<Object>> members() {
      return results.stream()
          .map(found -> List.of(nodes(found, "a"), nodes(found, "b"), found.get("density")))
          .toList();
    }

    private static Object nodes(JsonNode found, String side) {
      return found.get(side).get("nodes").valueStream().collect(Collectors.toSet());
    }
  }

  private GellyBench() {}

  public static void main(String[] args) throws Exception {
    int edges = (int) (1e6 * Double.parseDouble(args.length > 0 ? args[0] : "3"));
    String heap = args.length > 1 ? args[1] : "96m";
    Path folder = Files.createTempDirectory("tripeel-bench");
    try {
      RandomNetworks network =
          RandomNetworks.rmat(1 << 18, 1, new double[] {0.57, 0.19, 0.19, 0.05});
      write(network, Layer.A, edges / 4, folder.resolve("a.tsv"));
      write(network, Layer.B, edges / 4, folder.resolve("b.tsv"));
      // The generator's own cross edges are uniform, and so have no dense part.
      write(network, Layer.PHYSICAL, edges, folder.resolve("cross.tsv"));
      Table.head(
          "engine", "algorithm", "heap", "seconds", "ratio", "cdc", "bound", "same as local");
      start(folder, "local", "frd", heap).exits(1).awaitErr("does not fit");
      Table.row("local | frd | %s | out of memory | | | |", heap);
      for (String algorithm : (args.length > 2 ? args[2] : "frd,auto").split(",")) {
        Outcome local = mine(folder, "local", algorithm, "4g");
        print("local | " + algorithm + " | 4g", local, local);
        print("gelly | " + algorithm + " | " + heap, mine(folder, "gelly", algorithm, heap), local);
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static void write(RandomNetworks network, Layer layer, int edges, Path file)
      throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      network.draw(
          layer,
          edges,
          (from, to) ->
              out.println(
                  from
                      + "\t"
                      + to
                      + (layer == Layer.PHYSICAL ? "\t" + (1 + (from + to) % 3) : "")));
    }
  }

  private static Launched start(Path folder, String engine, String algorithm, String heap)
      throws IOException {
    List<String> words = new ArrayList<>(List.of("-Xmx" + heap, MANAGED, "-jar"));
    words.add(Launched.TARGET.resolve("tripeel.jar").toString());
    words.addAll(List.of("mine", "--a", "a.tsv", "--b", "b.tsv", "--cross", "cross.tsv"));
    words.addAll(List.of("--engine", engine, "--algorithm", algorithm));
    return new Launched(folder, Map.of(), words);
  }

  private static Outcome mine(Path folder, String engine, String algorithm, String heap)
      throws Exception {
    long start = System.nanoTime();
    List<String> lines = start(folder, engine, algorithm, heap).exits(0).out();
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Outcome(
        seconds,
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(String.join("\n", lines))
            .readAll());
  }

  private static void print(String run, Outcome outcome, Outcome local) {
    Table.row(
        "%s | %.1f | %.1f | %.2f | %.2f | %s",
        run,
        outcome.seconds(),
        outcome.seconds() / local.seconds(),
        outcome.results().get(0).get("density").asDouble(),
        outcome.results().get(0).get("upperBound").asDouble(),
        outcome == local ? "" : outcome.members().equals(local.members()) ? "yes" : "no");
  }
}
