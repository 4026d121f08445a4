package io.tripeel.stream.legacy;

import io.tripeel.stream.operator.WindowMiner;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.DueChunk;
import io.tripeel.stream.state.WindowChunk;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Holds the uid {@code mine}, whose windows had closed but were not mined, and so were not judged
 * either. It sends them to the judge ahead of its first watermark. It gets no records.
 */
public final class OldMiner extends AbstractStreamOperator<DueChunk>
    implements OneInputStreamOperator<WindowChunk, DueChunk> {
  private static final long serialVersionUID = 1L;
  private static final String STATE = "windows";
  private static final OutputTag<WindowChunk> NOTHING =
      new OutputTag<>("nothing", Types.POJO(WindowChunk.class));

  private transient boolean pending;

  private OldMiner() {}

  /** The store's chunks, together with those of this operator. */
  public static DataStream<DueChunk> attach(
      SingleOutputStreamOperator<DueChunk> stored, String prefix) {
    return stored.union(
        stored
            .getSideOutput(NOTHING)
            .keyBy(WindowMiner::keyOf, WindowMiner.KEY)
            .transform(prefix + "upgrade", stored.getType(), new OldMiner())
            .uid(prefix + "mine"));
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    pending = context.isRestored();
  }

  @Override
  public void processElement(StreamRecord<WindowChunk> element) {
    throw new IllegalStateException("no operator sends chunks here");
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (pending) {
      pending = false;
      ChunkLog windows = new ChunkLog(getRuntimeContext(), STATE);
      for (var key : OldKeys.<Tuple2<String, Long>>of(this, ChunkLog.countsName(STATE))) {
        setCurrentKey(key);
        windows.forEach(
            key.f1,
            chunk -> {
              byte[] sums = OldChunk.summed(chunk, false, time -> key.f1);
              Inherited part = new Inherited(Inherited.Content.WINDOW, key.f1, sums);
              output.collect(new StreamRecord<>(part.wrap(key.f0)));
            });
        windows.clear(key.f1);
      }
    }
    super.processWatermark(mark);
  }
}
