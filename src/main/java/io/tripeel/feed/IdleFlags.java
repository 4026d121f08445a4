package io.tripeel.feed;

import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the flags that have no effect on an input, and a column of counts that needs a flag. */
final class IdleFlags {
  /** A longer side network is not worth a second copy in memory, and goes unchecked. */
  private static final int MAX_IDS = 200_000;

  /** A flag that names nodes, none of which has occurred yet. */
  private record Unmatched(String flag, boolean sideA, boolean sideB, Set<String> ids) {
    boolean occursIn(Edge edge) {
      return switch (edge.kind()) {
        case CROSS -> (sideA && ids.contains(edge.from())) || (sideB && ids.contains(edge.to()));
        default -> ids.contains(edge.from()) || ids.contains(edge.to());
      };
    }
  }

  private final FeedOptions options;
  private final RoleValues first;
  private final FeedKind kind;
  private final List<Unmatched> unmatched = new ArrayList<>();
  private boolean weighed;

  /** The roles of {@code --column} that no record has had a column for. */
  private final Set<Role> unbound = EnumSet.noneOf(Role.class);

  /** Starts at the first record with a cross edge. */
  IdleFlags(FeedOptions options, RoleValues first, FeedKind kind) {
    this.options = options;
    this.first = first;
    this.kind = kind;
    options.columns().keySet().stream().filter(options::names).forEach(unbound::add);
    watch("--a", true, false, options.standingA());
    watch("--b", false, true, options.standingB());
    if (kind.feed().flags().contains("--names")) {
      watch("--names", false, true, options.itemNames().keySet());
    }
    Stream.concat(options.excludedA().stream(), options.excludedB().stream())
        .distinct()
        .forEach(
            id ->
                watch(
                    "excluding " + id,
                    options.excludedA().contains(id),
                    options.excludedB().contains(id),
                    List.of(id)));
  }

  private void watch(String flag, boolean sideA, boolean sideB, Collection<String> ids) {
    if (!ids.isEmpty() && ids.size() <= MAX_IDS) {
      Set<String> spelled = new HashSet<>();
      ids.forEach(id -> spelled.add(kind.feed().nodeId(sideA, id)));
      ids.forEach(id -> spelled.add(kind.feed().nodeId(!sideB, id)));
      unmatched.add(new Unmatched(flag, sideA, sideB, spelled));
    }
  }

  void see(RoleValues record, Event event) {
    weighed = weighed || record.has(Role.WEIGHT) || record.has(Role.RATING);
    if (!unbound.isEmpty()) {
      unbound.removeIf(
          role -> record.layout.columns().containsKey(role) || !record.get(role).isEmpty());
    }
    if (!unmatched.isEmpty()) {
      unmatched.removeIf(flag -> event.edges().stream().anyMatch(flag::occursIn));
    }
  }

  /**
   * The warnings.
   *
   * @param whole whether every record has been seen
   */
  List<String> warnings(boolean whole) {
    Feed feed = kind.feed();
    List<String> warnings = new ArrayList<>(feed.warnings(first, options));
    feedFlags().stream()
        .filter(flag -> !feed.flags().contains(flag))
        .forEach(flag -> warnings.add(flag + " has no effect on " + kind));
    for (Role role : unbound) {
      // Until the end, a later record may have the column, as one of another topic.
      if (!role.isCommon() && !feed.roles().contains(role)) {
        warnings.add("--column " + role + " has no effect on " + kind);
      } else if (whole || role == Role.ID) {
        warnings.add(
            role.flag()
                + " has no effect, as no record"
                + (whole ? "" : " so far")
                + " has such a column");
      }
    }
    if (options.weight() == Weighting.VALUE && !weighed) {
      warnings.add(
          "--weight value finds no weights, so each "
              + feed.nouns().crossEdge()
              + " weighs 1"
              + (feed.roles().contains(Role.WEIGHT) ? "; give --column weight=NAME" : ""));
    }
    List<String> unused = first.layout.unused();
    int amount = ColumnNames.findAmount(unused.stream().map(ColumnNames::key).toList());
    if (amount >= 0
        && options.weight() == null
        && !weighed
        && feed.roles().contains(Role.WEIGHT)
        && !options.columns().containsKey(Role.WEIGHT)) {
      warnings.add(
          "the column "
              + MalformedRecordException.quote(unused.get(amount))
              + " is not counted; --weight value sums it");
    }
    if (options.dateFormat() != null && !first.hasTime()) {
      warnings.add("--date-format has no effect, as there are no times");
    }
    if (whole) {
      unmatched.forEach(
          flag ->
              warnings.add(flag.flag() + " has no effect, as it names no node that occurs here"));
    }
    return warnings;
  }

  /** The given flags that only some feeds read; see {@link Feed#flags}. */
  private List<String> feedFlags() {
    return Stream.of(
            options.zones() == null ? "" : "--zones",
            options.resolution() == null ? "" : "--resolution",
            options.precision() == null ? "" : "--precision",
            options.radius() == null ? "" : "--radius",
            options.keepLoops() ? "--keep-loops" : "",
            options.minRating() == null ? "" : "--min-rating",
            options.itemNames().isEmpty() ? "" : "--names",
            options.sideB().equals(FeedOptions.DEFAULT_SIDE_B) ? "" : "--side-b")
        .filter(flag -> !flag.isEmpty())
        .toList();
  }
}
