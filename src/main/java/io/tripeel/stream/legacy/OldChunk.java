package io.tripeel.stream.legacy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.window.sum.ChunkWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * Turns a chunk of single events into one of sums. Version 2 is, big-endian:
 *
 * <pre>
 * bytes  header
 *   1    version
 *   1    the code of the events' feed, or -1 if they go with any feed
 *   4    number of events
 *  12    numbers of edges, of marks and of ids
 *  16    times of the earliest and the latest event
 *        then, up to the end, entries: an event, followed by its edges
 *
 * bytes  event
 *   1    0x80, plus 0x01 if a source follows
 *  var   its time less that of the event before (at first 0), zigzag
 *  var   its line or offset less that of the event before (at first 0), zigzag
 *  id    its file or partition, if not that of the event before (at first "")
 *
 * bytes  edge
 *   1    the code of its kind, plus 0x20 if a weight follows and 0x40 if a time does
 *  id    from
 *  id    to
 *   8    weight, a double; else 1
 *   8    time; else that of its event
 * </pre>
 *
 * <p>A {@code var} has 7 bits a byte, lowest first, with the top bit set in all bytes but the last.
 * An {@code id} is a {@code var}: at its first use 0, followed by a length ({@code var}) and UTF-8,
 * and later its number from 1. Changes to a standing network are edges without an event.
 *
 * <p>Version 1 has no event entries. Its header has one number for all edges, and no times. Its
 * chunks of the edges feed go with any feed.
 */
final class OldChunk {
  private static final int EVENT = 0x80;
  private static final int NEW_SOURCE = 0x01;
  private static final int KIND = 0x1f;
  private static final int WEIGHTED = 0x20;
  private static final int TIMED = 0x40;

  private final ByteBuffer in;
  private final List<String> ids = new ArrayList<>();

  private OldChunk(byte[] chunk) {
    in = ByteBuffer.wrap(chunk);
  }

  /**
   * Converts a chunk.
   *
   * @param stepOf the end of a time's step; it gets {@link Event#NO_TIME} where there is none
   */
  static byte[] summed(byte[] chunk, boolean standing, LongUnaryOperator stepOf) {
    return new OldChunk(chunk).summed(standing, stepOf);
  }

  private byte[] summed(boolean standing, LongUnaryOperator stepOf) {
    boolean version1 = in.get() == 1;
    byte code = in.get();
    boolean anyFeed = standing || code == (version1 ? FeedKind.neutral().code() : -1);
    ChunkWriter out = new ChunkWriter(anyFeed ? null : FeedKind.of(code), standing);
    int events = in.getInt();
    in.position(in.position() + (version1 ? 8 : 28));
    if (version1 && events > 0 && !standing) {
      out.step(stepOf.applyAsLong(Event.NO_TIME)).events("", 0, events);
    }
    long eventTime = 0;
    long line = 0;
    String source = "";
    long step = stepOf.applyAsLong(Event.NO_TIME);
    while (in.hasRemaining()) {
      int head = in.get();
      if ((head & EVENT) != 0) {
        eventTime += zigzag();
        line += zigzag();
        source = (head & NEW_SOURCE) == 0 ? source : id();
        step = stepOf.applyAsLong(eventTime);
        out.step(step).events(source, line, 1);
      } else {
        Edge edge =
            new Edge(
                EdgeKind.of(head & KIND), id(), id(), (head & WEIGHTED) == 0 ? 1 : in.getDouble());
        long time = (head & TIMED) == 0 ? eventTime : in.getLong();
        out.step(standing ? stepOf.applyAsLong(time) : step).add(edge, time);
      }
    }
    return out.take();
  }

  private String id() {
    int number = (int) varint();
    if (number > 0) {
      return ids.get(number - 1);
    }
    byte[] text = new byte[(int) varint()];
    in.get(text);
    ids.add(new String(text, UTF_8));
    return ids.get(ids.size() - 1);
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
