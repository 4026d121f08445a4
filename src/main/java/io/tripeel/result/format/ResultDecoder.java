package io.tripeel.result.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.geo.LatLon;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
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
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads records, and refuses those whose fields are missing or point at nodes they do not list. */
final class ResultDecoder {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private ResultDecoder() {}

  static JsonNode tree(byte[] bytes) {
    try {
      return MAPPER.readTree(bytes);
    } catch (IOException e) {
      String why = e instanceof JsonProcessingException p ? p.getOriginalMessage() : e.toString();
      throw new BadInputException("not a JSON record: " + DisplayText.harmless(why), e);
    }
  }

  static Result decode(byte[] bytes) {
    JsonNode json = tree(bytes);
    String type = text(json, "type");
    int schema = (int) number(json, "schema");
    if (schema != ResultJson.SCHEMA) {
      throw new BadInputException(
          "the record has schema " + schema + ", and this release reads " + ResultJson.SCHEMA);
    }
    return switch (type) {
      case "window" -> windowResult(json);
      case "subgraph" -> subgraph(json);
      case "alert" -> alert(json);
      default -> throw unusable("type");
    };
  }

  private static WindowResult windowResult(JsonNode json) {
    JsonNode setAside = json.path("setAside");
    return new WindowResult(
        text(json, "scope"),
        window(json),
        json.path("feed").textValue(),
        (long) number(json, "events"),
        (int) number(json, "nodesA"),
        (int) number(json, "nodesB"),
        (long) number(json, "crossEdges"),
        list(json.path("defaults"), JsonNode::asText),
        list(json.path("notes"), JsonNode::asText),
        setAside.isObject()
            ? new WindowResult.SetAside(text(setAside, "reason"), text(setAside, "savedTo"))
            : null,
        json.has("score") ? number(json, "score") : null,
        json.has("timeZone") ? text(json, "timeZone") : WindowResult.UTC,
        list(
            json.path("traffic"), p -> new WindowResult.BusyPlace(point(p), p.path(2).asDouble(1))),
        json.has("expected") ? number(json, "expected") : null,
        json.has("minedEdges") ? (long) number(json, "minedEdges") : null,
        json.has("linkWithinMillis") ? (long) number(json, "linkWithinMillis") : null);
  }

  private static SubgraphResult subgraph(JsonNode json) {
    Map<String, Double> measures = new TreeMap<>();
    for (Map.Entry<String, JsonNode> measure : json.path("measures").properties()) {
      measures.put(measure.getKey(), measure.getValue().asDouble());
    }
    return new SubgraphResult(
        json.has("window") ? text(json, "scope") : null,
        json.has("window") ? window(json) : null,
        text(json, "pattern"),
        (int) number(json, "rank"),
        text(json, "algorithm"),
        number(json, "density"),
        number(json, "weight"),
        number(json, "upperBound"),
        field(json, "optimal", JsonNode::isBoolean).booleanValue(),
        measures,
        group(json),
        json.path("track").textValue(),
        json.path("sameAs").textValue());
  }

  private static Alert alert(JsonNode json) {
    return new Alert(
        text(json, "scope"),
        window(json),
        json.has("asOf") ? time(json, "asOf") : null,
        text(json, "hotSpot"),
        json.has("kind")
            ? choice(json, "kind", Alert.Kind.values(), Alert.Kind::label)
            : Alert.Kind.GROUP,
        choice(json, "status", Alert.Status.values(), Alert.Status::label),
        text(json, "summary"),
        number(json, "observed"),
        number(json, "expected"),
        number(json, "score"),
        number(json, "density"),
        number(json, "upperBound"),
        list(json.path("history"), p -> new Alert.Past(time(p, "start"), number(p, "weight"))),
        group(json),
        json.has("direction")
            ? choice(json, "direction", Alert.Direction.values(), Alert.Direction::label)
            : Alert.Direction.UP,
        json.path("muted").textValue());
  }

  private static <T> T choice(JsonNode json, String name, T[] choices, Function<T, String> label) {
    String given = text(json, name);
    for (T choice : choices) {
      if (label.apply(choice).equals(given)) {
        return choice;
      }
    }
    throw unusable(name);
  }

  private static Window window(JsonNode json) {
    JsonNode window = field(json, "window", JsonNode::isObject);
    return window.path("start").isNull()
        ? Window.ALL
        : new Window(time(window, "start"), time(window, "end"));
  }

  private static long time(JsonNode json, String name) {
    try {
      return Instant.parse(text(json, name)).toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new BadInputException("the record's \"" + name + "\" is not a time", e);
    }
  }

  private static Group group(JsonNode json) {
    GroupSide a = side(field(json, "a", JsonNode::isObject));
    GroupSide b = json.has("b") ? side(json.path("b")) : null;
    List<String> targets = b == null ? a.nodes() : b.nodes();
    return new Group(
        a,
        b,
        links(json.path("cross"), a.nodes(), targets),
        json.path("truncated").asBoolean(),
        json.has("fill") ? new Group.Spread(number(json, "fill"), number(json, "topShare")) : null,
        json.has("linkedBy") ? linkedBy(json.path("linkedBy")) : null);
  }

  private static LinkedBy linkedBy(JsonNode json) {
    return new LinkedBy(
        (int) number(json, "size"),
        list(
            json.path("objects"),
            it ->
                new LinkedBy.SharedObject(
                    text(it, "id"),
                    it.path("name").textValue(),
                    (int) number(it, "accounts"),
                    time(it, "first"),
                    time(it, "last"))));
  }

  private static GroupSide side(JsonNode json) {
    List<String> nodes = list(field(json, "nodes", JsonNode::isArray), JsonNode::asText);
    return new GroupSide(
        (int) number(json, "size"),
        field(json, "connected", JsonNode::isBoolean).booleanValue(),
        nodes,
        list(json.path("places"), place -> place(place, nodes)),
        links(json.path("edges"), nodes, nodes));
  }

  private static Place place(JsonNode json, List<String> nodes) {
    @Nullable LatLon centre = json.has("centre") ? point(json.path("centre")) : null;
    return new Place(
        position(json.path("node"), nodes),
        json.path("name").textValue(),
        centre,
        list(json.path("outline"), ring -> list(ring, ResultDecoder::point)));
  }

  private static LatLon point(JsonNode json) {
    double lon = json.path(0).asDouble(Double.NaN);
    double lat = json.path(1).asDouble(Double.NaN);
    if (!(Math.abs(lon) <= 360 && Math.abs(lat) <= 90)) {
      throw unusable("places");
    }
    return Places.rounded(new LatLon(lat, lon));
  }

  private static List<Link> links(JsonNode json, List<String> from, List<String> to) {
    return list(
        json,
        e -> new Link(position(e.path(0), from), position(e.path(1), to), e.path(2).asDouble(1)));
  }

  private static int position(JsonNode json, List<String> nodes) {
    if (!json.isInt() || json.intValue() < 0 || json.intValue() >= nodes.size()) {
      throw new BadInputException("the record draws a node that it does not list");
    }
    return json.intValue();
  }

  private static <T> List<T> list(JsonNode array, Function<JsonNode, T> read) {
    List<T> items = new ArrayList<>(array.size());
    for (JsonNode item : array) {
      items.add(read.apply(item));
    }
    return items;
  }

  private static String text(JsonNode json, String name) {
    return field(json, name, JsonNode::isTextual).textValue();
  }

  private static double number(JsonNode json, String name) {
    return field(json, name, n -> n.isNumber() && Double.isFinite(n.doubleValue())).doubleValue();
  }

  private static JsonNode field(JsonNode json, String name, Predicate<JsonNode> fits) {
    JsonNode field = json.path(name);
    if (!fits.test(field)) {
      throw unusable(name);
    }
    return field;
  }

  private static BadInputException unusable(String name) {
    return new BadInputException(
        "not a result record: its \"" + name + "\" is missing or unusable");
  }
}
