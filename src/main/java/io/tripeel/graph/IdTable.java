package io.tripeel.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.text.TextNumbers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Collects ids and hands out a provisional code for each, until all are known and can be ordered.
 *
 * <p>A small plain number is its own code and costs one bit, so the usual large edge list needs no
 * hashing and no sorting. The k-th other id has the code {@code ~k}.
 */
final class IdTable {
  private long[] seen = new long[16];
  private final TextNumbers others = new TextNumbers();

  int code(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return code(bytes, 0, bytes.length);
  }

  int code(int number) {
    if (number < 0 || number >= Ids.SMALL) {
      return code(Integer.toString(number));
    }
    if (number >>> 6 >= seen.length) {
      seen = Arrays.copyOf(seen, Integer.highestOneBit(number >>> 6) * 2);
    }
    seen[number >>> 6] |= 1L << number;
    return number;
  }

  int code(byte[] bytes, int from, int to) {
    int number = Ids.smallNumber(bytes, from, to);
    return number >= 0 ? code(number) : ~others.number(bytes, from, to);
  }

  /** Orders the ids collected so far. */
  Numbering finish() {
    int[] before = new int[seen.length + 1];
    for (int word = 0; word < seen.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(seen[word]);
    }
    int[] numbers = new int[before[seen.length]];
    for (int word = 0, n = 0; word < seen.length; word++) {
      for (long bits = seen[word]; bits != 0; bits &= bits - 1) {
        numbers[n++] = word << 6 | Long.numberOfTrailingZeros(bits);
      }
    }
    int texts = others.size();
    byte[] text = others.text();
    int[] starts = new int[texts + 1];
    Arrays.setAll(starts, others::start);
    int[] order = new int[texts];
    Arrays.setAll(order, k -> k);
    IntArrays.mergeSort(
        order,
        (x, y) -> Ids.compare(text, starts[x], starts[x + 1], text, starts[y], starts[y + 1]));
    byte[] sorted = new byte[starts[texts]];
    int[] sortedStarts = new int[texts + 1];
    int[] nodeOfText = new int[texts];
    for (int i = 0; i < texts; i++) {
      int k = order[i];
      int length = starts[k + 1] - starts[k];
      System.arraycopy(text, starts[k], sorted, sortedStarts[i], length);
      sortedStarts[i + 1] = sortedStarts[i] + length;
      nodeOfText[k] = numbers.length + i;
    }
    return new Numbering(new Ids(numbers, sorted, sortedStarts), seen, before, nodeOfText);
  }

  /** Turns provisional codes into canonical node numbers. */
  static final class Numbering {
    final Ids ids;
    private final long[] seen;
    private final int[] before;
    private final int[] nodeOfText;

    private Numbering(Ids ids, long[] seen, int[] before, int[] nodeOfText) {
      this.ids = ids;
      this.seen = seen;
      this.before = before;
      this.nodeOfText = nodeOfText;
    }

    int node(int code) {
      return code < 0
          ? nodeOfText[~code]
          : before[code >>> 6] + Long.bitCount(seen[code >>> 6] & ((1L << code) - 1));
    }
  }
}
