package io.tripeel.stream;

import io.tripeel.alert.AlertRules;
import io.tripeel.alert.History;
import io.tripeel.alert.HotSpotFollower;
import io.tripeel.feed.FeedOptions;
import io.tripeel.report.Result;
import io.tripeel.stream.Outgoing.Channel;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Follows one scope's hot spots. Windows are mined in parallel and arrive in any order, so each
 * waits in state until the watermark says that it is next.
 */
final class Alerter extends KeyedProcessFunction<String, Outgoing, Outgoing> {
  private static final long serialVersionUID = 1L;

  private final Windows windows;
  private final AlertRules rules;
  private final FeedOptions feed;
  private final int maxMessageBytes;
  private transient MapState<Long, byte[]> digests;
  private transient History history;
  private transient HotSpotFollower follower;

  Alerter(JobSettings settings, int maxMessageBytes) {
    this.windows = settings.windows();
    this.rules = settings.alerts();
    this.feed = settings.feed();
    this.maxMessageBytes = maxMessageBytes;
  }

  @Override
  public void open(OpenContext context) {
    TypeInformation<byte[]> bytes = TypeInformation.of(byte[].class);
    digests =
        getRuntimeContext().getMapState(new MapStateDescriptor<>("digests", Types.LONG, bytes));
    history =
        new StoredHistory(
            getRuntimeContext()
                .getMapState(new MapStateDescriptor<>("history", Types.STRING, bytes)));
    follower = new HotSpotFollower(rules, feed);
  }

  @Override
  public void processElement(Outgoing digest, Context context, Collector<Outgoing> out)
      throws Exception {
    digests.put(digest.end(), digest.value());
    context.timerService().registerEventTimeTimer(digest.end() - 1);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Outgoing> out) throws Exception {
    long end = time + 1;
    String scope = context.getCurrentKey();
    int order = 0;
    for (Result alert : follower.follow(scope, windows.endingAt(end), digests.get(end), history)) {
      out.collect(Outgoing.of(Channel.ALERTS, alert, scope, end, order++, maxMessageBytes));
    }
    digests.remove(end);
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
