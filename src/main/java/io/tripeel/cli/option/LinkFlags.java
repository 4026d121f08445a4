package io.tripeel.cli.option;

import io.tripeel.feed.LinkRule;
import io.tripeel.graph.BadInputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that link accounts which act together. */
public final class LinkFlags {
  /** Any two accounts meet once by chance; the field's tools ask for a second time. */
  private static final int DEFAULT_OBJECTS = 2;

  /** Long enough to tie together the days of one campaign, and short enough to bound state. */
  private static final Duration DEFAULT_EXPIRY = Duration.ofDays(7);

  @Option(
      names = "--link-within",
      paramLabel = "TIME",
      converter = Durations.class,
      description =
          "Links accounts on side A that act on the same objects this close in time, such as 60s.")
  private @Nullable Duration within;

  @Option(
      names = "--link-objects",
      paramLabel = "N",
      description = "On how many different objects they must have done so (default: 2).")
  private @Nullable Integer objects;

  @Option(
      names = "--link-expiry",
      paramLabel = "TIME",
      converter = Durations.class,
      description = "For how long before a window such actions still count (default: 7d).")
  private @Nullable Duration expiry;

  /** The rule, or null if accounts are not to be linked. */
  public @Nullable LinkRule rule() {
    if (within == null) {
      if (objects != null || expiry != null) {
        throw new BadInputException(
            "--link-objects and --link-expiry need --link-within, such as --link-within 60s");
      }
      return null;
    }
    return new LinkRule(
        within.toMillis(),
        objects == null ? DEFAULT_OBJECTS : objects,
        (expiry == null ? DEFAULT_EXPIRY : expiry).toMillis());
  }
}
