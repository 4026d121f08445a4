package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoordinationITCase {
  private static final JobSettings SETTINGS =
      Jobs.settings(
          Jobs.HOURLY,
          FeedOptions.builder().links(new LinkRule(60_000, 2, 3 * HOUR)).build(),
          0,
          0);

  private static final int HOURS = 7;

  @TempDir Path folder;

  private static String share(String user, String item, long time) {
    return "{\"time\":\"%s\",\"user\":\"%s\",\"item\":\"%s\"}"
        .formatted(Instant.ofEpochMilli(Jobs.START + time), user, item);
  }

  /**
   * Ann and Bob share four items in every hour, ten minutes apart. They act together twice: early
   * in hour 0, and across the border of hours 1 and 2.
   */
  private static List<String> shares(int hour) {
    long start = hour * HOUR;
    List<String> shares = new ArrayList<>();
    if (hour == 0) {
      shares.addAll(List.of(share("ann", "x", 0), share("bob", "x", 30_000)));
    } else if (hour == 2) {
      shares.add(share("bob", "y", start + 10_000));
    }
    for (int i = 0; i < 8; i++) {
      shares.add(share(i < 4 ? "ann" : "bob", "item" + i % 4, start + (1 + i / 4) * 600_000L));
    }
    // Event time does not follow a few scattered events, so others keep up a steady pace.
    for (int i = 0; i < 200; i++) {
      shares.add(share("other" + i, "own" + i, start + HOUR * i / 200));
    }
    if (hour == 1) {
      shares.add(share("ann", "y", start + HOUR - 10_000));
    }
    Collections.sort(shares); // Each starts with its time.
    return shares;
  }

  private static List<String> shares(int fromHour, int toHour) {
    List<String> shares = new ArrayList<>();
    for (int hour = fromHour; hour < toHour; hour++) {
      shares.addAll(shares(hour));
    }
    return shares;
  }

  @Test
  void aLinkArisesAcrossWindowsAndLastsUntilItsFirstObjectExpires() throws Exception {
    List<String> shares = shares(0, HOURS);
    Collections.shuffle(shares, new Random(1));

    assertThat(Jobs.replay(shares, SETTINGS))
        .filteredOn(record -> record.contains("\"rank\":1") && record.contains("\"ann\""))
        .filteredOn(record -> record.contains("\"bob\""))
        .extracting(record -> record.replaceFirst(".*?\"start\":\"[^T]*T(\\d\\d).*", "$1"))
        .containsExactly("02", "03");
  }

  @Tag("slow")
  @Test
  void aLiveJobThatIsStoppedHalfwayGivesWhatAReplayGives() throws Exception {
    try (TestBroker broker = new TestBroker(folder)) {
      LiveRig rig = new LiveRig(broker, folder, "shares", 2);
      rig.settings = SETTINGS;
      long idle = rig.idle;
      rig.idle = LiveRig.NEVER;
      rig.send(shares(0, 3));
      try (LocalJob job = rig.start()) {
        LiveRig.awaitRead(job, shares(0, 3).size());
        rig.expect(job, Jobs.replay(shares(0, 2), SETTINGS));
      }
      rig.idle = idle;
      rig.send(shares(3, HOURS));
      try (LocalJob job = rig.start()) {
        rig.expect(job, Jobs.replay(shares(0, HOURS), SETTINGS));
      }
    }
  }
}
