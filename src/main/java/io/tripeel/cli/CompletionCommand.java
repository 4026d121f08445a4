package io.tripeel.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "Prints a script that completes commands and flags in bash and zsh.",
    footer = "%nExample:%n  source <(tripeel completion)")
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec command;

  @Override
  public void run() {
    System.out.print(AutoComplete.bash("tripeel", command.root().commandLine()));
  }
}
