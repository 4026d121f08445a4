package io.tripeel.stream.operator;

import io.tripeel.alert.HotSpotTracker;
import io.tripeel.alert.history.History;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.rules.Rules;
import io.tripeel.rules.ScopeRules;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.RulesFile;
import io.tripeel.stream.monitor.Notice;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.streaming.runtime.tasks.ProcessingTimeService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The rules that a judge goes by. They change only between its records and timers. */
final class RulesWatch {
  private static final Logger LOG = LoggerFactory.getLogger(RulesWatch.class);

  private static final Trouble FAULTY =
      Trouble.warning(
          "rules_faulty",
          "The last good rules stay in force. Mend the file, and the job takes it up by itself.");

  private final Notice edited = new Notice();
  private final FeedOptions options;
  private Rules rules;

  /** Starts to follow the file, if there is one, and tells of each edit on the task's thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // A timer that fails fails the task.
  RulesWatch(
      JobSettings settings, RuntimeContext runtime, ProcessingTimeService clock, Runnable onEdit) {
    options = settings.feed();
    rules = settings.rules();
    RulesFile file = settings.rulesFile();
    if (file == null) {
      return;
    }
    TroubleFlag faulty = TroubleFlag.register(runtime.getMetricGroup(), FAULTY);
    boolean first = runtime.getTaskInfo().getIndexOfThisSubtask() == 0;
    if (first) {
      runtime.getMetricGroup().gauge("rulesNotice", edited);
    }
    clock.scheduleWithFixedDelay(
        now -> {
          file.refresh();
          if (first) {
            file.keepCopy();
          }
          faulty.set(file.fault());
          if (!file.current().equals(rules)) {
            rules = file.current();
            onEdit.run();
            edited.announce("The edited rules are in force: " + rules.describe() + ".");
            LOG.warn("The edited rules are in force: {}", rules.describe());
          }
        },
        0,
        RulesFile.INTERVAL.toMillis());
  }

  HotSpotTracker tracker(String scope, History history) {
    ScopeRules own = rules.of(scope);
    return new HotSpotTracker(own.alerts(), options, own.zone(), own.holidays(), scope, history);
  }

  Alert mark(Alert alert, Callable<FeedKind> feed) {
    try {
      return rules.mutes().isEmpty() ? alert : rules.mark(alert, feed.call().feed());
    } catch (Exception e) {
      throw new IllegalStateException("cannot read the state of the scope " + alert.scope(), e);
    }
  }
}
