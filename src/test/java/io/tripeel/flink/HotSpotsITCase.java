package io.tripeel.flink;

import static io.tripeel.stream.Jobs.HOUR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Query;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public operator in jobs with Flink's defaults: heap state, no object reuse; and no Kryo. */
public class HotSpotsITCase {
  private static final Query GRD = Query.of().withAlgorithm(Algorithm.GRD).withTop(3);

  /** What the jobs emit, by the name of its stream. */
  private static final Map<String, Queue<Object>> SEEN = new ConcurrentHashMap<>();

  /** A user's event. */
  public record Ride(long time, double fromLat, double fromLon, double toLat, double toLon)
      implements Serializable {}

  @BeforeEach
  void forget() {
    SEEN.clear();
  }

  private static Map<String, String> flink(int parallelism) {
    return new HashMap<>(
        Map.of("pipeline.generic-types", "false", "parallelism.default", "" + parallelism));
  }

  private static Queue<Object> seen(String name) {
    return SEEN.computeIfAbsent(name, unused -> new ConcurrentLinkedQueue<>());
  }

  /** Collects a stream behind a shuffle, so that its serializer is used. */
  private static <T> void collect(String name, DataStream<T> stream) {
    stream.global().process(new Collect<>(name), Types.VOID).setParallelism(1);
  }

  private static final class Collect<T> extends ProcessFunction<T, Void> {
    private final String name;

    Collect(String name) {
      this.name = name;
    }

    @Override
    public void processElement(T value, Context context, Collector<Void> out) {
      if (value instanceof Result) {
        assertThat(context.timestamp()).isGreaterThan(context.timerService().currentWatermark());
      }
      seen(name).add(value);
    }
  }

  /** A watermark just behind every event, so that what is late does not depend on timing. */
  private static final class AfterEachEvent<T> implements WatermarkGenerator<T> {
    @Override
    public void onEvent(T event, long time, WatermarkOutput out) {
      out.emitWatermark(new org.apache.flink.api.common.eventtime.Watermark(time - 1));
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput out) {}
  }

  private static Ride ride(String json) throws IOException {
    JsonNode trip = new ObjectMapper().readTree(json);
    return new Ride(
        Instant.parse(trip.get("time").asText()).toEpochMilli(),
        trip.get("from_lat").asDouble(),
        trip.get("from_lon").asDouble(),
        trip.get("to_lat").asDouble(),
        trip.get("to_lon").asDouble());
  }

  private static List<Object> ofType(List<String> records, Class<? extends Result> type) {
    return records.stream()
        .<Object>map(json -> ResultJson.decode(json.getBytes(UTF_8)))
        .filter(type::isInstance)
        .toList();
  }

  @Test
  void twoInOneJobGiveWhatAReplayGivesAndHandBackWhatTheyCannotUse() throws Exception {
    List<Ride> rides = new ArrayList<>();
    for (String trip : Jobs.trips()) {
      rides.add(ride(trip));
    }
    Ride late = rides.get(0);
    rides.add(late);
    try (LocalJob job =
        LocalJob.start(
            flink(2),
            environment -> {
              DataStream<Ride> events =
                  environment
                      .fromData(rides)
                      .setParallelism(1)
                      .assignTimestampsAndWatermarks(
                          WatermarkStrategy.<Ride>forGenerator(unused -> new AfterEachEvent<>())
                              .withTimestampAssigner((ride, unused) -> ride.time()));
              HotSpotStreams<Ride> trips =
                  HotSpots.trips("rides")
                      .query(GRD)
                      .find(events, r -> GraphEvent.trip(r.fromLat, r.fromLon, r.toLat, r.toLon));
              collect("windows", trips.windows());
              collect("subgraphs", trips.subgraphs());
              collect("alerts", trips.alerts());
              collect("late", trips.late());
              HotSpotStreams<Ride> days =
                  HotSpots.edges("days")
                      .window(Duration.ofDays(1))
                      .find(
                          events,
                          r -> GraphEvent.edge(r.equals(late) ? null : "u", "v").inScope("x"));
              collect("days", days.windows());
              collect("rejected", days.rejected());
            })) {
      job.finish();
    }
    List<String> replayed = Jobs.replay(Jobs.trips(), Jobs.settings(Jobs.HOURLY));
    assertThat(seen("windows")).containsExactlyElementsOf(ofType(replayed, WindowResult.class));
    assertThat(seen("subgraphs")).containsExactlyElementsOf(ofType(replayed, SubgraphResult.class));
    assertThat(seen("alerts"))
        .isNotEmpty()
        .containsExactlyElementsOf(ofType(replayed, Alert.class));
    assertThat(seen("late")).containsExactly(late);
    assertThat(seen("days")).extracting("scope").containsExactly("x", "x");
    assertThat(seen("rejected"))
        .hasSize(2)
        .containsOnly(Tuple2.of(late, "missing field: the record has no from"));
  }

  @Test
  void theFlagsOfRunGiveStationsExclusionsLocalDaysLinksAndDedupe(@TempDir Path folder)
      throws Exception {
    String zones =
        Files.writeString(
                folder.resolve("stations.csv"),
                "name,lat,lon\nA,52.5,13.4\nB,52.501,13.4\nC,52.6,13.4\ndepot,52.7,13.4\n")
            .toString();
    String rules =
        Files.writeString(folder.resolve("r.yaml"), "scopes: {all: {time-zone: Europe/Berlin}}")
            .toString();
    List<String> pairs = List.of("A C", "B C", "A D", "B D", "depot C");
    try (LocalJob job =
        LocalJob.start(
            flink(1),
            environment -> {
              DataStream<String> events =
                  environment
                      .fromData(pairs)
                      .assignTimestampsAndWatermarks(
                          WatermarkStrategy.<String>noWatermarks()
                              .withTimestampAssigner((pair, unused) -> Jobs.START));
              HotSpotStreams<String> days =
                  HotSpots.trips("days")
                      .flags("--zones", zones, "--exclude", "depot", "--pattern", "cdc")
                      .flags("--window", "1d", "--align", "local", "--rules", rules)
                      .find(events, p -> GraphEvent.trip(p.split(" ")[0], p.split(" ")[1]));
              collect("days", days.subgraphs());
              HotSpotStreams<String> placed =
                  HotSpots.trips("placed")
                      .flags("--pattern", "cdc", "--top", "1")
                      .find(
                          events,
                          p ->
                              GraphEvent.trip(p.split(" ")[0], "C")
                                  .fromStation("Start", p.length() == 3 ? 52.5 : 52.7, 13.4)
                                  .toStation("End", 52.6, 13.4));
              collect("placed", placed.subgraphs());
              HotSpotStreams<String> linked =
                  HotSpots.ratings("linked")
                      .flags("--link-within", "60s", "--pattern", "ocd-a", "--top", "1")
                      .find(events, p -> GraphEvent.rating(p.split(" ")[0], p.split(" ")[1]));
              collect("linked", linked.subgraphs());
              HotSpotStreams<String> once =
                  HotSpots.edges("once")
                      .flags("--dedupe", "id")
                      .find(events, p -> GraphEvent.edge("u", "v").withId(p.split(" ")[0]));
              collect("once", once.windows());
            })) {
      job.finish();
    }
    assertThat(seen("once")).extracting("events").containsExactly(3L);
    for (String name : List.of("days", "placed", "linked")) {
      assertThat(seen(name)).as(name).hasSize(1);
      assertThat(((SubgraphResult) seen(name).element()).group().a().nodes())
          .containsExactlyInAnyOrder("A", "B");
    }
    assertThat(((SubgraphResult) seen("days").element()).window().start())
        .isEqualTo(Jobs.START - Jobs.HOUR);
  }

  /** Runs a job on an endless source whose first numbers are the given hours. */
  private static LocalJob start(Map<String, String> flink, String source, long... hours)
      throws Exception {
    return LocalJob.start(
        flink,
        environment -> {
          DataStream<Long> events =
              environment
                  .fromSequence(0, Long.MAX_VALUE - 1)
                  .setParallelism(1)
                  .uid(source)
                  .filter(
                      n -> {
                        LockSupport.parkNanos(1_000_000);
                        return n < hours.length;
                      })
                  .setParallelism(1)
                  .map(n -> hours[n.intValue()])
                  .setParallelism(1)
                  .assignTimestampsAndWatermarks(
                      WatermarkStrategy.<Long>forGenerator(ignored -> new AfterEachEvent<>())
                          .withTimestampAssigner((hour, ignored) -> hour * HOUR));
          HotSpotStreams<Long> found =
              HotSpots.ratings("r").find(events, hour -> GraphEvent.rating("u", "i"));
          collect("events", found.windows().map(w -> w.window().start() / HOUR + ":" + w.events()));
          collect("late", found.late());
        });
  }

  @Test
  void aSavepointKeepsOpenWindowsOpenAndClosedOnesClosed(@TempDir Path folder) throws Exception {
    String savepoint;
    try (LocalJob job = start(flink(1), "first", 1, 2)) {
      await().until(() -> seen("events").size() == 1);
      savepoint = job.stop(folder.toUri().toString(), Duration.ofMinutes(1));
    }
    Map<String, String> flink = flink(2);
    flink.put("execution.state-recovery.path", savepoint);
    flink.put("execution.state-recovery.ignore-unclaimed-state", "true"); // That of the source.
    try (LocalJob job = start(flink, "second", 1, 2, 3)) {
      await()
          .until(
              () ->
                  job.awaitEnd(Duration.ZERO)
                      || (seen("events").size() == 2 && !seen("late").isEmpty()));
    }
    assertThat(seen("events")).containsExactly("1:1", "2:2");
    assertThat(seen("late")).containsExactly(1L);
  }

  @Test
  void refusesWhatCannotWorkWhileTheJobIsBuilt() {
    assertThatThrownBy(() -> HotSpots.trips("../x")).hasMessageContaining("must be letters");
    StreamExecutionEnvironment environment = new StreamExecutionEnvironment();
    DataStream<Long> events = environment.fromSequence(0, 1);
    MapFunction<Long, GraphEvent> mapper = n -> GraphEvent.edge("u", "v");
    assertThatThrownBy(
            () -> HotSpots.edges("e").alertStep(Duration.ofMinutes(7)).find(events, mapper))
        .hasMessageContaining("--alert-step");
    assertThatThrownBy(() -> HotSpots.edges("e").flags("--idle", "5s").find(events, mapper))
        .hasMessageContaining("WatermarkStrategy");
    assertThatThrownBy(() -> HotSpots.edges("e").flags("--topic", "t").find(events, mapper))
        .hasMessageContaining("--topic");
    environment.setRuntimeMode(RuntimeExecutionMode.BATCH);
    assertThatThrownBy(() -> HotSpots.edges("e").find(events, mapper))
        .hasMessageContaining("STREAMING");
  }
}
