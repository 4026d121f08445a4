package io.tripeel.stream.monitor;

import io.tripeel.stream.LocalJob.JobState;
import io.tripeel.stream.monitor.JobSample.RecordFlow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/** Finds the troubles that show only in the job as a whole, by comparing samples over time. */
final class JobChecks {
  private static final Trouble RECORDS_LATE =
      Trouble.warning(
          "records_late",
          "They are in the rejected topic and in no window. Use --lateness auto or a longer"
              + " --lateness, a longer --idle if the feed pauses, and check --time-zone.");

  private static final Trouble RECORDS_REJECTED =
      Trouble.warning(
          "records_rejected",
          "The rejected topic gives the reason for each. Check the producers, --feed and --column.");

  private static final Trouble CLOSED_AHEAD =
      Trouble.critical(
          "closed_ahead",
          "Wrong dates have moved the job's saved clock. Start it with a new --state-dir and"
              + " --start-from a time before they came; see docs/operations.md.");

  private static final Trouble WINDOWS_SET_ASIDE =
      Trouble.warning(
          "windows_set_aside",
          "Its window record says where it is. Mine it with tripeel mine, and raise"
              + " --max-window-edges and the heap or shorten --window.");

  private static final Trouble JOB_RESTARTING =
      Trouble.critical(
          "job_restarting", "Nothing is lost. If it keeps failing, --log FILE has the details.");

  private static final Trouble DISK_FULL =
      Trouble.critical(
          "disk_full",
          "Checkpoints fail, so no results are published, and nothing is lost. Free some space,"
              + " such as that of old savepoints, and the job goes on by itself.");

  /** Shares are taken over this time. */
  private static final long RECENT = Duration.ofMinutes(1).toMillis();

  /**
   * Late records come in a burst after each window closes, so the limit is well above their share
   * of a healthy feed. The warning ends at a lower share, which keeps it from flapping.
   */
  private static final double SHARE_BEGINS = 0.05;

  private static final double SHARE_ENDS = 0.01;

  /** A stray record or two on a thin feed are no trouble. */
  private static final int LEAST_RECORDS = 3;

  /** A job that fails again sooner has not recovered. Two checkpoints fit in by default. */
  private static final long STEADY = Duration.ofSeconds(12).toMillis();

  /** With less free space than this, a disk is full. */
  private static final long NO_ROOM_BYTES = 1 << 20;

  /** A failed checkpoint frees what it wrote, so while the job fails this counts as full too. */
  private static final long LITTLE_ROOM_BYTES = 64 << 20;

  private static final Pattern NO_SPACE =
      Pattern.compile("No space left on device|Disk quota exceeded|not enough space on the disk");

  private record Increment(long at, RecordFlow flow) {}

  private final List<Path> folders;
  private final ToLongFunction<Path> freeBytes;
  private final TroubleFlag late;
  private final TroubleFlag rejected;
  private final TroubleFlag closedAhead;
  private final TroubleFlag setAside;
  private final TroubleFlag restarting;
  private final TroubleFlag diskFull;
  private final Queue<Increment> recent = new ArrayDeque<>();
  private long restarts;
  private long windowsSetAside;
  private long unsteadyAt;

  /** Watches a job that writes to these folders. */
  JobChecks(
      Function<Trouble, TroubleFlag> flags, List<Path> folders, ToLongFunction<Path> freeBytes) {
    this.folders = folders;
    this.freeBytes = freeBytes;
    late = flags.apply(RECORDS_LATE);
    rejected = flags.apply(RECORDS_REJECTED);
    closedAhead = flags.apply(CLOSED_AHEAD);
    setAside = flags.apply(WINDOWS_SET_ASIDE);
    restarting = flags.apply(JOB_RESTARTING);
    diskFull = flags.apply(DISK_FULL);
  }

  /** Takes the latest sample, and the records that were read since the one before. */
  void check(JobState job, JobSample sample, RecordFlow added) {
    recent.add(new Increment(sample.at(), added));
    recent.removeIf(increment -> increment.at() <= sample.at() - RECENT);
    RecordFlow flow =
        recent.stream().map(Increment::flow).reduce(RecordFlow.NONE, RecordFlow::plus);
    checkShare(late, flow.late(), flow.read(), "late");
    checkShare(rejected, flow.rejected(), flow.read(), "rejected");
    if (flow.late() * 2 > flow.read() && sample.lastWindowEnd() > sample.at() + RECENT) {
      closedAhead.raise(
          "Most records are late, as windows are closed up to "
              + StatusText.time(sample.lastWindowEnd())
              + ", which is in the future");
    } else {
      closedAhead.clear();
    }
    if (sample.windowsSetAside() > windowsSetAside) {
      setAside.incident("A window was too large to mine and was set aside");
    }
    windowsSetAside = sample.windowsSetAside();
    checkRestarts(job, sample);
    diskFull.set(fullDisk(restarting.cause()));
  }

  private static void checkShare(TroubleFlag flag, long records, long read, String outcome) {
    double limit = flag.cause().isPresent() ? SHARE_ENDS : SHARE_BEGINS;
    if (records >= LEAST_RECORDS && records >= limit * read) {
      flag.raise(
          String.format(
              Locale.ROOT,
              "%,d of the last minute's %,d records were %s (%s)",
              records,
              read,
              outcome,
              StatusText.percent(records, read)));
    } else {
      flag.clear();
    }
  }

  private void checkRestarts(JobState job, JobSample sample) {
    boolean failed = sample.restarts() > restarts && job.failure().isPresent();
    if (failed) {
      restarts = sample.restarts();
      restarting.raise(
          "Restarting from the last checkpoint after a failure: " + job.failure().get());
    }
    if (failed || !job.running()) {
      unsteadyAt = sample.at();
    } else if (sample.at() - unsteadyAt >= STEADY) {
      restarting.clear();
    }
  }

  private Optional<String> fullDisk(Optional<String> failure) {
    for (Path folder : folders) {
      long free = freeBytes.applyAsLong(folder);
      if (free < (failure.isPresent() ? LITTLE_ROOM_BYTES : NO_ROOM_BYTES)) {
        return Optional.of(
            String.format(
                Locale.ROOT, "The disk is full: %s has %,d KiB free", folder, free >> 10));
      }
    }
    return failure.filter(NO_SPACE.asPredicate()).map(cause -> "The disk is full. " + cause);
  }
}
