package io.tripeel.stream;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.api.common.accumulators.AccumulatorHelper;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/** A job on a Flink cluster of its own, in this process and on loopback. */
public final class LocalJob implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  /** How long a stop waits for tasks that are still starting, as after a restart. */
  private static final Duration START_WAIT = Duration.ofSeconds(20);

  private static final ClassLoader LOADER = LocalJob.class.getClassLoader();

  /**
   * How a job is doing.
   *
   * @param failure the cause of the latest restart, if there was one
   */
  public record JobState(boolean running, RecordCounts counts, Optional<String> failure) {}

  private final MiniCluster cluster;
  private final Path scratch;
  private final JobID id;
  private final CompletableFuture<JobResult> result;

  private LocalJob(MiniCluster cluster, Path scratch, JobID id) {
    this.cluster = cluster;
    this.scratch = scratch;
    this.id = id;
    this.result = cluster.requestJobResult(id);
  }

  /**
   * Starts a cluster and submits a job to it.
   *
   * @param flink Flink settings for both
   * @param plan adds the job's operators
   */
  public static LocalJob start(Map<String, String> flink, Consumer<StreamExecutionEnvironment> plan)
      throws Exception {
    Path scratch = Files.createTempDirectory("tripeel-flink");
    MiniCluster cluster = null;
    try {
      Configuration configuration = configuration(flink, scratch);
      StreamExecutionEnvironment environment = new StreamExecutionEnvironment(configuration);
      plan.accept(environment);
      JobGraph job = environment.getStreamGraph().getJobGraph();
      cluster =
          new MiniCluster(
              new MiniClusterConfiguration.Builder()
                  .setConfiguration(configuration)
                  .setNumSlotsPerTaskManager(job.getMaximumParallelism())
                  .build());
      cluster.start();
      cluster.submitJob(job).get();
      return new LocalJob(cluster, scratch, job.getJobID());
    } catch (Exception e) {
      shutDown(cluster, scratch);
      throw explain(e);
    }
  }

  /** Settings for a cluster in this process, on loopback and with its files in {@code scratch}. */
  public static Configuration configuration(Map<String, String> flink, Path scratch) {
    Map<String, String> all = new HashMap<>();
    for (String key :
        new String[] {
          "rest.address",
          "rest.bind-address",
          "jobmanager.bind-host",
          "taskmanager.bind-host",
          "taskmanager.host"
        }) {
      all.put(key, HOST);
    }
    if (!flink.containsKey("rest.port")) {
      all.put("rest.bind-port", "0");
    }
    all.put("web.submit.enable", "false");
    all.put("web.tmpdir", scratch.toString());
    all.put("io.tmp.dirs", scratch.toString());
    all.put("taskmanager.memory.managed.size", "256m");
    // Accumulators, and so the progress line, travel with heartbeats. In one process a missed
    // heartbeat means a pause, such as a laptop asleep, and never a lost worker.
    all.put("heartbeat.interval", "300");
    all.put("heartbeat.timeout", "86400000");
    all.put("pekko.ask.timeout", "2min");
    all.putAll(flink);
    return Configuration.fromMap(all);
  }

  /** Waits for the job to end, and returns whether it has. */
  public boolean awaitEnd(Duration wait) throws InterruptedException, ExecutionException {
    try {
      result.get(wait.toMillis(), TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  /** Waits for the job to end and returns its record counts, or throws what failed it. */
  public RecordCounts finish() throws InterruptedException, ExecutionException {
    JobResult ended = result.get();
    if (ended.getSerializedThrowable().isPresent()) {
      throw explain(ended.getSerializedThrowable().get().deserializeError(LOADER));
    }
    return status().counts();
  }

  public JobState status() throws InterruptedException, ExecutionException {
    AccessExecutionGraph graph = graph();
    ErrorInfo failure = graph.getFailureInfo();
    return new JobState(
        isRunning(graph),
        RecordCounts.of(accumulators(graph)),
        Optional.ofNullable(failure)
            .map(f -> explain(f.getException().deserializeError(LOADER)).getMessage()));
  }

  private static boolean isRunning(AccessExecutionGraph graph) {
    return graph.getState() == JobStatus.RUNNING
        && StreamSupport.stream(graph.getAllExecutionVertices().spliterator(), false)
            .allMatch(task -> task.getExecutionState() == ExecutionState.RUNNING);
  }

  /** The values of the job's accumulators, by name. */
  public Map<String, Object> accumulators() throws InterruptedException, ExecutionException {
    return accumulators(graph());
  }

  private static Map<String, Object> accumulators(AccessExecutionGraph graph) {
    try {
      return AccumulatorHelper.deserializeAndUnwrapAccumulators(
          graph.getAccumulatorsSerialized(), LOADER);
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read the job's counts", e);
    }
  }

  /** A snapshot of the job's tasks and checkpoints. */
  public AccessExecutionGraph graph() throws InterruptedException, ExecutionException {
    return cluster.getArchivedExecutionGraph(id).get();
  }

  /** Stops the job with a savepoint and returns its path. Open windows stay open. */
  public String stop(String savepoints, Duration wait) throws InterruptedException {
    try {
      // Flink refuses a savepoint while a task is still starting.
      long deadline = System.nanoTime() + START_WAIT.toNanos();
      while (!isRunning(graph()) && System.nanoTime() < deadline) {
        if (awaitEnd(Duration.ofMillis(100))) {
          break;
        }
      }
      return cluster
          .stopWithSavepoint(id, savepoints, false, SavepointFormatType.CANONICAL)
          .get(wait.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw explain(e);
    } catch (TimeoutException e) {
      throw new IllegalStateException(
          "the savepoint took longer than " + wait.toSeconds() + " s", e);
    }
  }

  /** Unwraps a Flink failure to the bad input that caused it, or else to its root cause. */
  public static RuntimeException explain(Throwable failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException input) {
        return input;
      }
      if (cause instanceof UncheckedIOException explained) {
        return explained;
      }
      root = cause;
    }
    String message = root.getMessage();
    if (message != null && message.contains("Cannot map checkpoint/savepoint state")) {
      return new BadInputException(
          "the saved state has a part that this job lacks. If it was saved with --dedupe, give that again, or give --accept-changes once to go on without it",
          failure);
    }
    return new IllegalStateException(
        message == null || root instanceof Error ? root.toString() : message, failure);
  }

  @Override
  public void close() throws IOException {
    shutDown(cluster, scratch);
  }

  private static void shutDown(@Nullable MiniCluster cluster, Path scratch) throws IOException {
    if (cluster != null) {
      cluster.closeAsync().join();
    }
    FileUtils.deleteDirectory(scratch.toFile());
  }
}
