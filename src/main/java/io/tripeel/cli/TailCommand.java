package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.broker.Bookmark;
import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.ResultReader;
import io.tripeel.cli.option.JobNameFlag;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.option.OutputTopicFlags;
import io.tripeel.cli.option.WebhookFlags;
import io.tripeel.cli.path.OutputFiles;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import io.tripeel.notify.AlertForwarder;
import io.tripeel.notify.WebhookSettings;
import io.tripeel.result.Alert;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.format.ResultWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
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

  @Mixin private OutputFlags output;
  @Mixin private OutputTopicFlags names;
  @Mixin private JobNameFlag job;
  @Mixin private WebhookFlags webhook;

  private boolean connected = true;

  @Override
  public Integer call() throws InterruptedException {
    WebhookSettings receiver = webhook.settings().orElse(null);
    if (receiver == null) {
      print(topic != null ? topic : names.subgraphs);
    } else {
      forward(topic != null ? topic : names.alerts, receiver);
    }
    return 0;
  }

  private void print(String name) {
    KafkaCluster cluster = kafka.connection();
    try (ResultReader reader = ResultReader.open(cluster, List.of(name));
        ResultWriter results = openOutput()) {
      StopSignal stop = StopSignal.install();
      while (goesOn(reader, stop, cluster, name)) {
        reader.poll(POLL).forEach(record -> show(record, name, results));
      }
    }
  }

  private void forward(String name, WebhookSettings receiver) throws InterruptedException {
    AlertForwarder forwarder = webhook.forwarder(receiver, name);
    KafkaCluster cluster = kafka.connection();
    String group = job.prefix() + "-webhook-" + receiver.digest();
    try (Bookmark bookmark = new Bookmark(cluster, name, group, webhook.backlog(), Terminal::say);
        ResultWriter results = openOutput()) {
      recall(bookmark, forwarder);
      StopSignal stop = StopSignal.install();
      while (goesOn(bookmark.reader(), stop, cluster, name)) {
        for (byte[] record : bookmark.reader().poll(POLL)) {
          show(record, name, results);
          alertIn(record, why -> Terminal.say("Not forwarded: " + why))
              .ifPresent(forwarder::forward);
          bookmark.save();
        }
        bookmark.renew();
        forwarder.repeat();
      }
    }
  }

  /** Tells the forwarder which hot spots are open, from the alerts before its bookmark. */
  private static void recall(Bookmark bookmark, AlertForwarder forwarder) {
    AtomicLong earlier = new AtomicLong();
    bookmark.reread(
        record -> {
          earlier.incrementAndGet();
          alertIn(record, why -> {}).ifPresent(forwarder::recall);
        });
    if (bookmark.isFirst() && earlier.get() > 0) {
      Terminal.say(
          "This is the first start for this receiver, so older alerts are passed over ("
              + earlier
              + " in all); see --webhook-backlog.");
    }
  }

  private ResultWriter openOutput() {
    ResultWriter results = output.open();
    if (!exit) {
      // The file of a tail that never ends is there to be followed.
      OutputFiles.commit();
    }
    return results;
  }

  /** Whether to poll again. Tells of an outage's start and end on the way. */
  private boolean goesOn(ResultReader reader, StopSignal stop, KafkaCluster cluster, String name) {
    if (reader.connected() != connected) {
      connected = reader.connected();
      if (exit) {
        throw new IllegalStateException("lost Kafka at " + cluster + " before the end of " + name);
      }
      Terminal.say(connected ? "Kafka is back." : "Lost Kafka at " + cluster + "; waiting for it.");
    }
    return !stop.requested() && !(exit && reader.caughtUp());
  }

  private static void show(byte[] record, String topic, ResultWriter results) {
    try {
      results.write(record);
    } catch (BadInputException notAResult) {
      // Such as a record of the rejected topic, which has no place in a table of results.
      Terminal.say(topic + ": " + new String(record, UTF_8));
    }
  }

  private static Optional<Alert> alertIn(byte[] record, Consumer<String> otherwise) {
    try {
      return ResultJson.decode(record) instanceof Alert alert
          ? Optional.of(alert)
          : Optional.empty();
    } catch (BadInputException notAResult) {
      otherwise.accept(String.valueOf(notAResult.getMessage()));
      return Optional.empty();
    }
  }
}
