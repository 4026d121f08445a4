package io.tripeel.cli;

import io.tripeel.cli.option.MiningFlags;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.path.Reads;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.feed.edgelist.EdgeListOptions;
import io.tripeel.feed.edgelist.Engine;
import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.feed.edgelist.NetworkPart;
import io.tripeel.graph.BadInputException;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.io.TextDecoder;
import io.tripeel.mine.InfeasibleQueryException;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResults;
import io.tripeel.result.format.ResultWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tripeel mine}. */
@Command(
    name = "mine",
    description = {
      "Mines one triple network, dual network or graph from edge lists.",
      "A file is a table with two ids and an optional weight in each row (text, Parquet, .xlsx),"
          + " JSON, Matrix Market, METIS, DIMACS, Pajek, GML, GraphML or GEXF, and may be"
          + " compressed; - is standard input."
    },
    footer = {
      "",
      "Examples:",
      "  tripeel mine --a friends.tsv --b related.tsv --cross likes.tsv --top 3",
      "  tripeel mine --physical proteins.tsv --conceptual genes.tsv --size 30",
      "  tripeel mine --graph links.txt.gz --algorithm exact",
      "  tripeel mine --cross orders.csv --column from=buyer --column to=shop --column weight=total"
    })
final class MineCommand implements Callable<Integer> {
  private static final String LOCAL = "local";

  @Option(names = "--a", paramLabel = "FILE", description = "Triple network: side A's edges.")
  @Reads
  private @Nullable Path a;

  @Option(names = "--b", paramLabel = "FILE", description = "Triple network: side B's edges.")
  @Reads
  private @Nullable Path b;

  @Option(
      names = "--cross",
      paramLabel = "FILE",
      description = "Triple network: edges from A to B.")
  @Reads
  private @Nullable Path cross;

  @Option(
      names = "--physical",
      paramLabel = "FILE",
      description = "Dual network: edges that must connect a result.")
  @Reads
  private @Nullable Path physical;

  @Option(
      names = "--conceptual",
      paramLabel = "FILE",
      description = "Dual network: edges that make it dense.")
  @Reads
  private @Nullable Path conceptual;

  @Option(names = "--graph", paramLabel = "FILE", description = "One undirected graph.")
  @Reads
  private @Nullable Path graph;

  @Option(
      names = "--column",
      paramLabel = "ROLE=COLUMN",
      description =
          "The column for from, to or weight, by name or by number from 1; weight=none ignores"
              + " weights. With a., b. or physical. in front it is for that file.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of text that is not UTF-8 or UTF-16, such as Shift_JIS.")
  private @Nullable String encoding;

  @Option(names = "--skip-negative", description = "Leave out edges with a negative weight.")
  private boolean skipNegative;

  @Mixin private MiningFlags mining = new MiningFlags();

  @Option(
      names = "--triangles",
      description = "With --graph, counts triangles even in a result of over 100,000 edges.")
  private boolean triangles;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "local (default), or gelly for a triple network beyond one heap.")
  private String engine = LOCAL;

  @Mixin private OutputFlags output = new OutputFlags();

  /** The patterns that got no result, under their reason. */
  private final Map<String, List<String>> unanswered = new LinkedHashMap<>();

  @Override
  public Integer call() throws Exception {
    NetworkFiles files = files();
    checkColumns();
    Query asked = mining.query(1).withTriangles(triangles);
    Query query = asked.withPatterns(Miner.patterns(files.kind(), asked));
    Miner.check(query);
    List<Result> results =
        engine.equalsIgnoreCase(LOCAL) ? mineHere(files, query) : mineElsewhere(files, query);
    unanswered.forEach(
        (reason, patterns) ->
            Terminal.say("tripeel: " + String.join(", ", patterns) + ": " + reason));
    if (results.isEmpty() && !unanswered.isEmpty()) {
      return ExitCode.USAGE;
    } else if (results.isEmpty()) {
      Terminal.say(
          "No result: "
              + files.dense()
              + " has no edge of any weight"
              + (physical == null ? "." : " between physically connected nodes."));
    }
    try (ResultWriter writer = output.open()) {
      results.forEach(writer::write);
    }
    // A default pattern that cannot be met is no mistake of the user's while another can.
    return unanswered.isEmpty() || asked.patterns().isEmpty() ? ExitCode.OK : ExitCode.USAGE;
  }

  private NetworkFiles files() {
    boolean triple = a != null || b != null || cross != null;
    boolean dual = physical != null || conceptual != null;
    if (cross != null && !dual && graph == null) {
      return new NetworkFiles(TripleNetwork.class, cross, a, b, this::options);
    } else if (physical != null && conceptual != null && !triple && graph == null) {
      return new NetworkFiles(DualNetwork.class, conceptual, physical, null, this::options);
    } else if (graph != null && !triple && !dual) {
      return new NetworkFiles(SingleNetwork.class, graph, null, null, this::options);
    }
    throw new BadInputException(
        "give one network: --cross FILE (with --a and --b if there are side edges), or"
            + " --physical FILE and --conceptual FILE, or --graph FILE");
  }

  private EdgeListOptions options(NetworkPart part) {
    return EdgeListOptions.of(part, columns, TextDecoder.charset(encoding), skipNegative);
  }

  private void checkColumns() {
    for (NetworkPart part : NetworkPart.values()) {
      Path file =
          switch (part) {
            case A -> a;
            case B -> b;
            case CROSS -> cross;
            case PHYSICAL -> physical;
            case CONCEPTUAL -> conceptual;
            case GRAPH -> graph;
          };
      if (file == null && columns.stream().anyMatch(flag -> EdgeListOptions.isFor(part, flag))) {
        throw new BadInputException("--column " + part + ".ROLE needs a file for --" + part);
      }
    }
  }

  private List<Result> mineHere(NetworkFiles files, Query query) {
    try {
      return loadAndMine(files, query);
    } catch (OutOfMemoryError e) {
      long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
      throw new IllegalStateException(
          String.format(
              Locale.ROOT,
              "the network does not fit in %,d MiB of memory. Allow more, as in JAVA_OPTS=-Xmx%dg%s",
              mebibytes,
              1 + mebibytes / 256,
              cross == null ? "" : ", or use --engine gelly, which works from disk"),
          e);
    }
  }

  /** Apart from its caller, so that the network is garbage by the time memory has run out. */
  private List<Result> loadAndMine(NetworkFiles files, Query query) {
    Network network = files.load(Terminal::say);
    return SubgraphResults.of(network, Miner.mine(network, query, this::note));
  }

  private List<Result> mineElsewhere(NetworkFiles files, Query query) throws Exception {
    List<String> names = new ArrayList<>(List.of(LOCAL));
    for (Engine candidate : ServiceLoader.load(Engine.class)) {
      if (candidate.name().equalsIgnoreCase(engine)) {
        return candidate.mine(files, query, this::note, Terminal::say).stream()
            .map(SubgraphResults::of)
            .toList();
      }
      names.add(candidate.name());
    }
    throw new BadInputException(
        engine.equalsIgnoreCase("gelly")
            ? "this build has no gelly engine, which needs the build for Flink 1.20"
            : "unknown engine '" + engine + "'; choose from " + names);
  }

  private void note(Pattern pattern, InfeasibleQueryException cause) {
    unanswered
        .computeIfAbsent(String.valueOf(cause.getMessage()), reason -> new ArrayList<>())
        .add(pattern.toString());
  }
}
