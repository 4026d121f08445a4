package io.tripeel.stream.history;

import io.tripeel.stream.Caveat;
import java.io.Serializable;
import java.util.List;

/**
 * The files that a job learns from, where they meet its topics, and how far it has read them. It is
 * stored as JSON, so the components' names are part of the savepoint format.
 *
 * @param files the files, until all have been read
 * @param cut events before this time count from the files, and the others from the topics
 * @param end the time of the files' last event
 * @param topicStart from when the topics are whole, or {@link #UNKNOWN} until they have an event
 * @param caveats what holds for the files' windows
 * @param floors for each block of records, a time before which neither it nor a later block has an
 *     event. These are the watermarks, so rows may come in any order, and sorted ones never wait.
 * @param blocksRead how many of the blocks the job has taken in
 */
public record Backfill(
    List<Dump> files,
    long cut,
    long end,
    long topicStart,
    List<Caveat> caveats,
    List<Long> floors,
    int blocksRead)
    implements Serializable {
  static final long UNKNOWN = Long.MAX_VALUE;

  /** The records that are read between two chances for a checkpoint. */
  static final int BLOCK = 16_384;

  /** No history: the topics count from their beginning. */
  public static final Backfill NONE = missing(List.of());

  /** A file, archive or folder, with the size that it had when the cut-over was found. */
  public record Dump(String path, long bytes) implements Serializable {}

  /** Files that do not exist. That fails only a job that turns out to have no state. */
  public static Backfill missing(List<String> files) {
    long never = Long.MIN_VALUE;
    List<Dump> absent = files.stream().map(file -> new Dump(file, 0)).toList();
    return new Backfill(absent, never, never, never, List.of(), List.of(), 0);
  }

  boolean isLearning() {
    return blocksRead < floors.size();
  }

  Backfill afterBlock() {
    return blocksRead + 1 < floors.size()
        ? new Backfill(files, cut, end, topicStart, caveats, floors, blocksRead + 1)
        : withoutFiles();
  }

  Backfill withoutFiles() {
    return new Backfill(List.of(), cut, end, topicStart, caveats, List.of(), 0);
  }

  Backfill withTopicStart(long time) {
    return new Backfill(files, cut, end, time, caveats, floors, blocksRead);
  }
}
