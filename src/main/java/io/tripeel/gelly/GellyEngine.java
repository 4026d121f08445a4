package io.tripeel.gelly;

import io.tripeel.feed.edgelist.Engine;
import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.graph.BadInputException;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.InfeasibleQueryException;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * {@code mine --engine gelly}. Under {@code flink run} it uses that cluster. Otherwise it starts
 * one in this process, to which system properties named {@code flink.*} pass through.
 */
public final class GellyEngine implements Engine {
  private static final String PREFIX = "flink.";

  /** Below this, a round might delete nothing, and FRD would go on node by node. */
  private static final double MIN_EPSILON = 0.001;

  /** For {@link java.util.ServiceLoader}. */
  public GellyEngine() {}

  @Override
  public String name() {
    return "gelly";
  }

  @Override
  public List<Subgraph> mine(
      NetworkFiles files,
      Query query,
      BiConsumer<Pattern, InfeasibleQueryException> unanswered,
      Consumer<String> notes)
      throws Exception {
    check(files, query);
    try (Session session = Session.open(settings())) {
      StoredNetwork network = NetworkLoader.load(session, files, notes);
      if (network.cross().count() == 0) {
        return List.of();
      }
      List<Subgraph> results =
          new Ranks(session, Worker.smallest(session), query, notes).mine(network);
      for (Pattern pattern : query.patterns()) {
        if (results.stream().noneMatch(result -> result.pattern() == pattern)) {
          String reason = "%s found no subgraph with a dense edge that meets the size limits";
          unanswered.accept(
              pattern, new InfeasibleQueryException(reason.formatted(query.algorithm())));
        }
      }
      return results;
    } catch (OutOfMemoryError e) {
      throw new IllegalStateException(
          "the nodes of the results do not fit in the heap. Allow more with -Xmx, or set --max-size",
          e);
    }
  }

  private static void check(NetworkFiles files, Query query) {
    require(files.kind() == TripleNetwork.class, "mines only triple networks (--cross)");
    require(
        query.algorithm() == Algorithm.AUTO || query.algorithm() == Algorithm.FRD,
        "runs auto and frd, not " + query.algorithm());
    require(query.seedsA().isEmpty() && query.seedsB().isEmpty(), "takes no seeds");
    require(query.epsilon() >= MIN_EPSILON, "needs an --epsilon of at least " + MIN_EPSILON);
    for (Path file : files.paths()) {
      boolean pipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
      require(
          !pipe && !file.toString().equals("-"),
          "reads a file more than once, so " + file + " must be a regular file");
    }
  }

  private static void require(boolean holds, String limit) {
    if (!holds) {
      throw new BadInputException(
          "--engine gelly " + limit + "; the local engine has no such limit");
    }
  }

  private static Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith(PREFIX)) {
        settings.put(name.substring(PREFIX.length()), System.getProperty(name));
      }
    }
    return settings;
  }
}
