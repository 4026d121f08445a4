package io.tripeel.window.sum;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The sums of one kind of edge, with a row for each distinct pair of numbered ends. Actions and
 * changes to a standing network have a row for each time too. Tables merge in any order to the same
 * sums, but the order of the rows is that of arrival and must never show in a result.
 *
 * <p>A row is stored as follows, in the terms of {@link ByteWriter}:
 *
 * <pre>
 * var     from
 * var     to
 * var     which values follow: bit 0 the time, bit 1 the weight, bit 2 + i the {@link Tally} with code i
 * signed  the time; else 0
 * var     the number of the weight's parts, and then each as a real; else 0
 * var     each tally; else 0, or 1 for the events
 * </pre>
 */
public final class SumTable {
  private static final int TALLIES = Tally.values().length;
  private static final int TIMED = 1;
  private static final int WEIGHTED = 2;
  private static final int FIRST_TALLY = 4;
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private int size;

  /** From in the high half, and to in the low half. */
  private long[] pairs;

  // A column is null for as long as it holds only zeros.
  private long @Nullable [] times;
  private final long[] @Nullable [] tallies = new long[TALLIES][];
  private @Nullable ExactSums weights;

  /** Open addressing: a row plus 1, or 0 if free. */
  private int[] slots;

  public SumTable(int rows) {
    pairs = new long[Integer.highestOneBit(Math.max(4, 2 * rows - 1))];
    slots = new int[2 * pairs.length];
  }

  public int size() {
    return size;
  }

  public int from(int row) {
    return (int) (pairs[row] >> 32);
  }

  public int to(int row) {
    return (int) pairs[row];
  }

  public long time(int row) {
    return times == null ? 0 : times[row];
  }

  public long get(int row, Tally tally) {
    long[] column = tallies[tally.code];
    return column == null ? 0 : column[row];
  }

  /** Whether any row has some of the tally. */
  public boolean has(Tally tally) {
    return tallies[tally.code] != null;
  }

  /** The sum of the usable weights of a row's events. */
  public double weight(int row) {
    long ones = get(row, Tally.EVENTS) - get(row, Tally.WEIGHED);
    return weights == null ? ones : weights.plus(row, ones);
  }

  /** Finds a row, or adds it with nothing summed. */
  int row(int from, int to, long time) {
    long pair = (long) from << 32 | to;
    int slot = slot(pair, time);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int row = slots[slot] - 1;
      if (pairs[row] == pair && time(row) == time) {
        return row;
      }
    }
    int row = append(pair, time);
    if (size > slots.length / 2) {
      index();
    } else {
      slots[slot] = size;
    }
    return row;
  }

  private int slot(long pair, long time) {
    return (int) (((pair * SCATTER + time) * SCATTER) >>> 32) & (slots.length - 1);
  }

  private void index() {
    slots = new int[2 * pairs.length];
    for (int row = 0; row < size; row++) {
      int slot = slot(pairs[row], time(row));
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = row + 1;
    }
  }

  private int append(long pair, long time) {
    if (size == pairs.length) {
      pairs = Arrays.copyOf(pairs, 2 * size);
      times = times == null ? null : Arrays.copyOf(times, 2 * size);
      for (int i = 0; i < TALLIES; i++) {
        long[] column = tallies[i];
        tallies[i] = column == null ? null : Arrays.copyOf(column, 2 * size);
      }
    }
    pairs[size] = pair;
    if (time != 0) {
      times = times == null ? new long[pairs.length] : times;
      times[size] = time;
    }
    return size++;
  }

  void add(int row, Tally tally, long amount) {
    add(row, tally.code, amount);
  }

  private void add(int row, int tally, long amount) {
    if (amount != 0) {
      long[] column = tallies[tally];
      if (column == null) {
        column = new long[pairs.length];
        tallies[tally] = column;
      }
      column[row] += amount;
    }
  }

  void addWeight(int row, double weight) {
    weights = weights == null ? new ExactSums() : weights;
    weights.add(row, weight);
  }

  void write(int row, ByteWriter out) {
    double[] parts = weights == null || weights.isZero(row) ? null : weights.parts(row);
    int present = (time(row) == 0 ? 0 : TIMED) | (parts == null ? 0 : WEIGHTED);
    for (int i = 0; i < TALLIES; i++) {
      long[] column = tallies[i];
      present |= (column == null ? 0 : column[row]) == usual(i) ? 0 : FIRST_TALLY << i;
    }
    out.var(from(row)).var(to(row)).var(present);
    if (present == 0) {
      return;
    }
    if (time(row) != 0) {
      out.signed(time(row));
    }
    if (parts != null) {
      out.var(parts.length);
      Arrays.stream(parts).forEach(out::real);
    }
    for (int i = 0; i < TALLIES; i++) {
      long[] column = tallies[i];
      if ((present & FIRST_TALLY << i) != 0) {
        out.var(column == null ? 0 : column[row]);
      }
    }
  }

  private static int usual(int tally) {
    return tally == 0 ? 1 : 0;
  }

  /**
   * Adds stored rows to the sums.
   *
   * @param from renumbers the first end, or gives a negative number to leave the row out
   * @param undirected whether a pair and its reverse are one row
   */
  void read(ByteReader in, IntUnaryOperator from, IntUnaryOperator to, boolean undirected) {
    while (in.hasMore()) {
      int u = from.applyAsInt((int) in.var());
      int v = to.applyAsInt((int) in.var());
      int present = (int) in.var();
      long time = (present & TIMED) == 0 ? 0 : in.signed();
      if (u < 0 || v < 0) {
        SumTable nowhere = new SumTable(1);
        nowhere.readValues(in, present, nowhere.append(0, 0));
      } else {
        readValues(in, present, undirected && v < u ? row(v, u, time) : row(u, v, time));
      }
    }
  }

  /** Stored rows that are distinct already, as a table that is only to be read. */
  public static SumTable ofDistinct(ByteReader in, int rows) {
    SumTable table = new SumTable(0);
    table.pairs = new long[Math.max(1, rows)];
    while (in.hasMore()) {
      long pair = in.var() << 32 | in.var();
      int present = (int) in.var();
      table.readValues(in, present, table.append(pair, (present & TIMED) == 0 ? 0 : in.signed()));
    }
    return table;
  }

  private void readValues(ByteReader in, int present, int row) {
    for (long parts = (present & WEIGHTED) == 0 ? 0 : in.var(); parts > 0; parts--) {
      addWeight(row, in.real());
    }
    for (int i = 0; i == 0 || present >= FIRST_TALLY << i; i++) {
      add(row, i, (present & FIRST_TALLY << i) == 0 ? usual(i) : in.var());
    }
  }
}
