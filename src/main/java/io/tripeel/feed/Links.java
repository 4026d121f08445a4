package io.tripeel.feed;

import io.tripeel.feed.format.Unreadable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The edges feed, in which each record states one edge outright. */
final class Links {
  private static final double MIN_WEIGHT = 1e-30;
  private static final double MAX_WEIGHT = 1e30;

  private Links() {}

  /** Adds the record's edge, or returns why it is skipped. */
  static @Nullable String read(Fields link, List<Edge> edges) {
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

  static double weight(Fields record) {
    return record.get(Role.WEIGHT).isEmpty() ? 1 : checked(record.number(Role.WEIGHT));
  }

  static boolean usable(double weight) {
    return weight >= MIN_WEIGHT && weight <= MAX_WEIGHT;
  }

  static double checked(double weight) {
    if (weight != 0 && !usable(weight)) {
      throw new Unreadable(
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
      default -> throw new Unreadable("unknown action", "only edges of kind a or b take an action");
    };
  }

  private static Unreadable unknown(Role role, String value, String choices) {
    return new Unreadable(
        "unknown " + role,
        "the %s %s is not %s; --column %s=none leaves that column out"
            .formatted(role, Unreadable.quote(value), choices, role));
  }
}
