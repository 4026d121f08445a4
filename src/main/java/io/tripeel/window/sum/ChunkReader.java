package io.tripeel.window.sum;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.graph.text.TextNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;

/** Reads what a {@link ChunkWriter} packed. Ids and rows are decoded only when they are needed. */
public final class ChunkReader {
  private static final int UNKNOWN = Integer.MIN_VALUE;

  /** Takes events that came from consecutive lines of one source. */
  public interface OriginVisitor {
    void events(String source, long firstLine, long count);
  }

  /** Takes a row's ends and time, without its sums. */
  public interface EndsVisitor {
    void row(EdgeKind kind, String from, String to, long time);
  }

  /** Whether the chunk goes with any feed. Its {@link #feed} is then the neutral one. */
  public final boolean anyFeed;

  public final FeedKind feed;
  public final boolean standing;
  public final int rows;
  public final int idCount;

  /** In time order. */
  public final List<Step> steps = new ArrayList<>();

  private final ByteReader ids;
  private int[] idPlaces = {};

  /** The sums of the events that lie in one step of event time. */
  public final class Step {
    public final long end;
    public final long events;
    private final ByteReader origins;
    private final ByteReader kinds;

    private Step(ByteReader in) {
      end = in.signed();
      events = in.var();
      origins = in.block();
      kinds = in.block();
    }

    public void forEachOrigin(OriginVisitor visitor) {
      long line = 0;
      for (ByteReader in = origins.copy(); in.hasMore(); ) {
        String source = id((int) in.var());
        line += in.signed();
        long count = in.var();
        visitor.events(source, line, count);
        line += count;
      }
    }

    /** Visits each kind of edge with its stored rows. */
    public void forEachKind(BiConsumer<EdgeKind, ByteReader> visitor) {
      for (ByteReader in = kinds.copy(); in.hasMore(); ) {
        visitor.accept(EdgeKind.of((int) in.var()), in.block());
      }
    }
  }

  public ChunkReader(byte[] chunk) {
    ByteReader in = new ByteReader(chunk).version(ChunkWriter.VERSION, "sums");
    int code = (int) in.signed();
    anyFeed = code == ChunkWriter.ANY_FEED;
    feed = anyFeed ? FeedKind.neutral() : FeedKind.of(code);
    standing = in.var() == 1;
    rows = (int) in.var();
    idCount = (int) in.var();
    ids = in.block();
    while (in.hasMore()) {
      steps.add(new Step(in));
    }
  }

  /** Whether the chunk may be used in a scope of the feed. */
  public boolean suits(FeedKind scopeFeed) {
    return anyFeed || feed == scopeFeed;
  }

  public long events() {
    return steps.stream().mapToLong(step -> step.events).sum();
  }

  public String id(int number) {
    return ids.textAt(place(number));
  }

  /** The number that one of this chunk's ids has among others, or -1. */
  public int find(int number, TextNumbers known) {
    return ids.findAt(place(number), known);
  }

  private int place(int number) {
    if (idPlaces.length == 0) {
      idPlaces = new int[idCount];
      Arrays.setAll(idPlaces, unused -> ids.skipText());
    }
    return idPlaces[number];
  }

  /** From the numbers of this chunk's ids to other numbers, each of which is asked for once. */
  public IntUnaryOperator renumbering(IntUnaryOperator numbering) {
    int[] numbers = new int[idCount];
    Arrays.fill(numbers, UNKNOWN);
    return own -> {
      if (numbers[own] == UNKNOWN) {
        numbers[own] = numbering.applyAsInt(own);
      }
      return numbers[own];
    };
  }

  public void forEachRow(EndsVisitor visitor) {
    for (Step step : steps) {
      step.forEachKind(
          (kind, stored) -> {
            SumTable table = SumTable.ofDistinct(stored, 0);
            for (int row = 0; row < table.size(); row++) {
              visitor.row(kind, id(table.from(row)), id(table.to(row)), table.time(row));
            }
          });
    }
  }
}
