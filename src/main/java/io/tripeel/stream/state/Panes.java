package io.tripeel.stream.state;

import io.tripeel.stream.Windows;
import io.tripeel.window.sum.ChunkWriter;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * Keyed state: the chunks of a scope's open windows, by pane. Sliding windows share panes, so a
 * chunk is stored once.
 *
 * <p>Besides the {@link ChunkLog} {@code panes}, the map {@code panes-checked} says for a pane that
 * later windows share how many of its chunks a closed window has had.
 */
public final class Panes {
  /** Takes a stored chunk. It is fresh if no closed window has had it. */
  public interface ChunkVisitor {
    void chunk(long pane, int index, boolean fresh) throws Exception;
  }

  private final Supplier<Windows> ofScope;
  private final ChunkLog chunks;
  private final MapState<Long, Integer> checked;

  /** Opens the state. The supplier gives the windows of the current key. */
  public Panes(RuntimeContext context, Supplier<Windows> ofScope) {
    this.ofScope = ofScope;
    chunks = new ChunkLog(context, "panes");
    checked = context.getMapState(new MapStateDescriptor<>("panes-checked", Types.LONG, Types.INT));
  }

  public void append(long pane, byte[] chunk) throws Exception {
    chunks.append(pane, chunk);
  }

  public byte[] get(long pane, int index) throws Exception {
    return chunks.get(pane, index);
  }

  /** Leaves an empty chunk in a chunk's place. */
  public void blank(long pane, int index) throws Exception {
    chunks.replace(pane, index, new ChunkWriter(null, false).take());
  }

  /** Visits the chunks of the window with this end. */
  public void forEach(long end, ChunkVisitor visitor) throws Exception {
    Windows windows = ofScope.get();
    for (long pane = windows.startOf(end); pane < end; pane = windows.paneEnd(pane)) {
      int count = chunks.count(pane);
      int old = count == 0 ? 0 : Objects.requireNonNullElse(checked.get(pane), 0);
      for (int index = 0; index < count; index++) {
        visitor.chunk(pane, index, index >= old);
      }
    }
  }

  /** After a window's close, drops the panes that no later window has. */
  public void release(long end) throws Exception {
    Windows windows = ofScope.get();
    for (long pane = windows.startOf(end); pane < end; pane = windows.paneEnd(pane)) {
      int count = chunks.count(pane);
      if (count > 0 && windows.lastEnd(pane) == end) {
        chunks.clear(pane);
        checked.remove(pane);
      } else if (count > 0) {
        checked.put(pane, count);
      }
    }
  }
}
