package io.tripeel.stream;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import java.time.Duration;
import java.util.List;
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
