package io.tripeel.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Collects ids and hands out a provisional code for each, until all are known and can be ordered.
 *
 * <p>A small plain number is its own code and costs one bit, so the usual large edge list needs no
 * hashing and no sorting. The k-th other id has the code {@code ~k}.
 */
final class IdTable {
  /** About the longest array that a JVM allows. */
  private static final int MAX_TEXT = Integer.MAX_VALUE - 16;

  private long[] seen = new long[16];
  private byte[] text = new byte[256];
  private int[] starts = new int[32];
  private int texts;

  /** Open addressing: the hash in the high half and k + 1 in the low half, or 0 if free. */
  private long[] slots = new long[64];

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
    return number >= 0 ? code(number) : ~intern(bytes, from, to);
  }

  private int intern(byte[] bytes, int from, int to) {
    long mixed = 0;
    for (int i = from; i < to; i++) {
      mixed = (mixed + bytes[i] + 1) * 0x9E3779B97F4A7C15L;
    }
    int hash = (int) (((mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L) >>> 32);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int k = (int) slots[slot] - 1;
      if ((int) (slots[slot] >>> 32) == hash
          && Arrays.equals(text, starts[k], starts[k + 1], bytes, from, to)) {
        return k;
      }
    }
    append(bytes, from, to);
    slots[slot] = (long) hash << 32 | texts;
    if (texts > slots.length / 2) {
      rehash();
    }
    return texts - 1;
  }

  private void append(byte[] bytes, int from, int to) {
    long end = (long) starts[texts] + to - from;
    if (end > MAX_TEXT) {
      throw new BadInputException("the distinct ids of one side take more than 2 GiB");
    }
    if (end > text.length) {
      text = Arrays.copyOf(text, (int) Math.min(MAX_TEXT, 2 * end));
    }
    if (texts + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    System.arraycopy(bytes, from, text, starts[texts], to - from);
    starts[++texts] = (int) end;
  }

  private void rehash() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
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
