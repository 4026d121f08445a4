package io.tripeel.stream.monitor;

import java.util.List;
import org.apache.flink.metrics.Gauge;

/**
 * A few lines that a task has for the operator, such as how it reads the feed. It travels as a
 * gauge of their number, and {@code run} prints the first that it finds under each name.
 */
public final class Notice implements Gauge<Integer> {
  private volatile List<String> lines = List.of();
  private volatile long edition;

  /** Sets a line that is printed although others have been under this name. */
  public void announce(String line) {
    lines = List.of(line);
    edition = System.currentTimeMillis();
  }

  long edition() {
    return edition;
  }

  public void set(List<String> lines) {
    this.lines = List.copyOf(lines);
  }

  List<String> lines() {
    return lines;
  }

  @Override
  public Integer getValue() {
    return lines.size();
  }
}
