package io.tripeel.cli;

import io.tripeel.cli.option.ConfigFlag;
import io.tripeel.cli.option.InputFlags;
import io.tripeel.cli.option.JobFlags;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.terminal.RejectionLog;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.result.format.ResultWriter;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.RecordCounts;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.replay.Replay;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Runs the job over files of events, with no broker. Rows may come in any order.",
    footer = "%nExample:%n  tripeel replay yellow-2016-03.csv --window 30m --pattern cdc")
final class ReplayCommand implements Callable<Integer> {
  /** How often the progress line is renewed and Ctrl-C is looked for. */
  private static final Duration TICK = Duration.ofMillis(300);

  @Mixin private InputFlags inputs;
  @Mixin private OutputFlags output;
  @Mixin private JobFlags job;
  @Mixin private ReplayView view;
  @Mixin private ConfigFlag config;

  private final AtomicLong windows = new AtomicLong();

  @Override
  public Integer call() throws Exception {
    JobSettings settings = job.settings("tripeel-set-aside", inputs.files());
    Map<String, String> flink = job.flink(config, true);
    job.notes(settings).forEach(Terminal::say);
    StopSignal stop = StopSignal.install();
    try (ReplayView shown = view.start(settings.feed(), output, inputs.files())) {
      if (!replay(settings, flink, stop)) {
        return StopSignal.INTERRUPTED;
      }
      shown.finish(stop);
      return 0;
    }
  }

  /** Runs the job and prints its counts. Returns false if it was stopped before its end. */
  private boolean replay(JobSettings settings, Map<String, String> flink, StopSignal stop)
      throws Exception {
    Terminal.progress("Starting ...");
    try (RejectionLog rejections = inputs.rejections();
        ResultWriter results = output.open();
        LocalJob replay =
            Replay.start(
                inputs.files(), settings, flink, record -> receive(record, results, rejections))) {
      while (!replay.awaitEnd(TICK)) {
        long read = replay.status().counts().read();
        if (stop.requested()) {
          Terminal.say(
              String.format(
                  Locale.ROOT, "Stopped after %,d records and %,d windows.", read, windows.get()));
          return false;
        }
        Terminal.progress(
            String.format(Locale.ROOT, "%,d records read, %,d windows mined", read, windows.get()));
      }
      RecordCounts counts = replay.finish();
      Replay.notes(replay).forEach(Terminal::say);
      rejections.account(
          counts, counts.count(Outcome.USED) == 0 ? inputs.files() : Replay.unusableFiles(replay));
      return true;
    } finally {
      Terminal.progress("");
    }
  }

  private void receive(OutputRecord record, ResultWriter results, RejectionLog rejections) {
    view.add(record);
    if (record.channel() == Channel.REJECTED) {
      rejections.add(record.value());
      return;
    }
    if (record.channel() == Channel.SUBGRAPHS && record.order() == 0) {
      windows.incrementAndGet();
    }
    Terminal.above(() -> results.write(record.value()));
  }
}
