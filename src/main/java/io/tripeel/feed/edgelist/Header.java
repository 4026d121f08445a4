package io.tripeel.feed.edgelist;

import io.tripeel.graph.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells a line of column names from an edge between two nodes with words for ids. */
final class Header {
  private static final int SAMPLE_BYTES = 4096;

  private static final String ROLE = "from|to|source|target|src|dst|dest|destination|start|end";
  private static final String THING =
      "node|vertex|id|user|item|movie|product|artist|friend|author|tag|hashtag|gene|protein"
          + "|origin|pickup|dropoff|trustor|truster|trustee|follower|followee|left|right|head|tail";

  /** Such as source, FromNodeId, user_id or node_1. */
  private static final Pattern COLUMN =
      Pattern.compile("(%s|%s|numeric)(%s|%s|name)*[12ab]?".formatted(ROLE, THING, ROLE, THING));

  private static final Pattern WEIGHT =
      Pattern.compile("(edge)?(weights?|w|value|count|rating|score|trips|strength|similarity)");

  private Header() {}

  /**
   * Whether the first line names its columns in a usual way, or has words above numeric ids.
   *
   * @param from where the following lines start in {@code first}'s bytes
   */
  static boolean is(LineFields first, int from, int to) {
    if (first.count < 2 || first.numeric(0) || first.numeric(1)) {
      return false;
    }
    if (first.count > 2 && first.numeric(2)) {
      return false;
    }
    if (first.count > 2 && WEIGHT.matcher(name(first, 2)).matches()) {
      return true;
    }
    byte[] sample = Arrays.copyOfRange(first.bytes, from, Math.min(to, from + SAMPLE_BYTES));
    LineFields next = new LineFields();
    int lines = 0;
    boolean numbers = true;
    boolean recurs = false;
    for (int start = 0, end = 0; end <= sample.length; end++) {
      if (end == sample.length ? from + end == to : sample[end] == '\n' || sample[end] == '\r') {
        if (splits(next, sample, start, end)) {
          lines++;
          numbers &= next.numeric(0) && next.numeric(1);
          for (int field = 0; field < 4; field++) {
            recurs |= resembles(name(first, field / 2), name(next, field % 2));
          }
        }
        start = end + 1;
      }
    }
    boolean usual =
        COLUMN.matcher(name(first, 0)).matches() && COLUMN.matcher(name(first, 1)).matches();
    return (lines > 0 && numbers) || (usual && !recurs && (lines > 0 || !numbered(first)));
  }

  /** A name that comes again below is an id, and so is user1 above user7. */
  private static boolean resembles(String name, String below) {
    String stem = name.replaceAll("\\d+$", "");
    return name.equals(below) || (!stem.equals(name) && stem.equals(below.replaceAll("\\d+$", "")));
  }

  private static boolean numbered(LineFields first) {
    return name(first, 0).matches(".*\\d");
  }

  private static boolean splits(LineFields fields, byte[] bytes, int start, int end) {
    try {
      return fields.split(bytes, start, end) && fields.count > 1;
    } catch (BadInputException reportedWhenItsLineIsRead) {
      return false;
    }
  }

  private static String name(LineFields fields, int field) {
    return fields.text(field).toLowerCase(Locale.ROOT).replaceAll("[-_ .:]", "");
  }
}
