package io.tripeel.broker;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;

/**
 * How to reach a Kafka cluster.
 *
 * @param settings client settings, such as those for SASL and TLS; they may hold secrets
 */
public record KafkaCluster(String bootstrapServers, Map<String, String> settings) {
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

  /** Leaves the settings out, so that no secret reaches a message. */
  @Override
  public String toString() {
    return bootstrapServers;
  }
}
