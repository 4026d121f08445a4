package io.tripeel.dashboard;

import io.tripeel.broker.ResultReader;
import io.tripeel.dashboard.ResultStore.SourceStatus;
import io.tripeel.graph.BadInputException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/** Keeps a store up with the result topics, on a thread of its own. */
public final class TopicFollower implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(250);

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread;

  /** Takes over the reader, and closes it at the end. */
  public TopicFollower(ResultReader reader, ResultStore store, Consumer<String> warn) {
    thread = new Thread(() -> follow(reader, store, warn), "tripeel-dashboard-reader");
    thread.setDaemon(true);
    thread.start();
  }

  private void follow(ResultReader reader, ResultStore store, Consumer<String> warn) {
    try (reader) {
      while (closed.getCount() > 0) {
        try {
          reader.poll(POLL).forEach(record -> add(record, store, warn));
          SourceStatus connected = reader.caughtUp() ? SourceStatus.LIVE : SourceStatus.LOADING;
          store.status(reader.connected() ? connected : SourceStatus.DISCONNECTED);
        } catch (KafkaException e) {
          if (store.progress().status() != SourceStatus.DISCONNECTED) {
            warn.accept(
                "The dashboard cannot read its topics, and keeps trying: " + e.getMessage());
          }
          store.status(SourceStatus.DISCONNECTED);
          if (closed.await(2, TimeUnit.SECONDS)) {
            return;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      store.status(SourceStatus.DISCONNECTED);
    }
  }

  private static void add(byte[] record, ResultStore store, Consumer<String> warn) {
    try {
      store.add(record);
    } catch (BadInputException e) {
      if (store.countUnreadable() == 1) {
        warn.accept(
            "The dashboard counts messages that it cannot show. The first: " + e.getMessage());
      }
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
