package io.tripeel.stream.source;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Tells a topic from a later one of the same name, whose offsets start again at 0. An identity is
 * the text "cluster id/topic id"; the empty text means that it is unknown.
 */
final class TopicIdentity {
  private TopicIdentity() {}

  /**
   * The identity of each of the topics that exists.
   *
   * @throws KafkaException if the broker does not answer
   */
  static Map<String, String> of(Admin admin, Collection<String> topics, Duration timeout) {
    int millis = (int) timeout.toMillis();
    KafkaFuture<String> cluster =
        admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis)).clusterId();
    Map<String, KafkaFuture<TopicDescription>> described =
        admin
            .describeTopics(topics, new DescribeTopicsOptions().timeoutMs(millis))
            .topicNameValues();
    Map<String, String> identities = new HashMap<>();
    for (Map.Entry<String, KafkaFuture<TopicDescription>> topic : described.entrySet()) {
      try {
        identities.put(topic.getKey(), cluster.get() + "/" + topic.getValue().get().topicId());
      } catch (InterruptedException e) {
        throw new InterruptException(e);
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw new KafkaException("cannot describe the topic " + topic.getKey(), e.getCause());
        }
      }
    }
    return identities;
  }

  /**
   * Whether the topic was deleted and created again. A topic on another cluster does not count: a
   * user who restores a savepoint there has copied the topic with its offsets.
   */
  static boolean recreated(String stored, String current) {
    String cluster = stored.substring(0, stored.lastIndexOf('/') + 1);
    return !cluster.isEmpty() && current.startsWith(cluster) && !current.equals(stored);
  }
}
