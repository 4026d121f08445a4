package io.tripeel.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tripeel.Launched;
import io.tripeel.deploy.FlinkCluster;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShadedJarsITCase {
  /** The one class that needs Kafka's server, which no command of the job jar starts. */
  private static final String BROKER = "io.tripeel.broker.EmbeddedBroker";

  private static JarFile open(String name) throws IOException {
    return new JarFile(Launched.TARGET.resolve(name).toFile());
  }

  private static Set<String> classes(String jar) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      return file.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.endsWith("module-info.class"))
          .map(name -> name.replace(".class", "").replace('/', '.'))
          .collect(Collectors.toSet());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tripeel.jar", "tripeel-job.jar"})
  void theNoticesNameTheLibraryOfEveryClass(String name) throws IOException {
    String notices;
    try (JarFile jar = open(name)) {
      ZipEntry entry = jar.getEntry("META-INF/THIRD-PARTY.txt");
      notices = new String(jar.getInputStream(entry).readAllBytes(), UTF_8);
    }
    Set<String> unexplained = new TreeSet<>(classes(Launched.TARGET.resolve(name).toString()));
    unexplained.removeIf(type -> type.startsWith("io.tripeel."));
    for (String jar : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path version = Path.of(jar).getParent();
      if (jar.endsWith(".jar")
          && notices.contains(
              ":" + version.getParent().getFileName() + ":" + version.getFileName() + "\n    ")) {
        unexplained.removeAll(classes(jar));
      }
    }
    assertThat(unexplained).isEmpty();
    assertThat(notices)
        .contains("TERMS AND CONDITIONS FOR USE", "Eclipse Distribution License")
        .doesNotContain("no licence declared", "org.junit");
    assertThat(notices.contains("org.webjars.npm:d3:")).isEqualTo(name.equals("tripeel.jar"));
  }

  @Test
  void theJobJarOrFlinkHasEveryClassThatTripeelNames() throws IOException {
    Set<String> present = new HashSet<>(classes(FlinkCluster.JOB_JAR));
    for (String jar : FlinkCluster.CLASS_PATH.split(File.pathSeparator)) {
      present.addAll(classes(jar));
    }
    try (JarFile own = open("tripeel-classes.jar")) {
      List<String> named =
          new ClassFileImporter()
              .importJar(own).stream()
                  .filter(type -> !type.getName().startsWith(BROKER))
                  .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                  .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                  .filter(type -> !type.isPrimitive())
                  .map(JavaClass::getName)
                  .filter(type -> !type.matches("(javax?|com\\.sun|org\\.(jspecify|w3c|xml))\\..*"))
                  .distinct()
                  .toList();
      assertThat(named).anyMatch(type -> type.startsWith("org.apache.parquet."));
      assertThat(named).filteredOn(type -> !present.contains(type)).isEmpty();
    }
  }

  /** To know the key of another command, it loads them all. */
  @Test
  void theJobJarTakesAConfigThatServesOtherCommandsToo(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("job.yaml"), "window: 1h\nport: 8080\n");
    String path = FlinkCluster.JOB_JAR + File.pathSeparator + FlinkCluster.CLASS_PATH;
    List<String> words =
        List.of("-cp", path, "io.tripeel.cli.FlinkJob", "run", "--config=job.yaml", "--help");
    assertThat(new Launched(folder, Map.of(), words).exits(0).out())
        .anyMatch(line -> line.contains("--state-dir"));
  }

  /** Only Kafka 3 brings Netty. Flink's own copy has another package and no native TLS engine. */
  @Test
  void nettyIsPastCve202524970() throws IOException {
    try (JarFile jar = open("tripeel.jar")) {
      if (jar.getEntry("io/netty/handler/ssl/SslHandler.class") == null) {
        assertThat(jar.getEntry("org/apache/zookeeper/ZooKeeper.class")).isNull();
        return;
      }
      Properties netty = new Properties();
      netty.load(
          jar.getInputStream(jar.getEntry("META-INF/maven/io.netty/netty-handler/pom.properties")));
      String version = netty.getProperty("version").replace(".Final", "");
      assertThat(Runtime.Version.parse(version)).isGreaterThan(Runtime.Version.parse("4.1.117"));
    }
  }
}
