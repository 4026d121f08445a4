package io.tripeel.feed.reader;

import io.tripeel.feed.EventReader;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.RoleValues;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputFiles;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.parquet.ParquetRows;
import io.tripeel.io.time.Times;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The records of a file, archive, folder or standard input, one at a time and in flat memory. A
 * fault of one record is told to the sink; one of a whole file throws {@link BadInputException}.
 */
public final class EventFileReader implements AutoCloseable {
  private static final int MAX_NOTES = 20;

  private final FeedOptions options;
  private final EventReader reader;
  private final List<String> notes = new ArrayList<>();
  private final InputFiles parts;
  private FormatDetector.@Nullable Pass pass;
  private TextDecoder decoder = new TextDecoder();
  private Times times;
  private @Nullable RoleValues last;
  private @Nullable String header;
  private long parquetBytes;

  private EventFileReader(String path, FeedOptions options) throws IOException {
    this.options = options;
    reader = new EventReader(options);
    times = options.times();
    List<String> heard = notes;
    parts =
        path.equals("-")
            ? InputFiles.of(System.in, "standard input", text -> note(heard, text))
            : InputFiles.of(Path.of(path), text -> note(heard, text));
  }

  /** Opens a path, or standard input for {@code -}, and checks that its first file can be read. */
  public static EventFileReader open(String pathOrDash, FeedOptions options) {
    EventFileReader reader;
    try {
      reader = new EventFileReader(pathOrDash, options);
    } catch (IOException | InvalidPathException e) {
      throw new BadInputException(pathOrDash + ": " + InputFiles.describe(e), e);
    }
    try {
      if (!reader.openNextPart()) {
        throw new IOException("it holds no data files");
      }
      return reader;
    } catch (IOException | MalformedRecordException e) {
      reader.close();
      throw reader.refusal(e);
    }
  }

  private boolean openNextPart() throws IOException {
    InputFile part = parts.next();
    if (part == null) {
      return false;
    }
    FormatDetector file = new FormatDetector(part, options, this::noteOnPart);
    times = FilePreview.times(file, options, this::noteOnPart);
    decoder = new TextDecoder();
    last = null;
    header = file.header();
    parquetBytes = part.parquet() == null ? 0 : Files.size(part.parquet());
    pass = file.content(decoder);
    return true;
  }

  private void closePart(FormatDetector.Pass finished) throws IOException {
    if (decoder.guessed()) {
      noteOnPart(
          "it is not all UTF-8, and the rest was read as Windows-1252; --encoding sets another");
    } else if (last == null) {
      noteOnPart("it holds no records");
    }
    parts.count(parquetBytes);
    pass = null;
    finished.close();
  }

  /** Reads one record and tells the sink of it. Returns false, telling nothing, at the end. */
  public boolean next(RecordSink sink) {
    RecordIterator records = advance();
    if (records == null) {
      return false;
    }
    MalformedRecordException fault = reader.read(Objects.requireNonNull(last), times);
    if (fault == null) {
      reader.tell(sink);
    } else if (fault.needsFlag()) {
      throw new BadInputException(
          parts.current() + ": line " + records.line() + ": " + fault.detail());
    } else {
      sink.rejected(Rejection.of(fault, parts.current(), records.line(), records.text()));
    }
    return true;
  }

  private @Nullable RecordIterator advance() {
    try {
      while (pass != null || openNextPart()) {
        FormatDetector.Pass open = Objects.requireNonNull(pass);
        RoleValues record = open.records().next();
        if (record != null) {
          last = record;
          return open.records();
        }
        closePart(open);
      }
      return null;
    } catch (IOException | MalformedRecordException e) {
      throw refusal(e);
    }
  }

  private BadInputException refusal(Exception cause) {
    boolean columns =
        cause instanceof MalformedRecordException fault && fault.is(RejectReason.UNKNOWN_LAYOUT);
    String fix =
        columns ? ". Say which is which with --column ROLE=NAME_OR_NUMBER, counting from 1" : "";
    return new BadInputException(parts.current() + ": " + InputFiles.describe(cause) + fix, cause);
  }

  /** The last record, if it was used or skipped, as a message that gives the same event. */
  public byte[] message() {
    return CanonicalMessage.write(
        Objects.requireNonNull(last, "no record has been read"), reader.time());
  }

  /** The last record's time, also if it was skipped; {@code Event#NO_TIME} if it has none. */
  public long time() {
    return reader.time();
  }

  /** The file that the last record came from. */
  public String source() {
    return parts.current();
  }

  /** Where the last record starts (in Parquet, its row), from 1. */
  public long line() {
    return Objects.requireNonNull(pass).records().line();
  }

  /** The last record as it was written, cut short if it is very long. */
  public String text() {
    return Objects.requireNonNull(pass).records().text();
  }

  /** The header row above the last record as it was written; null if there is none. */
  public @Nullable String header() {
    return header;
  }

  /** What was assumed or passed over so far, for the user to hear once. Complete at the end. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  private void noteOnPart(String text) {
    note(notes, parts.current() + ": " + text);
  }

  private static void note(List<String> notes, String text) {
    if (notes.size() <= MAX_NOTES) {
      notes.add(notes.size() < MAX_NOTES ? text : "further notes on files are left out");
    }
  }

  /** How many of the {@link #size} bytes have been read. */
  public long bytesRead() {
    double share = pass != null && pass.source() instanceof ParquetRows rows ? rows.progress() : 0;
    long read = parts.bytesRead() + (long) (share * parquetBytes);
    return size() < 0 ? read : Math.min(size(), read);
  }

  /** The bytes on disk, or -1 for a pipe. */
  public long size() {
    return parts.size();
  }

  @Override
  public void close() {
    try (parts) {
      if (pass != null) {
        pass.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
