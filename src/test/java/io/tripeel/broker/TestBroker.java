package io.tripeel.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real broker with the few things that tests do to it. */
public final class TestBroker implements AutoCloseable {
  /** Times transactions out promptly, and forgets an idle transactional id after a second. */
  public static final Map<String, String> FORGETFUL =
      Map.of(
          "transaction.abort.timed.out.transaction.cleanup.interval.ms", "100",
          "transactional.id.expiration.ms", "1000",
          "transaction.remove.expired.transaction.cleanup.interval.ms", "100");

  private final Path folder;
  private final Map<String, String> settings;
  private EmbeddedBroker broker;
  private int port;

  public TestBroker(Path folder) {
    this(folder, Map.of());
  }

  /** A broker with settings on top of {@code kafka/broker.properties}. */
  public TestBroker(Path folder, Map<String, String> settings) {
    this.folder = folder;
    this.settings = settings;
    start();
  }

  /** Starts the broker again, on the same port and with the same topics. */
  public void start() {
    try {
      broker = EmbeddedBroker.start(folder, port, settings);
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

  public Admin admin() {
    return Admin.create(cluster().client(Map.of()));
  }

  /** The state of each transactional id that the broker knows and that starts with the prefix. */
  public Map<String, TransactionState> transactions(String prefix) throws Exception {
    try (Admin admin = admin()) {
      return admin.listTransactions().all().get().stream()
          .filter(listing -> listing.transactionalId().startsWith(prefix))
          .collect(toMap(TransactionListing::transactionalId, TransactionListing::state));
    }
  }

  /** Writes a record in a transaction and leaves it open, as a killed producer does. */
  public void abandonTransaction(String id, String topic, String value) {
    KafkaProducer<String, String> producer =
        producer(Map.of("transactional.id", id, "transaction.timeout.ms", 900_000));
    producer.initTransactions();
    producer.beginTransaction();
    producer.send(new ProducerRecord<>(topic, value));
    producer.flush();
    producer.close(Duration.ZERO);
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
    return read(false, topics);
  }

  /** The same, once every transaction that has begun has ended. */
  public List<String> written(String... topics) {
    return read(true, topics);
  }

  private List<String> read(boolean awaitTransactions, String... topics) {
    List<String> records = new ArrayList<>();
    try (ResultReader reader =
        ResultReader.open(
            new KafkaCluster(broker.address(), Map.of("fetch.max.wait.ms", "20")),
            List.of(topics))) {
      if (awaitTransactions) {
        reader.expectAllWritten();
      }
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
