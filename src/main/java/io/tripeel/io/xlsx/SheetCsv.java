package io.tripeel.io.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.io.GeneratedStream;
import io.tripeel.io.InputLimits;
import io.tripeel.io.Numbers;
import io.tripeel.io.XmlTags;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A sheet as CSV in UTF-8, with a line for each row number, and with dates in ISO form. */
final class SheetCsv extends GeneratedStream {
  // The size of a sheet in Excel.
  private static final int MAX_COLUMNS = 1 << 14;
  private static final int MAX_ROWS = 1 << 20;

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\s]|::");

  /** A spreadsheet keeps 15 digits of a number. */
  private static final double LEAST_ROUNDED = 1e15;

  private static final long MILLIS_A_DAY = 86_400_000;

  private final Workbook book;
  private final InputStream in;
  private final XmlTags xml;
  private int row;
  private int lines;
  private int width;

  SheetCsv(Workbook book, InputStream in) throws IOException {
    this.book = book;
    this.in = in;
    xml = new XmlTags(in);
  }

  @Override
  protected byte @Nullable [] nextPiece() throws IOException {
    List<String> cells = nextRow();
    if (cells == null) {
      return null;
    }
    // The byte-order mark outranks --encoding, which is not meant for a workbook.
    StringBuilder line = new StringBuilder(lines == 0 ? "\uFEFF" : "");
    for (lines++; lines < row; lines++) {
      line.append('\n');
    }
    // A sheet leaves out the empty cells at the end of a row.
    width = Math.max(width, cells.size());
    for (int column = 0; column < width; column++) {
      String text = column < cells.size() ? cells.get(column) : "";
      line.append(column == 0 ? "" : ",")
          .append(
              NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
    return line.append('\n').toString().getBytes(UTF_8);
  }

  /** The cells of the next row, or null at the end. */
  @Nullable List<String> nextRow() throws IOException {
    List<String> cells = new ArrayList<>();
    long length = 0;
    try {
      while (xml.next()) {
        if (xml.closes("row")) {
          return cells;
        } else if (xml.opened().equals("row")) {
          row = xml.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(xml.attribute("r"));
          require(row <= MAX_ROWS, "lies beyond the last one of a sheet");
        } else if (xml.opened().equals("c")) {
          int column = column(xml.attribute("r"), cells.size());
          cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
          cells.set(column, cell());
          length += cells.get(column).length();
          require(
              length <= InputLimits.ROW_BYTES, "is over " + (InputLimits.ROW_BYTES >> 20) + " MiB");
        }
      }
      return null;
    } catch (NumberFormatException
        | IndexOutOfBoundsException
        | ArithmeticException
        | DateTimeException e) {
      throw new IOException("it cannot be read as a workbook: row " + row + " is damaged", e);
    }
  }

  private void require(boolean condition, String otherwise) throws IOException {
    if (!condition) {
      throw new IOException("its row " + row + " " + otherwise);
    }
  }

  /** The column of an address such as AB7, from 0. */
  private int column(String address, int otherwise) throws IOException {
    int number = 0;
    for (int i = 0;
        i < address.length() && address.charAt(i) >= 'A' && number <= MAX_COLUMNS;
        i++) {
      number = 26 * number + address.charAt(i) - 'A' + 1;
    }
    int column = number == 0 ? otherwise : number - 1;
    require(column < MAX_COLUMNS, "has a cell beyond XFD, the last column of a sheet");
    return column;
  }

  private String cell() throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = "";
    while (xml.next() && !xml.closes("c")) {
      value =
          xml.opened().equals("v")
              ? xml.text()
              : xml.opened().equals("is") ? richText(xml, "is") : value;
    }
    return value.isEmpty()
        ? ""
        : switch (type) {
          case "s" -> book.texts.get(Integer.parseInt(value.strip()));
          case "b" -> Boolean.toString(value.equals("1"));
          case "", "n" ->
              number(
                  value.strip(), !style.isEmpty() && book.dateStyles.get(Integer.parseInt(style)));
          default -> value;
        };
  }

  /** The runs of text up to the end of an element, without the phonetic guides of Japanese. */
  static String richText(XmlTags xml, String element) throws IOException {
    StringBuilder text = new StringBuilder();
    while (xml.next() && !xml.closes(element)) {
      if (xml.opened().equals("rPh")) {
        xml.text();
      } else if (xml.opened().equals("t")
          && text.append(xml.text()).length() > InputLimits.ROW_BYTES) {
        throw new IOException("a cell is over " + (InputLimits.ROW_BYTES >> 20) + " MiB");
      }
    }
    return text.toString();
  }

  private String number(String written, boolean isDate) {
    double value = Numbers.any(written);
    if (Double.isNaN(value) || value == 0) {
      return Double.isNaN(value) ? written : isDate ? date(0) : "0";
    } else if (isDate) {
      return date(value);
    }
    // Spelled as in a CSV export, an id that has lost digits is rejected as such.
    return value >= LEAST_ROUNDED && !written.matches("\\d+")
        ? String.format(Locale.ROOT, "%.5E", value)
        : new BigDecimal(written).stripTrailingZeros().toPlainString();
  }

  /** A whole number of days is a date, and less than one day is a time of day. */
  private String date(double days) {
    LocalDateTime time =
        book.dayZero.atStartOfDay().plus(Math.round(days * MILLIS_A_DAY), ChronoUnit.MILLIS);
    if (days < 1) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return days == Math.rint(days)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
