package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.util.RawValue;
import io.tripeel.dashboard.ZoneOffsets.OffsetPeriod;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Group;
import io.tripeel.result.MemberSketch;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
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
  private static final int MOST_HOT_SPOTS = 500;

  /** On either side of a record. Together they are a week of hours. */
  private static final int HISTORY_WINDOWS = 84;

  /** An alert's history can reach back before the first window that is kept. */
  private static final long CLOCK_MARGIN = Duration.ofDays(366).toMillis();

  private final ResultStore store;

  /** A window on the timeline, with the number of alerts that opened in it and that went on. */
  record Bar(
      String key,
      @Nullable Long start,
      @Nullable Long end,
      double events,
      @Nullable Double score,
      int opened,
      int updated) {}

  /** A hot spot's alerts, as its first, its strongest and its last. */
  record HotSpotLife(Brief first, Brief peak, Brief last) {}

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
   */
  record ListedGroup(Brief brief, List<String> ids, String connection, boolean singleEvent) {}

  /** A window's own record, if it has come, each hot spot's latest alert in it, and its groups. */
  record Contents(@Nullable RawValue window, List<Brief> alerts, List<ListedGroup> groups) {}

  /** A finding, and the same hot spot or group in other windows. */
  record Detail(Brief brief, RawValue finding, List<Brief> history, @Nullable HotSpotLife life) {}

  Views(ResultStore store) {
    this.store = store;
  }

  /** The scope asked for, or else the first, with its strongest hot spots or its latest. */
  Overview overview(String wanted, boolean strongestFirst) {
    List<String> scopes = store.scopes();
    String scope = scopes.isEmpty() || scopes.contains(wanted) ? wanted : scopes.get(0);
    List<List<CompressedRecord>> windows = store.windows(scope);
    List<Bar> bars = windows.stream().map(Views::bar).toList();
    List<HotSpotLife> hotSpots = new ArrayList<>(hotSpots(windows).values());
    Collections.reverse(hotSpots);
    if (strongestFirst) {
      hotSpots.sort(Comparator.comparingDouble(life -> -life.peak().strength()));
    }
    WindowResult latest = latestMined(windows);
    return new Overview(
        scopes,
        scope,
        nouns(latest),
        clock(bars, latest),
        bars,
        hotSpots.subList(0, Math.min(hotSpots.size(), MOST_HOT_SPOTS)),
        hotSpots.size());
  }

  /** A window that is still open has only early alerts, and the strongest stands for its score. */
  private static Bar bar(List<CompressedRecord> window) {
    double events = 0;
    Double score = null;
    int opened = 0;
    int updated = 0;
    for (CompressedRecord stored : window) {
      Brief brief = stored.brief;
      if (brief.type().equals("window")) {
        events = brief.weight();
        score = brief.score();
      } else if (brief.asOf() != null) {
        score = Math.max(score == null ? 0 : score, brief.strength());
      }
      opened += "opened".equals(brief.status()) ? 1 : 0;
      updated += "updated".equals(brief.status()) ? 1 : 0;
    }
    Brief any = window.get(0).brief;
    return new Bar(any.window(), any.start(), any.end(), events, score, opened, updated);
  }

  /** By id, in the order in which they opened. */
  private static Map<String, HotSpotLife> hotSpots(List<List<CompressedRecord>> windows) {
    Map<String, HotSpotLife> hotSpots = new LinkedHashMap<>();
    for (List<CompressedRecord> window : windows) {
      for (CompressedRecord stored : window) {
        Brief brief = stored.brief;
        if (brief.hotSpot() != null) {
          hotSpots.merge(brief.hotSpot(), new HotSpotLife(brief, brief, brief), Views::extended);
        }
      }
    }
    return hotSpots;
  }

  /** A later look at the same window has seen more of it, so it takes an early one's place. */
  private static HotSpotLife extended(HotSpotLife known, HotSpotLife next) {
    Brief alert = next.last();
    boolean sameWindow = alert.window().equals(known.peak().window());
    boolean stronger = alert.strength() > (sameWindow ? 0 : known.peak().strength());
    return new HotSpotLife(known.first(), stronger ? alert : known.peak(), alert);
  }

  /** The window record that tells the scope's feed and time zone. */
  private static @Nullable WindowResult latestMined(List<List<CompressedRecord>> windows) {
    for (int i = windows.size() - 1; i >= 0; i--) {
      for (CompressedRecord stored : windows.get(i)) {
        if (stored.brief.type().equals("window")
            && stored.result() instanceof WindowResult window
            && window.setAside() == null) {
          return window;
        }
      }
    }
    return null;
  }

  private static Feed.Nouns nouns(@Nullable WindowResult window) {
    return window == null ? FeedKind.neutral().feed().nouns() : window.nouns();
  }

  private List<OffsetPeriod> clock(List<Bar> bars, @Nullable WindowResult latest) {
    ZoneId zone =
        Objects.requireNonNullElse(
            store.timeZone(), latest == null ? ZoneOffset.UTC : latest.zone());
    long from = bars.stream().map(Bar::start).filter(Objects::nonNull).findFirst().orElse(0L);
    long to = bars.stream().map(Bar::end).filter(Objects::nonNull).max(Long::compare).orElse(0L);
    return ZoneOffsets.between(from - CLOCK_MARGIN, to, zone);
  }

  Contents contents(String scope, String key) {
    List<CompressedRecord> window =
        store.windows(scope).stream()
            .filter(records -> records.get(0).brief.window().equals(key))
            .findFirst()
            .orElse(List.of());
    Feed.Nouns nouns = nouns(latestMined(List.of(window)));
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
          groups.add(new ListedGroup(brief, new ArrayList<>(), group.connection(nouns), single));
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
          HotSpotLife life = hotSpots(store.windows(stored.brief.scope())).get(id);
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
    int own = 0;
    while (own < windows.size()
        && !windows.get(own).get(0).brief.window().equals(stored.brief.window())) {
      own++;
    }
    List<Brief> history = new ArrayList<>();
    int end = Math.min(windows.size(), own + HISTORY_WINDOWS + 1);
    for (int i = Math.max(0, own - HISTORY_WINDOWS); i < end; i++) {
      CompressedRecord same = i == own ? stored : counterpart(stored, windows.get(i));
      if (same != null) {
        history.add(same.brief);
      }
    }
    String hotSpot = stored.brief.hotSpot();
    return new Detail(
        stored.brief,
        raw(stored),
        history,
        hotSpot == null ? null : hotSpots(windows).get(hotSpot));
  }

  /** The same hot spot's latest alert in the window, or the likest subgraph of the same pattern. */
  private static @Nullable CompressedRecord counterpart(
      CompressedRecord stored, List<CompressedRecord> window) {
    String hotSpot = stored.brief.hotSpot();
    CompressedRecord best = null;
    double most = MemberSketch.SAME_GROUP;
    for (CompressedRecord other : window) {
      if (hotSpot != null && hotSpot.equals(other.brief.hotSpot())) {
        best = other;
      } else if (stored.members != null
          && other.members != null
          && Objects.equals(stored.brief.pattern(), other.brief.pattern())) {
        double likeness = stored.members.likeness(other.members);
        best = likeness > most ? other : best;
        most = Math.max(most, likeness);
      }
    }
    return best;
  }

  private static RawValue raw(CompressedRecord stored) {
    return new RawValue(new String(stored.json(), UTF_8));
  }
}
