package io.tripeel.stream.operator;

import io.tripeel.feed.Event;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.Windows;
import java.util.Arrays;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Skips an event that shares its scope, its id and a window with one that has counted. Only a job
 * with {@code --dedupe} has it, since it sends single records over the network.
 *
 * <p>The state {@code counted} holds the times of an id's events that have counted, each until its
 * last window closes.
 */
public final class RepeatFilter
    extends KeyedProcessFunction<Tuple2<String, String>, ParsedRecord, ParsedRecord> {
  public static final TypeInformation<Tuple2<String, String>> KEY =
      Types.TUPLE(Types.STRING, Types.STRING);

  /** The reason under which repeats are counted. */
  public static final String REPEATED = "repeated id";

  private static final long serialVersionUID = 1L;
  private static final long[] NONE = {};

  private final Windows windows;
  private transient ValueState<long[]> counted;

  public RepeatFilter(Windows windows) {
    this.windows = windows;
  }

  /** Records without an id only pass through, and their lines spread them over the tasks. */
  public static Tuple2<String, String> keyOf(ParsedRecord record) {
    Event event = record.event();
    return event == null || record.id().isEmpty()
        ? Tuple2.of("", Long.toString(record.line()))
        : Tuple2.of(event.scope(), record.id());
  }

  @Override
  public void open(OpenContext context) {
    counted = getRuntimeContext().getState(new ValueStateDescriptor<>("counted", long[].class));
  }

  @Override
  public void processElement(ParsedRecord record, Context context, Collector<ParsedRecord> out)
      throws Exception {
    Event event = record.event();
    if (event == null
        || record.id().isEmpty()
        || (event.time() == Event.NO_TIME && !windows.all())) {
      out.collect(record);
      return;
    }
    Windows own = windows.of(event.scope());
    long time = event.time();
    long[] times = Objects.requireNonNullElse(counted.value(), NONE);
    for (long other : times) {
      if (own.lastEnd(Math.min(time, other)) > Math.max(time, other)) {
        out.collect(ParsedRecord.skipped(REPEATED));
        return;
      }
    }
    times = Arrays.copyOf(times, times.length + 1);
    times[times.length - 1] = time;
    counted.update(times);
    context.timerService().registerEventTimeTimer(own.lastEnd(time) - 1);
    out.collect(record);
  }

  @Override
  public void onTimer(long closed, OnTimerContext context, Collector<ParsedRecord> out)
      throws Exception {
    Windows own = windows.of(context.getCurrentKey().f0);
    long[] open =
        Arrays.stream(Objects.requireNonNullElse(counted.value(), NONE))
            .filter(time -> own.lastEnd(time) - 1 > closed)
            .toArray();
    if (open.length == 0) {
      counted.clear();
    } else {
      counted.update(open);
    }
  }
}
