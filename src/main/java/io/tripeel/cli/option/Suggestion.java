package io.tripeel.cli.option;

import java.util.Collection;
import java.util.Comparator;

/** Finds the name that a mistyped one most likely meant. */
public final class Suggestion {
  private Suggestion() {}

  /** Returns "; did you mean X?", or nothing if no name is close. */
  public static String among(String typed, Collection<String> names) {
    int near = Math.max(2, typed.length() / 3);
    return names.stream()
        .filter(
            name -> distance(typed, name) <= near || (typed.length() > 3 && name.startsWith(typed)))
        .min(
            Comparator.<String>comparingInt(name -> distance(typed, name))
                .thenComparing(name -> name))
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }

  /** Levenshtein's distance, a row at a time. */
  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j <= to.length(); j++) {
      row[j] = j;
    }
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replace = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[to.length()];
  }
}
