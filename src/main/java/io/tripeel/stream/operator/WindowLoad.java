package io.tripeel.stream.operator;

import io.tripeel.feed.FeedKind;
import io.tripeel.window.WindowRoom;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ScratchFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A closed window's chunks, copied out of state for the mining thread. Beyond the first few
 * megabytes they lie in a scratch file.
 */
public final class WindowLoad implements AutoCloseable {
  private static final long MOST_HELD_BYTES = 8 << 20;

  final WindowRoom room;
  private final List<byte[]> held = new ArrayList<>();
  private final List<ScratchFile.Extent> spilled = new ArrayList<>();
  private final ScratchFile file;
  private FeedKind feed = FeedKind.neutral();
  private long events;
  private long rows;
  private long ids;
  private long bytes;

  WindowLoad(WindowRoom room) {
    this.room = room;
    file = new ScratchFile(room.scratch());
  }

  void add(byte[] chunk) {
    ChunkReader header = new ChunkReader(chunk);
    feed = header.anyFeed ? feed : header.feed;
    events += header.events();
    rows += header.rows;
    ids += header.idCount;
    bytes += chunk.length;
    if (bytes <= MOST_HELD_BYTES) {
      held.add(chunk);
    } else {
      spilled.add(file.write(chunk));
    }
  }

  void forEach(Consumer<ChunkReader> visitor) {
    held.forEach(chunk -> visitor.accept(new ChunkReader(chunk)));
    spilled.forEach(block -> visitor.accept(new ChunkReader(file.read(block))));
  }

  FeedKind feed() {
    return feed;
  }

  long events() {
    return events;
  }

  /** Its edges, of which a pair counts once for each step and chunk that it is in. */
  long rows() {
    return rows;
  }

  /** At most the bytes of heap that its events take to mine. */
  long heap() {
    return room.forMining(rows, ids, bytes);
  }

  @Override
  public void close() {
    file.close();
  }
}
