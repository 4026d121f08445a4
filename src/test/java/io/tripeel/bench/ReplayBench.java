package io.tripeel.bench;

import io.tripeel.cli.Tripeel;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.replay.EventFileSource;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.util.FileUtils;

/**
 * Whole processes that replay a synthetic month of New York's size in {@code -Xmx2g}: {@code
 * docs/bench replay [grd] [heap] [auto] [looks]}. The baseline is the same source in the same
 * Flink, with nothing behind it.
 */
public final class ReplayBench {
  /** A month, unless {@code -Dhours} asks for a quick trial of the benchmark itself. */
  private static final int HOURS = Integer.getInteger("hours", 740);

  private static final int TRIPS_PER_HOUR = 15_400;

  private final Path folder;

  private ReplayBench(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    ReplayBench bench = new ReplayBench(Files.createTempDirectory("replay-bench"));
    try {
      bench.run(args.length == 0 ? List.of("grd", "heap", "auto", "looks") : List.of(args));
    } finally {
      FileUtils.deleteDirectory(bench.folder.toFile());
    }
  }

  private void run(List<String> parts) throws Exception {
    Path month = generate("month.csv", HOURS);
    Path tenth = generate("tenth.csv", HOURS / 10);
    Table.head("figure", "value", "baseline", "ratio");
    double parsing = launch(List.of(ParseOnly.class.getName(), month.toString())).seconds();
    if (parts.contains("grd")) {
      double grd = replay(Tripeel.class, month, "grd").seconds();
      row("a month with `grd`, against parsing alone", "s", grd, parsing);
      row(
          "the same, against a tenth of it",
          "s",
          grd,
          replay(Tripeel.class, tenth, "grd").seconds());
    }
    if (parts.contains("heap")) {
      row("its most live heap, against the tenth's", "MiB", liveHeap(month), liveHeap(tenth));
    }
    if (parts.contains("auto")) {
      double auto = replay(Tripeel.class, month, "auto").seconds();
      row("a month with `auto`, against parsing alone", "s", auto, parsing);
    }
    if (parts.contains("looks")) {
      for (String algorithm : List.of("grd", "auto")) {
        row(
            "a month with `" + algorithm + "` and early looks, against `--alert-step off`",
            "s",
            replay(Tripeel.class, month, algorithm).seconds(),
            replay(Tripeel.class, month, algorithm, "--alert-step=off").seconds());
      }
    }
  }

  private Path generate(String name, int hours) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      new SyntheticCity(1, SyntheticFeed.MONDAY, hours, TRIPS_PER_HOUR, hours / 60, 300)
          .writeCsv(out);
    }
    return file;
  }

  private Timed replay(Class<?> main, Path file, String algorithm, String... flags)
      throws Exception {
    List<String> words = new ArrayList<>(List.of(main.getName(), "replay", file.toString()));
    words.addAll(List.of("--algorithm", algorithm, "--out", "results.jsonl"));
    words.addAll(List.of(flags));
    return launch(words);
  }

  /**
   * The most MiB that a full collection left. It has a run of its own, since collecting costs time.
   */
  private double liveHeap(Path file) throws Exception {
    return Pattern.compile("Pause Full.*->(\\d+)M")
        .matcher(Files.readString(replay(Collected.class, file, "grd").output()))
        .results()
        .mapToLong(after -> Long.parseLong(after.group(1)))
        .max()
        .orElseThrow();
  }

  private Timed launch(List<String> program) throws Exception {
    String classes =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                Timed.JAVA,
                "-Xmx2g",
                "-Xlog:gc",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                classes));
    command.addAll(program);
    return Timed.run(folder, 1800, command);
  }

  private static void row(String figure, String unit, double value, double baseline) {
    Table.row("%s | %.1f %s | %.1f %3$s | %.2f", figure, value, unit, baseline, value / baseline);
  }

  /** The baseline's process. */
  public static final class ParseOnly {
    private ParseOnly() {}

    public static void main(String[] files) throws Exception {
      try (LocalJob job =
          LocalJob.start(
              HotSpotJob.flinkSettings(),
              environment ->
                  EventFileSource.of(environment, List.of(files), FeedOptions.defaults())
                      .filter(record -> false)
                      .setParallelism(1))) {
        job.finish();
      }
      System.exit(0);
    }
  }

  /** The command line, with a full collection every half second. */
  public static final class Collected {
    private Collected() {}

    public static void main(String[] args) {
      Executors.newSingleThreadScheduledExecutor()
          .scheduleWithFixedDelay(System::gc, 500, 500, TimeUnit.MILLISECONDS);
      Tripeel.main(args);
    }
  }
}
