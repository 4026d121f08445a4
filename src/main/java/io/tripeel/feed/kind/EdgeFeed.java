package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The edges feed, in which each record states one edge outright. */
public final class EdgeFeed {
  private static final double MIN_WEIGHT = 1e-30;
  private static final double MAX_WEIGHT = 1e30;

  private EdgeFeed() {}

  /** Adds the record's edge, or returns why it is skipped. */
  public static @Nullable String read(RoleValues link, List<Edge> edges) {
    EdgeKind kind = withAction(kind(link.get(Role.KIND)), link.get(Role.ACTION));
    String from = NodeIds.required(link.get(Role.FROM), Role.FROM);
    String to = NodeIds.required(link.get(Role.TO), Role.TO);
    double weight = weight(link);
    if (kind != EdgeKind.CROSS && from.equals(to)) {
      return "self-loop";
    }
    // A standing edge is one edge whichever way round it is added and removed.
    boolean swap = kind.standing() && from.compareTo(to) > 0;
    edges.add(new Edge(kind, swap ? to : from, swap ? from : to, weight));
    return null;
  }

  static double weight(RoleValues record) {
    return record.get(Role.WEIGHT).isEmpty() ? 1 : checked(record.number(Role.WEIGHT));
  }

  public static boolean usable(double weight) {
    return weight >= MIN_WEIGHT && weight <= MAX_WEIGHT;
  }

  static double checked(double weight) {
    if (weight != 0 && !usable(weight)) {
      throw new MalformedRecordException(
          "bad weight", "the weight " + weight + " is not 0 or from 1e-30 to 1e30");
    }
    return weight;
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
              "unknown action", "only edges of kind a or b take an action");
    };
  }

  private static MalformedRecordException unknown(Role role, String value, String choices) {
    return new MalformedRecordException(
        "unknown " + role,
        "the %s %s is not %s; --column %s=none leaves that column out"
            .formatted(role, MalformedRecordException.quote(value), choices, role));
  }
}
