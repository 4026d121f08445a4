package io.tripeel.broker;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/**
 * How to reach a Kafka cluster.
 *
 * @param settings client settings, such as those for SASL and TLS; they may hold secrets
 */
public record KafkaCluster(String bootstrapServers, Map<String, String> settings)
    implements Serializable {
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
