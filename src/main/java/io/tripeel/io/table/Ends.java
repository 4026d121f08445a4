package io.tripeel.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two columns that may be the ends of an edge, and how much speaks for that.
 *
 * @param named whether their names alone say that they are the two ends, and which is which
 */
public record Ends(TableColumn from, TableColumn to, double score, boolean named) {
  /** Values alone come to this when two columns share about ten ids evenly. */
  public static final double TELLING = 2.5;

  /** The lead that makes a pair the only one that fits. */
  private static final double LEAD = 2;

  /** Beyond this, more overlap says no more than a good name does. */
  private static final double MOST_BITS = 5;

  /** Each pair is compared, so a very wide table is searched only so far. */
  private static final int MOST_COLUMNS = 60;

  /** The columns whose values are of a kind that ids are, and that do not just number the rows. */
  public static List<TableColumn> ids(List<TableColumn> columns) {
    return columns.stream()
        .filter(
            column ->
                column.is(TableColumn.Type.TEXT, TableColumn.Type.WHOLE)
                    || (column.is(TableColumn.Type.DECIMAL)
                        && Hint.any(column, Hint.ID, Hint.PLACE)
                        && !Hint.any(column, Hint.LATITUDE, Hint.LONGITUDE)))
        .filter(column -> !column.countsRows() || column.values().size() < TableColumn.TELLING_ROWS)
        .toList();
  }

  /**
   * The likeliest ends of two kinds, such as a user and an item, which share no values. Without
   * hints, they are the first two columns that could be.
   */
  public static Ends unlike(List<TableColumn> ids) {
    Ends best = new Ends(ids.get(0), ids.get(1), Double.NEGATIVE_INFINITY, false);
    List<TableColumn> first = ids.subList(0, Math.min(ids.size(), MOST_COLUMNS));
    for (TableColumn from : first) {
      for (TableColumn to : first) {
        double score =
            merit(from, Hint.PERSON, Hint.THING)
                + merit(to, Hint.THING, Hint.PERSON)
                + (from.index() < to.index() ? 0.5 : 0);
        // An account's name, or the number of its order, is no other node.
        if (!from.equals(to) && score > best.score) {
          score -=
              (from.determines(to) || to.determines(from))
                      && Math.min(from.distinct(), to.distinct()) > 1
                  ? 5
                  : 0;
          best = score > best.score ? new Ends(from, to, score, false) : best;
        }
      }
    }
    return best;
  }

  private static double merit(TableColumn column, Hint wanted, Hint other) {
    return (wanted.in(column) ? 4 : 0)
        - (Hint.any(column, other, Hint.LABEL, Hint.MEASURE) ? 3 : 0)
        - (isRowId(column) ? 2 : 0)
        - (isSpaced(column) ? 1 : 0)
        - (isFew(column) || column.holdsTimes() ? 2 : 0)
        - (column.filled() < 0.9 ? 3 : 0);
  }

  /** Whether a column has so few values that they are more likely labels than nodes. */
  public static boolean isFew(TableColumn column) {
    int rows = column.values().size();
    return (column.distinct() <= (column.isNumeric() ? 10 : 4) && rows > 50 && !column.isGrouped())
        || (column.distinct() == 1 && rows > 2 && column.index() > 0);
  }

  /** Whether a column's values all differ and are about as long, as the ids of the records are. */
  public static boolean isRowId(TableColumn column) {
    return column.isUnique()
        && column.values().size() > 20
        && column.mostly(id -> Math.abs(id.length() - column.values().get(0).length()) < 2);
  }

  /** All pairs of these columns, the likeliest first. */
  public static List<Ends> ranked(List<TableColumn> columns) {
    List<Ends> pairs = new ArrayList<>();
    for (int second = 1; second < Math.min(columns.size(), MOST_COLUMNS); second++) {
      for (TableColumn first : columns.subList(0, second)) {
        pairs.add(of(first, columns.get(second), columns));
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -pair.score));
    return pairs;
  }

  private static Ends of(TableColumn first, TableColumn second, List<TableColumn> all) {
    boolean backwards = direction(second, first) > direction(first, second);
    TableColumn from = backwards ? second : first;
    TableColumn to = backwards ? first : second;
    double names = Math.max(direction(from, to), areNumbered(from, to, all) ? 6 : 0);
    boolean text = from.is(TableColumn.Type.TEXT) && to.is(TableColumn.Type.TEXT);
    boolean ids =
        Stream.of(from, to)
            .allMatch(end -> Hint.any(end, Hint.ID, Hint.PLACE, Hint.PERSON, Hint.THING));
    boolean other = Stream.of(from, to).anyMatch(end -> Hint.any(end, Hint.MEASURE, Hint.LABEL));
    boolean copies =
        from.values().size() >= TableColumn.TELLING_ROWS
            && from.shareBeside(to, String::equals) > 0.95;
    double overlap = copies ? 0 : Math.min(MOST_BITS, from.overlap(to));
    double score =
        names
            + overlap
            + (ids && names > 0 ? 2 : 0)
            - (other || copies ? 5 : 0)
            + (text ? 1 : 0)
            - (isSpaced(from) || isSpaced(to) ? 2 : 0)
            + (second.index() == first.index() + 1 ? 0.5 : 0);
    return new Ends(
        from,
        to,
        score,
        (names > 4 || (names > 0 && overlap >= TELLING)) && (ids || text) && !other && !copies);
  }

  /** 6 for twins such as SrcAddr and DstAddr, 4 for other names of a start and an end, or 0. */
  static int direction(TableColumn from, TableColumn to) {
    if (from.name().isEmpty()) {
      return 0;
    }
    return !Collections.disjoint(
            Hint.START.stems(from, "s", "o", "pu"), Hint.END.stems(to, "d", "do"))
        ? 6
        : Hint.START.in(from) && Hint.END.in(to) ? 4 : 0;
  }

  /**
   * Names such as gene1 and gene2 are a pair, unless a gene3 shows that they only count columns.
   */
  private static boolean areNumbered(TableColumn from, TableColumn to, List<TableColumn> all) {
    String stem = from.name().replaceAll("\\d", "");
    return Header.areTwins(from.name(), to.name())
        && !stem.matches("(?i)\\W*(c|col|column|f|field|v|var|x|)[\\W_]*")
        && all.stream().filter(column -> column.name().replaceAll("\\d", "").equals(stem)).count()
            <= 2;
  }

  public static boolean isSpaced(TableColumn column) {
    return column.share(value -> value.contains(" ")) > 0.3;
  }

  /** Whether the first of these pairs is well ahead of all that are not its own names or codes. */
  public static boolean isClear(List<Ends> ranked) {
    Ends best = ranked.get(0);
    return ranked.stream()
        .skip(1)
        .takeWhile(rival -> rival.score > best.score - LEAD)
        .allMatch(best::isSameAs);
  }

  /** Whether another pair names the same nodes. */
  private boolean isSameAs(Ends other) {
    return areAlike(from, other.from) && areAlike(to, other.to);
  }

  private static boolean areAlike(TableColumn one, TableColumn other) {
    return one.index() == other.index() || (one.determines(other) && other.determines(one));
  }
}
