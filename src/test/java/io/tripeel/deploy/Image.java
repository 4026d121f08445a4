package io.tripeel.deploy;

import static io.tripeel.deploy.FlinkCluster.HOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Launched;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What {@code deploy/Dockerfile} copies, in a folder that stands for the containers' root, and the
 * mapping of their paths, hosts and ports to that folder and to loopback.
 */
final class Image implements AutoCloseable {
  private static final Pattern PATH = Pattern.compile("/(var/lib|etc|opt|mnt|usr/local)/");
  private static final Pattern PORT = Pattern.compile("\\b(19092|9092|9093|8080|8081|6122)\\b");
  private static final Pattern CONTAINER =
      Pattern.compile("0\\.0\\.0\\.0|\\bkafka(?=:\\d)|(?<=: )jobmanager\\b");

  private final Path root;
  private final Map<String, String> ports = new HashMap<>();
  private final List<Process> processes = new ArrayList<>();

  Image(Path root) throws IOException {
    this.root = root;
    for (String port : List.of("19092", "9092", "9093", "8080", "8081", "6122")) {
      ports.put(port, String.valueOf(FlinkCluster.freePort()));
    }
    for (String line : Files.readAllLines(Path.of("deploy/Dockerfile"))) {
      String[] words = line.split(" ");
      if (line.startsWith("COPY --from=build /build/target/")) {
        Path jar = Launched.TARGET.resolve(Path.of("/build/target").relativize(Path.of(words[2])));
        Files.copy(jar, inside(words[3]));
      } else if (line.startsWith("COPY deploy/")) {
        copy(Path.of(words[1]), words[2]);
      } else if (line.startsWith("RUN install -d ")) {
        Files.createDirectories(inside(words[words.length - 1]));
      }
    }
  }

  /** A path of the containers, with its folder made. */
  Path inside(String path) throws IOException {
    Path file = root.resolve(path.substring(1));
    Files.createDirectories(file.getParent());
    return file;
  }

  /** Copies a text file or a folder of them from the project. */
  void copy(Path source, String target) throws IOException {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = inside(Path.of(target).resolve(source.relativize(file)).toString());
        Files.writeString(copy, local(Files.readString(file)));
        copy.toFile().setExecutable(Files.isExecutable(file));
      }
    }
  }

  /** Text from the deployment's files as it applies on this machine. */
  String local(String text) {
    String hosts = CONTAINER.matcher(text).replaceAll(HOST);
    String moved = PORT.matcher(hosts).replaceAll(port -> ports.get(port.group()));
    return PATH.matcher(moved).replaceAll(path -> Matcher.quoteReplacement(root + path.group()));
  }

  /** Starts a command of the image, with its output in {@code log}. */
  Process start(Map<String, String> environment, List<String> command, Path log)
      throws IOException {
    List<String> words = new ArrayList<>(List.of("env"));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).directory(root.toFile());
    builder.environment().putAll(environment);
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    String java = Path.of(System.getProperty("java.home"), "bin").toString();
    builder
        .environment()
        .put(
            "PATH",
            String.join(File.pathSeparator, root + "/usr/local/bin", java, System.getenv("PATH")));
    builder.environment().put("no_proxy", HOST);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    processes.add(process);
    return process;
  }

  /** Runs a command to its end and returns whether it succeeded. */
  boolean succeeds(List<String> command) throws IOException, InterruptedException {
    return start(Map.of(), command, root.resolve("probe.log")).waitFor() == 0;
  }

  /** Runs a command that must succeed. */
  void run(Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(root, "command", ".log");
    Process process = start(environment, command, log);
    boolean succeeded = process.waitFor(3, TimeUnit.MINUTES) && process.exitValue() == 0;
    assertThat(succeeded).as("%s said:%n%s", command, Files.readString(log)).isTrue();
  }

  @Override
  public void close() {
    for (Process process : processes) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
