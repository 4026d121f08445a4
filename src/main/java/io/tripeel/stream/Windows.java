package io.tripeel.stream;

import io.tripeel.graph.BadInputException;
import io.tripeel.result.Window;
import java.io.Serializable;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.LongStream;

/**
 * Epoch-aligned tumbling or sliding windows, all in milliseconds. Time is cut into panes, the
 * longest spans that no window boundary crosses, so that an event is stored once however many
 * windows hold it. A pane is named by its start and a window by its end.
 */
public record Windows(long size, long slide, long pane) implements Serializable {
  /** One window that holds everything and closes when the input ends. */
  public static final Windows ALL = new Windows(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

  /** A day in minutes. Closing a window looks up each of its panes. */
  private static final int MAX_PANES = 1440;

  /** An hourly window is looked at every five minutes: soon enough to act, at little cost. */
  private static final int LOOKS_PER_SLIDE = 12;

  public static Windows of(Duration size, Duration slide) {
    long length = size.toMillis();
    long step = slide.toMillis();
    if (length < 1000 || step < 1000 || length % 1000 != 0 || step % 1000 != 0) {
      throw new BadInputException("--window and --slide must be whole seconds, and at least 1s");
    }
    if (step > length) {
      throw new BadInputException("--slide is longer than --window, which would leave events out");
    }
    long pane = BigInteger.valueOf(length).gcd(BigInteger.valueOf(step)).longValue();
    if (length / pane > MAX_PANES) {
      throw new BadInputException(
          "--window and --slide cut a window into "
              + length / pane
              + " panes, and the limit is "
              + MAX_PANES
              + "; choose a longer --slide that divides --window");
    }
    return new Windows(length, step, pane);
  }

  public boolean all() {
    return size == Long.MAX_VALUE;
  }

  public long paneOf(long time) {
    return all() ? 0 : time - Math.floorMod(time, pane);
  }

  /** The end of the first window that ends after the time. */
  public long firstEnd(long time) {
    return all() ? size : time - Math.floorMod(time - size, slide) + slide;
  }

  /** The end of the last window that holds the time. */
  public long lastEnd(long time) {
    return all() ? size : time - Math.floorMod(time, slide) + size;
  }

  public long startOf(long end) {
    return end - size;
  }

  /** The end of the pane with this start. */
  public long paneEnd(long start) {
    return all() ? size : start + pane;
  }

  /** The end of the step that holds the time. With a step of 0, each pane is one step. */
  public long stepEnd(long time, long step) {
    return step == 0 ? paneEnd(paneOf(time)) : time - Math.floorMod(time, step) + step;
  }

  /** The end of the first window that a watermark has not closed. */
  public long firstOpen(long watermark) {
    return watermark == Long.MIN_VALUE ? Long.MIN_VALUE : firstEnd(watermark + 1);
  }

  /** The end of the last window that a watermark has closed, or {@code Long.MIN_VALUE}. */
  public long lastClosed(long watermark) {
    return all() || watermark == Long.MIN_VALUE ? Long.MIN_VALUE : firstEnd(watermark + 1) - slide;
  }

  /** Whether a window ends at the time. */
  public boolean isEnd(long time) {
    return all() ? time == size : Math.floorMod(time - size, slide) == 0;
  }

  /**
   * The default step of early looks: of the whole seconds that divide the pane, the one nearest in
   * ratio to a twelfth of the slide. It is 0, for none, where that would be the slide itself.
   */
  public long defaultLookStep() {
    if (all()) {
      return 0;
    }
    long seconds = pane / 1000;
    double wanted = slide / 1000.0 / LOOKS_PER_SLIDE;
    long nearest =
        LongStream.rangeClosed(1, (long) Math.sqrt((double) seconds))
            .filter(divisor -> seconds % divisor == 0)
            .flatMap(divisor -> LongStream.of(divisor, seconds / divisor))
            .boxed()
            .min(Comparator.comparingDouble(divisor -> Math.abs(Math.log(divisor / wanted))))
            .orElseThrow();
    return nearest * 1000 == slide ? 0 : nearest * 1000;
  }

  /** A step of early looks in milliseconds, if it suits these windows. */
  public long lookStep(Duration step) {
    long millis = step.toMillis();
    if (all()) {
      throw new BadInputException("--window all has no times, so it takes no --alert-step");
    } else if (millis < 1000 || millis % 1000 != 0 || pane % millis != 0) {
      throw new BadInputException(
          "--alert-step must be off, or whole seconds that divide both --window and --slide, such as "
              + (defaultLookStep() == 0 ? pane : defaultLookStep()) / 1000
              + "s");
    }
    return millis;
  }

  public Window endingAt(long end) {
    return all() ? Window.ALL : new Window(end - size, end);
  }

  /** The settings as "key=value" lines; stored panes and timers depend on them. */
  public String fingerprint() {
    return "window=" + size / 1000 + "s\nslide=" + slide / 1000 + "s";
  }
}
