package io.tripeel.window;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.edgelist.EdgeListWriter;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.io.InputFiles;
import io.tripeel.mine.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One window, ready to mine. It has the kinds of network that its query's patterns need. */
public final class WindowNetwork {
  private final FeedKind feed;
  private final QueryDefaults defaults;
  private final @Nullable TripleNetwork raw;
  private final @Nullable TripleNetwork triple;
  private final @Nullable DualNetwork dual;
  private final @Nullable SingleNetwork single;
  private final Map<String, NodeInfo> declaredA;
  private final Map<String, NodeInfo> declaredB;
  private final NodeDescriptions descriptions;
  private final ZoneId timeZone;
  private final Graph eventCounts;
  private final Weighting weighting;

  WindowNetwork(
      FeedKind feed,
      QueryDefaults defaults,
      NetworkBuilders.Networks networks,
      WindowRules rules,
      FeedOptions options) {
    this.feed = feed;
    this.defaults = defaults;
    this.raw = networks.triple();
    this.dual = networks.dual();
    this.eventCounts = networks.eventCounts();
    this.weighting = rules.weighting;
    this.single = networks.single();
    this.declaredA = rules.declaredA;
    this.declaredB = rules.declaredB;
    this.descriptions = new NodeDescriptions(options);
    this.timeZone = options.timeZone();
    this.triple = raw != null && defaults.discounts() ? discounted(raw, networks, weighting) : raw;
  }

  private static TripleNetwork discounted(
      TripleNetwork raw, NetworkBuilders.Networks networks, Weighting weighting) {
    if (networks.posts().isEmpty()) {
      return HubDiscount.apply(raw, slot -> 1);
    }
    double[] factors =
        networks.posts().factors(raw, networks.eventCounts(), weighting == Weighting.DISTINCT);
    return HubDiscount.apply(raw, slot -> factors[slot]);
  }

  public FeedKind feed() {
    return feed;
  }

  /** The feed's local time, from {@code --time-zone}. */
  public ZoneId timeZone() {
    return timeZone;
  }

  /** The query with the feed's defaults. Its patterns are set, and may be for several networks. */
  public Query query() {
    return defaults.query();
  }

  /** The defaults that were applied, in words. Most windows of a run have the same. */
  public List<String> notes() {
    return defaults.notes();
  }

  /** The triple network as it is mined. */
  public @Nullable TripleNetwork triple() {
    return triple;
  }

  /** The same nodes and edges as {@link #triple}, without any discount. */
  public @Nullable TripleNetwork rawTriple() {
    return raw;
  }

  public @Nullable DualNetwork dual() {
    return dual;
  }

  /** The network of {@code densest}. */
  public @Nullable SingleNetwork graph() {
    return single;
  }

  /**
   * Each pair's number of events, whatever weight is mined. It has the nodes and edges of the cross
   * graph, or else of the conceptual graph, or else of {@link #graph}.
   */
  public Graph eventCounts() {
    return eventCounts;
  }

  /** Whether the weights of {@link #rawTriple} are the records' own values. */
  public boolean weighsValues() {
    return weighting == Weighting.VALUE;
  }

  /** What this window's events said of a node of side A, such as a station's name; or null. */
  public @Nullable NodeInfo declaredA(String id) {
    return declaredA.get(id);
  }

  public @Nullable NodeInfo declaredB(String id) {
    return declaredB.get(id);
  }

  /** All that is known of a node of side A, or of a dual or single network. */
  public NodeInfo nodeA(String id) {
    NodeInfo declared = declaredA(id);
    return declared != null ? descriptions.named(declared) : descriptions.lookup(feed, true, id);
  }

  public NodeInfo nodeB(String id) {
    NodeInfo declared = declaredB(id);
    return declared != null ? descriptions.named(declared) : descriptions.lookup(feed, false, id);
  }

  /** Writes the networks as mined to {@code root/scope/startMillis}, as edge lists. */
  public void dump(Path root, String scope, long startMillis) {
    Path folder = root.resolve(WindowFiles.folderName(scope)).resolve(Long.toString(startMillis));
    try {
      Files.createDirectories(folder);
      if (triple != null) {
        write(folder.resolve("a.tsv"), triple.a(), triple.idsA(), triple.idsA(), 0);
        write(folder.resolve("b.tsv"), triple.b(), triple.idsB(), triple.idsB(), 0);
        write(
            folder.resolve("cross.tsv"),
            triple.cross(),
            triple.idsA(),
            triple.idsB(),
            triple.idsA().size());
      }
      if (dual != null) {
        write(folder.resolve("physical.tsv"), dual.physical(), dual.ids(), dual.ids(), 0);
        write(folder.resolve("conceptual.tsv"), dual.conceptual(), dual.ids(), dual.ids(), 0);
      }
      if (single != null) {
        write(folder.resolve("graph.tsv"), single.graph(), single.ids(), single.ids(), 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write the network to " + folder + ": " + InputFiles.describe(e), e);
    }
  }

  /** Writes each edge from its lower end. The other end is numbered from {@code shift}. */
  private static void write(Path file, Graph graph, Ids from, Ids to, int shift)
      throws IOException {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    try (EdgeListWriter out = new EdgeListWriter(Files.newOutputStream(file))) {
      for (int node = 0; node < from.size(); node++) {
        String id = from.id(node);
        for (int slot = offsets[node]; slot < offsets[node + 1]; slot++) {
          if (targets[slot] > node && graph.weighted()) {
            out.write(id, to.id(targets[slot] - shift), graph.weightAt(slot));
          } else if (targets[slot] > node) {
            out.write(id, to.id(targets[slot] - shift));
          }
        }
      }
    }
  }
}
