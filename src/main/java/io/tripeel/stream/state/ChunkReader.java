package io.tripeel.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import java.nio.ByteBuffer;

/** Unpacks what {@link ChunkWriter} packed, in this version or an earlier one. */
public final class ChunkReader {
  /** Takes a chunk's edges, each with its time. In version 1 only standing edges have one. */
  public interface ChunkEdgeVisitor {
    void edge(EdgeKind kind, String from, String to, double weight, long time);
  }

  /** Takes a chunk's events, each ahead of its edges. */
  public interface ChunkEventVisitor {
    void event(long time, String source, long line);
  }

  /** Whether the chunk goes with any feed. Its {@link #feed} is then the neutral one. */
  public final boolean anyFeed;

  public final FeedKind feed;
  public final int events;
  public final int edges;

  /** Removals and marks, which take heap but are not among the {@link #edges}. */
  public final int uncounted;

  public final int idCount;

  /** The span of the events' times. It is empty if there are none, as in version 1. */
  public final long earliest;

  public final long latest;

  private final boolean version1;
  private final ByteBuffer in;
  private final int firstEntry;
  private int idsSeen;

  public ChunkReader(byte[] chunk) {
    in = ByteBuffer.wrap(chunk);
    byte version = in.get();
    if (version < 1 || version > ChunkWriter.VERSION) {
      throw new IllegalStateException(
          "stored edges of version " + version + " need a newer Tripeel");
    }
    version1 = version == 1;
    byte code = in.get();
    anyFeed = code == (version1 ? FeedKind.neutral().code() : ChunkWriter.ANY_FEED);
    feed = anyFeed ? FeedKind.neutral() : FeedKind.of(code);
    events = in.getInt();
    edges = in.getInt();
    uncounted = version1 ? 0 : in.getInt();
    idCount = in.getInt();
    earliest = version1 ? Long.MAX_VALUE : in.getLong();
    latest = version1 ? Long.MIN_VALUE : in.getLong();
    firstEntry = in.position();
  }

  /** Whether the chunk may be used in a scope of the feed. */
  public boolean suits(FeedKind scopeFeed) {
    return anyFeed || feed == scopeFeed;
  }

  public boolean isEmpty() {
    return events == 0 && firstEntry == in.limit();
  }

  /** Visits the events alone. Those of version 1 have neither a time nor an origin. */
  public void forEachEvent(ChunkEventVisitor visitor) {
    for (int i = 0; version1 && i < events; i++) {
      visitor.event(Event.NO_TIME, "", 0);
    }
    forEach(visitor, (kind, from, to, weight, time) -> {});
  }

  public void forEach(ChunkEdgeVisitor visitor) {
    forEach((time, source, line) -> {}, visitor);
  }

  public void forEach(ChunkEventVisitor onEvent, ChunkEdgeVisitor onEdge) {
    String[] ids = new String[idCount + 1];
    in.position(firstEntry);
    idsSeen = 0;
    long eventTime = 0;
    long line = 0;
    String source = "";
    while (in.hasRemaining()) {
      int head = in.get();
      if ((head & ChunkWriter.EVENT) != 0) {
        eventTime += zigzag();
        line += zigzag();
        source = (head & ChunkWriter.NEW_SOURCE) == 0 ? source : id(ids);
        onEvent.event(eventTime, source, line);
      } else {
        String from = id(ids);
        String to = id(ids);
        double weight = (head & ChunkWriter.WEIGHTED) == 0 ? 1 : in.getDouble();
        long time = (head & ChunkWriter.TIMED) == 0 ? eventTime : in.getLong();
        onEdge.edge(EdgeKind.of(head & ChunkWriter.KIND), from, to, weight, time);
      }
    }
  }

  private String id(String[] ids) {
    int number = (int) varint();
    if (number == 0) {
      int length = (int) varint();
      number = ++idsSeen;
      ids[number] = new String(in.array(), in.position(), length, UTF_8);
      in.position(in.position() + length);
    }
    return ids[number];
  }

  private long zigzag() {
    long value = varint();
    return (value >>> 1) ^ -(value & 1);
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
