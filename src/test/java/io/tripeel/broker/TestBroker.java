package io.tripeel.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real broker with the few things that tests do to it. */
public final class TestBroker implements AutoCloseable {
  private final Path folder;
  private EmbeddedBroker broker;
  private int port;

  public TestBroker(Path folder) {
    this.folder = folder;
    start();
  }

  /** Starts the broker again, on the same port and with the same topics. */
  public void start() {
    try {
      broker = EmbeddedBroker.start(folder, port, Map.of());
      port = broker.port();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public KafkaCluster cluster() {
    return new KafkaCluster(broker.address());
  }

  /** Creates a job's topics, with names that start with {@code name}. */
  public Topics topics(String name, int partitions) {
    Topics topics = new Topics(name, name + ".subgraphs", name + ".alerts", name + ".rejected");
    try (TopicAdmin admin = new TopicAdmin(cluster())) {
      admin.create(
          List.of(
              new NewTopic(name, Optional.of(partitions), Optional.empty())
                  .configs(Map.of("max.message.bytes", "8000000"))));
      admin.create(topics);
    }
    return topics;
  }

  public KafkaProducer<String, String> producer(Map<String, ?> settings) {
    return new KafkaProducer<>(
        cluster().client(settings), new StringSerializer(), new StringSerializer());
  }

  /** Sends messages, each to the partition that its index is mapped to. */
  public void send(String topic, List<String> messages, IntUnaryOperator partition) {
    try (KafkaProducer<String, String> producer = producer(Map.of("max.request.size", 8_000_000))) {
      for (int i = 0; i < messages.size(); i++) {
        producer.send(new ProducerRecord<>(topic, partition.applyAsInt(i), null, messages.get(i)));
      }
    }
  }

  /** What the topics hold for a {@code read_committed} consumer. */
  public List<String> committed(String... topics) {
    List<String> records = new ArrayList<>();
    try (ResultReader reader =
        ResultReader.open(
            new KafkaCluster(broker.address(), Map.of("fetch.max.wait.ms", "20")),
            List.of(topics))) {
      while (!reader.caughtUp()) {
        reader
            .poll(Duration.ofMillis(50))
            .forEach(record -> records.add(new String(record, UTF_8)));
      }
    }
    return records;
  }

  /** The committed windows, subgraphs and alerts of a job. */
  public List<String> results(Topics topics) {
    return committed(topics.subgraphs(), topics.alerts());
  }

  @Override
  public void close() {
    broker.close();
  }
}
