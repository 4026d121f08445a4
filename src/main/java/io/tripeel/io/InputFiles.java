package io.tripeel.io;

import io.tripeel.io.InputFile.Opener;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Walks a file, folder, archive or pipe. Formats are told by their content, not by their names. */
public final class InputFiles implements Closeable {
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(.*/)?(\\.[^./]|_SUCCESS$|_metadata$|_common_metadata$|__MACOSX/"
              + "|tripeel-(set-aside|state)/).*");
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?i)(.*/)?(readme|licen[cs]e)[^/]*|.*readme\\.txt|.*\\.(md|pdf|html?|docx?|png|jpe?g)");

  /** A file yet to be unpacked. {@code onDisk} is set if its bytes are those of that file. */
  private record Packed(
      String name, Opener content, Opener lookahead, @Nullable Path onDisk, int depth) {}

  private final Deque<Packed> waiting = new ArrayDeque<>();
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
    try (Stream<Path> tree = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        String within = path.relativize(file).toString().replace('\\', '/');
        if (parts.wanted(within, file.toString())) {
          Opener raw = () -> Files.newInputStream(file);
          parts.size += Files.size(file);
          parts.waiting.add(new Packed(file.toString(), parts.counted(raw, 1), raw, file, 0));
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    return parts;
  }

  /** The parts of a stream that can be read only once. */
  public static InputFiles of(InputStream pipe, String name, Consumer<String> notes)
      throws IOException {
    InputFiles parts = new InputFiles(name, notes);
    byte[] head = pipe.readNBytes(InputLimits.PIPE_LOOKAHEAD_BYTES);
    Opener lookahead = () -> new ByteArrayInputStream(head);
    Opener whole = () -> new SequenceInputStream(lookahead.open(), pipe);
    parts.size = -1;
    parts.waiting.add(new Packed(name, parts.counted(whole, 1), lookahead, null, 0));
    return parts;
  }

  private boolean wanted(String within, String name) {
    if (HIDDEN.matcher(within).matches()) {
      return false;
    } else if (NO_DATA.matcher(within).matches()) {
      notes.accept(name + " was passed over, as it is no data file");
      return false;
    }
    return true;
  }

  /** The next part, or null at the end. */
  public @Nullable InputFile next() throws IOException {
    for (Packed file = waiting.poll(); file != null; file = waiting.poll()) {
      current = file.name();
      if (file.depth() > InputLimits.ARCHIVE_DEPTH) {
        throw new IOException("archives are nested over " + InputLimits.ARCHIVE_DEPTH + " deep");
      }
      byte[] head;
      try (InputStream in = file.lookahead().open()) {
        head = in.readNBytes(8);
      }
      Compression compression = Compression.of(head);
      if (compression != null) {
        unwrap(file, compression::open);
      } else if (TextDecoder.startsWith(head, 'P', 'K', 3, 4)
          || TextDecoder.startsWith(head, 'P', 'K', 5, 6)) {
        unzip(file);
      } else if (TextDecoder.startsWith(head, 'P', 'A', 'R', '1')) {
        return new InputFile(file.name(), file.content(), file.lookahead(), onDisk(file));
      } else {
        return new InputFile(file.name(), file.content(), file.lookahead(), null);
      }
    }
    return null;
  }

  private interface Codec {
    InputStream unpack(InputStream packed) throws IOException;

    default Opener around(Opener packed) {
      return () -> {
        InputStream in = packed.open();
        try {
          return unpack(in);
        } catch (IOException e) {
          in.close();
          throw e;
        }
      };
    }
  }

  private void unwrap(Packed file, Codec codec) {
    Opener content = codec.around(file.content());
    Opener lookahead = codec.around(file.lookahead());
    waiting.push(new Packed(file.name(), content, lookahead, null, file.depth() + 1));
  }

  private void unzip(Packed file) throws IOException {
    ZipFile zip = openZip(onDisk(file));
    held.push(zip);
    if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
      throw new IOException("it is a workbook or document; save it as CSV");
    }
    List<ZipEntry> entries = new ArrayList<>(zip.stream().toList());
    entries.sort(Comparator.comparing(ZipEntry::getName).reversed());
    for (ZipEntry entry : entries) {
      String name = file.name() + "!" + entry.getName().replaceAll("\\p{Cc}", "?");
      if (!entry.isDirectory() && wanted(entry.getName(), name)) {
        Opener raw = () -> zip.getInputStream(entry);
        double packing = entry.getCompressedSize() / (double) Math.max(1, entry.getSize());
        Opener content = counted(raw, file.onDisk() == null ? 0 : packing);
        waiting.push(new Packed(name, content, raw, null, file.depth() + 1));
      }
    }
  }

  private static ZipFile openZip(Path path) throws IOException {
    try {
      return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException e) {
      throw new IOException("the zip archive is damaged or cut off (" + e.getMessage() + ")", e);
    }
  }

  /** Zip and Parquet are read from their ends, so one that comes as a stream is saved first. */
  private Path onDisk(Packed file) throws IOException {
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
    return () ->
        new FilterInputStream(opener.open()) {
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
