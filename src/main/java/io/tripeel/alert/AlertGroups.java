package io.tripeel.alert;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.Edges;
import io.tripeel.graph.Ids;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Subgraph;
import io.tripeel.result.Group;
import io.tripeel.result.GroupBuilder;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Places;
import io.tripeel.window.NodeDescriptions;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns a region into the members and the drawing of its alert. */
final class AlertGroups {
  /** A side lists this many nodes at most: enough to act on a ring, and it fits a message. */
  static final int MOST_LISTED = 10_000;

  /**
   * The scope is everybody. Its busiest places show where it rose; of accounts it names one, since
   * a longer list would read as one of suspects.
   */
  private static final int PLACES_OF_SCOPE = 20;

  private final Digest digest;
  private final CrossWeights cross;
  private final NodeDescriptions descriptions;

  AlertGroups(Digest digest, FeedOptions options) {
    this.digest = digest;
    this.cross = digest.cross();
    this.descriptions = new NodeDescriptions(options);
  }

  /** A side of all nodes becomes those that have an edge in the region. */
  Group of(Region region, Measure measure) {
    double[] amounts = cross.amounts(measure).pairs();
    double[] sent = new double[cross.hashesA.length];
    double[] received = new double[cross.hashesB.length];
    boolean[] inB = new boolean[received.length];
    Arrays.stream(CrossWeights.nodes(region.b(), cross.hashesB)).forEach(v -> inB[v] = true);
    long pairs = 0;
    for (int u : CrossWeights.nodes(region.a(), cross.hashesA)) {
      for (int slot = cross.starts[u]; slot < cross.starts[u + 1]; slot++) {
        if (inB[cross.targets[slot]]) {
          sent[u] += amounts[slot];
          received[cross.targets[slot]] += amounts[slot];
          pairs++;
        }
      }
    }
    int[] allA = members(region.a(), cross.hashesA, sent);
    int[] allB = members(region.b(), cross.hashesB, received);
    int most =
        region.shape() == Shape.SCOPE
            ? (digest.feed().hasPlaces() ? PLACES_OF_SCOPE : 1)
            : MOST_LISTED;
    Group listed = draw(heaviest(allA, sent, most), heaviest(allB, received, most), amounts);
    double total = Arrays.stream(sent).sum();
    Group whole =
        new Group(
            standingFor(listed.a(), digest.a(), allA),
            standingFor(listed.sides().get(1), digest.b(), allB),
            listed.cross(),
            Math.max(allA.length, allB.length) > most,
            total > 0
                ? new Group.Spread(
                    pairs / ((double) allA.length * allB.length),
                    Arrays.stream(sent).max().orElseThrow() / total)
                : null);
    return Places.add(whole, id -> info(true, id), id -> info(false, id));
  }

  private static int[] members(long[] named, long[] hashes, double[] amounts) {
    return Arrays.stream(CrossWeights.nodes(named, hashes))
        .filter(node -> named.length > 0 || amounts[node] > 0)
        .toArray();
  }

  /** Ascending. */
  private static int[] heaviest(int[] nodes, double[] amounts, int most) {
    int[] ranked = nodes.clone();
    IntArrays.stableSort(ranked, (x, y) -> Double.compare(amounts[y], amounts[x]));
    return Arrays.stream(ranked).limit(most).sorted().toArray();
  }

  private Group draw(int[] a, int[] b, double[] amounts) {
    TripleNetwork.Builder builder = TripleNetwork.builder();
    link(digest.a(), a, builder.a());
    link(digest.b(), b, builder.b());
    for (int u : a) {
      String from = digest.a().id(u);
      for (int slot = cross.starts[u]; slot < cross.starts[u + 1]; slot++) {
        if (Arrays.binarySearch(b, cross.targets[slot]) >= 0) {
          builder.cross().add(from, digest.b().id(cross.targets[slot]), amounts[slot]);
        }
      }
    }
    TripleNetwork network = builder.build();
    return GroupBuilder.of(network, everyNode(network.idsA()), everyNode(network.idsB()));
  }

  private static void link(DigestSide side, int[] nodes, Edges edges) {
    for (int i = 0; i < nodes.length; i++) {
      String id = side.id(nodes[i]);
      // A loop adds the node alone.
      edges.add(id, id);
      side.forEachLink(nodes, i, j -> edges.add(id, side.id(nodes[j])));
    }
  }

  private static Subgraph.Side everyNode(Ids ids) {
    return new Subgraph.Side(ids.ids(IntStream.range(0, ids.size()).toArray()), false);
  }

  /** The listed nodes, with the size and connectedness of all the members. */
  private static GroupSide standingFor(GroupSide listed, DigestSide side, int[] members) {
    boolean connected = side.parts(members).size() == 1;
    return new GroupSide(
        members.length, connected, listed.nodes(), listed.places(), listed.edges());
  }

  private NodeInfo info(boolean sideA, String id) {
    int node = Arrays.binarySearch(sideA ? cross.hashesA : cross.hashesB, CrossWeights.hash(id));
    NodeInfo declared = (sideA ? digest.a() : digest.b()).declared(node);
    return declared != null ? declared : descriptions.lookup(digest.feedKind(), sideA, id);
  }
}
