package io.tripeel.feed.kind;

import io.tripeel.io.TextDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that holds a whole position. WKT's {@code POINT (11.5 48.1)} and GeoJSON's list put the
 * longitude first; people's {@code 48.1, 11.5}, with or without round brackets, the latitude.
 */
record PointCell(String lat, String lon) {
  private static final String NUMBER = "([-+]?[\\d.]++(?:[eE][-+]?\\d++)?)";
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(?:SRID=4326;)?POINT ?Z?M? ?\\( *+" + NUMBER + " ++" + NUMBER + "(?: [^()]*+)?\\)");

  /** A JSON list arrives with spaces between its values. */
  private static final Pattern LIST =
      Pattern.compile("(?:\\[ ?|(?!.*,))" + NUMBER + "(?:, ?| )" + NUMBER + " ?]?");

  private static final Pattern PAIR =
      Pattern.compile("\\(? ?" + NUMBER + "\u00B0?, ?" + NUMBER + "\u00B0? ?\\)?");

  static boolean isWkt(String cell) {
    return cell.endsWith(")") && WKT.matcher(TextDecoder.canonical(cell)).matches();
  }

  /** The cell's two numbers as written, or null if it holds no position. */
  static @Nullable PointCell of(String written) {
    String cell = TextDecoder.canonical(written);
    for (Pattern lonFirst : new Pattern[] {WKT, LIST}) {
      Matcher point = lonFirst.matcher(cell);
      if (point.matches()) {
        return new PointCell(point.group(2), point.group(1));
      }
    }
    Matcher pair = PAIR.matcher(cell);
    return pair.matches() ? new PointCell(pair.group(1), pair.group(2)) : null;
  }
}
