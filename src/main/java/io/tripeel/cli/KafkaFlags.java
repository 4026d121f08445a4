package io.tripeel.cli;

import io.tripeel.broker.Cluster;
import io.tripeel.graph.BadInputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to reach Kafka. */
final class KafkaFlags {
  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      description = "Kafka brokers, separated by commas.")
  private @Nullable String servers;

  @Mixin private ConfigFlag config;

  boolean given() {
    return servers != null;
  }

  Cluster connection() {
    Map<String, String> settings = config.settings("kafka");
    String address = servers != null ? servers : settings.get("bootstrap.servers");
    if (address == null) {
      throw new BadInputException(
          "name a broker with --bootstrap-server HOST:PORT; tripeel kafka starts one");
    }
    return new Cluster(address, settings);
  }

  ConfigFlag config() {
    return config;
  }
}
