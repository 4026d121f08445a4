package io.tripeel.broker;

import io.tripeel.graph.BadInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.utils.SecurityUtils;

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
    Throwable cause = KafkaErrors.rootCause(failure);
    for (StackTraceElement frame : cause.getStackTrace()) {
      if (frame.getClassName().endsWith(".JaasConfig")) {
        return "kafka.sasl.jaas.config is not of the form: LoginModule required key=\"value\" ...;";
      }
    }
    return String.valueOf(cause.getMessage());
  }

  /** Returns the id of a topic that must exist. The id changes when a topic is re-created. */
  public String require(String topic) {
    return existing(topic).topicId().toString();
  }

  private TopicDescription existing(String topic) {
    return describe(topic)
        .orElseThrow(
            () ->
                new BadInputException(
                    "Kafka at "
                        + cluster
                        + " has no topic '"
                        + topic
                        + "'; check the name, or create it with: tripeel topics --bootstrap-server "
                        + cluster));
  }

  /** The names of the topics that this login may see. */
  public Set<String> names() {
    return await(admin.listTopics().names(), "*", AuthorizationException.class).orElse(Set.of());
  }

  /** The topic's id, or nothing if it does not exist. */
  public Optional<String> id(String topic) {
    return describe(topic).map(description -> description.topicId().toString());
  }

  /** What keeps producers from the topic, with Kafka's name for it, if its metadata shows that. */
  public Optional<String> fault(String topic) {
    TopicDescription found = describe(topic).orElse(null);
    if (found == null) {
      return Optional.of(
          "the topic '%s' does not exist (%s)".formatted(topic, Errors.UNKNOWN_TOPIC_OR_PARTITION));
    }
    return found.partitions().stream()
        .filter(partition -> partition.leader() == null || partition.leader().isEmpty())
        .findFirst()
        .map(
            partition ->
                "partition %s of the topic '%s' has no leader (%s)"
                    .formatted(partition.partition(), topic, Errors.LEADER_NOT_AVAILABLE));
  }

  /** Fails unless this login may do that to the topic. A broker that does not tell is trusted. */
  public void requireAllowed(String topic, AclOperation operation) {
    Set<AclOperation> allowed = existing(topic).authorizedOperations();
    if (allowed != null && !allowed.isEmpty() && !allowed.contains(operation)) {
      throw new BadInputException(denied(operation, topic));
    }
  }

  private String denied(AclOperation operation, String topic) {
    return "Kafka at %s denies %s on the topic '%s'; grant it (docs/deploy.md lists the ACLs)"
        .formatted(cluster, SecurityUtils.operationName(operation), topic);
  }

  /** Fails if retention would delete the topic's records, as far as this login may see. */
  public void requireCompacted(String topic) {
    String policy =
        setting(topic, TopicConfig.CLEANUP_POLICY_CONFIG)
            .orElse(TopicConfig.CLEANUP_POLICY_COMPACT);
    if (!policy.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
      throw new BadInputException(
          "the topic '%s' has cleanup.policy=%s, so its records would expire; set it to compact"
              .formatted(topic, policy));
    }
  }

  /**
   * Creates those of the topics that do not exist. Returns their names, each with any setting that
   * was refused.
   */
  public List<String> create(List<NewTopic> topics) {
    List<String> created = new ArrayList<>();
    for (NewTopic topic : topics) {
      if (describe(topic.name()).isEmpty()) {
        tryCreate(topic).ifPresent(created::add);
        awaitVisible(topic.name());
      }
    }
    return created;
  }

  /** Returns nothing if another client was quicker. */
  private Optional<String> tryCreate(NewTopic topic) {
    try {
      return await(
          admin.createTopics(List.of(topic)).all().thenApply(done -> topic.name()),
          topic.name(),
          TopicExistsException.class);
    } catch (IllegalStateException e) {
      if (e.getCause() instanceof PolicyViolationException
          || e.getCause() instanceof InvalidConfigurationException) {
        return createWithLess(topic, e);
      }
      throw e;
    } catch (BadInputException e) {
      if (e.getCause() instanceof AuthorizationException) {
        throw new BadInputException(
            denied(AclOperation.CREATE, topic.name())
                + ", or have the topic created with "
                + topic.configs(),
            e);
      }
      throw e;
    }
  }

  /**
   * Managed services limit a topic's settings, and all but the cleanup policy only tune. This
   * leaves out those that the refusal names, or all of them if it names none.
   */
  private Optional<String> createWithLess(NewTopic topic, IllegalStateException refusal) {
    Map<String, String> kept = new TreeMap<>(topic.configs());
    List<String> tuning =
        kept.keySet().stream()
            .filter(key -> !key.equals(TopicConfig.CLEANUP_POLICY_CONFIG))
            .toList();
    if (tuning.isEmpty()) {
      throw refusal;
    }
    List<String> named =
        tuning.stream().filter(String.valueOf(refusal.getMessage())::contains).toList();
    List<String> dropped = named.isEmpty() ? tuning : named;
    dropped.forEach(kept::remove);
    return tryCreate(
            new NewTopic(topic.name(), Optional.of(topic.numPartitions()), Optional.empty())
                .configs(kept))
        .map(
            name ->
                name
                    + " (with the broker's own "
                    + String.join(" and ", dropped)
                    + ", since it refused Tripeel's)");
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
    int ofTopic =
        setting(topic, TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
            .map(Integer::parseInt)
            .orElse(KAFKA_DEFAULT_MESSAGE_BYTES);
    String ofProducer = cluster.settings().get("max.request.size");
    return Math.min(
        ofTopic, ofProducer == null ? KAFKA_DEFAULT_MESSAGE_BYTES : Integer.parseInt(ofProducer));
  }

  /** A topic's setting, or nothing if this login may not see it. */
  private Optional<String> setting(String topic, String key) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return await(admin.describeConfigs(Set.of(resource)).all(), topic, AuthorizationException.class)
        .map(all -> all.get(resource))
        .map(config -> config.get(key))
        .map(ConfigEntry::value);
  }

  /** Where the topic's partitions end, counting records that are not committed. */
  Map<TopicPartition, Long> endOffsets(String topic) {
    return offsets(topic, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
  }

  /**
   * In each partition, the first offset that was published at or after the time, or else its end.
   */
  Map<TopicPartition, Long> offsetsSince(String topic, long time) {
    Map<TopicPartition, Long> found = endOffsets(topic);
    offsets(topic, OffsetSpec.forTimestamp(Math.max(0, time)), IsolationLevel.READ_UNCOMMITTED)
        .forEach(
            (partition, offset) ->
                found.computeIfPresent(partition, (same, end) -> offset < 0 ? end : offset));
    return found;
  }

  /** Whether the topic holds any record, committed or not. */
  public boolean holdsRecords(String topic) {
    return !offsets(topic, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED)
        .equals(endOffsets(topic));
  }

  /** The partitions that have an open transaction, each with the offset at which readers wait. */
  public Map<TopicPartition, Long> unstableOffsets(String topic) {
    Map<TopicPartition, Long> ends = endOffsets(topic);
    Map<TopicPartition, Long> stable =
        offsets(topic, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    stable.entrySet().removeIf(end -> end.getValue() >= ends.getOrDefault(end.getKey(), 0L));
    return stable;
  }

  private Map<TopicPartition, Long> offsets(
      String topic, OffsetSpec which, IsolationLevel isolation) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    describe(topic).stream()
        .flatMap(description -> description.partitions().stream())
        .forEach(partition -> asked.put(new TopicPartition(topic, partition.partition()), which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    await(
            admin.listOffsets(asked, new ListOffsetsOptions(isolation)).all(),
            topic,
            UnknownTopicOrPartitionException.class)
        .orElse(Map.of())
        .forEach((partition, answer) -> offsets.put(partition, answer.offset()));
    return offsets;
  }

  /** The open transactions on a partition, by id, as far as the broker tells this login. */
  public Map<String, TransactionDescription> openTransactions(TopicPartition partition) {
    ListTransactionsOptions open =
        new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
    List<String> ids =
        await(admin.listTransactions(open).all(), partition.topic(), ApiException.class).stream()
            .flatMap(Collection::stream)
            .map(TransactionListing::transactionalId)
            .toList();
    Map<String, TransactionDescription> found = new TreeMap<>();
    await(admin.describeTransactions(ids).all(), partition.topic(), ApiException.class)
        .ifPresent(found::putAll);
    found.values().removeIf(transaction -> !transaction.topicPartitions().contains(partition));
    return found;
  }

  private Optional<TopicDescription> describe(String topic) {
    return await(
        admin
            .describeTopics(
                Set.of(topic), new DescribeTopicsOptions().includeAuthorizedOperations(true))
            .allTopicNames()
            .thenApply(all -> all.get(topic)),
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
    if (cause instanceof AuthorizationException) {
      return new BadInputException(denied(AclOperation.DESCRIBE, topic), cause);
    }
    String message = "topic '" + topic + "' of Kafka at " + cluster + ": " + cause.getMessage();
    return cause instanceof InvalidTopicException
        ? new BadInputException(message)
        : new IllegalStateException(message, cause);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
