package io.tripeel.io;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table, read one row at a time. */
public interface RowReader {
  /** Moves to the next row that is not blank. Returns false at the end. */
  boolean next() throws IOException;

  /** The number of cells in this row. */
  int size();

  /** A cell without the space around it; empty if it has no value. */
  String cell(int column);

  default List<String> cells() {
    return IntStream.range(0, size()).mapToObj(this::cell).toList();
  }

  /** Where this row starts, from 1. */
  long line();

  /** The start of this row, for a message about it. */
  String text();

  /** Why this row has no cells to trust, or null. */
  default @Nullable MalformedRecordException fault() {
    return null;
  }
}
