package io.tripeel.stream.monitor;

import io.tripeel.stream.LocalJob.JobState;
import io.tripeel.stream.monitor.JobMetrics.MetricId;
import io.tripeel.stream.monitor.JobSample.RecordFlow;
import io.tripeel.stream.monitor.MetricsServer.Health;
import java.io.File;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.metrics.Metric;
import org.jspecify.annotations.Nullable;

/**
 * Watches a job in this process: prints status lines and warnings, and serves metrics and a health
 * check if asked.
 *
 * <pre>
 * try (JobMonitor monitor = new JobMonitor(every, folders, System.err::println);
 *     LocalJob job = live.start(monitor.attach(flink))) {
 *   while (!job.awaitEnd(tick)) {
 *     monitor.update(job.status());
 *   }
 * }
 * </pre>
 */
public final class JobMonitor implements AutoCloseable {
  /** The first status line comes this soon, to show that the job has started well. */
  private static final long FIRST_STATUS = Duration.ofSeconds(10).toMillis();

  /** If Flink has given no status for so long, the last one no longer counts. */
  private static final long STALE = Duration.ofSeconds(30).toMillis();

  private final long statusEvery;
  private final Consumer<String> out;
  private final JobMetrics metrics = new JobMetrics();
  private final Map<Trouble, TroubleFlag> flags = new ConcurrentHashMap<>();
  private final TroubleLog troubles = new TroubleLog();
  private final Set<String> noticed = new HashSet<>();
  private final JobChecks checks;
  private @Nullable MetricsServer server;
  private volatile Health health = new Health(false, "starting\n");
  private volatile long updatedAt = System.currentTimeMillis();
  private RecordFlow counted = RecordFlow.NONE;
  private RecordFlow sinceStatus = RecordFlow.NONE;
  private long statusAt = updatedAt;
  private long statusDue;

  /**
   * Prepares to watch a job.
   *
   * @param statusEvery the time between status lines; zero for none
   * @param folders where the job writes, so that a full disk can be named
   * @param out takes each line
   */
  public JobMonitor(Duration statusEvery, List<Path> folders, Consumer<String> out) {
    this.statusEvery = statusEvery.toMillis();
    this.statusDue = statusAt + Math.min(FIRST_STATUS, this.statusEvery);
    this.out = out;
    this.checks = new JobChecks(this::flag, folders, JobMonitor::freeBytes);
  }

  /** Starts serving {@code /metrics} and {@code /health}, and returns the server's URL. */
  public String serve(InetSocketAddress address) {
    server = new MetricsServer(address, metrics, this::health);
    return server.url();
  }

  /** Returns the Flink settings with what it takes for the job's cluster to report here. */
  public Map<String, String> attach(Map<String, String> flink) {
    Map<String, String> all = new HashMap<>(flink);
    MetricCollector.configure(metrics, all);
    return all;
  }

  /** The flag of a trouble that is found outside the job's operators. */
  public TroubleFlag flag(Trouble trouble) {
    return flags.computeIfAbsent(
        trouble,
        unused -> {
          TroubleFlag flag = new TroubleFlag(trouble);
          Map<String, String> labels =
              Map.of("severity", trouble.severity().label(), "trouble", trouble.name());
          metrics.add(new MetricId("tripeel_trouble_active", new TreeMap<>(labels)), flag);
          return flag;
        });
  }

  /** Looks at the job and prints what is due. Call it about twice a second, from one thread. */
  public void update(JobState job) {
    long now = System.currentTimeMillis();
    JobSample sample = JobSample.of(metrics, now);
    // While tasks stop or start, only some of their counters are there.
    RecordFlow added = job.running() ? sample.flow().since(counted) : RecordFlow.NONE;
    counted = job.running() ? sample.flow() : RecordFlow.NONE;
    sinceStatus = sinceStatus.plus(added);
    checks.check(job, sample, added);
    printNotices(now);
    troubles.update(metrics.flags(), job.running(), now).forEach(line -> print(now, line));
    boolean healthy = job.running() && !troubles.anyCritical();
    String verdict = job.running() ? "failing\n" : "starting\n";
    health = new Health(healthy, (healthy ? "ok\n" : verdict) + troubles.describe());
    updatedAt = now;
    if (statusEvery > 0 && now >= statusDue) {
      String open = String.join(", ", troubles.names());
      String figures = job.running() ? figures(sample, job.counts().read()) : "starting";
      print(now, "STATUS " + figures + (open.isEmpty() ? "" : "; troubles: " + open));
      sinceStatus = RecordFlow.NONE;
      statusAt = now;
      statusDue = now + statusEvery;
    }
  }

  private void printNotices(long now) {
    for (Map.Entry<MetricId, Metric> entry : metrics.all()) {
      if (entry.getValue() instanceof Notice notice
          && !notice.lines().isEmpty()
          && noticed.add(entry.getKey().name() + notice.edition())) {
        notice.lines().forEach(line -> print(now, "NOTE " + line));
      }
    }
  }

  private String figures(JobSample sample, long readInAll) {
    double rate = 1000.0 * sinceStatus.read() / Math.max(1, sample.at() - statusAt);
    return String.format(
        Locale.ROOT,
        "%,.1f records/s, %s late, %s rejected; %,d read, lag %,d; %s; lateness %s",
        rate,
        StatusText.percent(sinceStatus.late(), sinceStatus.read()),
        StatusText.percent(sinceStatus.rejected(), sinceStatus.read()),
        readInAll,
        sample.unread(),
        lastWindow(sample),
        StatusText.duration(sample.lateness()));
  }

  private static String lastWindow(JobSample sample) {
    if (sample.lastWindowEnd() == JobSample.NO_WINDOW) {
      return "no window closed yet";
    }
    long age = sample.at() - sample.lastWindowEnd();
    return "last closed window ended "
        + StatusText.time(sample.lastWindowEnd())
        + " ("
        + StatusText.duration(Math.abs(age))
        + (age < 0 ? " from now)" : " ago)");
  }

  private void print(long now, String line) {
    out.accept(StatusText.time(now) + " " + line);
  }

  private Health health() {
    return System.currentTimeMillis() - updatedAt > STALE
        ? new Health(false, "failing\nFlink gives no status\n")
        : health;
  }

  /** A folder whose free space is unknown, as before it is made, is not reported as full. */
  private static long freeBytes(Path folder) {
    File file = folder.toFile();
    return file.getTotalSpace() == 0 ? Long.MAX_VALUE : file.getUsableSpace();
  }

  @Override
  public void close() {
    if (server != null) {
      server.close();
    }
  }
}
