package io.tripeel.stream.history;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.graph.BadInputException;
import io.tripeel.stream.Caveat;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.history.Backfill.Dump;
import io.tripeel.stream.replay.FileRecords;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Puts a job's history before its topics. It follows the Kafka source on its chain, and skips the
 * events that come before the cut. Its first subtask reads the files, a block at a time between the
 * task's other work, and holds the watermark back until it is done.
 *
 * <p>Every live job has this operator, so that state restores with or without {@code --history}.
 * The union list state {@code backfill} holds each subtask's {@link Backfill}, if there is one.
 */
public final class HistoryInput extends AbstractStreamOperator<ParsedRecord>
    implements OneInputStreamOperator<ParsedRecord, ParsedRecord> {
  /** The reason under which a topic's events before the cut are counted. */
  public static final String IN_HISTORY = "before the cut-over from --history";

  /** The same for the files' events from the cut on. */
  public static final String IN_TOPIC = "after the cut-over from --history";

  private static final long serialVersionUID = 1L;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Backfill given;
  private final FeedOptions feed;

  private transient ListState<String> stored;
  private transient Backfill backfill;

  /** Whether this subtask's earliest event tells where the topics start, as they had none yet. */
  private transient boolean seeksStart;

  /** The topics' events from this time on pass without a second look. */
  private transient long passFrom;

  private transient long sourceWatermark;
  private transient long watermark;

  // This attempt's place in the files.
  private transient @Nullable EventFileReader reader;
  private transient int filesOpened;
  private transient int blocksPassed;

  /** Creates the operator. A job with state goes by the history that it began with, if any. */
  public HistoryInput(Backfill given, FeedOptions feed) {
    this.given = given;
    this.feed = feed;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    stored =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("backfill", Types.STRING));
    backfill = context.isRestored() ? Backfill.NONE : given;
    if (!backfill.isLearning() && !backfill.files().isEmpty()) {
      throw fatal("--history " + backfill.files().get(0).path() + ": no such file");
    }
    long topicStart = Backfill.UNKNOWN;
    for (String json : stored.get()) {
      Backfill part = JSON.readValue(json, Backfill.class);
      topicStart = Math.min(topicStart, part.topicStart());
      backfill = (backfill.isLearning() ? backfill : part).withTopicStart(topicStart);
    }
    if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() > 0) {
      backfill = backfill.withoutFiles();
    }
    seeksStart = backfill.topicStart() == Backfill.UNKNOWN;
    passFrom = seeksStart ? Long.MAX_VALUE : backfill.cut();
    sourceWatermark = Long.MIN_VALUE;
    watermark = Long.MIN_VALUE;
  }

  @Override
  public void open() throws Exception {
    super.open();
    if (hasHistory()) {
      learnSoon();
    }
  }

  private boolean hasHistory() {
    return backfill.cut() != Long.MIN_VALUE;
  }

  @Override
  public void processElement(StreamRecord<ParsedRecord> element) {
    Event event = element.getValue().event();
    if (event != null && event.time() < passFrom && event.time() != Event.NO_TIME) {
      if (seeksStart && event.time() < backfill.topicStart()) {
        backfill = backfill.withTopicStart(event.time());
        passFrom = Math.max(backfill.cut(), event.time());
        tellOfGap();
      }
      if (event.time() < backfill.cut()) {
        emit(ParsedRecord.skipped(IN_HISTORY));
        return;
      }
    }
    output.collect(element);
  }

  private void tellOfGap() {
    if (backfill.topicStart() != Backfill.UNKNOWN) {
      emit(ParsedRecord.of(new Caveat(Caveat.Ground.GAP, backfill.end(), backfill.topicStart())));
    }
  }

  private void emit(ParsedRecord record) {
    output.collect(new StreamRecord<>(record));
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    sourceWatermark = mark.getTimestamp();
    advance();
  }

  /** Emits the watermark. The topics have nothing to add before the cut, even while empty. */
  private void advance() throws Exception {
    long next = sourceWatermark;
    if (backfill.isLearning()) {
      next = Math.min(backfill.floors().get(backfill.blocksRead()), backfill.cut()) - 1;
    } else if (hasHistory()) {
      next = Math.max(next, backfill.cut() - 1);
    }
    if (watermark == Long.MIN_VALUE && hasHistory()) {
      backfill.caveats().forEach(caveat -> emit(ParsedRecord.of(caveat)));
      tellOfGap();
    }
    if (next > watermark) {
      watermark = next;
      super.processWatermark(new Watermark(next));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A timer that fails fails the task.
  private void learnSoon() {
    getProcessingTimeService()
        .registerTimer(
            0,
            now -> {
              advance();
              if (backfill.isLearning()) {
                readBlock();
                learnSoon();
              }
            });
  }

  /** After a restore, the blocks that the state holds already are read and dropped. */
  private void readBlock() {
    boolean known = blocksPassed++ < backfill.blocksRead();
    Consumer<ParsedRecord> out = known ? record -> {} : this::emitBeforeCut;
    for (int left = Backfill.BLOCK; left > 0; ) {
      if (reader == null && filesOpened == backfill.files().size()) {
        break;
      } else if (reader == null) {
        reader = openUnchanged(backfill.files().get(filesOpened++));
      }
      FileRecords records = new FileRecords(reader, out);
      while (left > 0 && reader.next(records)) {
        left--;
      }
      if (left > 0) {
        reader.close();
        reader = null;
      }
    }
    backfill = known ? backfill : backfill.afterBlock();
  }

  private void emitBeforeCut(ParsedRecord record) {
    Event event = record.event();
    emit(event == null || event.time() < backfill.cut() ? record : ParsedRecord.skipped(IN_TOPIC));
  }

  private EventFileReader openUnchanged(Dump dump) {
    String fault = dump.path() + ": it has changed";
    try {
      EventFileReader file = EventFileReader.open(dump.path(), feed);
      if (file.size() == dump.bytes()) {
        return file;
      }
      file.close();
    } catch (BadInputException e) {
      fault = String.valueOf(e.getMessage());
    }
    throw fatal(
        "--history %s. The job has yet to learn its history up to %s, so it needs the files as they were, at that path on each of its machines; or start afresh with another --state-dir"
            .formatted(fault, Instant.ofEpochMilli(backfill.cut())));
  }

  private static SuppressRestartsException fatal(String message) {
    return new SuppressRestartsException(new BadInputException(message));
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    stored.update(hasHistory() ? List.of(JSON.writeValueAsString(backfill)) : List.of());
  }

  @Override
  public void close() throws Exception {
    if (reader != null) {
      reader.close();
    }
    super.close();
  }
}
