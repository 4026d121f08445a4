package io.tripeel.io.xlsx;

import io.tripeel.io.InputFile.Opener;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MeteredStream;
import io.tripeel.io.XmlTags;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * An .xlsx workbook, as ECMA-376 describes it. Rows are streamed; only the texts that its sheets
 * share are held. It is read here because the libraries allocate whatever a cell's address or
 * length calls for.
 */
public final class Workbook {
  /** The entry by which a zip archive is a workbook. */
  public static final String MAIN_PART = "xl/workbook.xml";

  /** How far down a sheet its table may start. */
  private static final int TITLE_ROWS = 40;

  /** What a string and its place in a list take, besides its characters. */
  private static final int TEXT_OVERHEAD_BYTES = 48;

  /** In a number format: quoted text, an escaped character, or a colour or currency. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  /** A sheet that holds a table, and its content as CSV. */
  public record SheetTable(String name, Opener csv) {}

  private record Sheet(String name, String part, boolean visible) {}

  /** Takes each tag of a part. */
  private interface TagReader {
    void read(XmlTags xml) throws IOException;
  }

  final List<String> texts = new ArrayList<>();

  /** The numbers of the cell styles that show a number as a date or a time. */
  final BitSet dateStyles = new BitSet();

  LocalDate dayZero = LocalDate.of(1899, 12, 30);

  private final ZipFile zip;
  private final List<Sheet> sheets = new ArrayList<>();
  private long textBytes;
  private int styles = -1;

  /** Opens the workbook that this archive is. */
  public Workbook(ZipFile zip) throws IOException {
    this.zip = zip;
    for (ZipEntry part : zip.stream().toList()) {
      checkSize(part);
    }
    Map<String, String> parts = new HashMap<>();
    read(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          if (xml.opened().equals("Relationship")) {
            String target = xml.attribute("Target");
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            parts.put(xml.attribute("Id"), part);
            parts.put(xml.attribute("Type").replaceFirst(".*/", "/"), part);
          }
        });
    read(
        MAIN_PART,
        xml -> {
          if (xml.opened().equals("workbookPr") && xml.attribute("date1904").matches("1|true")) {
            dayZero = LocalDate.of(1904, 1, 1);
          } else if (xml.opened().equals("sheet")) {
            sheets.add(
                new Sheet(
                    xml.attribute("name"),
                    parts.getOrDefault(xml.attribute("id"), ""),
                    xml.attribute("state").matches("|visible")));
          }
        });
    read(parts.getOrDefault("/sharedStrings", "xl/sharedStrings.xml"), this::readText);
    Map<String, String> formats = new HashMap<>();
    read(parts.getOrDefault("/styles", "xl/styles.xml"), xml -> readStyle(xml, formats));
  }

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

  /** Reads a part, if the workbook has it. */
  private void read(String part, TagReader reader) throws IOException {
    if (zip.getEntry(part) != null) {
      try (InputStream in = open(part)) {
        for (XmlTags xml = new XmlTags(in); xml.next(); ) {
          reader.read(xml);
        }
      }
    }
  }

  /** An entry's stated size has been checked, and so it must not be longer. */
  private InputStream open(String part) throws IOException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      throw new IOException("it cannot be read as a workbook: a sheet is missing");
    }
    MeteredStream in = new MeteredStream(zip.getInputStream(entry));
    in.allow(entry.getSize() + 1, "a part of it is longer than it states");
    return in;
  }

  private void readText(XmlTags xml) throws IOException {
    if (xml.opened().equals("si")) {
      String text = SheetCsv.richText(xml, "si");
      texts.add(text);
      textBytes += TEXT_OVERHEAD_BYTES + 2L * text.length();
      if (textBytes > Runtime.getRuntime().maxMemory() / 2) {
        throw new IOException("its texts would fill over half of the heap; save it as CSV");
      }
    }
  }

  /** The ranges are the built-in formats for dates and times of ECMA-376, part 1, 18.8.30. */
  private void readStyle(XmlTags xml, Map<String, String> formats) {
    if (xml.opened().equals("numFmt")) {
      formats.putIfAbsent(xml.attribute("numFmtId"), xml.attribute("formatCode"));
    } else if (xml.opened().equals("cellXfs") || xml.closes("cellXfs")) {
      styles = xml.closes("cellXfs") ? -1 : 0;
    } else if (xml.opened().equals("xf") && styles >= 0) {
      String id = xml.attribute("numFmtId");
      dateStyles.set(
          styles++,
          id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]")
              || LITERAL
                  .matcher(formats.getOrDefault(id, ""))
                  .replaceAll("")
                  .matches("(?is).*[ymdhs].*"));
    }
  }

  /** The sheets in their order. {@code passedOver} gets the names of hidden ones and of notes. */
  public List<SheetTable> tables(Consumer<String> passedOver) throws IOException {
    List<SheetTable> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.visible && holdsTable(sheet)) {
        tables.add(new SheetTable(sheet.name, () -> new SheetCsv(this, open(sheet.part))));
      } else {
        passedOver.accept(sheet.name);
      }
    }
    return tables;
  }

  private boolean holdsTable(Sheet sheet) throws IOException {
    try (SheetCsv rows = new SheetCsv(this, open(sheet.part))) {
      for (int i = 0; i < TITLE_ROWS; i++) {
        List<String> row = rows.nextRow();
        if (row == null || row.stream().filter(cell -> !cell.isBlank()).count() > 1) {
          return row != null;
        }
      }
      return false;
    }
  }
}
