package io.tripeel.io;

import static io.tripeel.io.MalformedRecordException.quote;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Notices nodes that are probably one: their ids differ only in case or in zeros, or they share a
 * number.
 */
public final class Spellings {
  /** Later ids are compared with these, and not kept. */
  private static final int KEPT = 20_000;

  /** The first spelling of each id, by its side and its plainest form. */
  private final Map<String, String> first = new HashMap<>();

  private final Map<String, String> warnings = new TreeMap<>();

  /** Takes an id of side A, or one of side B or of a network without sides. */
  public void see(boolean sideA, String id) {
    String plain = id.toLowerCase(Locale.ROOT);
    if (plain.endsWith("0") && plain.indexOf('.') > 0 && plain.matches("\\d+\\.\\d*[1-9]0+")) {
      plain = plain.replaceFirst("0+$", "");
    }
    String other = earlier((sideA ? "a" : "b") + plain, id);
    if (other != null) {
      warnings.putIfAbsent(
          "spelling",
          "ids such as "
              + quote(other)
              + " and "
              + quote(id)
              + " differ only in "
              + (other.equalsIgnoreCase(id) ? "case" : "trailing zeros")
              + ", and are different nodes");
    }
  }

  /** Takes an account's handle and its number. */
  public void seeAccount(String handle, String number) {
    String other = earlier("#" + number, handle);
    if (other != null) {
      warnings.putIfAbsent(
          "account",
          "the account "
              + quote(number)
              + " has the handles "
              + quote(other)
              + " and "
              + quote(handle)
              + ", which are different nodes; --column user=none goes by numbers");
    }
  }

  private @Nullable String earlier(String key, String id) {
    String known = first.size() < KEPT ? first.putIfAbsent(key, id) : first.get(key);
    return id.equals(known) ? null : known;
  }

  public Collection<String> warnings() {
    return warnings.values();
  }
}
