package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.live.LiveRig.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovedStateITCase {
  @Test
  void aFolderWithNewFileTimesInANewPlaceGoesOnFromItsLastCheckpoint(@TempDir Path folder)
      throws Exception {
    List<String> events = Jobs.edges(600, 0, 6 * HOUR, 2);
    try (TestBroker broker = new TestBroker(folder)) {
      LiveRig rig = new LiveRig(broker, folder.resolve("here"), "moved", 1);
      rig.idle = LiveRig.NEVER;
      // Smaller files would be kept inside the metadata.
      rig.flink.put("execution.checkpointing.data-inline-threshold", "0");
      rig.send(events.subList(0, 50));
      Path savepoint;
      try (LocalJob job = rig.start()) {
        LiveRig.awaitRead(job, 50);
        savepoint = folder.resolve("here").relativize(Path.of(rig.state.stop(job)));
      }
      rig.send(events.subList(50, 450));
      try (LocalJob job = rig.start()) {
        await().until(() -> !broker.results(rig.topics).isEmpty());
        LiveRig.awaitRead(job, 450);
        LiveRig.awaitCheckpoint(job);
      }

      Path there = Files.move(folder.resolve("here"), folder.resolve("there"));
      Files.setLastModifiedTime(
          there.resolve(savepoint).resolve("_metadata"), FileTime.from(Instant.now()));
      LiveRig moved = new LiveRig(broker, there, "moved", 1);
      moved.idle = 1000;
      moved.send(events.subList(450, 600));
      try (LocalJob job = moved.start()) {
        moved.expect(job, Jobs.replay(events, rig.settings));
        assertThat(job.status().failure()).isEmpty();
      }
    }
  }
}
