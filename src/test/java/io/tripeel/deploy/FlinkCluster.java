package io.tripeel.deploy;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.Launched;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessSpec;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.apache.flink.runtime.util.config.memory.ProcessMemoryUtils;

/**
 * Flink's processes on loopback, started as a distribution's scripts start them. Their class path
 * has only what a distribution has, so a class that the job jar lacks is missed.
 */
public final class FlinkCluster implements AutoCloseable {
  public static final String JOB_JAR = Launched.TARGET.resolve("tripeel-job.jar").toString();

  static final String HOST = "127.0.0.1";

  private static final Pattern DISTRIBUTED =
      Pattern.compile(
          "(flink-(?!connector-kafka|connector-jdbc|gelly|test-utils)|kryo-|minlog-|objenesis-|chill-|javassist-"
              + "|commons-(cli|collections|compress|io|lang3|math3|text)-|frocksdbjni-|jsr305-"
              + "|snakeyaml-engine-|lz4-java-|snappy-java-|async-profiler-|slf4j-).*(?<!tests)\\.jar");

  /** The jars that a Flink distribution has. */
  public static final String CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(jar -> DISTRIBUTED.matcher(new File(jar).getName()).matches())
          .collect(Collectors.joining(File.pathSeparator));

  private static final List<String> OPENS =
      Stream.of("lang", "net", "io", "nio", "time", "util", "util.concurrent.atomic")
          .map(name -> "--add-opens=java.base/java." + name + "=ALL-UNNAMED")
          .toList();

  /** Variables for the processes that are started from now on. */
  final Map<String, String> environment = new HashMap<>();

  private final Path home;
  private final Path conf;
  private final List<String> jvm;
  private final int restPort;
  private final Map<String, String> settings = new HashMap<>();
  private final List<Launched> processes = new ArrayList<>();

  /**
   * Lays out a Flink home and starts nothing.
   *
   * @param jvm options for every process
   */
  public FlinkCluster(Path home, Map<String, String> given, String... jvm) throws IOException {
    this.home = Files.createDirectories(home);
    this.jvm = List.of(jvm);
    Stream.of(
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host",
            "rest.address",
            "rest.bind-address")
        .forEach(key -> settings.put(key, HOST));
    settings.put("jobmanager.rpc.port", String.valueOf(freePort()));
    settings.put("rest.port", String.valueOf(freePort()));
    settings.put("io.tmp.dirs", home.toString());
    settings.put("web.tmpdir", home.toString());
    // Two refused heartbeats tell that a process is gone.
    settings.put("heartbeat.interval", "500ms");
    settings.put("pekko.ask.timeout", "1min");
    settings.putAll(given);
    restPort = Integer.parseInt(settings.get("rest.port"));
    conf = Files.createTempDirectory(home, "conf");
    new ObjectMapper()
        .writerWithDefaultPrettyPrinter()
        .writeValue(conf.resolve("config.yaml").toFile(), settings);
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      return socket.getLocalPort();
    }
  }

  /** Starts the JobManager of a session cluster. */
  public Launched jobManager() throws IOException {
    return daemon(
        List.of("-Xmx512m"), "runtime.entrypoint.StandaloneSessionClusterEntrypoint", List.of());
  }

  /** Starts a JobManager that runs a job from {@code usrlib}, as {@code standalone-job.sh} does. */
  Launched application(List<String> arguments) throws IOException {
    return daemon(
        List.of("-Xmx512m"),
        "container.entrypoint.StandaloneApplicationClusterEntryPoint",
        arguments);
  }

  /** Starts a TaskManager with the memory that Flink works out from the settings. */
  public Launched taskManager(String... arguments) throws IOException {
    TaskExecutorProcessSpec memory =
        TaskExecutorProcessUtils.processSpecFromConfig(Configuration.fromMap(settings));
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of(TaskExecutorProcessUtils.generateDynamicConfigsStr(memory).split(" ")));
    return daemon(
        List.of(ProcessMemoryUtils.generateJvmParametersStr(memory).split(" ")),
        "runtime.taskexecutor.TaskManagerRunner",
        all);
  }

  /** Starts what {@code bin/flink} starts. */
  public Launched flink(String... arguments) throws IOException {
    return start(List.of("-XX:TieredStopAtLevel=1"), "client.cli.CliFrontend", List.of(arguments));
  }

  private Launched daemon(List<String> options, String main, List<String> arguments)
      throws IOException {
    return start(
        options,
        main,
        Stream.concat(Stream.of("--configDir", conf.toString()), arguments.stream()).toList());
  }

  private Launched start(List<String> options, String main, List<String> arguments)
      throws IOException {
    List<String> words = new ArrayList<>(OPENS);
    words.addAll(jvm);
    words.addAll(options);
    words.addAll(
        List.of("-Djava.io.tmpdir=" + home, "-cp", CLASS_PATH, "org.apache.flink." + main));
    words.addAll(arguments);
    Map<String, String> all = new HashMap<>(environment);
    all.put("FLINK_CONF_DIR", conf.toString());
    // Flink looks for usrlib beside this folder.
    all.put("FLINK_LIB_DIR", home.resolve("lib").toString());
    Launched process = new Launched(home, all, words);
    processes.add(process);
    return process;
  }

  /** Asks the JobManager's REST interface. */
  public JsonNode get(String path) throws IOException {
    try (var in = URI.create("http://" + HOST + ":" + restPort + path).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  /** The id of the one job that is running, or nothing. */
  public String runningJob() throws IOException {
    for (JsonNode job : get("/jobs").get("jobs")) {
      if (job.get("status").asText().equals("RUNNING")) {
        return job.get("id").asText();
      }
    }
    return "";
  }

  /** Waits for a condition, and shows what the processes complained of if it does not come. */
  public void awaitThat(String what, Callable<Boolean> condition) {
    try {
      await(what)
          .atMost(Duration.ofMinutes(2))
          .pollInterval(Duration.ofMillis(400))
          .ignoreExceptionsInstanceOf(IOException.class)
          .until(condition);
    } catch (RuntimeException e) {
      throw new AssertionError(what + " did not come:\n" + complaints(), e);
    }
  }

  private String complaints() {
    StringBuilder text = new StringBuilder();
    for (Launched process : processes) {
      process
          .err()
          .lines()
          .filter(line -> line.matches(".*( ERROR |Exception|Error).*"))
          .distinct()
          .limit(12)
          .forEach(line -> text.append(line).append('\n'));
    }
    return text.toString();
  }

  @Override
  public void close() {
    processes.forEach(Launched::close);
  }
}
