package io.tripeel.stream.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.LocalJob;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/**
 * The folder, local or at any URI that Flink has a file system for, that a live job keeps its state
 * in.
 *
 * <pre>
 * job.properties   the job's id, and the id of the topic that it reads
 * checkpoints/     Flink's retained checkpoints
 * savepoints/      one for each graceful stop
 * set-aside/       windows too large to mine
 * </pre>
 */
public final class StateDir {
  static final String METADATA = "_metadata";

  private static final Duration SAVEPOINT_WAIT = Duration.ofMinutes(2);

  private final Path root;

  public StateDir(String location) {
    root = resolve(location);
  }

  /** A URI as it is, or a local path made absolute. */
  public static String absolute(String location) {
    return resolve(location).toString();
  }

  private static Path resolve(String location) {
    return location.matches("[a-zA-Z][a-zA-Z0-9+.-]+:/.*")
        ? new Path(location)
        : Path.fromLocalFile(new File(location).getAbsoluteFile());
  }

  String checkpoints() {
    return new Path(root, "checkpoints").toString();
  }

  String savepoints() {
    return new Path(root, "savepoints").toString();
  }

  /** Stops a job with a savepoint in this folder, and returns the savepoint's path. */
  public String stop(LocalJob job) throws InterruptedException, IOException {
    String savepoint = job.stop(savepoints(), SAVEPOINT_WAIT);
    SettledSavepoint.settle(savepoint);
    return show(savepoint);
  }

  public String setAside() {
    return new Path(root, "set-aside").toString();
  }

  /** Keeps other processes of this machine out of a local folder until the result is closed. */
  public Closeable lock() throws IOException {
    if (!"file".equals(root.toUri().getScheme())) {
      return () -> {};
    }
    create();
    FileChannel file =
        FileChannel.open(
            new File(root.getPath(), "lock").toPath(),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    boolean locked;
    try {
      locked = file.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      locked = false;
    }
    if (!locked) {
      file.close();
      throw new BadInputException(
          "another job is running in " + this + "; give each job a --state-dir of its own");
    }
    return file;
  }

  private void create() {
    try {
      if (!root.getFileSystem().mkdirs(root)) {
        throw new IOException("it is not a folder, or may not be written");
      }
    } catch (IOException e) {
      throw new BadInputException("cannot use " + this + " as --state-dir: " + e.getMessage(), e);
    }
  }

  /**
   * Returns the job's id, made on first use. Its Kafka transactions are named after it, so a job
   * fences its own earlier runs and no other job.
   *
   * @param resuming whether state from this folder will be restored, and so must be of this topic
   */
  String jobId(String topic, String topicId, boolean resuming) throws IOException {
    create();
    FileSystem files = root.getFileSystem();
    Path file = new Path(root, "job.properties");
    Properties job = new Properties();
    if (files.exists(file)) {
      try (InputStream in = files.open(file)) {
        job.load(in);
      }
    }
    String id = job.getProperty("job", UUID.randomUUID().toString());
    String knownTopic = job.getProperty("topic");
    if (resuming && knownTopic != null && !knownTopic.equals(topicId)) {
      throw new BadInputException(
          "the state in "
              + this
              + " was read from another topic than this broker's '"
              + topic
              + "' (or the topic was made anew), so its offsets do not fit; use another --state-dir");
    }
    if (!topicId.equals(knownTopic)) {
      try (OutputStream out = files.create(file, FileSystem.WriteMode.OVERWRITE)) {
        out.write(("version=1\njob=" + id + "\ntopic=" + topicId + "\n").getBytes(UTF_8));
      }
    }
    return id;
  }

  /** The newest complete checkpoint or savepoint. Flink writes its metadata file last. */
  Optional<String> latest() throws IOException {
    List<Path> candidates = children(new Path(savepoints()));
    for (Path run : children(new Path(checkpoints()))) {
      candidates.addAll(children(run));
    }
    List<FileStatus> complete = new ArrayList<>();
    for (Path candidate : candidates) {
      Path metadata = new Path(candidate, METADATA);
      if (root.getFileSystem().exists(metadata)) {
        complete.add(root.getFileSystem().getFileStatus(metadata));
      }
    }
    return complete.stream()
        .max(Comparator.comparingLong(FileStatus::getModificationTime))
        .map(metadata -> metadata.getPath().getParent().toString());
  }

  /** Returns the savepoint that the user named, after checking that it is one. */
  static String savepoint(String location) throws IOException {
    Path path = resolve(location);
    Path metadata = path.getName().equals(METADATA) ? path : new Path(path, METADATA);
    if (!metadata.getFileSystem().exists(metadata)) {
      throw new BadInputException(
          "--from-savepoint " + location + " is no savepoint: it has no " + METADATA + " file");
    }
    return metadata.getParent().toString();
  }

  private List<Path> children(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    FileSystem files = root.getFileSystem();
    if (files.exists(folder)) {
      for (FileStatus child : files.listStatus(folder)) {
        if (child.isDir()) {
          children.add(child.getPath());
        }
      }
    }
    return children;
  }

  /** A location as a user would write it. */
  public static String show(String location) {
    return location.replaceFirst("^file:", "");
  }

  @Override
  public String toString() {
    return show(root.toString());
  }
}
