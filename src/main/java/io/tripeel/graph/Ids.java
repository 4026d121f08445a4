package io.tripeel.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/**
 * The text ids of nodes, in an order that depends only on the set of ids: small plain numbers
 * ascending, then all other ids by length and UTF-8 bytes. {@code 007} is not a plain number.
 */
public final class Ids {
  /** A set of the numbers below this takes 4 MiB at one bit each. */
  static final int SMALL = 1 << 25;

  private final int[] numbers;
  private final byte[] text;

  /** The k-th id that is not a small number lies between {@code starts[k]} and the next start. */
  private final int[] starts;

  Ids(int[] numbers, byte[] text, int[] starts) {
    this.numbers = numbers;
    this.text = text;
    this.starts = starts;
  }

  public int size() {
    return numbers.length + starts.length - 1;
  }

  public String id(int node) {
    if (node < numbers.length) {
      return Integer.toString(numbers[node]);
    }
    int k = node - numbers.length;
    return new String(text, starts[k], starts[k + 1] - starts[k], UTF_8);
  }

  /** An unmodifiable view of the ids of {@code nodes}. */
  public List<String> ids(int[] nodes) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return id(nodes[index]);
      }

      @Override
      public int size() {
        return nodes.length;
      }

      /** Spares a copy of a long list the iterator's checks. */
      @Override
      public Object[] toArray() {
        Object[] ids = new Object[nodes.length];
        for (int i = 0; i < ids.length; i++) {
          ids[i] = id(nodes[i]);
        }
        return ids;
      }
    };
  }

  /** The node with this id, or -1 if there is none. */
  public int node(String id) {
    byte[] key = id.getBytes(UTF_8);
    int number = smallNumber(key, 0, key.length);
    if (number >= 0) {
      return nodeOfNumber(number);
    }
    int low = 0;
    int high = starts.length - 2;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(text, starts[middle], starts[middle + 1], key, 0, key.length);
      if (order == 0) {
        return numbers.length + middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  /** The numbers are distinct, so where few are missing, a number's place is nearly its value. */
  private int nodeOfNumber(int number) {
    int last = numbers.length - 1;
    if (last < 0 || number < numbers[0] || number > numbers[last]) {
      return -1;
    }
    int from = Math.max(0, last - (numbers[last] - number));
    int to = Math.min(last, number - numbers[0]);
    return Math.max(-1, Arrays.binarySearch(numbers, from, to + 1, number));
  }

  /** The value of a decimal number below 2^25 without sign or leading zero, or else -1. */
  public static int smallNumber(byte[] bytes, int from, int to) {
    if (to == from || to - from > 8 || (bytes[from] == '0' && to - from > 1)) {
      return -1;
    }
    int value = 0;
    for (int i = from; i < to; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value < SMALL ? value : -1;
  }

  static int compare(byte[] x, int xFrom, int xTo, byte[] y, int yFrom, int yTo) {
    int byLength = (xTo - xFrom) - (yTo - yFrom);
    return byLength != 0 ? byLength : Arrays.compareUnsigned(x, xFrom, xTo, y, yFrom, yTo);
  }
}
