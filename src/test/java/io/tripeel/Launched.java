package io.tripeel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Java process that a test started, with its output in files. Closing it kills it. */
public final class Launched implements AutoCloseable {
  /** The folder with the jars that the build made. */
  public static final Path TARGET =
      Path.of(System.getProperty("tripeel.target", "target")).toAbsolutePath();

  /** What {@code ./tripeel} passes to keep Java 24 and later from warning about Flink. */
  public static final String LAUNCHER_FLAG = "-Dsun.misc.unsafe.memory.access=allow";

  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts {@code java} with these arguments, in the folder. */
  public Launched(Path folder, Map<String, String> environment, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(arguments);
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /**
   * Starts the standalone jar as the launcher does. Short runs are quicker without the optimising
   * compiler.
   */
  public static Launched tripeel(Path folder, Map<String, String> environment, String... arguments)
      throws IOException {
    List<String> all =
        new ArrayList<>(
            List.of(
                LAUNCHER_FLAG,
                "-XX:TieredStopAtLevel=1",
                "-jar",
                TARGET.resolve("tripeel.jar").toString()));
    all.addAll(List.of(arguments));
    return new Launched(folder, environment, all);
  }

  public static Launched tripeel(Path folder, String... arguments) throws IOException {
    return tripeel(folder, Map.of(), arguments);
  }

  /** Waits until standard error has a match, and returns it. */
  public Matcher awaitErr(String regex) {
    Pattern pattern = Pattern.compile(regex);
    await().atMost(PATIENCE).until(() -> !process.isAlive() || pattern.matcher(err()).find());
    Matcher match = pattern.matcher(err());
    assertThat(match.find()).as("%s in:%n%s", regex, err()).isTrue();
    return match;
  }

  /** Waits for the end and checks the exit code. */
  public Launched exits(int code) throws InterruptedException {
    try {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(this::err).isTrue();
      assertThat(process.exitValue()).as(this::err).isEqualTo(code);
      return this;
    } finally {
      close();
    }
  }

  /** Sends SIGTERM, which Tripeel treats as Ctrl-C, and checks that it ends cleanly. */
  public Launched stop() throws InterruptedException {
    process.destroy();
    return exits(0);
  }

  /** Sends a signal by its name, such as STOP or CONT. */
  public void signal(String name) throws IOException, InterruptedException {
    String kill = "kill -" + name + " " + process.pid();
    assertThat(new ProcessBuilder("sh", "-c", kill).start().waitFor()).as(kill).isZero();
  }

  public List<String> out() {
    return read(out).lines().toList();
  }

  public String err() {
    return read(err);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
