package io.tripeel.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** The file of {@code --log}. */
public final class LogFile {
  private static final String SETTING = "org.slf4j.simpleLogger.";

  private LogFile() {}

  /**
   * Adds all logs from now on to the file's end, so that a restart keeps the log of the failure
   * before it, and commands that share a config file can share its log. SLF4J's simple logger would
   * truncate a file, but can be told to keep the {@code System.err} that it finds when it starts.
   */
  public static void appendTo(Path file) {
    PrintStream standardError = System.err;
    try {
      System.setErr(new PrintStream(new FileOutputStream(file.toFile(), true), true, UTF_8));
      System.setProperty(SETTING + "cacheOutputStream", "true");
      System.setProperty(SETTING + "defaultLogLevel", "info");
      LoggerFactory.getLogger(LogFile.class).info("Tripeel starts");
    } catch (FileNotFoundException e) {
      throw new BadInputException("cannot write --log " + e.getMessage(), e);
    } finally {
      System.setErr(standardError);
    }
  }
}
