package io.tripeel.feed.reader;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.feed.schema.RecordLayout;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A record as {@code produce} sends it: its values as text under the names of their roles, and its
 * time in UTC. No flag about files bears on how it is read back.
 */
public final class CanonicalMessage {
  public static final String VERSION_KEY = "tripeel";
  private static final String VERSION = "1";
  private static final RecordLayout LAYOUT = RecordLayout.of("tripeel produce");
  private static final List<Role> ROLES = List.of(Role.values());
  private static final List<String> KEYS =
      ROLES.stream().map(role -> role.name().toLowerCase(Locale.ROOT)).toList();
  private static final Map<String, Role> BY_KEY = new HashMap<>();
  private static final Map<String, SkipReason> SKIPS = new HashMap<>();

  static {
    ROLES.forEach(role -> BY_KEY.put(KEYS.get(ROLES.indexOf(role)), role));
    List.of(SkipReason.values()).forEach(reason -> SKIPS.put(reason.toString(), reason));
  }

  private CanonicalMessage() {}

  static byte[] write(RoleValues record, long time) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    try (JsonGenerator json = JsonShapes.JSON.getFactory().createGenerator(out)) {
      json.writeStartObject();
      json.writeFieldName(VERSION_KEY);
      json.writeNumber(VERSION);
      if (record.skipped != null) {
        json.writeStringField("skipped", record.skipped.toString());
      } else {
        json.writeStringField("feed", record.feed.toString());
      }
      if (time != Event.NO_TIME) {
        json.writeStringField("time", Instant.ofEpochMilli(time).toString());
      }
      for (int i = 0; i < ROLES.size(); i++) {
        Role role = ROLES.get(i);
        if (record.has(role) && role != Role.TIME && role != Role.DATE && role != Role.TIME_ZONE) {
          json.writeStringField(KEYS.get(i), record.get(role));
        }
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  public static RoleValues read(List<String> names, List<String> values) {
    String version = valueOf(VERSION_KEY, names, values);
    if (!version.equals(VERSION)) {
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_LAYOUT,
          "its version is "
              + MalformedRecordException.quote(version)
              + "; this release reads "
              + VERSION);
    }
    SkipReason skipped = SKIPS.get(valueOf("skipped", names, values));
    if (skipped != null) {
      return RoleValues.skipped(skipped);
    }
    RoleValues record = new RoleValues(feed(valueOf("feed", names, values)), LAYOUT);
    for (int i = 0; i < names.size(); i++) {
      Role role = BY_KEY.get(names.get(i));
      if (role != null) {
        record.set(role, values.get(i));
      }
    }
    return record;
  }

  private static FeedKind feed(String name) {
    for (FeedKind feed : FeedKind.values()) {
      if (feed.name().equalsIgnoreCase(name)) {
        return feed;
      }
    }
    throw new MalformedRecordException(
        RejectReason.UNKNOWN_LAYOUT, "there is no feed " + MalformedRecordException.quote(name));
  }

  private static String valueOf(String name, List<String> names, List<String> values) {
    int at = names.indexOf(name);
    return at < 0 ? "" : values.get(at);
  }
}
