package io.tripeel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tripeel.io.InputFile.Opener;
import io.tripeel.io.avro.AvroFile;
import io.tripeel.io.xlsx.Workbook;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks a file, folder, archive or pipe, and gives each file in it as text or Parquet. Sheets of a
 * workbook become CSV, Avro becomes JSON lines, and a Zeek log a plain table. Formats are told by
 * their content, not by their names.
 */
public final class InputFiles implements Closeable {
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(.*/)?(\\.[^./]|_SUCCESS$|_metadata$|_common_metadata$|__MACOSX/|~\\$"
              + "|tripeel-(set-aside|state)/).*");
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?i)(.*/)?(readme|licen[cs]e)[^/]*|.*readme\\.txt|.*\\.(md|pdf|html?|docx?|png|jpe?g)");

  /** A tar archive's first header has its magic here. */
  private static final int TAR_MAGIC_AT = 257;

  private static final int MAGIC_BYTES = 512;

  /** The files of a folder or archive that are still to come. */
  private interface ArchiveEntries {
    @Nullable PackedFile next() throws IOException;

    static ArchiveEntries of(List<PackedFile> files) {
      Iterator<PackedFile> rest = files.iterator();
      return () -> rest.hasNext() ? rest.next() : null;
    }
  }

  /** The innermost archive is on top. */
  private final Deque<ArchiveEntries> open = new ArrayDeque<>();

  private final Deque<Closeable> held = new ArrayDeque<>();
  private final Consumer<String> notes;
  private String current;
  private long size;
  private long bytesRead;

  private InputFiles(String name, Consumer<String> notes) {
    this.current = name;
    this.notes = notes;
  }

  /** The parts of a file or folder. {@code notes} hears of the files that are passed over. */
  public static InputFiles of(Path path, Consumer<String> notes) throws IOException {
    if (!Files.isDirectory(path) && !Files.isRegularFile(path)) {
      InputStream pipe = Files.newInputStream(path);
      InputFiles parts = of(pipe, path.toString(), notes);
      parts.held.push(pipe);
      return parts;
    }
    InputFiles parts = new InputFiles(path.toString(), notes);
    List<PackedFile> files = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        String within = path.relativize(file).toString().replace('\\', '/');
        if (parts.wanted(within, file.toString())) {
          Opener raw = () -> Files.newInputStream(file);
          parts.size += Files.size(file);
          files.add(new PackedFile(file.toString(), parts.counted(raw, 1), raw, file, 0));
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    parts.open.push(ArchiveEntries.of(files));
    return parts;
  }

  /** The parts of a stream that can be read only once. */
  public static InputFiles of(InputStream pipe, String name, Consumer<String> notes) {
    InputFiles parts = new InputFiles(name, notes);
    parts.size = -1;
    parts.open.push(ArchiveEntries.of(List.of(PackedFile.once(name, parts.counted(pipe, 1), 0))));
    return parts;
  }

  private boolean wanted(String within, String name) throws IOException {
    if (HIDDEN.matcher(within).matches()) {
      return false;
    } else if (NO_DATA.matcher(within).matches()) {
      notes.accept(name + " was passed over, as it is no data file");
      return false;
    }
    UnsupportedFormats.checkMember(within);
    return true;
  }

  /** The next part, or null at the end. The part before it can no longer be read. */
  public @Nullable InputFile next() throws IOException {
    while (!open.isEmpty()) {
      PackedFile file = open.element().next();
      if (file == null) {
        open.pop();
        continue;
      }
      InputFile part = unpack(file);
      if (part != null) {
        return part;
      }
    }
    return null;
  }

  /** Returns null for an archive, whose members then come next. */
  private @Nullable InputFile unpack(PackedFile file) throws IOException {
    current = file.name();
    if (file.depth() > InputLimits.ARCHIVE_DEPTH) {
      throw new IOException("archives are nested over " + InputLimits.ARCHIVE_DEPTH + " deep");
    }
    byte[] head;
    try (InputStream in = file.lookahead().open()) {
      head = in.readNBytes(MAGIC_BYTES);
    }
    String start = new String(head, ISO_8859_1);
    Compression compression = Compression.of(head);
    if (compression != null) {
      return unpack(file.decoded(compression::open));
    } else if (start.startsWith("ustar\0", TAR_MAGIC_AT)
        || start.startsWith("ustar  \0", TAR_MAGIC_AT)) {
      open.push(untar(file));
      return null;
    } else if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      open.push(ArchiveEntries.of(unzip(file)));
      return null;
    } else if (start.startsWith("PAR1") && !start.matches("(?s)PAR1[\\t -~].*")) {
      // PAR1 is also a gene, which may start an edge list.
      return file.asParquet(onDisk(file));
    } else if (start.startsWith(AvroFile.MAGIC)) {
      return file.decoded(AvroFile::new).asText();
    } else if (start.startsWith(ZeekLog.MAGIC)) {
      return file.decoded(ZeekLog::new).asText();
    }
    UnsupportedFormats.check(start);
    return file.asText();
  }

  /** A tar archive has no index, so its members are read as they come, each like a pipe. */
  private ArchiveEntries untar(PackedFile file) throws IOException {
    MeteredStream content = new MeteredStream(file.content().open());
    held.push(content);
    TarArchiveInputStream tar = new TarArchiveInputStream(content, "UTF-8");
    return () -> {
      current = file.name();
      for (TarArchiveEntry entry = nextMember(tar, content);
          entry != null;
          entry = nextMember(tar, content)) {
        String name = file.memberName(entry.getName());
        if (entry.isLink() || entry.isSymbolicLink()) {
          notes.accept(name + " was passed over, as it is a link");
        } else if (entry.isFile() && wanted(entry.getName(), name)) {
          current = name;
          return PackedFile.once(name, tar, file.depth() + 1);
        }
      }
      // A compressed archive's checksum comes after its last member.
      content.transferTo(OutputStream.nullOutputStream());
      held.remove(content);
      content.close();
      return null;
    };
  }

  /** The library reads a member's long name and extended header whole. */
  private static @Nullable TarArchiveEntry nextMember(
      TarArchiveInputStream tar, MeteredStream content) throws IOException {
    if (tar.getCurrentEntry() != null) {
      tar.transferTo(OutputStream.nullOutputStream());
    }
    content.allow(
        InputLimits.ROW_BYTES,
        "a header in the tar archive is over " + (InputLimits.ROW_BYTES >> 20) + " MiB");
    TarArchiveEntry member = tar.getNextEntry();
    content.allow(Long.MAX_VALUE, "");
    return member;
  }

  private List<PackedFile> unzip(PackedFile file) throws IOException {
    ZipFile zip = openZip(onDisk(file));
    held.push(zip);
    if (zip.getEntry(Workbook.MAIN_PART) != null) {
      return sheets(file, zip);
    } else if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
      throw new IOException("it is a document, or a workbook that is not .xlsx; save it as CSV");
    }
    List<PackedFile> members = new ArrayList<>();
    for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
      String name = file.memberName(entry.getName());
      if (!entry.isDirectory() && wanted(entry.getName(), name)) {
        Opener raw = () -> zip.getInputStream(entry);
        double packing = entry.getCompressedSize() / (double) Math.max(1, entry.getSize());
        Opener content = counted(raw, file.onDisk() == null ? 0 : packing);
        members.add(new PackedFile(name, content, raw, null, file.depth() + 1));
      }
    }
    return members;
  }

  private List<PackedFile> sheets(PackedFile file, ZipFile zip) throws IOException {
    Workbook book = new Workbook(zip);

    Consumer<String> passedOver =
        sheet ->
            notes.accept(file.memberName(sheet) + " was passed over, as it is hidden or no table");
    List<PackedFile> sheets = new ArrayList<>();
    for (Workbook.SheetTable sheet : book.tables(passedOver)) {
      String name = file.memberName(sheet.name());
      Opener content = counted(sheet.csv(), file.onDisk() == null ? 0 : 1);
      sheets.add(new PackedFile(name, content, sheet.csv(), null, file.depth()));
    }
    return sheets;
  }

  private static ZipFile openZip(Path path) throws IOException {
    try {
      return new ZipFile(path.toFile(), ISO_8859_1);
    } catch (ZipException e) {
      throw new IOException("the zip archive is damaged or cut off (" + e.getMessage() + ")", e);
    }
  }

  /** Zip and Parquet are read from their ends, so one that comes as a stream is saved first. */
  private Path onDisk(PackedFile file) throws IOException {
    if (file.onDisk() != null) {
      return file.onDisk();
    }
    Path copy = Files.createTempFile("tripeel-", ".part");
    copy.toFile().deleteOnExit();
    held.push(() -> Files.deleteIfExists(copy));
    try (InputStream in = file.content().open();
        var out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  private Opener counted(Opener opener, double share) {
    return () -> counted(opener.open(), share);
  }

  /** Adds to the progress, where each byte of the stream stands for {@code share} on disk. */
  private InputStream counted(InputStream stream, double share) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        bytesRead += (long) (Math.max(0, count) * share);
        return count;
      }
    };
  }

  /** Why a file could not be read or written, in words that follow its name. */
  public static String describe(Exception failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return failure instanceof EOFException ? "it is cut off" : String.valueOf(failure.getMessage());
  }

  /** The name of the part that is being read. */
  public String current() {
    return current;
  }

  /** Counts bytes that were read from a part's file directly. */
  public void count(long bytes) {
    bytesRead += bytes;
  }

  public long bytesRead() {
    return size < 0 ? bytesRead : Math.min(size, bytesRead);
  }

  /** The bytes on disk, or -1 for a pipe. */
  public long size() {
    return size;
  }

  @Override
  public void close() throws IOException {
    while (!held.isEmpty()) {
      held.pop().close();
    }
  }
}
