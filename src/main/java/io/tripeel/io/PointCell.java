package io.tripeel.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that holds a whole position. WKT's {@code POINT (11.5 48.1)} and GeoJSON's list put the
 * longitude first; people's {@code 48.1, 11.5}, with or without round brackets, the latitude.
 */
public record PointCell(String lat, String lon) {
  private static final String NUMBER = "([-+]?[\\d.]++(?:[eE][-+]?\\d++)?)";
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(?:SRID=4326;)?POINT ?Z?M? ?\\( *+" + NUMBER + " ++" + NUMBER + "(?: [^()]*+)?\\)");

  /** A JSON list arrives with spaces between its values. */
  private static final Pattern LIST =
      Pattern.compile("(?:\\[ ?|(?!.*,))" + NUMBER + "(?:, ?| )" + NUMBER + " ?]?");

  private static final Pattern PAIR =
      Pattern.compile("\\(? ?" + NUMBER + "\u00B0?, ?" + NUMBER + "\u00B0? ?\\)?");

  private static final Pattern LINE =
      Pattern.compile("(?i)(?:SRID=4326;)?LINESTRING ?Z?M? ?\\(|\\[ ?\\[ ?-?\\d|\\[ ?]$");

  /** Two numbers that start a position of a line. */
  private static final Pattern VERTEX =
      Pattern.compile(
          "[\\[(,] *+" + NUMBER + "(?:, *+| ++)" + NUMBER + "(?:[, ] *+[-\\d.]++(?= *+]))?");

  /** Whether a cell starts as a line does in WKT or GeoJSON. */
  public static boolean isLine(String cell) {
    return LINE.matcher(cell).lookingAt();
  }

  public static boolean isWkt(String cell) {
    return cell.endsWith(")") && WKT.matcher(TextDecoder.canonical(cell)).matches();
  }

  /** The two numbers of a position, or of a line's first or last one, as written; or null. */
  public static @Nullable PointCell of(String written, boolean first) {
    String cell = TextDecoder.canonical(written);
    if (isLine(cell)) {
      return VERTEX
          .matcher(cell)
          .results()
          .limit(first ? 1 : Long.MAX_VALUE)
          .reduce((earlier, later) -> later)
          .map(at -> new PointCell(at.group(2), at.group(1)))
          .orElse(null);
    }
    for (Pattern lonFirst : new Pattern[] {WKT, LIST}) {
      Matcher point = lonFirst.matcher(cell);
      if (point.matches()) {
        return new PointCell(point.group(2), point.group(1));
      }
    }
    Matcher pair = PAIR.matcher(cell);
    return pair.matches() ? new PointCell(pair.group(1), pair.group(2)) : null;
  }

  /** Whether there are towns at a latitude: between Cape Horn and the North Cape. */
  public static boolean isSettled(double lat) {
    return lat >= -56 && lat <= 72;
  }
}
