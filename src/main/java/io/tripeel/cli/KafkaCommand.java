package io.tripeel.cli;

import io.tripeel.broker.EmbeddedBroker;
import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.cli.path.Reads;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Starts a real single-node Kafka broker on loopback, with Tripeel's topics.",
    footer = "%nExample:%n  tripeel kafka --port 9092 --dir kafka-data")
final class KafkaCommand implements Callable<Integer> {
  @Option(
      names = "--port",
      paramLabel = "P",
      description = "0 takes any free port (default: ${DEFAULT-VALUE}).")
  private int port = 9092;

  @Reads(files = "data/**")
  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description =
          "Keeps the topics for the next start (default: a temporary folder, deleted on exit).")
  private @Nullable Path folder;

  @Override
  public Integer call() throws Exception {
    StopSignal stop = StopSignal.install();
    try (TemporaryFolder scratch = new TemporaryFolder();
        EmbeddedBroker broker =
            EmbeddedBroker.start(folder == null ? scratch.path() : folder, port, Map.of())) {
      try (TopicAdmin admin = new TopicAdmin(new KafkaCluster(broker.address()))) {
        admin.create(Topics.DEFAULT);
      }
      Terminal.say(
          "Kafka is ready at "
              + broker.address()
              + (folder == null ? "; without --dir its topics end with it" : "")
              + ". Ctrl-C stops it.");
      stop.await();
      return 0;
    }
  }
}
