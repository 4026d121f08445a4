package io.tripeel.gelly;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.LocalJob;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.ExecutionEnvironment;
import org.apache.flink.client.FlinkPipelineTranslationUtil;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.core.fs.Path;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.util.ShutdownHookUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A cluster and a work folder for the jobs of one query.
 *
 * <p>The steps are separate jobs that hand on files, because Flink divides a slot's memory among
 * all operators of a job, and because what to do next depends on the sizes that a step finds. Rows
 * that a job needs twice are read twice: a plan that forks and meets again gets blocking exchanges,
 * and a few of those use up the network buffers of a cluster with default settings.
 */
@SuppressWarnings("deprecation") // Gelly is built on the DataSet API.
final class Session implements AutoCloseable {
  /** The Flink setting that names where the work folder is made. */
  static final String WORK_DIR = "tripeel.work-dir";

  /** Each slot takes memory of its own, and this engine is for machines that are short of it. */
  private static final int MAX_LOCAL_SLOTS = 4;

  /** Shared by the sorts and hash joins of one job, which spill beyond it. */
  private static final int MANAGED_MIB_A_SLOT = 192;

  /** Buffers for the exchanges of one job. */
  private static final int NETWORK_MIB_A_SLOT = 16;

  private static final String MORE_MEMORY =
      "\nGive Flink more managed memory, as in JAVA_OPTS=-Dflink.taskmanager.memory.managed.size=4g";

  private final ExecutionEnvironment environment;
  private final Path folder;
  private final @Nullable MiniCluster own;
  private final Thread cleanUp;
  private final List<StoredDataSet<?>> pending = new ArrayList<>();
  private int files;

  private Session(ExecutionEnvironment environment, Path folder, @Nullable MiniCluster own) {
    this.environment = environment;
    this.folder = folder;
    this.own = own;
    cleanUp =
        ShutdownHookUtil.addShutdownHook(
            this::release, "work folder", LoggerFactory.getLogger(Session.class));
  }

  /** The cluster that {@code flink run} names, or else one in this process with these settings. */
  static Session open(Map<String, String> settings) throws Exception {
    return ExecutionEnvironment.areExplicitEnvironmentsAllowed() ? local(settings) : submitted();
  }

  private static Session submitted() {
    ExecutionEnvironment environment = ExecutionEnvironment.getExecutionEnvironment();
    String root = environment.getConfiguration().toMap().get(WORK_DIR);
    if (root == null) {
      throw new BadInputException(
          "on a cluster, name a folder that the client and every worker can write to: flink run -D"
              + WORK_DIR
              + "=URI");
    }
    return new Session(environment, new Path(root, "tripeel-" + UUID.randomUUID()), null);
  }

  private static Session local(Map<String, String> settings) throws Exception {
    int cores = Math.min(MAX_LOCAL_SLOTS, Runtime.getRuntime().availableProcessors());
    int slots = Configuration.fromMap(settings).get(CoreOptions.DEFAULT_PARALLELISM, cores);
    Map<String, String> flink = new HashMap<>();
    flink.put("parallelism.default", String.valueOf(slots));
    flink.put("taskmanager.memory.managed.size", MANAGED_MIB_A_SLOT * slots + "m");
    flink.put("taskmanager.memory.network.min", NETWORK_MIB_A_SLOT * slots + "m");
    flink.put("taskmanager.memory.network.max", NETWORK_MIB_A_SLOT * slots + "m");
    // The sorting shuffle takes 16 MiB of buffers for each output, and pays only on large clusters.
    flink.put("taskmanager.network.sort-shuffle.min-parallelism", String.valueOf(slots + 1));
    flink.putAll(settings);
    File root = new File(flink.getOrDefault(WORK_DIR, System.getProperty("java.io.tmpdir")));
    if (!root.isDirectory() || !root.canWrite()) {
      throw new BadInputException(WORK_DIR + " must be a folder that can be written, not " + root);
    }
    var scratch = Files.createTempDirectory(root.toPath().toAbsolutePath(), "tripeel-gelly");
    Configuration configuration = LocalJob.configuration(flink, scratch);
    MiniCluster cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumSlotsPerTaskManager(slots)
                .build());
    ExecutionEnvironment environment = new ExecutionEnvironment(configuration);
    environment.setParallelism(slots);
    Session session = new Session(environment, Path.fromLocalFile(scratch.toFile()), cluster);
    try {
      cluster.start();
    } catch (Exception e) {
      session.close();
      throw LocalJob.explain(e);
    }
    return session;
  }

  ExecutionEnvironment environment() {
    return environment;
  }

  boolean inProcess() {
    return own != null;
  }

  /** Has the next {@link #run} write these rows to the work folder. */
  <T> StoredDataSet<T> store(DataSet<T> rows) {
    StoredDataSet<T> stored =
        new StoredDataSet<>(new Path(folder, "rows-" + files++), rows.getType());
    rows.output(stored.output()).name("store");
    pending.add(stored);
    return stored;
  }

  <T> DataSet<T> read(StoredDataSet<T> stored) {
    return environment.createInput(stored.input(), stored.type()).name("read");
  }

  /** Runs what has been stored since the last job, and waits for it. */
  JobExecutionResult run(String step) throws InterruptedException {
    try {
      JobExecutionResult result = execute("tripeel mine: " + step);
      pending.forEach(stored -> stored.written(result));
      pending.clear();
      return result;
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception e) {
      RuntimeException cause = LocalJob.explain(e);
      if (cause instanceof BadInputException) {
        throw cause;
      }
      String reason = String.valueOf(cause.getMessage());
      // Flink's hash tables and sorters have no exception of their own for this.
      boolean outOfMemory = reason.matches("(?is)(?!.*network).*\\b(memory|recursions)\\b.*");
      throw new IllegalStateException(
          "the step '%s' failed: %s%s".formatted(step, reason, outOfMemory ? MORE_MEMORY : ""), e);
    }
  }

  /** Runs a job that ends in these rows. */
  <T> StoredDataSet<T> run(String step, DataSet<T> rows) throws InterruptedException {
    StoredDataSet<T> stored = store(rows);
    run(step);
    return stored;
  }

  private JobExecutionResult execute(String name) throws Exception {
    if (own == null) {
      return environment.execute(name);
    }
    return own.executeJobBlocking(
        FlinkPipelineTranslationUtil.getJobGraph(
            Session.class.getClassLoader(),
            environment.createProgramPlan(name),
            environment.getConfiguration(),
            environment.getParallelism()));
  }

  @Override
  public void close() throws IOException {
    ShutdownHookUtil.removeShutdownHook(
        cleanUp, "work folder", LoggerFactory.getLogger(Session.class));
    release();
  }

  private void release() throws IOException {
    if (own != null) {
      own.closeAsync().join();
    }
    folder.getFileSystem().delete(folder, true);
  }
}
