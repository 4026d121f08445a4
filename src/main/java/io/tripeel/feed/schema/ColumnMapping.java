package io.tripeel.feed.schema;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.io.MalformedRecordException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which feed a record with these column names belongs to, and which column plays which role. */
public final class ColumnMapping {
  public static final String UNKNOWN = "unknown layout";
  private static final Set<Role> COORDINATES = EnumSet.range(Role.FROM_LAT, Role.TO_LON);

  /** The New York taxi commission writes these two zone ids for "unknown". */
  private static final Set<String> TLC_UNKNOWN = Set.of("264", "265");

  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
  private final FeedOptions options;
  private final List<String> keys;
  private final FeedKind feed;
  private final Role[] roles;
  private final int[] positions;
  private final boolean skipsTlcUnknowns;
  private int byName;

  /**
   * Binds {@code --column} first, then the names that the vocabulary knows.
   *
   * @param wholeHeader false if a record may lack a column that other records have
   * @throws MalformedRecordException if no feed has what it needs
   */
  public ColumnMapping(List<String> names, FeedOptions options, boolean wholeHeader) {
    this.options = options;
    keys = names.stream().map(ColumnNames::key).toList();
    List<String> free = new ArrayList<>(keys);
    options.columns().forEach((role, column) -> bind(role, column, names, free, wholeHeader));
    for (Role role : Role.values()) {
      int column = options.columns().containsKey(role) ? -1 : ColumnNames.find(role, free);
      if (column >= 0) {
        columns.put(role, column);
        byName++;
      }
    }
    FeedKind found = detect();
    if (found == null) {
      throw new MalformedRecordException(
          UNKNOWN, needs(options.feed()) + ", but found " + list(names));
    }
    feed = found;
    dropUnused();
    roles = columns.keySet().toArray(Role[]::new);
    positions = columns.values().stream().mapToInt(Integer::intValue).toArray();
    skipsTlcUnknowns = options.zones() == null && keyOf(Role.FROM_ZONE).equals("pulocationid");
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
          UNKNOWN, "--column " + role + "=" + wanted + " is not among " + list(names));
    }
  }

  private @Nullable FeedKind detect() {
    boolean ends = has(Role.FROM) && has(Role.TO);
    if (options.feed() != null && !(ends && has(Role.KIND) && !fits(options.feed()))) {
      return fits(options.feed()) ? options.feed() : null;
    }
    boolean places =
        hasPlaces()
            || (ends && !given(Role.FROM) && !ColumnNames.isPlainEnd(keyOf(Role.FROM)))
            || (ends && !has(Role.KIND) && options.zones() != null);
    if (places && options.feed() == null) {
      return FeedKind.TRIPS;
    } else if (ends && (has(Role.KIND) || given(Role.FROM))) {
      return FeedKind.EDGES;
    } else if (fits(FeedKind.RATINGS)
        && (given(Role.ITEM) || (has(Role.RATING) && !given(Role.TEXT)))) {
      return FeedKind.RATINGS;
    }
    for (FeedKind kind : List.of(FeedKind.POSTS, FeedKind.RATINGS, FeedKind.EDGES)) {
      if (fits(kind)) {
        return kind;
      }
    }
    return null;
  }

  private boolean fits(FeedKind kind) {
    boolean user = has(Role.USER) || has(Role.USER_ID);
    boolean ends = has(Role.FROM) && has(Role.TO);
    return switch (kind) {
      case TRIPS -> hasPlaces() || (ends && !keyOf(Role.KIND).equals("kind"));
      case POSTS -> user && (has(Role.TEXT) || has(Role.HASHTAGS));
      case RATINGS -> user && (has(Role.ITEM) || has(Role.ITEM_NAME));
      case EDGES -> ends;
    };
  }

  private boolean hasPlaces() {
    return columns.keySet().containsAll(COORDINATES)
        || (has(Role.FROM_ZONE) && has(Role.TO_ZONE))
        || (has(Role.FROM_NAME) && has(Role.TO_NAME));
  }

  private void dropUnused() {
    Set<Role> used =
        switch (feed) {
          case TRIPS -> EnumSet.range(Role.FROM_LAT, Role.TO_NAME);
          case POSTS ->
              EnumSet.of(Role.USER, Role.USER_ID, Role.TEXT, Role.HASHTAGS, Role.MENTIONS);
          case RATINGS -> EnumSet.range(Role.USER, Role.RATING);
          case EDGES -> EnumSet.of(Role.FROM, Role.TO, Role.KIND, Role.ACTION, Role.WEIGHT);
        };
    used.addAll(List.of(Role.TIME, Role.DATE, Role.SCOPE));
    if (feed == FeedKind.TRIPS && given(Role.WEIGHT)) {
      used.add(Role.WEIGHT);
    }
    columns.keySet().retainAll(used);
    if (columns.keySet().containsAll(COORDINATES)
        && !given(Role.FROM)
        && ColumnNames.isPlainEnd(keyOf(Role.FROM))) {
      columns.keySet().removeAll(List.of(Role.FROM, Role.TO));
    }
    // A display name is not unique, and a rater needs no handle: the number is the better id.
    if (has(Role.USER_ID)
        && !given(Role.USER)
        && (feed == FeedKind.RATINGS || keyOf(Role.USER).equals("name"))) {
      columns.remove(Role.USER);
    }
  }

  private boolean has(Role role) {
    return columns.containsKey(role);
  }

  private boolean given(Role role) {
    return has(role) && options.columns().containsKey(role);
  }

  private String keyOf(Role role) {
    Integer column = columns.get(role);
    return column == null ? "" : keys.get(column);
  }

  private static String needs(@Nullable FeedKind feed) {
    String trips = "from-lat, from-lon, to-lat and to-lon, or from and to";
    return "expected columns for "
        + (feed == null
            ? "trips (" + trips + "), posts (user, text), ratings (user, item) or edges (from, to)"
            : switch (feed) {
              case TRIPS -> trips;
              case POSTS -> "user and text";
              case RATINGS -> "user and item";
              case EDGES -> "from and to";
            });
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
    RoleValues fields = new RoleValues(feed);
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
