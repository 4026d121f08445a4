package io.tripeel.io.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatedHoursTest {
  private static final long MINUTE = 60_000;
  private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
  private static final String CHANGE = "2024-11-03T06:00:00Z";
  private static final LongUnaryOperator IN_A_FILE = time -> Long.MIN_VALUE;

  private final RepeatedHours hours = new RepeatedHours();

  private static List<Long> minutesAround(String change) {
    List<Long> times = new ArrayList<>();
    for (int minute = -150; minute < 150; minute++) {
      times.add(Instant.parse(change).toEpochMilli() + minute * MINUTE);
    }
    return times;
  }

  private static long firstReading(long time, ZoneId zone) {
    return Instant.ofEpochMilli(time).atZone(zone).withEarlierOffsetAtOverlap().toEpochSecond()
        * 1000;
  }

  private List<Long> read(List<Long> times, ZoneId zone, LongUnaryOperator published) {
    List<Long> settled = new ArrayList<>();
    for (long time : times) {
      long first = firstReading(time, zone);
      settled.add(hours.settle(first, hours.around(first, zone), published.applyAsLong(time)));
    }
    return settled;
  }

  @ParameterizedTest
  @CsvSource({
    "America/New_York, " + CHANGE,
    "Australia/Lord_Howe, 2024-04-06T15:00:00Z",
    "Europe/Berlin, 2024-03-31T01:00:00Z"
  })
  void risingFallingAndRoughOrderTell(ZoneId zone, String change) {
    List<Long> times = minutesAround(change);
    assertThat(read(times, zone, IN_A_FILE)).isEqualTo(times);
    Collections.reverse(times);
    assertThat(read(times, zone, IN_A_FILE)).isEqualTo(times);
    for (int from = 0; from + 4 <= times.size(); from += 4) {
      Collections.shuffle(times.subList(from, from + 4), new Random(from));
    }
    assertThat(read(times, zone, IN_A_FILE)).isEqualTo(times);
    assertThat(hours.unsettled()).isEmpty();
  }

  @Test
  void rowsSortedByTheirLocalTimeTellNothing() {
    List<Long> times =
        minutesAround(CHANGE).stream().map(t -> firstReading(t, NEW_YORK)).sorted().toList();
    assertThat(read(times, NEW_YORK, IN_A_FILE)).isEqualTo(times);
    assertThat(hours.takeNews().describe()).contains("05:00:00Z and 2024-11-03T07:00:00Z");
    assertThat(hours.takeNews()).isNull();
  }

  @Test
  void aPromptTimestampTellsInAnyOrderAndALateOneDoesNot() {
    List<Long> times = minutesAround(CHANGE);
    Random random = new Random(1);
    Collections.shuffle(times, random);
    assertThat(read(times, NEW_YORK, time -> time + (random.nextInt(54) - 4) * MINUTE))
        .isEqualTo(times);
    assertThat(hours.unsettled()).isEmpty();
    read(times, NEW_YORK, time -> time + 600 * MINUTE);
    assertThat(hours.unsettled()).hasSize(1);
  }
}
