package io.tripeel.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real broker with limits on new topics, as managed services have them. */
class ManagedKafkaITCase {
  /** Refuses one setting by name, one without a name, and some topics whatever their settings. */
  public static final class Limits implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
      if (topic.configs().containsKey("segment.bytes") && !topic.topic().startsWith("__")) {
        throw new PolicyViolationException("'segment.bytes' is under 52428800");
      } else if (topic.topic().equals(Topics.ALERTS)
          && topic.configs().containsKey("retention.ms")) {
        throw new PolicyViolationException("not in your plan");
      } else if (topic.topic().equals("surplus")) {
        throw new PolicyViolationException("too many partitions");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @Test
  void settingsThatOnlyTuneAreLeftOutAndNamed(@TempDir Path folder) {
    try (TestBroker broker =
            new TestBroker(
                folder, Map.of("create.topic.policy.class.name", Limits.class.getName()));
        TopicAdmin admin = new TopicAdmin(broker.cluster())) {
      assertThat(admin.create(Topics.DEFAULT.outputs()))
          .containsExactly(
              "tripeel.subgraphs",
              "tripeel.alerts (with the broker's own retention.ms, since it refused Tripeel's)",
              "tripeel.rejected",
              "tripeel.subgraphs.commits (with the broker's own segment.bytes, since it refused Tripeel's)");
      admin.requireCompacted(Topics.DEFAULT.commits());
      assertThatThrownBy(() -> admin.create(List.of(Topics.input("surplus"))))
          .hasMessageContainingAll("'surplus'", "too many partitions");
    }
  }
}
