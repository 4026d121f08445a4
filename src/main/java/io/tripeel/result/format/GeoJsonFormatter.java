package io.tripeel.result.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tripeel.geo.LatLon;
import io.tripeel.result.Finding;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Place;
import io.tripeel.result.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One RFC 7946 feature collection. A subgraph or alert gives a feature for each side, and one for
 * the flow between them; the property {@code part} says which. A side with no place has a null
 * geometry.
 */
final class GeoJsonFormatter implements ResultFormatter {
  private boolean first = true;

  @Override
  public void begin(OutputStream out) throws IOException {
    out.write("{\"type\":\"FeatureCollection\",\"features\":[".getBytes(UTF_8));
  }

  @Override
  public void write(Result result, OutputStream out) throws IOException {
    if (!(result instanceof Finding finding)) {
      return;
    }
    GroupSide a = finding.group().a();
    GroupSide b = finding.group().b();
    side(finding, "a", a, out);
    if (b == null) {
      return;
    }
    side(finding, "b", b, out);
    LatLon from = a.meanCentre();
    LatLon to = b.meanCentre();
    if (from != null && to != null) {
      ResultEncoder feature = feature(finding, "flow");
      feature.json.writeEndObject();
      flow(from, to, feature);
      emit(feature, out);
    }
  }

  /** A line that crosses the antimeridian is cut there, or maps would draw it round the globe. */
  private static void flow(LatLon from, LatLon to, ResultEncoder feature) throws IOException {
    double east = to.lon() - from.lon();
    if (Math.abs(east) <= 180) {
      geometry(feature.json, "LineString");
      feature.points(List.of(from, to));
    } else {
      double edge = Math.copySign(180, from.lon());
      double shortWay = Math.IEEEremainder(east, 360);
      double lat =
          from.lat()
              + (shortWay == 0 ? 0 : (to.lat() - from.lat()) * (edge - from.lon()) / shortWay);
      geometry(feature.json, "MultiLineString");
      feature.json.writeStartArray();
      feature.points(List.of(from, new LatLon(lat, edge)));
      feature.points(List.of(new LatLon(lat, -edge), to));
      feature.json.writeEndArray();
    }
    feature.json.writeEndObject();
  }

  private void side(Finding finding, String part, GroupSide side, OutputStream out)
      throws IOException {
    ResultEncoder feature = feature(finding, part);
    JsonGenerator json = feature.json;
    feature.texts("nodes", side.nodes());
    feature.texts("names", side.labels());
    json.writeEndObject();
    List<LatLon> centres = new ArrayList<>();
    for (Place place : side.places()) {
      LatLon centre = place.centre();
      if (centre != null) {
        centres.add(centre);
      }
    }
    if (centres.isEmpty()) {
      json.writeNullField("geometry");
    } else if (side.places().stream().anyMatch(place -> place.outline().isEmpty())) {
      geometry(json, "MultiPoint");
      feature.points(centres);
      json.writeEndObject();
    } else {
      geometry(json, "MultiPolygon");
      json.writeStartArray();
      for (List<List<LatLon>> polygon : AreaUnion.of(side.places())) {
        json.writeStartArray();
        for (List<LatLon> ring : polygon) {
          feature.points(ring);
        }
        json.writeEndArray();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    emit(feature, out);
  }

  /** Starts a feature, and leaves its properties open. */
  private static ResultEncoder feature(Finding finding, String part) throws IOException {
    ResultEncoder feature = new ResultEncoder();
    JsonGenerator json = feature.json;
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeStringField("id", finding.id() + "/" + part);
    json.writeObjectFieldStart("properties");
    json.writeStringField("part", part);
    for (Map.Entry<String, Object> value : FlatColumns.values(finding).entrySet()) {
      json.writeObjectField(value.getKey(), value.getValue());
    }
    return feature;
  }

  private static void geometry(JsonGenerator json, String type) throws IOException {
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", type);
    json.writeFieldName("coordinates");
  }

  private void emit(ResultEncoder feature, OutputStream out) throws IOException {
    out.write((first ? "\n" : ",\n").getBytes(UTF_8));
    out.write(feature.end());
    first = false;
  }

  @Override
  public void end(OutputStream out) throws IOException {
    out.write("\n]}\n".getBytes(UTF_8));
  }
}
