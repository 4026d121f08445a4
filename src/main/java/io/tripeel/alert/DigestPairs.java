package io.tripeel.alert;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.OmittedPairs;
import io.tripeel.feed.EdgeKind;
import io.tripeel.graph.Ids;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.window.Layers;
import io.tripeel.window.WindowRules;
import io.tripeel.window.sum.ExactSums;
import io.tripeel.window.sum.SumTable;
import io.tripeel.window.sum.Tally;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The cross edges of a digest. Of a window with too many, it keeps those with the most events and
 * the totals of all, in passes that hold no others. Ties go by a hash of the pair, so that the same
 * pairs are kept from window to window.
 */
final class DigestPairs {
  /** A pair's rank is its events, to within a sixteenth, followed by so many bits of its hash. */
  private static final int HASH_BITS = 10;

  private static final int RANKS = 1 << (10 + HASH_BITS);

  // The columns of a pair's amounts, in the order of OmittedPairs.
  private static final int EVENTS = 0;
  private static final int WEIGHT = 1;
  private static final int PARTNERS = 2;
  private static final int POSTS = 3;
  private static final int REPOSTS = 4;
  private static final int COLUMNS = 5;

  /** The nodes of one side that have a kept pair, by their numbers in the window's sums. */
  final class KeptNodes {
    final BitSet members = new BitSet();
    int[] byHash = {};

    /** For a member, its place in {@link #byHash}. */
    int[] places = {};

    private long[] sort() {
      byHash = members.stream().toArray();
      long[] sorted = new long[byHash.length];
      Arrays.setAll(sorted, i -> hash(byHash[i]));
      int[] order = IntStream.range(0, sorted.length).toArray();
      LongArrays.radixSortIndirect(order, sorted, false);
      int[] numbers = byHash.clone();
      places = new int[hashes.length];
      for (int i = 0; i < order.length; i++) {
        byHash[i] = numbers[order[i]];
        places[byHash[i]] = i;
      }
      Arrays.setAll(sorted, i -> hashes[byHash[i]]);
      return sorted;
    }
  }

  private interface OrientedRow {
    void pair(int from, int to, SumTable table, int row);
  }

  final KeptNodes sources = new KeptNodes();
  final KeptNodes sinks = new KeptNodes();
  private final WindowRules rules;
  private final EdgeKind kind;

  /** By number; 0 until it is needed. */
  private final long[] hashes;

  /** In a network of one side, each number's place in the order of ids. Otherwise empty. */
  private final int[] order;

  private int count;

  /** The least rank that is kept. */
  private int least;

  DigestPairs(WindowRules rules, Layers layers, int most) {
    this.rules = rules;
    kind = layers.dense();
    hashes = new long[rules.sums.idCount()];
    order = layers.twoSided() ? new int[0] : orderOfIds();
    forEach(this::keep);
    if (count > most) {
      int[] ranks = new int[RANKS];
      forEach((from, to, table, row) -> ranks[rank(from, to, table, row)]++);
      least = RANKS;
      for (int kept = 0; kept + ranks[least - 1] <= most; kept += ranks[least]) {
        least--;
      }
      count = 0;
      sources.members.clear();
      sinks.members.clear();
      forEach(this::keep);
    }
  }

  private int[] orderOfIds() {
    SingleNetwork.Builder nodes = SingleNetwork.builder();
    IntStream.range(0, hashes.length)
        .mapToObj(rules.sums::id)
        .forEach(id -> nodes.edges().add(id, id));
    Ids ids = nodes.build().ids();
    return IntStream.range(0, hashes.length).map(node -> ids.node(rules.sums.id(node))).toArray();
  }

  private void forEach(OrientedRow visitor) {
    rules.forEachPair(
        kind,
        (table, row) -> {
          int u = table.from(row);
          int v = table.to(row);
          if (order.length == 0 || order[u] < order[v]) {
            visitor.pair(u, v, table, row);
          } else if (u != v) {
            visitor.pair(v, u, table, row);
          }
        });
  }

  private long hash(int node) {
    if (hashes[node] == 0) {
      hashes[node] = CrossWeights.hash(rules.sums.id(node));
    }
    return hashes[node];
  }

  private int rank(int from, int to, SumTable table, int row) {
    int size =
        (Float.floatToIntBits((float) rules.events(table, row)) - Float.floatToIntBits(1)) >> 19;
    long hash = HashCommon.murmurHash3(hash(from) * 31 + hash(to));
    return size << HASH_BITS | (int) (hash >>> -HASH_BITS);
  }

  private boolean keeps(int from, int to, SumTable table, int row) {
    return least == 0 || rank(from, to, table, row) >= least;
  }

  private void keep(int from, int to, SumTable table, int row) {
    if (keeps(from, to, table, row)) {
      sources.members.set(from);
      sinks.members.set(to);
      count++;
    }
  }

  private boolean has(int column) {
    return column == EVENTS
        || (column == WEIGHT ? rules.weighsValues() : column != PARTNERS && rules.hasPosts());
  }

  private double amount(int column, SumTable table, int row) {
    return switch (column) {
      case WEIGHT -> rules.weighsValues() ? table.weight(row) : rules.events(table, row);
      case PARTNERS -> 1;
      case POSTS -> rules.events(table, row) - table.get(row, Tally.POST_LOSS) * Tally.SHARE;
      case REPOSTS -> table.get(row, Tally.REPOSTS);
      default -> rules.events(table, row);
    };
  }

  /** Builds the edges, and numbers the nodes of both sides. */
  CrossWeights cross() {
    long[] hashesA = sources.sort();
    long[] hashesB = sinks.sort();
    int[] starts = new int[hashesA.length + 2];
    int[] from = new int[count];
    // A pair's node of B in the high half, and its place in the columns in the low half.
    long[] pairs = new long[count];
    double[][] columns = new double[COLUMNS][];
    Arrays.setAll(columns, column -> new double[has(column) ? count : 0]);
    count = 0;
    forEach(
        (u, v, table, row) -> {
          if (keeps(u, v, table, row)) {
            from[count] = sources.places[u];
            starts[from[count] + 2]++;
            pairs[count] = (long) sinks.places[v] << 32 | count;
            for (int column = 0; column < COLUMNS; column++) {
              if (columns[column].length > 0) {
                columns[column][count] = amount(column, table, row);
              }
            }
            count++;
          }
        });
    CrossWeights cross = sorted(hashesA, hashesB, starts, from, pairs, columns);
    return least == 0 ? cross : cross.withOmitted(omitted());
  }

  /** In a network of one side a pair may have come both ways, and its two rows become one. */
  private CrossWeights sorted(
      long[] hashesA, long[] hashesB, int[] next, int[] from, long[] pairs, double[][] columns) {
    for (int u = 1; u < next.length; u++) {
      next[u] += next[u - 1];
    }
    long[] rows = new long[count];
    for (int i = 0; i < count; i++) {
      rows[next[from[i] + 1]++] = pairs[i];
    }
    int[] starts = new int[hashesA.length + 1];
    int[] targets = new int[count];
    int[] slots = from;
    int size = 0;
    for (int u = 0; u < hashesA.length; u++) {
      Arrays.sort(rows, next[u], next[u + 1]);
      for (int i = next[u]; i < next[u + 1]; i++) {
        if (size == starts[u] || targets[size - 1] != (int) (rows[i] >> 32)) {
          targets[size++] = (int) (rows[i] >> 32);
        }
        slots[(int) rows[i]] = size - 1;
      }
      starts[u + 1] = size;
    }
    for (int column = 0; column < COLUMNS; column++) {
      double[] bySlot = new double[has(column) ? size : 0];
      for (int i = 0; i < columns[column].length; i++) {
        bySlot[slots[i]] += columns[column][i];
      }
      columns[column] = bySlot;
    }
    double[] weights = columns[has(WEIGHT) ? WEIGHT : EVENTS];
    CrossWeights cross =
        new CrossWeights(
            hashesA, hashesB, starts, Arrays.copyOf(targets, size), columns[EVENTS], weights);
    return has(POSTS) ? cross.withPosts(columns[POSTS], columns[REPOSTS]) : cross;
  }

  /** What the pairs that are left out add to each node that is kept, and to the whole. */
  private OmittedPairs omitted() {
    int sizeA = sources.byHash.length;
    int total = sizeA + sinks.byHash.length;
    ExactSums[] sums = new ExactSums[COLUMNS];
    Arrays.setAll(sums, column -> new ExactSums());
    long[] sent = new long[hashes.length];
    long[] received = new long[hashes.length];
    long[] heaviest = {0};
    forEach(
        (u, v, table, row) -> {
          if (keeps(u, v, table, row)) {
            return;
          }
          long events = rules.events(table, row);
          heaviest[0] = Math.max(heaviest[0], events);
          sent[u] += sources.members.get(u) ? 0 : events;
          received[v] += sinks.members.get(v) ? 0 : events;
          for (int column = 0; column < COLUMNS; column++) {
            if (has(column) || column == PARTNERS) {
              double amount = amount(column, table, row);
              sums[column].add(total, amount);
              sums[column].add(sources.members.get(u) ? sources.places[u] : total + 1, amount);
              sums[column].add(sinks.members.get(v) ? sizeA + sinks.places[v] : total + 1, amount);
            }
          }
        });
    CrossWeights.Amounts[] amounts = new CrossWeights.Amounts[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
      ExactSums sum = sums[column == WEIGHT && !has(WEIGHT) ? EVENTS : column];
      amounts[column] =
          new CrossWeights.Amounts(
              new double[0], read(sum, 0, sizeA), read(sum, sizeA, total), sum.plus(total, 0));
    }
    double[] cuts = {heaviest[0], most(sent), most(received)};
    return new OmittedPairs(
        amounts[EVENTS],
        amounts[WEIGHT],
        amounts[PARTNERS],
        amounts[POSTS],
        amounts[REPOSTS],
        cuts);
  }

  private static double[] read(ExactSums sums, int from, int to) {
    return IntStream.range(from, to).mapToDouble(i -> sums.plus(i, 0)).toArray();
  }

  private static double most(long[] values) {
    return (double) Arrays.stream(values).max().orElse(0);
  }
}
