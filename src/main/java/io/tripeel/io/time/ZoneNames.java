package io.tripeel.io.time;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways to write a time zone that have one meaning. */
final class ZoneNames {
  /** Hours from UTC. CST, IST and BST each name several zones, so they are not here. */
  private static final Map<String, Integer> ABBREVIATIONS =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("JST", 9));

  /** Three digits are no offset: they count minutes, and programs differ on their sign. */
  private static final Pattern OFFSET =
      Pattern.compile("(?:UTC|GMT)? ?([+-])(?!\\d{3}$)(\\d\\d?)(?::?(\\d\\d))?");

  /** Looking a name up is slow, and a feed has few. More than this are not all zones. */
  private static final int CACHED_NAMES = 1000;

  private static final Map<String, Optional<ZoneId>> CACHE = new ConcurrentHashMap<>();

  private ZoneNames() {}

  /** The zone for +0530, UTC+1, EST, Asia/Kolkata or India Standard Time; otherwise null. */
  static @Nullable ZoneId of(String name) {
    if (CACHE.size() > CACHED_NAMES) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(name.toUpperCase(Locale.ROOT), ZoneNames::lookUp).orElse(null);
  }

  private static Optional<ZoneId> lookUp(String name) {
    Integer hours = ABBREVIATIONS.get(name);
    Matcher offset = OFFSET.matcher(name);
    try {
      if (hours != null) {
        return Optional.of(ZoneOffset.ofHours(hours));
      } else if (offset.matches()) {
        int sign = offset.group(1).equals("-") ? -1 : 1;
        int minutes = offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3));
        return Optional.of(
            ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group(2)), sign * minutes));
      } else if (name.contains("/")) {
        return ZoneId.getAvailableZoneIds().stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .map(ZoneId::of);
      }
      // Windows and the Unicode tables mean different zones by Arabian Standard Time.
      return name.endsWith(" TIME") && !name.startsWith("ARAB") ? longName(name) : Optional.empty();
    } catch (DateTimeException unknown) {
      return Optional.empty();
    }
  }

  private static Optional<ZoneId> longName(String name) {
    DateTimeFormatter format =
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("zzzz")
            .toFormatter(Locale.US);
    return Optional.ofNullable(format.parse(name).query(TemporalQueries.zone()));
  }
}
