package io.tripeel.alert.scan;

import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.result.Alert.Direction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The surprising regions of a window that have one cause. A flood shows in its pair, in two fans
 * and in the scope; the strongest of them explains it best, and the others are its parts.
 */
public final class Happening {
  /** A region is told apart from a change of the whole scope if it scores this many times more. */
  public static final double APART_FROM_SCOPE = 3;

  /** It is also told apart if it holds this share of the scope's change. */
  private static final double SHARE_OF_SCOPE = 0.4;

  // These bound the work, which is quadratic in the number of regions.
  private static final int MOST_REGIONS = 96;
  private static final int MOST_EXPLAINING = 8;

  private final WindowScan scan;

  /** The strongest first. */
  public final List<Deviation> parts = new ArrayList<>();

  private Happening(WindowScan scan, Deviation first) {
    this.scan = scan;
    parts.add(first);
  }

  /** That of its strongest part. */
  public double score() {
    return scan.scores.of(parts.get(0));
  }

  public Direction direction() {
    return parts.get(0).direction();
  }

  public boolean isScope() {
    return parts.get(0).shape() == Shape.SCOPE;
  }

  /**
   * The part to report: the strongest, or a group that is at least half as strong and says more. It
   * does if it holds most of an area's excess, or far more than a pair's or a fan's.
   */
  public Deviation head() {
    Deviation first = parts.get(0);
    double needed = first.shape() == Shape.AREA ? 0.6 : 1.5;
    for (Deviation part : parts) {
      if (part.shape() == Shape.GROUP
          && first.shape() != Shape.GROUP
          && 2 * scan.scores.of(part) >= score()
          && part.excess() >= needed * excessIn(first.region(), part)) {
        return part;
      }
    }
    return first;
  }

  public boolean touches(Region region) {
    return parts.stream().anyMatch(part -> scan.source(direction()).touches(part.region(), region));
  }

  /** A region's excess, by the measure and in the direction of a deviation. */
  private double excessIn(@Nullable Region region, Deviation like) {
    return region == null
        ? 0
        : Math.max(0, scan.judge(region, like.measure(), like.direction()).excess());
  }

  /** How much of another region's excess this accounts for, at least. */
  private double explains(Deviation other) {
    double most = 0;
    for (Deviation part : parts.subList(0, Math.min(MOST_EXPLAINING, parts.size()))) {
      if (part.shape() != Shape.SCOPE) {
        most = Math.max(most, excessIn(part.region().within(other.region()), other));
      }
    }
    return most;
  }

  /**
   * The happenings of one direction, the strongest first.
   *
   * @param least the score that a happening needs
   * @param leastOfScope the score at which the scope takes in the others
   */
  public static List<Happening> of(
      WindowScan scan, Direction direction, double least, double leastOfScope) {
    List<Deviation> strong = new ArrayList<>(scan.deviations);
    strong.removeIf(found -> found.direction() != direction || scan.scores.of(found) < least);
    strong.sort(Comparator.comparingDouble(found -> -scan.scores.of(found)));
    List<Deviation> scope = strong.stream().filter(d -> d.shape() == Shape.SCOPE).toList();
    strong.removeAll(scope);
    List<Happening> happenings = new ArrayList<>();
    for (Deviation found : strong.subList(0, Math.min(MOST_REGIONS, strong.size()))) {
      assign(scan, found, happenings, least);
    }
    return scope.isEmpty() ? happenings : besideScope(scan, scope, happenings, leastOfScope);
  }

  /** Adds a region to the happening that it touches or that explains it, or else to a new one. */
  private static void assign(
      WindowScan scan, Deviation found, List<Happening> happenings, double least) {
    List<Happening> touched = happenings.stream().filter(h -> h.touches(found.region())).toList();
    if (!touched.isEmpty()) {
      Happening first = touched.get(0);
      first.parts.add(found);
      if (found.shape() == Shape.GROUP) {
        // A ring shows in the fan of each of its targets, and only the group ties those together.
        for (Happening other : touched.subList(1, touched.size())) {
          first.parts.addAll(other.parts);
          happenings.remove(other);
        }
      }
      return;
    }
    Deviation rest = found;
    for (Happening happening : happenings) {
      rest = rest.without(happening.explains(found));
      if (scan.scores.of(rest) < least || 2 * rest.excess() < found.excess()) {
        happening.parts.add(found);
        return;
      }
    }
    happenings.add(new Happening(scan, found));
  }

  /**
   * When the whole scope has changed, that shows at many places. So as long as the rest of its
   * change is strong, only the happenings that stand apart from it are kept. If none does, the
   * scope is the one happening.
   */
  private static List<Happening> besideScope(
      WindowScan scan, List<Deviation> scope, List<Happening> happenings, double least) {
    List<Happening> apart = new ArrayList<>();
    Happening whole = new Happening(scan, scope.get(0));
    Deviation rest = scope.get(0);
    // With most of a scope gone, its largest flow is only the largest loss.
    boolean collapsed = rest.excess() > rest.observed() && rest.direction() == Direction.DOWN;
    for (Happening happening : happenings) {
      double explained = happening.explains(rest);
      double restScore = scan.scores.of(rest);
      if (restScore < least
          || happening.score() >= APART_FROM_SCOPE * restScore
          || (!collapsed && explained >= SHARE_OF_SCOPE * rest.excess())) {
        apart.add(happening);
        rest = rest.without(explained);
      } else {
        whole.parts.addAll(happening.parts);
      }
    }
    whole.parts.addAll(scope.subList(1, scope.size()));
    if (apart.isEmpty()) {
      return new ArrayList<>(List.of(whole));
    }
    apart.get(0).parts.addAll(whole.parts);
    return apart;
  }
}
