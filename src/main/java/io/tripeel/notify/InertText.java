package io.tripeel.notify;

import io.tripeel.result.DisplayText;
import java.util.regex.Pattern;

/**
 * Keeps users' text from becoming a mention, a link or markup. Alertmanager and PagerDuty pass text
 * on to chat tools unescaped, so no one receiver's escaping would do: the characters that such
 * tools act on give way to look-alikes.
 */
final class InertText {
  private static final String ACTIVE = "<>@*~`[]&";
  private static final String LOOK_ALIKES = "‹›＠∗∼ˋ［］＆";

  /** Within a word an underscore is no emphasis, and ids such as {@code ann_b} stay searchable. */
  private static final Pattern EMPHASIS =
      Pattern.compile("(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])");

  private InertText() {}

  static String of(String text) {
    String inert = DisplayText.harmless(text).replace("://", ":∕∕");
    for (int i = 0; i < ACTIVE.length(); i++) {
      inert = inert.replace(ACTIVE.charAt(i), LOOK_ALIKES.charAt(i));
    }
    return EMPHASIS.matcher(inert).replaceAll("＿");
  }
}
