package io.tripeel.feed.schema;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.io.Numbers;
import io.tripeel.io.table.Ends;
import io.tripeel.io.table.Hint;
import io.tripeel.io.table.Positions;
import io.tripeel.io.table.Table;
import io.tripeel.io.table.TableColumn;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns that hold a table's nodes, by their values, where the known names fit no feed. */
final class NodeChoice {
  /** Ratings go up to this, and few counts or times stay below it. */
  private static final double BEST_RATING = 10;

  private static final Pattern TAG = Pattern.compile("(?U)(^|\\s)[#@]\\w*\\p{L}");
  private static final Pattern IP_ADDRESS = Pattern.compile("[\\da-fA-F]*([.:][\\da-fA-F]*){2,}");

  /** Empty if nothing fits. */
  final Map<Role, TableColumn> roles = new EnumMap<>(Role.class);

  /** Why another choice may be right, or null. */
  @Nullable String doubt;

  /** Whether from and to are places. */
  boolean places;

  private final Table table;
  private final Map<Role, TableColumn> named;
  private final FeedOptions options;

  /**
   * Chooses.
   *
   * @param named the columns that {@code --column} or a known name gave a role
   * @param lasting whether each event has a start and an end in time
   */
  NodeChoice(
      Table table,
      List<TableColumn> free,
      Map<Role, TableColumn> named,
      FeedOptions options,
      boolean lasting) {
    this.table = table;
    this.named = named;
    this.options = options;
    List<TableColumn> ids = Ends.ids(free);
    List<Ends> pairs =
        Ends.ranked(ids).stream()
            .filter(pair -> agrees(Role.FROM, pair.from()) && agrees(Role.TO, pair.to()))
            .toList();
    Ends best =
        pairs.isEmpty() || !reads(Role.FROM) || options.names(Role.USER) || options.names(Role.ITEM)
            ? null
            : pairs.get(0);
    Positions positions = reads(Role.FROM_LAT) ? Positions.find(free) : null;
    List<TableColumn> texts =
        named.containsKey(Role.TEXT)
            ? List.of(named.get(Role.TEXT))
            : free.stream()
                .filter(column -> column.share(TAG.asPredicate()) > 0.1)
                .sorted(Comparator.comparing(column -> !Ends.isSpaced(column)))
                .toList();
    boolean asked = !reads(Role.USER) || options.names(Role.FROM) || options.names(Role.TO);
    if (positions != null) {
      roles.putAll(byRole(positions));
      doubt = positions.sure() ? null : "the ends and the axes of the coordinates are not certain";
      List<Ends> stations =
          pairs.stream()
              .filter(
                  pair -> pair.named() || pair.score() > Ends.TELLING + 1 || positions.areAt(pair))
              .toList();
      if (best != null && !stations.isEmpty()) {
        pickEnds(stations, true);
      }
    } else if (best != null
        && (best.named() || asked || (texts.isEmpty() && best.score() >= Ends.TELLING))) {
      pickEnds(
          pairs,
          Hint.PLACE.in(best.from())
              || (lasting && !best.from().mostly(IP_ADDRESS.asMatchPredicate())));
    } else if (!texts.isEmpty() && reads(Role.TEXT)) {
      pickPost(texts, ids.stream().filter(column -> !column.equals(texts.get(0))).toList());
    } else if (best != null
        && table.names().isEmpty()
        && table.columns().size() <= 3
        && ids.size() == table.columns().size()) {
      // Graphs are published so, with nothing or a count of time beside the ids.
      pickEnds(List.of(new Ends(ids.get(0), ids.get(1), 0, false)), false);
    } else if (reads(Role.ITEM)) {
      pickRating(ids, free);
    }
  }

  static Map<Role, TableColumn> byRole(Positions positions) {
    List<TableColumn> at = positions.columns();
    return at.size() == 2
        ? Map.of(Role.FROM_POINT, at.get(0), Role.TO_POINT, at.get(1))
        : Map.of(
            Role.FROM_LAT,
            at.get(0),
            Role.FROM_LON,
            at.get(1),
            Role.TO_LAT,
            at.get(2),
            Role.TO_LON,
            at.get(3));
  }

  /** Whether {@code --feed} leaves a role open. */
  private boolean reads(Role role) {
    return options.feed() == null || options.feed().feed().roles().contains(role);
  }

  private boolean agrees(Role role, TableColumn column) {
    return !options.names(role) || column.equals(named.get(role));
  }

  private void pickEnds(List<Ends> pairs, boolean arePlaces) {
    Ends best = pairs.get(0);
    roles.put(Role.FROM, best.from());
    roles.put(Role.TO, best.to());
    places = arePlaces;
    // A list of two ids from one set and a time needs no names, as it has no other reading.
    boolean plain =
        table.names().isEmpty()
            && table.columns().size() == 3
            && table.columns().get(2).holdsTimes()
            && best.score() >= Ends.TELLING;
    if (doubt == null && !plain && !(best.named() && Ends.isClear(pairs))) {
      doubt = "the two ends are not certain";
    }
    pairs.stream()
        .filter(
            pair ->
                places
                    && Ends.isSpaced(pair.from())
                    && !pair.from().equals(best.from())
                    && !pair.to().equals(best.to())
                    && best.from().determines(pair.from())
                    && best.to().determines(pair.to()))
        .findFirst()
        .ifPresent(
            names -> roles.putAll(Map.of(Role.FROM_NAME, names.from(), Role.TO_NAME, names.to())));
  }

  private void pickPost(List<TableColumn> texts, List<TableColumn> ids) {
    boolean known = named.containsKey(Role.USER) || named.containsKey(Role.USER_ID);
    if (!known) {
      ids.stream()
          .max(Comparator.comparingDouble(NodeChoice::authorship))
          .ifPresent(user -> roles.put(Role.USER, user));
    }
    roles.put(Role.TEXT, texts.get(0));
    doubt = known && texts.size() == 1 ? null : "the author and the text are not certain";
  }

  /** An author is always there, is one of many, and is a handle rather than a number or a link. */
  private static double authorship(TableColumn column) {
    return column.filled()
        * Math.log1p(column.distinct())
        * (Hint.PERSON.in(column) ? 2 : 1)
        * (column.isNumeric() ? 0.5 : 1)
        * (Ends.isSpaced(column) || column.mostly(id -> id.contains("/")) ? 0.3 : 1)
        * (Ends.isRowId(column) ? 0.2 : 1);
  }

  private void pickRating(List<TableColumn> ids, List<TableColumn> free) {
    TableColumn rating =
        named.containsKey(Role.RATING)
            ? named.get(Role.RATING)
            : free.stream()
                .filter(
                    column ->
                        column.distinct() > 1
                            && !column.rises()
                            && !Hint.any(
                                column, Hint.ID, Hint.PERSON, Hint.THING, Hint.LABEL, Hint.MEASURE)
                            && column.all(value -> Math.abs(Numbers.small(value)) <= BEST_RATING)
                            && ids.size() > (ids.contains(column) ? 2 : 1))
                .reduce((earlier, later) -> later)
                .orElse(null);
    TableColumn user = named.getOrDefault(Role.USER, named.get(Role.USER_ID));
    TableColumn item = named.getOrDefault(Role.ITEM, named.get(Role.ITEM_NAME));
    List<TableColumn> rest = ids.stream().filter(column -> !column.equals(rating)).toList();
    if (rest.size() < 2) {
      return;
    }
    Ends guess = Ends.unlike(rest);
    roles.put(
        Role.USER, user != null ? user : guess.from().equals(item) ? guess.to() : guess.from());
    roles.put(Role.ITEM, item != null ? item : guess.to().equals(user) ? guess.from() : guess.to());
    if (rating != null) {
      roles.put(Role.RATING, rating);
    }
    doubt = "the user and the item are not certain";
  }

  /** Ratings and edges are commonly published without a header, as two ids, a number and a time. */
  static List<Role> customary(Table table, @Nullable FeedKind asked, List<String> notes) {
    int width = table.columns().size();
    if (table.rows().isEmpty() || width < 2 || width > 4) {
      return List.of();
    }
    TableColumn third = table.columns().get(Math.min(2, width - 1));
    if (width > 2 && third.share(TableColumn::isNumber) < 0.5) {
      return List.of();
    }
    boolean counting =
        width == 3
            && third.rises()
            && (third.values().size() >= Table.ROWS
                || third.numbers()[third.numbers().length - 1] > BEST_RATING);
    // Some scales go up to 100.
    boolean rated =
        width > 2
            && !counting
            && (Math.abs(third.median()) <= BEST_RATING
                || (Math.abs(third.numbers()[0]) <= BEST_RATING
                    && Arrays.stream(third.numbers()).allMatch(value -> value <= 100)));
    FeedKind kind = asked != null ? asked : rated ? FeedKind.withUsualTable() : null;
    List<String> first =
        table.columns().stream()
            .map(column -> column.values().isEmpty() ? "" : column.values().get(0))
            .toList();
    List<Role> usual = kind == null ? List.of() : kind.feed().usualColumns(first);
    if (usual.isEmpty() || table.columns().get(0).is(TableColumn.Type.TIME)) {
      return List.of();
    }
    boolean timed = width == 3 && third.mostly(value -> value.matches("\\d{9,}"));
    List<Role> roles =
        List.of(usual.get(0), usual.get(1), timed ? Role.TIME : usual.get(2), Role.TIME)
            .subList(0, width);

    notes.add("there is no header, so its columns are read as " + roles + "; --column sets others");
    if (counting && !timed) {
      notes.add("warning: column 3 never falls, so it may hold times");
    }
    return roles;
  }
}
