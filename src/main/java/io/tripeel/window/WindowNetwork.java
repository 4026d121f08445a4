package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.LinkRule;
import io.tripeel.feed.edgelist.EdgeListWriter;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.io.InputFiles;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One window, ready to mine. It has the kinds of network that its query's patterns need. */
public final class WindowNetwork {
  private final WindowRules rules;
  private final FeedKind feed;
  private final QueryDefaults defaults;
  private final Map<String, NodeInfo> declaredA;
  private final Map<String, NodeInfo> declaredB;
  private final NodeDescriptions descriptions;
  private final ZoneId timeZone;
  private final long events;
  private final List<String> notes = new ArrayList<>();
  private final IdentityHashMap<Network, Whole> wholes = new IdentityHashMap<>();
  private final boolean openA;
  private final boolean openB;
  private @Nullable TripleNetwork raw;
  private @Nullable TripleNetwork triple;
  private @Nullable DualNetwork dual;
  private @Nullable SingleNetwork single;

  /**
   * What a network was peeled from.
   *
   * @param bound no subgraph of the whole, with the query's sizes, is denser
   */
  public record Whole(int nodesA, int nodesB, long edges, double bound) {}

  /** Builds the networks. One that does not fit the heap is peeled first. */
  public WindowNetwork(WindowRules rules) {
    this.rules = rules;
    WindowSums sums = rules.sums;
    feed = sums.feed;
    defaults = rules.defaults;
    declaredA = rules.declaredA;
    declaredB = rules.declaredB;
    descriptions = new NodeDescriptions(rules.options);
    timeZone = rules.options.timeZone();
    events = sums.events();
    List<Layers> wanted = rules.networks();
    for (Layers layers : wanted) {
      boolean discounts = layers.twoSided() && defaults.discounts();
      MinedEdges edges = new MinedEdges(rules, layers, discounts ? new HubDiscount(rules) : null);
      Peeling peeling =
          new Peeling(edges, (sums.room.forMining() - sums.idBytes()) / wanted.size());
      Network built = build(new NetworkBuilder(edges, peeling::keeps), layers);
      if (layers.twoSided()) {
        defaults.settle(rules, triple);
      }
      if (peeling.peeled()) {
        wholes.put(built, peeling.whole(query().maxSize()));
      }
    }
    openA = sums.seen.contains(EdgeKind.MORE_A) || rules.actionsSampled();
    openB = sums.seen.contains(EdgeKind.MORE_B);
    if (sums.seen.contains(EdgeKind.MORE_A) || openB) {
      notes.add("a large standing network is followed only near the nodes of a window's events");
    }
    if (rules.actionsSampled()) {
      notes.add("the links of --link-within rest on a sample, since the actions exceed the heap");
    }
  }

  private Network build(NetworkBuilder builder, Layers layers) {
    if (layers.twoSided()) {
      raw = builder.triple();
      triple = builder.discounted(raw);
      return triple;
    } else if (layers.equals(Layers.DUAL)) {
      dual = builder.dual();
      return dual;
    }
    single = builder.single();
    return single;
  }

  public long events() {
    return events;
  }

  /** What one of its networks was peeled from, or null if it is whole. */
  public @Nullable Whole whole(Network network) {
    return wholes.get(network);
  }

  /** Whether a side that the pattern connects may have edges beyond those of the network. */
  public boolean lacksLinks(Pattern pattern) {
    return pattern.triple() && ((openA && pattern.connectsA()) || (openB && pattern.connectsB()));
  }

  /** What the window's sums, which must still be open, tell of each of these subgraphs. */
  public List<GroupEvents> eventsOf(List<Subgraph> subgraphs) {
    return GroupEvents.of(rules, subgraphs);
  }

  /** The rule of {@code --link-within}, if it is given. */
  public @Nullable LinkRule links() {
    return rules.options.links();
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
    return Stream.concat(defaults.notes().stream(), notes.stream()).toList();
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

  /** All that is known of a node of side A, or of a dual or single network. */
  public NodeInfo nodeA(String id) {
    NodeInfo declared = declaredA.get(id);
    return declared != null ? descriptions.named(declared) : descriptions.lookup(feed, true, id);
  }

  public NodeInfo nodeB(String id) {
    NodeInfo declared = declaredB.get(id);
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
