package io.tripeel.result.format;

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
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
              pattern rank    density      bound    weight  size      members
              cdc        1     1.5000     2.0000         3  1 x 3     a -> x, y and 1 more

            2025-03-03 01:00 to 2025-03-04 01:00 UTC in Oslo: 1,200 trips, 30 x 40 nodes, 900 cross edges
              pattern rank    density      bound    weight  size      members
              cdc        1     1.5000     2.0000         3  1 x 3     a -> x, y and 1 more
            """);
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
