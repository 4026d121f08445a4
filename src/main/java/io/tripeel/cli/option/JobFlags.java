package io.tripeel.cli.option;

import io.tripeel.cli.path.Reads;
import io.tripeel.cli.path.Writes;
import io.tripeel.feed.FeedOptions;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.time.FlagTimes;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.rules.Rules;
import io.tripeel.rules.ScopeRules;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.RulesFile;
import io.tripeel.stream.Windows;
import io.tripeel.stream.live.StateDir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What the job computes, for {@code run}, {@code replay} and the embedded operator alike. That
 * operator's typed methods set the public fields, here and in the mixins, and need no picocli.
 */
public final class JobFlags {
  /** More workers than this in one process only compete for its heap. */
  private static final int MAX_LOCAL_PARALLELISM = 4;

  @Option(
      names = "--window",
      paramLabel = "LENGTH",
      description =
          "Such as 15m or 1d (default: 1h). In replay also all: one window, and no times needed.")
  public String window = "1h";

  @Option(
      names = "--slide",
      paramLabel = "STEP",
      converter = Durations.class,
      description = "Starts a window this often (default: its length).")
  public @Nullable Duration slide;

  @Option(
      names = "--align",
      paramLabel = "HOW",
      description =
          "utc (default), or local: windows follow each scope's own hours, midnights and Mondays.")
  private @Nullable String align;

  @Mixin public EventTimeFlags eventTime = new EventTimeFlags();

  @Option(
      names = "--standing-expiry",
      paramLabel = "TIME",
      converter = Durations.class,
      description =
          "How long an edge added to a standing side network holds; 0 is for ever (default: until removed, and 3d for a follow).")
  public @Nullable Duration standingExpiry;

  @Mixin public FeedFlags feed = new FeedFlags();
  @Mixin private MiningFlags mining = new MiningFlags();

  @Option(
      names = "--min-weight",
      paramLabel = "X",
      description = "Leaves out subgraphs whose weight is below X, such as groups of two trips.")
  private double minWeight;

  @Mixin public AlertFlags alerts = new AlertFlags();

  @Reads
  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description =
          "YAML with each scope's time zone and alert settings, mutes and holidays. A live job takes up edits.")
  private @Nullable String rules;

  @Option(
      names = "--alert-step",
      paramLabel = "TIME|off",
      description =
          "Alerts look at the open window this often, in event time (default: about a twelfth of the slide, so 5m for 1h).")
  public @Nullable String alertStep;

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
  public long maxWindowEdges = JobSettings.NO_LIMIT;

  @Writes(files = Writes.WINDOWS, byDefault = "tripeel-set-aside")
  @Option(
      names = "--set-aside",
      paramLabel = "DIR",
      description =
          "Takes such windows (default: set-aside in the state folder; in replay, tripeel-set-aside).")
  public @Nullable String setAside;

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
      return FlagTimes.duration(text);
    } catch (BadInputException e) {
      throw new BadInputException(flag + ": " + e.getMessage(), e);
    }
  }

  private boolean alignsLocally() {
    boolean local = "local".equalsIgnoreCase(align);
    if (align != null && !local && !align.equalsIgnoreCase("utc")) {
      throw new BadInputException("--align must be utc or local, not '" + align + "'");
    } else if (local && windows().all()) {
      throw new BadInputException("--window all has no times, so it takes no --align local");
    }
    return local;
  }

  /** The settings for a job over these files, whose first trips show which ids zones go by. */
  public JobSettings settings(String defaultSetAside, List<String> files) {
    return settings(defaultSetAside, files, rulesFile(false, null));
  }

  /** The same for a live job, which follows its rules and keeps a copy in its state folder. */
  public JobSettings settings(StateDir state) {
    return settings(state.setAside(), List.of(), rulesFile(true, state.lastGoodRules()));
  }

  private JobSettings settings(
      String defaultSetAside, List<String> files, @Nullable RulesFile file) {
    return settings(
        feed.options(!windows().all(), files, file),
        mining.windowQuery(JobSettings.DEFAULT_TOP),
        StateDir.absolute(setAside == null ? defaultSetAside : setAside),
        file);
  }

  /**
   * The settings for a part of a user's job, whose events bring their own times.
   *
   * @param query takes the place of the mining flags, unless it is null
   */
  public JobSettings embedded(String defaultSetAside, @Nullable Query query) {
    RulesFile file = rulesFile(true, null);
    return settings(
        feed.options(false, List.of(), file),
        query == null ? mining.windowQuery(JobSettings.DEFAULT_TOP) : query,
        setAside == null ? defaultSetAside : setAside,
        file);
  }

  private @Nullable RulesFile rulesFile(boolean followed, @Nullable String copy) {
    ScopeRules flags = new ScopeRules(FlagTimes.zone(feed.timeZone), alerts.rules(), Set.of());
    return rules == null ? null : new RulesFile(rules, flags, alignsLocally(), followed, copy);
  }

  private JobSettings settings(
      FeedOptions options, Query query, String setAsideTo, @Nullable RulesFile file) {
    Miner.check(query);
    Windows windows = windows();
    if (alignsLocally()) {
      windows = windows.local(options.timeZone(), file == null ? Map.of() : file.current().zones());
    }
    return new JobSettings(
        windows,
        options,
        query,
        !mining.none(),
        minWeight,
        alerts.rules(),
        lookStep(windows),
        JobSettings.expiryMillis(standingExpiry),
        maxWindowEdges,
        setAsideTo,
        dumpNetworks == null ? null : folder(dumpNetworks),
        acceptChanges,
        file);
  }

  /** What a command says at its start: the rules that it found, and where windows cut days. */
  public List<String> notes(JobSettings settings) {
    List<String> notes = new ArrayList<>();
    Rules found = settings.rules();
    RulesFile file = settings.rulesFile();
    if (file != null) {
      notes.add(
          file.fault()
                  .map(fault -> "Warning: " + fault + ". Going on with the last good rules: ")
                  .orElse("The rules in " + rules + " have ")
              + found.describe()
              + ".");
    }
    if (align == null) {
      Stream.concat(Stream.of(found.others().zone()), found.zones().values().stream())
          .flatMap(zone -> settings.windows().oddStart(zone).stream())
          .findFirst()
          .ifPresent(
              start ->
                  notes.add(
                      "Windows of %s are cut at %s. --align local makes them follow local hours, midnights and Mondays."
                          .formatted(window, start)));
    }
    return notes;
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
