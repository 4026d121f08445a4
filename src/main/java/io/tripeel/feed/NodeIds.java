package io.tripeel.feed;

import io.tripeel.feed.schema.Role;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.RejectReason;
import io.tripeel.io.TextDecoder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** How the text in a record becomes the id of a node. */
public final class NodeIds {
  /** What Reddit, chat services and forums put in place of every account that is gone. */
  private static final Pattern DELETED =
      Pattern.compile(
          "(?i)[\\[<(](deleted|removed)( ?(user|account))?[]>)]|deleted (user|account)");

  private NodeIds() {}

  /** Whether an id stands for any deleted account, and so for no one node. */
  public static boolean isDeleted(String id) {
    return !id.isEmpty() && "[<(dD".indexOf(id.charAt(0)) >= 0 && DELETED.matcher(id).matches();
  }

  /**
   * An id that must be there.
   *
   * @throws MalformedRecordException if it is empty, too long, or no longer exact
   */
  public static String required(String text, Role role) {
    if (text.isEmpty()) {
      throw new MalformedRecordException(RejectReason.MISSING_FIELD, "the record has no " + role);
    } else if (text.length() > InputLimits.ID_CHARS) {
      throw new MalformedRecordException(
          RejectReason.TOO_LARGE,
          "the " + role + " is over " + InputLimits.ID_CHARS + " characters");
    } else if (Numbers.isRoundedId(text)) {
      throw new MalformedRecordException(
          RejectReason.ROUNDED_ID,
          "the " + role + " " + text + " has lost digits; export the ids as text");
    }
    return printable(text);
  }

  /** A name, cut to the length of an id. */
  public static String name(String text) {
    return printable(
        text.length() > InputLimits.ID_CHARS ? text.substring(0, InputLimits.ID_CHARS) : text);
  }

  /**
   * Spells out tabs, line breaks, other control characters and broken surrogates as Java escapes,
   * so that an id is the same in a result, in stored state and on one line of a dumped network. Ids
   * that differ only in their kind of space or in how accents are composed become one.
   */
  public static String printable(String id) {
    if (isPlainAscii(id)) {
      return id;
    }
    String canonical = TextDecoder.canonical(id);
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < canonical.length(); ) {
      int c = canonical.codePointAt(at);
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.SURROGATE,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            out.append(String.format(Locale.ROOT, "\\u%04x", c));
        default -> out.appendCodePoint(c);
      }
      at += Character.charCount(c);
    }
    return out.toString();
  }

  private static boolean isPlainAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** A handle or hashtag without its sign, in one case and one Unicode form. */
  public static String folded(String text, char sign) {
    boolean ascii = isPlainAscii(text);
    String plain = ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
    int from = 0;
    while (from + 1 < plain.length() && plain.charAt(from) == sign) {
      from++;
    }
    String lower = plain.substring(from).toLowerCase(Locale.ROOT);
    if (ascii) {
      return lower;
    }
    // Down, up and down again joins the forms that one step leaves apart, such as ß and SS.
    lower = lower.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT).replace("i\u0307", "i");
    return printable(Normalizer.normalize(lower, Normalizer.Form.NFKC));
  }

  /** A table with gaps often has its whole numbers saved as 161.0. */
  public static String whole(String id) {
    return id.endsWith(".0") && id.matches("\\d+\\.0") ? id.substring(0, id.length() - 2) : id;
  }
}
