package io.tripeel.cli.terminal;

import io.tripeel.result.DisplayText;
import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard error: messages, and under them a progress line if it is a terminal. */
public final class Terminal {
  public static final int OUT = 1;
  public static final int ERR = 2;

  private static final boolean LIVE = isTerminal(ERR);
  private static final int WIDTH = 79;
  private static final String ERASE = "\r\u001b[K";

  private static String progress = "";

  private Terminal() {}

  /** Prints a message, which may quote users' text. */
  public static void say(String message) {
    above(() -> message.lines().forEach(line -> System.err.println(DisplayText.harmless(line))));
  }

  /** Replaces the progress line; an empty one removes it. */
  public static synchronized void progress(String line) {
    String next = DisplayText.shorten(DisplayText.harmless(line), WIDTH);
    if (LIVE && !next.equals(progress)) {
      progress = next;
      System.err.print(ERASE + next);
      System.err.flush();
    }
  }

  /** Runs code that prints, with the progress line out of its way. */
  public static synchronized void above(Runnable printing) {
    String shown = progress;
    progress("");
    printing.run();
    progress(shown);
  }

  /** Java's console needs a terminal on both input and output, so Linux is asked directly. */
  public static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  /** From Java 22 there can be a console without a terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
