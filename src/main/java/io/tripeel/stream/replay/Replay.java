package io.tripeel.stream.replay;

import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.Types;

/** Runs the job over files of events, in this process. */
public final class Replay {
  /**
   * State stays on the heap for an input up to this share of it, since RocksDB would cost such a
   * replay a third of its time. State is usually smaller than the input, and this leaves room for
   * ten times that beside the miners.
   */
  private static final int HEAP_PER_INPUT = 40;

  private Replay() {}

  /**
   * Starts a replay.
   *
   * @param flink the user's Flink settings
   * @param receiver gets every record, on one of the job's threads
   */
  public static LocalJob start(
      List<String> files,
      JobSettings settings,
      Map<String, String> flink,
      Consumer<OutputRecord> receiver)
      throws Exception {
    Map<String, String> all = HotSpotJob.flinkSettings();
    if (InputSize.isAtMost(files, Runtime.getRuntime().maxMemory() / HEAP_PER_INPUT)) {
      all.put("state.backend.type", "hashmap");
    }
    // Chunks are packed already, and are read back within minutes.
    all.put("state.backend.rocksdb.compression.per.level", "NO_COMPRESSION");
    // Nobody waits for a single record, and each flush wakes two threads.
    all.put("execution.buffer-timeout.interval", "200ms");
    all.putAll(flink);
    // What has been printed cannot be taken back, so a replay never restarts.
    all.remove("execution.checkpointing.interval");
    all.put("restart-strategy.type", "none");
    return LocalJob.start(
        all,
        environment ->
            HotSpotJob.replay(settings)
                .attach(EventFileSource.of(environment, files, settings.feed()))
                .transform("deliver", Types.VOID, new OrderedDelivery(receiver))
                .setParallelism(1));
  }

  /** The files of a finished replay that had rejected records and no used one. */
  public static List<String> unusableFiles(LocalJob replay)
      throws InterruptedException, ExecutionException {
    return listed(replay, EventFileSource.UNUSABLE);
  }

  /** How a finished replay read its files, and what it assumed or passed over in them. */
  public static List<String> notes(LocalJob replay)
      throws InterruptedException, ExecutionException {
    return listed(replay, EventFileSource.NOTES);
  }

  private static List<String> listed(LocalJob replay, String accumulator)
      throws InterruptedException, ExecutionException {
    return replay.accumulators().get(accumulator) instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of();
  }
}
