package io.tripeel.stream.operator;

import io.tripeel.alert.WindowDigest;
import io.tripeel.alert.history.Digest;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.window.WindowAssembler;
import io.tripeel.window.WindowFiles;
import io.tripeel.window.WindowNetwork;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import org.apache.flink.core.fs.FileSystem.WriteMode;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** What is done with a closed window: it is mined, or set aside if it is too large. */
public class WindowWork implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The share of the heap that windows may take. The rest is for Flink and the collector. */
  private static final int HEAP_PERCENT = 70;

  private static final int HEAP_MIB =
      (int)
          Math.min(
              Integer.MAX_VALUE, (Runtime.getRuntime().maxMemory() >> 20) * HEAP_PERCENT / 100);

  /**
   * The heap, in MiB, shared by the miners of this process. Large windows take turns, so what fits
   * does not depend on the parallelism.
   */
  private static final Semaphore HEAP = new Semaphore(HEAP_MIB, true);

  /**
   * A window's records.
   *
   * @param gap the largest share of its upper bound that a first-ranked subgraph falls short by
   */
  public record Done(List<OutputRecord> records, double gap, long millis) {}

  private final JobSettings settings;
  private final int maxMessageBytes;

  public WindowWork(JobSettings settings, int maxMessageBytes) {
    this.settings = settings;
    this.maxMessageBytes = maxMessageBytes;
  }

  WindowLoad load(WindowLoad.ChunkSource chunks) throws Exception {
    return new WindowLoad(
        chunks, settings.feed(), settings.maxWindowEdges(), (long) HEAP_MIB << 20);
  }

  /** Mines a window that fits. Any thread may call this. */
  public Done mine(String scope, long end, WindowLoad load) throws InterruptedException {
    int heap = (int) (load.heap >> 20);
    HEAP.acquire(heap);
    try {
      long began = System.nanoTime();
      Window window = settings.windows().endingAt(end);
      WindowNetwork network = assemble(load);
      if (settings.dumpNetworks() != null) {
        network.dump(java.nio.file.Path.of(settings.dumpNetworks()), scope, startOf(window));
      }
      List<Result> results = WindowReport.of(scope, window, load.events, network);
      List<OutputRecord> records = encode(results, scope, end);
      records.add(
          new OutputRecord(Channel.DIGESTS, "", WindowDigest.of(network).pack(), scope, end, 0));
      return new Done(records, gap(results), (System.nanoTime() - began) / 1_000_000);
    } finally {
      HEAP.release(heap);
    }
  }

  /** What alerts need of a window's events so far, or null if those are too many to look at. */
  @Nullable Digest digest(WindowLoad.ChunkSource chunks) throws Exception {
    WindowLoad load = load(chunks);
    if (!load.fits) {
      return null;
    }
    int heap = (int) (load.heap >> 20);
    HEAP.acquire(heap);
    try {
      return WindowDigest.of(assemble(load));
    } finally {
      HEAP.release(heap);
    }
  }

  GrowingLoad grow() {
    return new GrowingLoad(settings);
  }

  private WindowNetwork assemble(WindowLoad load) {
    WindowAssembler assembler = new WindowAssembler(settings.feed());
    for (byte[] chunk : load.chunks) {
      new ChunkReader(chunk)
          .forEach((kind, from, to, weight, time) -> assembler.add(kind, from, to, weight));
    }
    return assembler.finish(load.feed, settings.query());
  }

  /** Writes a window that does not fit to edge lists, a chunk at a time. */
  Done setAside(String scope, long end, WindowLoad load, WindowLoad.ChunkSource chunks)
      throws Exception {
    Window window = settings.windows().endingAt(end);
    Path folder =
        new Path(settings.setAside() + "/" + WindowFiles.folderName(scope) + "/" + startOf(window));
    String omission =
        WindowFiles.write(
            settings.feed(),
            load.feed,
            chunks.edges(),
            name -> folder.getFileSystem().create(new Path(folder, name), WriteMode.OVERWRITE));
    String reason = whyTooLarge(load) + (omission == null ? "" : "; " + omission);
    Result result = WindowReport.setAside(scope, window, load.events, reason, folder.toString());
    return new Done(encode(List.of(result), scope, end), 0, 0);
  }

  private String whyTooLarge(WindowLoad load) {
    long limit = settings.maxWindowEdges();
    String edges = String.format(Locale.ROOT, "its %,d edges", load.edges);
    if (load.derived > 0) {
      edges += " and those that it gets from neighbours, links or files";
    }
    return load.edges + load.derived > limit
        ? edges + " are over --max-window-edges " + limit
        : String.format(
            Locale.ROOT,
            "%s need a heap of up to %,d MiB",
            edges,
            (load.heap >> 20) * 100 / HEAP_PERCENT + 1);
  }

  private List<OutputRecord> encode(List<Result> results, String scope, long end) {
    List<OutputRecord> records = new ArrayList<>();
    for (Result result : results) {
      records.add(
          OutputRecord.of(Channel.SUBGRAPHS, result, scope, end, records.size(), maxMessageBytes));
    }
    return records;
  }

  private static long startOf(Window window) {
    return window.isAll() ? 0 : window.start();
  }

  private static double gap(List<Result> results) {
    double gap = 0;
    for (Result result : results) {
      if (result instanceof SubgraphResult found && found.rank() == 1 && found.upperBound() > 0) {
        gap = Math.max(gap, 1 - found.density() / found.upperBound());
      }
    }
    return gap;
  }
}
