package io.tripeel.cli;

import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
      split = ",",
      description = "The events; several are separated by commas (default: " + Topics.EVENTS + ").")
  private @Nullable List<String> inputs;

  @Mixin private OutputTopicFlags outputs;

  @Override
  public void run() {
    try (TopicAdmin admin = new TopicAdmin(kafka.connection())) {
      List<String> created = new ArrayList<>();
      for (String input : inputs == null ? List.of(Topics.EVENTS) : inputs) {
        created.addAll(admin.create(outputs.reading(input.strip())));
      }
      Terminal.say(
          created.isEmpty() ? "All topics exist." : "Created " + String.join(", ", created) + ".");
    }
  }
}
