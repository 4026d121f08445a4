package io.tripeel.feed.reader;

import io.tripeel.feed.RoleValues;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of one file or message. */
public interface RecordIterator {
  /** The next record, or null at the end. */
  @Nullable RoleValues next() throws IOException;

  /** Where the last record starts. */
  long line();

  /** The start of the last record, for a message about it. */
  String text();
}
