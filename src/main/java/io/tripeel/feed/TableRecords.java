package io.tripeel.feed;

import io.tripeel.feed.format.Rows;
import io.tripeel.feed.format.Unreadable;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table as records. A row of another width may be cut or shifted, and is rejected.
 */
final class TableRecords implements Records {
  private final Rows rows;
  private final IntFunction<String> cells;
  private final Layout layout;
  private final int width;
  private final @Nullable Fields header;

  /**
   * Reads the rows that follow the header.
   *
   * @param names the header, or nothing if there is none
   */
  TableRecords(Rows rows, Layout layout, int width, List<String> names) {
    this.rows = rows;
    this.cells = rows::cell;
    this.layout = layout;
    this.width = width;
    this.header = names.isEmpty() ? null : layout.fields(names::get);
  }

  @Override
  public @Nullable Fields next() throws IOException {
    if (!rows.next()) {
      return null;
    }
    Unreadable fault = rows.fault();
    if (fault != null) {
      return Fields.faulty(fault);
    }
    int size = rows.size();
    while (size > width && rows.cell(size - 1).isEmpty()) {
      size--;
    }
    if (size != width) {
      return Fields.faulty(
          new Unreadable(
              size < width ? "too few fields" : "too many fields",
              "the row has " + size + " fields, not " + width));
    }
    Fields fields = layout.fields(cells);
    return header != null && fields.sameValues(header)
        ? Fields.skipped(Fields.REPEATED_HEADER)
        : fields;
  }

  @Override
  public long line() {
    return rows.line();
  }

  @Override
  public String text() {
    return rows.text();
  }
}
