package io.tripeel.result;

import io.tripeel.geo.LatLon;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Numbers, times, directions and users' text, made fit for a reader. */
public final class DisplayText {
  private static final double KM_PER_DEGREE = 111.2;
  private static final List<String> COMPASS = List.of("N", "NE", "E", "SE", "S", "SW", "W", "NW");

  private DisplayText() {}

  /** A number with thousands separators, and with decimals only where they say something. */
  public static String number(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size >= 1e15 || (size > 0 && size < 1e-6)) {
      return String.format(Locale.ROOT, "%.3e", value);
    }
    if (value == Math.rint(value) || size >= 1000) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(size < 10 ? 2 : 3))
        .stripTrailingZeros()
        .toPlainString();
  }

  /**
   * What a zone's time is called at this instant, such as {@code EDT}, {@code +01:00} or {@code
   * UTC}.
   */
  public static String zoneName(long millis, ZoneId zone) {
    return zone.normalized().equals(ZoneOffset.UTC)
        ? "UTC"
        : DateTimeFormatter.ofPattern("z", Locale.US)
            .format(Instant.ofEpochMilli(millis).atZone(zone));
  }

  /** A local time such as {@code 2016-03-10 07:00}, with seconds only if it has any. */
  public static String time(long millis, ZoneId zone) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), zone).toString().replace('T', ' ');
  }

  /** Such as {@code 1 trip} or {@code 1,200 trips}. */
  public static String count(long count, String noun) {
    return number((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as {@code 1.1 km NE}, taking the earth between the two as flat. */
  public static String way(LatLon from, LatLon to) {
    double north = to.lat() - from.lat();
    double east =
        Math.IEEEremainder(to.lon() - from.lon(), 360)
            * StrictMath.cos(Math.toRadians(from.lat() + north / 2));
    int eighth = Math.floorMod(Math.round(StrictMath.atan2(east, north) * 4 / Math.PI), 8);
    return number(Math.round(10 * KM_PER_DEGREE * StrictMath.hypot(east, north)) / 10.0)
        + " km "
        + COMPASS.get(eighth);
  }

  /** At most {@code most} code points of the text, ending in dots if there were more. */
  public static String shorten(String text, int most) {
    return text.length() <= most || text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, Math.max(0, most - 3))) + "...";
  }

  /** Spells out the characters that could move a terminal's cursor or reorder its text. */
  public static String harmless(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean steers = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (Character.isISOControl(c) || steers) {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }
}
