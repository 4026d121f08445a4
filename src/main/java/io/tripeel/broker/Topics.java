package io.tripeel.broker;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;

/** The topics of one job, defined by role in {@code kafka/topics.yaml}. */
public record Topics(String events, String subgraphs, String alerts, String rejected)
    implements Serializable {
  public static final String EVENTS = "tripeel.events";
  public static final String SUBGRAPHS = "tripeel.subgraphs";
  public static final String ALERTS = "tripeel.alerts";
  public static final String REJECTED = "tripeel.rejected";
  public static final Topics DEFAULT = new Topics(EVENTS, SUBGRAPHS, ALERTS, REJECTED);

  /** A topic for a job to read. */
  public static NewTopic input(String name) {
    return define("events", name);
  }

  /**
   * The topic in which the job counts what it has published. Its name extends the subgraphs
   * topic's, so that ACLs on a prefix cover it.
   */
  public String commits() {
    return subgraphs + ".commits";
  }

  /** The topics that the job writes. */
  public List<NewTopic> outputs() {
    return List.of(
        define("subgraphs", subgraphs),
        define("alerts", alerts),
        define("rejected", rejected),
        define("commits", commits()));
  }

  private static NewTopic define(String role, String name) {
    try (InputStream in = Topics.class.getResourceAsStream("/io/tripeel/kafka/topics.yaml")) {
      JsonNode topic = new YAMLMapper().readTree(in).required(role);
      Map<String, String> config = new HashMap<>();
      topic.path("config").properties().forEach(e -> config.put(e.getKey(), e.getValue().asText()));
      return new NewTopic(name, Optional.of(topic.required("partitions").asInt()), Optional.empty())
          .configs(config);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
