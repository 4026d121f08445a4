package io.tripeel.stream.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.state.ChunkTest;
import io.tripeel.stream.state.ChunkWriter;
import org.junit.jupiter.api.Test;

class WindowLoadTest {
  @Test
  void whetherAWindowFitsDoesNotDependOnTheSizeOfItsChunks() throws Exception {
    Edge edge = new Edge(EdgeKind.CROSS, "u", "v", 2);
    ChunkWriter writer = new ChunkWriter(FeedKind.TRIPS);
    WindowLoad.ChunkSource trickle =
        visitor -> {
          for (int i = 0; i < 1000; i++) {
            writer.event(i);
            writer.add(edge);
            visitor.accept(writer.take());
          }
        };
    WindowLoad load = new WindowLoad(trickle, FeedOptions.defaults(), 1000, 200_000);
    assertThat(load.events).isEqualTo(1000);
    assertThat(load.chunks)
        .singleElement()
        .satisfies(chunk -> assertThat(ChunkTest.edgesOf(chunk)).hasSize(1000).containsOnly(edge));
    assertThat(new WindowLoad(trickle, FeedOptions.defaults(), 1000, 100_000).fits).isFalse();
    assertThat(new WindowLoad(trickle, FeedOptions.defaults(), 999, 200_000).fits).isFalse();
  }

  @Test
  void neighboursCountTowardsBothLimitsBeforeTheyAreBuilt() throws Exception {
    ChunkWriter writer = new ChunkWriter(FeedKind.TRIPS);
    for (int i = 100; i < 300; i++) {
      writer.event(0);
      writer.add(new Edge(EdgeKind.CROSS, "40.00" + i + ",2.00000", "41.00000,2.00000"));
    }
    byte[] chunk = writer.take();
    WindowLoad.ChunkSource trips = visitor -> visitor.accept(chunk);
    FeedOptions near = FeedOptions.builder().precision(5).radius(5000.0).build();
    long allPairs = 200 * 199 / 2;
    WindowLoad load = new WindowLoad(trips, near, 200 + allPairs, 1 << 20);
    assertThat(load.derived).isEqualTo(allPairs);
    assertThat(load.fits).isTrue();
    assertThat(new WindowLoad(trips, near, 199 + allPairs, 1 << 20).fits).isFalse();
    assertThat(new WindowLoad(trips, near, Long.MAX_VALUE, 1 << 19).fits).isFalse();
  }

  @Test
  void removalsAndMarksDoNotCountTowardsTheLimit() throws Exception {
    ChunkWriter writer = new ChunkWriter(null);
    writer.add(new Edge(EdgeKind.ADD_A, "u", "v"));
    for (int i = 0; i < 10; i++) {
      writer.add(new Edge(EdgeKind.REMOVE_A, "u", "w" + i));
      writer.add(new Edge(EdgeKind.ACTION, "u", "v", i));
    }
    byte[] chunk = writer.take();
    assertThat(
            new WindowLoad(visitor -> visitor.accept(chunk), FeedOptions.defaults(), 1, 1 << 20)
                .fits)
        .isTrue();
  }
}
