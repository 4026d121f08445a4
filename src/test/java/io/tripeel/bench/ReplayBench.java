package io.tripeel.bench;

import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.replay.DumpSource;
import io.tripeel.synthetic.City;
import io.tripeel.synthetic.SyntheticFeed;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.flink.util.FileUtils;

/**
 * Whole processes that replay a synthetic month of New York's size in {@code -Xmx2g}: {@code
 * docs/bench replay [grd] [scale] [auto]}. The baseline is the same source in the same Flink, with
 * nothing behind it.
 */
public final class ReplayBench {
  private static final int HOURS = 740;
  private static final int TRIPS_PER_HOUR = 15_400;

  /** A process's wall time, and the most heap in MiB that was live at a full collection. */
  private record Cost(double seconds, long heap) {}

  private final Path folder;

  private ReplayBench(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    ReplayBench bench = new ReplayBench(Files.createTempDirectory("replay-bench"));
    try {
      bench.run(args.length == 0 ? List.of("grd", "scale", "auto") : List.of(args));
    } finally {
      FileUtils.deleteDirectory(bench.folder.toFile());
    }
  }

  private void run(List<String> parts) throws Exception {
    Path month = generate("month.csv", HOURS);
    System.out.println(
        "| figure | value | baseline | ratio | target |\n| --- | --- | --- | --- | --- |");
    double parsing = launch(ParseOnly.class.getName(), month.toString()).seconds();
    if (parts.contains("grd") || parts.contains("scale")) {
      Cost grd = replay(month, "grd");
      row("a month with `grd`, against parsing alone", "s", grd.seconds(), parsing, "at most 3");
      if (parts.contains("scale")) {
        Cost tenth = replay(generate("tenth.csv", HOURS / 10), "grd");
        row("the same, against a tenth of it", "s", grd.seconds(), tenth.seconds(), "at most 11");
        row(
            "its most heap after a collection, against the tenth's",
            "MiB",
            grd.heap(),
            tenth.heap(),
            "at most 1");
      }
    }
    if (parts.contains("auto")) {
      row(
          "a month with `auto`, against parsing alone",
          "s",
          replay(month, "auto").seconds(),
          parsing,
          "");
    }
  }

  private Path generate(String name, int hours) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      new City(1, SyntheticFeed.MONDAY, hours, TRIPS_PER_HOUR, hours / 60, 300).writeCsv(out);
    }
    return file;
  }

  private Cost replay(Path file, String algorithm) throws Exception {
    return launch(
        "io.tripeel.cli.Tripeel",
        "replay",
        file.toString(),
        "--algorithm",
        algorithm,
        "--out",
        folder.resolve("results.jsonl").toString());
  }

  private Cost launch(String... program) throws Exception {
    Path log = folder.resolve("gc.log");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-Xlog:gc:file=" + log + "::filecount=0"));
    command.addAll(
        List.of(
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path")));
    command.addAll(List.of(program));
    long began = System.nanoTime();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException(String.join(" ", program) + " failed");
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    return new Cost(
        seconds,
        Pattern.compile("->(\\d+)M")
            .matcher(Files.readString(log))
            .results()
            .mapToLong(after -> Long.parseLong(after.group(1)))
            .max()
            .orElseThrow());
  }

  private static void row(
      String figure, String unit, double value, double baseline, String target) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f %s | %.1f %3$s | %.2f | %s |%n",
        figure,
        value,
        unit,
        baseline,
        value / baseline,
        target);
  }

  /** The baseline's process. */
  public static final class ParseOnly {
    private ParseOnly() {}

    public static void main(String[] files) throws Exception {
      try (LocalJob job =
          LocalJob.start(
              HotSpotJob.flinkSettings(),
              environment ->
                  DumpSource.of(environment, List.of(files), FeedOptions.defaults())
                      .filter(reading -> false)
                      .setParallelism(1))) {
        job.finish();
      }
      System.exit(0);
    }
  }
}
