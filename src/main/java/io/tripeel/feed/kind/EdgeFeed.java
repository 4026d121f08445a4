package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.table.TableColumn;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The edges feed, in which each record states one edge outright. */
public final class EdgeFeed implements Feed {
  private static final Map<String, EdgeKind> KINDS =
      Map.of(
          "cross",
          EdgeKind.CROSS,
          "a",
          EdgeKind.SIDE_A,
          "side-a",
          EdgeKind.SIDE_A,
          "side_a",
          EdgeKind.SIDE_A,
          "b",
          EdgeKind.SIDE_B,
          "side-b",
          EdgeKind.SIDE_B,
          "side_b",
          EdgeKind.SIDE_B,
          "physical",
          EdgeKind.PHYSICAL,
          "conceptual",
          EdgeKind.CONCEPTUAL);
  private static final Set<String> ACTIONS = Set.of("add", "remove");

  @Override
  public Set<Role> roles() {
    return Set.of(Role.FROM, Role.TO, Role.KIND, Role.ACTION, Role.FOLLOW_ID, Role.WEIGHT);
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
  public List<Role> usualColumns(List<String> firstRow) {
    return List.of(Role.FROM, Role.TO, Role.WEIGHT);
  }

  /** A "type" of payment or an "action" of a firewall is not the kind or the action of an edge. */
  @Override
  public @Nullable String whyUnfit(Role role, Map<Role, TableColumn> columns) {
    TableColumn column = Objects.requireNonNull(columns.get(role));
    TableColumn kinds = columns.get(Role.KIND);
    if (role == Role.KIND && isMostlyOutside(column, KINDS.keySet())) {
      return "its values are not cross, a, b, physical or conceptual";
    } else if (role == Role.ACTION && isMostlyOutside(column, ACTIONS)) {
      return "its values are not add or remove";
    }
    boolean weighable =
        kinds == null
            || kinds.filled() < 1
            || !kinds.all(
                kind ->
                    !isWeighted(KINDS.getOrDefault(kind.toLowerCase(Locale.ROOT), EdgeKind.CROSS)));
    return role == Role.WEIGHT && weighable && column.values().isEmpty()
        ? "it is empty in the first records"
        : null;
  }

  private static boolean isMostlyOutside(TableColumn column, Set<String> known) {
    return column.share(value -> !known.contains(value.toLowerCase(Locale.ROOT))) > 0.5;
  }

  @Override
  public Set<String> flags() {
    return Set.of("--names");
  }

  @Override
  public EdgeExtractor extractor(FeedOptions options) {
    return (link, edges) -> extract(link, options.weight(), edges);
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

  private static @Nullable SkipReason extract(
      RoleValues link, @Nullable Weighting asked, List<Edge> edges) {
    EdgeKind kind = withAction(kind(link), link.get(Role.ACTION));
    String from = NodeIds.required(link.get(Role.FROM), Role.FROM);
    if (kind.standing() && kind.side() == EdgeKind.SIDE_A && !link.get(Role.FOLLOW_ID).isEmpty()) {
      return follow(link, from, kind.removal(), edges);
    }
    String to = NodeIds.required(link.get(Role.TO), Role.TO);
    double weight = link.weight();
    boolean summed = isWeighted(kind) && (asked == null || asked == Weighting.VALUE);
    if (kind != EdgeKind.CROSS && from.equals(to)) {
      return SkipReason.SELF_LOOP;
    } else if (NodeIds.isDeleted(from) || NodeIds.isDeleted(to)) {
      return SkipReason.NO_ACCOUNT;
    } else if (summed && link.hasEmptyWeight()) {
      return SkipReason.NO_WEIGHT;
    }
    // A standing edge is one edge whichever way round it is added and removed.
    boolean swap = kind.standing() && from.compareTo(to) > 0;
    edges.add(new Edge(kind, swap ? to : from, swap ? from : to, weight));
    if (summed && asked == null && weight == 1 && link.has(Role.WEIGHT)) {
      edges.add(new Edge(EdgeKind.STATED_WEIGHT, "", ""));
    }
    return null;
  }

  private static @Nullable SkipReason follow(
      RoleValues link, String follower, boolean withdrawn, List<Edge> edges) {
    // The key is split at its last slash.
    String key =
        follower
            + "/"
            + NodeIds.required(link.get(Role.FOLLOW_ID), Role.FOLLOW_ID).replace("/", "%2F");
    String followed = withdrawn ? "" : NodeIds.required(link.get(Role.TO), Role.TO);
    if (followed.equals(follower)) {
      return SkipReason.SELF_LOOP;
    }
    edges.add(new Edge(withdrawn ? EdgeKind.UNFOLLOW : EdgeKind.FOLLOW, key, followed));
    return null;
  }

  private static boolean isWeighted(EdgeKind kind) {
    return kind == EdgeKind.CROSS || kind == EdgeKind.CONCEPTUAL;
  }

  private static EdgeKind kind(RoleValues link) {
    EdgeKind kind =
        link.get(Role.KIND).isEmpty()
            ? EdgeKind.CROSS
            : KINDS.get(link.get(Role.KIND).toLowerCase(Locale.ROOT));
    if (kind == null) {
      throw unknown(Role.KIND, link.get(Role.KIND), "cross, a, b, physical or conceptual");
    }
    return kind;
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
