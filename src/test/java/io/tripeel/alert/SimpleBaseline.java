package io.tripeel.alert;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * The plain detector that alerts are compared with. It takes five counts of a window: the total,
 * and each node's events and partners, out and in. Each is held against the same local hour on up
 * to 20 earlier days of the same kind. A window's score sums the logarithms of the greatest rise
 * and the greatest fall of each.
 */
public final class SimpleBaseline {
  private static final int DAYS = 20;

  private SimpleBaseline() {}

  /** Each scope's scores, by the start of the window. */
  public static Map<String, NavigableMap<Long, Double>> scores(Recording recording) {
    Map<String, NavigableMap<Long, Double>> scores = new TreeMap<>();
    recording.scopes().forEach((scope, digests) -> scores.put(scope, scores(recording, digests)));
    return scores;
  }

  private static NavigableMap<Long, Double> scores(
      Recording recording, NavigableMap<Long, Digest> digests) {
    Set<Object> dates = new HashSet<>();
    digests.keySet().forEach(start -> dates.add(local(recording, start).toLocalDate()));
    Map<Integer, List<List<Map<Long, Double>>>> bySlot = new HashMap<>();
    NavigableMap<Long, Double> scores = new TreeMap<>();
    for (long start = digests.firstKey(); start <= digests.lastKey(); start += recording.length()) {
      ZonedDateTime time = local(recording, start);
      if (dates.contains(time.toLocalDate())) {
        Digest digest = digests.get(start);
        List<Map<Long, Double>> now = counts(digest == null ? CrossWeights.EMPTY : digest.cross());
        int slot = 2 * time.getHour() + (time.getDayOfWeek().getValue() > 5 ? 1 : 0);
        List<List<Map<Long, Double>>> like = bySlot.computeIfAbsent(slot, s -> new ArrayList<>());
        scores.put(start, score(now, like.isEmpty() ? bySlot.getOrDefault(slot ^ 1, like) : like));
        like.add(now);
        like.subList(0, Math.max(0, like.size() - DAYS)).clear();
      }
    }
    return scores;
  }

  private static ZonedDateTime local(Recording recording, long time) {
    return Instant.ofEpochMilli(time).atZone(recording.zone());
  }

  private static List<Map<Long, Double>> counts(CrossWeights window) {
    List<Map<Long, Double>> counts = new ArrayList<>();
    counts.add(Map.of(0L, window.amounts(Measure.WEIGHT).total()));
    for (Measure measure : List.of(Measure.WEIGHT, Measure.PARTNERS)) {
      for (boolean sideA : new boolean[] {true, false}) {
        Map<Long, Double> byNode = new HashMap<>();
        for (int node = 0; node < window.hashes(sideA).length; node++) {
          byNode.put(window.hashes(sideA)[node], window.amounts(measure).nodes(sideA)[node]);
        }
        counts.add(byNode);
      }
    }
    return counts;
  }

  private static double score(List<Map<Long, Double>> now, List<List<Map<Long, Double>>> past) {
    double score = 0;
    for (int i = 0; i < now.size() && !past.isEmpty(); i++) {
      int count = i;
      Set<Long> nodes = new HashSet<>(now.get(count).keySet());
      nodes.addAll(past.get(past.size() - 1).get(count).keySet());
      double rise = 0;
      double fall = 0;
      for (long node : nodes) {
        double surprise =
            surprise(
                now.get(count).getOrDefault(node, 0.0),
                past.stream().mapToDouble(day -> day.get(count).getOrDefault(node, 0.0)).toArray());
        rise = Math.max(rise, surprise);
        fall = Math.max(fall, -surprise);
      }
      score += Math.log1p(rise) + Math.log1p(fall);
    }
    return score;
  }

  /**
   * Poisson's log-likelihood ratio over the dispersion of the clipped past; negative for a fall.
   */
  private static double surprise(double count, double[] past) {
    Arrays.sort(past);
    double cut = past[3 * past.length / 4] + 1;
    double[] clipped = Arrays.stream(past).map(day -> Math.min(day, cut)).toArray();
    double mean = Arrays.stream(clipped).average().orElseThrow();
    double variance =
        Arrays.stream(clipped).map(day -> (day - mean) * (day - mean)).average().orElseThrow();
    double rate = mean + 0.5;
    double ratio = (count > 0 ? count * Math.log(count / rate) : 0) - count + rate;
    return Math.copySign(
        ratio / (Math.max(1, (variance + 0.5) / rate) + 0.005 * rate), count - rate);
  }
}
