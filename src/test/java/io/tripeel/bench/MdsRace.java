package io.tripeel.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Network;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Times {@code mds} against the exact solver of Ma et al. (SIGMOD 2022), reading left out on both
 * sides. That solver takes no weights, so both get the edges without them.
 */
final class MdsRace {
  private static final int TIME_OUT = 15;

  private MdsRace() {}

  /** Our side, in a JVM of its own: prints the density, the first time and the fifth. */
  public static void main(String[] args) {
    Network network = load(Path.of(args[0]));
    Query query = Query.of(Pattern.DENSE).withAlgorithm(Algorithm.MDS);
    double[] seconds = new double[5];
    double density = 0;
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      density = Miner.mine(network, query).get(0).density();
      seconds[run] = Timed.since(start);
    }
    System.out.print(density + " " + seconds[0] + " " + seconds[4]);
  }

  static void run(Path scratch, Path networks, Path solver) throws Exception {
    Files.createDirectories(scratch.resolve("output"));
    Table.head(
        "network", "density", "`mds`, cold", "`mds`, warm", "Ma et al.", "their time / ours, cold");
    try (Stream<Path> folders = Files.list(networks)) {
      for (Path folder :
          folders.filter(f -> Files.exists(f.resolve("cross.tsv"))).sorted().toList()) {
        TripleNetwork network = load(folder.resolve("cross.tsv"));
        String name = folder.getFileName().toString();
        if (network.cross().weighted()) {
          double[] ours = ours(scratch, folder.resolve("cross.tsv"));
          Table.row(
              "%s | %.4f | %.3f s | %.3f s | takes no weights |", name, ours[0], ours[1], ours[2]);
          name += ", unweighted";
        }
        race(scratch, name, network, solver);
      }
    }
  }

  private static void race(Path scratch, String name, TripleNetwork network, Path solver)
      throws Exception {
    Graph cross = network.cross();
    int sizeA = network.a().nodeCount();
    StringBuilder lines = new StringBuilder();
    for (int v = 0; v < sizeA; v++) {
      for (int i = cross.offsets()[v]; i < cross.offsets()[v + 1]; i++) {
        lines.append(v).append(' ').append(cross.targets()[i] - sizeA).append('\n');
      }
    }
    double[] ours = ours(scratch, Files.writeString(scratch.resolve("ours.txt"), lines));
    int nodes = Math.max(sizeA, network.b().nodeCount());
    Files.writeString(scratch.resolve("in.txt"), nodes + " " + cross.edgeCount() + "\n" + lines);
    Timed theirs =
        Timed.run(
            scratch, TIME_OUT, List.of(solver.toString(), "-g", "in.txt", "-a", "e", "-e", "0"));
    String row = "%s | %.4f | %.3f s | %.3f s | over %.0f s | over %.0f";
    double seconds = TIME_OUT;
    if (Double.isFinite(theirs.seconds())) {
      String report = Files.readString(theirs.output(), ISO_8859_1);
      seconds = last(report, "total time: ") - last(report, "io time: ");
      row = "%s | %.4f | %.3f s | %.3f s | %.3f s | %.1f";
      if (Math.abs(last(report, "\ndensity ") - ours[0]) > 1e-4) {
        row += " (it found " + last(report, "\ndensity ") + ")";
      }
    }
    Table.row(row, name, ours[0], ours[1], ours[2], seconds, seconds / ours[1]);
  }

  private static double[] ours(Path scratch, Path file) throws IOException, InterruptedException {
    String classes =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        List.of(Timed.JAVA, "-cp", classes, MdsRace.class.getName(), file.toString());
    String printed = Files.readString(Timed.run(scratch, 600, command).output());
    return Arrays.stream(printed.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double last(String report, String label) {
    MatchResult match =
        java.util.regex.Pattern.compile(label + "([0-9.]+)")
            .matcher(report)
            .results()
            .reduce((x, y) -> y)
            .orElseThrow();
    return Double.parseDouble(match.group(1));
  }

  private static TripleNetwork load(Path cross) {
    return (TripleNetwork)
        new NetworkFiles(TripleNetwork.class, cross, null, null).load(note -> {});
  }
}
