package io.tripeel.io;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A cell that lists words: {@code a b}, {@code #a,#b}, a list as Python, R or JSON print it, or a
 * list of a service's objects, such as {@code [{'text': 'a', 'indices': [0, 2]}]}.
 */
public final class ListCell {
  private static final Pattern WORD = Pattern.compile("[^\\s,;|'\"\\[\\]{}()#]++");
  private static final Pattern SYNTAX =
      Pattern.compile("^(c|list)\\(|^character\\(0\\)$|(?<=[\\[ ,])u(?=['\"])");
  private static final Pattern OBJECT = Pattern.compile("\\{\\s*+u?['\"]\\w++['\"]\\s*+:");
  private static final Pattern HASHTAG = valueOf("text|tag|name|hashtag");
  private static final Pattern ACCOUNT = valueOf("screen_name|username|acct|handle");

  /** Beside a handle this is a display name, so it counts only where there is none. */
  private static final Pattern NAME = valueOf("name");

  private ListCell() {}

  public static List<String> hashtags(String cell) {
    return words(cell, HASHTAG, "hashtags");
  }

  public static List<String> accounts(String cell) {
    return words(
        cell, cell.contains("{") && !ACCOUNT.matcher(cell).find() ? NAME : ACCOUNT, "mentions");
  }

  private static Pattern valueOf(String keys) {
    return Pattern.compile("['\"](?:" + keys + ")['\"]\\s*+:\\s*+u?['\"]([^'\"]++)");
  }

  private static List<String> words(String cell, Pattern keyed, String role) {
    if (Numbers.isMissing(cell)) {
      return List.of();
    } else if (!OBJECT.matcher(cell).find()) {
      return WORD.matcher(SYNTAX.matcher(cell).replaceAll(""))
          .results()
          .map(MatchResult::group)
          .toList();
    }
    List<String> words = keyed.matcher(cell).results().map(value -> value.group(1)).toList();
    if (words.isEmpty()) {
      throw new MalformedRecordException(
          RejectReason.MISSING_FIELD,
          "the "
              + role
              + " "
              + MalformedRecordException.quote(cell)
              + " hold no known key; --column "
              + role
              + "=none leaves them out");
    }
    return words;
  }
}
