package io.tripeel.result.review;

import io.tripeel.result.GroupSide;
import io.tripeel.result.MemberSketch;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts the windows in which much the same group came back, in bounded memory. A subgraph joins
 * the likest earlier group that has its heaviest node, or else starts a new one.
 */
final class RecurrentGroups {
  /** At this many, the half that came least often is forgotten. It bounds the heap to a few MB. */
  private static final int MOST_GROUPS = 20_000;

  /** A group is looked up under this many of its heaviest nodes. */
  private static final int INDEXED_NODES = 5;

  private static final Comparator<Recurrence> MOST_OFTEN_FIRST =
      Comparator.comparingInt((Recurrence group) -> -group.windows)
          .thenComparingDouble(group -> -group.density);

  private final List<Recurrence> groups = new ArrayList<>();
  private final Map<List<String>, List<Recurrence>> byScopeAndNode = new HashMap<>();

  /** One group over time, described by its densest subgraph. */
  static final class Recurrence {
    final String scope;
    private final MemberSketch members;
    private final List<String> heaviest;
    private @Nullable Window lastWindow;
    int windows;
    double density = -1;
    String id = "";
    String description = "";

    private Recurrence(String scope, MemberSketch members, GroupSide a) {
      this.scope = scope;
      this.members = members;
      heaviest = a.labels().stream().distinct().limit(INDEXED_NODES).toList();
    }
  }

  /** Takes subgraphs window by window. */
  void add(SubgraphResult subgraph) {
    GroupSide a = subgraph.group().a();
    if (a.nodes().isEmpty()) {
      return;
    }
    String scope = String.valueOf(subgraph.scope());
    MemberSketch members = new MemberSketch(subgraph.group());
    Recurrence group = likest(members, List.of(scope, a.labels().get(0)));
    if (group == null) {
      if (groups.size() == MOST_GROUPS) {
        forgetTheRarest();
      }
      group = new Recurrence(scope, members, a);
      keep(group);
    }
    if (!Objects.equals(group.lastWindow, subgraph.window())) {
      group.lastWindow = subgraph.window();
      group.windows++;
    }
    if (subgraph.density() > group.density) {
      group.density = subgraph.density();
      group.id = subgraph.id();
      group.description = subgraph.group().describe(2);
    }
  }

  private @Nullable Recurrence likest(MemberSketch members, List<String> key) {
    Recurrence best = null;
    double most = MemberSketch.SAME_GROUP;
    for (Recurrence group : byScopeAndNode.getOrDefault(key, List.of())) {
      double likeness = members.likeness(group.members);
      if (likeness > most) {
        most = likeness;
        best = group;
      }
    }
    return best;
  }

  private void keep(Recurrence group) {
    groups.add(group);
    for (String node : group.heaviest) {
      byScopeAndNode
          .computeIfAbsent(List.of(group.scope, node), key -> new ArrayList<>())
          .add(group);
    }
  }

  private void forgetTheRarest() {
    List<Recurrence> kept = top(MOST_GROUPS / 2);
    groups.clear();
    byScopeAndNode.clear();
    kept.forEach(this::keep);
  }

  /** Those in the most windows, and among equals the densest. */
  List<Recurrence> top(int count) {
    return groups.stream().sorted(MOST_OFTEN_FIRST).limit(count).toList();
  }
}
