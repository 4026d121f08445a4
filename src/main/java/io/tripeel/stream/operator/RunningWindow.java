package io.tripeel.stream.operator;

import io.tripeel.alert.OpenWindow;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.state.FeedCounts;
import io.tripeel.stream.state.Panes;
import io.tripeel.window.WindowRoom;
import io.tripeel.window.WindowSums;
import io.tripeel.window.sum.ChunkReader;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One open window of a scope, summed up to some step. It holds only what follows from stored state,
 * so it can be dropped and made again at any time.
 *
 * <p>A scope has one feed: the one that is configured, or else the one with the most events so far.
 * That depends on the events' times alone. If it changes within a window, the sums start over.
 */
final class RunningWindow implements AutoCloseable {
  /** Chunks with unread steps stay decoded up to this size in all. Others are fetched again. */
  private static final int MOST_HELD_BYTES = 4 << 20;

  /** A stored chunk, of which the steps before {@code next} have been read. */
  private static final class PendingChunk {
    final long pane;
    final int index;
    final boolean fresh;
    int next;
    long nextEnd = Long.MIN_VALUE;
    @Nullable ChunkReader chunk;
    WindowSums.@Nullable Intake intake;

    PendingChunk(long pane, int index, boolean fresh) {
      this.pane = pane;
      this.index = index;
      this.fresh = fresh;
    }
  }

  final long end;
  private final JobSettings settings;
  private final WindowRoom room;
  private final Panes panes;
  private final List<PendingChunk> unread = new ArrayList<>();

  /** By pane, how many of its chunks have been met. */
  private final Long2IntOpenHashMap met = new Long2IntOpenHashMap();

  private FeedCounts newer = new FeedCounts();
  private WindowSums sums;
  private @Nullable OpenWindow watch;
  private @Nullable String tooLarge;
  private boolean grown = true;
  private long events;
  private long asOf = Long.MIN_VALUE;
  private long heldBytes;

  RunningWindow(long end, JobSettings settings, WindowRoom room, Panes panes, FeedKind feed) {
    this.end = end;
    this.settings = settings;
    this.room = room;
    this.panes = panes;
    sums = new WindowSums(settings.feed(), feed, room);
  }

  static FeedKind feedOf(JobSettings settings, FeedCounts known, FeedCounts newer) {
    FeedKind configured = settings.feed().feed();
    return configured != null ? configured : known.leaderWith(newer);
  }

  /** Says that the scope has stored another chunk. */
  void grow() {
    grown = true;
  }

  /**
   * Adds the steps up to a time, and says whether they make a look worth while.
   *
   * @param known the events of the scope's closed windows
   * @param watcher starts to watch the window; null if no more looks will follow
   */
  boolean advance(
      long upTo, FeedCounts known, @Nullable Function<IntFunction<String>, OpenWindow> watcher)
      throws Exception {
    boolean starts = asOf == Long.MIN_VALUE;
    asOf = Math.max(asOf, upTo);
    watch = watcher == null ? null : starts ? watcher.apply(sums::id) : watch;
    read(starts);
    FeedKind feed = feedOf(settings, known, newer);
    if (feed != sums.feed) {
      close();
      sums = new WindowSums(settings.feed(), feed, room);
      watch = watcher == null ? null : watcher.apply(sums::id);
      newer = new FeedCounts();
      unread.clear();
      met.clear();
      tooLarge = null;
      events = 0;
      heldBytes = 0;
      grown = true;
      read(true);
    }
    return watch != null && tooLarge == null && watch.isDue();
  }

  /** In a window that starts over, all steps but the last have been looked at before. */
  private void read(boolean starts) throws Exception {
    if (grown) {
      grown = false;
      panes.forEach(
          end,
          (pane, index, fresh) -> {
            if (index >= met.get(pane)) {
              met.put(pane, index + 1);
              unread.add(new PendingChunk(pane, index, fresh));
            }
          });
    }
    if (starts && watch != null) {
      readUpTo(asOf - 1);
      watch.settle();
    }
    readUpTo(asOf);
  }

  private void readUpTo(long time) throws Exception {
    for (PendingChunk stored : unread) {
      if (stored.nextEnd <= time) {
        read(stored, time);
      }
    }
    unread.removeIf(stored -> stored.next < 0);
  }

  private void read(PendingChunk stored, long time) throws Exception {
    ChunkReader chunk = stored.chunk;
    WindowSums.Intake intake = stored.intake;
    if (chunk == null || intake == null) {
      byte[] bytes = panes.get(stored.pane, stored.index);
      chunk = new ChunkReader(bytes);
      intake = sums.new Intake(chunk);
      if (heldBytes + bytes.length <= MOST_HELD_BYTES) {
        heldBytes += bytes.length;
        stored.chunk = chunk;
        stored.intake = intake;
      }
    }
    List<ChunkReader.Step> steps = chunk.steps;
    for (; stored.next < steps.size() && steps.get(stored.next).end <= time; stored.next++) {
      ChunkReader.Step step = steps.get(stored.next);
      if (stored.fresh && !chunk.anyFeed) {
        newer.add(chunk.feed, step.events);
      }
      if (chunk.suits(sums.feed)) {
        add(intake, step);
      }
    }
    if (stored.next < steps.size()) {
      stored.nextEnd = steps.get(stored.next).end;
    } else {
      stored.next = -1;
    }
  }

  private void add(WindowSums.Intake intake, ChunkReader.Step step) {
    events += step.events;
    try {
      if (tooLarge == null) {
        intake.add(step);
        if (watch != null) {
          intake.forEachPair(step, watch::add);
        }
      }
    } catch (WindowSums.TooManyNodes e) {
      tooLarge = e.getMessage();
    }
  }

  /** Adds a chunk that is in no pane, as the window closes. */
  void add(byte[] bytes) {
    ChunkReader chunk = new ChunkReader(bytes);
    WindowSums.Intake intake = sums.new Intake(chunk);
    chunk.steps.forEach(step -> add(intake, step));
  }

  WindowSums sums() {
    return sums;
  }

  /** Why the sums are incomplete, or null if they are not. */
  @Nullable String tooLarge() {
    return tooLarge;
  }

  long events() {
    return events;
  }

  boolean hasEvents() {
    return events > 0;
  }

  /** The events that no closed window has had, strays included. */
  FeedCounts newer() {
    return newer;
  }

  long asOf() {
    return asOf;
  }

  /** About how many bytes it takes, with as much again for the counts of its watch. */
  long heap() {
    return 2 * sums.heap() + heldBytes;
  }

  @Override
  public void close() {
    sums.close();
  }
}
