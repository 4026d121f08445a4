package io.tripeel.result.review;

import static io.tripeel.result.DisplayText.count;
import static io.tripeel.result.DisplayText.number;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import io.tripeel.result.review.RecurrentGroups.Recurrence;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The strongest alerts and the most recurrent groups of a run, in a few lines. */
public final class RunSummary {
  /** Of each list, so that both fit one screen. */
  private static final int LISTED = 5;

  private final ZoneId zone;
  private final Map<String, ZoneId> zonesByScope = new HashMap<>();
  private final String explain;
  private final Map<String, Episode> hotSpots = new LinkedHashMap<>();
  private final RecurrentGroups groups = new RecurrentGroups();
  private long windows;
  private boolean oneEvent;
  private Feed.Nouns nouns = FeedKind.neutral().feed().nouns();

  /** A hot spot: how long it lasted, and what its strongest alert said. */
  private record Episode(
      String hotSpot, String scope, Window lasted, double score, String summary) {
    Episode then(Episode later) {
      Episode peak = later.score > score ? later : this;
      return new Episode(
          hotSpot, scope, new Window(lasted.start(), later.lasted.end()), peak.score, peak.summary);
    }
  }

  /**
   * A summary that ends with this command for the rows of an id. It gives times in {@code zone}
   * where no window tells its scope's own.
   */
  public RunSummary(ZoneId zone, String explain) {
    this.explain = explain;
    this.zone = zone;
  }

  /** Takes results in the order of a replay. */
  public void add(Result result) {
    if (result instanceof WindowResult window) {
      windows++;
      if (window.feed() != null) {
        zonesByScope.put(window.scope(), window.zone());
      }
      nouns = window.nouns();
      oneEvent = window.events() == 1;
    } else if (result instanceof Alert alert && alert.status() != Alert.Status.CLOSED) {
      hotSpots.merge(
          alert.hotSpot(),
          new Episode(
              alert.hotSpot(), alert.scope(), alert.window(), alert.score(), headline(alert)),
          Episode::then);
    } else if (result instanceof SubgraphResult subgraph
        && !oneEvent
        && !subgraph.group().isSingleEvent()) {
      groups.add(subgraph, nouns);
    }
  }

  /** The lines to print. There are none for a single window, which is its own summary. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (windows < 2) {
      return lines;
    }
    String span = " in " + count(windows, "window");
    lines.add(
        hotSpots.isEmpty()
            ? "No alerts" + span + "."
            : "Top alerts, of " + number(hotSpots.size()) + span + ":");
    hotSpots.values().stream()
        .sorted(Comparator.comparingDouble(episode -> -episode.score()))
        .limit(LISTED)
        .forEach(
            episode -> {
              lines.add("  " + episode.summary());
              lines.add(
                  "      %s%s, score %s, id %s"
                      .formatted(
                          episode
                              .lasted()
                              .describe(zonesByScope.getOrDefault(episode.scope(), zone)),
                          in(episode.scope()),
                          number(episode.score()),
                          episode.hotSpot()));
            });
    List<Recurrence> recurrent =
        groups.top(LISTED).stream().filter(group -> group.windows > 1).toList();
    lines.add(
        recurrent.isEmpty() ? "No group came back in a second window." : "Most recurrent groups:");
    for (Recurrence group : recurrent) {
      lines.add("  " + group.description);
      lines.add(
          "      %s%s, density up to %s, id %s"
              .formatted(
                  count(group.windows, "window"),
                  in(group.scope),
                  number(group.density),
                  group.id));
    }
    if (!hotSpots.isEmpty() || !recurrent.isEmpty()) {
      lines.add("The rows behind one: " + explain);
    }
    return lines.stream().map(DisplayText::harmless).toList();
  }

  private static String headline(Alert alert) {
    return (alert.direction() == Alert.Direction.DOWN ? "Drop: " : "")
        + alert.headline()
        + (alert.muted() == null ? "" : " (muted: " + alert.muted() + ")");
  }

  private static String in(String scope) {
    return scope.equals("all") ? "" : " in " + scope;
  }
}
