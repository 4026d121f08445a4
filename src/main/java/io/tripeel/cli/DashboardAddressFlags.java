package io.tripeel.cli;

import io.tripeel.dashboard.Dashboard;
import io.tripeel.dashboard.ResultStore;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where a dashboard is served. */
final class DashboardAddressFlags {
  @Option(
      names = "--port",
      paramLabel = "P",
      description = "Of the dashboard; 0 takes any free port (default: ${DEFAULT-VALUE}).")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where the dashboard listens (default: ${DEFAULT-VALUE}). It has no log-in.")
  private String host = "127.0.0.1";

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description =
          "Also answers to this name, for a proxy that keeps the Host header. Repeatable.")
  private List<String> allowedHosts = new ArrayList<>();

  Dashboard serve(ResultStore store) {
    return Dashboard.start(host, port, allowedHosts, store);
  }
}
