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
  /** The heap that a waiting message takes beside its bytes: two object headers and a reference. */
  private static final int MESSAGE_OVERHEAD_BYTES = 48;

  /** A message and its event time. */
  @SuppressWarnings("ArrayRecordComponent")
  public record DatedMessage(long time, byte[] message) {}

  private final long runBytes;
  private final List<DatedMessage> unsorted = new ArrayList<>();
  private final List<SortedRun> runs = new ArrayList<>();
  private final PriorityQueue<SortedRun> merge =
      new PriorityQueue<>(
          Comparator.<SortedRun>comparingLong(run -> run.headTime)
              .thenComparingInt(run -> run.number));
  private long unsortedBytes;

  /** Creates a sort that holds about {@code runBytes} in memory. */
  public TimeSort(long runBytes) {
    this.runBytes = runBytes;
  }

  /** Adds a message. All are added before the first is taken. */
  public void add(long time, byte[] message) throws IOException {
    unsorted.add(new DatedMessage(time, message));
    unsortedBytes += message.length + MESSAGE_OVERHEAD_BYTES;
    if (unsortedBytes >= runBytes) {
      spill();
    }
  }

  /** Takes the earliest message, or returns null after the last. */
  public @Nullable DatedMessage take() throws IOException {
    spill();
    SortedRun run = merge.poll();
    if (run == null) {
      return null;
    }
    DatedMessage head = new DatedMessage(run.headTime, run.in.readNBytes(run.in.readInt()));
    queue(run);
    return head;
  }

  private void spill() throws IOException {
    if (unsorted.isEmpty()) {
      return;
    }
    unsorted.sort(Comparator.comparingLong(DatedMessage::time));
    Path file = Files.createTempFile("tripeel-sort", ".run");
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      SortedRun run = new SortedRun(runs.size(), file, unsorted.size());
      runs.add(run);
      for (DatedMessage timed : unsorted) {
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

  private void queue(SortedRun run) throws IOException {
    if (run.left-- > 0) {
      run.headTime = run.in.readLong();
      merge.add(run);
    }
  }

  @Override
  public void close() throws IOException {
    for (SortedRun run : runs) {
      run.in.close();
    }
  }

  /** A temporary file of messages in time order, each as its time, its length and its bytes. */
  private static final class SortedRun {
    final int number;
    final DataInputStream in;
    int left;
    long headTime;

    SortedRun(int number, Path file, int count) throws IOException {
      this.number = number;
      this.in =
          new DataInputStream(
              new BufferedInputStream(
                  Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE)));
      this.left = count;
    }
  }
}
