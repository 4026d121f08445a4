package io.tripeel.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Packs events into the bytes that cross the network and lie in RocksDB. Serializing and storing
 * one value per few ten thousand edges, instead of one per edge, is what makes the job fast.
 *
 * <p>Version 2, big-endian:
 *
 * <pre>
 * bytes  header
 *   1    version
 *   1    the code of the events' feed, or -1 if they go with any feed
 *   4    number of events
 *   4    number of edges that count towards a window's limit
 *   4    number of the others: removals, and marks on other edges
 *   4    number of distinct ids
 *   8    time of the earliest event
 *   8    time of the latest event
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
public final class ChunkWriter {
  static final byte VERSION = 2;
  static final byte ANY_FEED = -1;
  static final int EVENT = 0x80;
  static final int NEW_SOURCE = 0x01;
  static final int KIND = 0x1f;
  static final int WEIGHTED = 0x20;
  static final int TIMED = 0x40;
  private static final int HEADER_BYTES = 34;
  private static final int LONGEST_VARINT = 10;

  /** Large enough to make the cost per value vanish, and small enough to pass quickly. */
  private static final int FULL_BYTES = 256 << 10;

  /** The kinds that only say more about another edge of their event. */
  private static final Set<EdgeKind> MARKS =
      EnumSet.of(
          EdgeKind.ACTION, EdgeKind.REPOST_USE, EdgeKind.BUNDLED_USE, EdgeKind.STATED_WEIGHT);

  private final byte feed;
  private final Object2IntOpenHashMap<String> ids = new Object2IntOpenHashMap<>(4, 0.5f);
  private byte[] bytes = new byte[64];
  private int size = HEADER_BYTES;
  private int events;
  private int edges;
  private int uncounted;
  private long earliest = Long.MAX_VALUE;
  private long latest = Long.MIN_VALUE;
  private long lastTime;
  private long lastLine;
  private String lastSource = "";

  /** Starts a chunk of one feed's events, or with null, of what goes with any feed. */
  public ChunkWriter(@Nullable FeedKind feed) {
    this.feed = feed == null ? ANY_FEED : (byte) feed.code();
  }

  /** Starts an event whose origin is of no more use. */
  public void event(long time) {
    event(time, "", 0);
  }

  /** Starts an event. It keeps its origin, in case it turns out to be of the wrong feed. */
  public void event(long time, String source, long line) {
    boolean newSource = !source.equals(lastSource);
    putByte(EVENT | (newSource ? NEW_SOURCE : 0));
    putZigzag(time - lastTime);
    putZigzag(line - lastLine);
    if (newSource) {
      putId(source);
    }
    lastTime = time;
    lastLine = line;
    lastSource = source;
    earliest = Math.min(earliest, time);
    latest = Math.max(latest, time);
    events++;
  }

  /** Adds an edge of the current event. */
  public void add(Edge edge) {
    add(edge, lastTime);
  }

  /** Adds an edge with a time of its own, as a change to a standing network has. */
  public void add(Edge edge, long time) {
    boolean weighted = edge.weight() != 1;
    boolean timed = time != lastTime;
    putByte(edge.kind().code() | (weighted ? WEIGHTED : 0) | (timed ? TIMED : 0));
    putId(edge.from());
    putId(edge.to());
    if (weighted) {
      putLong(Double.doubleToLongBits(edge.weight()));
    }
    if (timed) {
      putLong(time);
    }
    if (edge.kind().removal() || MARKS.contains(edge.kind())) {
      uncounted++;
    } else {
      edges++;
    }
  }

  private void putByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  private void putId(String id) {
    int number = ids.putIfAbsent(id, ids.size() + 1);
    putVarint(number);
    if (number == 0) {
      byte[] text = id.getBytes(UTF_8);
      putVarint(text.length);
      reserve(text.length);
      System.arraycopy(text, 0, bytes, size, text.length);
      size += text.length;
    }
  }

  private void putZigzag(long value) {
    putVarint((value << 1) ^ (value >> 63));
  }

  private void putVarint(long value) {
    reserve(LONGEST_VARINT);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  private void putLong(long value) {
    reserve(Long.BYTES);
    for (int shift = 56; shift >= 0; shift -= 8) {
      bytes[size++] = (byte) (value >>> shift);
    }
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }

  public int idCount() {
    return ids.size();
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == HEADER_BYTES;
  }

  /** Whether the chunk should be sent before the next event. */
  public boolean isFull() {
    return size >= FULL_BYTES;
  }

  /** Returns the chunk and starts an empty one of the same feed. */
  public byte[] take() {
    byte[] chunk = Arrays.copyOf(bytes, size);
    ByteBuffer.wrap(chunk)
        .put(VERSION)
        .put(feed)
        .putInt(events)
        .putInt(edges)
        .putInt(uncounted)
        .putInt(ids.size())
        .putLong(earliest)
        .putLong(latest);
    ids.clear();
    size = HEADER_BYTES;
    events = 0;
    edges = 0;
    uncounted = 0;
    earliest = Long.MAX_VALUE;
    latest = Long.MIN_VALUE;
    lastTime = 0;
    lastLine = 0;
    lastSource = "";
    return chunk;
  }
}
