package io.tripeel.result.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.tripeel.geo.LatLon;
import io.tripeel.result.Alert;
import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Link;
import io.tripeel.result.LinkedBy;
import io.tripeel.result.Place;
import io.tripeel.result.Places;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes records with Jackson's streaming API, which starts far sooner than data binding. */
final class ResultEncoder {
  // Jackson's own double writer prints the same digits on every JDK.
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** What stands before a window's score. A quote within a text is escaped, and cannot match. */
  private static final Pattern BEFORE_SCORE = Pattern.compile(",\"crossEdges\":\\d+");

  private record WindowTimes(Window window, String start, String end) {}

  /** A window's records come in a row. Threads may overwrite each other's entry. */
  private static volatile @Nullable WindowTimes lastTimes;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
  private final char[] digits = new char[12];
  final JsonGenerator json;

  ResultEncoder() throws IOException {
    json = FACTORY.createGenerator(bytes);
  }

  static byte[] encode(Result result) {
    try {
      ResultEncoder out = new ResultEncoder();
      out.begin(result.type());
      out.fields(result);
      if (result instanceof Finding finding) {
        out.group(finding.group());
      }
      return out.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** See {@link ResultJson#withScore}. */
  static byte[] withScore(byte[] window, double score) {
    Matcher before = BEFORE_SCORE.matcher(new String(window, ISO_8859_1));
    if (!before.find()) {
      throw new IllegalArgumentException("only a window's record takes a score");
    }
    try {
      ResultEncoder out = new ResultEncoder();
      out.bytes.write(window, 0, before.end());
      out.json.writeRaw(",\"score\":");
      out.number(score);
      out.json.close();
      out.bytes.write(window, before.end(), window.length - before.end());
      return out.bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void begin(String type) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema", ResultJson.SCHEMA);
    json.writeStringField("type", type);
  }

  byte[] end() throws IOException {
    json.writeEndObject();
    json.close();
    return bytes.toByteArray();
  }

  private void fields(Result result) throws IOException {
    json.writeStringField("id", result.id());
    optional("scope", result.scope());
    Window window = result.window();
    if (window != null) {
      json.writeObjectFieldStart("window");
      WindowTimes times = window.isAll() ? null : times(window);
      json.writeStringField("start", times == null ? null : times.start());
      json.writeStringField("end", times == null ? null : times.end());
      json.writeEndObject();
    }
    if (result instanceof WindowResult summary) {
      window(summary);
    } else if (result instanceof SubgraphResult subgraph) {
      subgraph(subgraph);
    } else {
      alert((Alert) result);
    }
  }

  private static WindowTimes times(Window window) {
    WindowTimes times = lastTimes;
    if (times == null || !times.window().equals(window)) {
      times = new WindowTimes(window, time(window.start()), time(window.end()));
      lastTimes = times;
    }
    return times;
  }

  static String time(long millis) {
    return Instant.ofEpochMilli(millis).toString();
  }

  private void window(WindowResult window) throws IOException {
    if (!window.timeZone().equals(WindowResult.UTC)) {
      json.writeStringField("timeZone", window.timeZone());
    }
    optional("feed", window.feed());
    json.writeNumberField("events", window.events());
    json.writeNumberField("nodesA", window.nodesA());
    json.writeNumberField("nodesB", window.nodesB());
    json.writeNumberField("crossEdges", window.crossEdges());
    optional("score", window.score());
    optional("expected", window.expected());
    optional("minedEdges", window.minedEdges());
    optional("linkWithinMillis", window.linkWithinMillis());
    if (!window.defaults().isEmpty()) {
      texts("defaults", window.defaults());
    }
    if (!window.notes().isEmpty()) {
      texts("notes", window.notes());
    }
    WindowResult.SetAside setAside = window.setAside();
    if (setAside != null) {
      json.writeObjectFieldStart("setAside");
      json.writeStringField("reason", setAside.reason());
      json.writeStringField("savedTo", setAside.savedTo());
      json.writeEndObject();
    }
    if (!window.traffic().isEmpty()) {
      traffic(window.traffic());
    }
  }

  private void traffic(List<WindowResult.BusyPlace> places) throws IOException {
    json.writeArrayFieldStart("traffic");
    for (WindowResult.BusyPlace place : places) {
      json.writeStartArray();
      degrees(Places.steps(place.centre().lon()));
      degrees(Places.steps(place.centre().lat()));
      number(place.weight());
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private void subgraph(SubgraphResult subgraph) throws IOException {
    json.writeStringField("pattern", subgraph.pattern());
    json.writeNumberField("rank", subgraph.rank());
    json.writeStringField("algorithm", subgraph.algorithm());
    json.writeNumberField("density", subgraph.density());
    number("weight", subgraph.weight());
    json.writeNumberField("upperBound", subgraph.upperBound());
    json.writeBooleanField("optimal", subgraph.optimal());
    optional("track", subgraph.track());
    optional("sameAs", subgraph.sameAs());
    if (!subgraph.measures().isEmpty()) {
      json.writeObjectFieldStart("measures");
      for (Map.Entry<String, Double> measure : new TreeMap<>(subgraph.measures()).entrySet()) {
        number(measure.getKey(), measure.getValue());
      }
      json.writeEndObject();
    }
  }

  private void alert(Alert alert) throws IOException {
    Long asOf = alert.asOf();
    optional("asOf", asOf == null ? null : time(asOf));
    json.writeStringField("hotSpot", alert.hotSpot());
    json.writeStringField("kind", alert.kind().label());
    json.writeStringField("status", alert.status().label());
    json.writeStringField("direction", alert.direction().label());
    optional("muted", alert.muted());
    json.writeStringField("summary", alert.summary());
    number("observed", alert.observed());
    number("expected", alert.expected());
    number("score", alert.score());
    json.writeNumberField("density", alert.density());
    json.writeNumberField("upperBound", alert.upperBound());
    json.writeArrayFieldStart("history");
    for (Alert.Past past : alert.history()) {
      json.writeStartObject();
      json.writeStringField("start", time(past.start()));
      number("weight", past.weight());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void group(Group group) throws IOException {
    Group.Spread spread = group.spread();
    if (spread != null) {
      number("fill", spread.fill());
      number("topShare", spread.topShare());
    }
    if (group.truncated()) {
      json.writeBooleanField("truncated", true);
    }
    side("a", group.a());
    GroupSide b = group.b();
    if (b != null) {
      side("b", b);
    }
    links("cross", group.cross(), true);
    LinkedBy linkedBy = group.linkedBy();
    if (linkedBy != null) {
      linkedBy(linkedBy);
    }
  }

  private void linkedBy(LinkedBy linkedBy) throws IOException {
    json.writeObjectFieldStart("linkedBy");
    json.writeNumberField("size", linkedBy.size());
    json.writeArrayFieldStart("objects");
    for (LinkedBy.SharedObject object : linkedBy.objects()) {
      json.writeStartObject();
      json.writeStringField("id", object.id());
      optional("name", object.name());
      json.writeNumberField("accounts", object.accounts());
      json.writeStringField("first", time(object.first()));
      json.writeStringField("last", time(object.last()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void side(String name, GroupSide side) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("size", side.size());
    json.writeBooleanField("connected", side.connected());
    texts("nodes", side.nodes());
    if (!side.places().isEmpty()) {
      json.writeArrayFieldStart("places");
      for (Place place : side.places()) {
        place(place);
      }
      json.writeEndArray();
    }
    links("edges", side.edges(), false);
    json.writeEndObject();
  }

  private void place(Place place) throws IOException {
    json.writeStartObject();
    json.writeNumberField("node", place.node());
    optional("name", place.name());
    LatLon centre = place.centre();
    if (centre != null) {
      json.writeFieldName("centre");
      point(centre);
    }
    if (!place.outline().isEmpty()) {
      json.writeArrayFieldStart("outline");
      for (List<LatLon> ring : place.outline()) {
        points(ring);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void links(String name, List<Link> links, boolean weighted) throws IOException {
    if (links.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart(name);
    for (Link link : links) {
      json.writeStartArray();
      json.writeNumber(link.from());
      json.writeNumber(link.to());
      if (weighted) {
        number(link.weight());
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  void points(List<LatLon> points) throws IOException {
    json.writeStartArray();
    for (LatLon point : points) {
      point(point);
    }
    json.writeEndArray();
  }

  void point(LatLon point) throws IOException {
    json.writeStartArray();
    degrees(Places.steps(point.lon()));
    degrees(Places.steps(point.lat()));
    json.writeEndArray();
  }

  /** Writes millionths of a degree with six decimals, far faster than a double is printed. */
  private void degrees(int micro) throws IOException {
    int at = digits.length;
    for (int rest = Math.abs(micro); rest > 0 || at > digits.length - 8; rest /= 10) {
      if (at == digits.length - 6) {
        digits[--at] = '.';
      }
      digits[--at] = (char) ('0' + rest % 10);
    }
    if (micro < 0) {
      digits[--at] = '-';
    }
    json.writeNumber(digits, at, digits.length - at);
  }

  void texts(String name, List<String> texts) throws IOException {
    json.writeArrayFieldStart(name);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  private void optional(String name, @Nullable String text) throws IOException {
    if (text != null) {
      json.writeStringField(name, text);
    }
  }

  private void optional(String name, @Nullable Number value) throws IOException {
    if (value != null) {
      number(name, value.doubleValue());
    }
  }

  void number(String name, double value) throws IOException {
    json.writeFieldName(name);
    number(value);
  }

  private void number(double value) throws IOException {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      json.writeNumber((long) value);
    } else {
      json.writeNumber(value);
    }
  }
}
