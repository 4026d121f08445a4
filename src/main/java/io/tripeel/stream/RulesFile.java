package io.tripeel.stream;

import io.tripeel.feed.ScopeZones;
import io.tripeel.graph.BadInputException;
import io.tripeel.rules.Rules;
import io.tripeel.rules.RulesParser;
import io.tripeel.rules.ScopeRules;
import io.tripeel.stream.live.StateDir;
import io.tripeel.stream.live.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The file of {@code --rules}, and the last good rules that it held. Each task has its own instance
 * and reads the file by itself. It compares the content, since neither an object store nor a
 * swapped link has a time to go by.
 *
 * <p>A live job keeps a copy of the last good content in its state folder, which serves a start
 * while the file is faulty or gone. Flink's state would not do: the zones are needed before the job
 * is built, and by its source.
 */
public final class RulesFile implements ScopeZones {
  /** A job that follows the file reads it this often. */
  public static final Duration INTERVAL = Duration.ofSeconds(5);

  private static final long serialVersionUID = 1L;

  /** New content counts once it has stood this long, so that a half-written file never does. */
  private static final Duration SETTLING = Duration.ofMillis(200);

  /** A task waits no longer than this for a file system. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** SnakeYAML takes no more. */
  private static final int MOST_BYTES = 3 << 20;

  private final RulesParser parser;
  private final String location;
  private final boolean followed;
  private final @Nullable String copy;

  /** The rules whose zones the windows follow, or null if they follow none. */
  private final @Nullable Rules fixed;

  private byte[] content;
  private volatile Rules rules;
  private @Nullable String fault;

  private transient volatile long readAt;
  private transient @Nullable FutureTask<byte[]> reading;
  private transient byte @Nullable [] copied;

  /**
   * Reads the file, or else its copy.
   *
   * @param file a path or a URI
   * @param local whether windows follow the scopes' zones, which can then not be edited
   * @param followed whether edits are taken up
   * @param copy where the last good content is kept, if anywhere
   */
  public RulesFile(
      String file, ScopeRules flags, boolean local, boolean followed, @Nullable String copy) {
    this.parser = new RulesParser(file, flags);
    this.location = StateDir.absolute(file);
    this.followed = followed;
    this.copy = copy;
    try {
      content = read(location);
      rules = parser.parse(content, null);
    } catch (BadInputException e) {
      fault = e.getMessage();
      content = readCopy().orElseThrow(() -> e);
      rules = parser.parse(content, null);
    }
    fixed = local ? rules : null;
    readAt = System.currentTimeMillis();
  }

  /** The rules in force. It is the same object for as long as the file stays the same. */
  public Rules current() {
    if (followed && Math.abs(System.currentTimeMillis() - readAt) >= INTERVAL.toMillis()) {
      refresh();
    }
    return rules;
  }

  @Override
  public ZoneId of(String scope) {
    return current().of(scope).zone();
  }

  public boolean isFollowed() {
    return followed;
  }

  /** Why the rules in force are not those of the file. */
  public synchronized Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  /** Reads the file now. */
  public synchronized void refresh() {
    boolean restarted = readAt == 0;
    if (reading == null) {
      reading = new FutureTask<>(this::readSettled);
      Thread reader = new Thread(reading, "tripeel-rules");
      reader.setDaemon(true);
      reader.start();
    }
    try {
      byte[] next = reading.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      reading = null;
      take(next);
      fault = null;
    } catch (BadInputException e) {
      fault = e.getMessage();
    } catch (ExecutionException e) {
      reading = null;
      fault = (e.getCause() == null ? e : e.getCause()).getMessage();
    } catch (TimeoutException e) {
      fault = parser.file() + " takes long to read";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (restarted && fault != null) {
      try {
        readCopy().ifPresent(this::take);
      } catch (BadInputException e) {
        // The copy is of an earlier start, so the rules that this job began with are newer.
      }
    }
    readAt = System.currentTimeMillis();
  }

  private byte[] readSettled() throws InterruptedException {
    byte[] before = content;
    byte[] now = read(location);
    while (!Arrays.equals(before, now)) {
      Thread.sleep(SETTLING.toMillis());
      before = now;
      now = read(location);
    }
    return now;
  }

  private void take(byte[] next) {
    if (!Arrays.equals(next, content)) {
      rules = parser.parse(next, fixed);
      content = next;
    }
  }

  /** Brings the copy up to date. One task of a job calls this. */
  public synchronized void keepCopy() {
    try {
      if (copy != null && fault == null && !Arrays.equals(copied, content)) {
        WholeFile.replace(new Path(copy), content);
        copied = content;
      }
    } catch (IOException e) {
      fault = "the rules are in force, but cannot be copied to " + copy + ": " + e.getMessage();
    }
  }

  private Optional<byte[]> readCopy() {
    try {
      return Optional.ofNullable(copy).map(this::read);
    } catch (BadInputException none) {
      return Optional.empty();
    }
  }

  private byte[] read(String from) {
    Path path = new Path(from);
    try (InputStream in = path.getFileSystem().open(path)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new IOException("it is over 3 MB");
      }
      return bytes;
    } catch (IOException e) {
      throw new BadInputException(
          "cannot read --rules " + parser.file() + ": " + e.getMessage(), e);
    }
  }
}
