package io.tripeel.result.review;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Alert;
import io.tripeel.result.Finding;
import io.tripeel.result.Result;
import io.tripeel.result.WindowResult;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Picks from a run's results the record with some id, or the alerts of the hot spot with that id.
 */
public final class FindingLookup {
  private final String id;
  private final Map<String, Finding> found = new LinkedHashMap<>();
  private final Map<String, String> feedsByScope = new HashMap<>();
  private final Map<String, ZoneId> zonesByScope = new HashMap<>();
  private boolean done;

  public FindingLookup(String id) {
    this.id = id;
  }

  public synchronized void add(Result result) {
    if (result instanceof WindowResult window) {
      String feed = window.feed();
      if (feed != null) {
        feedsByScope.put(window.scope(), feed);
        zonesByScope.put(window.scope(), window.zone());
      }
    } else if (result instanceof Finding finding && finding.id().equals(id)) {
      found.put(id, finding);
      done = true;
    } else if (result instanceof Alert alert && alert.hotSpot().equals(id)) {
      // The closing record is about a window that was ordinary again.
      if (alert.status() == Alert.Status.CLOSED) {
        done = true;
      } else {
        // A later look at a window takes the place of an earlier one.
        found.put(alert.window().key(), alert);
      }
    }
  }

  /** Whether later results of a replay can add nothing. */
  public synchronized boolean done() {
    return done;
  }

  public synchronized List<Finding> found() {
    return List.copyOf(found.values());
  }

  /** The feed of a finding's scope, if a window record told it; or else {@code otherwise}. */
  public synchronized Feed feed(Finding finding, FeedKind otherwise) {
    String name = feedsByScope.get(finding.scope());
    return (name == null ? otherwise : FeedKind.named(name)).feed();
  }

  /** The time zone of a finding's scope, if a window record told it. */
  public synchronized @Nullable ZoneId timeZone(Finding finding) {
    return zonesByScope.get(finding.scope());
  }
}
