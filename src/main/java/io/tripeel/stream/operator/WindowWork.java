package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.WindowRecords;
import io.tripeel.window.WindowFiles;
import io.tripeel.window.WindowNetwork;
import io.tripeel.window.WindowRoom;
import io.tripeel.window.WindowRules;
import io.tripeel.window.WindowSums;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.flink.core.fs.FileSystem.WriteMode;
import org.apache.flink.runtime.execution.Environment;

/** What is done with a closed window: it is mined, or set aside if the user's limit says so. */
public class WindowWork implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The heap, in MiB, shared by the mining threads of this process. Large windows take turns, so
   * what fits does not depend on the parallelism.
   */
  private static final Semaphore HEAP =
      new Semaphore(mebibytes(WindowRoom.in(Path.of("")).forMining()), true);

  /** A window's records, and the figures of its metrics. */
  public record Done(WindowRecords records, long edges, long millis) {}

  private final JobSettings settings;

  public WindowWork(JobSettings settings) {
    this.settings = settings;
  }

  private static int mebibytes(long bytes) {
    return (int) Math.min(Integer.MAX_VALUE, bytes >> 20);
  }

  /** The room that windows have in a task. */
  protected WindowRoom room(Environment task) {
    return WindowRoom.in(task.getIOManager().getSpillingDirectories()[0].toPath());
  }

  /** Mines a window. Any thread may call this. */
  public Done mine(String scope, long end, WindowLoad load)
      throws InterruptedException, IOException {
    // Edges that are derived by distance or by timing may be far more than the window's own.
    FeedOptions options = settings.feed();
    boolean unbounded =
        options.radius() != null || options.precision() != null || options.links() != null;
    long derived = unbounded ? load.room.forLinks(load.rows()) : 0;
    int heap = mebibytes(Math.min(load.room.forMining(), load.heap() + derived));
    HEAP.acquire(heap);
    try {
      long began = System.nanoTime();
      List<Result> results = results(scope, settings.windows().of(scope).endingAt(end), load);
      WindowRecords records = WindowRecords.of(results);
      return new Done(records, load.rows(), (System.nanoTime() - began) / 1_000_000);
    } finally {
      HEAP.release(heap);
    }
  }

  private List<Result> results(String scope, Window window, WindowLoad load) throws IOException {
    try (WindowSums sums = new WindowSums(settings.feed(), load.feed(), load.room)) {
      load.forEach(sums::add);
      WindowRules rules = new WindowRules(sums, settings.query());
      long limit = settings.maxWindowEdges();
      if (limit != JobSettings.NO_LIMIT && rules.countEdges(limit) > limit) {
        try (WindowFiles files = files(scope, window)) {
          String omission = files.writeAll(rules);
          String reason = "its distinct edges are over --max-window-edges " + limit;
          return setAside(
              scope, window, load, omission == null ? reason : reason + "; " + omission);
        }
      }
      WindowNetwork network = new WindowNetwork(rules);
      if (settings.dumpNetworks() != null) {
        network.dump(Path.of(settings.dumpNetworks()), scope, startOf(window));
      }
      return WindowReport.of(scope, window, network, settings.minWeight());
    } catch (WindowSums.TooManyNodes e) {
      saveInParts(scope, window, load);
      return setAside(
          scope, window, load, e.getMessage() + "; only the edges of its events are saved");
    }
  }

  /** Writes a chunk at a time. One that states a weight makes all of them weigh their edges. */
  private void saveInParts(String scope, Window window, WindowLoad load) throws IOException {
    ChunkWriter stated = new ChunkWriter(null, false).step(0);
    try (WindowFiles files = files(scope, window)) {
      for (boolean writes : new boolean[] {false, true}) {
        ChunkReader common = new ChunkReader(stated.take());
        load.forEach(
            chunk -> {
              try (WindowSums part = new WindowSums(settings.feed(), load.feed(), load.room)) {
                part.add(common);
                part.add(chunk);
                WindowRules rules = new WindowRules(part, settings.query());
                if (writes) {
                  files.writeStated(rules);
                } else if (rules.weighsValues()) {
                  stated.step(0).add(new Edge(EdgeKind.STATED_WEIGHT, "", ""), 0);
                }
              }
            });
      }
    }
  }

  private org.apache.flink.core.fs.Path folder(String scope, Window window) {
    return new org.apache.flink.core.fs.Path(
        settings.setAside() + "/" + WindowFiles.folderName(scope) + "/" + startOf(window));
  }

  private WindowFiles files(String scope, Window window) {
    var folder = folder(scope, window);
    return new WindowFiles(
        name -> folder.getFileSystem().create(folder.suffix("/" + name), WriteMode.OVERWRITE));
  }

  private List<Result> setAside(String scope, Window window, WindowLoad load, String reason) {
    String savedTo = folder(scope, window).toString();
    return List.of(WindowReport.setAside(scope, window, load.events(), reason, savedTo));
  }

  private static long startOf(Window window) {
    return window.isAll() ? 0 : window.start();
  }
}
