package io.tripeel.broker;

import io.tripeel.graph.BadInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Checks and creates topics before anything long-running starts. Kafka's clients retry a wrong
 * address or topic silently for minutes; this fails within seconds and says why.
 */
public final class TopicAdmin implements AutoCloseable {
  /** Long enough for a TLS login to a busy broker, short enough for a person to wait. */
  private static final int TIMEOUT_MILLIS = 10_000;

  private static final int KAFKA_DEFAULT_MESSAGE_BYTES = 1 << 20;

  private final KafkaCluster cluster;
  private final Admin admin;

  public TopicAdmin(KafkaCluster cluster) {
    this.cluster = cluster;
    Map<String, Object> settings = cluster.client(Map.of());
    if (!settings.containsKey(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG)) {
      settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
      settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
    }
    try {
      admin = Admin.create(settings);
    } catch (KafkaException e) {
      throw new BadInputException(
          "cannot connect to Kafka at " + cluster + ": " + configurationError(e));
    }
  }

  /** Kafka's JAAS parser quotes the text that it stumbles on, which may be a password. */
  private static String configurationError(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    for (StackTraceElement frame : cause.getStackTrace()) {
      if (frame.getClassName().endsWith(".JaasConfig")) {
        return "kafka.sasl.jaas.config is not of the form: LoginModule required key=\"value\" ...;";
      }
    }
    return String.valueOf(cause.getMessage());
  }

  /** Returns the id of a topic that must exist. The id changes when a topic is re-created. */
  public String require(String topic) {
    return describe(topic)
        .orElseThrow(
            () ->
                new BadInputException(
                    "Kafka at "
                        + cluster
                        + " has no topic '"
                        + topic
                        + "'; check the name, or create it with: tripeel topics --bootstrap-server "
                        + cluster))
        .topicId()
        .toString();
  }

  /** Creates those of the topics that do not exist, and returns their names. */
  public List<String> create(List<NewTopic> topics) {
    List<String> created = new ArrayList<>();
    for (NewTopic topic : topics) {
      if (describe(topic.name()).isEmpty()) {
        await(
                admin.createTopics(List.of(topic)).all().thenApply(done -> topic.name()),
                topic.name(),
                TopicExistsException.class)
            .ifPresent(created::add);
        awaitVisible(topic.name());
      }
    }
    return created;
  }

  /** Creates all of a job's topics that do not exist, and returns their names. */
  public List<String> create(Topics topics) {
    List<NewTopic> all = new ArrayList<>(List.of(Topics.input(topics.events())));
    all.addAll(topics.outputs());
    return create(all);
  }

  /** The controller confirms a new topic a moment before the brokers have heard of it. */
  private void awaitVisible(String topic) {
    long deadline = System.nanoTime() + TIMEOUT_MILLIS * 1_000_000L;
    while (describe(topic).isEmpty()) {
      if (System.nanoTime() > deadline) {
        throw new IllegalStateException(
            "Kafka at " + cluster + " does not show the new topic '" + topic + "'");
      }
    }
  }

  /** The size of the largest message that the topic takes and that a producer will send. */
  public int maxMessageBytes(String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    Optional<Config> config =
        await(
            admin.describeConfigs(Set.of(resource)).all().thenApply(all -> all.get(resource)),
            topic,
            AuthorizationException.class);
    int ofTopic =
        config
            .map(c -> c.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
            .map(entry -> Integer.parseInt(entry.value()))
            .orElse(KAFKA_DEFAULT_MESSAGE_BYTES);
    String ofProducer = cluster.settings().get("max.request.size");
    return Math.min(
        ofTopic, ofProducer == null ? KAFKA_DEFAULT_MESSAGE_BYTES : Integer.parseInt(ofProducer));
  }

  /** Where the partitions end, counting records that are not committed. */
  Map<TopicPartition, Long> endOffsets(Set<TopicPartition> partitions) {
    Map<TopicPartition, Long> ends = new HashMap<>();
    for (TopicPartition partition : partitions) {
      await(
              admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition),
              partition.topic(),
              UnknownTopicOrPartitionException.class)
          .ifPresent(end -> ends.put(partition, end.offset()));
    }
    return ends;
  }

  private Optional<TopicDescription> describe(String topic) {
    return await(
        admin.describeTopics(Set.of(topic)).allTopicNames().thenApply(all -> all.get(topic)),
        topic,
        UnknownTopicOrPartitionException.class);
  }

  /** Returns the answer, or nothing if the broker answers with the {@code expected} failure. */
  private <T> Optional<T> await(
      KafkaFuture<T> answer, String topic, Class<? extends Exception> expected) {
    try {
      return Optional.of(answer.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for Kafka at " + cluster, e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (expected.isInstance(cause)) {
        return Optional.empty();
      }
      throw explain(cause, topic);
    }
  }

  private RuntimeException explain(Throwable cause, String topic) {
    if (cause instanceof TimeoutException) {
      return new IllegalStateException(
          "cannot reach Kafka at "
              + cluster
              + "; check that a broker listens there"
              + " (tripeel kafka starts one) and, if it is secured, kafka.security.protocol");
    }
    if (cause instanceof AuthenticationException) {
      return new BadInputException(
          "Kafka at " + cluster + " refused the login: " + cause.getMessage());
    }
    String message = "topic '" + topic + "' of Kafka at " + cluster + ": " + cause.getMessage();
    return cause instanceof InvalidTopicException
        ? new BadInputException(message)
        : new IllegalStateException(message);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
