package io.tripeel.stream.sink;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.Topics;
import java.io.Serializable;

/** Where the sink publishes, and in what transactions and batches. */
record SinkSettings(
    KafkaCluster cluster, Topics topics, String transactionalId, long timeoutMillis, int batchBytes)
    implements Serializable {
  /**
   * A transaction may send for a third of its time-out, which leaves the rest for the producer's
   * buffer to drain and for the commit. That third must hold one checkpoint interval.
   */
  static final int TIMEOUT_MARGIN = 3;
}
