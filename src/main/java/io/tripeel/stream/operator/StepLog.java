package io.tripeel.stream.operator;

import io.tripeel.stream.state.ChunkLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.streaming.api.operators.KeyContext;

/**
 * The current scope's steps by pane, in the {@link ChunkLog} {@code steps}. New entries wait in
 * memory until a checkpoint, since most are small, and in a replay are read and dropped at once.
 */
final class StepLog {
  /** More than this is written out without waiting for a checkpoint. */
  private static final long MOST_WAITING_BYTES = 16 << 20;

  /** What an entry takes in memory besides its bytes, at most. */
  private static final int ENTRY_BYTES = 200;

  private final ChunkLog stored;
  private final KeyContext keys;
  private final Map<ScopePane, Tail> tails = new HashMap<>();
  private long waitingBytes;

  private record ScopePane(Object scope, long pane) {}

  /** The entries that follow those in state. */
  private record Tail(int storedCount, List<byte[]> entries) {}

  StepLog(RuntimeContext context, KeyContext keys) {
    this.stored = new ChunkLog(context, "steps");
    this.keys = keys;
  }

  private ScopePane current(long pane) {
    return new ScopePane(keys.getCurrentKey(), pane);
  }

  void append(long pane, byte[] entry) throws Exception {
    Tail tail = tails.get(current(pane));
    if (tail == null) {
      tail = new Tail(stored.count(pane), new ArrayList<>());
      tails.put(current(pane), tail);
    }
    tail.entries().add(entry);
    waitingBytes += entry.length + ENTRY_BYTES;
    if (waitingBytes > MOST_WAITING_BYTES) {
      Object scope = keys.getCurrentKey();
      flush();
      keys.setCurrentKey(scope);
    }
  }

  int count(long pane) throws Exception {
    Tail tail = tails.get(current(pane));
    return tail == null ? stored.count(pane) : tail.storedCount() + tail.entries().size();
  }

  byte[] get(long pane, int index) throws Exception {
    Tail tail = tails.get(current(pane));
    return tail == null || index < tail.storedCount()
        ? stored.get(pane, index)
        : tail.entries().get(index - tail.storedCount());
  }

  void clear(long pane) throws Exception {
    Tail tail = tails.remove(current(pane));
    if (tail != null) {
      tail.entries().forEach(entry -> waitingBytes -= entry.length + ENTRY_BYTES);
    }
    if (tail == null || tail.storedCount() > 0) {
      stored.clear(pane);
    }
  }

  /** Writes every scope's waiting entries to state. It changes the current key. */
  void flush() throws Exception {
    for (Map.Entry<ScopePane, Tail> tail : tails.entrySet()) {
      keys.setCurrentKey(tail.getKey().scope());
      for (byte[] entry : tail.getValue().entries()) {
        stored.append(tail.getKey().pane(), entry);
      }
    }
    tails.clear();
    waitingBytes = 0;
  }
}
