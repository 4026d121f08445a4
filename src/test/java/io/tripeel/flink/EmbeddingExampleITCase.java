package io.tripeel.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.release.ConsumerProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's dependencies and example, in a Maven project of their own. */
class EmbeddingExampleITCase {
  /** Shows that those dependencies also suffice for the other feeds, and for alerts. */
  private static final String ALL_FEEDS =
      """
      import io.tripeel.flink.*;
      import java.time.Duration;
      import org.apache.flink.api.common.eventtime.WatermarkStrategy;
      import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

      public class AllFeeds {
        public static void main(String[] args) throws Exception {
          Example.main(args);
          var env = StreamExecutionEnvironment.getExecutionEnvironment().setParallelism(1);
          var hours = env.fromSequence(0, 600).assignTimestampsAndWatermarks(
              WatermarkStrategy.<Long>noWatermarks()
                  .withTimestampAssigner((n, unused) -> Math.min(n, 30) * 3_600_000));
          HotSpots.trips("t").alertWarmUp(Duration.ofHours(6))
              .find(hours, n -> GraphEvent.trip(40.75, -73.99, n < 30 ? 40.76 : 40.7, -73.98))
              .alerts().map(alert -> "alert").print();
          HotSpots.posts("p").find(hours, n -> n > 0 ? null : GraphEvent.post("ann", "#a @bob"))
              .windows().map(window -> window.feed()).print();
          env.execute();
        }
      }
      """;

  @Test
  void theManualsExampleCompilesAndRuns(@TempDir Path folder) throws Exception {
    String dependencies =
        ConsumerProject.block("embedding.md", "xml")
            .replace("${flink.version}", EnvironmentInformation.getVersion());
    ConsumerProject project =
        new ConsumerProject(
            folder,
            dependencies,
            Map.of(
                "Example", ConsumerProject.block("embedding.md", "java"), "AllFeeds", ALL_FEEDS));

    List<String> printed = project.run("AllFeeds").exits(0).out();
    assertThat(printed.get(0)).isEqualTo(ConsumerProject.block("embedding.md", "text").strip());
    assertThat(Set.copyOf(printed.subList(1, printed.size()))).containsOnly("alert", "posts");
    assertThat(project.jars()).noneMatch(jar -> jar.contains("kafka"));
  }
}
