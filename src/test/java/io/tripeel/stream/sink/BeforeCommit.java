package io.tripeel.stream.sink;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/** Lets a test act in the middle of a transaction: after its results, and before their count. */
public final class BeforeCommit
    implements ProducerInterceptor<byte[], byte[]>, ConsumerInterceptor<byte[], byte[]> {
  /** The client settings that put this into the sink's producer. Consumers get them too. */
  public static final Map<String, String> SETTINGS =
      Map.of("interceptor.classes", BeforeCommit.class.getName());

  private static final Map<String, Runnable> ACTIONS = new ConcurrentHashMap<>();

  /** Runs the action in the next transaction on this commits topic. An error fails the task. */
  public static void once(String commitsTopic, Runnable action) {
    ACTIONS.put(commitsTopic, action);
  }

  @Override
  public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
    Runnable action = ACTIONS.remove(record.topic());
    if (action != null) {
      action.run();
    }
    return record;
  }

  @Override
  public void onAcknowledgement(RecordMetadata metadata, Exception exception) {}

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    return records;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
