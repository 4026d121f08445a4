package io.tripeel.stream.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.Topics;
import io.tripeel.stream.source.topic.TopicSelection;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartPointTest {
  private static final Map<String, String> TRIPS = Map.of("trips", "1");

  @TempDir Path folder;

  private static JobTopics reading(Map<String, String> ids) {
    return new JobTopics(
        new KafkaCluster("unused"),
        TopicSelection.of(ids.keySet()),
        Topics.DEFAULT,
        ids,
        1 << 20,
        false);
  }

  private StartPoint start(Map<String, String> ids, boolean resume) throws IOException {
    return StartPoint.choose(new StateDir(folder.toString()), reading(ids), "rides", null, resume);
  }

  private Path checkpoint() throws IOException {
    return snapshot("checkpoints/run/chk-1", 1);
  }

  /** Each is dated before the one with the next lower number, as a copy may leave them. */
  private Path snapshot(String name, long number) throws IOException {
    Path metadata = Files.createDirectories(folder.resolve(name)).resolve("_metadata");
    try (OutputStream out = Files.newOutputStream(metadata)) {
      Checkpoints.storeCheckpointMetadata(
          new CheckpointMetadata(number, List.of(), List.of()), out);
    }
    Files.setLastModifiedTime(metadata, FileTime.from(1000 - number, TimeUnit.DAYS));
    return metadata.getParent();
  }

  @Test
  void theNewestStateIsFoundWithoutFileTimes() throws IOException {
    start(TRIPS, true);
    snapshot("savepoints/b", 9);
    Path newest = snapshot("checkpoints/run/chk-10", 10);
    assertThat(start(TRIPS, true).restored()).contains("file:" + newest);
    assertThat(start(TRIPS, true).restored()).contains("file:" + newest);
    newest = snapshot("savepoints/a", 11);
    assertThat(start(TRIPS, true).restored()).contains("file:" + newest);
  }

  @Test
  void aJobThatWasSetBackGoesOnFromItsNewStateOnceItHasAny() throws IOException {
    Path old = snapshot("savepoints/old", 5);
    Path abandoned = snapshot("savepoints/abandoned", 500);
    StartPoint.choose(
        new StateDir(folder.toString()), reading(TRIPS), "rides", old.toString(), true);
    assertThat(start(TRIPS, true).restored()).contains("file:" + abandoned);
    Path newest = snapshot("checkpoints/run/chk-6", 6);
    assertThat(start(TRIPS, true).restored()).contains("file:" + newest);
    assertThat(start(TRIPS, true).restored()).contains("file:" + newest);
  }

  @Test
  void aFolderOfAnEarlierReleaseGoesByNumbersAndWarnsOnceIfFileTimesDisagree() throws IOException {
    Files.writeString(folder.resolve("job.properties"), "version=2\njob=old\ntopic.trips=1\n");
    Path older = snapshot("savepoints/older", 5);
    Path newer = snapshot("savepoints/newer", 6);
    StartPoint first = start(TRIPS, true);
    assertThat(first.restored()).contains("file:" + newer);
    assertThat(first.doubt().orElseThrow()).contains(older.toString(), "--from-savepoint");
    assertThat(start(TRIPS, true).doubt()).isEmpty();
  }

  @Test
  void aSnapshotThatIsCutShortIsNamedAndNotPassedOver() throws IOException {
    snapshot("savepoints/whole", 5);
    Path cut = Files.write(snapshot("savepoints/cut", 6).resolve("_metadata"), new byte[2]);
    assertThatThrownBy(() -> start(TRIPS, true)).hasMessageContaining("cannot read " + cut);
  }

  @Test
  void aWriteThatFailsLeavesThePropertiesAsTheyWere() throws IOException {
    start(TRIPS, true);
    String before = Files.readString(folder.resolve("job.properties"));
    Files.createDirectory(folder.resolve("job.properties.new"));
    assertThatThrownBy(() -> start(Map.of("more", "2"), true)).isInstanceOf(IOException.class);
    assertThat(folder.resolve("job.properties")).hasContent(before);
  }

  @Test
  void withoutResumingTheFoldersStateIsIgnoredAndItsIdKept() throws IOException {
    String jobId = start(Map.of("trips", "1"), true).jobId();
    Path checkpoint = checkpoint();
    assertThat(start(Map.of("trips", "1"), true).restored()).contains("file:" + checkpoint);
    StartPoint fresh = start(Map.of("trips", "2"), false);
    assertThat(fresh.restored()).isEmpty();
    assertThat(fresh.jobId()).isEqualTo(jobId).startsWith("rides-");
  }

  @Test
  void aTopicReplacedWhileTheJobWasDownIsRefusedAndANewOneIsNot() throws IOException {
    start(Map.of("trips", "1"), true);
    Path checkpoint = checkpoint();
    assertThat(start(Map.of("trips", "1", "more", "2"), true).restored()).isPresent();
    assertThatThrownBy(() -> start(Map.of("trips", "1", "more", "3"), true))
        .hasMessageContainingAll("'more'", "--from-savepoint " + checkpoint);
  }

  @Test
  void thePropertiesOfVersion1KeepTheirIdAndTopic() throws IOException {
    Files.writeString(folder.resolve("job.properties"), "version=1\njob=old\ntopic=1\n");
    checkpoint();
    assertThatThrownBy(() -> start(Map.of("trips", "2"), true)).hasMessageContaining("'trips'");
    assertThat(start(Map.of("trips", "1"), true).jobId()).isEqualTo("rides-old");
    assertThatThrownBy(() -> start(Map.of("trips", "2"), true)).hasMessageContaining("'trips'");
  }

  @Test
  void theDefaultFolderFollowsItsJobToARecreatedTopic() throws IOException {
    StateDir first = byDefault(Map.of("trips", "1"));
    first.properties().record(TRIPS, List.of());
    assertThat(byDefault(Map.of("trips", "2"))).hasToString(folder + "/trips-2");
    first.properties().record(Map.of("trips", "2"), List.of());
    assertThat(byDefault(Map.of("trips", "2"))).hasToString(folder + "/trips-1");
  }

  @Test
  void eachSetOfTopicsHasADefaultFolderOfItsOwn() throws IOException {
    String both = byDefault(Map.of("a", "1", "b", "2")).toString();
    assertThat(byDefault(Map.of("b", "2", "a", "1"))).hasToString(both);
    assertThat(byDefault(Map.of("a", "1", "c", "2")).toString()).isNotEqualTo(both);
  }

  private StateDir byDefault(Map<String, String> ids) throws IOException {
    return StateDir.byDefault(folder.toString(), reading(ids));
  }
}
