package io.tripeel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.broker.ResultReader;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.deploy.FlinkCluster;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.live.LiveRace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.util.FileUtils;

/**
 * Parallelism 1 against 2 on a cluster of processes, each TaskManager with one slot and held to a
 * core of its own by {@code taskset}. Arguments: hours of 15,000 trips (300), the algorithm (auto).
 */
public final class ClusterBench {
  private static final Map<String, String> SETTINGS =
      Map.of("taskmanager.memory.process.size", "2g", "execution.checkpointing.interval", "1s");

  private record Outcome(long events, double seconds, double cpuSeconds) {}

  private ClusterBench() {}

  public static void main(String[] args) throws Exception {
    int hours = args.length > 0 ? Integer.parseInt(args[0]) : 300;
    String algorithm = args.length > 1 ? args[1] : "auto";
    Path folder = Files.createTempDirectory("cluster-bench");
    try (TestBroker broker = new TestBroker(folder)) {
      new LiveRace(broker, folder).fill(hours);
      Table.head(
          "parallelism", "events", "seconds", "events/s", "ratio", "TaskManager CPU, µs/event");
      double baseline = 0;
      for (int parallelism = 1; parallelism <= 2; parallelism++) {
        Outcome run =
            measure(broker, folder.resolve("p" + parallelism), parallelism, hours, algorithm);
        baseline = parallelism == 1 ? run.seconds() : baseline;
        Table.row(
            "%d | %,d | %.1f | %,.0f | %.2f | %.1f",
            parallelism,
            run.events(),
            run.seconds(),
            run.events() / run.seconds(),
            baseline / run.seconds(),
            1e6 * run.cpuSeconds() / run.events());
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  /** From the job's submission until every window but the last, which stays open, is committed. */
  private static Outcome measure(
      TestBroker broker, Path home, int parallelism, int hours, String algorithm) throws Exception {
    Topics topics = broker.topics("p" + parallelism, 1);
    try (FlinkCluster cluster = new FlinkCluster(home, SETTINGS, "-XX:ActiveProcessorCount=1");
        ResultReader reader = ResultReader.open(broker.cluster(), List.of(topics.subgraphs()))) {
      cluster.jobManager();
      List<ProcessHandle> others = ProcessHandle.current().children().toList();
      for (int i = 0; i < parallelism; i++) {
        cluster.taskManager();
      }
      List<ProcessHandle> workers = new ArrayList<>(ProcessHandle.current().children().toList());
      workers.removeAll(others);
      cluster.awaitThat(
          "slots", () -> cluster.get("/overview").get("slots-total").asInt() == parallelism);
      for (int core = 0; core < parallelism; core++) {
        pin(workers.get(core), core);
      }
      double idle = cpuSeconds(workers);
      cluster
          .flink(
              "run",
              "--detached",
              "-p",
              String.valueOf(parallelism),
              FlinkCluster.JOB_JAR,
              "run",
              "--bootstrap-server=" + broker.cluster().bootstrapServers(),
              "--topic=backlog",
              "--subgraphs-topic=" + topics.subgraphs(),
              "--state-dir=state",
              "--algorithm=" + algorithm,
              "--idle=1h")
          .exits(0);
      long began = System.nanoTime();
      long events = 0;
      for (int windows = 0; windows < hours - 1; ) {
        for (byte[] record : reader.poll(Duration.ofMillis(500))) {
          if (new String(record, 0, 40, UTF_8).contains("\"type\":\"window\"")) {
            events += ((WindowResult) ResultJson.decode(record)).events();
            windows++;
          }
        }
      }
      return new Outcome(events, (System.nanoTime() - began) / 1e9, cpuSeconds(workers) - idle);
    }
  }

  private static void pin(ProcessHandle process, int core)
      throws IOException, InterruptedException {
    ProcessBuilder taskset =
        new ProcessBuilder("taskset", "-acp", String.valueOf(core), String.valueOf(process.pid()));
    if (taskset.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() != 0) {
      throw new IOException("taskset cannot hold a TaskManager to core " + core);
    }
  }

  private static double cpuSeconds(List<ProcessHandle> processes) {
    return processes.stream()
            .mapToLong(process -> process.info().totalCpuDuration().orElseThrow().toMillis())
            .sum()
        / 1e3;
  }
}
