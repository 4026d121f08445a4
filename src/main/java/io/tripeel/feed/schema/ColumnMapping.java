package io.tripeel.feed.schema;

import io.tripeel.feed.Feed.Fit;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.table.Hint;
import io.tripeel.io.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a row into the values of its feed's roles. */
public final class ColumnMapping {
  /** The New York taxi commission writes these two zone ids for "unknown". */
  private static final Set<String> TLC_UNKNOWN = Set.of("264", "265");

  private final BoundColumns columns;
  private final FeedKind feed;
  private final Role[] roles;
  private final int[][] positions;
  private final boolean skipsTlcUnknowns;
  private final boolean joinsHours;
  private final RecordLayout layout;

  /**
   * Drops from these columns what their feed does not read.
   *
   * @throws MalformedRecordException if no feed has what it needs
   */
  public ColumnMapping(BoundColumns columns) {
    this.columns = columns;
    FeedKind asked = columns.options().feed();
    FeedKind found = columns.feed();
    if (found == null) {
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_LAYOUT, needs(asked) + ", but found " + Table.list(columns.names()));
    }
    feed = found;
    // Any record with two ends could be a plain edge, which is not worth saying.
    List<FeedKind> alternatives =
        Stream.of(FeedKind.values())
            .filter(
                kind ->
                    asked == null
                        && kind != found
                        && !kind.feed().statesEdges()
                        && kind.feed().fit(columns) != Fit.NONE)
            .toList();
    Stream.of(Role.values())
        .filter(role -> !role.isCommon() && !found.feed().roles().contains(role))
        .forEach(columns::drop);
    feed.feed().narrow(columns);
    roles = Stream.of(Role.values()).filter(columns::has).toArray(Role[]::new);
    positions =
        Stream.of(roles)
            .map(role -> columns.parts(role).stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    layout = layout(columns.names(), alternatives);
    skipsTlcUnknowns =
        columns.options().zones() == null && columns.key(Role.FROM_ZONE).equals("pulocationid");
    joinsHours =
        columns.parts(Role.TIME).stream()
            .map(columns.names()::get)
            .anyMatch(name -> columns.parts(Role.TIME).size() > 1 && Hint.HOUR.in(name));
  }

  /** Whether a row has the known names of some feed's columns, and so is a header. */
  public static boolean fitsAFeed(List<String> names, FeedOptions options) {
    BoundColumns known = new BoundColumns(names, options, false);
    return known.feed() != null
        && Stream.of(Role.values())
                .filter(
                    role ->
                        known.has(role) && ColumnNames.find(role, List.of(known.key(role))) == 0)
                .count()
            > 1;
  }

  /** The layout of a table without a header, from the numbers given with {@code --column}. */
  public static ColumnMapping numbered(int width, FeedOptions options) {
    return new ColumnMapping(new BoundColumns(Collections.nCopies(width, ""), options, true));
  }

  private RecordLayout layout(List<String> names, List<FeedKind> alternatives) {
    Map<Role, String> named = new EnumMap<>(Role.class);
    List<String> unused = new ArrayList<>(names);
    for (Role role : roles) {
      named.put(
          role,
          columns.parts(role).stream()
              .map(part -> names.get(part).isEmpty() ? Integer.toString(part + 1) : names.get(part))
              .collect(Collectors.joining("+")));
      columns.parts(role).forEach(part -> unused.set(part, ""));
    }
    return new RecordLayout(
        "", named, unused.stream().filter(name -> !name.isEmpty()).toList(), alternatives);
  }

  private static String needs(@Nullable FeedKind asked) {
    return "expected columns for "
        + (asked != null
            ? asked.feed().requiredColumns()
            : Arrays.stream(FeedKind.values())
                .map(kind -> kind + " (" + kind.feed().requiredColumns() + ")")
                .collect(Collectors.joining(" or ")));
  }

  FeedKind feed() {
    return feed;
  }

  BoundColumns columns() {
    return columns;
  }

  /** The columns that are read. */
  public int[] positions() {
    return Stream.of(positions).flatMapToInt(IntStream::of).toArray();
  }

  public RoleValues fields(IntFunction<String> cells) {
    RoleValues fields = new RoleValues(feed, layout);
    for (int i = 0; i < roles.length; i++) {
      if (positions[i].length > 1) {
        join(roles[i], IntStream.of(positions[i]).mapToObj(cells).toList(), fields);
        continue;
      }
      String value = cells.apply(positions[i][0]);
      boolean unknown =
          skipsTlcUnknowns
              && (roles[i] == Role.FROM_ZONE || roles[i] == Role.TO_ZONE)
              && TLC_UNKNOWN.contains(NodeIds.whole(value));
      fields.set(roles[i], unknown ? "" : value);
    }
    return fields;
  }

  /**
   * A time's parts are a date, or a year, a month and a day; then a time of day, or an hour, a
   * minute and a second. Other values are joined with commas.
   */
  private void join(Role role, List<String> written, RoleValues fields) {
    if (role != Role.TIME && role != Role.DATE) {
      fields.set(
          role, written.stream().allMatch(String::isEmpty) ? "" : String.join(", ", written));
      return;
    }
    List<String> parts =
        written.stream()
            .map(NodeIds::whole)
            .map(part -> part.length() == 1 ? "0" + part : part)
            .toList();
    int dated = parts.get(0).length() == 4 ? Math.min(3, parts.size()) : 1;
    String date = String.join("-", parts.subList(0, dated)) + (dated == 2 ? "-01" : "");
    String clock = String.join(":", parts.subList(dated, parts.size()));
    if (parts.contains("") || clock.isEmpty()) {
      fields.set(role, parts.contains("") ? "" : date);
    } else {
      fields
          .set(Role.DATE, date)
          .set(Role.TIME, joinsHours && clock.length() == 2 ? clock + ":00" : clock);
    }
  }
}
