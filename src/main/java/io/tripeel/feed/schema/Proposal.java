package io.tripeel.feed.schema;

import io.tripeel.feed.FeedOptions;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.table.Table;
import java.util.List;
import java.util.regex.Pattern;

/** Flags that would read a table, as a command line to paste. */
public final class Proposal {
  /** Stands for the command that was given, which only the command line can put in its place. */
  public static final String COMMAND = "\n  tripeel ...";

  private Proposal() {}

  /** The end of a refusal. */
  public static String of(String doubt, List<String> flags) {
    return doubt
        + ". If this is right, run it, and otherwise change it:"
        + COMMAND
        + " "
        + String.join(" ", flags);
  }

  /** A word as a shell takes it. */
  public static String word(String text) {
    return text.matches("[\\w.:+/=,@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /**
   * A message's fault with the flags that would read it. One record is too little to go on with.
   */
  static MalformedRecordException advise(
      MalformedRecordException fault,
      List<String> names,
      List<String> values,
      FeedOptions options) {
    try {
      new ColumnChooser(
              Table.of(List.copyOf(names), List.of(List.copyOf(values)), names.size()),
              options,
              false)
          .choose(true, note -> {});
    } catch (MalformedRecordException refusal) {
      String[] parts = refusal.detail().split(Pattern.quote(COMMAND), 2);
      return parts.length < 2
          ? fault
          : new MalformedRecordException(
              RejectReason.UNKNOWN_LAYOUT,
              fault.detail() + "; the likeliest reading is" + parts[1]);
    }
    return fault;
  }
}
