package io.tripeel.cli;

import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.path.OutputFiles;
import io.tripeel.cli.terminal.StopSignal;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.dashboard.Dashboard;
import io.tripeel.dashboard.ResultStore;
import io.tripeel.dashboard.ResultStore.Explain;
import io.tripeel.feed.FeedOptions;
import io.tripeel.geo.Zones;
import io.tripeel.result.format.Format;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.review.RunSummary;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a replay offers its reader when it ends: a summary and, if asked for, the dashboard. */
final class ReplayView implements AutoCloseable {
  @Option(
      names = "--dashboard",
      description = "Serves the results as a page when the replay ends, until Ctrl-C.")
  private boolean wanted;

  @Mixin private DashboardAddressFlags address;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec replay;

  private @Nullable RunSummary summary;
  private @Nullable ResultStore store;
  private @Nullable Dashboard dashboard;

  /** Takes the dashboard's port at once, so that a long replay does not end in a refusal. */
  ReplayView start(FeedOptions feed, OutputFlags output, List<String> files) {
    if (output.format() == Format.TABLE || Terminal.isTerminal(Terminal.ERR)) {
      Explain explain = ExplainLine.afterReplay(replay, files, output.jsonLines());
      summary =
          new RunSummary(
              feed.timeZone(),
              explain.command() + " ID " + Objects.requireNonNullElse(explain.files(), "FILE..."));
    }
    if (wanted) {
      store =
          new ResultStore(
              files.stream()
                  .map(file -> new File(file).getName())
                  .collect(Collectors.joining(", ")));
      store.explainWith(ExplainLine.afterReplay(replay, files, output.jsonLines()));
      store.trackUnused();
      Zones zones = feed.zones();
      store.showZones(zones == null ? List.of() : zones.all());
      dashboard = address.serve(store);
    }
    return this;
  }

  synchronized void add(OutputRecord record) {
    boolean rejected = record.channel() == Channel.REJECTED;
    if (summary != null && !rejected) {
      summary.add(ResultJson.decode(record.value()));
    }
    if (store != null && rejected) {
      store.trackUnused().add(record.value());
    } else if (store != null) {
      store.add(record.value());
    }
  }

  /** Prints the summary, and serves the page until a stop. The output files must be closed. */
  void finish(StopSignal stop) throws InterruptedException {
    if (summary != null && !summary.lines().isEmpty()) {
      Terminal.say("\n" + String.join("\n", summary.lines()));
    }
    if (store != null && dashboard != null) {
      OutputFiles.commit();
      store.complete();
      DashboardCommand.announced(dashboard);
      stop.await();
    }
  }

  @Override
  public void close() {
    if (dashboard != null) {
      dashboard.close();
    }
  }
}
