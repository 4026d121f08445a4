package io.tripeel.result.format;

import static io.tripeel.result.Samples.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.tripeel.geo.LatLon;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Link;
import io.tripeel.result.Place;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ResultWriterTest {
  private static List<NamedCsvRecord> rows(List<? extends Result> results) {
    return CsvReader.builder().ofNamedCsvRecord(Samples.print(Format.CSV, results)).stream()
        .toList();
  }

  private static JsonNode features(List<? extends Result> results) throws IOException {
    return new ObjectMapper().readTree(Samples.print(Format.GEOJSON, results)).get("features");
  }

  @Test
  void aTableStatesEachDefaultOnce() {
    List<Result> results = new ArrayList<>();
    for (Window window :
        List.of(Samples.HOUR, new Window(Samples.HOUR.end(), Samples.HOUR.end() + 86_400_000))) {
      results.add(
          new WindowResult(
              "Oslo", window, "trips", 1_200, 30, 40, 900, List.of("at most 20"), List.of(), null));
      results.add(Samples.subgraph("Oslo", window, List.of("a"), List.of("x", "y", "z")));
    }
    assertThat(Samples.print(Format.TABLE, results))
        .isEqualTo(
            """
            2025-03-03 00:00 to 01:00 UTC in Oslo: 1,200 trips, 30 x 40 nodes, 900 cross edges
              at most 20
              group                    density     bound  weight  size     members
              both sides connected      1.5000    2.0000       3  1 x 3    a -> x, y and 1 more  [cdc/1]

            2025-03-03 01:00 to 2025-03-04 01:00 UTC in Oslo: 1,200 trips, 30 x 40 nodes, 900 cross edges
              group                    density     bound  weight  size     members
              both sides connected      1.5000    2.0000       3  1 x 3    a -> x, y and 1 more  [cdc/1]
            """);
  }

  @Test
  void aTableWordsExpectationsPeelingDropsMutesAndStars() {
    Alert drop = Samples.drop("h", Alert.Status.OPENED, hour(0));
    List<Result> results =
        List.of(
            Samples.trips(hour(0), 95).withScore(6, 140.2).withMinedEdges(40),
            Samples.best("cdc", hour(0), Samples.weighted(new int[][] {{9, 9}, {1, 1}})),
            drop,
            drop.withMute("roadworks"));
    assertThat(Samples.print(Format.TABLE, results))
        .contains(
            "95 trips (140 expected), 30 x 40 nodes",
            "peeled down to 40 cross edges before mining; the bounds hold for the whole window",
            "[cdc/1]  (one busy origin: a0 has a share of 90%)",
            "ALERT opened h: only 2 trips from dock; about 42 expected (fan-out drop, score 6)",
            "muted opened h: only 2 trips from dock; about 42 expected (fan-out drop, muted: roadworks,");
  }

  @Test
  void aTableSaysWhatLinkedAGroupAndDoesNotCallActionsRatings() {
    assertThat(
            Samples.print(
                Format.TABLE,
                List.of(
                    Samples.linkedWindow(), Samples.best("ocd-a", Window.ALL, Samples.linked()))))
        .contains("all events: 4 actions", "acted together on 1 object: Tea at 2025-03-03 00:00");
  }

  @Test
  void anAlertIsShownInItsOwnScopesTime() {
    List<Result> results =
        List.of(
            Samples.trips(hour(0), 9).withContext(ZoneId.of("Asia/Tokyo"), List.of()),
            new WindowResult("other", hour(0), "trips", 9, 3, 4, 5, List.of(), List.of(), null),
            Samples.drop("h", Alert.Status.OPENED, hour(1)));
    assertThat(Samples.print(Format.TABLE, results)).contains("10:00 to 11:00 JST");
  }

  @Test
  void downloadsHaveNamesBesideIds() throws IOException {
    List<Result> results = List.of(Samples.best("cdc", hour(0), Samples.acrossTheAntimeridian()));
    assertThat(rows(results).get(0).getField("namesB")).isEqualTo("Matei");
    assertThat(features(results).at("/0/properties/names/0").asText()).isEqualTo("Waiyevo");
  }

  @Test
  void aTableSaysWherePlacesLieAndShowsAlerts() {
    assertThat(Samples.print(Format.TABLE, Samples.city()))
        .containsPattern(
            "near 41\\.\\d{3},-87\\.\\d{3} -> near 41\\.\\d{3},-87\\.\\d{3} \\([\\d.]+ km [NESW]+\\)")
        .containsPattern("ALERT opened \\p{XDigit}{16}: \\d+ trips from near");
    assertThat(DisplayText.way(new LatLon(60, 10), new LatLon(60.05, 10.1))).isEqualTo("7.9 km NE");
    assertThat(DisplayText.way(new LatLon(0, -179.99), new LatLon(0, 179.99)))
        .isEqualTo("2.2 km W");
  }

  @Test
  void aTableListsOneGroupOnceAndSaysWhenNothingStandsOut() {
    GroupSide park = Samples.cells("Park", new LatLon(50, 8), new LatLon(50, 8.02));
    GroupSide zoo = Samples.cells("Zoo", new LatLon(50.1, 8));
    Group areas = new Group(park, zoo, List.of(new Link(0, 0, 3)), false);
    Group single = new Group(zoo, zoo, List.of(new Link(0, 0, 1)), false);
    List<Result> results =
        new ArrayList<>(List.of(Samples.trips(hour(0), 9), Samples.best("dense", hour(0), single)));
    List.of("cdc", "ocd-a", "ocd-b")
        .forEach(pattern -> results.add(Samples.best(pattern, hour(0), areas)));
    results.addAll(
        List.of(
            Samples.trips(hour(1), 4),
            Samples.best("cdc", hour(1), single),
            Samples.best("ocd-a", hour(1), single)));
    assertThat(Samples.print(Format.TABLE, results))
        .isEqualTo(
            """
            2025-03-03 00:00 to 01:00 UTC: 9 trips, 30 x 40 nodes, 90 cross edges
              group                    density     bound  weight  size     members
              both areas connected      1.5000    2.0000       3  2 x 1    Park -> Zoo  [cdc/1]

            2025-03-03 01:00 to 02:00 UTC: 4 trips, 30 x 40 nodes, 90 cross edges
              nothing stands out: the best group is a single trip
            """);
    assertThat(
            Samples.print(
                Format.TABLE,
                List.of(Samples.trips(hour(0), 500), Samples.best("cdc", hour(0), single))))
        .as("500 events on 90 edges")
        .endsWith("a single pair\n");
    assertThat(
            new Group(park, Samples.cells("Park", new LatLon(50.1, 8.01)), List.of(), false)
                .describe(1))
        .isEqualTo("Park -> Park (11.1 km N)");
  }

  @Test
  void aTableGivesLocalTimesAndPutsAnEarlyAlertBeforeItsWindow() {
    ZoneId zone = ZoneId.of("America/New_York");
    Window skipped = hour(6 * 24 + 6);
    List<Result> results =
        List.of(
            Samples.trips(hour(0), 9).withContext(zone, List.of()),
            Samples.alert(
                "h",
                Alert.Kind.FAN_OUT,
                Alert.Status.OPENED,
                skipped,
                10,
                5,
                Samples.group("a", "x")),
            Samples.trips(skipped, 60).withScore(7.5).withContext(zone, List.of()));
    assertThat(Samples.print(Format.TABLE, results))
        .isEqualTo(
            """
            2025-03-02 19:00 to 20:00 EST: 9 trips, 30 x 40 nodes, 90 cross edges

            2025-03-09 01:00 EST to 03:00 EDT, while still open
              ALERT opened h: 42 trips, a -> x (fan-out, score 5, as of 2025-03-09 01:10)

            2025-03-09 01:00 EST to 03:00 EDT: 60 trips, 30 x 40 nodes, 90 cross edges, score 7.5
            """);
    NamedCsvRecord early = rows(results).get(1);
    assertThat(early.getField("windowStart")).isEqualTo("2025-03-09T06:00:00Z");
    assertThat(early.getFields().subList(24, 28))
        .containsExactly("a", "x", "fan-out", "2025-03-09T06:10:00Z");
    assertThat(rows(results).get(2).getField("score")).isEqualTo("7.5");
  }

  @Test
  void geoJsonIsCutAtTheAntimeridian() throws IOException {
    JsonNode features =
        features(List.of(Samples.best("cdc", hour(0), Samples.acrossTheAntimeridian())));
    List<List<Double>> longitudes = new ArrayList<>();
    for (JsonNode polygon : features.at("/0/geometry/coordinates")) {
      Set<Double> own = new TreeSet<>();
      polygon.get(0).forEach(corner -> own.add(corner.get(0).asDouble()));
      longitudes.add(List.copyOf(own));
    }
    assertThat(longitudes)
        .containsExactlyInAnyOrder(List.of(179.985, 180.0), List.of(-180.0, -179.995));
    assertThat(features.at("/2/geometry").toString())
        .isEqualTo(
            "{\"type\":\"MultiLineString\",\"coordinates\":[[[179.995,-16.8],[180.0,-16.795455]],[[-180.0,-16.795455],[-179.895,-16.7]]]}");
  }

  @Test
  void anAreaAroundAPoleIsACap() {
    List<LatLon> ring = Stream.of(10, 130, -110, 10).map(lon -> new LatLon(89, lon)).toList();
    assertThat(AreaUnion.of(List.of(new Place(0, null, null, List.of(ring)))))
        .singleElement()
        .satisfies(
            cap -> assertThat(cap.get(0)).contains(new LatLon(90, 180), new LatLon(89, -180)));
  }

  @Test
  void usersTextCannotSteerATerminal() {
    Result result =
        Samples.subgraph("a\u001b[2J", Samples.HOUR, List.of("b\r\nc\u009b"), List.of("\u202edé"));
    assertThat(Samples.print(Format.TABLE, List.of(result)))
        .contains("a\\u001b[2J", "b\\u000d\\u000ac\\u009b", "\\u202edé")
        .hasLineCount(3);
  }

  @Test
  void noCsvCellIsAFormula() {
    for (String text : List.of("=1+1", "+1", "-1+2", "@user", " =1", "＝1")) {
      NamedCsvRecord row =
          rows(List.of(Samples.subgraph(text, Samples.HOUR, List.of(text), List.of("a;" + text))))
              .get(0);
      assertThat(row.getField("scope")).isEqualTo("'" + text);
      assertThat(row.getField("nodesA")).isEqualTo("'" + text);
      assertThat(row.getField("nodesB")).isEqualTo("a;'" + text);
      assertThat(row.getFields()).noneMatch(cell -> cell.startsWith(text));
    }
  }

  @Test
  void csvHasARowForEachRecordWithExactFigures() {
    List<NamedCsvRecord> rows = rows(Samples.city());
    assertThat(rows).hasSameSizeAs(Samples.city());
    for (int i = 0; i < rows.size(); i++) {
      assertThat(rows.get(i).getField("id")).isEqualTo(Samples.city().get(i).id());
      if (Samples.city().get(i) instanceof Finding finding) {
        assertThat(Double.parseDouble(rows.get(i).getField("density")))
            .isEqualTo(finding.density());
      }
    }
  }

  @Test
  void geoJsonHasValidAreasAndAFlow() throws IOException {
    Result alert =
        Samples.city().stream().filter(Alert.class::isInstance).findFirst().orElseThrow();
    JsonNode features = features(List.of(alert));
    assertThat(features)
        .map(f -> f.at("/properties/part").asText())
        .containsExactly("a", "b", "flow");
    assertThat(features.at("/2/geometry/type").asText()).isEqualTo("LineString");
    JsonNode polygons = features.at("/0/geometry/coordinates");
    assertThat(polygons).as("connected cells are one area").hasSize(1);
    List<Coordinate> ring = new ArrayList<>();
    polygons
        .get(0)
        .get(0)
        .forEach(p -> ring.add(new Coordinate(p.get(0).asDouble(), p.get(1).asDouble())));
    Polygon area = new GeometryFactory().createPolygon(ring.toArray(Coordinate[]::new));
    assertThat(area.isValid()).isTrue();
    assertThat(Orientation.isCCW(area.getCoordinates())).isTrue();
    assertThat(area.getCentroid().getX()).isBetween(-87.8, -87.6);
  }

  @Test
  void geoJsonWithoutPlacesOrResultsIsStillGeoJson() throws IOException {
    assertThat(features(List.of())).isEmpty();
    assertThat(features(List.of(Samples.subgraph(null, null, List.of("a"), List.of("b")))))
        .hasSize(2)
        .allMatch(feature -> feature.get("geometry").isNull());
  }

  @Test
  void graphMlIsOneWellFormedGraphWithUsersTextIntact() throws Exception {
    String xml =
        Samples.print(
            Format.GRAPHML,
            List.of(
                Samples.trips(Samples.HOUR, 9),
                Samples.best("cdc", Samples.HOUR, Samples.group("<a>&amp; \0\uffff", "]]>")),
                Samples.best("ocd-a", Samples.HOUR, Samples.acrossTheAntimeridian())));
    assertThat(select("//node/data[@key='label']", xml))
        .containsExactly("<a>&amp;", "\\u0000\\uffff", "]]>", "Waiyevo", "Matei");
    assertThat(select("//node/data[@key='latitude']", xml)).containsExactly("-16.8", "-16.7");
    assertThat(select("//node[@id=//edge/@source]/data[@key='label']", xml))
        .containsExactly("<a>&amp;", "Waiyevo");
    assertThat(select("//node[@id=//edge/@target]/data[@key='label']", xml))
        .containsExactly("]]>", "Matei");
    assertThat(select("//edge/data", xml)).containsExactly("cross", "3.0", "cross", "3.0");
    assertThat(select("//data[not(@key=//key/@id)]", xml)).as("undeclared keys").isEmpty();
  }

  private static List<String> select(String path, String xml) throws Exception {
    Document document =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)));
    NodeList found =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, document, XPathConstants.NODESET);
    return IntStream.range(0, found.getLength())
        .mapToObj(i -> found.item(i).getTextContent())
        .toList();
  }

  @Test
  void aFullDiskIsReported() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("no space left");
          }
        };
    assertThatThrownBy(() -> new ResultWriter(Format.JSONL, full).write(Samples.city().get(0)))
        .hasMessage("cannot write the results: no space left");
  }
}
