package io.tripeel.feed;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of one file or message. */
interface Records {
  /** The next record, or null at the end. */
  @Nullable Fields next() throws IOException;

  /** Where the last record starts. */
  long line();

  /** The start of the last record, for a message about it. */
  String text();
}
