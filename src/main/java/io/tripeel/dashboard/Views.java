package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.util.RawValue;
import io.tripeel.dashboard.CompressedRecord.Brief;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answers to the page's questions. {@code types.js} describes the same shapes. */
final class Views {
  private static final int MOST_HOT_SPOTS = 500;
  private static final int HISTORY_WINDOWS = 84;

  /** Subgraphs of different windows count as one group from this likeness on. */
  private static final double SAME_GROUP = 0.3;

  private final ResultStore store;

  /** A window on the timeline, with the number of alerts that opened in it and that went on. */
  record Bar(
      String key,
      @Nullable Long start,
      @Nullable Long end,
      double events,
      int opened,
      int updated) {}

  /** A hot spot's alerts, as its first, its strongest and its last. */
  record HotSpot(Brief first, Brief peak, Brief last) {}

  record Overview(
      List<String> scopes,
      String scope,
      List<Bar> windows,
      List<HotSpot> hotSpots,
      int hotSpotCount) {}

  /** A window's own record, if it has come, and its findings. */
  record Contents(@Nullable RawValue window, List<Brief> findings) {}

  /** A finding, and the same hot spot or group in other windows. */
  record Detail(String scope, Brief brief, RawValue finding, List<Brief> history) {}

  Views(ResultStore store) {
    this.store = store;
  }

  /** The scope asked for, or else the first. */
  Overview overview(String wanted) {
    List<String> scopes = store.scopes();
    String scope = scopes.isEmpty() || scopes.contains(wanted) ? wanted : scopes.get(0);
    List<Bar> bars = new ArrayList<>();
    Map<String, HotSpot> hotSpots = new LinkedHashMap<>();
    for (List<CompressedRecord> window : store.windows(scope)) {
      double events = 0;
      int opened = 0;
      int updated = 0;
      for (CompressedRecord stored : window) {
        Brief brief = stored.brief;
        events += brief.type().equals("window") ? brief.weight() : 0;
        opened += "opened".equals(brief.status()) ? 1 : 0;
        updated += "updated".equals(brief.status()) ? 1 : 0;
        if (brief.hotSpot() != null) {
          hotSpots.merge(brief.hotSpot(), new HotSpot(brief, brief, brief), Views::extended);
        }
      }
      Brief any = window.get(0).brief;
      bars.add(new Bar(any.window(), any.start(), any.end(), events, opened, updated));
    }
    List<HotSpot> latest = new ArrayList<>(hotSpots.values());
    Collections.reverse(latest);
    return new Overview(
        scopes,
        scope,
        bars,
        latest.subList(0, Math.min(latest.size(), MOST_HOT_SPOTS)),
        latest.size());
  }

  private static HotSpot extended(HotSpot known, HotSpot next) {
    Brief alert = next.last();
    boolean stronger = !"closed".equals(alert.status()) && alert.score() > known.peak().score();
    return new HotSpot(known.first(), stronger ? alert : known.peak(), alert);
  }

  Contents contents(String scope, String key) {
    RawValue summary = null;
    List<Brief> findings = new ArrayList<>();
    for (List<CompressedRecord> window : store.windows(scope)) {
      for (CompressedRecord stored :
          window.get(0).brief.window().equals(key) ? window : List.<CompressedRecord>of()) {
        if (stored.brief.type().equals("window")) {
          summary = raw(stored);
        } else {
          findings.add(stored.brief);
        }
      }
    }
    // Partitions may interleave; lists go by pattern and rank.
    findings.sort(
        Comparator.comparing((Brief brief) -> String.valueOf(brief.pattern()))
            .thenComparingInt(Brief::rank)
            .thenComparingDouble(brief -> -brief.score()));
    return new Contents(summary, findings);
  }

  @Nullable Detail detail(String id) {
    CompressedRecord stored = store.find(id);
    String scope = store.scopeOf(id);
    if (stored == null || scope == null || stored.brief.type().equals("window")) {
      return null;
    }
    List<List<CompressedRecord>> windows = store.windows(scope);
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
    return new Detail(scope, stored.brief, raw(stored), history);
  }

  private static @Nullable CompressedRecord counterpart(
      CompressedRecord stored, List<CompressedRecord> window) {
    String hotSpot = stored.brief.hotSpot();
    String pattern = stored.brief.pattern();
    CompressedRecord best = null;
    double most = SAME_GROUP;
    for (CompressedRecord other : window) {
      if (hotSpot != null && hotSpot.equals(other.brief.hotSpot())) {
        return other;
      } else if (pattern != null
          && pattern.equals(other.brief.pattern())
          && stored.likeness(other) > most) {
        most = stored.likeness(other);
        best = other;
      }
    }
    return best;
  }

  private static RawValue raw(CompressedRecord stored) {
    return new RawValue(new String(stored.json(), UTF_8));
  }
}
