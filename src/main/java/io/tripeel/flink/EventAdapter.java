package io.tripeel.flink;

import io.tripeel.feed.Event;
import io.tripeel.feed.EventReader;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.time.Times;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.operator.EventPacker;
import io.tripeel.stream.state.StoredWatermark;
import java.time.Instant;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractUdfStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;

/**
 * Turns a user's events into the job's records, and hands back the late and the unusable ones in
 * the user's type. The packer behind it has the same watermark, and so finds the same events late.
 */
final class EventAdapter<T>
    extends AbstractUdfStreamOperator<ParsedRecord, MapFunction<T, GraphEvent>>
    implements OneInputStreamOperator<T, ParsedRecord> {
  private static final long serialVersionUID = 1L;

  /** Times beyond these are in another unit, and would overflow the windows' arithmetic. */
  private static final long EARLIEST = Instant.parse("0001-01-01T00:00:00Z").toEpochMilli();

  private static final long LATEST = Instant.parse("9999-01-01T00:00:00Z").toEpochMilli();

  final OutputTag<T> late;
  final OutputTag<Tuple2<T, String>> rejected;
  private final JobSettings settings;

  private transient StoredWatermark watermark;
  private transient EventReader reader;
  private transient Times times;
  private transient long withoutId;

  EventAdapter(MapFunction<T, GraphEvent> mapper, TypeInformation<T> type, JobSettings settings) {
    super(mapper);
    TypeInformation<Tuple2<T, String>> withReason = Types.TUPLE(type, Types.STRING);
    this.late = new OutputTag<>("late", type);
    this.rejected = new OutputTag<>("unusable", withReason);
    this.settings = settings;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    watermark = new StoredWatermark(context.getOperatorStateStore());
    reader = new EventReader(settings.feed());
    times = settings.feed().times();
  }

  @Override
  public void processElement(StreamRecord<T> element) throws Exception {
    Outcomes outcomes = new Outcomes(element);
    GraphEvent event = userFunction.map(element.getValue());
    if (event == null) {
      outcomes.skipped("mapped to null");
      return;
    }
    long time = element.getTimestamp();
    if (time == Long.MIN_VALUE) {
      throw new SuppressRestartsException(
          new BadInputException(
              "an event has no timestamp; give the stream a WatermarkStrategy that assigns them"));
    } else if (time < EARLIEST || time > LATEST) {
      String detail = "its timestamp " + time + " is not in milliseconds since 1970";
      outcomes.rejected(new Rejection(RejectReason.BAD_TIME.toString(), detail, "", 0, ""));
      return;
    }
    RoleValues record = event.toRecord();
    if (settings.feed().timesNeeded()) {
      // Timing links put the time into the event's edges.
      record.set(Role.TIME, Instant.ofEpochMilli(time).toString());
    }
    MalformedRecordException fault = reader.read(record, times);
    if (fault == null) {
      reader.tell(outcomes);
    } else {
      outcomes.rejected(Rejection.of(fault, "", 0, ""));
    }
  }

  /** Passes on what one element turned out to be. */
  private final class Outcomes implements RecordSink {
    private final StreamRecord<T> element;

    Outcomes(StreamRecord<T> element) {
      this.element = element;
    }

    @Override
    public void used(Event untimed) {
      used(untimed, "");
    }

    @Override
    public void used(Event untimed, String id) {
      long time = element.getTimestamp();
      Event event = new Event(untimed.feed(), untimed.scope(), time, untimed.edges());
      if (EventPacker.isLate(
          event, settings.windows().of(event.scope()).lastEnd(time), watermark.get())) {
        output.collect(late, element);
      }
      // Under --dedupe, events without an id are spread over the tasks by their lines.
      long line = id.isEmpty() && settings.feed().names(Role.ID) ? ++withoutId : 0;
      output.collect(new StreamRecord<>(ParsedRecord.used(event, id, "", line, null)));
    }

    @Override
    public void skipped(String reason) {
      output.collect(new StreamRecord<>(ParsedRecord.skipped(reason)));
    }

    @Override
    public void rejected(Rejection why) {
      Tuple2<T, String> explained =
          Tuple2.of(element.getValue(), why.reason() + ": " + why.detail());
      output.collect(rejected, element.copy(element.getValue()).replace(explained));
      output.collect(new StreamRecord<>(ParsedRecord.rejected(why)));
    }
  }

  /**
   * Passes on only the watermarks that end a step or a window. The packer sends its chunks before
   * each, so a watermark after every event would otherwise undo the packing.
   */
  @Override
  public void processWatermark(Watermark mark) throws Exception {
    long time = mark.getTimestamp();
    if (time < EARLIEST) {
      return;
    }
    long rounded =
        time > LATEST ? time : settings.windows().watermarkAt(time + 1, settings.lookStep());
    if (watermark.advance(rounded)) {
      super.processWatermark(new Watermark(rounded));
    }
  }

  /**
   * Idleness ends here. Flink has already left idle inputs out of this operator's watermark, and an
   * idle path further on would let results overtake the windows that are still being mined.
   */
  @Override
  public void processWatermarkStatus(WatermarkStatus status) {}

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    watermark.snapshot();
  }
}
