package io.tripeel.stream;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.SumTable;
import io.tripeel.window.sum.Tally;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.windowing.ProcessWindowFunction;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.util.Collector;
import org.apache.flink.util.FileUtils;

/**
 * Puts the same parsed edge events into hourly windows on RocksDB and reads every edge back when
 * its window closes: once with the job's own operators, once with Flink's {@code
 * window().process()}.
 */
public final class IngestRace {
  private static final int EVENTS_PER_HOUR = 15_000;
  private static final int CELLS = 3_000;
  private static final int BASELINE_SHARDS = 15;
  private static final String[] IDS =
      IntStream.range(0, CELLS)
          .mapToObj(i -> Long.toHexString(0x8a2a100d2c87fffL + ((long) i << 15)))
          .toArray(String[]::new);
  private static final LongAdder EDGES_READ = new LongAdder();

  private IngestRace() {}

  /** Events a second through packing and the store; a step of 0 is for no early looks. */
  public static double packed(long events, long lookStep) throws Exception {
    JobSettings usual = Jobs.settings(Jobs.HOURLY);
    JobSettings settings =
        Jobs.settings(Jobs.HOURLY, usual.feed(), lookStep, usual.standingExpiry());
    return race(
        events,
        source ->
            HotSpotJob.live(settings, Pace.LIVE_AHEAD, "", 1 << 20)
                .ingest(source)
                .filter(
                    chunk -> {
                      EDGES_READ.add(readBack(new ChunkReader(chunk.bytes())));
                      return false;
                    }));
  }

  /** Decodes every row and both of its ids, and counts the events. */
  private static long readBack(ChunkReader chunk) {
    long[] events = {0};
    IntUnaryOperator lengths = chunk.renumbering(own -> chunk.id(own).length());
    for (ChunkReader.Step step : chunk.steps) {
      step.forEachKind(
          (kind, rows) -> {
            SumTable table = SumTable.ofDistinct(rows, 0);
            for (int row = 0; row < table.size(); row++) {
              if (lengths.applyAsInt(table.from(row)) > 0
                  && lengths.applyAsInt(table.to(row)) > 0) {
                events[0] += table.get(row, Tally.EVENTS);
              }
            }
          });
    }
    return events[0];
  }

  /** Events a second through Flink's own window, as flat tuples and sharded to use both cores. */
  public static double builtIn(long events) throws Exception {
    TypeInformation<Tuple4<String, String, String, Double>> flat =
        Types.TUPLE(Types.STRING, Types.STRING, Types.STRING, Types.DOUBLE);
    TypeInformation<Tuple2<String, Integer>> shard = Types.TUPLE(Types.STRING, Types.INT);
    return race(
        events,
        source ->
            source
                .map(
                    record -> {
                      Edge edge = record.event().edges().get(0);
                      return Tuple4.of(
                          record.event().scope(), edge.from(), edge.to(), edge.weight());
                    },
                    flat)
                .keyBy(
                    edge -> Tuple2.of(edge.f0, Math.floorMod(edge.f1.hashCode(), BASELINE_SHARDS)),
                    shard)
                .window(TumblingEventTimeWindows.of(Duration.ofHours(1)))
                .process(new ReadBack()));
  }

  private static double race(long events, Consumer<DataStream<ParsedRecord>> plan)
      throws Exception {
    Path checkpoints = Files.createTempDirectory("ingest");
    Map<String, String> flink = HotSpotJob.flinkSettings();
    flink.putAll(
        Map.of(
            "parallelism.default",
            "2",
            "execution.checkpointing.interval",
            "5s",
            "execution.checkpointing.dir",
            checkpoints.toUri().toString()));
    EDGES_READ.reset();
    try (LocalJob job =
        LocalJob.start(
            flink,
            environment ->
                plan.accept(
                    environment
                        .fromSequence(0, events - 1)
                        .map(number -> event(number, events / 2), ParsedRecord.TYPE)
                        .assignTimestampsAndWatermarks(
                            WatermarkStrategy.<ParsedRecord>forMonotonousTimestamps()
                                .withTimestampAssigner(
                                    (record, unused) -> record.event().time()))))) {
      long began = System.nanoTime();
      job.finish();
      if (EDGES_READ.sum() != events) {
        throw new IllegalStateException(EDGES_READ + " of " + events + " edges came back");
      }
      return events * 1e9 / (System.nanoTime() - began);
    } finally {
      FileUtils.deleteDirectory(checkpoints.toFile());
    }
  }

  /** Each of the two readers has half of the numbers, and both go through the same hours. */
  private static ParsedRecord event(long number, long perReader) {
    long mixed = HashCommon.murmurHash3(number);
    Edge edge =
        new Edge(
            EdgeKind.CROSS,
            IDS[Math.floorMod((int) mixed, CELLS)],
            IDS[Math.floorMod((int) (mixed >>> 32), CELLS)]);
    return ParsedRecord.used(
        new Event(
            FeedKind.TRIPS,
            "all",
            Jobs.START + number % perReader * 2 * Jobs.HOUR / EVENTS_PER_HOUR,
            List.of(edge)));
  }

  private static final class ReadBack
      extends ProcessWindowFunction<
          Tuple4<String, String, String, Double>, Long, Tuple2<String, Integer>, TimeWindow> {
    @Override
    public void process(
        Tuple2<String, Integer> shard,
        Context context,
        Iterable<Tuple4<String, String, String, Double>> edges,
        Collector<Long> out) {
      long count = 0;
      for (var edge : edges) {
        count += edge.f1.isEmpty() ? 0 : 1;
      }
      EDGES_READ.add(count);
    }
  }
}
