package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.cli.option.SourceFlags;
import io.tripeel.stream.source.topic.StartPosition;
import io.tripeel.stream.source.topic.TopicSelection;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class SourceFlagsTest {
  private static final List<String> OUTPUTS = List.of("trips.alerts");
  private static final Map<String, String> LATEST = Map.of("auto.offset.reset", "latest");

  private static TopicSelection topics(String... arguments) {
    return CommandLine.populateCommand(new SourceFlags(), arguments).topics(OUTPUTS);
  }

  private static StartPosition start(Map<String, String> kafka, String... arguments) {
    return CommandLine.populateCommand(new SourceFlags(), arguments)
        .start(kafka, ZoneId.of("Asia/Tokyo"));
  }

  @Test
  void oneTopicKeepsTheNameThatStateHasStoredAndSeveralHaveOneInAnyOrder() {
    assertThat(topics().name()).isEqualTo("tripeel.events");
    assertThat(topics("--topic=b, a", "--topic=b").name()).isEqualTo("a,b");
  }

  @Test
  void aPatternMatchesWholeNamesButNeitherTheOutputNorKafkasOwnTopics() {
    List<String> all =
        List.of(
            "trips.nyc", "trips.alerts", "trips.alerts2", "old.trips.nyc", "__consumer_offsets");
    assertThat(topics("--topic-pattern=trips.*|x").among(all))
        .containsExactly("trips.alerts2", "trips.nyc");
    assertThat(topics("--topic-pattern=.*").among(all)).hasSize(3);
  }

  @Test
  void badTopicsAreRefused() {
    assertThatThrownBy(() -> topics("--topic=trips.alerts")).hasMessageContaining("its own output");
    assertThatThrownBy(() -> topics("--topic=a,,b")).hasMessageContaining("needs a name");
    assertThatThrownBy(() -> topics("--topic=a", "--topic-pattern=a"))
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> topics("--topic-pattern=*"))
        .hasMessageContaining("no regular expression");
  }

  @Test
  void theStartComesFromTheFlagOrElseFromKafkasSetting() {
    assertThat(start(Map.of())).isEqualTo(StartPosition.EARLIEST);
    assertThat(start(LATEST)).isEqualTo(StartPosition.LATEST);
    assertThat(start(LATEST, "--start-from=earliest")).isEqualTo(StartPosition.EARLIEST);
    assertThat(start(Map.of("auto.offset.reset", "none"))).isEqualTo(StartPosition.EARLIEST);
  }

  @Test
  void aStartTimeIsInTheFeedsZoneOrAnAge() {
    assertThat(start(Map.of(), "--start-from=2024-03-01 09:00").timestamp())
        .isEqualTo(Instant.parse("2024-03-01T00:00:00Z").toEpochMilli());
    long before = System.currentTimeMillis();
    long twoDaysOn = start(Map.of(), "--start-from=2d").timestamp() + Duration.ofDays(2).toMillis();
    assertThat(twoDaysOn).isBetween(before, System.currentTimeMillis());
    assertThatThrownBy(() -> start(Map.of(), "--start-from=soon")).hasMessageContaining("'soon'");
    assertThatThrownBy(() -> start(Map.of(), "--start-from=2099-01-01"))
        .hasMessageContaining("future");
  }
}
