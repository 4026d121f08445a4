package io.tripeel.stream.history;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.avro.WireFormat;
import io.tripeel.stream.source.topic.StartPosition;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongComparators;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Finds the event time from which a job's topics are whole, by their partitions' first events.
 * Retention cuts each partition at another time, so the latest of those cuts counts.
 */
public final class TopicStart implements RecordSink {
  /** Enough to outvote a few wrong dates. */
  private static final int EVENTS = 21;

  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration POLL = Duration.ofMillis(200);

  private final LongArrayList times = new LongArrayList();

  private TopicStart() {}

  /** Returns the time, or {@link Backfill#UNKNOWN} if the job would find no event yet. */
  public static long find(
      KafkaCluster cluster, Collection<String> topics, StartPosition from, FeedOptions feed)
      throws InterruptedException, ExecutionException {
    if (from.equals(StartPosition.LATEST)) {
      return Backfill.UNKNOWN;
    }
    long first = Backfill.UNKNOWN;
    long lastCut = Long.MIN_VALUE;
    Map<String, Object> settings = cluster.reader("read_committed");
    settings.put("fetch.max.wait.ms", 10);
    try (WireFormat wire = new WireFormat(cluster.settings());
        KafkaConsumer<byte[], byte[]> consumer =
            new KafkaConsumer<>(
                settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      MessageParser parser = new MessageParser(feed, wire);
      for (String topic : topics) {
        for (int number = consumer.partitionsFor(topic).size() - 1; number >= 0; number--) {
          TopicPartition partition = new TopicPartition(topic, number);
          OffsetAndTimestamp start =
              consumer
                  .offsetsForTimes(Map.of(partition, Math.max(0, from.timestamp())))
                  .get(partition);
          if (start != null) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, start.offset());
            long time = new TopicStart().read(consumer, partition, wire, parser);
            first = Math.min(first, time);
            long oldest = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
            if (time != Backfill.UNKNOWN && oldest > 0 && oldest == start.offset()) {
              lastCut = Math.max(lastCut, time);
            }
          }
        }
      }
    }
    return Math.max(first, lastCut);
  }

  private long read(
      KafkaConsumer<byte[], byte[]> consumer,
      TopicPartition partition,
      WireFormat wire,
      MessageParser parser)
      throws InterruptedException, ExecutionException {
    long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (times.size() < EVENTS
        && consumer.position(partition) < end
        && System.nanoTime() < deadline) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        if (times.size() < EVENTS) {
          awaitSchema(wire, record);
          long timestamp = record.timestamp() < 0 ? Event.NO_TIME : record.timestamp();
          parser.parse(record.topic(), record.value(), timestamp, this);
        }
      }
    }
    times.sort(LongComparators.OPPOSITE_COMPARATOR);
    return times.isEmpty() ? Backfill.UNKNOWN : CutOver.outermost(times.toLongArray());
  }

  private static void awaitSchema(WireFormat wire, ConsumerRecord<byte[], byte[]> record)
      throws InterruptedException, ExecutionException {
    try {
      wire.ready(record.topic(), record.value()).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new BadInputException(
          "--history needs the topic's first events: "
              + wire.outage().orElse("the schema registry does not answer"),
          e);
    }
  }

  @Override
  public void used(Event event) {
    if (event.time() != Event.NO_TIME) {
      times.add(event.time());
    }
  }

  @Override
  public void skipped(String reason) {}

  @Override
  public void rejected(Rejection why) {}
}
