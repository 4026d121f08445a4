package io.tripeel.feed.schema;

import static io.tripeel.io.MalformedRecordException.quote;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.table.Ends;
import io.tripeel.io.table.Header;
import io.tripeel.io.table.Hint;
import io.tripeel.io.table.Positions;
import io.tripeel.io.table.Table;
import io.tripeel.io.table.TableColumn;
import io.tripeel.io.table.TimeChoice;
import io.tripeel.io.time.Times;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a table's columns their roles. {@code --column} decides first, then the known names as far
 * as the values bear them out, and then the values with the names as hints.
 *
 * <p>A choice is always the flags that would make it. Where one choice fits, reading goes on with
 * them. Where several do, the best is proposed, and pasting it reads the table in just that way.
 */
public final class ColumnChooser {
  private final Table table;
  private final FeedOptions given;
  private final boolean wholeHeader;
  private final List<String> notes = new ArrayList<>();
  private final Map<Role, String> chosen = new EnumMap<>(Role.class);
  private @Nullable FeedKind feed;
  private @Nullable String doubt;
  private @Nullable BoundColumns latest;

  /**
   * Starts on one table.
   *
   * @param wholeHeader false if a record may lack a column that other records have
   */
  public ColumnChooser(Table table, FeedOptions given, boolean wholeHeader) {
    this.table = table;
    this.given = given;
    this.wholeHeader = wholeHeader;
  }

  /** How a header is told for these values of {@code --column}. */
  public static Header headers(Collection<String> wanted, Predicate<List<String>> known) {
    List<String> names =
        wanted.stream().filter(name -> !name.matches("[\\d+]+|" + FeedOptions.NO_COLUMN)).toList();
    return new Header(
        row ->
            !names.isEmpty()
                && names.stream().allMatch(name -> !BoundColumns.find(name, row).isEmpty()),
        known,
        ColumnNames::isUsual);
  }

  /**
   * Chooses, and returns the options with the choice added.
   *
   * @param cautious whether the table may well hold no events, so that values alone never decide
   * @throws MalformedRecordException if no choice fits, or several do
   */
  public FeedOptions choose(boolean cautious, Consumer<String> heard) {
    if (bound().feed() != null) {
      checkNames();
    }
    if (bound().feed() == null && !chooseByCustom()) {
      chooseNodes();
      doubtUnless(!cautious, "its events have no known names");
    }
    ColumnMapping mapping =
        new ColumnMapping(
            bound().feed() == null
                ? new BoundColumns(table.allNames(), given, wholeHeader)
                : bound());
    chooseTime();
    findAmount(mapping.feed().feed());
    TableColumn id =
        given.columns().containsKey(Role.ID)
            ? null
            : table.repeatedId(free(columns(mapping.columns(), role -> true)));
    if (id != null) {
      notes.add(
          "warning: its first records hold copies of others, %d in all; --dedupe %s counts each once"
              .formatted(id.values().size() - id.distinct(), Proposal.word(table.reference(id))));
    }
    if (doubt != null) {
      List<String> flags =
          new ArrayList<>(
              feed == null || given.feed() != null ? List.of() : List.of("--feed " + feed));
      chosen.forEach((role, column) -> flags.add(flag(role, column)));
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_LAYOUT,
          Proposal.of(doubt + " among " + Table.list(table.allNames()), flags));
    }
    notes.forEach(heard);
    return options();
  }

  /** The options with what has been chosen. */
  public FeedOptions added(FeedOptions options) {
    return options.with(feed, chosen);
  }

  private FeedOptions options() {
    return added(given);
  }

  /** Matching the known names takes a while, so it is done again only after a choice. */
  private BoundColumns bound() {
    FeedOptions now = options();
    if (latest == null || !latest.options().equals(now)) {
      latest = new BoundColumns(table.allNames(), now, wholeHeader);
    }
    return latest.copy();
  }

  private static String flag(Role role, String column) {
    return "--column " + role + "=" + Proposal.word(column);
  }

  private String reference(List<TableColumn> parts) {
    return parts.stream().map(table::reference).collect(Collectors.joining("+"));
  }

  private void pick(Role role, TableColumn column) {
    if (!given.columns().containsKey(role)) {
      chosen.put(role, table.reference(column));
    }
  }

  private void doubtUnless(boolean sure, String why) {
    doubt = sure || doubt != null ? doubt : why;
  }

  private Map<Role, TableColumn> named(BoundColumns bound) {
    Map<Role, TableColumn> named = new EnumMap<>(Role.class);
    bound.positions.forEach((role, parts) -> named.put(role, table.columns().get(parts.get(0))));
    return named;
  }

  private List<TableColumn> free(List<TableColumn> taken) {
    return table.columns().stream().filter(column -> !taken.contains(column)).toList();
  }

  /** The columns of those roles that pass the test. */
  private List<TableColumn> columns(BoundColumns bound, Predicate<Role> wanted) {
    return bound.positions.keySet().stream()
        .filter(role -> role != Role.ID && wanted.test(role))
        .flatMap(role -> bound.parts(role).stream())
        .map(table.columns()::get)
        .toList();
  }

  /** Leaves out the columns whose values contradict their names. */
  private void checkNames() {
    BoundColumns bound = bound();
    ColumnMapping mapping = new ColumnMapping(bound);
    Map<Role, TableColumn> named = named(bound);
    named.forEach(
        (role, column) -> {
          String why = mapping.feed().feed().whyUnfit(role, named);
          if (role == Role.TIME_ZONE
              && !column.values().isEmpty()
              && column.share(zone -> Times.zone(zone) != null) < 0.5) {
            why = "its zones are not known, so --time-zone applies";
          } else if ((role == Role.FROM || role == Role.TO)
              && column.is(TableColumn.Type.TIME, TableColumn.Type.CLOCK)
              && Ends.ids(table.columns()).size() > 1) {
            why = "it holds times";
          }
          if (why != null && !bound.given(role)) {
            chosen.put(role, FeedOptions.NO_COLUMN);
            notes.add(
                "the column "
                    + quote(column.name())
                    + " is not taken as the "
                    + role
                    + ", since "
                    + why);
          }
        });
    if (bound().feed() != null
        && bound().feed() != mapping.feed()
        && !chosen.containsKey(Role.FROM)) {
      feed = mapping.feed();
    }
    if (mapping.feed().feed().hasPlaces()) {
      completeEnds(bound);
    }
    suggestItem(bound);
  }

  /** Where only one end of a trip has a known name, the values show the other. */
  private void completeEnds(BoundColumns bound) {
    List<Role> coordinates = List.of(Role.FROM_LAT, Role.FROM_LON, Role.TO_LAT, Role.TO_LON);
    long known = coordinates.stream().filter(bound::has).count();
    Positions positions =
        known == coordinates.size() || coordinates.stream().anyMatch(given.columns()::containsKey)
            ? null
            : Positions.find(table.columns());
    Map<Role, TableColumn> found =
        new TreeMap<>(positions == null ? Map.of() : NodeChoice.byRole(positions));
    if (found.size() == coordinates.size() && known == 0) {
      notes.add(
          "warning: its coordinates are not used; "
              + found.entrySet().stream()
                  .map(at -> flag(at.getKey(), table.reference(at.getValue())))
                  .collect(Collectors.joining(" "))
              + " may be right for them");
    } else if (found.size() == coordinates.size()) {
      found.forEach(this::pick);
      doubtUnless(
          known > 2
              && coordinates.stream()
                  .filter(bound::has)
                  .allMatch(role -> Objects.equals(found.get(role), named(bound).get(role))),
          "only some coordinates have known names");
    }
    completePair(bound, Role.FROM, Role.TO);
    if (!bound().has(Role.FROM, Role.TO)) {
      completePair(bound, Role.FROM_NAME, Role.TO_NAME);
    }
  }

  private void completePair(BoundColumns bound, Role start, Role finish) {
    List<TableColumn> known = columns(bound, role -> role == start || role == finish);
    if (known.size() != 1 || options().columns().containsKey(bound.has(start) ? finish : start)) {
      return;
    }
    Ends.ranked(Ends.ids(free(columns(bound, role -> role != start && role != finish)))).stream()
        .filter(
            pair ->
                (known.contains(pair.from()) || known.contains(pair.to()))
                    && (pair.named() || pair.from().overlap(pair.to()) > 1))
        .findFirst()
        .ifPresent(
            pair -> {
              pick(
                  bound.has(start) ? finish : start,
                  known.contains(pair.from()) ? pair.to() : pair.from());
              doubtUnless(pair.named(), "only one end of its trips has a known name");
            });
  }

  /** Comments without hashtags still say who wrote under which post. */
  private void suggestItem(BoundColumns bound) {
    TableColumn text = named(bound).get(Role.TEXT);
    if (text != null
        && !bound.has(Role.HASHTAGS)
        && given.sideB().equals(FeedOptions.defaults().sideB())
        && !text.values().isEmpty()
        && text.values().stream().noneMatch(value -> value.matches("(?s).*[#\uFF03].*"))) {
      Ends.ids(free(columns(bound, role -> true))).stream()
          .filter(column -> Hint.THING.in(column) && column.distinct() < column.values().size())
          .findFirst()
          .ifPresent(
              item ->
                  notes.add(
                      "warning: its first texts have no hashtags; "
                          + flag(Role.ITEM, table.reference(item))
                          + " links each account to that instead"));
    }
  }

  private boolean chooseByCustom() {
    List<Role> roles =
        table.names().isEmpty() && !given.setsColumns()
            ? NodeChoice.customary(table, given.feed(), notes)
            : List.of();
    IntStream.range(0, roles.size()).forEach(i -> pick(roles.get(i), table.columns().get(i)));
    return !roles.isEmpty();
  }

  private void chooseNodes() {
    TimeChoice time = findTime();
    BoundColumns bound = bound();
    List<TableColumn> taken =
        new ArrayList<>(columns(bound, role -> role.isCommon() || role == Role.WEIGHT));
    taken.addAll(time == null ? List.of() : time.parts());

    NodeChoice nodes =
        new NodeChoice(table, free(taken), named(bound), given, time != null && time.lasts());
    nodes.roles.forEach(this::pick);
    doubt = doubt == null ? nodes.doubt : doubt;
    if (nodes.roles.containsKey(Role.FROM_LAT)) {
      completeEnds(bound());
    }
    if (nodes.places && given.feed() == null) {
      feed =
          Stream.of(FeedKind.values())
              .filter(kind -> kind.feed().hasPlaces())
              .findFirst()
              .orElseThrow();
    }
  }

  private @Nullable TimeChoice findTime() {
    BoundColumns bound = bound();
    List<TableColumn> taken =
        bound.feed() == null
            ? List.of()
            : columns(
                new ColumnMapping(bound).columns(), role -> role != Role.TIME && role != Role.DATE);
    return TimeChoice.find(free(taken), named(bound).get(Role.TIME), named(bound).get(Role.DATE));
  }

  /** A doubt stops the reading only if there would be no times without it, and they are needed. */
  private void chooseTime() {
    BoundColumns bound = bound();
    List<TableColumn> named = columns(bound, role -> role == Role.TIME || role == Role.DATE);
    if (options().columns().containsKey(Role.TIME)
        || given.columns().containsKey(Role.DATE)
        || (!named.isEmpty()
            && given.dateFormat() != null
            && !given.dateFormat().endsWith("-first"))) {
      return;
    }
    TimeChoice time = findTime();
    if (time == null) {
      List<TableColumn> taken = columns(bound, role -> true);
      TableColumn steps =
          free(taken).stream()
              .filter(column -> column.rises() && !column.countsRows())
              .findFirst()
              .orElse(null);
      if (named.isEmpty()
          && steps != null
          && (doubt != null || (given.timesNeeded() && Hint.any(steps, Hint.TIME, Hint.LABEL)))) {
        pick(Role.TIME, steps);
        doubtUnless(false, "the time is not certain");
      }
      return;
    }
    boolean known = named.containsAll(time.parts());
    // The date of a product or an account is the same wherever that comes again.
    boolean sure =
        time.sure()
            && (!named.isEmpty()
                || time.parts().size() > 1
                || columns(bound, role -> true).stream()
                    .noneMatch(
                        node ->
                            node.distinct() > 1
                                && time.parts().get(0).distinct() > 1
                                && node.determines(time.parts().get(0))));
    boolean replaces = !named.isEmpty() && Collections.disjoint(named, time.parts());
    if (!known
        && (sure || doubt != null || (given.timesNeeded() && (named.isEmpty() || replaces)))) {
      chosen.put(Role.TIME, reference(time.parts()));
      if (bound.has(Role.DATE) && time.parts().size() == 1) {
        chosen.put(Role.DATE, FeedOptions.NO_COLUMN);
      }
      doubtUnless(sure, "the time is not certain");
    } else if (!known || !time.rivals().isEmpty()) {
      List<TableColumn> other = known ? time.rivals().subList(0, 1) : time.parts();
      notes.add(
          "warning: the column "
              + quote(table.reference(other.get(other.size() - 1)))
              + " holds times that are not used; "
              + flag(Role.TIME, reference(other))
              + " takes them");
    }
  }

  /** A table with one more column of numbers is often a count of events, and not a list of them. */
  private void findAmount(Feed reader) {
    BoundColumns bound = bound();
    if (!reader.roles().contains(Role.WEIGHT)
        || bound.has(Role.WEIGHT)
        || given.columns().containsKey(Role.WEIGHT)) {
      return;
    }
    List<TableColumn> unused =
        free(columns(bound, role -> role.isCommon() || reader.roles().contains(role)));
    List<TableColumn> numbers =
        unused.stream()
            .filter(
                column ->
                    column.isNumeric()
                        && !column.holdsTimes()
                        && !column.rises()
                        && !Hint.any(column, Hint.ID, Hint.LABEL, Hint.TIME))
            .limit(2)
            .toList();
    if (numbers.size() == 1
        && ColumnNames.findAmount(
                unused.stream().map(column -> ColumnNames.key(column.name())).toList())
            < 0) {
      String name = table.reference(numbers.get(0));
      if (given.weight() == Weighting.VALUE) {
        chosen.put(Role.WEIGHT, name);
        doubtUnless(false, "--weight value finds no known name for weights");
      } else if (given.weight() == null && !name.matches("(?i).*(dur|dist|sec|min).*")) {
        notes.add(
            "warning: the column "
                + quote(name)
                + " is not counted; --weight value "
                + flag(Role.WEIGHT, name)
                + " sums it");
      }
    }
  }
}
