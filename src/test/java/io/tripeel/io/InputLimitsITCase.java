package io.tripeel.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small files that unpack to more than the heap get a refusal, and no OutOfMemoryError. */
@Tag("slow")
class InputLimitsITCase {
  private static final int MIB = 1 << 20;

  @TempDir private Path folder;

  private interface Content {
    void write(OutputStream out) throws IOException;
  }

  private static Content text(String before, String repeated, int times, String after) {
    return out -> {
      out.write(before.getBytes(UTF_8));
      byte[] piece = repeated.getBytes(UTF_8);
      for (int i = 0; i < times; i++) {
        out.write(piece);
      }
      out.write(after.getBytes(UTF_8));
    };
  }

  private String run(Content content, String... command) throws Exception {
    Path file = folder.resolve("input");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.write(out);
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                "io.tripeel.cli.Tripeel"));
    words.addAll(List.of(command));
    words.add(file.toString());
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    return "exit " + process.waitFor() + ": " + said;
  }

  private static Content gzip(Content content) {
    return out -> {
      GZIPOutputStream packed = new GZIPOutputStream(out);
      content.write(packed);
      packed.finish();
    };
  }

  /** Its parts are hardly packed, so that their ratio is not what refuses them. */
  private static Content workbook(String sharedText, Content rows) {
    return out -> {
      ZipOutputStream zip = new ZipOutputStream(out);
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, String> part :
          Map.of(
                  "xl/workbook.xml",
                      "<workbook><sheets><sheet name='S' id='1'/></sheets></workbook>",
                  "xl/_rels/workbook.xml.rels",
                      "<Relationships><Relationship Id='1' Target='sheet.xml'/></Relationships>",
                  "xl/sharedStrings.xml", "<sst><si><t>" + sharedText + "</t></si></sst>")
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
      zip.putNextEntry(new ZipEntry("xl/sheet.xml"));
      rows.write(zip);
      zip.finish();
    };
  }

  @Test
  void workbooks() throws Exception {
    assertThat(
            run(
                workbook(
                    "a",
                    text(
                        "<sheetData><row r='3'><c r='ZZZZZZ3'><v>1</v></c>",
                        "",
                        0,
                        "</row></sheetData>")),
                "inspect"))
        .contains("exit 2", "beyond XFD");
    assertThat(
            run(
                workbook(
                    "x".repeat(30_000),
                    text(
                        "<sheetData><row>", "<c t='s'><v>0</v></c>", 15_000, "</row></sheetData>")),
                "inspect"))
        .contains("exit 2", "row 1 is over 1 MiB");
    assertThat(
            run(
                workbook(
                    "a",
                    text(
                        "<sheetData><row><c t='str'><v>",
                        "x".repeat(MIB),
                        200,
                        "</v></c></row></sheetData>")),
                "inspect"))
        .contains("exit 2", "over 1 MiB");
  }

  @Test
  void aTarHeader() throws Exception {
    TarArchiveEntry longName =
        new TarArchiveEntry("././@LongLink", TarConstants.LF_GNUTYPE_LONGNAME);
    longName.setSize(400L * MIB);
    byte[] header = new byte[512];
    longName.writeEntryHeader(header);
    assertThat(run(gzip(text(new String(header, UTF_8), "x".repeat(MIB), 400, "")), "inspect"))
        .contains("exit 2", "header in the tar archive is over 1 MiB");
  }

  @Test
  void anAvroBlock() throws Exception {
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    try (OutputStream packing = new DeflaterOutputStream(block, new Deflater(1, true))) {
      text("", "\0".repeat(MIB), 400, "").write(packing);
    }
    Content file =
        out -> {
          BinaryEncoder avro = EncoderFactory.get().directBinaryEncoder(out, null);
          avro.writeFixed("Obj\1".getBytes(UTF_8));
          avro.writeLong(2);
          for (String word : List.of("avro.schema", "\"int\"", "avro.codec", "deflate")) {
            avro.writeString(word);
          }
          avro.writeLong(0);
          avro.writeFixed(new byte[16]);
          avro.writeLong(400L * MIB);
          avro.writeBytes(block.toByteArray());
          avro.writeFixed(new byte[16]);
        };
    assertThat(run(file, "inspect")).contains("exit 2", "Avro block is damaged or over 128 MiB");
  }

  @Test
  void graphMl() throws Exception {
    assertThat(
            run(
                gzip(text("<graphml>\n<node id='", "x".repeat(MIB), 200, "'/></graphml>")),
                "mine",
                "--graph"))
        .contains("exit 2", "over 16 MiB");
    assertThat(run(gzip(text("<graphml>\n", "<g>".repeat(MIB), 20, "")), "mine", "--graph"))
        .contains("exit 2", "nested over 1000 deep");
    assertThat(
            run(
                text(
                    "<graphml><graph>",
                    "<edge source='a' target='b'/>",
                    7000,
                    "</graph></graphml>"),
                "mine",
                "--graph"))
        .contains("exit 0", "7,000 edge lines");
  }
}
