package io.tripeel.cli.option;

import io.tripeel.cli.path.Writes;
import io.tripeel.graph.BadInputException;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Windows;
import io.tripeel.stream.live.StateDir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that {@code run} and {@code replay} share: what the job computes. */
public final class JobFlags {
  /** More workers than this in one process only compete for its heap. */
  private static final int MAX_LOCAL_PARALLELISM = 4;

  @Option(
      names = "--window",
      paramLabel = "LENGTH",
      description =
          "Such as 15m or 1d (default: 1h). In replay also all: one window, and no times needed.")
  private String window = "1h";

  @Option(
      names = "--slide",
      paramLabel = "STEP",
      converter = Durations.class,
      description = "Starts a window this often (default: its length).")
  private @Nullable Duration slide;

  @Mixin public EventTimeFlags eventTime;

  @Option(
      names = "--standing-expiry",
      paramLabel = "TIME",
      converter = Durations.class,
      description =
          "How long an edge added to a standing side network holds; 0 is for ever (default: until removed, and 3d for a follow).")
  private @Nullable Duration standingExpiry;

  @Mixin private FeedFlags feed;
  @Mixin private MiningFlags mining;

  @Option(
      names = "--min-weight",
      paramLabel = "X",
      description = "Leaves out subgraphs whose weight is below X, such as groups of two trips.")
  private double minWeight;

  @Mixin private AlertFlags alerts;

  @Option(
      names = "--alert-step",
      paramLabel = "TIME|off",
      description =
          "Alerts look at the open window this often, in event time (default: about a twelfth of the slide, so 5m for 1h).")
  private @Nullable String alertStep;

  @Writes(files = Writes.WINDOWS)
  @Option(
      names = "--dump-networks",
      paramLabel = "DIR",
      description = "Writes each network as mined, to DIR/<scope>/<window start in epoch ms>/.")
  private @Nullable Path dumpNetworks;

  @Option(
      names = "--max-window-edges",
      paramLabel = "N",
      description =
          "A window with more distinct edges is not mined, but saved for tripeel mine. It is still judged for alerts (default: no limit).")
  private long maxWindowEdges = JobSettings.NO_LIMIT;

  @Writes(files = Writes.WINDOWS, byDefault = "tripeel-set-aside")
  @Option(
      names = "--set-aside",
      paramLabel = "DIR",
      description =
          "Takes such windows (default: set-aside in the state folder; in replay, tripeel-set-aside).")
  private @Nullable String setAside;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description =
          "Never changes the results (default: the cores, at most 4; on a cluster, its own default).")
  private @Nullable Integer parallelism;

  @Option(
      names = "--accept-changes",
      description =
          "Resumes although --feed, --column, --zones or the kind of node has changed. Old and new ids then mix. A replay has no saved state.")
  private boolean acceptChanges;

  public Windows windows() {
    if (window.equalsIgnoreCase("all")) {
      if (slide != null || (standingExpiry != null && !standingExpiry.isZero())) {
        throw new BadInputException(
            "--window all has no times, so it takes neither --slide nor --standing-expiry");
      }
      return Windows.ALL;
    }
    Duration length = duration("--window", window);
    return Windows.of(length, slide == null ? length : slide);
  }

  private long lookStep(Windows windows) {
    if (alertStep == null) {
      return windows.defaultLookStep();
    }
    return alertStep.equalsIgnoreCase("off")
        ? 0
        : windows.lookStep(duration("--alert-step", alertStep));
  }

  private static Duration duration(String flag, String text) {
    try {
      return new Durations().convert(text);
    } catch (TypeConversionException e) {
      throw new BadInputException(flag + ": " + e.getMessage(), e);
    }
  }

  public JobSettings settings(String defaultSetAside) {
    return settings(defaultSetAside, List.of());
  }

  /** The settings for a job over these files, whose first trips show which ids zones go by. */
  public JobSettings settings(String defaultSetAside, List<String> files) {
    Windows windows = windows();
    Query query = mining.windowQuery(JobSettings.DEFAULT_TOP);
    Miner.check(query);
    return new JobSettings(
        windows,
        feed.options(!windows.all(), files),
        query,
        !mining.none(),
        minWeight,
        alerts.rules(),
        lookStep(windows),
        JobSettings.expiryMillis(standingExpiry),
        maxWindowEdges,
        StateDir.absolute(setAside == null ? defaultSetAside : setAside),
        dumpNetworks == null ? null : folder(dumpNetworks),
        acceptChanges);
  }

  private static String folder(Path path) {
    try {
      return Files.createDirectories(path).toAbsolutePath().toString();
    } catch (IOException e) {
      throw new BadInputException("--dump-networks " + path + " cannot be made a folder", e);
    }
  }

  /** The user's Flink settings. A job in this process also gets a default parallelism. */
  public Map<String, String> flink(ConfigFlag config, boolean local) {
    Map<String, String> flink = new HashMap<>(config.settings("flink"));
    if (parallelism != null) {
      if (parallelism < 1
          || (parallelism > HotSpotJob.MAX_PARALLELISM
              && !flink.containsKey("pipeline.max-parallelism"))) {
        throw new BadInputException(
            "--parallelism must be between 1 and " + HotSpotJob.MAX_PARALLELISM);
      }
      flink.put("parallelism.default", parallelism.toString());
    } else if (local) {
      flink.putIfAbsent(
          "parallelism.default",
          String.valueOf(
              Math.min(MAX_LOCAL_PARALLELISM, Runtime.getRuntime().availableProcessors())));
    }
    return flink;
  }
}
