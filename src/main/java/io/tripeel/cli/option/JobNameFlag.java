package io.tripeel.cli.option;

import io.tripeel.graph.BadInputException;
import picocli.CommandLine.Option;

/** {@code --job-name}: the prefix under which a cluster's ACLs know the job. */
public final class JobNameFlag {
  @Option(
      names = "--job-name",
      paramLabel = "NAME",
      description =
          "Starts the names of the job's consumer groups and transactional id, for ACLs on a prefix (default: ${DEFAULT-VALUE}).")
  private String name = "tripeel";

  /** The name, which may hold what a topic's name may, since it also ends up in client ids. */
  public String prefix() {
    if (!name.matches("[a-zA-Z0-9._-]{1,100}")) {
      throw new BadInputException(
          "--job-name takes 1 to 100 letters, digits, '.', '_' and '-', not '" + name + "'");
    }
    return name;
  }
}
