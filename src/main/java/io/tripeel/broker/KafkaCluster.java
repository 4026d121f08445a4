package io.tripeel.broker;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;

/**
 * How to reach a Kafka cluster.
 *
 * @param settings client settings, such as those for SASL and TLS; they may hold secrets
 */
public record KafkaCluster(String bootstrapServers, Map<String, String> settings)
    implements Serializable {
  /** Eight times Kafka's default, since backlogs and a checkpoint's results come all at once. */
  private static final int BATCH_BYTES = 1 << 17;

  public KafkaCluster {
    settings = Map.copyOf(settings);
  }

  public KafkaCluster(String bootstrapServers) {
    this(bootstrapServers, Map.of());
  }

  /** A client's settings: its own defaults, overridden by the user's. */
  public Map<String, Object> client(Map<String, ?> defaults) {
    Map<String, Object> all = new HashMap<>(defaults);
    all.putAll(settings);
    all.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    return all;
  }

  /**
   * The {@code batch.size} for a topic that takes messages of this size. The limit holds for whole
   * batches, and a producer splits a refused one into batches of the same size, without end.
   */
  public int batchBytes(int maxMessageBytes) {
    Object wanted = client(Map.of()).getOrDefault(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
    return Math.min(
        maxMessageBytes,
        (int) ConfigDef.parseType(ProducerConfig.BATCH_SIZE_CONFIG, wanted, ConfigDef.Type.INT));
  }

  /** The settings of a consumer that is in no group and starts at the earliest offset. */
  public Map<String, Object> reader(String isolationLevel) {
    Map<String, Object> all = client(Map.of());
    all.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolationLevel);
    all.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    all.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    all.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    all.remove(ConsumerConfig.GROUP_ID_CONFIG);
    return all;
  }

  /** Leaves the settings out, so that no secret reaches a message. */
  @Override
  public String toString() {
    return bootstrapServers;
  }
}
