package io.tripeel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Decodes ids so that one which recurs is the same string. Maps then know its hash and find it by
 * identity. Threads share the table without a lock: a string is immutable, and is compared before
 * it is used.
 */
public final class RecentIds {
  /** 65,536 slots hold the cells of a large city. */
  private static final int SLOT_BITS = 16;

  /** Longer ids are not kept, so that the table holds a few megabytes at most. */
  private static final int LONGEST = 64;

  private static final String[] SLOTS = new String[1 << SLOT_BITS];

  private RecentIds() {}

  /** The string that decoding this id is likely to give. */
  public static String shared(String id) {
    byte[] utf8 = id.getBytes(UTF_8);
    return decode(utf8, 0, utf8.length);
  }

  public static String decode(byte[] utf8, int from, int length) {
    if (length > LONGEST) {
      return new String(utf8, from, length, UTF_8);
    }
    int hash = 0;
    for (int at = from; at < from + length; at++) {
      hash = 31 * hash + utf8[at];
    }
    int slot = (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
    String id = SLOTS[slot];
    if (id == null || !spells(id, utf8, from, length)) {
      id = new String(utf8, from, length, UTF_8);
      SLOTS[slot] = id;
    }
    return id;
  }

  /** Whether the bytes spell the id in ASCII. Other bytes are negative, and equal no character. */
  private static boolean spells(String id, byte[] utf8, int from, int length) {
    if (id.length() != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (id.charAt(i) != utf8[from + i]) {
        return false;
      }
    }
    return true;
  }
}
