package io.tripeel.stream.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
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
    WindowLoad load = new WindowLoad(trickle, 1000, 200_000);
    assertThat(load.events).isEqualTo(1000);
    assertThat(load.chunks)
        .singleElement()
        .satisfies(chunk -> assertThat(ChunkTest.edgesOf(chunk)).hasSize(1000).containsOnly(edge));
    assertThat(new WindowLoad(trickle, 1000, 100_000).fits).isFalse();
    assertThat(new WindowLoad(trickle, 999, 200_000).fits).isFalse();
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
    assertThat(new WindowLoad(visitor -> visitor.accept(chunk), 1, 1 << 20).fits).isTrue();
  }
}
