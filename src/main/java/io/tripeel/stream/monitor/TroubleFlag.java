package io.tripeel.stream.monitor;

import java.time.Duration;
import java.util.Optional;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Says whether a {@link Trouble} is present, and why. It is a Flink gauge of 0 or 1 and logs each
 * change, which serves a cluster; {@code run} also finds it among the job's metrics and prints it.
 * Any thread may use it.
 *
 * <pre>
 * TroubleFlag flag = TroubleFlag.register(getMetricGroup(), BROKER_DOWN);
 * flag.raise("Kafka has not answered for 10 s");
 * flag.clear();
 * </pre>
 */
public final class TroubleFlag implements Gauge<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(TroubleFlag.class);

  /** How long a single incident stays raised: enough for several scrapes to see it. */
  private static final Duration INCIDENT = Duration.ofMinutes(5);

  private final Trouble trouble;
  private @Nullable String cause;
  private long untilMillis;

  TroubleFlag(Trouble trouble) {
    this.trouble = trouble;
  }

  /** Returns the trouble's flag among an operator's or a coordinator's metrics. */
  public static TroubleFlag register(MetricGroup metrics, Trouble trouble) {
    MetricGroup group =
        metrics
            .addGroup("severity", trouble.severity().label())
            .addGroup("trouble", trouble.name());
    return LastingGauges.of(group, trouble, "active", () -> new TroubleFlag(trouble));
  }

  /** Raises the flag until {@link #clear}. The cause is a sentence without its full stop. */
  public void raise(String cause) {
    raiseUntil(cause, Long.MAX_VALUE);
  }

  /** Reports something that happened once. The flag clears itself after five minutes. */
  public void incident(String cause) {
    raiseUntil(cause, System.currentTimeMillis() + INCIDENT.toMillis());
  }

  private synchronized void raiseUntil(String cause, long untilMillis) {
    if (cause().isEmpty()) {
      LOG.warn("{}: {}. {}", trouble.name(), cause, trouble.remedy());
    }
    this.cause = cause;
    this.untilMillis = untilMillis;
  }

  public synchronized void clear() {
    if (cause != null) {
      LOG.warn("{} has ended", trouble.name());
      cause = null;
    }
  }

  /** Raises the flag if there is a cause, and clears it otherwise. */
  public void set(Optional<String> cause) {
    cause.ifPresentOrElse(this::raise, this::clear);
  }

  Trouble trouble() {
    return trouble;
  }

  /** Why the flag is raised, or nothing if it is not. */
  public synchronized Optional<String> cause() {
    if (System.currentTimeMillis() > untilMillis) {
      clear();
    }
    return Optional.ofNullable(cause);
  }

  @Override
  public Integer getValue() {
    return cause().isPresent() ? 1 : 0;
  }
}
