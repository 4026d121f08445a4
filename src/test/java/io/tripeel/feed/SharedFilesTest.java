package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.feed.reader.ZoneFile;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.Zones;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published files, whose records were counted with other tools. */
class SharedFilesTest {
  private static RecordingSink read(String file, FeedOptions.Builder options) {
    return RecordingSink.file(SharedData.path("data/" + file), options.build());
  }

  @ParameterizedTest
  @CsvSource({
    "trips/yellow-2009-01.csv, TRIPS, 1000",
    "trips/yellow-2017-zones-ampm.csv, TRIPS, 22699",
    "trips/green-2024-01-zones.parquet, TRIPS, 56551",
    "trips/citibike-2021-03.csv, TRIPS, 17123",
    "trips/citibike-2016-06.csv, TRIPS, 23947",
    "ratings/movielens-ratings.csv, RATINGS, 100836",
    "posts/gop-debate-2015.csv, POSTS, 13871",
    "posts/twitter-v1-array.json, POSTS, 100",
    "posts/twitter-v1-stream.jsonl, POSTS, 283",
    "posts/twitter-v2-flat.jsonl, POSTS, 100",
    "posts/twitter-v2-pages.jsonl, POSTS, 100",
    "ratings/movietweetings-ratings.dat, RATINGS, 100000"
  })
  void everyRecordIsReadWithoutFlags(String file, FeedKind feed, int records) {
    RecordingSink heard = read(file, FeedOptions.builder());
    assertThat(heard.rejections).isEmpty();
    assertThat(heard.records()).isEqualTo(records);
    assertThat(heard.events)
        .hasSizeGreaterThan(records / 3)
        .allMatch(event -> event.feed() == feed);
  }

  @Test
  void aSpreadsheetsCopyHasTheSameTrips() {
    RecordingSink original = read("trips/yellow-2016-03.csv", FeedOptions.builder());
    assertThat(original.records()).isEqualTo(15_242);
    assertThat(Collections.frequency(original.skips, "zero coordinate")).isEqualTo(120);
    assertThat(original.reasons()).containsExactly("too few fields");
    RecordingSink copy =
        read("trips/yellow-2016-03-excel.csv", FeedOptions.builder().dateFormat("month-first"));
    assertThat(copy.records()).isEqualTo(10_999);
    for (int i = 0; i < copy.events.size(); i++) {
      assertThat(copy.events.get(i).edges()).isEqualTo(original.events.get(i).edges());
      assertThat(copy.events.get(i).time() / 60_000)
          .isEqualTo(original.events.get(i).time() / 60_000);
    }
  }

  @Test
  void everyYearsLayoutLosesOnlyItsCutOffRow() {
    RecordingSink heard = read("trips/layouts", FeedOptions.builder());
    assertThat(heard.reasons()).containsOnly("too few fields");
    assertThat(heard.rejections).extracting(Rejection::source).doesNotHaveDuplicates();
    assertThat(heard.events).hasSizeGreaterThan(60);
  }

  @Test
  void aFileWithoutAHeaderNeedsOnlyItsColumns() {
    RecordingSink heard =
        read(
            "trips/debs-2013-01-01.csv",
            FeedOptions.builder()
                .column(Role.TIME, "3")
                .column(Role.FROM_LON, "7")
                .column(Role.FROM_LAT, "8")
                .column(Role.TO_LON, "9")
                .column(Role.TO_LAT, "10"));
    assertThat(heard.records()).isEqualTo(10004);
    assertThat(heard.events).hasSizeGreaterThan(heard.records() * 9 / 10);
  }

  @Test
  void zoneIdsTakeTheirNamesAndNeighboursFromTheShapes() {
    Zones zones = ZoneFile.read(SharedData.path("data/trips/taxi-zones.geojson"));
    RecordingSink heard =
        read("trips/yellow-2019-10-zones.csv", FeedOptions.builder().zones(zones));
    assertThat(heard.records()).isEqualTo(10000);
    assertThat(heard.window().nodeA("161").name()).isEqualTo("Midtown Center");
    assertThat(heard.sideA()).contains("161-162").doesNotContain("132-161");
  }
}
