package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;

import io.tripeel.result.Alert;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Public streams in which spans of time are labelled, and the figures that alerts get on each. */
public enum SpanSet {
  MINNEAPOLIS("minneapolis", "America/Chicago"),
  PITTSBURGH("pittsburgh", "America/New_York"),
  OPENSTREETS("pittsburgh", "America/New_York"),
  FLIGHTS("flights", "America/New_York"),
  TROLLS("trolls", "America/New_York"),
  STOCKS("stocks", "America/New_York"),
  MENTIONS("mentions", "UTC"),
  TESTBEDS("testbeds", "UTC");

  private static final long DAY = 24 * HOUR;

  private final String file;
  private final ZoneId zone;

  /** A positive span is found by an alert whose five heaviest nodes a side hold one of its own. */
  record Span(long start, long end, boolean positive, List<String> nodes, String scope) {}

  SpanSet(String file, String zone) {
    this.file = file;
    this.zone = ZoneId.of(zone);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Recording record(Path folder) {
    return Recording.of(folder.resolve(file + ".csv.xz"), zone, HOUR);
  }

  /** The spans after the first day of their scope. */
  private List<Span> spans(Path folder, Map<String, NavigableMap<Long, Double>> scores) {
    try (Stream<String> lines = Files.lines(folder.resolve(label() + ".labels.tsv"))) {
      return lines
          .skip(1)
          .map(line -> line.split("\t"))
          .map(
              cells ->
                  new Span(
                      1000 * Long.parseLong(cells[0]),
                      1000 * Long.parseLong(cells[1]),
                      cells[2].equals("1"),
                      cells[3].isEmpty() ? List.of() : Arrays.asList(cells[3].split(" ")),
                      cells[4]))
          .filter(span -> span.start() >= scores.get(span.scope()).firstKey() + DAY)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ranks the spans by their highest score, given each scope's by the start of the window. */
  public double auc(Path folder, Map<String, NavigableMap<Long, Double>> scores) {
    return LabelledSet.auc(
        spans(folder, scores),
        Span::positive,
        span ->
            scores.get(span.scope()).subMap(span.start() - HOUR + 1, span.end()).values().stream()
                .reduce(0.0, Math::max));
  }

  /** Each window's score, or that of an alert in it where that is higher. */
  public static Map<String, NavigableMap<Long, Double>> scores(Map<String, Rehearsal> runs) {
    Map<String, NavigableMap<Long, Double>> scores = new TreeMap<>();
    runs.forEach(
        (scope, run) -> {
          NavigableMap<Long, Double> own = new TreeMap<>(run.scores);
          active(run).forEach(alert -> own.merge(alert.window().start(), alert.score(), Math::max));
          scores.put(scope, own);
        });
    return scores;
  }

  /** The share of the positive spans that have an alert. */
  public double recall(Path folder, Map<String, Rehearsal> runs) {
    return spans(folder, scores(runs)).stream()
        .filter(Span::positive)
        .mapToInt(span -> active(runs.get(span.scope())).anyMatch(a -> finds(a, span)) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static Stream<Alert> active(Rehearsal run) {
    return run.alerts().stream().filter(alert -> alert.status() != Alert.Status.CLOSED);
  }

  private static boolean finds(Alert alert, Span span) {
    return alert.window().end() > span.start()
        && alert.window().start() < span.end()
        && (span.nodes().isEmpty()
            || alert.group().sides().stream()
                .flatMap(side -> side.nodes().stream().limit(5))
                .anyMatch(span.nodes()::contains));
  }

  /**
   * Alerts for each scope and week with events, after its first four weeks; NaN if none is left.
   */
  public static double alertsAWeek(Map<String, Rehearsal> runs) {
    double days = 0;
    long opened = 0;
    for (Rehearsal run : runs.values()) {
      long from = run.scores.firstKey() + 28 * DAY;
      days +=
          run.scores.tailMap(from).keySet().stream().map(start -> start / DAY).distinct().count();
      opened += run.opened().stream().filter(alert -> alert.window().start() >= from).count();
    }
    return 7 * opened / days;
  }
}
