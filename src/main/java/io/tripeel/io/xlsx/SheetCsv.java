package io.tripeel.io.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.io.GeneratedStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A sheet as CSV in UTF-8, with a line for each row number, and with dates in ISO form. */
final class SheetCsv extends GeneratedStream {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\s]|::");

  /** In a number format: quoted text, an escaped character, or a colour or currency. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  /** A spreadsheet keeps 15 digits of a number. */
  private static final double LEAST_ROUNDED = 1e15;

  private static final long MILLIS_A_DAY = 86_400_000;

  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final LocalDateTime dayZero;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private int lines;
  private int width;

  SheetCsv(Stream<Row> stream, boolean from1904) {
    this.stream = stream;
    this.rows = stream.iterator();
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
  }

  @Override
  protected byte @Nullable [] nextPiece() throws IOException {
    try {
      return rows.hasNext() ? line(rows.next()).getBytes(UTF_8) : null;
    } catch (RuntimeException e) {
      throw Workbook.damaged(e);
    }
  }

  private String line(Row row) {
    // The byte-order mark outranks --encoding, which is not meant for a workbook.
    StringBuilder line = new StringBuilder(lines == 0 ? "\uFEFF" : "");
    for (lines++; lines < row.getRowNum(); lines++) {
      line.append('\n');
    }
    // A sheet leaves out the empty cells at the end of a row.
    width = Math.max(width, row.getCellCount());
    for (int column = 0; column < width; column++) {
      String text = row.getOptionalCell(column).map(this::text).orElse("");
      line.append(column == 0 ? "" : ",")
          .append(
              NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
    return line.append('\n').toString();
  }

  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getText();
    } else if (isDate(cell)) {
      return date(number.doubleValue());
    }
    // Spelled as in a CSV export, an id that has lost digits is rejected as such.
    return number.doubleValue() >= LEAST_ROUNDED && !cell.getRawValue().matches("\\d+")
        ? String.format(Locale.ROOT, "%.5E", number)
        : number.stripTrailingZeros().toPlainString();
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, key -> isDateFormat(key, cell.getDataFormatString()));
  }

  /** The ranges are the built-in formats for dates and times of ECMA-376, part 1, 18.8.30. */
  private static boolean isDateFormat(int id, @Nullable String format) {
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (format != null && LITERAL.matcher(format).replaceAll("").matches("(?is).*[ymdhs].*"));
  }

  /** A whole number of days is a date, and less than one day is a time of day. */
  private String date(double days) {
    LocalDateTime time = dayZero.plus(Math.round(days * MILLIS_A_DAY), ChronoUnit.MILLIS);
    if (days < 1) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return days == Math.rint(days)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  @Override
  public void close() {
    stream.close();
  }
}
