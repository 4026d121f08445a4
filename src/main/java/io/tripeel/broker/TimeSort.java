package io.tripeel.broker;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts messages by time in fixed memory: sorted runs go to temporary files and are merged.
 * Messages of equal time keep their order.
 */
public final class TimeSort implements Closeable {
  private static final int MESSAGE_OVERHEAD_BYTES = 48;

  /** A message and its event time. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Timed(long time, byte[] message) {}

  private final long runBytes;
  private final List<Timed> unsorted = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private final PriorityQueue<Run> merge =
      new PriorityQueue<>(
          Comparator.<Run>comparingLong(run -> run.headTime).thenComparingInt(run -> run.number));
  private long unsortedBytes;

  /** Creates a sort that holds about {@code runBytes} in memory. */
  public TimeSort(long runBytes) {
    this.runBytes = runBytes;
  }

  /** Adds a message. All are added before the first is taken. */
  public void add(long time, byte[] message) throws IOException {
    unsorted.add(new Timed(time, message));
    unsortedBytes += message.length + MESSAGE_OVERHEAD_BYTES;
    if (unsortedBytes >= runBytes) {
      spill();
    }
  }

  /** Takes the earliest message, or returns null after the last. */
  public @Nullable Timed take() throws IOException {
    spill();
    Run run = merge.poll();
    if (run == null) {
      return null;
    }
    Timed head = new Timed(run.headTime, run.in.readNBytes(run.in.readInt()));
    queue(run);
    return head;
  }

  private void spill() throws IOException {
    if (unsorted.isEmpty()) {
      return;
    }
    unsorted.sort(Comparator.comparingLong(Timed::time));
    Path file = Files.createTempFile("tripeel-sort", ".run");
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
      Run run = new Run(runs.size(), file, unsorted.size());
      runs.add(run);
      for (Timed timed : unsorted) {
        out.writeLong(timed.time());
        out.writeInt(timed.message().length);
        out.write(timed.message());
      }
      out.flush();
      queue(run);
    }
    unsorted.clear();
    unsortedBytes = 0;
  }

  private void queue(Run run) throws IOException {
    if (run.left-- > 0) {
      run.headTime = run.in.readLong();
      merge.add(run);
    }
  }

  @Override
  public void close() throws IOException {
    for (Run run : runs) {
      run.in.close();
    }
  }

  private static final class Run {
    final int number;
    final DataInputStream in;
    int left;
    long headTime;

    Run(int number, Path file, int count) throws IOException {
      this.number = number;
      this.in =
          new DataInputStream(
              new BufferedInputStream(
                  Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE)));
      this.left = count;
    }
  }
}
