package io.tripeel.alert.scan;

import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.NoiseLevels;
import io.tripeel.result.Alert.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts all kinds of region on one scale. A score is a surprise in units of {@value #NATS_PER_POINT}
 * nats, divided by how much noisier its kind ordinarily is in this scope than pairs are. So where
 * people rate thirty items in a sitting, a fan-out of thirty scores little.
 */
public final class Scores {
  /** About what the most surprising region of a calm window reaches by chance. */
  private static final double NATS_PER_POINT = 4;

  private final Map<Series, Double> noise = new HashMap<>();
  private final double ordinary;

  private record Series(Measure measure, Kind kind) {}

  /** Takes the levels as they are now. */
  public Scores(NoiseLevels levels) {
    for (Measure measure : Measure.values()) {
      for (Kind kind : Kind.values()) {
        noise.put(new Series(measure, kind), levels.ordinary(measure, kind));
      }
    }
    ordinary = Math.max(1, noise(Measure.EVENTS, Kind.PAIR) / NATS_PER_POINT);
  }

  private double noise(Measure measure, Kind kind) {
    return noise.getOrDefault(new Series(measure, kind), 0.0);
  }

  /** The score that the strongest pair of an ordinary window stays under; 1 or more. */
  public double ordinary() {
    return ordinary;
  }

  /** The surprise that such a region needs for each point of its score. */
  double natsPerPoint(Measure measure, Kind kind) {
    return Math.max(NATS_PER_POINT, noise(measure, kind) / ordinary);
  }

  public double of(Surge surge) {
    return surge.surprise() / natsPerPoint(surge.measure(), surge.kind());
  }

  /** Notes a window's greatest surprises of the kinds that {@link ExhaustiveScan} judged. */
  public static void learn(NoiseLevels levels, List<Surge> surges) {
    for (Measure measure : surges.stream().map(Surge::measure).distinct().toList()) {
      for (Kind kind : List.of(Kind.PAIR, Kind.FAN_OUT, Kind.FAN_IN, Kind.SCOPE)) {
        learn(levels, surges, measure, kind);
      }
    }
  }

  /** Notes a window's greatest surprise of one kind. */
  public static void learn(NoiseLevels levels, List<Surge> surges, Measure measure, Kind kind) {
    levels.add(
        measure,
        kind,
        surges.stream()
            .filter(surge -> surge.measure() == measure && surge.kind() == kind)
            .mapToDouble(Surge::surprise)
            .max()
            .orElse(0));
  }
}
