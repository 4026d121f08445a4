package io.tripeel.cli.option;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.graph.BadInputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to reach Kafka. */
public final class KafkaFlags {
  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      description = "Kafka brokers, separated by commas.")
  private @Nullable String servers;

  @Mixin private ConfigFlag config;

  public boolean given() {
    return servers != null;
  }

  public KafkaCluster connection() {
    Map<String, String> settings = config.settings("kafka");
    String address = servers != null ? servers : settings.get("bootstrap.servers");
    if (address == null) {
      throw new BadInputException(
          "name a broker with --bootstrap-server HOST:PORT; tripeel kafka starts one");
    }
    return new KafkaCluster(address, settings);
  }

  public ConfigFlag config() {
    return config;
  }
}
