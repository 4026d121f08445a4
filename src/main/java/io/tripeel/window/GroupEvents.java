package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.LinkRule;
import io.tripeel.feed.Weighting;
import io.tripeel.mine.Subgraph;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a window's sums tell of a mined group and its network does not: how many events each source
 * had, and on which objects its accounts acted together. One pass over the sums serves all groups.
 */
public final class GroupEvents {
  /**
   * The actions on one object that were close in time to another member's.
   *
   * @param accounts how many members took one
   */
  public record Together(String object, int accounts, long first, long last) {}

  private record Action(int object, long time, int account) {}

  private final WindowSums sums;
  private final @Nullable LinkRule rule;
  private final IntOpenHashSet targets = new IntOpenHashSet();
  private final Int2LongOpenHashMap eventsBySource = new Int2LongOpenHashMap();
  private final List<Action> actions = new ArrayList<>();

  private GroupEvents(WindowSums sums, @Nullable LinkRule rule) {
    this.sums = sums;
    this.rule = rule;
  }

  /** One for each subgraph, in their order. Those with only one side learn nothing. */
  static List<GroupEvents> of(WindowRules rules, List<Subgraph> subgraphs) {
    WindowSums sums = rules.sums;
    LinkRule rule = rules.options.links();
    boolean weightsAreEvents = rules.weighting == Weighting.COUNT;
    List<GroupEvents> groups = new ArrayList<>();
    Int2ObjectOpenHashMap<List<GroupEvents>> bySource = new Int2ObjectOpenHashMap<>();
    for (Subgraph subgraph : subgraphs) {
      GroupEvents group = new GroupEvents(sums, subgraph.a().size() > 1 ? rule : null);
      groups.add(group);
      Subgraph.Side b = subgraph.b();
      if (b != null && (rule != null || !weightsAreEvents)) {
        b.nodes().forEach(id -> group.targets.add(sums.find(id)));
        for (String id : subgraph.a().nodes()) {
          bySource.computeIfAbsent(sums.find(id), node -> new ArrayList<>()).add(group);
        }
      }
    }
    if (!bySource.isEmpty() && !weightsAreEvents) {
      rules.forEachPair(
          EdgeKind.CROSS,
          (table, row) -> {
            for (GroupEvents group : bySource.getOrDefault(table.from(row), List.of())) {
              if (group.targets.contains(table.to(row))) {
                group.eventsBySource.addTo(table.from(row), rules.events(table, row));
              }
            }
          });
    }
    if (!bySource.isEmpty() && rule != null) {
      // If the members alone have more actions than fit, none are told.
      long[] room = {sums.room.mostActions()};
      sums.forEach(
          EdgeKind.ACTION,
          (table, row) -> room[0] -= bySource.containsKey(table.from(row)) ? 1 : 0);
      sums.forEach(
          EdgeKind.ACTION,
          (table, row) -> {
            List<GroupEvents> own = bySource.get(table.from(row));
            if (own != null && room[0] >= 0) {
              Action action = new Action(table.to(row), table.time(row), table.from(row));
              own.forEach(group -> group.actions.add(action));
            }
          });
    }
    return groups;
  }

  /** The share of its events that its busiest source had; null if its weights tell that already. */
  public @Nullable Double topShare() {
    long total = eventsBySource.values().longStream().sum();
    return total == 0
        ? null
        : eventsBySource.values().longStream().max().orElse(0) / (double) total;
  }

  /** The objects that two or more members acted on together: the most shared, then the earliest. */
  public List<Together> together() {
    List<Together> found = new ArrayList<>();
    if (rule == null) {
      return found;
    }
    actions.sort(Comparator.comparingInt(Action::object).thenComparingLong(Action::time));
    for (int from = 0, to = 0; from < actions.size(); from = to) {
      while (to < actions.size() && actions.get(to).object() == actions.get(from).object()) {
        to++;
      }
      Together shared = together(actions.subList(from, to), rule.withinMillis());
      if (shared != null) {
        found.add(shared);
      }
    }
    found.sort(
        Comparator.comparingInt((Together shared) -> -shared.accounts())
            .thenComparingLong(Together::first)
            .thenComparing(Together::object));
    return found;
  }

  /** Of one object's actions, in order of time. Null if no two accounts' are close. */
  private @Nullable Together together(List<Action> timeline, long within) {
    IntOpenHashSet accounts = new IntOpenHashSet();
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    // Within a run of one account's actions, the nearest of another lie just outside the run.
    for (int from = 0, to = 0; from < timeline.size(); from = to) {
      while (to < timeline.size() && timeline.get(to).account() == timeline.get(from).account()) {
        to++;
      }
      for (Action action : timeline.subList(from, to)) {
        if ((from > 0 && action.time() - timeline.get(from - 1).time() <= within)
            || (to < timeline.size() && timeline.get(to).time() - action.time() <= within)) {
          accounts.add(action.account());
          first = Math.min(first, action.time());
          last = Math.max(last, action.time());
        }
      }
    }
    return accounts.isEmpty()
        ? null
        : new Together(sums.id(timeline.get(0).object()), accounts.size(), first, last);
  }
}
