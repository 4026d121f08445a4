package io.tripeel.stream.source;

import static io.tripeel.stream.source.SimulatedFeed.AUTO;
import static io.tripeel.stream.source.SimulatedFeed.DAY;
import static io.tripeel.stream.source.SimulatedFeed.HOUR;
import static io.tripeel.stream.source.SimulatedFeed.MINUTE;
import static io.tripeel.stream.source.SimulatedFeed.SECOND;
import static io.tripeel.stream.source.SimulatedFeed.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.stream.monitor.TroubleFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;

class ClockWarningsTest {
  private final List<TroubleFlag> flags = new ArrayList<>();
  private final SimulatedFeed feed = new SimulatedFeed(AUTO, 2, TODAY);
  private final ClockWarnings warnings = new ClockWarnings(new FlagCollector(), AUTO);

  private final class FlagCollector extends UnregisteredMetricsGroup {
    @Override
    public FlagCollector addGroup(String key, String value) {
      return new FlagCollector();
    }

    @Override
    public <T, G extends Gauge<T>> G gauge(String name, G gauge) {
      flags.add((TroubleFlag) gauge);
      return gauge;
    }
  }

  private List<String> causes() {
    return flags.stream().flatMap(flag -> flag.cause().stream()).toList();
  }

  /** The causes after five minutes of a live feed whose n-th event is off by so much. */
  private List<String> causesWith(IntToLongFunction error) {
    for (int i = 0; i < 300; i++) {
      feed.now += SECOND;
      feed.send(feed.now + error.applyAsLong(i));
      warnings.check(feed.progress(), feed.time(), feed.now);
    }
    return causes();
  }

  @Test
  void aFeedThatIsWhollyHoursOffIsReportedUntilItIsRight() {
    assertThat(causesWith(i -> -5 * HOUR))
        .containsExactly("The whole feed is dated 5h behind the time of its publication");
    assertThat(causesWith(i -> 0)).noneMatch(cause -> cause.contains("whole feed"));
    assertThat(causesWith(i -> 90 * MINUTE))
        .contains("The whole feed is dated 1h30m ahead of the time of its publication");
  }

  @Test
  void aReplayIsNoWrongTimeZone() {
    assertThat(causesWith(i -> -30 * DAY)).isEmpty();
  }

  @Test
  void aMinorityIsNoWrongTimeZone() {
    assertThat(causesWith(i -> i % 5 == 0 ? -5 * HOUR : 0)).isEmpty();
  }

  @Test
  void aPartitionThatHoldsALiveFeedBackIsNamed() {
    assertThat(causesWith(i -> i % 2 == 1 ? -3 * HOUR : 0))
        .containsExactly("Partition events-1 is 3h behind the others");
  }

  @Test
  void theBrokerIsDownOnlyAfterSeveralSeconds() {
    warnings.brokerSilent(new TimeoutException(), TODAY);
    assertThat(causes()).isEmpty();
    warnings.brokerSilent(new TimeoutException(), TODAY + 6 * SECOND);
    assertThat(causes()).containsExactly("The Kafka broker does not answer");
    warnings.brokerAnswered();
    assertThat(causes()).isEmpty();
  }
}
