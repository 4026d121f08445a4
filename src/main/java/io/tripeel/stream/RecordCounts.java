package io.tripeel.stream;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What became of the records read, by outcome and reason. Each record is counted once. */
public final class RecordCounts {
  /** The ends that a record can have. Their names are stored in checkpoints. */
  public enum Outcome {
    USED,
    SKIPPED,
    REJECTED,
    LATE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Names the Flink accumulator, and the entry in state, that counts a reason. */
    public String counter(String reason) {
      return name() + ":" + reason;
    }
  }

  private final Map<Outcome, SortedMap<String, Long>> counts = new EnumMap<>(Outcome.class);

  /** Reads the counters among a job's accumulators. */
  static RecordCounts of(Map<String, Object> accumulators) {
    RecordCounts counts = new RecordCounts();
    accumulators.forEach(
        (name, count) -> {
          if (count instanceof Long records && records != 0) {
            String[] parts = name.split(":", 2);
            counts.add(Outcome.valueOf(parts[0]), parts[1], records);
          }
        });
    return counts;
  }

  /** Counts records. The reason is empty where the outcome needs none. */
  public void add(Outcome outcome, String reason, long records) {
    reasons(outcome).merge(reason, records, Long::sum);
  }

  private SortedMap<String, Long> reasons(Outcome outcome) {
    return counts.computeIfAbsent(outcome, unused -> new TreeMap<>());
  }

  public long count(Outcome outcome) {
    return reasons(outcome).values().stream().mapToLong(Long::longValue).sum();
  }

  public long read() {
    long read = 0;
    for (Outcome outcome : Outcome.values()) {
      read += count(outcome);
    }
    return read;
  }

  /** The totals on one line. */
  public String summary() {
    return String.format(
        Locale.ROOT,
        "%,d records read: %,d used, %,d skipped, %,d rejected, %,d late",
        read(),
        count(Outcome.USED),
        count(Outcome.SKIPPED),
        count(Outcome.REJECTED),
        count(Outcome.LATE));
  }

  /** The totals, then a line for each reason. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(summary());
    for (Outcome outcome : Outcome.values()) {
      reasons(outcome)
          .forEach(
              (reason, count) -> {
                if (!reason.isEmpty()) {
                  text.append(
                      String.format(Locale.ROOT, "%n%,11d %s: %s", count, outcome.label(), reason));
                }
              });
    }
    return text.toString();
  }
}
