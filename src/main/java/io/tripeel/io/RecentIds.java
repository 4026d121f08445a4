package io.tripeel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes ids so that one which recurs is the same string. Maps then know its hash and find it by
 * identity. Threads share the table without a lock: an entry is immutable, and is compared before
 * it is used.
 */
public final class RecentIds {
  /** 32,768 slots hold the busy cells of a large city. */
  private static final int SLOT_BITS = 15;

  /** Longer ids are not kept, so that the table holds a few megabytes at most. */
  private static final int LONGEST = 64;

  /** 2^64 over the golden ratio, which spreads similar numbers over the high bits. */
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final byte[] NO_BYTES = {};
  private static final KnownId[] SLOTS = new KnownId[1 << SLOT_BITS];

  /** An id's first and last eight bytes, which may overlap, and any between them. */
  @SuppressWarnings("ArrayRecordComponent")
  private record KnownId(long head, long tail, int length, byte[] middle, String id) {}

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
    int middleFrom = from + Long.BYTES;
    int middleTo = from + length - Long.BYTES;
    boolean isShort = length < Long.BYTES;
    long head = isShort ? shortWord(utf8, from, length) : (long) WORDS.get(utf8, from);
    long tail = isShort ? 0 : (long) WORDS.get(utf8, middleTo);
    int slot = (int) (((head * SCATTER + tail) * SCATTER) >>> (Long.SIZE - SLOT_BITS));
    KnownId known = SLOTS[slot];
    if (known != null
        && known.head() == head
        && known.tail() == tail
        && known.length() == length
        && (middleTo <= middleFrom
            || Arrays.equals(
                known.middle(), 0, known.middle().length, utf8, middleFrom, middleTo))) {
      return known.id();
    }
    byte[] middle =
        middleTo <= middleFrom ? NO_BYTES : Arrays.copyOfRange(utf8, middleFrom, middleTo);
    String id = new String(utf8, from, length, UTF_8);
    SLOTS[slot] = new KnownId(head, tail, length, middle, id);
    return id;
  }

  private static long shortWord(byte[] bytes, int from, int length) {
    long word = 0;
    for (int at = from; at < from + length; at++) {
      word = word << 8 | (bytes[at] & 0xff);
    }
    return word;
  }
}
