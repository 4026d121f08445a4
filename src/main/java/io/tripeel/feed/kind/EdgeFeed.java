package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The edges feed, in which each record states one edge outright. */
public final class EdgeFeed implements Feed {

  @Override
  public Set<Role> roles() {
    return Set.of(Role.FROM, Role.TO, Role.KIND, Role.ACTION, Role.WEIGHT);
  }

  @Override
  public String requiredColumns() {
    return "from and to";
  }

  @Override
  public Fit fit(BoundColumns columns) {
    if (!columns.has(Role.FROM, Role.TO)) {
      return Fit.NONE;
    }
    return columns.has(Role.KIND) || columns.given(Role.FROM) ? Fit.CERTAIN : Fit.POSSIBLE;
  }

  @Override
  public List<Role> usualColumns() {
    return List.of(Role.FROM, Role.TO, Role.WEIGHT);
  }

  @Override
  public EdgeExtractor extractor(FeedOptions options) {
    return EdgeFeed::extract;
  }

  @Override
  public @Nullable GroupDefaults groupDefaults(NodeKind nodes) {
    return null;
  }

  @Override
  public boolean sharesIds() {
    return true;
  }

  @Override
  public boolean statesEdges() {
    return true;
  }

  @Override
  public Nouns nouns() {
    return new Nouns("event", "edge", "source", "target");
  }

  private static @Nullable SkipReason extract(RoleValues link, List<Edge> edges) {
    EdgeKind kind = withAction(kind(link.get(Role.KIND)), link.get(Role.ACTION));
    String from = NodeIds.required(link.get(Role.FROM), Role.FROM);
    String to = NodeIds.required(link.get(Role.TO), Role.TO);
    double weight = link.weight();
    if (kind != EdgeKind.CROSS && from.equals(to)) {
      return SkipReason.SELF_LOOP;
    }
    // A standing edge is one edge whichever way round it is added and removed.
    boolean swap = kind.standing() && from.compareTo(to) > 0;
    edges.add(new Edge(kind, swap ? to : from, swap ? from : to, weight));
    return null;
  }

  private static EdgeKind kind(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "", "cross" -> EdgeKind.CROSS;
      case "a", "side-a", "side_a" -> EdgeKind.SIDE_A;
      case "b", "side-b", "side_b" -> EdgeKind.SIDE_B;
      case "physical" -> EdgeKind.PHYSICAL;
      case "conceptual" -> EdgeKind.CONCEPTUAL;
      default -> throw unknown(Role.KIND, text, "cross, a, b, physical or conceptual");
    };
  }

  private static EdgeKind withAction(EdgeKind kind, String action) {
    boolean add = action.equalsIgnoreCase("add");
    if (action.isEmpty()) {
      return kind;
    } else if (!add && !action.equalsIgnoreCase("remove")) {
      throw unknown(Role.ACTION, action, "add or remove");
    }
    return switch (kind) {
      case SIDE_A -> add ? EdgeKind.ADD_A : EdgeKind.REMOVE_A;
      case SIDE_B -> add ? EdgeKind.ADD_B : EdgeKind.REMOVE_B;
      default ->
          throw new MalformedRecordException(
              RejectReason.UNKNOWN_ACTION, "only edges of kind a or b take an action");
    };
  }

  private static MalformedRecordException unknown(Role role, String value, String choices) {
    return new MalformedRecordException(
        role == Role.KIND ? RejectReason.UNKNOWN_KIND : RejectReason.UNKNOWN_ACTION,
        "the %s %s is not %s; --column %s=none leaves that column out"
            .formatted(role, MalformedRecordException.quote(value), choices, role));
  }
}
