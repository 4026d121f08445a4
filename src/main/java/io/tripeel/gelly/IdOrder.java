package io.tripeel.gelly;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.Ids;

/** The order of {@link Ids}, as keys that Flink can sort. */
final class IdOrder {
  private IdOrder() {}

  /** A text whose natural order is the id's place. */
  static String key(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    int number = Ids.smallNumber(bytes, 0, bytes.length);
    if (number >= 0) {
      return "0" + digits(number);
    }
    return "1" + digits(bytes.length) + new String(bytes, ISO_8859_1);
  }

  /** Four characters of seven bits, which Flink keeps in a byte each. */
  private static String digits(int value) {
    char[] digits = new char[4];
    for (int i = 0; i < digits.length; i++) {
      digits[i] = (char) ((value >>> (21 - 7 * i)) & 0x7f);
    }
    return new String(digits);
  }
}
