package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings with which {@code run} cannot keep its guarantees end it at once, with the remedy. */
@Timeout(120)
class RunRefusalsITCase {
  @TempDir static Path folder;
  private static TestBroker broker;

  @BeforeAll
  static void startBroker() {
    broker = new TestBroker(folder, Map.of("transaction.max.timeout.ms", "120000"));
    broker.topics(Topics.EVENTS, 1);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static String refusal(String setting) throws IOException {
    String state = setting.startsWith("state-dir") ? "" : "\nstate-dir: " + folder.resolve("state");
    Path config = Files.writeString(folder.resolve("job.yaml"), setting + state);
    Run run = Run.of("run", "--bootstrap-server", broker.cluster(), "--config", config);
    assertThat(run.exit()).as(run.err()).isEqualTo(2);
    return run.err();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kafka.transaction.timeout.ms: 14999               | under 3 checkpoint intervals of 5000 ms
          kafka.transaction.timeout.ms: 15m                 | must be a number of milliseconds
          kafka.transaction.timeout.ms: 120001              | transaction.max.timeout.ms
          flink.execution.checkpointing.interval: 41s       | no transaction time-out of 123000 ms
          flink.execution.checkpointing.mode: AT_LEAST_ONCE | must be EXACTLY_ONCE
          flink.execution.checkpointing.unaligned: true     | unaligned.enabled must be false
          kafka.enable.idempotence: false                   | allow no transactions
          topic-pattern: nothing.*                          | no topic whose whole name matches
          job-name: two words                               | --job-name takes
          """)
  void settingsThatCannotWork(String setting, String message) throws IOException {
    assertThat(refusal(setting)).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"state-dir", "from-savepoint", "set-aside"})
  void anObjectStoreNeedsAFlinkCluster(String key) throws IOException {
    assertThat(refusal(key + ": s3://bucket/state"))
        .contains("--" + key + " s3://bucket/state", "local or mounted folder", "flink run")
        .doesNotContain("plugin");
  }

  @Test
  void aCommitsTopicWhoseRecordsExpire() throws Exception {
    try (Admin admin = broker.admin()) {
      admin.createTopics(List.of(new NewTopic("expiring.commits", 1, (short) 1))).all().get();
    }
    assertThat(refusal("subgraphs-topic: expiring"))
        .contains("'expiring.commits' has cleanup.policy=delete");
  }

  @Test
  void aJobWithoutStateSaysThatItWillPublishAgain() throws IOException {
    Topics topics = broker.topics("again", 1);
    String settings = "kafka.transaction.timeout.ms: 1\nsubgraphs-topic: " + topics.subgraphs();
    assertThat(refusal(settings)).doesNotContain("published again");
    broker.send(topics.subgraphs(), List.of("an earlier window"), i -> 0);
    assertThat(refusal(settings)).contains("again.subgraphs holds results", "published again");
  }
}
