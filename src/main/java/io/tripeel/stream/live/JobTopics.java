package io.tripeel.stream.live;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.graph.BadInputException;
import io.tripeel.stream.source.topic.TopicSelection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;

/**
 * A job's topics as the broker had them at the start.
 *
 * @param inputIds Kafka's id of each topic that the job reads
 * @param maxMessageBytes the largest message that all the result topics take
 * @param hasResults whether the subgraphs topic holds records already
 */
public record JobTopics(
    KafkaCluster cluster,
    TopicSelection inputs,
    Topics names,
    Map<String, String> inputIds,
    int maxMessageBytes,
    boolean hasResults) {

  /**
   * Checks that the job may read its input and write its output, and creates missing output topics.
   *
   * @param created is told the name of each new topic
   */
  public static JobTopics prepare(
      KafkaCluster cluster, TopicSelection inputs, Topics names, Consumer<String> created) {
    try (TopicAdmin admin = new TopicAdmin(cluster)) {
      Map<String, String> inputIds = new TreeMap<>();
      for (String topic : inputs.among(inputs.pattern().isEmpty() ? Set.of() : admin.names())) {
        inputIds.put(topic, admin.require(topic));
        admin.requireAllowed(topic, AclOperation.READ);
      }
      if (inputIds.isEmpty()) {
        throw new BadInputException(
            "Kafka at %s shows no topic whose whole name matches --topic-pattern %s"
                .formatted(cluster, inputs));
      }
      admin.create(names.outputs()).forEach(created);
      names.outputs().forEach(topic -> admin.requireAllowed(topic.name(), AclOperation.WRITE));
      admin.requireAllowed(names.commits(), AclOperation.READ);
      admin.requireCompacted(names.commits());
      int maxMessageBytes =
          Stream.of(names.subgraphs(), names.alerts(), names.rejected())
              .mapToInt(admin::maxMessageBytes)
              .min()
              .orElseThrow();
      return new JobTopics(
          cluster, inputs, names, inputIds, maxMessageBytes, admin.holdsRecords(names.subgraphs()));
    }
  }
}
