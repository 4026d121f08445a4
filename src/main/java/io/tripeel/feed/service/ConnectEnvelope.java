package io.tripeel.feed.service;

import static io.tripeel.feed.service.PostBuilder.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.StoredTypes;
import java.time.DateTimeException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is inside the envelopes of Kafka Connect ({@code schema} and {@code payload}) and of
 * Debezium ({@code op} and {@code after}, or the {@code __op} and {@code __deleted} fields that its
 * flattening leaves). Only a row that was created, or read in a snapshot, is an event.
 *
 * @param content the object itself if it is no envelope
 * @param changedAt when the database made the change, in epoch milliseconds; or nothing
 * @param mayBeUpdate whether it is a flattened change that does not say what was done
 */
public record ConnectEnvelope(
    JsonNode content, @Nullable SkipReason skipped, String changedAt, boolean mayBeUpdate) {
  /** Keys that mark an envelope even where it holds no object. */
  public static final List<String> KEYS = List.of("payload", "__op", "__deleted");

  private static final List<String> NEW_ROW = List.of("c", "r");

  private ConnectEnvelope(JsonNode content, @Nullable SkipReason skipped, String changedAt) {
    this(content, skipped, changedAt, false);
  }

  /**
   * Takes an object out of its envelopes.
   *
   * @throws MalformedRecordException if a value does not have the type that its schema gives
   */
  public static ConnectEnvelope open(JsonNode object) {
    JsonNode value = object;
    if (object.size() == 2 && object.has("schema") && object.has("payload")) {
      if (object.get("payload").isNull()) {
        return new ConnectEnvelope(object, SkipReason.TOMBSTONE, "");
      } else if (text(object.get("schema"), "name").startsWith("io.debezium.connector.")) {
        return new ConnectEnvelope(object, SkipReason.SERVICE_NOTICE, "");
      }
      value = JsonShapes.embedded(typed(object.get("payload"), object.get("schema")));
      if (value instanceof ObjectNode row
          && StoredTypes.isFlattenedRow(text(object.get("schema"), "name"))
          && !row.has("__op")) {
        row.putNull("__op");
      }
    }
    // An edge may have an op and a source too, but its op is a word.
    if (text(value, "op").length() == 1
        && (value.has("after") || value.path("source").isObject())) {
      String changedAt =
          text(value.path("source").has("ts_ms") ? value.get("source") : value, "ts_ms");
      return NEW_ROW.contains(text(value, "op"))
          ? new ConnectEnvelope(JsonShapes.embedded(value.path("after")), null, changedAt)
          : new ConnectEnvelope(value, SkipReason.NOT_A_NEW_ROW, "");
    } else if (value instanceof ObjectNode row && (row.has("__op") || row.has("__deleted"))) {
      boolean unsaid = text(row, "__op").isEmpty();
      boolean created =
          !text(row, "__deleted").equals("true") && (unsaid || NEW_ROW.contains(text(row, "__op")));
      String changedAt = text(row, "__source_ts_ms", "__ts_ms");
      row.properties().removeIf(field -> field.getKey().startsWith("__"));
      return new ConnectEnvelope(row, created ? null : SkipReason.NOT_A_NEW_ROW, changedAt, unsaid);
    }
    // Maxwell and Canal put a changed row under "data", where it would pass for a new one.
    boolean changed =
        value.has("database")
            && value.has("table")
            && text(value, "type").matches("(?i)update|delete");
    return new ConnectEnvelope(value, changed ? SkipReason.NOT_A_NEW_ROW : null, "");
  }

  /** Spells out the logical types, which Connect writes as counts or as bytes in Base64. */
  private static JsonNode typed(JsonNode value, JsonNode schema) {
    String type = text(schema, "name");
    try {
      String time = value.isIntegralNumber() ? StoredTypes.time(type, value.asLong()) : null;
      if (time != null) {
        return TextNode.valueOf(time);
      } else if (type.equals(StoredTypes.DECIMAL) && value.isTextual()) {
        return decimal(value, schema.path("parameters"));
      } else if (type.equals(StoredTypes.VARIABLE_DECIMAL) && value.isObject()) {
        return decimal(value.path("value"), value);
      }
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      throw new MalformedRecordException(
          RejectReason.BAD_NUMBER,
          MalformedRecordException.quote(value.toString())
              + " is no "
              + type.substring(type.lastIndexOf('.') + 1)
              + ", as its schema says");
    }
    if (value instanceof ObjectNode struct) {
      for (JsonNode field : schema.path("fields")) {
        String name = text(field, "field");
        if (struct.hasNonNull(name)) {
          struct.set(name, typed(struct.get(name), field));
        }
      }
    }
    return value;
  }

  private static JsonNode decimal(JsonNode bytes, JsonNode scale) {
    return TextNode.valueOf(
        StoredTypes.decimal(
            Base64.getDecoder().decode(bytes.asText()), scale.path("scale").asInt()));
  }
}
