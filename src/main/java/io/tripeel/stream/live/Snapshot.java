package io.tripeel.stream.live;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.sink.ResultSink;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.fs.Path;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.StateObjectCollection;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.IncrementalKeyedStateHandle.HandleAndLocalPath;
import org.apache.flink.runtime.state.IncrementalRemoteKeyedStateHandle;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.filesystem.FileStateHandle;

/** A complete checkpoint or savepoint, as its metadata file describes it. */
final class Snapshot {
  /** Flink writes this file last. */
  static final String METADATA = "_metadata";

  private final Path file;
  private final CheckpointMetadata metadata;
  private boolean relocated;

  Snapshot(Path folder) throws IOException {
    file = new Path(folder, METADATA);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(file.getFileSystem().open(file)))) {
      metadata =
          Checkpoints.loadCheckpointMetadata(
              in, Snapshot.class.getClassLoader(), folder.toString());
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "cannot read %s (%s); copy it again, or move its folder away to start from older state, which publishes some windows again"
              .formatted(StateDir.show(file.toString()), e),
          e);
    }
  }

  /** Flink's count of checkpoints, which takes in savepoints and goes on after a restore. */
  long number() {
    return metadata.getCheckpointId();
  }

  /**
   * Takes the outbox out of the savepoint of a job that has stopped. A stop publishes the outbox
   * after the savepoint is written. The commits topic records that, but a job restored on another
   * cluster or with other topics would not see it, and would publish those records again.
   */
  void dropOutbox() throws IOException {
    store(
        metadata.getOperatorStates().stream()
            .filter(state -> !ResultSink.isOutbox(state))
            .toList());
  }

  /**
   * Makes a checkpoint that was copied or moved use the files that came with it. It names RocksDB's
   * files by their full paths, so the job would read, and later delete, those of the original.
   *
   * @param checkpoints the folder that now holds them, each as {@code RUN/shared/FILE}
   */
  void relocate(Path checkpoints) throws IOException {
    for (OperatorState operator : metadata.getOperatorStates()) {
      for (var subtask : Map.copyOf(operator.getSubtaskStates()).entrySet()) {
        OperatorSubtaskState state = subtask.getValue();
        List<KeyedStateHandle> keyed = new ArrayList<>();
        for (KeyedStateHandle handle : state.getManagedKeyedState()) {
          keyed.add(
              handle instanceof IncrementalRemoteKeyedStateHandle rocks
                  ? new IncrementalRemoteKeyedStateHandle(
                      rocks.getBackendIdentifier(),
                      rocks.getKeyGroupRange(),
                      rocks.getCheckpointId(),
                      relocate(rocks.getSharedState(), checkpoints),
                      relocate(rocks.getPrivateState(), checkpoints),
                      rocks.getMetaDataStateHandle())
                  : handle);
        }
        operator.putState(
            subtask.getKey(),
            state.toBuilder().setManagedKeyedState(new StateObjectCollection<>(keyed)).build());
      }
    }
    if (relocated) {
      store(metadata.getOperatorStates());
    }
  }

  private List<HandleAndLocalPath> relocate(List<HandleAndLocalPath> files, Path checkpoints)
      throws IOException {
    List<HandleAndLocalPath> found = new ArrayList<>();
    for (HandleAndLocalPath entry : files) {
      if (entry.getHandle() instanceof FileStateHandle stored) {
        String[] names = stored.getFilePath().getPath().split("/", -1);
        Path here =
            new Path(
                checkpoints,
                String.join(
                    "/", Arrays.copyOfRange(names, Math.max(0, names.length - 3), names.length)));
        if (!here.equals(stored.getFilePath()) && here.getFileSystem().exists(here)) {
          found.add(
              HandleAndLocalPath.of(
                  new FileStateHandle(here, stored.getStateSize()), entry.getLocalPath()));
          relocated = true;
          continue;
        }
      }
      found.add(entry);
    }
    return found;
  }

  private void store(Collection<OperatorState> operators) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Checkpoints.storeCheckpointMetadata(
        new CheckpointMetadata(
            number(), operators, metadata.getMasterStates(), metadata.getCheckpointProperties()),
        out);
    WholeFile.replace(file, out.toByteArray());
  }
}
