package io.tripeel.io.table;

import io.tripeel.io.Numbers;
import io.tripeel.io.PointCell;
import io.tripeel.io.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The profile of one column in a table's first rows. Each part is worked out when asked for. */
public final class TableColumn {
  /** What nine in ten of a column's values are. */
  public enum Type {
    EMPTY,
    /** A date, with or without a time of day. */
    TIME,
    /** A time of day alone. */
    CLOCK,
    POINT,
    /** A list of positions. */
    LINE,
    WHOLE,
    DECIMAL,
    /** Any other text. */
    TEXT
  }

  /** Fewer rows than this may count up, repeat or differ by chance. */
  public static final int TELLING_ROWS = 5;

  /** A type is told from about so many values, spread over the sample. */
  private static final int TYPED_VALUES = 50;

  /** Enough of a cell to tell what kind of value it is. */
  private static final int ABRIDGED_CHARS = 300;

  /** Seconds from 1979 to 2099, or the same in thousandths, millionths or billionths. */
  private static final Pattern EPOCH =
      Pattern.compile("([3-9]\\d{8}|[1-3]\\d{9}|40\\d{8})(\\d{3}){0,3}(\\.\\d+)?");

  private static final Pattern CLOCK =
      Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?(\\h*[ap]\\.?m\\.?)?");

  private final int index;
  private final String name;

  /** One for each row. */
  private final List<String> cells = new ArrayList<>();

  private final List<String> values = new ArrayList<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private @Nullable Type type;
  private @Nullable String words;

  TableColumn(int index, String name, List<List<String>> rows) {
    this.index = index;
    this.name = name;
    for (List<String> row : rows) {
      String cell = index < row.size() ? row.get(index) : "";
      cells.add(cell);
      if (!Numbers.isMissing(cell)) {
        values.add(cell);
      }
    }
  }

  /** As much of a cell as a sample needs to keep. */
  public static String abridged(String cell) {
    return cell.substring(0, Math.min(cell.length(), ABRIDGED_CHARS));
  }

  public static boolean isNumber(String cell) {
    return !cell.isEmpty()
        && !Character.isLetter(cell.charAt(0))
        && !Double.isNaN(Numbers.small(cell));
  }

  /** Whether a cell is a number or a date, as no column's name is. */
  static boolean isValue(String cell) {
    return isNumber(cell) || Times.isWritten(cell);
  }

  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  /** The words of its name, in lower case and with spaces between them. */
  String words() {
    words = words == null ? Hint.words(name) : words;
    return words;
  }

  /** The cells that are not missing. */
  public List<String> values() {
    return values;
  }

  public boolean is(Type... types) {
    if (type == null) {
      type = findType();
    }
    return Arrays.asList(types).contains(type);
  }

  private Type findType() {
    if (values.isEmpty()) {
      return Type.EMPTY;
    } else if (mostly(TableColumn::isNumber)) {
      return all(cell -> isWhole(cell) || !isNumber(cell)) ? Type.WHOLE : Type.DECIMAL;
    } else if (mostly(CLOCK.asMatchPredicate())) {
      return Type.CLOCK;
    } else if (mostly(Times::isWritten)) {
      return Type.TIME;
    } else if (mostly(PointCell::isLine)) {
      return Type.LINE;
    }
    return mostly(cell -> PointCell.of(cell, true) != null) ? Type.POINT : Type.TEXT;
  }

  private static boolean isWhole(String number) {
    return number.endsWith(".0") || (number.indexOf('.') < 0 && number.indexOf(',') < 0);
  }

  public boolean isNumeric() {
    return is(Type.WHOLE, Type.DECIMAL);
  }

  /** Whether it holds dates, or numbers that are recent times as dates or as counts since 1970. */
  public boolean holdsTimes() {
    return is(Type.TIME)
        || (isNumeric() && (mostly(EPOCH.asMatchPredicate()) || mostly(Times::isCompactDate)));
  }

  /** Whether it has values, and all of them pass the test. */
  public boolean all(Predicate<String> test) {
    return !values.isEmpty() && values.stream().allMatch(test);
  }

  /** Whether about nine in ten of the values pass the test. */
  public boolean mostly(Predicate<String> test) {
    int taken = Math.min(values.size(), TYPED_VALUES);
    int failed = 0;
    for (int i = 0; i < taken && 10 * failed <= taken; i++) {
      failed += test.test(values.get(i * values.size() / taken)) ? 0 : 1;
    }
    return taken > 0 && 10 * failed <= taken;
  }

  /** About what share of the values passes the test. */
  public double share(Predicate<String> test) {
    int taken = Math.min(values.size(), TYPED_VALUES);
    return IntStream.range(0, taken)
            .filter(i -> test.test(values.get(i * values.size() / taken)))
            .count()
        / (double) Math.max(1, taken);
  }

  /** The share of the rows that have a value. */
  public double filled() {
    return values.size() / (double) Math.max(1, cells.size());
  }

  private Map<String, Integer> counts() {
    if (counts.isEmpty()) {
      values.forEach(value -> counts.merge(value, 1, Integer::sum));
    }
    return counts;
  }

  public int distinct() {
    return counts().size();
  }

  /** Whether no value comes twice, as with the ids of the rows themselves. */
  public boolean isUnique() {
    return values.size() >= TELLING_ROWS && distinct() == values.size();
  }

  /** Whether equal values stand together, as in a table that is sorted by this column. */
  boolean isGrouped() {
    return IntStream.range(1, values.size())
            .filter(i -> !values.get(i).equals(values.get(i - 1)))
            .count()
        < distinct();
  }

  /** The values that are numbers, in their order. */
  public double[] numbers() {
    return values.stream().mapToDouble(Numbers::small).filter(x -> !Double.isNaN(x)).toArray();
  }

  /** The median of its numbers other than 0, which often stands for none. */
  public double median() {
    double[] sorted = Arrays.stream(numbers()).filter(x -> x != 0).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** Whether it holds numbers that rise and never fall, as elapsed times and row numbers do. */
  public boolean rises() {
    double last = Double.NEGATIVE_INFINITY;
    for (String value : isNumeric() ? values : List.<String>of()) {
      double number = Numbers.small(value);
      if (number < last) {
        return false;
      }
      last = number;
    }
    return isNumeric() && distinct() > 2;
  }

  /** Whether it numbers the rows, from 0 or 1. */
  public boolean countsRows() {
    int first = values.indexOf("1") == 0 ? 1 : 0;
    return !values.isEmpty()
        && IntStream.range(0, values.size())
            .allMatch(i -> values.get(i).equals(Integer.toString(first + i)));
  }

  /**
   * How surely two columns draw on one set of ids, in bits. Each value counts by the lesser of its
   * two shares, times its rarity, so that two columns of 0s and 1s come to little.
   */
  public double overlap(TableColumn other) {
    double bits = 0;
    for (Map.Entry<String, Integer> value : counts().entrySet()) {
      double here = value.getValue() / (double) values.size();
      double there =
          other.counts().getOrDefault(value.getKey(), 0)
              / (double) Math.max(1, other.values.size());
      bits -= Math.min(here, there) * Math.log(Math.max(here, there)) / Math.log(2);
    }
    return bits;
  }

  /** The share of the first rows with both values in which these pass the test. */
  public double shareBeside(TableColumn other, BiPredicate<String, String> test) {
    return IntStream.range(0, cells.size())
        .filter(row -> !cells.get(row).isEmpty() && !other.cells.get(row).isEmpty())
        .limit(4 * TYPED_VALUES)
        .map(row -> test.test(cells.get(row), other.cells.get(row)) ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** Whether a value that comes again nearly always has the same value of the other beside it. */
  public boolean determines(TableColumn other) {
    return determines(other, String::equals);
  }

  boolean determines(TableColumn other, BiPredicate<String, String> same) {
    Map<String, String> beside = new HashMap<>();
    int repeats = 0;
    int kept = 0;
    for (int row = 0; row < cells.size(); row++) {
      String before =
          cells.get(row).isEmpty() ? null : beside.put(cells.get(row), other.cells.get(row));
      repeats += before == null ? 0 : 1;
      kept += before != null && same.test(before, other.cells.get(row)) ? 1 : 0;
    }
    return repeats >= TELLING_ROWS && kept >= 0.95 * repeats;
  }
}
