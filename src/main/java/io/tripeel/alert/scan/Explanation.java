package io.tripeel.alert.scan;

import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Region;
import io.tripeel.result.Alert.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a window's many surprising regions to one for each happening. A flood shows in its pair,
 * in two fans and in the scope; the most surprising of them explains it best, and the others are
 * then judged without its events.
 */
public final class Explanation {
  /** A region is told apart from a rise of the whole scope if it is this much more surprising. */
  public static final double APART_FROM_SCOPE = 3;

  private final Digest digest;
  private final Scores scores;
  private final List<Surge> happenings = new ArrayList<>();

  /** The regions that are put down to a happening, and their slots. */
  private final List<Region> parts = new ArrayList<>();

  private final BitSet explained = new BitSet();

  private Explanation(Digest digest, Scores scores) {
    this.digest = digest;
    this.scores = scores;
  }

  /**
   * The happenings among some surges, the most surprising first and the scope last.
   *
   * @param least the score that a happening needs
   * @param leastOfScope the score that the scope needs, which is no lower
   */
  public static List<Surge> of(
      List<Surge> surges, Digest digest, Scores scores, double least, double leastOfScope) {
    return new Explanation(digest, scores).explain(surges, least, leastOfScope);
  }

  private List<Surge> explain(List<Surge> surges, double least, double leastOfScope) {
    List<Surge> strong =
        surges.stream()
            .filter(surge -> scores.of(surge) >= least)
            .sorted(Comparator.comparingDouble(surge -> -scores.of(surge)))
            .toList();
    Surge scope = strong.stream().filter(s -> s.kind() == Kind.SCOPE).findFirst().orElse(null);
    for (Surge surge : strong) {
      if (surge.kind() == Kind.SCOPE) {
        continue;
      }
      if (parts.stream().noneMatch(part -> digest.touches(part, surge.region()))) {
        Surge rise = remainder(scope, leastOfScope);
        if (rise != null && !standsApart(surge, rise, leastOfScope)) {
          break;
        } else if (remainder(surge, least) != null) {
          happenings.add(surge);
        }
      }
      parts.add(surge.region());
      digest.cross().forEachSlot(surge.region(), explained::set);
    }
    if (scope != null && remainder(scope, leastOfScope) != null) {
      happenings.add(scope);
    }
    return happenings;
  }

  /** Whether a region is more than one of the many places at which the scope's rise shows. */
  private boolean standsApart(Surge surge, Surge rise, double least) {
    return scores.of(surge) >= least
        && (scores.of(surge) >= APART_FROM_SCOPE * scores.of(rise)
            || 2 * surge.excess() / surge.unit() >= rise.excess() / rise.unit());
  }

  /** A surge without the events that are explained, or null if that has less than this score. */
  private @Nullable Surge remainder(@Nullable Surge surge, double least) {
    if (surge == null) {
      return null;
    }
    double[] amounts = digest.cross().amounts(surge.measure()).pairs();
    double[] gone = {0};
    if (!explained.isEmpty()) {
      digest
          .cross()
          .forEachSlot(surge.region(), slot -> gone[0] += explained.get(slot) ? amounts[slot] : 0);
    }
    Surge rest = surge.without(gone[0]);
    return scores.of(rest) >= least ? rest : null;
  }
}
