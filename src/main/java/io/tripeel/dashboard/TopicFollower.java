package io.tripeel.dashboard;

import io.tripeel.broker.ResultReader;
import io.tripeel.dashboard.ResultStore.SourceStatus;
import io.tripeel.graph.BadInputException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.common.KafkaException;

/** Keeps a store up with topics, on a thread of its own. It takes over a reader, and closes it. */
public final class TopicFollower implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration RETRY = Duration.ofSeconds(2);

  private final CountDownLatch closed = new CountDownLatch(1);
  private final ResultStore store;
  private final ObjLongConsumer<byte[]> records;
  private final Consumer<SourceStatus> status;
  private final Consumer<String> warn;
  private final Thread thread;
  private boolean warnedOfMessage;

  private TopicFollower(
      ResultReader reader,
      ResultStore store,
      ObjLongConsumer<byte[]> records,
      Consumer<SourceStatus> status,
      Consumer<String> warn) {
    this.store = store;
    this.records = records;
    this.status = status;
    this.warn = warn;
    thread = new Thread(() -> follow(reader), "tripeel-dashboard-reader");
    thread.setDaemon(true);
    thread.start();
  }

  /** Follows topics of windows, subgraphs and alerts. */
  public static TopicFollower results(
      ResultReader reader, ResultStore store, Consumer<String> warn) {
    return new TopicFollower(reader, store, store::add, store::status, warn);
  }

  /** Follows the topic of late and rejected records. */
  public static TopicFollower rejections(
      ResultReader reader, ResultStore store, Consumer<String> warn) {
    UnusedRecords unused = store.trackUnused();
    return new TopicFollower(
        reader,
        store,
        (record, published) -> unused.add(record),
        status -> unused.live(status == SourceStatus.LIVE),
        warn);
  }

  private void follow(ResultReader reader) {
    boolean failing = false;
    try (reader) {
      while (closed.getCount() > 0) {
        try {
          reader.poll(POLL, this::add);
          SourceStatus connected = reader.caughtUp() ? SourceStatus.LIVE : SourceStatus.LOADING;
          status.accept(reader.connected() ? connected : SourceStatus.DISCONNECTED);
          failing = false;
        } catch (KafkaException e) {
          if (!failing) {
            warn.accept(
                "The dashboard cannot read its topics, and keeps trying: " + e.getMessage());
          }
          failing = true;
          status.accept(SourceStatus.DISCONNECTED);
          if (closed.await(RETRY.toMillis(), TimeUnit.MILLISECONDS)) {
            return;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      status.accept(SourceStatus.DISCONNECTED);
    }
  }

  private void add(byte[] record, long published) {
    try {
      records.accept(record, published);
    } catch (BadInputException e) {
      store.countUnreadable(1);
      if (!warnedOfMessage) {
        warn.accept(
            "The dashboard counts messages that it cannot show. The first: " + e.getMessage());
      }
      warnedOfMessage = true;
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      thread.join(Duration.ofSeconds(5).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
