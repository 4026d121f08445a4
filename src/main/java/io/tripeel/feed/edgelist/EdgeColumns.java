package io.tripeel.feed.edgelist;

import static io.tripeel.io.MalformedRecordException.quote;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.Proposal;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.Spellings;
import io.tripeel.io.table.Ends;
import io.tripeel.io.table.Header;
import io.tripeel.io.table.Hint;
import io.tripeel.io.table.Positions;
import io.tripeel.io.table.Table;
import io.tripeel.io.table.TableColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a table hold an edge's ends and its weight. {@code --column} decides first, then
 * the known names, and then what {@link Ends} makes of the values.
 *
 * @param names the header, or nothing if there is none
 * @param weight -1 if there is none; a row need not reach it
 * @param remarks what was guessed from the values, and how to say otherwise
 */
record EdgeColumns(List<String> names, int from, int to, int weight, List<String> remarks) {
  /** Edge lists without known names have up to four columns: two ids, a weight and a time. */
  private static final int WIDEST_LIST = 4;

  /** The roles that are the ends of an edge, from the surest to the least sure. */
  private static final List<List<Role>> END_ROLES =
      List.of(
          List.of(Role.FROM, Role.TO),
          List.of(Role.FROM_ZONE, Role.TO_ZONE),
          List.of(Role.FROM_NAME, Role.TO_NAME),
          List.of(Role.USER_ID, Role.ITEM),
          List.of(Role.USER, Role.ITEM));

  /**
   * Chooses the columns of a table.
   *
   * @throws BadInputException with a proposal, if several choices fit
   */
  static EdgeColumns of(Table table, EdgeListOptions options) {
    List<String> names = table.names();
    List<TableColumn> ids =
        table.columns().stream().filter(column -> mayHoldIds(column, table)).toList();
    List<Integer> leading =
        ids.size() < 2 ? List.of(0, 1) : List.of(ids.get(0).index(), ids.get(1).index());
    // Beside gene1 and gene2, a "source" says where an edge was found.
    boolean twins =
        ids.size() > 1
            && Header.areTwins(ids.get(0).name(), ids.get(1).name())
            && !knownEnds(names).isEmpty();
    List<Integer> guess = twins ? leading : knownEnds(names);
    List<String> remarks = new ArrayList<>();
    int from = given(Role.FROM, table, options);
    int to = given(Role.TO, table, options);
    if (guess.isEmpty()) {
      guess =
          (from >= 0 && to >= 0) || (options.namesEnds() && ids.size() <= 3)
              ? leading
              : byValues(table, ids, leading, options, remarks);
    }
    to = to >= 0 ? to : guess.get(from == guess.get(1) ? 0 : 1);
    from = from >= 0 ? from : guess.get(to == guess.get(0) ? 1 : 0);
    if (from == to) {
      throw new BadInputException("from and to are the same column");
    }
    int weight = namedWeight(names, from, to);
    if (options.columns().containsKey(Role.WEIGHT)) {
      weight = options.ignoresWeights() ? -1 : given(Role.WEIGHT, table, options);
    } else if (weight < 0 && leading.containsAll(List.of(from, to))) {
      weight = weightByPlace(leading.get(1) + 1, table, options, remarks);
    }
    int amount =
        weight >= 0 || options.ignoresWeights() || names.isEmpty()
            ? -1
            : ColumnNames.findAmount(names.stream().map(ColumnNames::key).toList());
    if (amount >= 0 && amount != from && amount != to && options.part().isDense()) {
      remarks.add(
          "the column "
              + quote(names.get(amount))
              + " is not counted; "
              + options.flag(Role.WEIGHT, Proposal.word(names.get(amount)))
              + " sums it");
    }
    Spellings spellings = new Spellings();
    for (int end : List.of(from, to)) {
      boolean sideA = options.part() == NetworkPart.CROSS && end == from;
      table.rows().stream()
          .filter(row -> end < row.size())
          .forEach(row -> spellings.see(sideA, row.get(end)));
    }
    spellings.warnings().forEach(warning -> remarks.add("warning: " + warning));
    return new EdgeColumns(names, from, to, weight, remarks);
  }

  /** The two ends by the names that the feeds know, or nothing. */
  static List<Integer> knownEnds(List<String> names) {
    // Preparing the known names would be a good part of the time that a plain list takes.
    List<String> keys = names.stream().map(ColumnNames::key).toList();
    for (List<Role> roles : keys.isEmpty() ? List.<List<Role>>of() : END_ROLES) {
      List<Integer> ends =
          roles.stream().map(role -> ColumnNames.find(role, keys)).distinct().toList();
      if (ends.size() == 2 && !ends.contains(-1)) {
        // Users and items imply no direction, so the first of them is side A.
        return roles.contains(Role.ITEM) ? ends.stream().sorted().toList() : ends;
      }
    }
    return Stream.of(
            List.of("startid", "endid"), List.of("head", "tail"), List.of("idorigh", "idresph"))
        .filter(keys::containsAll)
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(keys::indexOf)
        .toList();
  }

  private static List<Integer> byValues(
      Table table,
      List<TableColumn> ids,
      List<Integer> leading,
      EdgeListOptions options,
      List<String> remarks) {
    if (ids.size() < 2
        && table.columns().stream().anyMatch(column -> Hint.any(column, Hint.START, Hint.END))) {
      throw new BadInputException(
          "expected two columns of ids, but found %s; %s %s takes the first two"
              .formatted(
                  Table.list(table.names()),
                  options.flag(Role.FROM, "1"),
                  options.flag(Role.TO, "2")));
    } else if (ids.size() < 2 || (ids.size() == 2 && table.names().isEmpty())) {
      return leading;
    }
    List<Ends> pairs = Ends.ranked(ids.size() == 2 ? ids : Ends.ids(ids));
    Ends best = pairs.isEmpty() ? new Ends(ids.get(0), ids.get(1), 0, false) : pairs.get(0);
    List<Integer> ends = List.of(best.from().index(), best.to().index());
    boolean clear = !pairs.isEmpty() && Ends.isClear(pairs);
    if (ids.size() == 2
        || (clear && (best.named() || (ends.equals(leading) && best.score() >= Ends.TELLING)))) {
      return ends;
    }
    TableColumn first = ids.get(0);
    boolean index =
        first.values().size() >= TableColumn.TELLING_ROWS
            && (first.countsRows() || (first.holdsTimes() && !ids.get(1).holdsTimes()));
    boolean shifted =
        (index || first.isUnique() || (first.rises() && first.overlap(best.from()) == 0))
            && !ends.contains(first.index())
            && best.score() >= Ends.TELLING;
    // Custom gives the order in a list without a header. Below one, both columns must look like
    // ids.
    shifted |=
        !table.names().isEmpty()
            && Ends.ids(ids).size() > 2
            && (first.holdsTimes() != ids.get(1).holdsTimes()
                || Ends.isFew(first)
                || Ends.isFew(ids.get(1))
                || (first.isUnique() && first.values().size() > 20));
    if (!shifted && !best.named() && isPlainList(ids)) {
      if (index && table.names().isEmpty()) {
        remarks.add(
            "warning: column 1 looks like a row number or a time; if it is, give "
                + options.flag(Role.FROM, "2")
                + " "
                + options.flag(Role.TO, "3"));
      }
      return leading;
    }
    if (best.score() < Ends.TELLING && Positions.find(table.columns()) != null) {
      throw new BadInputException(
          "its rows are trips between coordinates, which have no ids; replay mines them, as one network with --window all");
    }
    throw proposal(
        table,
        best.score() >= Ends.TELLING || pairs.isEmpty() ? best : Ends.unlike(Ends.ids(ids)),
        options);
  }

  static BadInputException proposal(Table table, Ends best, EdgeListOptions options) {
    return new BadInputException(
        Proposal.of(
            "the two ends are not certain among " + Table.list(table.allNames()),
            List.of(
                options.flag(Role.FROM, Proposal.word(table.reference(best.from()))),
                options.flag(Role.TO, Proposal.word(table.reference(best.to()))))));
  }

  /** Whether two ids are followed by nothing but weights, times and labels. */
  private static boolean isPlainList(List<TableColumn> ids) {
    List<TableColumn> ends = ids.subList(0, 2);
    boolean narrow = ids.size() <= WIDEST_LIST;
    boolean worded = ends.stream().allMatch(end -> end.is(TableColumn.Type.TEXT));
    int fewest = Math.min(ends.get(0).distinct(), ends.get(1).distinct());
    return ends.stream()
            .noneMatch(
                end ->
                    end.is(TableColumn.Type.TIME, TableColumn.Type.CLOCK)
                        || Hint.any(end, Hint.MEASURE, Hint.LABEL)
                        || (end.is(TableColumn.Type.DECIMAL) && !end.name().isEmpty()))
        && ids.stream()
            .skip(2)
            .allMatch(
                column -> {
                  boolean label =
                      Hint.LABEL.in(column)
                          || (2 * column.distinct() <= column.values().size()
                              && column.distinct() <= fewest);
                  // Among numbers, or in a few rows, words are a fault that reading will name by
                  // its line.
                  boolean stray =
                      column.name().isEmpty()
                          && (column.filled() < 1
                              || column.values().size() == 1
                              || column.share(TableColumn::isNumber) > 0);
                  return column.is(TableColumn.Type.TEXT)
                      ? narrow && (label || stray)
                      : !column.is(TableColumn.Type.WHOLE)
                          || ((narrow || worded)
                              && (label || !Hint.any(column, Hint.ID, Hint.PERSON, Hint.THING)));
                });
  }

  private static boolean mayHoldIds(TableColumn column, Table table) {
    if ((!table.rows().isEmpty()
            && table.rows().stream()
                .allMatch(row -> column.index() >= row.size() || row.get(column.index()).isEmpty()))
        || column.all(cell -> cell.matches("--|-+>|<->"))) {
      return false;
    } else if (column.index() >= table.names().size()) {
      return column.index() < 2 || column.filled() > 0.5;
    }
    String key = ColumnNames.key(column.name());
    boolean index =
        key.matches("|unnamed0|indexlevel0")
            || (key.matches("index|idx|row|no|nr|(edge|row)?id") && column.countsRows());
    return !index && !Hint.WEIGHT.in(column) && !isTimeName(key);
  }

  private static boolean isTimeName(String key) {
    return ColumnNames.find(Role.TIME, List.of(key)) == 0
        || ColumnNames.find(Role.DATE, List.of(key)) == 0;
  }

  /** The column called weight, or else the first with another name for one, or -1. */
  static int namedWeight(List<String> names, int from, int to) {
    return IntStream.range(0, names.size())
        .filter(
            column ->
                column != from
                    && column != to
                    && Hint.WEIGHT.in(ColumnNames.key(names.get(column))))
        .boxed()
        .min(Comparator.comparing(column -> !ColumnNames.key(names.get(column)).equals("weight")))
        .orElse(-1);
  }

  /** The column after the two ids is the weight, unless its name or its values say otherwise. */
  private static int weightByPlace(
      int index, Table table, EdgeListOptions options, List<String> remarks) {
    if (index >= table.columns().size()) {
      return index;
    }
    TableColumn column = table.columns().get(index);
    String key = ColumnNames.key(column.name());
    if (!table.names().isEmpty()
        && index < table.names().size()
        && (Hint.LABEL.in(key)
            || key.matches("t|.*(id|key|time|date)")
            || isTimeName(key)
            || column.share(TableColumn::isNumber) == 0)) {
      return -1;
    }
    if (table.columns().size() > WIDEST_LIST
        && column.share(TableColumn::isNumber) == 0
        && !column.holdsTimes()
        && column.filled() == 1) {
      return -1;
    }
    boolean telling = column.values().size() >= TableColumn.TELLING_ROWS;
    boolean times =
        column.holdsTimes() || (telling && column.all(cell -> cell.matches("19\\d\\d|20[0-3]\\d")));
    boolean labels =
        telling
            && column.filled() == 1
            && 2 * column.distinct() <= column.values().size()
            && column.all(cell -> cell.matches("\\p{L}\\D*"));
    String remark =
        times
            ? " looks like times and is ignored; "
                + options.flag(Role.WEIGHT, Integer.toString(index + 1))
                + " takes it as the weight"
            : labels
                ? " holds words and is ignored"
                : telling && column.rises()
                    ? " is taken as the weight, but it never falls, so it may hold times; "
                        + options.flag(Role.WEIGHT, FeedOptions.NO_COLUMN)
                        + " ignores it"
                    : "";
    if (!remark.isEmpty() && options.part().isDense()) {
      remarks.add((times || labels ? "" : "warning: ") + "column " + (index + 1) + remark);
    }
    return times || labels ? -1 : index;
  }

  /** The column that {@code --column} gives a role, or -1 if it gives none. */
  private static int given(Role role, Table table, EdgeListOptions options) {
    String wanted = options.columns().get(role);
    List<Integer> found =
        wanted == null ? List.of(-1) : BoundColumns.find(wanted, table.allNames());
    if (found.size() != 1) {
      throw new BadInputException(
          options.flag(role, String.valueOf(wanted))
              + " is not among "
              + (table.names().isEmpty()
                  ? "its " + table.columns().size() + " columns, which have no names"
                  : Table.list(table.names())));
    }
    return found.get(0);
  }

  /** The choice in words, for a file that is known to have weights or not. */
  String describe(boolean weighted) {
    return "from %s, to %s, %s"
        .formatted(name(from), name(to), weighted ? "weight " + name(weight) : "no weight");
  }

  private String name(int column) {
    return column < names.size() && !names.get(column).isEmpty()
        ? quote(names.get(column))
        : "column " + (column + 1);
  }
}
