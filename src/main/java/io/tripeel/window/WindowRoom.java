package io.tripeel.window;

import java.nio.file.Path;

/**
 * The room that a window has. All limits follow from the size of the heap, and never from how much
 * of it is free, so they are the same in every run of a job with that heap.
 *
 * @param heap in bytes
 * @param scratch the local folder for what does not fit
 */
public record WindowRoom(long heap, Path scratch) {
  /** Bytes for an edge in the builder, the graph and the miners, rounded up generously. */
  static final int HEAP_PER_EDGE = 100;

  /** Bytes for an edge of a side: 8 each in the builder, its sorting and the graph, and copies. */
  static final int HEAP_PER_LINK = 40;

  /** Bytes for a node in the network's ids and the miners' arrays. */
  static final int HEAP_PER_NODE = 150;

  /** Bytes for a row of sums, with all tallies and half of the table free. */
  static final int HEAP_PER_ROW = 100;

  /** Bytes for an id in a window's dictionary, besides twice its text. */
  static final int HEAP_PER_ID = 40;

  /** All of this process's heap. */
  public static WindowRoom in(Path scratch) {
    return new WindowRoom(Runtime.getRuntime().maxMemory(), scratch);
  }

  /**
   * What the miners of a process take together. The rest is for alerts, Flink and the collector.
   */
  public long forMining() {
    return heap / 5 * 2;
  }

  /** At most what mining takes of that, for chunks with so many rows, ids and bytes. */
  public long forMining(long rows, long ids, long bytes) {
    long own = (HEAP_PER_ROW + HEAP_PER_EDGE) * rows + (HEAP_PER_ID + HEAP_PER_NODE) * ids;
    return Math.min(forMining(), own + 2 * bytes);
  }

  /** At most what the edges take that are derived from so many places or actions. */
  public long forLinks(long nodes) {
    return (long) Math.min((double) forMining(), (double) HEAP_PER_LINK * nodes * nodes);
  }

  /** Alerts see at most so many of a window's pairs, which take about 400 bytes each to judge. */
  public int mostJudgedPairs() {
    return (int) Math.min(2_000_000, heap / 8 / 400);
  }

  long forIds() {
    return heap / 5;
  }

  /** Rows beyond this go to the scratch folder. */
  long mostRows() {
    return heap / 16 / HEAP_PER_ROW;
  }

  /** Linking accounts takes about 100 bytes for an action, and needs them all at once. */
  long mostActions() {
    return heap / 8 / 100;
  }
}
