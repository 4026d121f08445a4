package io.tripeel.dashboard;

import static io.tripeel.result.Samples.hour;
import static io.tripeel.result.Samples.trips;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.dashboard.UnusedRecords.Reason;
import io.tripeel.feed.Rejection;
import io.tripeel.result.Window;
import io.tripeel.result.format.RejectionJson;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class UnusedRecordsTest {
  static byte[] record(boolean late, String reason, int line) {
    return RejectionJson.encode(new Rejection(reason, "why", "events-0", line, "{}"), late, 1_000);
  }

  @Test
  void recordsAreCountedByReasonBesideThoseOfEachWindowOnce() {
    ResultStore store =
        ResultStoreTest.filled(
            new ResultStore("test"),
            List.of(trips(hour(0), 50), trips(hour(3), 40), trips(hour(0), 50)));
    assertThat(store.progress().unused()).as("unknown is not zero").isNull();
    store.trackUnused().add(record(false, "bad time", 1));
    store.unused.add(record(true, "closed", 2));
    store.unused.add(record(true, "closed", 3));
    UnusedRecords.Shares shares = store.progress().unused();
    assertThat(List.of(shares.used(), shares.late(), shares.rejected()))
        .containsExactly(90L, 2L, 1L);
    assertThat(shares.causes())
        .containsExactly(
            new Reason(true, "closed", 2, "events-0:3: why"),
            new Reason(false, "bad time", 1, "events-0:1: why"));
  }

  @Test
  void aRecordInSeveralSlidingWindowsCountsOnce() {
    UnusedRecords unused = new UnusedRecords(() -> 0);
    unused.track();
    for (int start : new int[] {30, 0, 45, 15}) {
      unused.countUsed(new Window(start, start + 60), 7);
    }
    assertThat(unused.shares().used()).isEqualTo(7);
  }

  @Test
  void onlyWhatComesLiveIsRecentAndOnlyForMinutes() {
    AtomicLong now = new AtomicLong();
    UnusedRecords unused = new UnusedRecords(now::get);
    unused.track();
    unused.add(record(true, "closed", 1));
    unused.live(true);
    unused.add(record(true, "closed", 2));
    now.set(Duration.ofMinutes(4).toNanos());
    assertThat(unused.shares().recentlyLate()).isEqualTo(1);
    now.set(Duration.ofMinutes(5).toNanos());
    assertThat(unused.shares().recentlyLate()).isZero();
    assertThat(unused.shares().late()).isEqualTo(2);
  }
}
