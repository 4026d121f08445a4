package io.tripeel.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds links in text, and spells alike those that lead to one page. No link is ever followed. */
public final class SharedLinks {
  /** A link ends at a space, at a quote, or where a list goes on to the next one. */
  private static final Pattern LINK =
      Pattern.compile("(?i)https?://(?:(?![,;|]https?://)[^\\s\\h\"'<>])++");

  /** In a list of Twitter's objects, each link stands once shortened and once in full. */
  private static final Pattern EXPANDED =
      Pattern.compile("expanded_url['\"]\\s*+:\\s*+u?['\"]([^'\"]++)");

  private static final Pattern PARTS =
      Pattern.compile(
          "(?is)https?://(?:(?:www|m|mobile)\\.(?=[^/?#]*\\.))*+([^/?#]*+)([^?#]*+)\\??([^#]*+).*");

  /** Parameters that say who shared a link or from where, and not what it shows. */
  private static final Pattern TRACKING =
      Pattern.compile(
          "(?is)(utm_\\w+|fbclid|gclid|dclid|msclkid|igsh|igshid|mc_[ce]id|ref_src|ref_url|smid|cmpid|si|feature)(=.*)?");

  private static final String CLOSING_MARKS = ".,;:!?]}\u201D\u2019";

  private SharedLinks() {}

  public static boolean isLink(String text) {
    return text.regionMatches(true, 0, "https://", 0, 8)
        || text.regionMatches(true, 0, "http://", 0, 7);
  }

  /** The links in a text or a cell, normalised. One that an ellipsis cuts short leads nowhere. */
  public static List<String> in(String text) {
    List<String> expanded = EXPANDED.matcher(text).results().map(link -> link.group(1)).toList();
    return LINK.matcher(expanded.isEmpty() ? text : String.join(" ", expanded))
        .results()
        .map(MatchResult::group)
        .filter(link -> !link.endsWith("\u2026") && !link.endsWith("\uFFFD"))
        .map(link -> normalised(withoutClosingMarks(link)))
        .filter(link -> link.contains("."))
        .toList();
  }

  /** A closing bracket belongs to a link that has opened one, as Wikipedia's do. */
  private static String withoutClosingMarks(String link) {
    String marks = link.contains("(") ? CLOSING_MARKS : CLOSING_MARKS + ")";
    int end = link.length();
    while (marks.indexOf(link.charAt(end - 1)) >= 0) {
      end--;
    }
    return link.substring(0, end);
  }

  /** A link's one spelling. Normalising it again changes nothing. */
  public static String normalised(String link) {
    Matcher parts = PARTS.matcher(link.replace("&amp;", "&"));
    if (!parts.matches()) {
      return link;
    }
    String host = parts.group(1).toLowerCase(Locale.ROOT).replaceFirst(":(80|443)$", "");
    String path = parts.group(2).replaceFirst("(?<!/)/++$", "");
    String query = parts.group(3);
    if (host.equals("youtu.be") && !path.isEmpty()) {
      return normalised("https://youtube.com/watch?v=" + path.substring(1) + "&" + query);
    } else if ((host.equals("twitter.com") || host.equals("x.com")) && path.contains("/status/")) {
      return "https://x.com" + path.toLowerCase(Locale.ROOT);
    }
    String kept =
        Arrays.stream(query.split("&"))
            .filter(parameter -> !parameter.isEmpty() && !TRACKING.matcher(parameter).matches())
            .sorted()
            .collect(Collectors.joining("&"));
    return "https://" + host + path + (kept.isEmpty() ? "" : "?" + kept);
  }
}
