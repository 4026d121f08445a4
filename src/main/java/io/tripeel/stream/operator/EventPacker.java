package io.tripeel.stream.operator;

import io.tripeel.feed.Event;
import io.tripeel.feed.Rejection;
import io.tripeel.io.TextDecoder;
import io.tripeel.stream.Caveat;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.RecordTypes;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.OpenSteps;
import io.tripeel.stream.state.SettingsFingerprint;
import io.tripeel.stream.state.StoredWatermark;
import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Settles each record's outcome and sums the used ones by step and pair. It runs on the source's
 * chain and sends what it holds before every watermark and checkpoint barrier, so it keeps no edges
 * in state.
 */
public final class EventPacker extends AbstractStreamOperator<Chunk>
    implements OneInputStreamOperator<ParsedRecord, Chunk> {
  public static final OutputTag<OutputRecord> REJECTED =
      new OutputTag<>("rejected", Types.POJO(OutputRecord.class));

  public static final OutputTag<FeedProgress> PROGRESS =
      new OutputTag<>("progress", RecordTypes.of(FeedProgress.class));

  private static final long serialVersionUID = 1L;

  /** Bounds the heap for wildly scattered times. The earliest windows then close together. */
  private static final int MAX_ENDS = 100_000;

  /** How far ahead of this machine's a right clock may be. */
  private static final long CLOCK_SKEW = Duration.ofMinutes(5).toMillis();

  private final Windows windows;
  private final long lookStep;
  private final boolean live;
  private final SettingsFingerprint fingerprint;
  private final int maxMessageBytes;

  private transient ListState<String> storedFingerprint;
  private transient StoredWatermark watermark;
  private transient RecordCounters counters;
  private transient PaneBuffers buffers;

  /** The watermarks that close windows with events. */
  private transient LongSortedSet ends;

  /** {@code Long.MIN_VALUE} until one has closed. Metric reporters read it on their own threads. */
  private transient volatile long lastWindowEnd;

  private transient ListState<Long> storedNewest;
  private transient long newest;

  /** On a live feed that is not ahead of the wall clock, later times are wrong. */
  private transient long present;

  /** By scope, the late records since the last watermark. */
  private transient Map<String, Long> late;

  private transient Set<Caveat> caveats;
  private transient OpenSteps steps;

  /** Creates a packer. A live one judges times by the wall clock too. */
  public EventPacker(
      JobSettings settings, boolean live, SettingsFingerprint fingerprint, int maxMessageBytes) {
    this.windows = settings.windows();
    this.lookStep = settings.lookStep();
    this.live = live;
    this.fingerprint = fingerprint;
    this.maxMessageBytes = maxMessageBytes;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    OperatorStateStore store = context.getOperatorStateStore();
    storedFingerprint =
        store.getUnionListState(new ListStateDescriptor<>("fingerprint", Types.STRING));
    storedFingerprint.get().forEach(fingerprint::requireFits);
    watermark = new StoredWatermark(store);
    steps = new OpenSteps(windows, store);
    counters = new RecordCounters(getRuntimeContext(), store);
    storedNewest = store.getUnionListState(new ListStateDescriptor<>("newest", Types.LONG));
    newest = Long.MIN_VALUE;
    storedNewest.get().forEach(time -> newest = Math.max(newest, time));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A timer that fails fails the task.
  public void open() throws Exception {
    super.open();
    buffers =
        new PaneBuffers(
            getRuntimeContext().getTaskInfo().getIndexOfThisSubtask(),
            chunk -> output.collect(new StreamRecord<>(chunk)));
    buffers.advance(watermark.get());
    ends = new LongAVLTreeSet();
    late = new HashMap<>();
    caveats = new HashSet<>();
    readWallClock();
    lastWindowEnd = windows.lastClosed(watermark.get());
    getMetricGroup().gauge("lastWindowEnd", () -> lastWindowEnd);
    getMetricGroup()
        .gauge(
            "watermarkLagMillis",
            () -> lastWindowEnd == Long.MIN_VALUE ? 0 : System.currentTimeMillis() - lastWindowEnd);
    if (watermark.get() != Long.MIN_VALUE) {
      // Nothing may be emitted before the task runs.
      getProcessingTimeService()
          .registerTimer(
              0,
              now -> {
                report();
                output.emitWatermark(new Watermark(watermark.get()));
              });
    }
  }

  @Override
  public void processElement(StreamRecord<ParsedRecord> element) {
    ParsedRecord record = element.getValue();
    Event event = record.event();
    Rejection why = record.rejection();
    if (event != null) {
      pack(event, record);
    } else if (why != null) {
      reject(why, false);
    } else if (record.caveat() != null) {
      caveats.add(record.caveat());
    } else {
      counters.count(Outcome.SKIPPED, Objects.requireNonNull(record.skipped()), record.count());
    }
  }

  /**
   * Whether all of an event's windows have closed. A change to a standing network is never late: it
   * still counts for the windows to come.
   */
  public static boolean isLate(Event event, long endOfItsLastWindow, long watermark) {
    return endOfItsLastWindow - 1 <= watermark && !PaneBuffers.onlyStanding(event);
  }

  private void pack(Event event, ParsedRecord record) {
    if (event.time() == Event.NO_TIME && !windows.all()) {
      if (PaneBuffers.onlyStanding(event)) {
        buffers.add(event, Event.NO_TIME, Chunk.AT_ONCE, record.source(), record.line());
        counters.used(record.count());
      } else {
        reject(record, false, "no time", "only --window all takes records without a time");
      }
      return;
    }
    OpenSteps.OpenStep step = steps.of(event.scope());
    if (step.moveTo(event.time(), lookStep)) {
      awaitClose(step.closesAt);
    }
    if (isLate(event, step.closesAt + 1, watermark.get())) {
      late.merge(event.scope(), 1L, Long::sum);
      reject(
          record,
          true,
          "its windows had closed",
          "its time is "
              + Instant.ofEpochMilli(event.time())
              + " and windows were closed up to "
              + Instant.ofEpochMilli(step.windows.lastClosed(watermark.get()))
              + "; a longer --lateness or --idle waits for such records");
      return;
    }
    if (event.time() > newest && event.time() <= present) {
      newest = event.time();
    }
    buffers.add(event, step.pane, step.end, record.source(), record.line());
    counters.used(record.count());
  }

  private void awaitClose(long paneClosesAt) {
    if (paneClosesAt > watermark.get() && ends.add(paneClosesAt) && ends.size() > MAX_ENDS) {
      ends.remove(ends.firstLong());
    }
    readWallClock();
  }

  private void readWallClock() {
    long now = live ? getProcessingTimeService().getCurrentProcessingTime() : Long.MIN_VALUE;
    present = live && watermark.get() <= now ? now + CLOCK_SKEW : Long.MAX_VALUE;
  }

  private void report() {
    output.collect(
        PROGRESS, new StreamRecord<>(new FeedProgress(newest, late, List.copyOf(caveats))));
    caveats.clear();
    late = new HashMap<>();
  }

  private void reject(ParsedRecord record, boolean late, String reason, String detail) {
    byte[] message = record.message();
    String text = message == null ? "" : TextDecoder.excerpt(message, 0, message.length);
    reject(new Rejection(reason, detail, record.source(), record.line(), text), late);
  }

  private void reject(Rejection why, boolean late) {
    counters.count(late ? Outcome.LATE : Outcome.REJECTED, why.reason(), 1);
    output.collect(REJECTED, new StreamRecord<>(OutputRecord.of(why, late, maxMessageBytes)));
  }

  /**
   * A long jump, such as the end of a replay, is passed on window by window. Mining then starts on
   * the first while the store still sends the others.
   */
  @Override
  public void processWatermark(Watermark mark) throws Exception {
    long time = mark.getTimestamp();
    if (!watermark.advance(time)) {
      return;
    }
    if (time != Long.MAX_VALUE) {
      lastWindowEnd = windows.lastClosed(time);
    }
    buffers.advance(time);
    report();
    while (!ends.isEmpty() && ends.firstLong() <= time) {
      long closing = ends.firstLong();
      ends.remove(closing);
      if (closing < time) {
        output.emitWatermark(new Watermark(closing));
      }
    }
    super.processWatermark(mark);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    buffers.flush();
    readWallClock();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    storedFingerprint.update(List.of(fingerprint.lines()));
    watermark.snapshot();
    steps.snapshot();
    storedNewest.update(List.of(newest));
    counters.snapshot();
  }
}
