package io.tripeel.stream;

import io.tripeel.graph.BadInputException;
import io.tripeel.result.Window;
import java.io.Serializable;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Tumbling or sliding windows, all in milliseconds. Time is cut into panes, the longest spans that
 * no window boundary crosses, so that an event is stored once however many windows hold it. A pane
 * is named by its start and a window by its end.
 *
 * <p>The three lengths are measured on a {@link WindowClock}, so a local day may last 23 or 25
 * hours. Scopes may have clocks of their own: ask {@link #of(String)} for a scope's windows.
 *
 * @param scopes the clocks of the scopes that are not in the job's zone
 */
public record Windows(
    long size, long slide, long pane, WindowClock clock, Map<String, WindowClock> scopes)
    implements Serializable {
  /** One window that holds everything and closes when the input ends. */
  public static final Windows ALL =
      new Windows(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE, WindowClock.EPOCH, Map.of());

  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long DAY = 24 * HOUR;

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
    return new Windows(length, step, pane, WindowClock.EPOCH, Map.of());
  }

  /**
   * The same windows on local clocks. Those that start at least hourly, and are not whole days,
   * keep their length when the clocks change: a repeated hour is two windows.
   *
   * @param own the zones of the scopes that are not in the job's
   */
  public Windows local(ZoneId zone, Map<String, ZoneId> own) {
    boolean steady = HOUR % slide == 0 && size % DAY != 0;
    Map<String, WindowClock> clocks = new HashMap<>();
    own.forEach((scope, its) -> clocks.put(scope, WindowClock.local(its, steady)));
    return new Windows(size, slide, pane, WindowClock.local(zone, steady), clocks);
  }

  public boolean isLocal() {
    return clock.isLocal();
  }

  /** The zone that local windows follow. */
  public String zoneName() {
    return clock.toString();
  }

  /** The windows of one scope. */
  public Windows of(String scope) {
    return scopes.isEmpty() ? this : on(scopes.getOrDefault(scope, clock));
  }

  private Windows on(WindowClock its) {
    return new Windows(size, slide, pane, its, Map.of());
  }

  /** The latest of the times that the scopes' windows give. */
  public long latest(ToLongFunction<Windows> time) {
    long latest = time.applyAsLong(this);
    for (WindowClock its : scopes.values()) {
      latest = Math.max(latest, time.applyAsLong(on(its)));
    }
    return latest;
  }

  /** Where these windows are cut, in words, if they are hours, days or weeks but not a zone's. */
  public Optional<String> oddStart(ZoneId zone) {
    boolean weekly = slide % (7 * DAY) == 0;
    // An offset may suit the windows in winter and not in summer.
    return Stream.of("2025-01-15T00:00:00Z", "2025-07-15T00:00:00Z")
        .filter(season -> !all() && (weekly || DAY % slide == 0))
        .map(season -> firstEnd(Instant.parse(season).toEpochMilli()))
        .filter(end -> !local(zone, Map.of()).isEnd(end))
        .map(end -> Instant.ofEpochMilli(startOf(end)).atZone(zone))
        .map(DateTimeFormatter.ofPattern(weekly ? "HH:mm 'on' EEEE" : "HH:mm", Locale.US)::format)
        .map(start -> start + " in " + zone)
        .findFirst();
  }

  public boolean all() {
    return size == Long.MAX_VALUE;
  }

  private static long floor(long reading, long length) {
    return reading - Math.floorMod(reading, length);
  }

  public long paneOf(long time) {
    return all() ? 0 : stepStart(time, 0);
  }

  /** The clock's reading at the start of the first window that ends after the time. */
  private long firstStart(long time) {
    return floor(clock.reading(time) - size, slide) + slide;
  }

  /** The end of the first window that ends after the time. */
  public long firstEnd(long time) {
    return all() ? size : clock.time(firstStart(time) + size);
  }

  /** The end of the last window that holds the time. */
  public long lastEnd(long time) {
    return all() ? size : clock.time(floor(clock.reading(time), slide) + size);
  }

  /** The end of the last window that has ended by the time. */
  private long previousEnd(long time) {
    return clock.time(firstStart(time) - slide + size);
  }

  /** Of two windows that a skipped hour makes end together, only the longer exists. */
  public long startOf(long end) {
    return all() ? 0 : clock.time(firstStart(end - 1));
  }

  /** The end of the pane with this start. */
  public long paneEnd(long start) {
    return stepEnd(start, 0);
  }

  /** The start of the step that holds the time. With a step of 0, each pane is one step. */
  public long stepStart(long time, long step) {
    return clock.time(floor(clock.reading(time), step == 0 ? pane : step));
  }

  /** The end of that step. */
  public long stepEnd(long time, long step) {
    long length = step == 0 ? pane : step;
    return all() ? size : clock.time(floor(clock.reading(time), length) + length);
  }

  /**
   * The watermark that follows from all events before a time having come. It stops at the ends of
   * every scope's steps or, with a step of 0, of its windows.
   */
  public long watermarkAt(long time, long step) {
    return latest(own -> step == 0 ? own.previousEnd(time) : own.stepStart(time, step)) - 1;
  }

  /** The end of the first window that a watermark has not closed. */
  public long firstOpen(long watermark) {
    return watermark == Long.MIN_VALUE ? Long.MIN_VALUE : firstEnd(watermark + 1);
  }

  /** The end of the last window that a watermark has closed, or {@code Long.MIN_VALUE}. */
  public long lastClosed(long watermark) {
    return all() || watermark == Long.MIN_VALUE
        ? Long.MIN_VALUE
        : watermarkAt(watermark + 1, 0) + 1;
  }

  /** Whether a window ends at the time. */
  public boolean isEnd(long time) {
    return firstEnd(time - 1) == time;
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
    return all() ? Window.ALL : new Window(startOf(end), end);
  }

  /** The settings as "key=value" lines; stored panes and timers depend on them. */
  public String fingerprint() {
    return "window="
        + size / 1000
        + "s\nslide="
        + slide / 1000
        + "s"
        + (isLocal() ? "\nalign=local" : "");
  }
}
