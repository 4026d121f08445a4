package io.tripeel.stream.monitor;

import java.util.Locale;

/**
 * A condition that the operator should hear of when it begins and when it ends. The code that can
 * detect one declares it as a constant and reports it through a {@link TroubleFlag}.
 *
 * @param name names it in warnings and in the metric's {@code trouble} label, as in {@code
 *     broker_down}
 * @param remedy what the operator can do, in full sentences
 */
public record Trouble(String name, Severity severity, String remedy) {
  /** How urgent a trouble is. */
  public enum Severity {
    /** The job works, but its results may be incomplete or delayed. */
    WARNING,
    /** No results are published while it lasts, so the health check fails. */
    CRITICAL;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Trouble warning(String name, String remedy) {
    return new Trouble(name, Severity.WARNING, remedy);
  }

  public static Trouble critical(String name, String remedy) {
    return new Trouble(name, Severity.CRITICAL, remedy);
  }
}
