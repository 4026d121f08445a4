package io.tripeel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.cli.Tripeel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.flink.util.FileUtils;

/**
 * Whole processes of {@code replay}, through the launcher: {@code docs/bench replay [cpu] [city]
 * [looks] [start] [heap] [duckdb=PROGRAM] [baseline=LAUNCHER]}, with the launcher of another
 * release. A baseline that is not named is left out.
 */
public final class ReplayBench {
  private static final List<String> PARTS = List.of("cpu", "city", "looks", "start", "heap");

  /** Ten days, unless {@code -Dhours} asks for a quick trial of the benchmark itself. */
  private static final int HOURS = Integer.getInteger("hours", 240);

  private static final String LAUNCHER = Path.of("tripeel").toAbsolutePath().toString();
  private static final Path BIKES = Path.of("..", "shared", "labelled", "bay-2014-h1.csv.gz");

  // Both count the trips by hour and by their ends, rounded to about 100 m.
  private static final String SQL =
      """
      select count(*) from (
        select date_trunc('hour', tpep_pickup_datetime),
          round(pickup_longitude, 3), round(pickup_latitude, 3),
          round(dropoff_longitude, 3), round(dropoff_latitude, 3), count(*)
        from read_csv('city.csv') group by all)
      """;
  private static final String AWK =
      """
      { trips[substr($2, 1, 13), int($6 * 1000), int($7 * 1000), int($10 * 1000), int($11 * 1000)]++ }
      END { for (key in trips) groups++; print groups }
      """;

  private final Path folder;
  private final Map<String, String> baselines = new HashMap<>();

  /** Seconds on the clock, and of all cores together. */
  private record Cost(double wall, double cpu) {}

  private ReplayBench(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    ReplayBench bench = new ReplayBench(Files.createTempDirectory("replay-bench"));
    try {
      bench.run(args);
    } finally {
      FileUtils.deleteDirectory(bench.folder.toFile());
    }
  }

  private void run(String[] args) throws Exception {
    List<String> parts = new ArrayList<>();
    for (String word : args) {
      if (word.matches("(duckdb|baseline)=.+")) {
        String[] named = word.split("=", 2);
        baselines.put(named[0], Path.of(named[1]).toAbsolutePath().toString());
      } else if (PARTS.contains(word)) {
        parts.add(word);
      } else {
        throw new IllegalArgumentException(word + " is not duckdb=, baseline= or one of " + PARTS);
      }
    }
    // This also has the launcher make its class-data archive.
    generate("city.csv", HOURS, 15_000);
    Table.head("what", "figure", "baseline", "ratio");
    for (String part : parts.isEmpty() ? PARTS : parts) {
      switch (part) {
        case "city" -> city();
        case "looks" -> looks();
        case "start" -> start();
        case "cpu" -> cpu();
        default -> heap();
      }
    }
  }

  private void city() throws Exception {
    double ours = median(3, tripeel(replay("city.csv"))).wall();
    if (baselines.containsKey("duckdb")) {
      row(
          "the city",
          ours,
          "DuckDB",
          median(3, List.of(baselines.get("duckdb"), "-c", SQL)).wall());
    }
    row("the city", ours, "awk", median(1, List.of("awk", "-F,", AWK, "city.csv")).wall());
  }

  private void looks() throws Exception {
    row(
        "the city, with early looks",
        median(3, tripeel(replay("city.csv"))).wall(),
        "`--alert-step off`",
        median(3, tripeel(replay("city.csv --alert-step off"))).wall());
  }

  private void start() throws Exception {
    try (Stream<String> lines = Files.lines(folder.resolve("city.csv"))) {
      Files.write(folder.resolve("rows.csv"), lines.limit(1 + 30).toList());
    }
    for (String words : List.of(replay("rows.csv"), "inspect city.csv")) {
      List<String> plain = new ArrayList<>(List.of(Timed.JAVA, "-jar", jar()));
      plain.addAll(List.of(words.split(" ")));
      row(
          words.startsWith("inspect") ? "`inspect` of the city" : "30 rows",
          median(5, tripeel(words)).wall(),
          "`java -jar`",
          median(3, plain).wall());
    }
  }

  private void cpu() throws Exception {
    double city = baselineCpu(replay("city.csv"));
    cpu("the city", replay("city.csv"), city);
    cpu("the city with `--pattern none`", replay("city.csv --pattern none"), city);
    boolean real = Files.exists(BIKES);
    if (real) {
      writeBikeYear(folder.resolve("year.csv"));
    } else {
      generate("year.csv", 365 * 24, 37);
    }
    String words = replay("year.csv --time-zone America/Los_Angeles");
    cpu(real ? "the bike year" : "a sparse synthetic year", words, baselineCpu(words));
  }

  private void cpu(String what, String words, double baseline) throws Exception {
    row("CPU time of " + what, median(1, tripeel(words)).cpu(), "the baseline", baseline);
  }

  private double baselineCpu(String words) throws Exception {
    List<String> command = new ArrayList<>(tripeel(words));
    command.set(0, baselines.get("baseline"));
    return command.get(0) == null ? Double.NaN : median(1, command).cpu();
  }

  /** The half year, and the same again 26 weeks later. */
  private static void writeBikeYear(Path year) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(BIKES))) {
      List<String> half = new String(in.readAllBytes(), UTF_8).lines().toList();
      List<String> lines = new ArrayList<>(half);
      for (String line : half.subList(1, half.size())) {
        String[] cells = line.split(",", 3);
        lines.add(later(cells[0]) + "," + later(cells[1]) + "," + cells[2]);
      }
      Files.write(year, lines);
    }
  }

  private static Instant later(String time) {
    return Instant.parse(time).plus(Duration.ofDays(26 * 7));
  }

  private void heap() throws Exception {
    generate("tenth.csv", HOURS / 10, 15_000);
    double all = liveHeap("city.csv");
    double tenth = liveHeap("tenth.csv");
    Table.row(
        "the city's most live heap | %.0f MiB | a tenth of it, %.0f MiB | %.2f",
        all, tenth, all / tenth);
  }

  /** The most MiB that a full collection left, in a heap so small that state goes to RocksDB. */
  private double liveHeap(String file) throws Exception {
    List<String> command = new ArrayList<>(List.of(Timed.JAVA, "-Xmx512m", "-Xlog:gc"));
    command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
    command.addAll(List.of("-cp", jar() + ":" + Path.of("target/test-classes").toAbsolutePath()));
    command.add(Collected.class.getName());
    command.addAll(List.of(replay(file + " --algorithm grd").split(" ")));
    return Pattern.compile("Pause Full.*->(\\d+)M")
        .matcher(Files.readString(Timed.run(folder, 1800, command).output()))
        .results()
        .mapToLong(after -> Long.parseLong(after.group(1)))
        .max()
        .orElseThrow();
  }

  private void generate(String file, int hours, int rate) throws Exception {
    median(1, tripeel("generate city --hours " + hours + " --rate " + rate + " --out " + file));
  }

  private static String jar() {
    return Path.of("target", "tripeel.jar").toAbsolutePath().toString();
  }

  private static String replay(String input) {
    return "replay " + input + " --out results.jsonl";
  }

  private static List<String> tripeel(String words) {
    return Stream.concat(Stream.of(LAUNCHER), Arrays.stream(words.split(" "))).toList();
  }

  /** The run with the median time. The shell tells its CPU time. */
  private Cost median(int runs, List<String> program) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", "\"$@\" && LC_ALL=C times >times", "bash"));
    command.addAll(program);
    List<Cost> costs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      double wall = Timed.run(folder, 1800, command).seconds();
      double cpu =
          Pattern.compile("(\\d+)m([\\d.]+)s")
              .matcher(Files.readString(folder.resolve("times")))
              .results()
              .mapToDouble(
                  t -> 60 * Double.parseDouble(t.group(1)) + Double.parseDouble(t.group(2)))
              .sum();
      costs.add(new Cost(wall, cpu));
    }
    costs.sort(Comparator.comparingDouble(Cost::wall));
    return costs.get(runs / 2);
  }

  private static void row(String what, double seconds, String baseline, double itsSeconds) {
    Table.row(
        "%s | %.1f s | %s, %.1f s | %.2f",
        what, seconds, baseline, itsSeconds, seconds / itsSeconds);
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
