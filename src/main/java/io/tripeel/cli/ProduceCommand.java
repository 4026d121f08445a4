package io.tripeel.cli;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.Publisher;
import io.tripeel.broker.TimeSort;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.cli.option.FeedFlags;
import io.tripeel.cli.option.InputFlags;
import io.tripeel.cli.option.KafkaFlags;
import io.tripeel.cli.terminal.RejectionLog;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.RejectReason;
import io.tripeel.result.format.RejectionJson;
import io.tripeel.stream.RecordCounts;
import io.tripeel.stream.RecordCounts.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Publishes files to the events topic in time order, as JSON. Rows that cannot be read are counted and not sent.",
    footer =
        "%nExample:%n  tripeel produce yellow-2016-03.csv --bootstrap-server localhost:9092 --speed 60")
final class ProduceCommand implements Callable<Integer> {
  private static final long SORT_RUN_BYTES = 16 << 20;
  private static final int PROGRESS_EVERY = 1 << 13;

  @Mixin private InputFlags inputs;
  @Mixin private KafkaFlags kafka;

  @Option(
      names = "--topic",
      paramLabel = "T",
      description = "Created if missing (default: ${DEFAULT-VALUE}).")
  private String topic = Topics.EVENTS;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description =
          "Plays X seconds of events each second, and cuts pauses to 1 s (default: no pauses).")
  private double speed = Double.POSITIVE_INFINITY;

  @Mixin private FeedFlags feed;

  private final RecordCounts counts = new RecordCounts();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(speed > 0)) {
      throw new BadInputException(
          "--speed must be above 0; leave it out to publish without pauses");
    }
    FeedOptions options = feed.options(true, inputs.files());
    KafkaCluster cluster = kafka.connection();
    try (RejectionLog rejections = inputs.rejections();
        TimeSort sort = new TimeSort(SORT_RUN_BYTES)) {
      int maxMessageBytes = prepareTopic(cluster);
      List<String> unusable = new ArrayList<>();
      for (String file : inputs.files()) {
        long used = counts.count(Outcome.USED);
        long rejected = counts.count(Outcome.REJECTED);
        read(file, options, sort, rejections, maxMessageBytes);
        if (counts.count(Outcome.USED) == used && counts.count(Outcome.REJECTED) > rejected) {
          unusable.add(file);
        }
      }
      rejections.account(counts, counts.count(Outcome.USED) == 0 ? inputs.files() : unusable);
      return publish(sort, cluster);
    } finally {
      Terminal.progress("");
    }
  }

  private int prepareTopic(KafkaCluster cluster) {
    try (TopicAdmin admin = new TopicAdmin(cluster)) {
      admin
          .create(List.of(Topics.input(topic)))
          .forEach(name -> Terminal.say("Created the topic " + name + "."));
      return admin.maxMessageBytes(topic);
    }
  }

  /** Skipped records are sent too: the job counts them, or uses them if its settings differ. */
  private void read(
      String file, FeedOptions options, TimeSort sort, RejectionLog rejections, int maxMessageBytes)
      throws IOException {
    LastOutcome last = new LastOutcome(rejections);
    try (EventFileReader reader = EventFileReader.open(file, options)) {
      for (long record = 1; reader.next(last); record++) {
        if (last.outcome != Outcome.REJECTED) {
          byte[] message = reader.message();
          if (message.length + Publisher.FRAMING_BYTES <= maxMessageBytes) {
            sort.add(reader.time(), message);
          } else {
            last.rejected(
                new Rejection(
                    RejectReason.TOO_LARGE_FOR_TOPIC.toString(),
                    "it takes " + message.length + " bytes",
                    reader.source(),
                    reader.line(),
                    reader.text()));
          }
        }
        counts.add(last.outcome, last.reason, 1);
        if (record % PROGRESS_EVERY == 0) {
          Terminal.progress(String.format(Locale.ROOT, "%,d records read", counts.read()));
        }
      }
      reader.report().forEach(Terminal::say);
    }
  }

  private int publish(TimeSort sort, KafkaCluster cluster)
      throws IOException, InterruptedException {
    StopSignal stop = StopSignal.install();
    Publisher publisher = new Publisher(cluster, topic, speed);
    try (publisher) {
      long shown = 0;
      for (var next = sort.take(); next != null && !stop.requested(); next = sort.take()) {
        publisher.send(next.time(), next.message());
        if (System.currentTimeMillis() - shown > 200) {
          shown = System.currentTimeMillis();
          Terminal.progress(
              String.format(Locale.ROOT, "%,d messages published", publisher.confirmed()));
        }
      }
    }
    Terminal.say(
        String.format(
            Locale.ROOT,
            "%s %,d messages to %s.",
            stop.requested() ? "Stopped after publishing" : "Published",
            publisher.confirmed(),
            topic));
    return stop.requested() ? StopSignal.INTERRUPTED : 0;
  }

  /** What became of the latest record. */
  private static final class LastOutcome implements RecordSink {
    private final RejectionLog rejections;
    Outcome outcome = Outcome.USED;
    String reason = "";

    LastOutcome(RejectionLog rejections) {
      this.rejections = rejections;
    }

    @Override
    public void used(Event event) {
      outcome = Outcome.USED;
      reason = "";
    }

    @Override
    public void skipped(String why) {
      outcome = Outcome.SKIPPED;
      reason = why;
    }

    @Override
    public void rejected(Rejection why) {
      outcome = Outcome.REJECTED;
      reason = why.reason();
      rejections.add(RejectionJson.encode(why, false, Integer.MAX_VALUE));
    }
  }
}
