package io.tripeel.stream.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.Topics;
import io.tripeel.stream.source.topic.TopicSelection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartPointTest {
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
    Path checkpoint = Files.createDirectories(folder.resolve("checkpoints/run/chk-1"));
    Files.createFile(checkpoint.resolve("_metadata"));
    return checkpoint;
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
    first.properties().record(Map.of("trips", "1"));
    assertThat(byDefault(Map.of("trips", "2"))).hasToString(folder + "/trips-2");
    first.properties().record(Map.of("trips", "2"));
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
