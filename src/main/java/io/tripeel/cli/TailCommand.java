package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.ResultReader;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.path.OutputFiles;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import io.tripeel.notify.Webhook;
import io.tripeel.result.Alert;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.format.ResultWriter;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Prints a result topic's committed records from its start, and can forward alerts.",
    footer = "%nExample:%n  tripeel tail --bootstrap-server localhost:9092 --topic tripeel.alerts")
final class TailCommand implements Callable<Integer> {
  private static final Duration POLL = Duration.ofMillis(200);

  @Mixin private KafkaFlags kafka;

  @Option(
      names = "--topic",
      paramLabel = "T",
      description = "Default: the subgraphs topic; with --webhook, the alerts topic.")
  private @Nullable String topic;

  @Option(names = "--exit", description = "Ends after the records that are there now.")
  private boolean exit;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description =
          "Posts each alert there, at least once, and goes on where the last tail to that URL left off.")
  private @Nullable URI url;

  @Mixin private OutputFlags output;
  @Mixin private OutputTopicFlags names;

  @Override
  public Integer call() throws InterruptedException {
    Webhook webhook = url == null ? null : new Webhook(url);
    KafkaCluster cluster = kafka.connection();
    String name = topic != null ? topic : url == null ? names.subgraphs : names.alerts;
    try (ResultReader reader = open(cluster, name);
        ResultWriter results = output.open()) {
      StopSignal stop = StopSignal.install();
      if (!exit) {
        // The file of a tail that never ends is there to be followed.
        OutputFiles.commit();
      }
      boolean connected = true;
      while (!stop.requested() && !(exit && reader.caughtUp())) {
        List<byte[]> records = reader.poll(POLL);
        for (byte[] record : records) {
          show(record, name, results, webhook);
        }
        if (webhook != null && !records.isEmpty()) {
          reader.mark();
        }
        if (reader.connected() != connected) {
          connected = reader.connected();
          if (exit) {
            throw new IllegalStateException(
                "lost Kafka at " + cluster + " before the end of " + name);
          }
          Terminal.say(
              connected ? "Kafka is back." : "Lost Kafka at " + cluster + "; waiting for it.");
        }
      }
      return 0;
    }
  }

  /** The bookmark is a digest of the URL, which may hold a secret. */
  private ResultReader open(KafkaCluster cluster, String name) {
    return url == null
        ? ResultReader.open(cluster, List.of(name))
        : ResultReader.resume(
            cluster,
            List.of(name),
            "tripeel-webhook-" + UUID.nameUUIDFromBytes(url.toString().getBytes(UTF_8)));
  }

  private static void show(
      byte[] record, String topic, ResultWriter results, @Nullable Webhook webhook)
      throws InterruptedException {
    try {
      results.write(record);
      if (webhook != null && ResultJson.decode(record) instanceof Alert alert) {
        webhook.send(alert);
      }
    } catch (BadInputException notAResult) {
      // Such as a record of the rejected topic, which has no place in a table of results.
      Terminal.say(topic + ": " + new String(record, UTF_8));
    }
  }
}
