package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.alert.Rehearsal;
import io.tripeel.feed.Event;
import io.tripeel.synthetic.Flow;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateFeedTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"city,trips", "posts,posts", "ratings,ratings"})
  void bothFormatsAreReadAsTheSameEventsInTimeOrder(String name, String feed) {
    Path csv = folder.resolve("feed.csv");
    Path json = folder.resolve("feed.jsonl");
    for (Path file : List.of(csv, json)) {
      assertThat(Run.of("generate", name, "--hours=3", "--out", file).exit()).isZero();
    }
    List<Event> events = new Rehearsal().events(csv);
    assertThat(events).hasSizeGreaterThan(900).isEqualTo(new Rehearsal().events(json));
    assertThat(events).map(Event::time).isSorted();
    assertThat(events).map(event -> event.feed().toString()).containsOnly(feed);
  }

  @Test
  void theSeedDecidesTheFeed() {
    String first = Run.of("generate", "city", "--hours=1", "--start=2020-02-29").out();
    assertThat(first).startsWith("{\"time\":\"2020-02-29T00:00:");
    assertThat(Run.of("generate", "city", "--hours=1", "--start=2020-02-29").out())
        .isEqualTo(first);
    assertThat(Run.of("generate", "city", "--hours=1", "--start=2020-02-29", "--seed=2").out())
        .isNotEqualTo(first);
  }

  @Test
  void plantedRingsAreInTheRatingsAndAmongTheFriends() throws IOException {
    Path planted = folder.resolve("planted.jsonl");
    Path friends = folder.resolve("friends.tsv");
    String ratings =
        Run.of(
                "generate",
                "ratings",
                "--hours=2",
                "--groups=1",
                "--format=csv",
                "--planted",
                planted,
                "--friends",
                friends)
            .out();
    JsonNode ring = new ObjectMapper().readTree(Files.readString(planted));
    assertThat(ring.get("a")).hasSize(12);
    for (JsonNode user : ring.get("a")) {
      assertThat(Files.readString(friends)).contains(user.asText() + "\t");
      assertThat(ring.get("b"))
          .hasSize(15)
          .allMatch(item -> ratings.contains(user.asText() + "," + item.asText() + ",5"));
    }
  }

  @Test
  void aCityKeepsItsRateAndItsSurgesTheirStrength() {
    SyntheticCity city = new SyntheticCity(1, SyntheticFeed.MONDAY, 7 * 24, 500, 1, 40);
    assertThat(
            IntStream.range(0, city.hours())
                .map(hour -> city.hour(hour).size())
                .average()
                .orElseThrow())
        .isBetween(460.0, 540.0);
    Flow surge = city.planted().stream().filter(flow -> !flow.routine()).findFirst().orElseThrow();
    int hour = (int) ((surge.start() - SyntheticFeed.MONDAY) / SyntheticFeed.HOUR);
    assertThat(city.hour(hour))
        .filteredOn(trip -> surge.matches(trip.from(), trip.to()))
        .hasSizeBetween(40, 45);
  }

  @Test
  void badSettingsAreNamed() {
    Run run = Run.of("generate", "posts", "--rate=0");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--rate must be from 1");
    Run unwritable = Run.of("generate", "city", "--out", folder.resolve("no/such.csv"));
    assertThat(unwritable.exit()).isEqualTo(2);
    assertThat(unwritable.err()).contains("cannot write", "such.csv");
  }
}
