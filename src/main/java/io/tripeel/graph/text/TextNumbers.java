package io.tripeel.graph.text;

import io.tripeel.graph.BadInputException;
import java.util.Arrays;

/** Numbers distinct texts from 0, as they come. They lie end to end in one array of UTF-8. */
public final class TextNumbers {
  /** About the longest array that a JVM allows. */
  private static final int MAX_TEXT = Integer.MAX_VALUE - 16;

  private byte[] text = new byte[256];
  private int[] starts = new int[32];
  private int texts;

  /** Open addressing: the hash in the high half and k + 1 in the low half, or 0 if free. */
  private long[] slots = new long[64];

  public int size() {
    return texts;
  }

  /** All texts. The array is the table's own, and is replaced as it grows. */
  public byte[] text() {
    return text;
  }

  /** Where a text starts in {@link #text}. It ends where the next would start. */
  public int start(int number) {
    return starts[number];
  }

  /** The number of a text, or -1 if it has none. */
  public int find(byte[] bytes, int from, int to) {
    return (int) slots[slot(hash(bytes, from, to), bytes, from, to)] - 1;
  }

  /** The number of a text, which it gets now if it has none. */
  public int number(byte[] bytes, int from, int to) {
    int hash = hash(bytes, from, to);
    int slot = slot(hash, bytes, from, to);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    append(bytes, from, to);
    slots[slot] = (long) hash << 32 | texts;
    if (texts > slots.length / 2) {
      rehash();
    }
    return texts - 1;
  }

  private static int hash(byte[] bytes, int from, int to) {
    long mixed = 0;
    for (int i = from; i < to; i++) {
      mixed = (mixed + bytes[i] + 1) * 0x9E3779B97F4A7C15L;
    }
    return (int) (((mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L) >>> 32);
  }

  /** The slot that has the text, or the free one that would take it. */
  private int slot(int hash, byte[] bytes, int from, int to) {
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int k = (int) slots[slot] - 1;
      if ((int) (slots[slot] >>> 32) == hash
          && Arrays.equals(text, starts[k], starts[k + 1], bytes, from, to)) {
        break;
      }
    }
    return slot;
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
}
