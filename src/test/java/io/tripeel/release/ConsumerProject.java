package io.tripeel.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Launched;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A user's Maven project that depends on Tripeel as this build made it. Its local repository holds
 * Tripeel's jar and pom, and links to all else in the real one, so nothing is installed there.
 */
public final class ConsumerProject {
  /** The dependency that the manual tells users to declare. */
  public static final String TRIPEEL = dependency("io.tripeel", "tripeel", version());

  private static final String POM =
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <modelVersion>4.0.0</modelVersion>
        <groupId>org.example</groupId>
        <artifactId>consumer</artifactId>
        <version>1</version>
        <properties>
          <maven.compiler.release>17</maven.compiler.release>
          <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
        </properties>
        <dependencies>%s</dependencies>
      </project>
      """;

  private final Path folder;
  private final List<String> classPath = new ArrayList<>();
  private final List<Path> links = new ArrayList<>();

  /**
   * Writes the project and compiles it with Maven.
   *
   * @param dependencies {@code <dependency>} elements
   * @param sources Java source by the name of its class, in the default package
   */
  public ConsumerProject(Path folder, String dependencies, Map<String, String> sources)
      throws IOException, InterruptedException {
    this.folder = folder;
    Files.writeString(folder.resolve("pom.xml"), POM.formatted(dependencies));
    Path java = Files.createDirectories(folder.resolve("src/main/java"));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Files.writeString(java.resolve(source.getKey() + ".java"), source.getValue());
    }
    Path repository = repository();
    try {
      maven(
          "-Dmaven.repo.local=" + repository,
          plugin("maven-compiler-plugin") + ":compile",
          plugin("maven-dependency-plugin") + ":build-classpath",
          "-Dmdep.outputFile=class-path.txt");
      for (String jar :
          Files.readString(folder.resolve("class-path.txt")).split(File.pathSeparator)) {
        classPath.add(Path.of(jar).toRealPath().toString());
      }
    } finally {
      // JUnit would warn of each link as it clears its folder.
      for (Path link : links) {
        Files.delete(link);
      }
    }
  }

  public static String dependency(String group, String artifact, String version) {
    return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
        .formatted(group, artifact, version);
  }

  /** The first fenced block of this language in a page of the manual. */
  public static String block(String page, String language) throws IOException {
    String text = Files.readString(Path.of("docs", page));
    assertThat(text).contains("```" + language);
    int start = text.indexOf('\n', text.indexOf("```" + language)) + 1;
    return text.substring(start, text.indexOf("```", start));
  }

  /** The file names of the jars that the project gets, directly or not. */
  public List<String> jars() {
    return classPath.stream().map(jar -> new File(jar).getName()).toList();
  }

  /** Starts {@code java} on the project's class path, with JVM options and then a main class. */
  public Launched run(String... words) throws IOException {
    String path =
        "target/classes" + File.pathSeparator + String.join(File.pathSeparator, classPath);
    List<String> all = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-cp", path));
    all.addAll(List.of(words));
    return new Launched(folder, Map.of(), all);
  }

  private Path repository() throws IOException {
    Path real =
        Path.of(
            System.getProperty(
                "localRepository", System.getProperty("user.home") + "/.m2/repository"));
    Path own = folder.resolve("repository");
    Path home = Files.createDirectories(own.resolve("io/tripeel/tripeel/" + version()));
    for (String level : List.of("", "io")) {
      try (Stream<Path> entries = Files.list(real.resolve(level))) {
        for (Path entry : entries.toList()) {
          Path link = own.resolve(real.relativize(entry));
          if (Files.isDirectory(entry) && !Files.exists(link)) {
            links.add(Files.createSymbolicLink(link, entry));
          }
        }
      }
    }
    String name = "tripeel-" + version();
    Files.copy(Launched.TARGET.resolve("tripeel-classes.jar"), home.resolve(name + ".jar"));
    Files.copy(Path.of("pom.xml"), home.resolve(name + ".pom"));
    return own;
  }

  private void maven(String... arguments) throws IOException, InterruptedException {
    String home = System.getProperty("maven.home");
    List<String> command =
        new ArrayList<>(List.of(home == null ? "mvn" : home + "/bin/mvn", "-B", "-q"));
    command.addAll(List.of(arguments));
    Path log = folder.resolve("maven.log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    Process maven = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean built = maven.waitFor(5, TimeUnit.MINUTES) && maven.exitValue() == 0;
      assertThat(built).as(Files.readString(log)).isTrue();
    } finally {
      maven.destroyForcibly();
    }
  }

  /** A plugin in the version that Tripeel's own build uses, which is thus at hand. */
  private static String plugin(String name) {
    return "org.apache.maven.plugins:" + name + ":" + versionAfter(name);
  }

  private static String version() {
    return versionAfter("tripeel");
  }

  private static String versionAfter(String artifact) {
    try {
      String rest = Files.readString(Path.of("pom.xml")).split(">" + artifact + "</artifactId>")[1];
      return rest.split("</?version>")[1];
    } catch (IOException e) {
      throw new AssertionError("tests run in the project's folder", e);
    }
  }
}
