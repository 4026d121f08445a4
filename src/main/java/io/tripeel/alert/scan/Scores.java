package io.tripeel.alert.scan;

import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.history.Shape;
import io.tripeel.result.Alert.Direction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Puts all shapes of region on one scale. A score is a surprise in units of {@value
 * #NATS_PER_POINT} nats, divided by how much noisier its shape ordinarily is in this scope than
 * pairs are. So where people rate thirty items in a sitting, a fan-out of thirty scores little.
 */
public final class Scores {
  /** About what the most surprising region of a calm window reaches by chance. */
  private static final double NATS_PER_POINT = 4;

  /** Four weeks of hourly windows, so that a few bad days do not become the ordinary. */
  private static final int WINDOWS_KEPT = 672;

  /** A surprise is ordinary if this share of the windows had one. */
  private static final double ORDINARY_SHARE = 0.15;

  /** The same for fans, which have the longest tail. */
  private static final double ORDINARY_SHARE_OF_FANS = 0.05;

  /** A younger scope counts as calm for the rest of this time, or a few surges would blind it. */
  private static final long LEAST_SPAN = 4 * PastWindows.DAY;

  private final ScopeState state;

  /** The number of windows that the shares are taken of. */
  private final long windows;

  record Series(Shape shape, Measure measure, Direction direction) {
    static Series of(Deviation found) {
      return new Series(found.shape(), found.measure(), found.direction());
    }
  }

  /** For windows of this length. It reads the noise as that is at each call. */
  public Scores(ScopeState state, long length, Set<Part> without) {
    this.state = state;
    long seen = Math.min(WINDOWS_KEPT, Math.max(state.windows(), LEAST_SPAN / length));
    windows = without.contains(Part.NOISE) ? Integer.MAX_VALUE : seen;
  }

  /** The score that the strongest pair of an ordinary window stays under; 1 or more. */
  public double ordinary() {
    return Math.max(1, noise(Shape.PAIR, Measure.EVENTS, Direction.UP) / NATS_PER_POINT);
  }

  private double noise(Shape shape, Measure measure, Direction direction) {
    boolean fan = shape == Shape.FAN_IN || shape == Shape.FAN_OUT;
    double share = fan ? ORDINARY_SHARE_OF_FANS : ORDINARY_SHARE;
    return state.noise(shape, measure, direction).below((int) (share * windows));
  }

  /** The surprise that such a region needs for each point of its score. */
  public double natsPerPoint(Shape shape, Measure measure, Direction direction) {
    return Math.max(NATS_PER_POINT, noise(shape, measure, direction) / ordinary());
  }

  public double of(Deviation found) {
    return found.surprise() / natsPerPoint(found.shape(), found.measure(), found.direction());
  }

  /** Notes the greatest surprises of the window with this number. */
  public void learn(long window, List<Deviation> deviations) {
    Map<Series, Double> greatest = new HashMap<>();
    for (Deviation found : deviations) {
      double surprise = found.surprise();
      if (surprise > NATS_PER_POINT) {
        greatest.merge(Series.of(found), surprise, Math::max);
      }
    }
    greatest.forEach(
        (of, surprise) ->
            state.noise(of.shape(), of.measure(), of.direction()).add(window, surprise));
    state.forgetNoiseBefore(window - WINDOWS_KEPT);
  }
}
