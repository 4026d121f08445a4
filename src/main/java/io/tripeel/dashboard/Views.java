package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.util.RawValue;
import io.tripeel.dashboard.CompressedRecord.Context;
import io.tripeel.dashboard.ZoneOffsets.OffsetPeriod;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Group;
import io.tripeel.result.SubgraphResult;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answers to the page's questions. {@code types.js} describes the same shapes. */
final class Views {
  /** More than anyone scrolls through, and quick to list again each second. */
  static final int MOST_HOT_SPOTS = 500;

  /** The windows of a hot spot or group that are charted, on either side of the one on show. */
  private static final int HISTORY = 84;

  /** An alert's history can reach back before the first window that is kept. */
  private static final long CLOCK_MARGIN = Duration.ofDays(366).toMillis();

  private final ResultStore store;

  /** A window on the timeline, with the number of alerts that opened in it and that went on. */
  record Bar(
      String key,
      @Nullable Long start,
      @Nullable Long end,
      double events,
      @Nullable Double expected,
      @Nullable Double score,
      int opened,
      int updated) {}

  record Overview(
      List<String> scopes,
      String scope,
      Feed.Nouns nouns,
      List<OffsetPeriod> clock,
      List<Bar> windows,
      List<HotSpotLife> hotSpots,
      int hotSpotCount) {}

  /**
   * One group of a window, however many patterns found it.
   *
   * @param brief the first of its records
   * @param ids those of all its records
   * @param caveat says if it is one busy node or one hub
   * @param windows how many of the scope's windows have it
   */
  record ListedGroup(
      Brief brief,
      List<String> ids,
      String connection,
      String caveat,
      int windows,
      boolean singleEvent) {}

  /** A window's own record, if it has come, each hot spot's latest alert in it, and its groups. */
  record Contents(@Nullable RawValue window, List<Brief> alerts, List<ListedGroup> groups) {}

  /** A finding, and the same hot spot or group in other windows. */
  record Detail(
      Brief brief,
      RawValue finding,
      List<Brief> history,
      int windows,
      @Nullable HotSpotLife life) {}

  Views(ResultStore store) {
    this.store = store;
  }

  /** The scope asked for, or else the first, with its strongest hot spots or its latest. */
  Overview overview(String wanted, boolean strongestFirst) {
    List<String> scopes = store.scopes();
    String scope = scopes.isEmpty() || scopes.contains(wanted) ? wanted : scopes.get(0);
    List<List<CompressedRecord>> windows = store.windows(scope);
    List<Bar> bars = windows.stream().map(Views::bar).toList();
    List<HotSpotLife> hotSpots = new ArrayList<>(HotSpotLife.in(windows).values());
    Collections.reverse(hotSpots);
    if (strongestFirst) {
      hotSpots.sort(Comparator.comparingDouble(life -> -life.peak().strength()));
    }
    return new Overview(
        scopes,
        scope,
        context(windows).nouns(),
        clock(store, windows),
        bars,
        hotSpots.subList(0, Math.min(hotSpots.size(), MOST_HOT_SPOTS)),
        hotSpots.size());
  }

  /** A window that is still open has only early alerts, and the strongest stands for its score. */
  static Bar bar(List<CompressedRecord> window) {
    double events = 0;
    Double expected = null;
    Double score = null;
    int opened = 0;
    int updated = 0;
    for (CompressedRecord stored : window) {
      Brief brief = stored.brief;
      if (brief.type().equals("window")) {
        events = brief.weight();
        expected = brief.expected();
        score = brief.score();
      } else if (brief.asOf() != null) {
        score = Math.max(score == null ? 0 : score, brief.strength());
      }
      opened += "opened".equals(brief.status()) ? 1 : 0;
      updated += "updated".equals(brief.status()) ? 1 : 0;
    }
    Brief any = window.get(0).brief;
    return new Bar(any.window(), any.start(), any.end(), events, expected, score, opened, updated);
  }

  /** From the latest window that names its feed. */
  private static Context context(List<List<CompressedRecord>> windows) {
    for (int i = windows.size() - 1; i >= 0; i--) {
      for (CompressedRecord stored : windows.get(i)) {
        if (stored.context != null) {
          return stored.context;
        }
      }
    }
    return new Context(FeedKind.neutral().feed().nouns(), ZoneOffset.UTC);
  }

  static ZoneId zone(ResultStore store, List<List<CompressedRecord>> windows) {
    return Objects.requireNonNullElse(store.timeZone(), context(windows).zone());
  }

  /** The offsets of a scope's time zone over the time of its windows. */
  static List<OffsetPeriod> clock(ResultStore store, List<List<CompressedRecord>> windows) {
    ZoneId zone = zone(store, windows);
    List<Brief> timed =
        windows.stream()
            .map(window -> window.get(0).brief)
            .filter(it -> it.start() != null)
            .toList();
    if (timed.isEmpty()) {
      // The one window of --window all has no times, but the actions that linked its groups do.
      return ZoneOffsets.between(0, System.currentTimeMillis(), zone);
    }
    long from = Objects.requireNonNull(timed.get(0).start());
    long to = Objects.requireNonNull(timed.get(timed.size() - 1).end());
    return ZoneOffsets.between(from - CLOCK_MARGIN, to, zone);
  }

  Contents contents(String scope, String key) {
    List<List<CompressedRecord>> windows = store.windows(scope);
    List<CompressedRecord> window =
        windows.stream()
            .filter(records -> records.get(0).brief.window().equals(key))
            .findFirst()
            .orElse(List.of());
    Feed.Nouns nouns = context(windows).nouns();
    CompressedRecord own = null;
    Map<String, Brief> alerts = new LinkedHashMap<>();
    List<SubgraphResult> distinct = new ArrayList<>();
    List<ListedGroup> groups = new ArrayList<>();
    for (CompressedRecord stored : window) {
      Brief brief = stored.brief;
      if (brief.hotSpot() != null) {
        alerts.put(brief.hotSpot(), brief);
      } else if (stored.result() instanceof SubgraphResult subgraph) {
        int index = 0;
        while (index < distinct.size() && !subgraph.sameGroupAs(distinct.get(index))) {
          index++;
        }
        if (index == distinct.size()) {
          Group group = subgraph.group();
          boolean single = group.isSingleEvent() || (own != null && own.brief.weight() == 1);
          distinct.add(subgraph);
          groups.add(
              new ListedGroup(
                  brief,
                  new ArrayList<>(),
                  group.connection(nouns),
                  group.caveat(nouns),
                  appearances(stored, windows).size(),
                  single));
        }
        groups.get(index).ids().add(brief.id());
      } else {
        own = stored;
      }
    }
    return new Contents(
        own == null ? null : raw(own),
        alerts.values().stream()
            .sorted(Comparator.comparingDouble(alert -> -alert.strength()))
            .toList(),
        groups);
  }

  /** The strongest alert of a hot spot in any scope. */
  @Nullable Detail hotSpot(String id) {
    for (List<CompressedRecord> window : store.latestFirst()) {
      for (CompressedRecord stored : window) {
        if (id.equals(stored.brief.hotSpot())) {
          HotSpotLife life = HotSpotLife.in(store.windows(stored.brief.scope())).get(id);
          return life == null ? null : detail(life.peak().id());
        }
      }
    }
    return null;
  }

  @Nullable Detail detail(String id) {
    CompressedRecord stored = store.find(id);
    if (stored == null || stored.brief.type().equals("window")) {
      return null;
    }
    List<List<CompressedRecord>> windows = store.windows(stored.brief.scope());
    List<Brief> life = appearances(stored, windows);
    int own = Math.max(0, life.indexOf(stored.brief));
    List<Brief> history =
        life.subList(Math.max(0, own - HISTORY), Math.min(life.size(), own + HISTORY + 1));
    String hotSpot = stored.brief.hotSpot();
    return new Detail(
        stored.brief,
        raw(stored),
        history,
        life.size(),
        hotSpot == null ? null : HotSpotLife.in(windows).get(hotSpot));
  }

  /** The record, and one of the same hot spot or group in each other window that has one. */
  private static List<Brief> appearances(
      CompressedRecord stored, List<List<CompressedRecord>> windows) {
    List<Brief> found = new ArrayList<>();
    for (List<CompressedRecord> window : windows) {
      CompressedRecord same = window.contains(stored) ? stored : counterpart(stored, window);
      if (same != null) {
        found.add(same.brief);
      }
    }
    return found;
  }

  /**
   * The hot spot's latest alert in the window, or the group's best record, of its pattern if any.
   */
  private static @Nullable CompressedRecord counterpart(
      CompressedRecord stored, List<CompressedRecord> window) {
    Brief own = stored.brief;
    CompressedRecord best = null;
    for (CompressedRecord other : window) {
      if (own.hotSpot() != null && own.hotSpot().equals(other.brief.hotSpot())) {
        best = other;
      } else if (sameGroup(stored, other)) {
        if (Objects.equals(own.pattern(), other.brief.pattern())) {
          return other;
        }
        best = best == null ? other : best;
      }
    }
    return best;
  }

  /** Records of older releases have no track, so their members are compared. */
  private static boolean sameGroup(CompressedRecord x, CompressedRecord y) {
    if (x.members != null && y.members != null) {
      return x.members.likeness(y.members) > 0;
    }
    return x.brief.track() != null && x.brief.track().equals(y.brief.track());
  }

  private static RawValue raw(CompressedRecord stored) {
    return new RawValue(new String(stored.json(), UTF_8));
  }
}
