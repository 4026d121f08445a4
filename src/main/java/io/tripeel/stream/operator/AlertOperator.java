package io.tripeel.stream.operator;

import io.tripeel.alert.AlertRules;
import io.tripeel.alert.HotSpotTracker;
import io.tripeel.alert.history.History;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Result;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.Windows;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Puts one scope's results in time order and follows its hot spots through them. Windows are mined
 * in parallel and arrive in any order, so each waits in state until the watermark says that it is
 * next.
 */
public final class AlertOperator extends KeyedProcessFunction<String, OutputRecord, OutputRecord> {
  private static final long serialVersionUID = 1L;

  private final Windows windows;
  private final AlertRules rules;
  private final FeedOptions feed;
  private final int maxMessageBytes;

  /** From a window's end and a record's place in it to the record's key and JSON. */
  private transient MapState<Tuple2<Long, Integer>, Tuple2<String, byte[]>> results;

  private transient MapState<Long, byte[]> digests;
  private transient History history;
  private transient HotSpotTracker follower;

  public AlertOperator(JobSettings settings, int maxMessageBytes) {
    this.windows = settings.windows();
    this.rules = settings.alerts();
    this.feed = settings.feed();
    this.maxMessageBytes = maxMessageBytes;
  }

  @Override
  public void open(OpenContext context) {
    TypeInformation<byte[]> bytes = TypeInformation.of(byte[].class);
    TypeInformation<Tuple2<Long, Integer>> place = Types.TUPLE(Types.LONG, Types.INT);
    TypeInformation<Tuple2<String, byte[]>> message = Types.TUPLE(Types.STRING, bytes);
    results = getRuntimeContext().getMapState(new MapStateDescriptor<>("results", place, message));
    digests =
        getRuntimeContext().getMapState(new MapStateDescriptor<>("digests", Types.LONG, bytes));
    history =
        new StoredHistory(
            getRuntimeContext()
                .getMapState(new MapStateDescriptor<>("history", Types.STRING, bytes)));
    follower = new HotSpotTracker(rules, feed);
  }

  @Override
  public void processElement(OutputRecord record, Context context, Collector<OutputRecord> out)
      throws Exception {
    if (record.channel() == Channel.STEPS) {
      return;
    } else if (record.channel() == Channel.DIGESTS) {
      digests.put(record.end(), record.value());
    } else {
      results.put(Tuple2.of(record.end(), record.order()), Tuple2.of(record.key(), record.value()));
    }
    context.timerService().registerEventTimeTimer(record.end() - 1);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<OutputRecord> out)
      throws Exception {
    long end = time + 1;
    String scope = context.getCurrentKey();
    int order = 0;
    for (Tuple2<String, byte[]> result;
        (result = results.get(Tuple2.of(end, order))) != null;
        order++) {
      out.collect(new OutputRecord(Channel.SUBGRAPHS, result.f0, result.f1, scope, end, order));
      results.remove(Tuple2.of(end, order));
    }
    byte[] digest = digests.get(end);
    if (digest == null) {
      return; // The window was set aside.
    }
    digests.remove(end);
    for (Result alert : follower.follow(scope, windows.endingAt(end), digest, history)) {
      out.collect(OutputRecord.of(Channel.ALERTS, alert, scope, end, order++, maxMessageBytes));
    }
  }

  private record StoredHistory(MapState<String, byte[]> state) implements History {
    @Override
    public byte @Nullable [] get(String key) {
      try {
        return state.get(key);
      } catch (Exception e) {
        throw new IllegalStateException("cannot read the history of hot spots", e);
      }
    }

    @Override
    public void put(String key, byte[] value) {
      try {
        state.put(key, value);
      } catch (Exception e) {
        throw new IllegalStateException("cannot write the history of hot spots", e);
      }
    }
  }
}
