package io.tripeel.io.xlsx;

import io.tripeel.io.InputFile.Opener;
import io.tripeel.io.InputLimits;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx workbook. Rows are streamed; only the texts that its sheets share are held. */
public final class Workbook implements Closeable {
  /** The entry by which a zip archive is a workbook. */
  public static final String MAIN_PART = "xl/workbook.xml";

  /** How far down a sheet its table may start. */
  private static final int TITLE_ROWS = 40;

  /** A sheet that holds a table, and its content as CSV. */
  public record SheetTable(String name, Opener csv) {}

  private final ReadableWorkbook book;
  private final boolean from1904;

  /** Opens the workbook that this archive is. */
  public Workbook(ZipFile zip) throws IOException {
    for (ZipEntry part : zip.stream().toList()) {
      checkSize(part);
    }
    from1904 = countsFrom1904(zip);
    try {
      book = new ReadableWorkbook(new File(zip.getName()), new ReadingOptions(true, true));
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The library misses the spelling "1", which is Excel's, and would move dates by four years. */
  private static boolean countsFrom1904(ZipFile zip) throws IOException {
    try (InputStream in = zip.getInputStream(zip.getEntry(MAIN_PART))) {
      String start = new String(in.readNBytes(InputLimits.HEAD_BYTES), StandardCharsets.UTF_8);
      return start.matches("(?s).*\\sdate1904=[\"'](1|true)[\"'].*");
    }
  }

  /** The XML parser holds each cell whole, so a huge one must be caught before it is met. */
  private static void checkSize(ZipEntry part) throws IOException {
    if (part.getName().endsWith("sharedStrings.xml") && part.getSize() > InputLimits.PAGE_BYTES) {
      throw new IOException(
          "its texts are over " + (InputLimits.PAGE_BYTES >> 20) + " MiB; save it as CSV");
    } else if (part.getSize() > InputLimits.VALUE_BYTES
        && part.getSize() / InputLimits.WORKBOOK_EXPANSION > part.getCompressedSize()) {
      throw new IOException(
          "a part of it unpacks to over "
              + InputLimits.WORKBOOK_EXPANSION
              + " times its size; save it as CSV");
    }
  }

  static IOException damaged(RuntimeException cause) {
    return new IOException("it cannot be read as a workbook: " + cause.getMessage(), cause);
  }

  /** The sheets in their order. {@code passedOver} gets the names of hidden ones and of notes. */
  public List<SheetTable> tables(Consumer<String> passedOver) throws IOException {
    List<SheetTable> tables = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && holdsTable(sheet)) {
        tables.add(
            new SheetTable(sheet.getName(), () -> new SheetCsv(sheet.openStream(), from1904)));
      } else {
        passedOver.accept(sheet.getName());
      }
    }
    return tables;
  }

  private static boolean holdsTable(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(TITLE_ROWS).anyMatch(Workbook::hasSeveralValues);
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static boolean hasSeveralValues(Row row) {
    return row.stream().filter(cell -> cell != null && !cell.getText().isBlank()).count() > 1;
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
