package io.tripeel.cli.option;

import io.tripeel.broker.Topics;
import io.tripeel.graph.BadInputException;
import java.util.List;
import picocli.CommandLine.Option;

/** The names of the topics that a job writes. */
public final class OutputTopicFlags {
  @Option(
      names = "--subgraphs-topic",
      paramLabel = "T",
      description = "Windows and subgraphs (default: ${DEFAULT-VALUE}).")
  public String subgraphs = Topics.SUBGRAPHS;

  @Option(
      names = "--alerts-topic",
      paramLabel = "T",
      description = "Alerts (default: ${DEFAULT-VALUE}).")
  public String alerts = Topics.ALERTS;

  @Option(
      names = "--rejected-topic",
      paramLabel = "T",
      description = "Unusable and late records (default: ${DEFAULT-VALUE}).")
  public String rejected = Topics.REJECTED;

  /** The topics that the job and its webhook forwarder write, which it must never read. */
  public List<String> all() {
    Topics topics = new Topics(Topics.EVENTS, subgraphs, alerts, rejected);
    return List.of(subgraphs, alerts, rejected, topics.commits(), alerts + ".bookmarks");
  }

  /** All topics of a job that reads {@code events}. */
  public Topics reading(String events) {
    if (all().contains(events)) {
      throw new BadInputException(
          "--topic "
              + events
              + " is also a topic that the job writes, so it would read its own output");
    }
    return new Topics(events, subgraphs, alerts, rejected);
  }
}
