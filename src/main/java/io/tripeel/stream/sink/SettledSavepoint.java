package io.tripeel.stream.sink;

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
 * Takes the outbox out of the savepoint of a job that has stopped.
 *
 * <p>A stop publishes the outbox after the savepoint is written. The commits topic records that,
 * but a job restored on another cluster or with other topics would not see it, and would publish
 * those records again.
 */
public final class SettledSavepoint {
  private SettledSavepoint() {}

  /** Rewrites the savepoint's metadata file. */
  public static void settle(Path file) throws IOException {
    FileSystem files = file.getFileSystem();
    CheckpointMetadata saved;
    try (DataInputStream in = new DataInputStream(files.open(file))) {
      saved =
          Checkpoints.loadCheckpointMetadata(
              in, SettledSavepoint.class.getClassLoader(), file.getParent().toString());
    }
    List<OperatorState> kept =
        saved.getOperatorStates().stream().filter(state -> !isOutbox(state)).toList();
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

  private static boolean isOutbox(OperatorState operator) {
    return operator.getStates().stream()
        .flatMap(subtask -> subtask.getManagedOperatorState().stream())
        .anyMatch(
            state -> state.getStateNameToPartitionOffsets().containsKey(OutboxOperator.ID_STATE));
  }
}
