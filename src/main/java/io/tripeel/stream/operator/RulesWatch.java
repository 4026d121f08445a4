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
import java.time.Instant;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.runtime.tasks.ProcessingTimeService;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rules that a judge goes by. They change only between its records and timers. The keyed state
 * {@code muted} holds the reason for each open hot spot whose last alert was muted.
 */
final class RulesWatch {
  private static final Logger LOG = LoggerFactory.getLogger(RulesWatch.class);

  private static final Trouble FAULTY =
      Trouble.warning(
          "rules_faulty",
          "The last good rules stay in force. Mend the file, and the job takes it up by itself.");

  /**
   * A drop stays open until events return, so it outlasts a mute that ends at night. A muted hot
   * spot therefore stays so until it has this score without a mute.
   */
  private static final double STANDS_OUT = 1;

  private final Notice edited = new Notice();
  private final FeedOptions options;
  private final boolean replays;
  private final @Nullable MapState<String, String> muted;
  private Rules rules;

  /** Starts to follow the file, if there is one, and tells of each edit on the task's thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // A timer that fails fails the task.
  RulesWatch(
      JobSettings settings, RuntimeContext runtime, ProcessingTimeService clock, Runnable onEdit) {
    options = settings.feed();
    rules = settings.rules();
    RulesFile file = settings.rulesFile();
    muted =
        file == null
            ? null
            : runtime.getMapState(new MapStateDescriptor<>("muted", Types.STRING, Types.STRING));
    replays = file != null && !file.isFollowed();
    if (file == null || replays) {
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

  /**
   * By how many milliseconds a scope may end before the others in a replay. Files are often cut at
   * one local date, which the east reaches first, and what follows there is no outage.
   */
  long leadInFiles(String scope, long time) {
    return replays ? rules.aheadOfOthers(scope, Instant.ofEpochMilli(time)) : 0;
  }

  /** Marks an alert of the current key if it is muted. */
  Alert mark(Alert alert, Callable<FeedKind> feed) {
    if (muted == null) {
      return alert;
    }
    try {
      String reason = rules.whyMuted(alert, feed.call().feed());
      boolean closes = alert.status() == Alert.Status.CLOSED;
      if (reason == null && (closes || alert.score() < STANDS_OUT)) {
        reason = muted.get(alert.hotSpot());
      }
      if (reason == null || closes) {
        muted.remove(alert.hotSpot());
      } else {
        muted.put(alert.hotSpot(), reason);
      }
      return alert.withMute(reason);
    } catch (Exception e) {
      throw new IllegalStateException("cannot read the state of the scope " + alert.scope(), e);
    }
  }
}
