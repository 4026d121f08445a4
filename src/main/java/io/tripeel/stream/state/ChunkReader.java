package io.tripeel.stream.state;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.io.RecentIds;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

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
  private final byte[] bytes;

  // The state of a visit. An id is decoded when it is first needed, from its start and length.
  private int at;
  private int idsSeen;
  private String[] ids = {};
  private int[] idSpans = {};

  public ChunkReader(byte[] chunk) {
    bytes = chunk;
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
    visit(visitor, null);
  }

  public void forEach(ChunkEdgeVisitor visitor) {
    forEach((time, source, line) -> {}, visitor);
  }

  public void forEach(ChunkEventVisitor onEvent, ChunkEdgeVisitor onEdge) {
    visit(onEvent, onEdge);
  }

  private void visit(ChunkEventVisitor onEvent, @Nullable ChunkEdgeVisitor onEdge) {
    ids = new String[idCount + 1];
    idSpans = new int[2 * ids.length];
    at = firstEntry;
    idsSeen = 0;
    long eventTime = 0;
    long line = 0;
    String source = "";
    while (at < bytes.length) {
      int head = bytes[at++];
      if ((head & ChunkWriter.EVENT) != 0) {
        eventTime += zigzag();
        line += zigzag();
        source = (head & ChunkWriter.NEW_SOURCE) == 0 ? source : id(idNumber());
        onEvent.event(eventTime, source, line);
      } else {
        int from = idNumber();
        int to = idNumber();
        double weight = (head & ChunkWriter.WEIGHTED) == 0 ? 1 : Double.longBitsToDouble(fixed());
        long time = (head & ChunkWriter.TIMED) == 0 ? eventTime : fixed();
        if (onEdge != null) {
          onEdge.edge(EdgeKind.of(head & ChunkWriter.KIND), id(from), id(to), weight, time);
        }
      }
    }
  }

  private int idNumber() {
    int number = (int) varint();
    if (number == 0) {
      number = ++idsSeen;
      int length = (int) varint();
      idSpans[2 * number] = at;
      idSpans[2 * number + 1] = length;
      at += length;
    }
    return number;
  }

  private String id(int number) {
    if (ids[number] == null) {
      ids[number] = RecentIds.decode(bytes, idSpans[2 * number], idSpans[2 * number + 1]);
    }
    return ids[number];
  }

  private long fixed() {
    at += Long.BYTES;
    return in.getLong(at - Long.BYTES);
  }

  private long zigzag() {
    long value = varint();
    return (value >>> 1) ^ -(value & 1);
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
