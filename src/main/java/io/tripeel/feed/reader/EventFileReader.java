package io.tripeel.feed.reader;

import io.tripeel.feed.EventReader;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.InputSummary;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.Proposal;
import io.tripeel.feed.schema.TripEnd;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputFiles;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.parquet.ParquetRows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The records of a file, archive, folder or standard input, one at a time and in flat memory. A
 * fault of one record is told to the sink; one of a whole file throws {@link BadInputException}.
 */
public final class EventFileReader implements AutoCloseable {
  private static final int MAX_NOTES = 20;

  /** Enough trips to name most zones of a city. */
  private static final int PLACE_SAMPLE = 1000;

  private final FeedOptions options;
  private final EventReader reader;
  private final List<String> notes = new ArrayList<>();
  private final InputFiles parts;
  private FormatDetector.@Nullable Pass pass;
  private TextDecoder decoder = new TextDecoder();
  private final String name;
  private final StationTable stations;
  private FileConventions conventions;

  /** The refusal if every file is passed over. */
  private @Nullable BadInputException nothingReadable;

  /** Kept apart from the notes, so that no number of those can hide a file that was not read. */
  private final List<String> passedOver = new ArrayList<>();

  private boolean finished;
  private @Nullable RoleValues last;
  private @Nullable String header;
  private long parquetBytes;

  private EventFileReader(String path, FeedOptions options) throws IOException {
    this.options = options;
    reader = new EventReader(options);
    name = path.equals("-") ? "standard input" : path;
    stations = new StationTable(path.equals("-") ? null : Path.of(path), options);
    conventions = new FileConventions(options.times(), FileConventions.Clock.NOTHING, false);
    List<String> heard = notes;
    parts =
        path.equals("-")
            ? InputFiles.of(System.in, name, text -> note(heard, text))
            : InputFiles.of(Path.of(path), text -> note(heard, text));
  }

  /** The ids at which the first trips of a file start and end, if it can be read twice. */
  public static Set<String> firstPlaces(String path, FeedOptions options) {
    Set<String> ids = new HashSet<>();
    if (path.equals("-")
        || !(Files.isRegularFile(Path.of(path)) || Files.isDirectory(Path.of(path)))) {
      return ids;
    }
    try (EventFileReader file = open(path, options)) {
      for (int count = 0; count < PLACE_SAMPLE && file.advance() != null; count++) {
        RoleValues trip = Objects.requireNonNull(file.last);
        for (TripEnd end : TripEnd.BOTH) {
          if (trip.has(end.zone()) || !(trip.has(end.lat()) || trip.has(end.point()))) {
            ids.add(NodeIds.name(NodeIds.whole(trip.either(end.zone(), end.station()))));
          }
        }
      }
    } catch (BadInputException unreadable) {
      // The file is refused when it is read in earnest.
    }
    ids.remove("");
    return ids;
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
        reader.close();
        throw reader.nothingReadable != null
            ? reader.nothingReadable
            : reader.refusal(new IOException("it holds no data files"));
      }
      return reader;
    } catch (IOException | MalformedRecordException e) {
      reader.close();
      throw reader.refusal(e);
    }
  }

  private boolean openNextPart() throws IOException {
    for (InputFile part = parts.next(); part != null; part = parts.next()) {
      try {
        open(part);
        return true;
      } catch (MalformedRecordException fault) {
        passOver(part, fault);
      }
    }
    return false;
  }

  /**
   * A publisher's archive often has tables beside its events, such as a catalogue or the weather. A
   * folder is the user's own, so there only a table of stations is expected.
   */
  private void passOver(InputFile part, MalformedRecordException fault) throws IOException {
    BadInputException why = refusal(fault);
    if (!fault.is(RejectReason.UNKNOWN_LAYOUT)) {
      throw fault;
    } else if (stations.add(part)) {
      noteOnPart("it lists stations, which give their names and positions to trips that lack them");
      why =
          new BadInputException(
              part.name()
                  + ": it lists stations and no trips; put it in one folder or archive with its trips, or give it with --zones"
                  + (fault.detail().contains("--column time=")
                      ? ". If its rows are events, " + fault.detail()
                      : ""));
      nothingReadable = nothingReadable == null ? why : nothingReadable;
    } else if (isInArchive(part)) {
      passedOver.add(part.name());
      nothingReadable =
          proposes(nothingReadable) && !fault.detail().contains("--column time=")
              ? nothingReadable
              : why;
    } else {
      throw fault;
    }
  }

  private boolean isInArchive(InputFile part) {
    return part.name().indexOf('!', name.length()) >= 0;
  }

  private static boolean proposes(@Nullable Exception refusal) {
    return refusal != null && String.valueOf(refusal.getMessage()).contains(Proposal.COMMAND);
  }

  private void open(InputFile part) throws IOException {
    FormatDetector file = new FormatDetector(part, options, isInArchive(part), this::noteOnPart);
    conventions = FilePreview.of(file, options, this::noteOnPart);
    decoder = new TextDecoder();
    last = null;
    header = file.header();
    parquetBytes = part.parquet() == null ? 0 : Files.size(part.parquet());
    pass = file.content(decoder);
  }

  private void closePart(FormatDetector.Pass read) throws IOException {
    if (decoder.guessed()) {
      noteOnPart(
          "it is not all UTF-8, and the rest was read as Windows-1252; --encoding sets another");
    } else if (last == null) {
      noteOnPart("it holds no records");
    }
    parts.count(parquetBytes);
    pass = null;
    read.close();
  }

  /** Reads one record and tells the sink of it. Returns false, telling nothing, at the end. */
  public boolean next(RecordSink sink) {
    RecordIterator records = advance();
    if (records == null) {
      finished = true;
      return false;
    }
    RoleValues record = Objects.requireNonNull(last);
    conventions.apply(record);
    if (record.feed.feed().hasPlaces() && options.zones() == null) {
      stations.join(record);
    }
    MalformedRecordException fault = reader.read(record, conventions.times());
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
        cause instanceof MalformedRecordException fault
            && fault.is(RejectReason.UNKNOWN_LAYOUT)
            && !proposes(fault)
            && !fault.detail().startsWith("it ");
    String fix =
        columns
            ? ". Say which is which with --column ROLE=NAME_OR_NUMBER, counting from 1, and add --feed trips if from and to are places"
            : "";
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

  /** How the records so far have been understood. */
  public InputSummary summary() {
    return reader.summary();
  }

  /** The first time that could not be read, where none is needed. */
  public @Nullable MalformedRecordException timeFault() {
    return reader.timeFault();
  }

  /** The lines of the {@link #summary}, and then the {@link #notes}. */
  public List<String> report() {
    return Stream.concat(
            summary().lines(finished).stream().map(line -> name + ": " + line), notes().stream())
        .toList();
  }

  /** What was assumed or passed over so far, for the user to hear once. Complete at the end. */
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    reader.unsettled().forEach(hour -> all.add(name + ": warning: " + hour.describe()));
    if (!passedOver.isEmpty()) {
      all.add(
          "warning: passed over for having the columns of no feed: "
              + String.join(", ", passedOver.subList(0, Math.min(passedOver.size(), MAX_NOTES)))
              + (passedOver.size() > MAX_NOTES
                  ? " and " + (passedOver.size() - MAX_NOTES) + " more"
                  : ""));
    }
    return all;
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
