package io.tripeel.stream.live;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.flink.core.fs.Path;

/**
 * The file {@code job.properties} of a state folder.
 *
 * <pre>
 * version      1 to 3
 * job          a random id, which names the job's transactions and consumer group
 * topic.NAME   Kafka's id of each topic that the job reads
 * topic        in version 1, the id of its one topic
 * snapshots    from version 3, those that the last start found, oldest first, between commas
 * </pre>
 */
final class JobProperties {
  private static final String TOPIC = "topic";
  private static final String SNAPSHOTS = "snapshots";

  private final Path file;
  private final Properties values = new Properties();

  /** Reads the file. If there is none, the job gets a new id, which {@link #record} stores. */
  JobProperties(Path folder) throws IOException {
    file = new Path(folder, "job.properties");
    if (file.getFileSystem().exists(file)) {
      try (InputStream in = file.getFileSystem().open(file)) {
        values.load(in);
      }
    }
    values.putIfAbsent("job", UUID.randomUUID().toString());
  }

  String jobId() {
    return values.getProperty("job");
  }

  /** Whether the job has been reading the topic with this id. */
  boolean reads(String topic, String id) {
    return id.equals(idOf(topic, ""));
  }

  /** Those of the topics, given with their ids, that the job knew under another id. */
  List<String> replaced(Map<String, String> topicIds) {
    return topicIds.entrySet().stream()
        .filter(topic -> !topic.getValue().equals(idOf(topic.getKey(), topic.getValue())))
        .map(Map.Entry::getKey)
        .toList();
  }

  private String idOf(String topic, String ifUnknown) {
    return values.getProperty(TOPIC + "." + topic, values.getProperty(TOPIC, ifUnknown));
  }

  /**
   * Whether a start has recorded the order of the snapshots, as those of releases before 1.2 did
   * not.
   */
  boolean ordersSnapshots() {
    return values.containsKey(SNAPSHOTS);
  }

  List<String> snapshots() {
    return List.of(values.getProperty(SNAPSHOTS, "").split(",", -1));
  }

  /** Stores the topics' ids and the snapshots. The file is rewritten only if that changes it. */
  void record(Map<String, String> topicIds, List<String> snapshots) throws IOException {
    Properties updated = new Properties();
    updated.putAll(values);
    updated.setProperty("version", "3");
    updated.setProperty(SNAPSHOTS, String.join(",", snapshots));
    updated.remove(TOPIC);
    topicIds.forEach((topic, id) -> updated.setProperty(TOPIC + "." + topic, id));
    if (!updated.equals(values)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      updated.store(out, null);
      WholeFile.replace(file, out.toByteArray());
      values.clear();
      values.putAll(updated);
    }
  }
}
