package io.tripeel.stream.live;

import static io.tripeel.stream.live.Snapshot.METADATA;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.LocalJob;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;

/**
 * The folder, local or at any URI that Flink has a file system for, that a live job keeps its state
 * in.
 *
 * <pre>
 * job.properties   the job's id, its topics' ids and the order of its snapshots
 * checkpoints/     Flink's retained checkpoints
 * savepoints/      one for each graceful stop
 * set-aside/       windows too large to mine
 * </pre>
 */
public final class StateDir implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Past this a stop gives up, and the next run resumes from the last checkpoint. */
  private static final Duration SAVEPOINT_WAIT = Duration.ofMinutes(2);

  private final Path root;

  public StateDir(String location) {
    requireFileSystem("--state-dir", location);
    root = resolve(location);
  }

  /**
   * The folder under {@code parent} of a job that was given none. With one topic it is named after
   * the topic's id, so that a new broker or topic never meets old offsets. A job that has followed
   * a re-created topic keeps its folder.
   */
  public static StateDir byDefault(String parent, JobTopics topics) throws IOException {
    String topic = topics.inputs().name();
    String topicId = topics.inputIds().get(topic);
    if (topicId == null) {
      // A list or a pattern may be too long for a file's name, or hold what none may.
      return new StateDir(parent + "/topics-" + UUID.nameUUIDFromBytes(topic.getBytes(UTF_8)));
    }
    for (Path folder : children(resolve(parent))) {
      if (folder.getName().startsWith(topic + "-")
          && new JobProperties(folder).reads(topic, topicId)) {
        return new StateDir(folder.toString());
      }
    }
    return new StateDir(parent + "/" + topic + "-" + topicId);
  }

  /** Flink's own message here advises plugins, which only a Flink installation can load. */
  public static void requireFileSystem(String flag, String location) {
    Path path = resolve(location);
    try {
      path.getFileSystem();
    } catch (UnsupportedFileSystemSchemeException e) {
      throw new BadInputException(
          "%s %s: there is no file system for '%s' here. Give a local or mounted folder, or submit tripeel-job.jar with flink run to a Flink cluster that has one"
              .formatted(flag, location, path.toUri().getScheme()),
          e);
    } catch (IOException e) {
      throw new BadInputException("cannot use " + flag + " " + location + ": " + e.getMessage(), e);
    }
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
    new Snapshot(new Path(savepoint)).dropOutbox();
    return show(savepoint);
  }

  /** Where the job keeps a copy of its last good rules. */
  public String lastGoodRules() {
    return new Path(root, "rules.last-good.yaml").toString();
  }

  public String setAside() {
    return new Path(root, "set-aside").toString();
  }

  /** The folder, if it is on this machine. */
  public Optional<java.nio.file.Path> localFolder() {
    return "file".equals(root.toUri().getScheme())
        ? Optional.of(new File(root.getPath()).toPath())
        : Optional.empty();
  }

  /** Keeps other processes of this machine out of a local folder until the result is closed. */
  public Closeable lock() throws IOException {
    java.nio.file.Path folder = localFolder().orElse(null);
    if (folder == null) {
      return () -> {};
    }
    create();
    FileChannel file =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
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

  JobProperties properties() throws IOException {
    create();
    return new JobProperties(root);
  }

  /**
   * The complete checkpoints and savepoints, oldest first, as paths within this folder.
   *
   * <p>File times play no part, since a copy changes them. Flink's numbers order the snapshots of
   * one run, but they start over when a job starts afresh or from an old savepoint. So those that
   * the last start found come first, in the order that it recorded.
   */
  List<String> snapshots(JobProperties job) throws IOException {
    List<String> found = new ArrayList<>();
    children(new Path(savepoints())).forEach(one -> found.add("savepoints/" + one.getName()));
    for (Path run : children(new Path(checkpoints()))) {
      children(run).forEach(one -> found.add("checkpoints/" + run.getName() + "/" + one.getName()));
    }
    List<String> ordered = new ArrayList<>(job.snapshots());
    Set<String> complete = new HashSet<>();
    Map<String, Long> newer = new TreeMap<>();
    for (String name : found) {
      if (root.getFileSystem().exists(new Path(locate(name), METADATA))) {
        complete.add(name);
        if (!ordered.contains(name)) {
          newer.put(name, new Snapshot(new Path(locate(name))).number());
        }
      }
    }
    ordered.retainAll(complete);
    newer.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(one -> ordered.add(one.getKey()));
    return ordered;
  }

  /** The location of one of the {@link #snapshots}. */
  String locate(String snapshot) {
    return new Path(root, snapshot).toString();
  }

  /** Readies a snapshot for a restore, in case this folder was copied or moved. */
  void adopt(String snapshot) throws IOException {
    if (snapshot.startsWith(checkpoints() + "/")) {
      new Snapshot(new Path(snapshot)).relocate(new Path(checkpoints()));
    }
  }

  /** When a snapshot's metadata was written, unless it has been copied since. */
  long fileTime(String snapshot) throws IOException {
    return root.getFileSystem()
        .getFileStatus(new Path(locate(snapshot), METADATA))
        .getModificationTime();
  }

  /** Returns the savepoint that the user named, after checking that it is one. */
  static String savepoint(String location) throws IOException {
    requireFileSystem("--from-savepoint", location);
    Path path = resolve(location);
    Path metadata = path.getName().equals(METADATA) ? path : new Path(path, METADATA);
    if (!metadata.getFileSystem().exists(metadata)) {
      throw new BadInputException(
          "--from-savepoint " + location + " is no savepoint: it has no " + METADATA + " file");
    }
    return metadata.getParent().toString();
  }

  private static List<Path> children(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    FileSystem files = folder.getFileSystem();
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
