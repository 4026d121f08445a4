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
import io.tripeel.feed.service.ConnectEnvelope;
import io.tripeel.feed.service.ServicePosts;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.table.TableColumn;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records in a JSON object: a service's post, a page or an export with lists of records,
 * a change event, or any other object, whose keys then count as column names. An instance is for
 * one thread.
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

  /** Keys under which exports and search engines wrap each record. */
  private static final List<String> WRAPPER_KEYS =
      List.of(
          "data",
          "_source",
          "tweet",
          "post",
          "payload",
          "properties",
          "attributes",
          "fields",
          "node",
          "record");

  private static final ServicePosts LONE_POSTS = new ServicePosts(MissingNode.getInstance());
  private static final int CACHED_LAYOUTS = 256;
  private static final int MAX_KEYS = 2000;

  /** How many of a record's keys the chooser of columns sees. */
  public static final int KEPT_KEYS = 300;

  /** Advice takes milliseconds, so a stream of ever new keys gets it only at first. */
  private static final int ADVISED_LAYOUTS = 16;

  /**
   * A record.
   *
   * @param within its own object, if it is an entry of a page
   */
  public record Entry(RoleValues fields, @Nullable JsonNode within) {}

  private final FeedOptions options;
  private final Map<List<String>, ColumnMapping> layouts = new HashMap<>();
  private final Map<List<String>, MalformedRecordException> unknownLayouts = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> values = new ArrayList<>();

  private boolean keepsKeys;
  private int advice;

  public JsonShapes(FeedOptions options) {
    this.options = options;
  }

  /** Has each record that is read by its keys keep them, for choosing columns. */
  public JsonShapes keepingKeys() {
    keepsKeys = true;
    return this;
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
      } else {
        add(JSON.readTree(json), null, LONE_POSTS, into);
      }
    } catch (StreamConstraintsException e) {
      throw new MalformedRecordException(RejectReason.TOO_LARGE, describe(e));
    } catch (JsonProcessingException e) {
      throw new MalformedRecordException(RejectReason.BAD_JSON, describe(e));
    } catch (IOException | NumberFormatException e) {
      throw new MalformedRecordException(RejectReason.BAD_JSON, String.valueOf(e.getMessage()));
    }
  }

  /**
   * The object that a value is, or that it holds as text.
   *
   * @throws MalformedRecordException if that text is no JSON
   */
  public static JsonNode embedded(JsonNode value) {
    try {
      return value.isTextual() ? JSON.readTree(value.asText()) : value;
    } catch (JsonProcessingException e) {
      throw new MalformedRecordException(RejectReason.BAD_JSON, "in its payload: " + describe(e));
    }
  }

  /** Adds the record that an object is, or else those that it holds. */
  private void add(
      JsonNode object, @Nullable JsonNode within, ServicePosts posts, Collection<Entry> into) {
    ConnectEnvelope envelope;
    try {
      envelope = ConnectEnvelope.open(object);
    } catch (MalformedRecordException fault) {
      into.add(new Entry(RoleValues.faulty(fault), within));
      return;
    }
    JsonNode content = envelope.content();
    JsonNode page = within == null ? entries(content) : null;
    if (envelope.skipped() != null) {
      into.add(new Entry(RoleValues.skipped(envelope.skipped()), within));
    } else if (page != null) {
      ServicePosts pagePosts = new ServicePosts(content);
      for (JsonNode entry : page.isArray() ? page : List.of(page)) {
        add(entry, entry, pagePosts, into);
      }
    } else {
      RoleValues record = unwrapped(content, posts);
      record.mayBeUpdate = envelope.mayBeUpdate();
      if (envelope.changedAt().matches("\\d{1,15}")) {
        record.timeBy(
            "each change", Instant.ofEpochMilli(Long.parseLong(envelope.changedAt())), options);
      }
      // An export's own name and tags can look like a post, but it is its entries that have times.
      boolean untimed = isSound(record) && !record.hasTime();
      if (!(isUnknown(record) || untimed) || !addNestedLists(content, untimed, into)) {
        into.add(new Entry(record, within));
      }
    }
  }

  private static boolean isSound(RoleValues record) {
    return record.fault == null && record.skipped == null;
  }

  private static boolean isUnknown(RoleValues record) {
    return record.fault != null && record.fault.is(RejectReason.UNKNOWN_LAYOUT);
  }

  private RoleValues unwrapped(JsonNode object, ServicePosts posts) {
    RoleValues record = record(object, posts);
    for (String key : WRAPPER_KEYS) {
      if (isUnknown(record) && object.path(key).isObject()) {
        RoleValues inner = record(object.get(key), posts);
        record = isUnknown(inner) ? record : inner;
      }
    }
    return record;
  }

  /**
   * Adds each list below an object that has a record among its entries. Returns whether any has.
   */
  private boolean addNestedLists(JsonNode object, boolean timed, Collection<Entry> into) {
    boolean any = false;
    for (JsonNode value : object) {
      if (value.isObject()) {
        any |= addNestedLists(value, timed, into);
      } else if (value.path(0).isObject()) {
        List<Entry> entries = new ArrayList<>();
        value.forEach(entry -> add(entry, entry, LONE_POSTS, entries));
        if (entries.stream()
            .map(Entry::fields)
            .anyMatch(entry -> isSound(entry) && (entry.hasTime() || !timed))) {
          any = true;
          into.addAll(entries);
        }
      }
    }
    return any;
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
        if (value.isStructStart()
            || name.equals("event")
            || name.equals("$type")
            || ConnectEnvelope.KEYS.contains(name)) {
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
    Map<Role, String> found = new EnumMap<>(Role.class);
    options
        .columns()
        .forEach(
            (role, name) -> {
              if (names.contains(name)) {
                post.set(role, values.get(names.indexOf(name)));
                found.put(role, name);
              } else if (options.names(role)) {
                post.set(role, "");
              } else {
                post.clear(role);
              }
            });
    post.layout = new RecordLayout(post.layout.format(), found, List.of(), List.of());
    return post;
  }

  /**
   * Nested keys are joined with dots, and a list of plain values or of pieces of text with spaces;
   * other lists stay JSON.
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
        value.forEach(
            item -> list.add(item.isObject() ? item.path("text").asText("") : item.asText("")));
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
    RoleValues record = mapped();
    if (keepsKeys) {
      record.keyed = new LinkedHashMap<>();
      for (int i = 0; i < Math.min(names.size(), KEPT_KEYS); i++) {
        record.keyed.put(names.get(i), TableColumn.abridged(values.get(i)));
      }
    }
    return record;
  }

  private RoleValues mapped() {
    ColumnMapping layout = layouts.get(names);
    if (layout == null) {
      MalformedRecordException unknown = unknownLayouts.get(names);
      if (unknown != null) {
        return RoleValues.faulty(unknown);
      }
      if (layouts.size() + unknownLayouts.size() >= CACHED_LAYOUTS) {
        layouts.clear();
        unknownLayouts.clear();
      }
      try {
        layout = new ColumnMapping(new BoundColumns(names, options, false));
      } catch (MalformedRecordException fault) {
        MalformedRecordException advised =
            advice < ADVISED_LAYOUTS ? Proposal.advise(fault, names, values, options) : fault;
        advice = Math.min(advice + 1, ADVISED_LAYOUTS);
        unknownLayouts.put(List.copyOf(names), advised);
        return RoleValues.faulty(advised);
      }
      layouts.put(List.copyOf(names), layout);
    }
    return layout.fields(values::get);
  }
}
