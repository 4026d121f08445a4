package io.tripeel.alert.legacy;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.DigestSide;
import io.tripeel.alert.history.History;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.PastWindows;
import io.tripeel.alert.history.PastWindows.PastWindow;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.history.StateDecoder;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads what version 1 stored. Each method follows its layout, and passes over the fields that no
 * longer matter.
 */
public final class VersionOne {
  /** Its windows lay in a ring of at most this many keys. */
  private static final int SLOTS = 768;

  private VersionOne() {}

  /** Reads the rest of a scope's state, and moves its windows to their present keys. */
  public static void migrate(StateDecoder in, ScopeState state, History history) {
    in.skip(Double.BYTES); // The noise level of groups.
    in.longs(); // The starts of the latest windows.
    for (long count = in.integer(); count > 0; count--) {
      in.integer(); // When the hot spot opened.
      state.hotSpots.add(VersionTwo.hotSpot(in.bytes()));
    }
    for (int slot = 0; slot < SLOTS; slot++) {
      byte[] bytes = history.get("w" + slot);
      if (bytes != null) {
        StateDecoder window = new StateDecoder(bytes);
        long start = window.integer();
        PastWindows.put(history, start, crossWeights(window));
        state.starts.add(start);
        history.remove("w" + slot);
      }
    }
    state.starts.sort(null);
  }

  public static Digest digest(StateDecoder in) {
    FeedKind feed = FeedKind.of((int) in.integer());
    in.real(); // A bound on the density.
    return new Digest(feed, crossWeights(in), side(in), side(in));
  }

  private static DigestSide side(StateDecoder in) {
    in.integer(); // Whether groups had to be connected.
    return new DigestSide(in.unsigned(4), in.unsigned(2), in.unsigned(4), in.bytes(), in.reals());
  }

  private static CrossWeights crossWeights(StateDecoder in) {
    long[] hashesA = in.longs();
    long[] hashesB = in.longs();
    int[] starts = in.unsigned(2);
    int[] targets = in.unsigned(2);
    in.real(); // The weight of one event.
    int[] small = in.unsigned(1);
    double[] large = in.reals();
    // Its rows were in no order.
    int[] slots = IntStream.range(0, targets.length).toArray();
    for (int u = 0; u < hashesA.length; u++) {
      IntArrays.quickSortIndirect(slots, targets, starts[u], starts[u + 1]);
    }
    double[] weights =
        IntStream.of(slots)
            .mapToDouble(slot -> small.length > 0 ? small[slot] : large[slot])
            .toArray();
    int[] sorted = IntStream.of(slots).map(slot -> targets[slot]).toArray();
    return new CrossWeights(hashesA, hashesB, starts, sorted, weights, weights).markAsMined();
  }

  /**
   * Version 1 kept the mined weights, which under {@code --weight distinct} or {@code value} are no
   * counts of events. Such a window still says which pairs were active. Each is taken to have had
   * the events that it has in the latest counted window, or failing that in the current one.
   */
  public static List<PastWindow> counted(
      List<PastWindow> past, CrossWeights now, FeedOptions options, Feed feed) {
    Weighting mined =
        options.weight() != null
            ? options.weight()
            : feed.hasPlaces() ? Weighting.COUNT : Weighting.DISTINCT;
    CrossWeights counted =
        past.stream()
            .map(PastWindow::cross)
            .filter(cross -> !cross.asMined() && cross.targets.length > 0)
            .reduce(now, (earlier, later) -> later);
    return past.stream()
        .map(
            window ->
                window.cross().asMined() && mined != Weighting.COUNT
                    ? new PastWindow(
                        window.start(), window.relation(), like(counted, window.cross(), mined))
                    : window)
        .toList();
  }

  private static CrossWeights like(CrossWeights counted, CrossWeights old, Weighting mined) {
    int[] a = CrossWeights.align(old.hashesA, counted.hashesA);
    int[] b = CrossWeights.align(old.hashesB, counted.hashesB);
    double[] events = new double[old.targets.length];
    double[] weights = old.amounts(Measure.WEIGHT).pairs().clone();
    for (int u = 0; u < a.length; u++) {
      for (int slot = old.starts[u]; slot < old.starts[u + 1]; slot++) {
        int same = a[u] < 0 ? -1 : counted.slot(a[u], b[old.targets[slot]]);
        events[slot] = same < 0 ? 1 : counted.amounts(Measure.EVENTS).pairs()[same];
        if (same >= 0 && mined != Weighting.VALUE) {
          weights[slot] = counted.amounts(Measure.WEIGHT).pairs()[same];
        }
      }
    }
    return new CrossWeights(old.hashesA, old.hashesB, old.starts, old.targets, events, weights);
  }
}
