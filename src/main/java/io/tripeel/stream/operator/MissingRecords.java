package io.tripeel.stream.operator;

import io.tripeel.result.Window;
import java.util.HashMap;
import java.util.Map;

/** Tells from the packers' reports whether a window may lack records, and so shows no drop. */
final class MissingRecords {
  /**
   * A window may lack records if the whole feed ends this share of it early, or so many are late.
   */
  private static final double SHARE = 0.2;

  private final Caveats caveats;

  /** By scope, the records that were late since its last window closed. */
  private final Map<String, Long> late = new HashMap<>();

  private long newest = Long.MIN_VALUE;

  MissingRecords(Caveats caveats) {
    this.caveats = caveats;
  }

  void add(FeedProgress progress) {
    newest = Math.max(newest, progress.newest());
    progress.late().forEach((scope, records) -> late.merge(scope, records, Long::sum));
    progress.caveats().forEach(caveats::add);
  }

  /**
   * Whether a closing window with so many events may lack others.
   *
   * @param lead by how much the scope's records may end before the feed's
   */
  boolean mayLack(String scope, Window window, long lead, long events) {
    double length = (double) window.end() - window.start();
    return caveats.isInGap(window, SHARE)
        || (newest != Long.MIN_VALUE && newest < window.end() + lead - SHARE * length)
        || late.getOrDefault(scope, 0L) > SHARE * events;
  }

  void closed(String scope) {
    late.remove(scope);
  }
}
