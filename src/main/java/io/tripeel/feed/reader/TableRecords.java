package io.tripeel.feed.reader;

import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.ColumnMapping;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.RowReader;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table as records. A row of another width may be cut or shifted, and is rejected.
 */
public final class TableRecords implements RecordIterator {
  private final RowReader rows;
  private final IntFunction<String> cells;
  private final ColumnMapping layout;
  private final int width;
  private final @Nullable RoleValues header;

  /**
   * Reads the rows that follow the header.
   *
   * @param names the header, or nothing if there is none
   */
  public TableRecords(RowReader rows, ColumnMapping layout, int width, List<String> names) {
    this.rows = rows;
    this.cells = rows::cell;
    this.layout = layout;
    this.width = width;
    this.header = names.isEmpty() ? null : layout.fields(names::get);
  }

  @Override
  public @Nullable RoleValues next() throws IOException {
    if (!rows.next()) {
      return null;
    }
    MalformedRecordException fault = rows.fault();
    if (fault != null) {
      return RoleValues.faulty(fault);
    }
    int size = rows.size();
    while (size > width && rows.cell(size - 1).isEmpty()) {
      size--;
    }
    if (size != width) {
      return RoleValues.faulty(
          new MalformedRecordException(
              size < width ? RejectReason.TOO_FEW_FIELDS : RejectReason.TOO_MANY_FIELDS,
              "the row has " + size + " fields, not " + width));
    }
    RoleValues fields = layout.fields(cells);
    return header != null && fields.sameValues(header)
        ? RoleValues.skipped(SkipReason.REPEATED_HEADER)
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
