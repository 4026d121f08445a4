package io.tripeel.stream;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.time.FlagTimes;
import io.tripeel.result.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTest {
  @ParameterizedTest
  @CsvSource({"10, 10", "10, 5", "10, 4", "7, 3"})
  void aPaneLiesInExactlyTheWindowsOfItsTimes(int size, int slide) {
    Windows windows = Windows.of(ofSeconds(size), ofSeconds(slide));
    for (long step = -60; step < 60; step++) {
      long time = step * 500 - 1;
      List<Long> ends =
          LongStream.range(-50, 50)
              .map(i -> i * slide * 1000)
              .filter(start -> start <= time && time < start + size * 1000L)
              .mapToObj(start -> start + size * 1000L)
              .toList();
      long pane = windows.paneOf(time);
      assertThat(windows.firstEnd(pane)).isEqualTo(ends.get(0));
      assertThat(windows.lastEnd(pane)).isEqualTo(ends.get(ends.size() - 1));
    }
  }

  private static Windows local(String size, String slide, String zone) {
    return Windows.of(FlagTimes.duration(size), FlagTimes.duration(slide))
        .local(ZoneId.of(zone), Map.of());
  }

  private static long at(String time) {
    return Instant.parse(time + ":00Z").toEpochMilli();
  }

  @ParameterizedTest
  @CsvSource({
    "1d, America/Los_Angeles, 2025-03-04T12:00, 2025-03-04T08:00, 2025-03-05T08:00",
    "1d, America/Los_Angeles, 2025-03-09T12:00, 2025-03-09T08:00, 2025-03-10T07:00",
    "1d, America/Los_Angeles, 2025-11-02T09:30, 2025-11-02T07:00, 2025-11-03T08:00",
    "1h, America/Los_Angeles, 2025-11-02T08:30, 2025-11-02T08:00, 2025-11-02T09:00",
    "1h, America/Los_Angeles, 2025-11-02T09:30, 2025-11-02T09:00, 2025-11-02T10:00",
    "1d, America/Santiago, 2025-09-07T12:00, 2025-09-07T04:00, 2025-09-08T03:00",
    "1h, Asia/Kolkata, 2025-03-04T12:00, 2025-03-04T11:30, 2025-03-04T12:30",
    "7d, UTC, 2025-03-06T12:00, 2025-03-03T00:00, 2025-03-10T00:00",
    "7d, Europe/Berlin, 2025-03-30T12:00, 2025-03-23T23:00, 2025-03-30T22:00"
  })
  void localWindowsAreTheZonesHoursDaysAndWeeks(
      String size, String zone, String time, String start, String end) {
    Windows windows = local(size, size, zone);
    assertThat(windows.endingAt(windows.firstEnd(at(time))))
        .isEqualTo(new Window(at(start), at(end)));
  }

  /** The changes skip or repeat an hour, a midnight, half an hour and a whole day. */
  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin, 2025-03-30T01:00",
    "Europe/Berlin, 2025-10-26T01:00",
    "America/Santiago, 2025-04-06T03:00",
    "America/Santiago, 2025-09-07T04:00",
    "Australia/Lord_Howe, 2025-04-05T15:00",
    "Pacific/Apia, 2011-12-30T10:00"
  })
  void stepsPanesAndWindowsFitTogetherAcrossAChangeOfTheClocks(String zone, String change) {
    for (String shape : List.of("1d 1d", "1d 1h", "6h 6h", "50m 50m", "5h 2h", "2h 15m")) {
      Windows windows = local(shape.split(" ")[0], shape.split(" ")[1], zone);
      long step = windows.defaultLookStep();
      List<Window> all = new ArrayList<>();
      for (long end = at(change) - 72 * Jobs.HOUR; end < at(change) + 72 * Jobs.HOUR; ) {
        end = windows.firstEnd(end);
        all.add(windows.endingAt(end));
      }
      for (int minute = -1600; minute < 1600; minute += 10) {
        long time = at(change) + minute * 60_000L;
        List<Long> ends =
            all.stream().filter(w -> w.start() <= time && time < w.end()).map(Window::end).toList();
        long pane = windows.paneOf(time);
        assertThat(List.of(windows.firstEnd(pane), windows.lastEnd(pane)))
            .as("%s at minute %d", shape, minute)
            .containsExactly(ends.get(0), ends.get(ends.size() - 1));
        assertThat(time).isBetween(windows.stepStart(time, step), windows.stepEnd(time, step) - 1);
        assertThat(windows.stepStart(time, step)).isGreaterThanOrEqualTo(pane);
        assertThat(windows.stepEnd(time, step)).isLessThanOrEqualTo(windows.paneEnd(pane));
        assertThat(windows.firstEnd(windows.watermarkAt(time, 0) + 1)).isEqualTo(ends.get(0));
      }
    }
  }

  @Test
  void theWatermarkStopsAtEachScopesMidnight() {
    Windows days =
        Windows.of(Duration.ofDays(1), Duration.ofDays(1))
            .local(ZoneId.of("UTC"), Map.of("delhi", ZoneId.of("Asia/Kolkata")));
    assertThat(days.watermarkAt(at("2025-03-04T18:29"), 0)).isEqualTo(at("2025-03-04T00:00") - 1);
    assertThat(days.watermarkAt(at("2025-03-04T18:30"), 0)).isEqualTo(at("2025-03-04T18:30") - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "1d, America/Los_Angeles, 16:00 in America/Los_Angeles",
    "1d, Europe/London, 01:00 in Europe/London",
    "1h, Asia/Kolkata, 05:30 in Asia/Kolkata",
    "7d, UTC, 00:00 on Thursday in UTC",
    "1h, Europe/Berlin,",
    "1d, UTC,",
    "7h, Europe/Berlin,"
  })
  void saysWhereWindowsCutALocalHourDayOrWeek(String size, String zone, String cut) {
    Windows windows = Windows.of(FlagTimes.duration(size), FlagTimes.duration(size));
    assertThat(windows.oddStart(ZoneId.of(zone)).orElse(null)).isEqualTo(cut);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, at least 1s", "10, 20, leave events out", "86400, 1, 86400 panes"})
  void refusesWindowsThatCannotWork(int size, int slide, String reason) {
    assertThatThrownBy(() -> Windows.of(ofSeconds(size), ofSeconds(slide)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "3600,3600,300",
    "86400,86400,7200",
    "3600,420,30",
    "10,10,1",
    "1,1,0",
    "3607,3607,0"
  })
  void theDefaultLookStepDividesThePaneAndIsNearATwelfthOfTheSlide(int size, int slide, int step) {
    Windows windows = Windows.of(Duration.ofSeconds(size), Duration.ofSeconds(slide));
    assertThat(windows.defaultLookStep()).isEqualTo(step * 1000L);
  }

  @Test
  void refusesALookStepThatAWindowBoundaryWouldCut() {
    assertThat(Jobs.HOURLY.lookStep(Duration.ofMinutes(20))).isEqualTo(1_200_000);
    for (Duration step : List.of(Duration.ZERO, Duration.ofMillis(1500), Duration.ofMinutes(7))) {
      assertThatThrownBy(() -> Jobs.HOURLY.lookStep(step)).hasMessageContaining("such as 300s");
    }
    assertThat(Windows.ALL.defaultLookStep()).isZero();
    assertThatThrownBy(() -> Windows.ALL.lookStep(Duration.ofMinutes(5)))
        .hasMessageContaining("no --alert-step");
  }
}
