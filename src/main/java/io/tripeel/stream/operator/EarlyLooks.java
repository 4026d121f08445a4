package io.tripeel.stream.operator;

import io.tripeel.alert.HotSpotTracker;
import io.tripeel.alert.OpenWindow;
import io.tripeel.alert.history.Digest;
import io.tripeel.feed.EdgeKind;
import io.tripeel.result.Alert;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.ChunkReader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.flink.util.function.ThrowingConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the steps of a scope's open windows, and looks at the next to close as each step ends.
 *
 * <p>Each entry of its {@link StepLog} is a chunk followed by its step's end in 8 bytes, and
 * entries lie in the order of their steps.
 */
final class EarlyLooks {
  /** Beyond this many scopes, counting starts over from the stored steps. No result changes. */
  private static final int SCOPES_IN_MEMORY = 4_096;

  private final Windows windows;
  private final WindowWork work;
  private final StepLog steps;
  private final Map<String, Cursor> cursors = new LinkedHashMap<>();

  /** Only the window that was last looked at keeps what makes the next look cheap. */
  private @Nullable Focus focus;

  private record Focus(Cursor cursor, GrowingLoad load) {}

  /** An open window, and the first stored chunk that it has not counted. */
  private static final class Cursor {
    final OpenWindow open;
    long pane;
    int index;

    Cursor(OpenWindow open, long pane) {
      this.open = open;
      this.pane = pane;
    }
  }

  EarlyLooks(StepLog steps, Windows windows, WindowWork work) {
    this.windows = windows;
    this.work = work;
    this.steps = steps;
  }

  /** Stores a chunk of the step with this end, and says whether the step ends with a look. */
  boolean add(long end, byte[] chunk) throws Exception {
    long pane = windows.paneOf(end - 1);
    if (windows.lastEnd(pane) > end) {
      steps.append(
          pane, ByteBuffer.allocate(chunk.length + Long.BYTES).put(chunk).putLong(end).array());
    }
    return !windows.isEnd(end);
  }

  /** The alerts that the events before {@code asOf} open. */
  List<Alert> look(String scope, long asOf, Supplier<HotSpotTracker> tracker) throws Exception {
    long end = windows.firstEnd(asOf);
    Cursor cursor = cursors.get(scope);
    if (cursor == null) {
      cursor = new Cursor(tracker.get().watch(windows.endingAt(end)), end - windows.size());
      count(cursor, asOf - 1);
      cursor.open.settle();
      if (cursors.size() < SCOPES_IN_MEMORY) {
        cursors.put(scope, cursor);
      }
    }
    count(cursor, asOf);
    if (!cursor.open.isDue()) {
      return List.of();
    }
    OpenWindow open = cursor.open;
    Digest soFar = digest(open, end - windows.size(), asOf);
    return soFar == null ? List.of() : open.tracker().look(windows.endingAt(end), asOf, soFar);
  }

  private @Nullable Digest digest(OpenWindow open, long start, long asOf) throws Exception {
    if (focus != null && focus.cursor().open != open) {
      focus.cursor().open.tracker().unloadPast();
      focus = null;
    }
    if (focus == null) {
      focus = new Focus(new Cursor(open, start), work.grow());
    }
    read(focus.cursor(), asOf, focus.load()::add);
    Digest digest = focus.load().digest();
    return digest != null
        ? digest
        : work.digest(visitor -> read(new Cursor(open, start), asOf, visitor));
  }

  private void count(Cursor cursor, long upTo) throws Exception {
    read(
        cursor,
        upTo,
        chunk ->
            new ChunkReader(chunk)
                .forEach(
                    (kind, from, to, weight, time) -> {
                      if (kind == EdgeKind.CROSS || kind == EdgeKind.CONCEPTUAL) {
                        cursor.open.add(from, to, 1);
                      }
                    }));
  }

  /** Moves a cursor over the chunks of the steps that have ended by this time. */
  private void read(Cursor cursor, long upTo, ThrowingConsumer<byte[], Exception> visitor)
      throws Exception {
    while (true) {
      for (int count = steps.count(cursor.pane); cursor.index < count; cursor.index++) {
        byte[] entry = steps.get(cursor.pane, cursor.index);
        if (ByteBuffer.wrap(entry).getLong(entry.length - Long.BYTES) > upTo) {
          return;
        }
        visitor.accept(Arrays.copyOf(entry, entry.length - Long.BYTES));
      }
      if (cursor.pane + windows.pane() >= upTo) {
        return;
      }
      cursor.pane += windows.pane();
      cursor.index = 0;
    }
  }

  /** Drops what only this window needed, and returns the scope's tracker if it is loaded. */
  @Nullable HotSpotTracker close(String scope, long end) throws Exception {
    for (long pane = end - windows.size();
        !windows.all() && windows.lastEnd(pane) == end;
        pane += windows.pane()) {
      steps.clear(pane);
    }
    Cursor cursor = cursors.remove(scope);
    if (cursor != null && focus != null && focus.cursor().open == cursor.open) {
      focus = null;
    }
    return cursor == null ? null : cursor.open.tracker();
  }
}
