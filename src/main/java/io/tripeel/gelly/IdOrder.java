package io.tripeel.gelly;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** The order of {@link io.tripeel.graph.Ids}, as keys that Flink can sort. */
final class IdOrder {
  private static final Pattern PLAIN_NUMBER = Pattern.compile("0|[1-9][0-9]{0,7}");
  private static final int SMALL = 1 << 25;

  private IdOrder() {}

  /** A text whose natural order is the id's place. */
  static String key(String id) {
    if (PLAIN_NUMBER.matcher(id).matches() && Integer.parseInt(id) < SMALL) {
      return "0" + digits(Integer.parseInt(id));
    }
    byte[] bytes = id.getBytes(UTF_8);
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
