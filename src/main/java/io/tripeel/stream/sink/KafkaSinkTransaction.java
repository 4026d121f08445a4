package io.tripeel.stream.sink;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.KafkaErrors;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.runtime.metrics.groups.InternalSinkCommitterMetricGroup;
import org.apache.flink.streaming.runtime.operators.sink.committables.CommittableCollectorSerializer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * A transaction that Flink's {@code KafkaSink} began. Its id is "prefix-subtask-checkpoint".
 *
 * <p>The connector stores it as a short epoch, a long producer id, and the id as by {@code
 * writeUTF}.
 */
record KafkaSinkTransaction(short epoch, long producerId, String id) {
  /** The transactions in one element of the committer's state. */
  static List<KafkaSinkTransaction> decode(byte[] committer) throws IOException {
    List<KafkaSinkTransaction> found = new ArrayList<>();
    SimpleVersionedSerializer<KafkaSinkTransaction> collecting =
        new SimpleVersionedSerializer<>() {
          @Override
          public int getVersion() {
            return 1;
          }

          @Override
          public byte[] serialize(KafkaSinkTransaction transaction) {
            throw new UnsupportedOperationException("these transactions are only read");
          }

          @Override
          public KafkaSinkTransaction deserialize(int version, byte[] bytes) throws IOException {
            DataInputDeserializer in = new DataInputDeserializer(bytes);
            found.add(new KafkaSinkTransaction(in.readShort(), in.readLong(), in.readUTF()));
            return found.get(found.size() - 1);
          }
        };
    SimpleVersionedSerialization.readVersionAndDeSerialize(
        new CommittableCollectorSerializer<>(
            collecting,
            0,
            1,
            InternalSinkCommitterMetricGroup.wrap(
                UnregisteredMetricsGroup.createOperatorMetricGroup())),
        committer);
    return found;
  }

  /**
   * Commits the transaction, which is harmless if it is committed already. Returns false if the
   * broker has aborted it or no longer knows it.
   */
  boolean commit(KafkaCluster cluster) throws ReflectiveOperationException {
    Properties config = new Properties();
    config.putAll(cluster.client(Map.of()));
    config.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
    config.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
    Class<?> type = resumableProducer();
    Constructor<?> constructor = type.getConstructor(Properties.class, String.class);
    Method resume = type.getMethod("resumeTransaction", long.class, short.class);
    constructor.setAccessible(true);
    resume.setAccessible(true);
    Producer<?, ?> producer = (Producer<?, ?>) constructor.newInstance(config, id);
    try {
      resume.invoke(producer, producerId, epoch);
      producer.commitTransaction();
      return true;
    } catch (KafkaException e) {
      Throwable cause = KafkaErrors.rootCause(e);
      if (KafkaErrors.isFenced(cause)
          || cause instanceof InvalidTxnStateException
          || cause instanceof InvalidPidMappingException) {
        return false;
      }
      throw e;
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  /**
   * Kafka has no public way to commit another producer's transaction. The connector has a class for
   * it, which is package-private for Flink 1.20 and in another package for Flink 2.
   */
  private static Class<?> resumableProducer() throws ClassNotFoundException {
    String sink = KafkaSink.class.getPackageName();
    try {
      return Class.forName(sink + ".FlinkKafkaInternalProducer");
    } catch (ClassNotFoundException flink2) {
      return Class.forName(sink + ".internal.FlinkKafkaInternalProducer");
    }
  }

  /** Aborts the open transactions of later checkpoints, which hold the topics' readers up. */
  static void abortAfter(long checkpoint, String prefix, KafkaCluster cluster)
      throws InterruptedException, ExecutionException {
    Pattern ofJob = Pattern.compile(Pattern.quote(prefix) + "-\\d+-(\\d+)");
    ListTransactionsOptions open =
        new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
    try (Admin admin = Admin.create(cluster.client(Map.of()))) {
      for (TransactionListing transaction : admin.listTransactions(open).all().get()) {
        Matcher id = ofJob.matcher(transaction.transactionalId());
        if (id.matches() && Long.parseLong(id.group(1)) > checkpoint) {
          admin.fenceProducers(List.of(id.group())).all().get();
        }
      }
    } catch (ExecutionException e) {
      // Before Kafka 3.0 a broker lists no transactions. It still aborts them at their time-out.
      if (!(KafkaErrors.rootCause(e) instanceof UnsupportedVersionException)) {
        throw e;
      }
    }
  }
}
