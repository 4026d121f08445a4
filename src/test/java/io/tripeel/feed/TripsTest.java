package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import io.tripeel.feed.reader.ZoneFile;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Zones;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TripsTest {
  private static final String HEADER = "time,from_lat,from_lon,to_lat,to_lon\n";
  private static final long NOON = Instant.parse("2020-05-17T12:00:00Z").toEpochMilli();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Trip_Pickup_DateTime,Trip_Dropoff_DateTime,Start_Lon,Start_Lat,End_Lon,End_Lat",
        " pickup_datetime, dropoff_datetime, pickup_longitude, pickup_latitude, dropoff_longitude, dropoff_latitude",
        "tpep_pickup_datetime,tpep_dropoff_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude",
        "lpep_pickup_datetime,Lpep_dropoff_datetime,Pickup_longitude,Pickup_latitude,Dropoff_longitude,Dropoff_latitude ",
        "Trip Start Timestamp,Trip End Timestamp,Pickup Centroid Longitude,Pickup Centroid Latitude,Dropoff Centroid Longitude,Dropoff Centroid Latitude",
        "started_at,ended_at,start_lng,start_lat,end_lng,end_lat",
        "Departure (UTC),Arrival (UTC),lon1,lat1,lon2,lat2",
        "timestamp,other,origin.lon,origin.lat,destination.lon,destination.lat"
      })
  void readsEachLayoutWithCoordinates(String header) {
    RecordingSink heard =
        RecordingSink.text(
            header
                + "\r\n\r\n2020-05-17 12:00:00,2020-05-17 13:30:00,11.501,48.101,11.602,48.202,,\r\n",
            FeedOptions.builder().precision(2));
    assertThat(heard.events)
        .containsExactly(
            new Event(
                FeedKind.TRIPS,
                "all",
                NOON,
                List.of(new Edge(EdgeKind.CROSS, "48.10,11.50", "48.20,11.60"))));
  }

  @Test
  void touchingCellsAreNeighboursOnTheirOwnSide() throws IOException {
    H3Core h3 = H3Core.newInstance();
    String home = h3.latLngToCellAddress(48.1, 11.5, 10);
    String next = h3.gridRingUnsafe(home, 1).get(0);
    String far = h3.latLngToCellAddress(48.2, 11.6, 10);
    LatLng beside = h3.cellToLatLng(next);
    RecordingSink heard =
        RecordingSink.text(
            HEADER
                + "0,48.1,11.5,48.2,11.6\n".repeat(2)
                + "0,"
                + beside.lat
                + ","
                + beside.lng
                + ",48.2,11.6\n");
    assertThat(heard.cross())
        .containsExactlyInAnyOrder(home + ">" + far + "*2.0", next + ">" + far);
    assertThat(heard.sideA()).containsAnyOf(home + "-" + next, next + "-" + home).hasSize(1);
    assertThat(heard.sideB()).isEmpty();
    NodeInfo cell = heard.window().nodeA(home);
    assertThat(cell.centre().lat()).isCloseTo(48.1, within(0.001));
    assertThat(cell.outline().get(0)).hasSize(7);
  }

  @Test
  void countsUnusableTripsByReason() {
    String rows = "0,0,0,48,11\n0,48,11,91,11\n0,,,48,11\n0,48,11,48,11\n0,48,x,48,11\n0,48,11,49";
    RecordingSink heard = RecordingSink.text(HEADER + rows);
    assertThat(heard.skips)
        .containsExactly(
            "zero coordinate", "impossible coordinate", "no coordinates", "same start and end");
    assertThat(heard.reasons()).containsExactly("bad number", "too few fields");
    assertThat(heard.rejections).extracting(Rejection::line).containsExactly(6L, 7L);
    assertThat(RecordingSink.text(HEADER + rows, FeedOptions.builder().keepLoops(true)).events)
        .hasSize(1);
  }

  @Test
  void pointsWithinTheRadiusAreNeighbours() {
    String rows = HEADER + "0,48.100,11.5,49,12\n0,48.101,11.5,49,12\n0,48.103,11.5,49,12\n";
    assertThat(RecordingSink.text(rows, FeedOptions.builder().precision(3).radius(150.0)).sideA())
        .containsExactly("48.100,11.500-48.101,11.500");
  }

  @Test
  void stationsKeepTheirNamesAndLinkToTheNearestWithinReach() {
    String rows =
        """
        Start Time,Start Station ID,Start Station Name,Start Station Latitude,Start Station Longitude,End Station ID,End Station Name,End Station Latitude,End Station Longitude
        0,1,"Mill, north",48.100,11.5,9,Port,48.3,11.5
        0,1,"Mill, north",48.100,11.5,9.0,Port,48.3,11.5
        0,1,"Mill, north",48.1004,11.5,,,48.4,11.5
        0,2,Park,48.107,11.5,9,Port,48.3,11.5
        0,3,Farm,48.120,11.5,9,Port,48.3,11.5
        """;
    RecordingSink heard = RecordingSink.text(rows);
    assertThat(heard.cross())
        .hasSize(4)
        .contains("1>9*2.0", "2>9", "3>9")
        .anyMatch(e -> e.startsWith("1>8a"));
    assertThat(heard.sideA()).containsExactly("1-2");
    assertThat(heard.window().nodeA("1"))
        .isEqualTo(new NodeInfo("Mill, north", new LatLon(48.1, 11.5), List.of()));
    assertThat(RecordingSink.text(rows, FeedOptions.builder().radius(1500.0)).sideA())
        .containsExactly("1-2", "2-3");
    assertThat(RecordingSink.text(rows, FeedOptions.builder().resolution(9)).cross())
        .allMatch(e -> e.startsWith("89"));
  }

  @Test
  void stationsWithoutCoordinatesSayWhyTheyHaveNoNeighbours() {
    RecordingSink heard =
        RecordingSink.text(
            "Start date,Start station number,Start station,End station number,End station\n2020-05-17 12:00,7,Mill,8,Port\n");
    assertThat(heard.events.get(0).time()).isEqualTo(NOON);
    assertThat(heard.cross()).containsExactly("7>8");
    assertThat(heard.window().nodeB("8").name()).isEqualTo("Port");
    assertThat(heard.window().notes()).anyMatch(note -> note.contains("no coordinates"));
  }

  private static String square(int id, double west) {
    return """
        {"type":"Feature","properties":{"OBJECTID":9%d,"LocationID":%d,"zone":"Zone %d"},"geometry":
        {"type":"Polygon","coordinates":[[[W,1],[E,1],[E,2],[W,2],[W,1]]]}}"""
        .formatted(id, id, id)
        .replace("[W", "[" + west)
        .replace("[E", "[" + (west + 1));
  }

  private Zones zones(String... features) throws IOException {
    return ZoneFile.read(
        Files.writeString(
            folder.resolve("z.geojson"), "{\"features\":[" + String.join(",", features) + "]}"));
  }

  @Test
  void zonesThatTouchAreNeighbours() throws IOException {
    String rows =
        "tpep_pickup_datetime,PULocationID,DOLocationID\n0,1,3\n0,2.0,3\n0,3,1\n0,264,1\n0,264.0,1\n0,1,77\n0,1,\n";
    RecordingSink heard =
        RecordingSink.text(
            rows,
            FeedOptions.builder().zones(zones(square(1, 10), square(2, 11), square(3, 12.5))));
    assertThat(heard.cross()).containsExactly("1>3", "2>3", "3>1");
    assertThat(heard.sideA()).containsExactly("1-2");
    assertThat(heard.skips).containsOnly("unknown zone").hasSize(4);
    assertThat(heard.window().nodeB("3").name()).isEqualTo("Zone 3");
    assertThat(heard.window().nodeB("3").centre()).isEqualTo(new LatLon(1.5, 13));

    RecordingSink shapeless = RecordingSink.text(rows);
    assertThat(shapeless.cross()).containsExactly("1>3", "1>77", "2>3", "3>1");
    assertThat(shapeless.window().notes()).anyMatch(note -> note.contains("--zones"));
  }

  @Test
  void zonesTakeTheIdsThatTheTripsUse() throws IOException {
    zones(square(1, 10), square(2, 11), square(3, 12));
    ZoneFile file = ZoneFile.open(folder.resolve("z.geojson"));
    assertThat(file.idProperty(Set.of("91", "92", "93", "1"))).isEqualTo("OBJECTID");
    assertThat(file.idProperty(Set.of("91", "92", "93", "1", "2"))).isNull();
    assertThat(file.zones("objectid").get("91").neighbours()).containsExactly("92");
    assertThatThrownBy(() -> file.zones("code"))
        .hasMessageContainingAll("--zone-id code", "'LocationID'");
  }

  @Test
  void namedPointsPlaceStationsAndNameCells() throws IOException {
    Zones points =
        ZoneFile.read(
            Files.writeString(
                folder.resolve("s.csv"),
                "station_id;name;lat;lon\n1;Mill;48,1;11,5\n2;Park;48,101;11,5\n9;Port;48,3;11,5\n"));
    RecordingSink byId =
        RecordingSink.text(
            "time,start_station,end_station\n0,1,9\n0,2,9\n", FeedOptions.builder().zones(points));
    assertThat(byId.sideA()).containsExactly("1-2");
    assertThat(byId.window().nodeB("9").name()).isEqualTo("Port");
    Zones named =
        zones(
            "{\"properties\":{\"name\":\"Port\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[11.5,48.3]}}");
    RecordingSink byPosition =
        RecordingSink.text(
            "start_station_id,end_station_id," + HEADER + "a,b,0,48.1,11.5,48.301,11.5\n",
            FeedOptions.builder().zones(named));
    assertThat(byPosition.cross()).containsExactly("a>b");
    assertThat(byPosition.window().nodeB("b").name()).isEqualTo("near Port");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"POINT(11.5 48.1)\"",
        "\"SRID=4326;POINT Z (11.5 48.1 520)\"",
        "\"(48.1, 11.5)\"",
        "\"48.1,11.5\"",
        "\"[11.5, 48.1]\"",
        "[11.5,48.1]",
        "{\"type\":\"Point\",\"coordinates\":[11.5,48.1]}"
      })
  void readsAPositionInOneCell(String cell) {
    assertThat(
            RecordingSink.text(
                    "{\"time\":0,\"pickup_location\":"
                        + cell
                        + ",\"dropoff_location\":\"POINT (12 49)\"}",
                    FeedOptions.builder().precision(1))
                .cross())
        .containsExactly("48.1,11.5>49.0,12.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.csv  | Code,Name,Latitude,Longitude/1,Mill,48.1,11.5/2,Park,48.101,11.5/9,Port,48.3,11.5
      z.csv  | Updated in May/id;lat;long;station name/1;48.1;11.5;Mill/2;48.101;11.5;Park/9;48.3;11.5;Port
      z.json | {"data":{"stations":[{"station_id":"x","short_name":"1","lat":48.1,"lon":11.5},{"station_id":"2","lat":48.101,"lon":11.5},{"station_id":"9","name":[{"text":"Port"}],"lat":48.3,"lon":11.5}]}}
      """)
  void aTableOfStationsIsJoinedWhereverItLies(String name, String content) throws IOException {
    Files.writeString(
        folder.resolve("trips.csv"),
        "start_date,start_station_code,end_station_code\n2020-05-17,1,9\n2020-05-17,2.0,8\n");
    Path table = Files.writeString(folder.resolve(name), content.replace('/', '\n'));
    RecordingSink heard = RecordingSink.file(folder, FeedOptions.defaults());
    assertThat(heard.cross()).containsExactly("1>9", "2>8");
    assertThat(heard.sideA()).containsExactly("1-2");
    assertThat(heard.window().nodeB("9").name()).isEqualTo("Port");
    assertThatThrownBy(() -> RecordingSink.file(table, FeedOptions.defaults()))
        .hasMessageContainingAll(name, "lists stations");
  }

  @Test
  void aTripCanBeTimedAtItsEnd() {
    String trip =
        "{\"started_at\":\"2020-05-17 11:40\",\"ended_at\":\"2020-05-17 12:00\",\"start_station\":1,\"end_station\":2}";
    assertThat(
            RecordingSink.messages(FeedOptions.builder().column(Role.TIME, "ended_at"), trip)
                .events)
        .extracting(Event::time)
        .containsExactly(NOON);
  }

  @Test
  void refusesZonesThatAreNotInDegrees() {
    assertThatThrownBy(() -> zones(square(1, 933_100)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("z.geojson", "EPSG:4326");
  }

  @Test
  void aColumnCanWeighTrips() {
    assertThat(
            RecordingSink.text(
                    "time,from_zone,to_zone,riders\n0,1,2,3\n0,1,2,4\n",
                    FeedOptions.builder().column(Role.WEIGHT, "Riders").weight(Weighting.VALUE))
                .cross())
        .containsExactly("1>2*7.0");
  }

  @Test
  void aDamagedZoneFileIsReadOrRefusedByName() throws IOException {
    Random random = new Random(4);
    String marks = "{}[]\",:-.0123456789e";
    int read = 0;
    for (int i = 0; i < 500; i++) {
      char[] feature = square(1, 10).toCharArray();
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        feature[random.nextInt(feature.length)] = marks.charAt(random.nextInt(marks.length()));
      }
      try {
        zones(new String(feature), square(2, 11));
        read++;
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining("z.geojson: ");
      }
    }
    assertThat(read).isBetween(50, 450);
  }
}
