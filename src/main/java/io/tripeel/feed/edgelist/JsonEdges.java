package io.tripeel.feed.edgelist;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputLimits;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.table.Ends;
import io.tripeel.io.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes an edge of each JSON object whose keys name two ends, however deep it lies. That covers
 * JSON lines, Avro files, and the node-link files of NetworkX, D3 and Cytoscape.
 */
final class JsonEdges {
  /** Objects that are maps have new keys each time. */
  private static final int CACHED_KEY_SETS = 256;

  private final JsonParser json;
  private final EdgeCollector edges;
  private final Map<List<String>, Optional<EdgeColumns>> columnsByKeys = new HashMap<>();
  private List<String> lastKeys = List.of();
  private List<String> lastValues = List.of();
  private String layout = "";

  private JsonEdges(JsonParser json, EdgeCollector edges) {
    this.json = json;
    this.edges = edges;
  }

  /** Returns the layout in words, or nothing if there are no edges. */
  static String read(InputFile file, EdgeCollector edges) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(InputLimits.JSON_DEPTH)
                    .maxStringLength(InputLimits.VALUE_BYTES)
                    .build())
            .build();
    try (InputStream raw = file.content().open();
        JsonParser json =
            factory.createParser(TextDecoder.toUtf8(raw, edges.options().charset()))) {
      JsonEdges reader = new JsonEdges(json, edges);
      while (json.nextToken() != null) {
        if (!reader.value()) {
          throw reader.noEdge(edges.line(), reader.lastKeys);
        }
      }
      return reader.layout;
    } catch (JsonProcessingException e) {
      edges.atLine(e.getLocation() == null ? 0 : e.getLocation().getLineNr());
      String cause = e.getOriginalMessage().replaceAll("(?s) \\(start marker.*", "");
      throw new BadInputException("bad JSON: " + cause, e);
    }
  }

  /** Reads the value that starts here, and returns whether it is or holds an edge. */
  private boolean value() throws IOException {
    return json.isExpectedStartObjectToken()
        ? object()
        : json.isExpectedStartArrayToken() && array();
  }

  /** An object that is no edge would be lost among others that are, so it is a fault there. */
  private boolean array() throws IOException {
    boolean found = false;
    List<String> strayKeys = List.of();
    long strayLine = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (value()) {
        found = true;
      } else if (strayLine == 0) {
        strayKeys = lastKeys;
        strayLine = json.currentTokenLocation().getLineNr();
      }
    }
    if (found && strayLine > 0) {
      throw noEdge(strayLine, strayKeys);
    }
    return found;
  }

  private boolean object() throws IOException {
    long line = json.currentTokenLocation().getLineNr();
    List<String> keys = new ArrayList<>();
    List<String> values = new ArrayList<>();
    boolean holdsEdges = false;
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      if (token.isStructStart()) {
        holdsEdges |= value();
      } else {
        keys.add(key);
        values.add(token == JsonToken.VALUE_NULL ? "" : json.getText());
      }
    }
    edges.atLine(line);
    lastKeys = keys;
    lastValues = values;
    if (columnsByKeys.size() == CACHED_KEY_SETS) {
      columnsByKeys.clear();
    }
    EdgeColumns columns = columnsByKeys.computeIfAbsent(keys, this::columns).orElse(null);
    if (columns == null || holdsEdges) {
      return holdsEdges;
    }
    boolean weighted = columns.weight() >= 0;
    if (layout.isEmpty()) {
      layout = "JSON; " + columns.describe(weighted && edges.options().part().isDense());
    }
    edges.edge(
        values.get(columns.from()),
        values.get(columns.to()),
        weighted ? values.get(columns.weight()) : "");
    return true;
  }

  /** Keys have no order, so only their names count. */
  private Optional<EdgeColumns> columns(List<String> keys) {
    List<Integer> known = EdgeColumns.knownEnds(keys);
    int from = given(Role.FROM, keys, known.isEmpty() ? -1 : known.get(0));
    int to = given(Role.TO, keys, known.isEmpty() ? -1 : known.get(1));
    int weight = given(Role.WEIGHT, keys, EdgeColumns.namedWeight(keys, from, to));
    return from < 0 || to < 0
        ? Optional.empty()
        : Optional.of(new EdgeColumns(keys, from, to, weight, List.of()));
  }

  private int given(Role role, List<String> keys, int otherwise) {
    String name = edges.options().columns().get(role);
    return name == null ? otherwise : BoundColumns.find(name, keys).stream().findFirst().orElse(-1);
  }

  private BadInputException noEdge(long line, List<String> keys) {
    edges.atLine(line);
    if (layout.isEmpty()
        && keys.equals(lastKeys)
        && keys.size() > 1
        && !edges.options().namesEnds()) {
      Table object = Table.of(keys, List.of(lastValues), keys.size());
      List<Ends> pairs = Ends.ranked(Ends.ids(object.columns()));
      if (!pairs.isEmpty() && pairs.get(0).score() >= Ends.TELLING) {
        return EdgeColumns.proposal(object, pairs.get(0), edges.options());
      }
    }
    return new BadInputException(
        "expected the keys of two ends, such as source and target, but found %s; %s %s name others"
            .formatted(
                keys.isEmpty() ? "none" : Table.list(keys),
                edges.options().flag(Role.FROM, "KEY"),
                edges.options().flag(Role.TO, "KEY")));
  }
}
