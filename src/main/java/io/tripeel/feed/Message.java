package io.tripeel.feed;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tripeel.feed.format.Unreadable;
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
final class Message {
  static final String VERSION_KEY = "tripeel";
  private static final String VERSION = "1";
  private static final List<Role> ROLES = List.of(Role.values());
  private static final List<String> KEYS =
      ROLES.stream().map(role -> role.name().toLowerCase(Locale.ROOT)).toList();
  private static final Map<String, Role> BY_KEY = new HashMap<>();
  private static final List<String> SKIPS =
      List.of(Fields.NOTICE, Fields.NOT_A_POST, Fields.REPEATED_HEADER);

  static {
    ROLES.forEach(role -> BY_KEY.put(KEYS.get(ROLES.indexOf(role)), role));
  }

  private Message() {}

  static byte[] write(Fields record, long time) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    try (JsonGenerator json = JsonShapes.JSON.getFactory().createGenerator(out)) {
      json.writeStartObject();
      json.writeFieldName(VERSION_KEY);
      json.writeNumber(VERSION);
      if (record.skipped != null) {
        json.writeStringField("skipped", record.skipped);
      } else {
        json.writeStringField("feed", record.feed.toString());
      }
      if (time != Event.NO_TIME) {
        json.writeStringField("time", Instant.ofEpochMilli(time).toString());
      }
      for (int i = 0; i < ROLES.size(); i++) {
        Role role = ROLES.get(i);
        if (record.has(role) && role != Role.TIME && role != Role.DATE) {
          json.writeStringField(KEYS.get(i), record.get(role));
        }
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static Fields read(List<String> names, List<String> values) {
    String version = valueOf(VERSION_KEY, names, values);
    if (!version.equals(VERSION)) {
      throw new Unreadable(
          Layout.UNKNOWN,
          "its version is " + Unreadable.quote(version) + "; this release reads " + VERSION);
    }
    String skipped = valueOf("skipped", names, values);
    if (SKIPS.contains(skipped)) {
      return Fields.skipped(skipped);
    }
    Fields record = new Fields(feed(valueOf("feed", names, values)));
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
    throw new Unreadable(Layout.UNKNOWN, "there is no feed " + Unreadable.quote(name));
  }

  private static String valueOf(String name, List<String> names, List<String> values) {
    int at = names.indexOf(name);
    return at < 0 ? "" : values.get(at);
  }
}
