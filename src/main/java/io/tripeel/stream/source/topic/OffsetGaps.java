package io.tripeel.stream.source.topic;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;

/**
 * Follows a reader's offsets in one partition, to count those that were deleted unread.
 *
 * <p>A consumer passes deleted offsets without a word, just as it passes transaction markers and
 * compacted records. So each gap is kept until the broker has said where the partition begins: what
 * lies before that was deleted.
 */
public final class OffsetGaps {
  /**
   * The broker's answer.
   *
   * @param offset the first offset that the partition still holds
   * @param askedAt the reader's next offset at a moment before the broker was asked
   */
  public record LogStart(long offset, long askedAt) implements Serializable {}

  /** Each gap's first offset and the offset after its last, in ascending order. */
  private final LongArrayList gaps;

  private long next;
  private boolean hasRead;

  /** Starts at an offset, negative if it is not known, with what {@link #toArray} returned. */
  public OffsetGaps(long next, long[] gaps) {
    this.next = next;
    this.gaps = new LongArrayList(gaps);
  }

  public void read(long offset) {
    if (offset < next) {
      gaps.clear(); // The log was truncated or made anew, so older offsets mean nothing.
    } else if (offset > next && next >= 0) {
      gaps.add(next);
      gaps.add(offset);
    }
    next = offset + 1;
    hasRead = true;
  }

  /** The next offset to read; negative if it is not known. */
  public long next() {
    return next;
  }

  /** Until a first record has come, it may be that all there was to read has been deleted. */
  public boolean needsLogStart() {
    return !gaps.isEmpty() || (!hasRead && next >= 0);
  }

  /** Settles the gaps that are older than the answer, and returns how many offsets were deleted. */
  public long settle(LogStart start) {
    long deleted = 0;
    int settled = 0;
    for (; settled < gaps.size() && gaps.getLong(settled + 1) < start.askedAt(); settled += 2) {
      long end = Math.min(gaps.getLong(settled + 1), start.offset());
      deleted += Math.max(0, end - gaps.getLong(settled));
    }
    gaps.removeElements(0, settled);
    if (!hasRead && next >= 0 && start.offset() > next) {
      deleted += start.offset() - next;
      next = start.offset();
    }
    return deleted;
  }

  public long[] toArray() {
    return gaps.toLongArray();
  }
}
