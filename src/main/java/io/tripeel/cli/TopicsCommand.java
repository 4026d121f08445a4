package io.tripeel.cli;

import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.terminal.Terminal;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Creates a job's topics on a broker of your own. Existing topics stay as they are.",
    footer = "%nExample:%n  tripeel topics --bootstrap-server localhost:9092")
final class TopicsCommand implements Runnable {
  @Mixin private KafkaFlags kafka;

  @Option(
      names = "--topic",
      paramLabel = "T",
      description = "The events (default: ${DEFAULT-VALUE}).")
  private String topic = Topics.EVENTS;

  @Mixin private OutputTopicFlags outputs;

  @Override
  public void run() {
    try (TopicAdmin admin = new TopicAdmin(kafka.connection())) {
      List<String> created = admin.create(outputs.reading(topic));
      Terminal.say(
          created.isEmpty() ? "All topics exist." : "Created " + String.join(", ", created) + ".");
    }
  }
}
