package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tripeel.broker.ResultReader;
import io.tripeel.broker.TestBroker;
import io.tripeel.dashboard.ResultStore.SourceStatus;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.format.Format;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicFollowerITCase {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @Test
  void aForeignMessageAndALateRecordAreCountedAndALostBrokerShown(@TempDir Path folder) {
    Result result = Samples.subgraph("all", Samples.HOUR, List.of("a"), List.of("b"));
    ResultStore store = new ResultStore("test");
    List<String> warnings = new CopyOnWriteArrayList<>();
    TopicFollower follower;
    try (TestBroker broker = new TestBroker(folder)) {
      String topic = broker.topics("page", 1).subgraphs();
      broker.send(topic, List.of("hello"), i -> 0);
      try (KafkaProducer<String, String> producer = broker.producer(Map.of())) {
        long anHourAgo = System.currentTimeMillis() - 3_600_000;
        producer.send(
            new ProducerRecord<>(
                topic, 0, anHourAgo, null, Samples.print(Format.JSONL, List.of(result))));
      }
      follower =
          TopicFollower.results(
              ResultReader.open(broker.cluster(), List.of(topic)), store, warnings::add);
      await().atMost(PATIENCE).until(() -> store.progress().status() == SourceStatus.LIVE);
      assertThat(store.progress().age().millis())
          .as("its age by Kafka's time")
          .isGreaterThanOrEqualTo(3_600_000);
      String rejected = broker.topics("other", 1).rejected();
      broker.send(
          rejected,
          List.of(new String(UnusedRecordsTest.record(true, "closed", 1), UTF_8)),
          i -> 0);
      TopicFollower counter =
          TopicFollower.rejections(
              ResultReader.open(broker.cluster(), List.of(rejected)), store, warnings::add);
      try (counter) {
        await().atMost(PATIENCE).until(() -> store.progress().unused().late() == 1);
      }
    }
    try (follower) {
      await().atMost(PATIENCE).until(() -> store.progress().status() == SourceStatus.DISCONNECTED);
      assertThat(store.find(result.id())).isNotNull();
      assertThat(store.progress().unreadable()).isEqualTo(1);
      assertThat(warnings).first().asString().contains("hello");
    }
  }
}
