package io.tripeel.feed.schema;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.reader.CanonicalMessage;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records in a JSON object: a service's post, a page of records, or any other object,
 * whose keys then count as column names. An instance is for one thread.
 */
public final class JsonShapes {
  public static final ObjectMapper JSON = mapper();

  private static final List<String> PAGE_KEYS =
      List.of(
          "data",
          "statuses",
          "results",
          "records",
          "items",
          "events",
          "trips",
          "posts",
          "ratings",
          "edges",
          "rows");
  private static final int CACHED_LAYOUTS = 256;
  private static final int MAX_KEYS = 2000;

  /**
   * A record.
   *
   * @param within its own object, if it is an entry of a page
   */
  public record Entry(RoleValues fields, @Nullable JsonNode within) {}

  private final FeedOptions options;
  private final Map<List<String>, ColumnMapping> layouts = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> values = new ArrayList<>();

  public JsonShapes(FeedOptions options) {
    this.options = options;
  }

  private static ObjectMapper mapper() {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(InputLimits.JSON_DEPTH)
                    .maxNameLength(InputLimits.ID_CHARS)
                    .build())
            .build();
    return new ObjectMapper(factory)
        .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);
  }

  /**
   * Adds the records of one object.
   *
   * @throws MalformedRecordException if it is no JSON object
   */
  public void read(String json, Collection<Entry> into) {
    try {
      if (readFlat(json)) {
        into.add(new Entry(byNames(), null));
        return;
      }
      JsonNode root = JSON.readTree(json);
      JsonNode page = entries(root);
      if (page == null) {
        into.add(new Entry(record(root, new ServicePosts(MissingNode.getInstance())), null));
        return;
      }
      ServicePosts posts = new ServicePosts(root.path("includes"));
      for (JsonNode entry : page.isArray() ? page : List.of(page)) {
        into.add(new Entry(record(entry, posts), entry));
      }
    } catch (StreamConstraintsException e) {
      throw new MalformedRecordException(RejectReason.TOO_LARGE, describe(e));
    } catch (JsonProcessingException e) {
      throw new MalformedRecordException(RejectReason.BAD_JSON, describe(e));
    } catch (IOException | NumberFormatException e) {
      throw new MalformedRecordException(RejectReason.BAD_JSON, String.valueOf(e.getMessage()));
    }
  }

  public static String describe(JsonProcessingException e) {
    return NodeIds.name(
        e.getOriginalMessage()
            .replaceAll("(?s)( \\(start marker|, from `| \\(for \\w+ starting).*", ""));
  }

  /** The fast path, without a tree. Returns false for an object that needs one. */
  private boolean readFlat(String json) throws IOException {
    names.clear();
    values.clear();
    try (JsonParser parser = JSON.getFactory().createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new MalformedRecordException(RejectReason.BAD_JSON, "it is not a JSON object");
      }
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        JsonToken value = parser.nextToken();
        if (value.isStructStart() || name.equals("event")) {
          return false;
        }
        put(name, value == JsonToken.VALUE_NULL ? "" : parser.getText());
      }
    }
    return true;
  }

  private void put(String name, String value) {
    if (names.size() == MAX_KEYS) {
      throw new MalformedRecordException(
          RejectReason.TOO_LARGE, "the record has over " + MAX_KEYS + " keys");
    }
    names.add(name);
    values.add(TextDecoder.trim(value));
  }

  private static @Nullable JsonNode entries(JsonNode root) {
    if (root.has("time") || root.has("created_at") || root.has("timestamp")) {
      return null;
    }
    for (String key : PAGE_KEYS) {
      if (root.path(key).path(0).isObject()) {
        return root.get(key);
      }
    }
    return root.path("data").has("text") ? root.get("data") : null;
  }

  private RoleValues record(JsonNode object, ServicePosts posts) {
    try {
      boolean asPost =
          !options.columns().containsKey(Role.USER)
              && !options.columns().containsKey(Role.TEXT)
              && (options.feed() == null || options.feed().feed().roles().contains(Role.TEXT));
      RoleValues post = asPost ? posts.read(object) : null;
      if (post != null && (options.columns().isEmpty() || post.skipped != null)) {
        return post;
      }
      names.clear();
      values.clear();
      flatten("", object);
      return post == null ? byNames() : withGivenColumns(post);
    } catch (MalformedRecordException fault) {
      return RoleValues.faulty(fault);
    }
  }

  /** Lets {@code --column} pick a service's time or scope, such as {@code scope=lang}. */
  private RoleValues withGivenColumns(RoleValues post) {
    options
        .columns()
        .forEach(
            (role, name) ->
                post.set(role, names.contains(name) ? values.get(names.indexOf(name)) : ""));
    return post;
  }

  /**
   * Nested keys are joined with dots, and a list of plain values with spaces; other lists stay
   * JSON.
   */
  private void flatten(String prefix, JsonNode object) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = field.getValue();
      if (value.isObject()) {
        flatten(prefix + field.getKey() + ".", value);
      } else if (value.path(0).isContainerNode()) {
        put(prefix + field.getKey(), value.toString());
      } else if (value.isArray()) {
        StringJoiner list = new StringJoiner(" ");
        value.forEach(item -> list.add(item.asText("")));
        put(prefix + field.getKey(), list.toString());
      } else {
        put(prefix + field.getKey(), value.asText(""));
      }
    }
  }

  private RoleValues byNames() {
    if (names.contains(CanonicalMessage.VERSION_KEY)) {
      return CanonicalMessage.read(names, values);
    }
    ColumnMapping layout = layouts.get(names);
    if (layout == null) {
      layout = new ColumnMapping(names, options, false);
      if (layouts.size() == CACHED_LAYOUTS) {
        layouts.clear();
      }
      layouts.put(List.copyOf(names), layout);
    }
    return layout.fields(values::get);
  }
}
