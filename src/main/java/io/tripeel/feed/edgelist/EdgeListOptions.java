package io.tripeel.feed.edgelist;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.TextDecoder;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about one edge list.
 *
 * @param columns a name, a number from 1, or {@link #NO_COLUMN} for from, to and weight
 * @param encoding the name of a character set
 */
public record EdgeListOptions(
    NetworkPart part, Map<Role, String> columns, @Nullable String encoding, boolean skipNegative)
    implements Serializable {
  static final String NO_COLUMN = FeedOptions.NO_COLUMN;

  private static final Pattern COLUMN_FLAG =
      Pattern.compile("(?is)(?:(a|b|physical|cross|conceptual|graph)\\.)?(from|to|weight)=(.+)");

  public static EdgeListOptions of(NetworkPart part) {
    return new EdgeListOptions(part, Map.of(), null, false);
  }

  /**
   * Takes the values of {@code --column} that are meant for this part: those with its name in
   * front, such as {@code a.from=2}, and for the dense part also those without a name.
   */
  public static EdgeListOptions of(
      NetworkPart part, List<String> columnFlags, @Nullable Charset charset, boolean skipNegative) {
    Map<Role, String> columns = new HashMap<>();
    for (String flag : columnFlags) {
      Matcher parts = COLUMN_FLAG.matcher(flag);
      if (!parts.matches() || flag.matches("(?i)[^=]*(from|to)=" + NO_COLUMN)) {
        throw new BadInputException(
            "--column "
                + MalformedRecordException.quote(flag)
                + " is not from=, to= or weight= with a column's name or number; a., b. or"
                + " physical. in front means that file");
      }
      String file = parts.group(1);
      if (file == null ? part.isDense() : file.equalsIgnoreCase(part.name())) {
        columns.put(Role.of(parts.group(2)), parts.group(3).strip());
      }
    }
    return new EdgeListOptions(
        part, Map.copyOf(columns), charset == null ? null : charset.name(), skipNegative);
  }

  /** Whether a value of {@code --column} has this part's name in front. */
  public static boolean isFor(NetworkPart part, String columnFlag) {
    return columnFlag.toLowerCase(Locale.ROOT).startsWith(part + ".");
  }

  @Nullable Charset charset() {
    return TextDecoder.charset(encoding);
  }

  boolean namesEnds() {
    return columns.containsKey(Role.FROM) || columns.containsKey(Role.TO);
  }

  EdgeListOptions withoutWeights() {
    Map<Role, String> all = new HashMap<>(columns);
    all.put(Role.WEIGHT, NO_COLUMN);
    return new EdgeListOptions(part, all, encoding, skipNegative);
  }

  boolean ignoresWeights() {
    return NO_COLUMN.equals(columns.get(Role.WEIGHT));
  }

  /** The flag that sets a column of this file, for a message. */
  String flag(Role role, String column) {
    return "--column " + (part.isDense() ? "" : part + ".") + role + "=" + column;
  }
}
