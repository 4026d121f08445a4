package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.result.Alert;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Finds the alerts and groups that a node was in, in all scopes. The text is looked for in ids and
 * names, in any case. If it is some node's whole id or name, only such nodes count. It reads every
 * stored record, because an index would take as much memory as they do.
 */
final class NodeSearch {
  /** As many as fit above the list, to choose from. */
  private static final int MOST_NAMES = 12;

  private final String text;

  /** Whether JSON spells the text as it is, so that a record without it need not be decoded. */
  private final boolean literal;

  private final Hits whole = new Hits();
  private final Hits partial = new Hits();

  /**
   * What a search found.
   *
   * @param names the nodes that match, the most often found first
   * @param windows by scope and window key, the id of the first finding that holds such a node
   * @param hits the first few: each hot spot's strongest alert, then each group, the latest first
   */
  record Matches(
      List<String> names,
      int nameCount,
      Map<String, Map<String, String>> windows,
      int hotSpotCount,
      int groupCount,
      List<Brief> hits) {}

  private NodeSearch(String wanted) {
    text = lower(wanted.strip());
    literal = text.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '"' && c != '\\');
  }

  static Matches find(ResultStore store, String wanted, int mostHits) {
    NodeSearch search = new NodeSearch(wanted);
    if (!search.text.isEmpty()) {
      store.latestFirst().forEach(search::scan);
    }
    return (search.whole.names.isEmpty() ? search.partial : search.whole).matches(mostHits);
  }

  private void scan(List<CompressedRecord> window) {
    List<SubgraphResult> listed = new ArrayList<>();
    for (CompressedRecord stored : window) {
      if (stored.brief.type().equals("window")
          || (literal && !lower(new String(stored.json(), UTF_8)).contains(text))) {
        continue;
      }
      Result result = stored.result();
      if (result instanceof Alert alert) {
        match(stored.brief, alert.group());
      } else if (result instanceof SubgraphResult subgraph
          && listed.stream().noneMatch(subgraph::sameGroupAs)
          && match(stored.brief, subgraph.group())) {
        listed.add(subgraph);
      }
    }
  }

  /** Returns whether the group has such a node. */
  private boolean match(Brief brief, Group group) {
    Set<String> wholeNames = new LinkedHashSet<>();
    Set<String> partialNames = new LinkedHashSet<>();
    for (GroupSide side : group.sides()) {
      List<String> labels = side.labels();
      for (int node = 0; node < labels.size(); node++) {
        String id = lower(side.nodes().get(node));
        String label = lower(labels.get(node));
        if (id.equals(text) || label.equals(text)) {
          wholeNames.add(labels.get(node));
        } else if (id.contains(text) || label.contains(text)) {
          partialNames.add(labels.get(node));
        }
      }
    }
    whole.add(brief, wholeNames);
    partial.add(brief, partialNames);
    return !wholeNames.isEmpty() || !partialNames.isEmpty();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  private static final class Hits {
    final Map<String, Integer> names = new HashMap<>();
    final Map<String, Map<String, String>> windows = new HashMap<>();
    final Map<String, Brief> hotSpots = new LinkedHashMap<>();
    final List<Brief> groups = new ArrayList<>();

    void add(Brief brief, Set<String> found) {
      if (found.isEmpty()) {
        return;
      }
      found.forEach(name -> names.merge(name, 1, Integer::sum));
      Map<String, String> ids = windows.computeIfAbsent(brief.scope(), scope -> new HashMap<>());
      if (brief.hotSpot() == null) {
        groups.add(brief);
        ids.putIfAbsent(brief.window(), brief.id());
      } else {
        hotSpots.merge(brief.hotSpot(), brief, (x, y) -> y.strength() > x.strength() ? y : x);
        ids.put(brief.window(), brief.id());
      }
    }

    Matches matches(int mostHits) {
      List<Brief> hits = new ArrayList<>(hotSpots.values());
      hits.addAll(groups);
      return new Matches(
          names.entrySet().stream()
              .sorted(
                  Comparator.comparingInt((Map.Entry<String, Integer> name) -> -name.getValue())
                      .thenComparing(Map.Entry::getKey))
              .limit(MOST_NAMES)
              .map(Map.Entry::getKey)
              .toList(),
          names.size(),
          windows,
          hotSpots.size(),
          groups.size(),
          hits.subList(0, Math.min(hits.size(), mostHits)));
    }
  }
}
