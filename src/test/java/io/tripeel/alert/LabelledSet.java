package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;

import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Public data with other people's labels, and the figures by which alerts are judged on each. */
public enum LabelledSet {
  /** Labels are an hour and its attack events. */
  INTRUSIONS("darpa-1998-06", ".csv.gz", false, HOUR) {
    @Override
    void judge(Rehearsal run, List<String[]> hours, Map<String, Double> figures) {
      Set<Long> alerted = new HashSet<>();
      active(run).forEach(alert -> alerted.add(alert.window().start()));
      Predicate<String[]> flagged = hour -> alerted.contains(millis(hour[0]));
      Predicate<String[]> attack = hour -> Integer.parseInt(hour[1]) >= 50;
      figures.put("hour AUC", auc(hours, attack, hour -> run.scores.get(millis(hour[0]))));
      figures.put("precision", share(hours, flagged, attack));
      figures.put(
          "heavy recall", share(hours, hour -> Integer.parseInt(hour[1]) >= 1_000, flagged));
    }
  },
  /** Labels are a date and whether it had a night game. */
  BALLPARK("bay-2014-h1", ".csv.gz", true, HOUR) {
    @Override
    void judge(Rehearsal run, List<String[]> nights, Map<String, Double> figures) {
      Map<String, Double> best = bestByDate(run, 21);
      figures.put(
          "night AUC",
          auc(nights, night -> night[1].equals("1"), night -> best.getOrDefault(night[0], 0.0)));
    }
  },
  /** Labels are the dates of public events. */
  HAPPENINGS("la-2016", ".zip", true, HOUR) {
    @Override
    void judge(Rehearsal run, List<String[]> days, Map<String, Double> figures) {
      Map<String, Double> best = bestByDate(run, 0);
      Predicate<String[]> inTopTen =
          day -> best.values().stream().filter(other -> other >= best.get(day[0])).count() <= 10;
      figures.put("days in the top 10", (double) days.stream().filter(inTopTen).count());
      for (String[] day : days) {
        long opened =
            run.opened().stream()
                .filter(alert -> dateOf(alert.window().start()).equals(day[0]))
                .count();
        figures.merge("most alerts on one", (double) opened, Math::max);
      }
    }
  },
  /** Labels are each rating's user, its time in seconds and whether it is fraud. */
  FRAUD("bitcoin-alpha", ".csv", false, 7 * 24 * HOUR) {
    @Override
    void judge(Rehearsal run, List<String[]> ratings, Map<String, Double> figures) {
      Set<String> named = new HashSet<>();
      active(run)
          .forEach(
              alert ->
                  alert
                      .group()
                      .a()
                      .nodes()
                      .forEach(user -> named.add(user + "@" + alert.window().start() / window)));
      Predicate<String[]> flagged =
          rating -> named.contains(rating[0] + "@" + Long.parseLong(rating[1]) * 1000 / window);
      Predicate<String[]> fraud = rating -> rating[2].equals("1");
      figures.put("precision", share(ratings, flagged, fraud));
      figures.put("recall", share(ratings, fraud, flagged));
    }
  };

  private static final ZoneId PACIFIC = ZoneId.of("America/Los_Angeles");

  final long window;
  private final String file;
  private final String suffix;
  private final boolean pacific;

  LabelledSet(String file, String suffix, boolean pacific, long window) {
    this.file = file;
    this.suffix = suffix;
    this.pacific = pacific;
    this.window = window;
  }

  abstract void judge(Rehearsal run, List<String[]> labels, Map<String, Double> figures);

  /** Plays the set's file with default settings, and gives its figures by name. */
  public Map<String, Double> figures(Path folder) {
    FeedOptions options =
        FeedOptions.builder().timeZone(pacific ? PACIFIC : ZoneOffset.UTC).build();
    Rehearsal run = new Rehearsal(options, AlertRules.defaults());
    run.play(run.events(folder.resolve(file + suffix)), window, window);
    return figures(folder, run);
  }

  Map<String, Double> figures(Path folder, Rehearsal run) {
    Map<String, Double> figures = new LinkedHashMap<>();
    try (Stream<String> lines = Files.lines(folder.resolve(file + ".labels.tsv"))) {
      judge(run, lines.skip(1).map(line -> line.split("\t")).toList(), figures);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    figures.put("alerts opened", (double) run.opened().size());
    figures.replaceAll((name, value) -> Math.round(1000 * value) / 1000.0);
    return figures;
  }

  private static Stream<Alert> active(Rehearsal run) {
    return run.alerts().stream().filter(alert -> alert.status() != Alert.Status.CLOSED);
  }

  private static long millis(String time) {
    return Instant.parse(time).toEpochMilli();
  }

  private static String dateOf(long time) {
    return Instant.ofEpochMilli(time).atZone(PACIFIC).toLocalDate().toString();
  }

  private static Map<String, Double> bestByDate(Rehearsal run, int fromHour) {
    Map<String, Double> best = new HashMap<>();
    run.scores.forEach(
        (start, score) -> {
          ZonedDateTime local = Instant.ofEpochMilli(start).atZone(PACIFIC);
          best.merge(dateOf(start), local.getHour() >= fromHour ? score : 0, Math::max);
        });
    return best;
  }

  /** Of the labels that are one thing, the share that are another too. */
  private static double share(
      List<String[]> labels, Predicate<String[]> of, Predicate<String[]> also) {
    return labels.stream().filter(of.and(also)).count()
        / (double) labels.stream().filter(of).count();
  }

  /** The chance that a positive outscores a negative; a tie counts half. */
  static <T> double auc(List<T> labels, Predicate<T> positive, ToDoubleFunction<T> score) {
    double[] negatives = labels.stream().filter(positive.negate()).mapToDouble(score).toArray();
    double wins = 0;
    double pairs = 0;
    for (double own : labels.stream().filter(positive).mapToDouble(score).toArray()) {
      for (double other : negatives) {
        wins += (Double.compare(own, other) + 1) / 2.0;
        pairs++;
      }
    }
    return wins / pairs;
  }
}
