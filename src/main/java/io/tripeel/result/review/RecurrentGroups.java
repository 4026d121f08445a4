package io.tripeel.result.review;

import io.tripeel.feed.Feed;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Tracks;
import io.tripeel.result.Window;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts the windows of each track, in bounded memory. */
final class RecurrentGroups {
  /** At this many, the half that came least often is forgotten. It bounds the heap to a few MB. */
  private static final int MOST_GROUPS = 20_000;

  private static final Comparator<Recurrence> MOST_OFTEN_FIRST =
      Comparator.comparingInt((Recurrence group) -> -group.windows)
          .thenComparingDouble(group -> -group.density);

  private final Map<String, Recurrence> byTrack = new LinkedHashMap<>();

  /** By scope, for the records of older releases, which have no track. */
  private final Map<String, Tracks> ownTracks = new HashMap<>();

  /** One group over time, described by its densest subgraph. */
  static final class Recurrence {
    final String track;
    final String scope;
    private @Nullable Window lastWindow;
    int windows;
    double density = -1;
    String id = "";
    String description = "";

    private Recurrence(String track, String scope) {
      this.track = track;
      this.scope = scope;
    }
  }

  /** Takes subgraphs window by window. */
  void add(SubgraphResult subgraph, Feed.Nouns nouns) {
    String scope = String.valueOf(subgraph.scope());
    String track = subgraph.track();
    if (track == null) {
      Tracks tracks = ownTracks.computeIfAbsent(scope, unused -> Tracks.read(null));
      track = Objects.requireNonNull(tracks.follow(List.of(subgraph)).get(0).track());
    }
    if (byTrack.size() == MOST_GROUPS) {
      List<Recurrence> kept = top(MOST_GROUPS / 2);
      byTrack.clear();
      kept.forEach(group -> byTrack.put(group.track, group));
    }
    Recurrence group = byTrack.computeIfAbsent(track, id -> new Recurrence(id, scope));
    if (!Objects.equals(group.lastWindow, subgraph.window())) {
      group.lastWindow = subgraph.window();
      group.windows++;
    }
    if (subgraph.density() > group.density) {
      String caveat = subgraph.group().caveat(nouns);
      group.density = subgraph.density();
      group.id = subgraph.id();
      group.description =
          subgraph.group().describe(2) + (caveat.isEmpty() ? "" : " (" + caveat + ")");
    }
  }

  /** Those in the most windows, and among equals the densest. */
  List<Recurrence> top(int count) {
    return byTrack.values().stream().sorted(MOST_OFTEN_FIRST).limit(count).toList();
  }
}
