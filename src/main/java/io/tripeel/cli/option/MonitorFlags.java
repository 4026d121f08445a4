package io.tripeel.cli.option;

import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import io.tripeel.stream.monitor.JobMonitor;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the live job tells its operator. */
public final class MonitorFlags {
  private static final int LAST_PORT = 65_535;

  @Option(
      names = "--status-every",
      paramLabel = "TIME",
      converter = Durations.class,
      description = "Prints a status line this often; 0 for never (default: 30s).")
  private Duration statusEvery = Duration.ofSeconds(30);

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      description = "Serves /metrics for Prometheus and /health on this port; 0 takes a free one.")
  private @Nullable Integer port;

  @Option(
      names = "--metrics-host",
      paramLabel = "HOST",
      description = "The address to serve them on, without a login (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  /**
   * Starts the monitor of a job in this process.
   *
   * @param stateFolder the job's state folder, if it is on this machine
   * @param flink the user's Flink settings, which may move the job's working files
   */
  public JobMonitor start(Optional<Path> stateFolder, Map<String, String> flink) {
    if (port != null && (port < 0 || port > LAST_PORT)) {
      throw new BadInputException("--metrics-port must be between 0 and " + LAST_PORT);
    }
    List<Path> folders = new ArrayList<>(stateFolder.stream().toList());
    String working = flink.getOrDefault("io.tmp.dirs", System.getProperty("java.io.tmpdir"));
    List.of(working.split(",", -1)).forEach(folder -> folders.add(Path.of(folder)));
    JobMonitor monitor = new JobMonitor(statusEvery, folders, Terminal::say);
    if (port != null) {
      String url = monitor.serve(new InetSocketAddress(host, port));
      Terminal.say("Serving " + url + "/metrics and " + url + "/health.");
    }
    return monitor;
  }

  /** A job on a cluster has no process of its own to serve from. */
  public void onCluster() {
    if (port != null) {
      Terminal.say("--metrics-port has no effect on a cluster; use Flink's Prometheus reporter.");
    }
  }
}
