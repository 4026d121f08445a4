package io.tripeel.dashboard;

import io.tripeel.dashboard.ZoneOffsets.OffsetPeriod;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is going on in every scope.
 *
 * @param scopes those with the strongest open hot spots first, then by their latest score
 * @param hotSpots the first few of all scopes: the open ones before the others, the strongest first
 * @param open how many are open and not muted
 * @param newest the last of those to open
 */
record AllScopes(
    List<ScopeStatus> scopes,
    List<HotSpotLife> hotSpots,
    int hotSpotCount,
    long open,
    @Nullable HotSpotLife newest) {

  /**
   * One scope.
   *
   * @param strongest the peak score of its strongest open hot spot, or 0
   * @param latest its latest closed window, or the open one if it has no other
   */
  record ScopeStatus(
      String name,
      long open,
      double strongest,
      int hotSpotCount,
      Views.Bar latest,
      List<OffsetPeriod> clock) {}

  static AllScopes of(ResultStore store) {
    List<ScopeStatus> scopes = new ArrayList<>();
    List<HotSpotLife> hotSpots = new ArrayList<>();
    store
        .windowsOfEachScope()
        .forEach(
            (name, windows) -> {
              Collection<HotSpotLife> own = HotSpotLife.in(windows).values();
              hotSpots.addAll(own);
              List<HotSpotLife> open = own.stream().filter(HotSpotLife::calls).toList();
              scopes.add(
                  new ScopeStatus(
                      name,
                      open.size(),
                      open.stream().mapToDouble(life -> life.peak().strength()).max().orElse(0),
                      own.size(),
                      Views.bar(latestClosed(windows)),
                      Views.clock(store, windows)));
            });
    scopes.sort(
        Comparator.comparingDouble((ScopeStatus scope) -> -scope.strongest())
            .thenComparingDouble(
                scope -> -Objects.requireNonNullElse(scope.latest().score(), 0.0)));
    hotSpots.sort(
        Comparator.comparing((HotSpotLife life) -> !life.calls())
            .thenComparingDouble(life -> -life.peak().strength()));
    List<HotSpotLife> open = hotSpots.stream().filter(HotSpotLife::calls).toList();
    return new AllScopes(
        scopes,
        hotSpots.subList(0, Math.min(hotSpots.size(), Views.MOST_HOT_SPOTS)),
        hotSpots.size(),
        open.size(),
        open.stream().max(Comparator.comparingLong(AllScopes::raised)).orElse(null));
  }

  private static long raised(HotSpotLife life) {
    Long asOf = life.first().asOf();
    return asOf != null ? asOf : Objects.requireNonNullElse(life.first().end(), 0L);
  }

  private static List<CompressedRecord> latestClosed(List<List<CompressedRecord>> windows) {
    for (int i = windows.size() - 1; i > 0; i--) {
      if (windows.get(i).stream().anyMatch(stored -> stored.brief.type().equals("window"))) {
        return windows.get(i);
      }
    }
    return windows.get(0);
  }
}
