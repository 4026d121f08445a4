package io.tripeel.window.sum;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sums events by step and pair, and packs the sums into the bytes that cross the network and lie in
 * RocksDB. Handling one value for thousands of pairs, instead of one for each event, is what makes
 * the job fast.
 *
 * <p>Version 3, in the terms of {@link ByteWriter}:
 *
 * <pre>
 * var     the version
 * signed  the code of the events' feed, or -1 if they go with any feed
 * var     1 if the rows change a standing network, and so are in no window; else 0
 * var     the number of rows
 * var     the number of ids
 * block   each id as a text; rows and origins name them by their number from 0
 *         then, up to the end, the steps in time order:
 * signed    the step's end
 * var       its number of events
 * block     their origins, as runs of consecutive lines or offsets:
 * var         the id of the file or partition
 * signed      the first line, less the line after the run before (at first 0)
 * var         the number of events; all have line 0 if the id is empty
 * block     for each kind of edge:
 * var         its code
 * block       its rows, as {@link SumTable} stores them
 * </pre>
 */
public final class ChunkWriter {
  static final int VERSION = 3;
  static final int ANY_FEED = -1;

  /** Large enough to make the cost of a value vanish, and small enough to pass quickly. */
  private static final int FULL_BYTES = 512 << 10;

  /** About what a row takes, stored. */
  private static final int ROW_BYTES = 8;

  /** A step takes little when stored, but its tables do take heap. */
  private static final int STEP_BYTES = 64;

  private final @Nullable FeedKind feed;
  private final boolean standing;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>(4, 0.5f);
  private ByteWriter ids = new ByteWriter(64);
  private final Long2ObjectMap<StepSums> steps = new Long2ObjectAVLTreeMap<>();
  private StepSums step = new StepSums(Long.MIN_VALUE);
  private int rows;
  private int originBytes;

  /** What has been summed for one step. */
  private final class StepSums {
    final long end;
    final Map<EdgeKind, SumTable> tables = new EnumMap<>(EdgeKind.class);
    final ByteWriter origins = new ByteWriter(0);
    long events;

    // The run of origins that is still growing, and the line after the one before it.
    String source = "";
    long firstLine;
    long run;
    long nextLine;

    StepSums(long end) {
      this.end = end;
    }

    SumTable table(EdgeKind kind) {
      return tables.computeIfAbsent(kind, unused -> new SumTable(0));
    }

    void endRun() {
      if (run > 0) {
        originBytes -= origins.size();
        originBytes += origins.var(number(source)).signed(firstLine - nextLine).var(run).size();
        nextLine = firstLine + run;
        run = 0;
      }
    }
  }

  /** Starts a chunk of one feed's events, or with null, of what goes with any feed. */
  public ChunkWriter(@Nullable FeedKind feed, boolean standing) {
    this.feed = feed;
    this.standing = standing;
  }

  /** Makes what follows a part of the step with this end. */
  public ChunkWriter step(long end) {
    if (step.end != end || steps.isEmpty()) {
      step = steps.computeIfAbsent(end, unused -> new StepSums(end));
    }
    return this;
  }

  /** Counts events from consecutive lines, whose origin is kept in case they are rejected later. */
  public void events(String source, long line, long count) {
    if (!source.equals(step.source) || (line != step.firstLine + step.run && !source.isEmpty())) {
      step.endRun();
    }
    if (step.run == 0) {
      step.source = source;
      step.firstLine = line;
    }
    step.run += count;
    step.events += count;
  }

  /** Adds an edge. The time counts only if the edge changes a standing network. */
  public void add(Edge edge, long time) {
    EdgeKind kind = edge.kind();
    boolean repost = kind == EdgeKind.REPOST_USE;
    boolean mark = repost || kind == EdgeKind.BUNDLED_USE;
    SumTable table = step.table(mark ? EdgeKind.CROSS : kind);
    long when = kind == EdgeKind.ACTION ? (long) edge.weight() : standing ? time : 0;
    rows -= table.size();
    int row = table.row(number(edge.from()), number(edge.to()), when);
    rows += table.size();
    if (mark) {
      long root = Tally.shares(1 / Math.sqrt(edge.weight()));
      table.add(row, Tally.POST_LOSS, Tally.shares(1) - Tally.shares(1 / edge.weight()));
      table.add(row, Tally.REPOSTS, repost ? 1 : 0);
      table.add(row, Tally.REPOST_SHARE, repost ? root : 0);
      table.add(row, Tally.BUNDLE_LOSS, repost ? 0 : Tally.shares(1) - root);
      return;
    }
    table.add(row, Tally.EVENTS, 1);
    if (edge.weight() != 1 && (kind == EdgeKind.CROSS || kind == EdgeKind.CONCEPTUAL)) {
      table.add(row, Tally.WEIGHED, 1);
      if (Edge.isUsableWeight(edge.weight())) {
        table.addWeight(row, edge.weight());
      } else {
        table.add(row, Tally.UNUSABLE, 1);
      }
    }
  }

  /** Adds all that another chunk holds. */
  public void add(ChunkReader chunk) {
    IntUnaryOperator renumber = chunk.renumbering(own -> number(chunk.id(own)));
    for (ChunkReader.Step other : chunk.steps) {
      step(other.end);
      other.forEachOrigin(this::events);
      other.forEachKind(
          (kind, stored) -> {
            SumTable table = step.table(kind);
            rows -= table.size();
            table.read(stored, renumber, renumber, false);
            rows += table.size();
          });
    }
  }

  private int number(String id) {
    int known = numbers.size();
    int number = numbers.putIfAbsent(id, known + 1) - 1;
    if (number >= 0) {
      return number;
    }
    ids.text(id);
    return known;
  }

  /** A measure of the chunk, in about the bytes that it would take if stored now. */
  public int size() {
    return ids.size() + ROW_BYTES * rows + STEP_BYTES * steps.size() + originBytes;
  }

  public boolean isEmpty() {
    return steps.isEmpty();
  }

  /** Whether the chunk should be taken before the next event. */
  public boolean isFull() {
    return size() >= FULL_BYTES;
  }

  /** Returns the chunk and starts an empty one, in which a step has yet to be chosen. */
  public byte[] take() {
    steps.values().forEach(StepSums::endRun);
    ByteWriter out = new ByteWriter(size());
    out.var(VERSION).signed(feed == null ? ANY_FEED : feed.code()).var(standing ? 1 : 0);
    out.var(rows).var(numbers.size()).block(ids);
    for (StepSums summed : steps.values()) {
      ByteWriter kinds = new ByteWriter(0);
      summed.tables.forEach(
          (kind, table) -> {
            ByteWriter stored = new ByteWriter(ROW_BYTES * table.size());
            for (int row = 0; row < table.size(); row++) {
              table.write(row, stored);
            }
            kinds.var(kind.code()).block(stored);
          });
      out.signed(summed.end).var(summed.events).block(summed.origins).block(kinds);
    }
    numbers.clear();
    ids = new ByteWriter(64);
    steps.clear();
    rows = 0;
    originBytes = 0;
    return out.toArray();
  }
}
