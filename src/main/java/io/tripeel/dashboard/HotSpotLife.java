package io.tripeel.dashboard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A hot spot's alerts, as its first, its strongest and its last. */
record HotSpotLife(Brief first, Brief peak, Brief last) {

  /** Those of one scope's windows by id, in the order in which they opened. */
  static Map<String, HotSpotLife> in(List<List<CompressedRecord>> windows) {
    Map<String, HotSpotLife> hotSpots = new LinkedHashMap<>();
    for (List<CompressedRecord> window : windows) {
      for (CompressedRecord stored : window) {
        Brief brief = stored.brief;
        if (brief.hotSpot() != null) {
          hotSpots.merge(brief.hotSpot(), new HotSpotLife(brief, brief, brief), HotSpotLife::then);
        }
      }
    }
    return hotSpots;
  }

  /** A later look at the same window has seen more of it, so it takes an early one's place. */
  private HotSpotLife then(HotSpotLife next) {
    Brief alert = next.last;
    boolean sameWindow = alert.window().equals(peak.window());
    boolean stronger = alert.strength() > (sameWindow ? 0 : peak.strength());
    return new HotSpotLife(first, stronger ? alert : peak, alert);
  }

  /** Whether it is open and not muted, and so wants someone's attention. */
  boolean calls() {
    return !"closed".equals(last.status()) && last.muted() == null;
  }
}
