package io.tripeel.feed.schema;

import io.tripeel.feed.Feed.Fit;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.Weighting;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which feed a record with these column names belongs to, and which column plays which role. */
public final class ColumnMapping {

  /** The New York taxi commission writes these two zone ids for "unknown". */
  private static final Set<String> TLC_UNKNOWN = Set.of("264", "265");

  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);

  private final List<String> keys;
  private final FeedKind feed;
  private final Role[] roles;
  private final int[] positions;
  private final boolean skipsTlcUnknowns;
  private final RecordLayout layout;
  private int byName;

  /**
   * Binds {@code --column} first, then the names that the vocabulary knows.
   *
   * @param wholeHeader false if a record may lack a column that other records have
   * @throws MalformedRecordException if no feed has what it needs
   */
  public ColumnMapping(List<String> names, FeedOptions options, boolean wholeHeader) {

    keys = names.stream().map(ColumnNames::key).toList();
    List<String> free = new ArrayList<>(keys);
    options.columns().forEach((role, column) -> bind(role, column, names, free, wholeHeader));
    for (Role role : Role.values()) {
      bindIfFound(role, options.columns().containsKey(role) ? -1 : ColumnNames.find(role, free));
    }
    bindLesserNames(free, options);
    BoundColumns bound = new BoundColumns(columns, keys, options);
    FeedKind found = detect(bound, options.feed());
    if (found == null) {
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_LAYOUT, needs(options.feed()) + ", but found " + list(names));
    }
    feed = found;
    // Any record with two ends could be a plain edge, which is not worth saying.
    List<FeedKind> alternatives =
        options.feed() != null
            ? List.of()
            : Arrays.stream(FeedKind.values())
                .filter(
                    kind ->
                        kind != found
                            && !kind.feed().statesEdges()
                            && kind.feed().fit(bound) != Fit.NONE)
                .toList();
    columns.keySet().removeIf(role -> !role.isCommon() && !found.feed().roles().contains(role));
    feed.feed().narrow(bound);
    roles = columns.keySet().toArray(Role[]::new);
    positions = columns.values().stream().mapToInt(Integer::intValue).toArray();
    layout = layout(names, alternatives);
    skipsTlcUnknowns = options.zones() == null && bound.key(Role.FROM_ZONE).equals("pulocationid");
  }

  /** Whether a table with this header holds the records of some feed. */
  public static boolean fitsAFeed(List<String> names, FeedOptions options) {
    try {
      return new ColumnMapping(names, options, true).knowsNames();
    } catch (MalformedRecordException none) {
      return false;
    }
  }

  /** Some names count only where others are missing, or where a flag calls for them. */
  private void bindLesserNames(List<String> free, FeedOptions options) {
    Set<Role> open = EnumSet.allOf(Role.class);
    open.removeAll(columns.keySet());
    open.removeAll(options.columns().keySet());
    if (open.containsAll(Set.of(Role.USER, Role.USER_ID, Role.TO))) {
      bindIfFound(Role.USER, ColumnNames.findSender(Role.USER, free));
      bindIfFound(Role.USER_ID, ColumnNames.findSender(Role.USER_ID, free));
    }
    if (open.contains(Role.WEIGHT) && options.weight() == Weighting.VALUE) {
      bindIfFound(Role.WEIGHT, ColumnNames.findAmount(free));
    }
    // The zone beside a time in UTC says where the event was, and not how to read the time.
    Integer time = columns.get(Role.TIME);
    if (time != null && keys.get(time).contains("utc") && !options.names(Role.TIME_ZONE)) {
      columns.remove(Role.TIME_ZONE);
    }
  }

  private void bindIfFound(Role role, int column) {
    if (column >= 0) {
      columns.put(role, column);
      byName++;
    }
  }

  private RecordLayout layout(List<String> names, List<FeedKind> alternatives) {
    Map<Role, String> named = new EnumMap<>(Role.class);
    columns.forEach(
        (role, column) ->
            named.put(
                role,
                names.get(column).isEmpty() ? Integer.toString(column + 1) : names.get(column)));
    List<String> unused =
        IntStream.range(0, names.size())
            .filter(column -> !columns.containsValue(column) && !names.get(column).isEmpty())
            .mapToObj(names::get)
            .toList();
    return new RecordLayout("", named, unused, alternatives);
  }

  /** The layout of a table without a header, from the numbers given with {@code --column}. */
  public static ColumnMapping numbered(int width, FeedOptions options) {
    return new ColumnMapping(Collections.nCopies(width, ""), options, true);
  }

  private void bind(
      Role role, String wanted, List<String> names, List<String> free, boolean whole) {
    int column = FeedOptions.columnNumber(wanted) - 1;
    if (column < 0) {
      column = names.indexOf(wanted);
      if (column < 0 && wanted.equals(FeedOptions.NO_COLUMN)) {
        return;
      }
      String key = ColumnNames.key(wanted);
      column = column >= 0 || key.isEmpty() ? column : keys.indexOf(key);
      byName += column >= 0 ? 2 : 0;
    } else if (column < names.size() && ColumnNames.find(role, List.of(keys.get(column))) == 0) {
      byName++;
    }
    if (column >= 0 && column < names.size()) {
      columns.put(role, column);
      free.set(column, "");
    } else if (whole) {
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_LAYOUT,
          "--column " + role + "=" + wanted + " is not among " + list(names));
    }
  }

  /** Edges that state their kind may come among the records of the feed that was asked for. */
  private static @Nullable FeedKind detect(BoundColumns columns, @Nullable FeedKind asked) {
    if (asked != null && asked.feed().fit(columns) != Fit.NONE) {
      return asked;
    }
    FeedKind best = null;
    Fit bestFit = Fit.ON_REQUEST;
    for (FeedKind kind : FeedKind.values()) {
      boolean eligible = asked == null || (kind.feed().statesEdges() && columns.has(Role.KIND));
      Fit fit = eligible ? kind.feed().fit(columns) : Fit.NONE;
      if (fit.compareTo(bestFit) > 0) {
        best = kind;
        bestFit = fit;
      }
    }
    return best;
  }

  private static String needs(@Nullable FeedKind asked) {
    return "expected columns for "
        + (asked != null
            ? asked.feed().requiredColumns()
            : Arrays.stream(FeedKind.values())
                .map(kind -> kind + " (" + kind.feed().requiredColumns() + ")")
                .collect(Collectors.joining(" or ")));
  }

  private static String list(List<String> names) {
    if (names.stream().allMatch(String::isEmpty)) {
      return names.size() + " columns without names";
    }
    return names.stream()
            .limit(24)
            .map(MalformedRecordException::quote)
            .collect(Collectors.joining(", "))
        + (names.size() > 24 ? " and more" : "");
  }

  /** Whether the names themselves led here, so that the row they came from is a header. */
  boolean knowsNames() {
    return byName >= 2;
  }

  /** The columns that are read. */
  public int[] positions() {
    return positions;
  }

  public RoleValues fields(IntFunction<String> cells) {
    RoleValues fields = new RoleValues(feed, layout);
    for (int i = 0; i < roles.length; i++) {
      String value = cells.apply(positions[i]);
      boolean unknown =
          skipsTlcUnknowns
              && (roles[i] == Role.FROM_ZONE || roles[i] == Role.TO_ZONE)
              && TLC_UNKNOWN.contains(NodeIds.whole(value));
      fields.set(roles[i], unknown ? "" : value);
    }
    return fields;
  }
}
