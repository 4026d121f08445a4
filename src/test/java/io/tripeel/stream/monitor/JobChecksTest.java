package io.tripeel.stream.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.stream.LocalJob.JobState;
import io.tripeel.stream.RecordCounts;
import io.tripeel.stream.monitor.JobSample.RecordFlow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The warnings of a job as a whole, from samples to lines, on a clock that the test turns. */
class JobChecksTest {
  private static final long SECOND = 1000;
  private static final RecordFlow SOUND = new RecordFlow(100, 0, 0);

  private final List<TroubleFlag> flags = new ArrayList<>();
  private final TroubleLog log = new TroubleLog();
  private long now = 1_000_000 * SECOND;
  private long freeBytes = Long.MAX_VALUE;
  private long restarts;
  private long setAside;
  private long lastWindowEnd = JobSample.NO_WINDOW;
  private boolean running = true;
  private Optional<String> failure = Optional.empty();
  private final JobChecks checks =
      new JobChecks(this::flag, List.of(Path.of("state")), folder -> freeBytes);

  private TroubleFlag flag(Trouble trouble) {
    flags.add(new TroubleFlag(trouble));
    return flags.get(flags.size() - 1);
  }

  /** What is printed while the job reads so much in each of these seconds. */
  private List<String> pass(int seconds, RecordFlow each) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < seconds; i++) {
      now += SECOND;
      checks.check(
          new JobState(running, new RecordCounts(), failure),
          new JobSample(now, restarts, RecordFlow.NONE, setAside, lastWindowEnd, 0, 0),
          each);
      lines.addAll(log.update(flags, running, now));
    }
    return lines;
  }

  private void fail(String cause) {
    restarts++;
    failure = Optional.of(cause);
    running = false;
  }

  @Test
  void aFewLateRecordsAreNoTroubleAndManyAreReportedOnceUntilTheyEnd() {
    assertThat(pass(120, new RecordFlow(100, 2, 2))).isEmpty();
    assertThat(pass(120, new RecordFlow(100, 100, 0)))
        .singleElement()
        .asString()
        .startsWith(
            "WARNING records_late: 316 of the last minute's 6,000 records were late (5.3%).")
        .contains("--lateness");
    assertThat(pass(120, new RecordFlow(100, 2, 0)))
        .as("above the share at which it ends")
        .isEmpty();
    assertThat(pass(70, SOUND)).singleElement().asString().startsWith("RESOLVED records_late");
  }

  @Test
  void aLastingTroubleIsRepeatedEveryQuarterOfAnHour() {
    assertThat(pass(31 * 60, new RecordFlow(100, 0, 100)))
        .hasSize(3)
        .allMatch(line -> line.startsWith("WARNING records_rejected"));
    assertThat(log.anyCritical()).isFalse();
  }

  @Test
  void aClockInTheFutureIsATroubleOnlyWhileItMakesRecordsLate() {
    lastWindowEnd = now + 86_400 * SECOND;
    assertThat(pass(5, SOUND)).isEmpty();
    assertThat(pass(10, new RecordFlow(100, 100, 0)))
        .anyMatch(line -> line.startsWith("WARNING closed_ahead") && line.contains("--start-from"));
    assertThat(log.anyCritical()).isTrue();
  }

  @Test
  void aFullDiskIsNamedFromTheFailureAndEndsWhenTheJobRunsSteadily() {
    fail("While appending to file: /x/000012.sst:\n  No space left on device");
    assertThat(pass(60, RecordFlow.NONE))
        .hasSize(2)
        .anyMatch(line -> line.startsWith("WARNING disk_full: The disk is full."))
        .noneMatch(line -> line.contains("\n"));
    running = true;
    assertThat(pass(5, SOUND)).isEmpty();
    assertThat(pass(20, SOUND))
        .containsExactly(
            "RESOLVED disk_full: it has ended after 1m10s.",
            "RESOLVED job_restarting: it has ended after 1m10s.");
  }

  @Test
  void aFullDiskIsNamedFromItsFreeSpaceWhereFlinkHidesTheCause() {
    freeBytes = 20 << 20;
    assertThat(pass(5, SOUND)).isEmpty();
    fail("Exceeded checkpoint tolerable failure threshold.");
    assertThat(pass(1, RecordFlow.NONE))
        .anyMatch(line -> line.contains("The disk is full: state has 20,480 KiB free"));
  }

  @Test
  void aWindowThatIsSetAsideIsReported() {
    setAside++;
    assertThat(pass(5, SOUND)).singleElement().asString().startsWith("WARNING windows_set_aside");
  }

  @Test
  void aTasksTroubleDoesNotEndBecauseTheTaskRestarts() {
    TroubleFlag flag = flag(Trouble.critical("jam", "Clear it."));
    flag.raise("It is jammed");
    assertThat(pass(1, SOUND)).containsExactly("WARNING jam: It is jammed. Clear it.");
    flag.clear();
    running = false;
    assertThat(pass(60, RecordFlow.NONE)).isEmpty();
    running = true;
    assertThat(pass(5, SOUND)).singleElement().asString().startsWith("RESOLVED jam");
  }

  @Test
  void countersThatStartOverAreNotTakenForNegativeFlow() {
    assertThat(new RecordFlow(7, 1, 0).since(new RecordFlow(5, 1, 0)))
        .isEqualTo(new RecordFlow(2, 0, 0));
    assertThat(new RecordFlow(3, 0, 0).since(new RecordFlow(5, 1, 0)))
        .isEqualTo(new RecordFlow(3, 0, 0));
  }
}
