package io.tripeel.stream.live;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;

/**
 * Takes the sink's last transaction out of the savepoint of a job that has stopped.
 *
 * <p>A stop commits that transaction, yet Flink commits it again on every restore, and fails for
 * good if the broker no longer knows it: after a week by default, or on another cluster. Without it
 * the savepoint can be restored at any time.
 */
final class SettledSavepoint {
  /** The state in which Flink's committer keeps transactions. */
  private static final String TRANSACTIONS = "streaming_committer_raw_states";

  /**
   * The state of the sink's writer, which after a restore also has an empty {@link #TRANSACTIONS}.
   * It must stay: a writer without state would make a producer for every checkpoint since the
   * first.
   */
  static final String WRITER = "writer_raw_states";

  private SettledSavepoint() {}

  static void settle(String savepoint) throws IOException {
    Path file = new Path(savepoint, StateDir.METADATA);
    FileSystem files = file.getFileSystem();
    CheckpointMetadata saved = read(savepoint);
    List<OperatorState> kept =
        saved.getOperatorStates().stream()
            .filter(state -> !holds(state, TRANSACTIONS) || holds(state, WRITER))
            .toList();
    Path draft = file.suffix(".settled");
    try (OutputStream out = files.create(draft, FileSystem.WriteMode.OVERWRITE)) {
      Checkpoints.storeCheckpointMetadata(
          new CheckpointMetadata(
              saved.getCheckpointId(),
              kept,
              saved.getMasterStates(),
              saved.getCheckpointProperties()),
          out);
    }
    // A file system that cannot replace a file in one step keeps the savepoint as Flink wrote it.
    if (!files.rename(draft, file)) {
      files.delete(draft, false);
    }
  }

  static CheckpointMetadata read(String savepoint) throws IOException {
    Path file = new Path(savepoint, StateDir.METADATA);
    try (DataInputStream in = new DataInputStream(file.getFileSystem().open(file))) {
      return Checkpoints.loadCheckpointMetadata(
          in, SettledSavepoint.class.getClassLoader(), savepoint);
    }
  }

  static boolean holds(OperatorState operator, String name) {
    return operator.getStates().stream()
        .flatMap(subtask -> subtask.getManagedOperatorState().stream())
        .anyMatch(state -> state.getStateNameToPartitionOffsets().containsKey(name));
  }
}
