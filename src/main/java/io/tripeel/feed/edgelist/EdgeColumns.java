package io.tripeel.feed.edgelist;

import static io.tripeel.io.MalformedRecordException.quote;

import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold an edge's ends and its weight. {@code --column} decides first, then
 * the header's names, and then the order: two ids and a weight.
 *
 * @param names the header, or nothing if there is none
 * @param weight -1 if there is none; a row need not reach it
 * @param remarks what was guessed from the values, and how to say otherwise
 */
record EdgeColumns(List<String> names, int from, int to, int weight, List<String> remarks) {
  /** Fewer rows than this may count up, or all lie among the years, by chance. */
  private static final int TELLING_ROWS = 5;

  private static final int LISTED_NAMES = 24;

  private static final Pattern WEIGHT =
      Pattern.compile(
          "(edge)?(weights?|w|value|count|rating|score|trips|strength|similarity|combinedscore)");

  /** Names of numbers that measure nothing. */
  private static final Pattern LABEL =
      Pattern.compile(
          "t|.*(id|key|index|year|month|week|day|hour|step|time|date|type|label|layer|class"
              + "|category|relation|group|port)");

  private static final Pattern TWINS = Pattern.compile("(.+)1 \\1[2]|(.+)a \\2b|u v|i j");
  private static final Pattern INDEX = Pattern.compile("index|idx|row|no|nr|(edge|row)?id");
  private static final Pattern NO_NAME = Pattern.compile("|unnamed0|indexlevel0");

  /** Names of the two ends that no feed has. */
  private static final List<List<String>> END_NAMES =
      List.of(
          List.of("sender", "receiver"),
          List.of("sender", "recipient"),
          List.of("startid", "endid"),
          List.of("head", "tail"),
          List.of("idorigh", "idresph"));

  record Ends(int from, int to) {}

  /** Chooses the columns of a table, given its header or nothing, and its first rows of values. */
  static EdgeColumns of(List<String> names, List<List<String>> rows, EdgeListOptions options) {
    int width = Math.max(names.size(), rows.stream().mapToInt(List::size).max().orElse(0));
    List<Integer> candidates =
        IntStream.range(0, width).filter(c -> mayHoldIds(names, rows, c)).boxed().toList();
    Ends leading =
        candidates.size() < 2 ? new Ends(0, 1) : new Ends(candidates.get(0), candidates.get(1));
    Ends known = areTwins(names, leading) ? leading : knownEnds(names);
    Ends named = ends(names.stream().map(ColumnNames::key).toList(), Role.FROM, Role.TO);
    if (candidates.size() < 2 && (named.from < 0) != (named.to < 0) && !options.namesEnds()) {
      throw new BadInputException(
          "expected two columns of ids, but found %s; %s %s takes the first two"
              .formatted(list(names), options.flag(Role.FROM, "1"), options.flag(Role.TO, "2")));
    }
    Ends guess = known != null ? known : leading;
    int from = given(Role.FROM, names, width, options, -1);
    int to = given(Role.TO, names, width, options, from == guess.to ? guess.from : guess.to);
    from = from >= 0 ? from : to == guess.from ? guess.to : guess.from;
    if (from == to) {
      throw new BadInputException("from and to are the same column");
    }
    List<String> remarks = new ArrayList<>();
    int weight = namedWeight(names, from, to);
    if (options.columns().containsKey(Role.WEIGHT)) {
      weight = options.ignoresWeights() ? -1 : given(Role.WEIGHT, names, width, options, -1);
    } else if (weight < 0
        && Math.min(from, to) == leading.from
        && Math.max(from, to) == leading.to) {
      weight = weightByPlace(leading.to + 1, names, rows, options, remarks);
    }
    if (names.isEmpty() && !options.namesEnds() && width > 2 && looksLikeIndex(rows)) {
      remarks.add(
          "column 1 looks like a row number or a time; if it is, give %s %s"
              .formatted(options.flag(Role.FROM, "2"), options.flag(Role.TO, "3")));
    }
    return new EdgeColumns(names, from, to, weight, remarks);
  }

  /** The ends by the names that the feeds know, or null. */
  static @Nullable Ends knownEnds(List<String> names) {
    List<String> keys = names.stream().map(ColumnNames::key).toList();
    List<Ends> pairs = new ArrayList<>();
    pairs.add(ends(keys, Role.FROM, Role.TO));
    pairs.add(ends(keys, Role.FROM_ZONE, Role.TO_ZONE));
    pairs.add(ends(keys, Role.FROM_NAME, Role.TO_NAME));
    END_NAMES.forEach(n -> pairs.add(new Ends(keys.indexOf(n.get(0)), keys.indexOf(n.get(1)))));
    // Users and items imply no direction, so the first of them is side A.
    for (Ends rating :
        List.of(ends(keys, Role.USER_ID, Role.ITEM), ends(keys, Role.USER, Role.ITEM))) {
      pairs.add(new Ends(Math.min(rating.from, rating.to), Math.max(rating.from, rating.to)));
    }
    return pairs.stream()
        .filter(pair -> pair.from >= 0 && pair.to >= 0 && pair.from != pair.to)
        .findFirst()
        .orElse(null);
  }

  private static Ends ends(List<String> keys, Role from, Role to) {
    // Preparing the known names would be a good part of the time that a plain list takes.
    return keys.isEmpty()
        ? new Ends(-1, -1)
        : new Ends(ColumnNames.find(from, keys), ColumnNames.find(to, keys));
  }

  /** Such as gene1 and gene2. A column "source" beside them says where an edge was found. */
  static boolean areTwins(List<String> names, Ends ends) {
    return TWINS.matcher(key(names, ends.from) + " " + key(names, ends.to)).matches();
  }

  private static String key(List<String> names, int column) {
    return column < names.size() ? ColumnNames.key(names.get(column)) : "";
  }

  private static boolean mayHoldIds(List<String> names, List<List<String>> rows, int column) {
    if ((!rows.isEmpty() && Cells.column(rows, column).isEmpty())
        || Cells.all(rows, column, Cells::isArrow)) {
      return false;
    } else if (column >= names.size()) {
      return true;
    }
    String key = key(names, column);
    boolean index =
        NO_NAME.matcher(key).matches()
            || (INDEX.matcher(key).matches() && Cells.countsRows(rows, column));
    return !index && !isWeightName(key) && !isTimeName(key);
  }

  private static boolean looksLikeIndex(List<List<String>> rows) {
    return rows.size() >= TELLING_ROWS
        && (Cells.countsRows(rows, 0)
            || (Cells.all(rows, 0, Cells::isTime) && !Cells.all(rows, 1, Cells::isTime)));
  }

  static boolean isWeightName(String name) {
    return WEIGHT.matcher(ColumnNames.key(name)).matches();
  }

  static boolean isTimeName(String key) {
    return ColumnNames.find(Role.TIME, List.of(key)) == 0
        || ColumnNames.find(Role.DATE, List.of(key)) == 0;
  }

  /** The column called weight, or else the first with another name for one, or -1. */
  static int namedWeight(List<String> names, int from, int to) {
    int found = -1;
    for (int column = names.size() - 1; column >= 0; column--) {
      boolean surer = found >= 0 && key(names, found).equals("weight");
      if (column != from && column != to && !surer && isWeightName(names.get(column))) {
        found = column;
      }
    }
    return found;
  }

  /** The column after the two ids is the weight, unless its name or its values say otherwise. */
  private static int weightByPlace(
      int column,
      List<String> names,
      List<List<String>> rows,
      EdgeListOptions options,
      List<String> remarks) {
    String key = key(names, column);
    if (column < names.size()
        && (LABEL.matcher(key).matches()
            || isTimeName(key)
            || Cells.column(rows, column).stream().noneMatch(Cells::isNumber))) {
      return -1;
    }
    List<String> cells = Cells.column(rows, column);
    boolean telling = cells.size() >= TELLING_ROWS;
    boolean times =
        Cells.all(rows, column, Cells::isTime)
            || (telling && Cells.all(rows, column, cell -> cell.matches("19\\d\\d|20[0-3]\\d")));
    boolean labels =
        telling
            && cells.size() == rows.size()
            && 2 * Set.copyOf(cells).size() <= cells.size()
            && Cells.all(rows, column, cell -> cell.matches("\\p{L}\\D*"));
    if (!times && !labels) {
      return column;
    } else if (options.part().isDense()) {
      String flag = options.flag(Role.WEIGHT, Integer.toString(column + 1));
      remarks.add(
          "column "
              + (column + 1)
              + (labels
                  ? " holds words and is ignored"
                  : " looks like times and is ignored; " + flag + " takes it as the weight"));
    }
    return -1;
  }

  private static int given(
      Role role, List<String> names, int width, EdgeListOptions options, int otherwise) {
    String wanted = options.columns().get(role);
    if (wanted == null) {
      return otherwise;
    }
    int column = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) - 1 : find(wanted, names);
    if (column < 0 || column >= width) {
      throw new BadInputException(
          options.flag(role, wanted)
              + " is not among "
              + (names.isEmpty() ? "its " + width + " columns, which have no names" : list(names)));
    }
    return column;
  }

  static String list(List<String> names) {
    return names.stream()
            .limit(LISTED_NAMES)
            .map(MalformedRecordException::quote)
            .collect(Collectors.joining(", "))
        + (names.size() > LISTED_NAMES ? " and more" : "");
  }

  /** The column with this name, or else with its letters and digits, or -1. */
  static int find(String name, List<String> names) {
    String key = ColumnNames.key(name);
    return names.contains(name) || key.isEmpty()
        ? names.indexOf(name)
        : names.stream().map(ColumnNames::key).toList().indexOf(key);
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
