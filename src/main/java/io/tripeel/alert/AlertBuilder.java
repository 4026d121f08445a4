package io.tripeel.alert;

import static io.tripeel.result.DisplayText.harmless;
import static io.tripeel.result.DisplayText.number;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.Members;
import io.tripeel.alert.scan.Baseline.Evidence;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.geo.NodeInfo;
import io.tripeel.graph.Edges;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Subgraph;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Status;
import io.tripeel.result.Group;
import io.tripeel.result.GroupBuilder;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Places;
import io.tripeel.result.Window;
import io.tripeel.window.NodeDescriptions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.IntStream;

/** Words and draws the alerts of one window. */
final class AlertBuilder {
  private final String scope;
  private final Window window;
  private final Digest digest;
  private final NodeDescriptions gazetteer;
  private final double usual;

  /** Whether weights can be spoken of as trips, uses or ratings. */
  private final boolean countsEvents;

  AlertBuilder(String scope, Window window, Digest digest, FeedOptions options, double usual) {
    this.scope = scope;
    this.window = window;
    this.digest = digest;
    this.gazetteer = new NodeDescriptions(options);
    Weighting weighting = options.weight();
    countsEvents =
        weighting != Weighting.VALUE
            && (weighting != Weighting.DISTINCT
                || digest.feed.feed().weighting() != Weighting.COUNT);
    this.usual = usual;
  }

  /** The evidence as a multiple of what the strongest group of an ordinary window has. */
  double score(Evidence verdict) {
    return rounded(verdict.evidence() / usual);
  }

  String newId(Members members) {
    String name = window.key() + Arrays.toString(members.a) + Arrays.toString(members.b) + scope;
    UUID hash = UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
    return HexFormat.of()
        .toHexDigits(hash.getMostSignificantBits() ^ hash.getLeastSignificantBits());
  }

  /** A closed alert repeats the last group, with that group's figures in this window. */
  Alert closed(Alert last, Evidence verdict) {
    return alert(last.hotSpot(), Status.CLOSED, last.group(), verdict);
  }

  Alert alert(String hotSpot, Status status, Group group, Evidence verdict) {
    GroupSide a = group.a();
    GroupSide b = group.sides().get(1);
    String lead = status == Status.OPENED ? "" : status == Status.UPDATED ? "Still on: " : "Over: ";
    String expected =
        verdict.expected() < digest.traffic.unit / 2
            ? "next to none"
            : "about " + number(approximate(verdict.expected()));
    return new Alert(
        scope,
        window,
        hotSpot,
        status,
        harmless(
            lead
                + what(a, b, verdict.observed())
                + group.heading()
                + "; "
                + expected
                + " expected"),
        verdict.observed(),
        rounded(verdict.expected()),
        score(verdict),
        verdict.observed() / Math.sqrt((double) a.size() * b.size()),
        digest.upperBound(),
        verdict.history(),
        group);
  }

  private String what(GroupSide a, GroupSide b, double weight) {
    String accounts =
        a.size() == 1 ? a.describe(1) : a.size() + (a.connected() ? " linked" : "") + " accounts";
    String amount = number(weight);
    Feed feed = digest.feed.feed();
    if (!countsEvents || feed.statesEdges()) {
      return "a weight of " + amount + " from " + a.describe(2) + " to " + b.describe(2);
    }
    String counted = amount + " " + feed.nouns().crossEdge() + (weight == 1 ? "" : "s");
    return feed.hasPlaces()
        ? counted + " from " + a.describe(1) + " to " + b.describe(1)
        : counted + " of " + b.describe(2) + " by " + accounts;
  }

  private double approximate(double expected) {
    return digest.traffic.unit >= 1 && expected >= 0.5 ? Math.round(expected) : expected;
  }

  private static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(4)).doubleValue();
  }

  Group group(Members members) {
    CrossWeights traffic = digest.traffic;
    int[] a = CrossWeights.find(members.a, traffic.hashesA);
    int[] b = CrossWeights.find(members.b, traffic.hashesB);
    TripleNetwork.Builder builder = TripleNetwork.builder();
    link(digest.a, a, builder.a());
    link(digest.b, b, builder.b());
    for (int u : a) {
      for (int slot = traffic.starts[u]; slot < traffic.starts[u + 1]; slot++) {
        int v = traffic.targets[slot];
        if (Arrays.binarySearch(b, v) >= 0) {
          builder.cross().add(digest.a.id(u), digest.b.id(v), traffic.weights[slot]);
        }
      }
    }
    TripleNetwork network = builder.build();
    Group group =
        GroupBuilder.of(
            network, whole(network.idsA(), network.a()), whole(network.idsB(), network.b()));
    return Places.add(group, id -> info(true, id), id -> info(false, id));
  }

  private static void link(DigestSide side, int[] nodes, Edges edges) {
    for (int node : nodes) {
      // A loop adds the node alone.
      edges.add(side.id(node), side.id(node));
      for (int slot = side.starts[node]; slot < side.starts[node + 1]; slot++) {
        if (Arrays.binarySearch(nodes, side.neighbours[slot]) >= 0) {
          edges.add(side.id(node), side.id(side.neighbours[slot]));
        }
      }
    }
  }

  private static Subgraph.Side whole(Ids ids, Graph edges) {
    int[] nodes = IntStream.range(0, ids.size()).toArray();
    return new Subgraph.Side(ids.ids(nodes), edges.connects(nodes));
  }

  private NodeInfo info(boolean sideA, String id) {
    long[] hashes = sideA ? digest.traffic.hashesA : digest.traffic.hashesB;
    NodeInfo declared =
        (sideA ? digest.a : digest.b).declared(Arrays.binarySearch(hashes, CrossWeights.hash(id)));
    return declared != null ? declared : gazetteer.lookup(digest.feed, sideA, id);
  }
}
