package io.tripeel.stream;

import io.tripeel.graph.BadInputException;
import io.tripeel.result.Window;
import java.io.Serializable;
import java.math.BigInteger;
import java.time.Duration;

/**
 * Epoch-aligned tumbling or sliding windows, all in milliseconds. Time is cut into panes, the
 * longest spans that no window boundary crosses, so that an event is stored once however many
 * windows hold it. A pane is named by its start and a window by its end.
 */
public record Windows(long size, long slide, long pane) implements Serializable {
  /** One window that holds everything and closes when the input ends. */
  public static final Windows ALL = new Windows(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

  private static final int MAX_PANES = 1440;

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

  public Window endingAt(long end) {
    return all() ? Window.ALL : new Window(end - size, end);
  }

  /** The settings as "key=value" lines; stored panes and timers depend on them. */
  public String fingerprint() {
    return "window=" + size / 1000 + "s\nslide=" + slide / 1000 + "s";
  }
}
