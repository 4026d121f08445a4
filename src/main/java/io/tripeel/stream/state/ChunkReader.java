package io.tripeel.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import java.nio.ByteBuffer;

/** Unpacks what {@link ChunkWriter} packed. */
public final class ChunkReader {
  /** Takes a chunk's edges. The time is set only for changes to a standing network. */
  public interface ChunkVisitor {
    void edge(EdgeKind kind, String from, String to, double weight, long time);
  }

  public final FeedKind feed;
  public final int events;
  public final int edges;
  public final int idCount;
  private final ByteBuffer in;
  private int idsSeen;

  public ChunkReader(byte[] chunk) {
    in = ByteBuffer.wrap(chunk);
    byte version = in.get();
    if (version != ChunkWriter.VERSION) {
      throw new IllegalStateException(
          "stored edges of version " + version + " need a newer Tripeel");
    }
    feed = FeedKind.of(in.get());
    events = in.getInt();
    edges = in.getInt();
    idCount = in.getInt();
  }

  public void forEach(ChunkVisitor visitor) {
    String[] ids = new String[idCount + 1];
    in.position(ChunkWriter.HEADER_BYTES);
    idsSeen = 0;
    for (int i = 0; i < edges; i++) {
      int head = in.get();
      String from = id(ids);
      String to = id(ids);
      double weight = (head & ChunkWriter.WEIGHTED) == 0 ? 1 : in.getDouble();
      long time = (head & ChunkWriter.TIMED) == 0 ? 0 : in.getLong();
      visitor.edge(EdgeKind.of(head & ChunkWriter.KIND), from, to, weight, time);
    }
  }

  private String id(String[] ids) {
    int number = varint();
    if (number == 0) {
      int length = varint();
      number = ++idsSeen;
      ids[number] = new String(in.array(), in.position(), length, UTF_8);
      in.position(in.position() + length);
    }
    return ids[number];
  }

  private int varint() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
