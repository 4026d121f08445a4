package io.tripeel.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.Edge;
import io.tripeel.feed.FeedKind;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Packs edges into the bytes that cross the network and lie in RocksDB. Serializing and storing one
 * value per few ten thousand edges, instead of one per edge, is what makes the job fast.
 *
 * <p>Version 1, big-endian. The header: version (byte), feed code (byte), then the counts of
 * events, edges and distinct ids (int each). Each edge: a byte with its kind's code and the flags
 * {@link #WEIGHTED} and {@link #TIMED}; two ids; its weight (double) and time (long) if flagged. An
 * id is a varint: 0 followed by length (varint) and UTF-8 for its first use, later its number from
 * 1.
 */
public final class ChunkWriter {
  static final byte VERSION = 1;
  static final int HEADER_BYTES = 14;
  static final int KIND = 0x1f;
  static final int WEIGHTED = 0x20;
  static final int TIMED = 0x40;

  /** A chunk is sent when it reaches this size. */
  public static final int FULL_BYTES = 256 << 10;

  private final Object2IntOpenHashMap<String> ids = new Object2IntOpenHashMap<>(4, 0.5f);
  private byte[] bytes = new byte[64];
  private int size = HEADER_BYTES;
  private int feed = FeedKind.EDGES.code();
  private int events;
  private int edges;

  /** Counts an event. Where feeds mix, the lowest code wins, so that order cannot matter. */
  public void count(FeedKind kind) {
    events++;
    feed = Math.min(feed, kind.code());
  }

  public void add(Edge edge) {
    add(edge, 0);
  }

  /** Adds a change to a standing network, which needs its time. */
  public void add(Edge edge, long time) {
    boolean weighted = edge.weight() != 1;
    boolean timed = time != 0;
    reserve(1);
    bytes[size++] = (byte) (edge.kind().code() | (weighted ? WEIGHTED : 0) | (timed ? TIMED : 0));
    putId(edge.from());
    putId(edge.to());
    if (weighted) {
      putLong(Double.doubleToLongBits(edge.weight()));
    }
    if (timed) {
      putLong(time);
    }
    edges++;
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

  private void putVarint(int value) {
    reserve(5);
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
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
    return events == 0 && edges == 0;
  }

  /** Returns the chunk and starts an empty one. */
  public byte[] take() {
    byte[] chunk = Arrays.copyOf(bytes, size);
    ByteBuffer.wrap(chunk)
        .put(VERSION)
        .put((byte) feed)
        .putInt(events)
        .putInt(edges)
        .putInt(ids.size());
    ids.clear();
    size = HEADER_BYTES;
    feed = FeedKind.EDGES.code();
    events = 0;
    edges = 0;
    return chunk;
  }
}
