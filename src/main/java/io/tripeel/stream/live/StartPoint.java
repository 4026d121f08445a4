package io.tripeel.stream.live;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which job this is, and the state that it starts from.
 *
 * @param jobId the job's name and its folder's random id, which together start its transactional id
 *     and name its consumer group; so a job fences its own earlier runs and no other job
 * @param restored the checkpoint or savepoint, if there is one
 * @param doubt a warning, if an earlier release left it unclear which state is the newest
 */
public record StartPoint(
    StateDir state, String jobId, Optional<String> restored, Optional<String> doubt) {
  /**
   * Chooses the state, and records the job's topics in its folder.
   *
   * @param savepoint is restored if given, and trusted to fit the topics
   * @param resume whether to restore the folder's newest state otherwise
   */
  public static StartPoint choose(
      StateDir state, JobTopics topics, String jobName, @Nullable String savepoint, boolean resume)
      throws IOException {
    JobProperties job = state.properties();
    List<String> snapshots = state.snapshots(job);
    Optional<String> restored = Optional.empty();
    Optional<String> doubt = Optional.empty();
    if (savepoint != null) {
      restored = Optional.of(StateDir.savepoint(savepoint));
    } else if (resume && !snapshots.isEmpty()) {
      restored = Optional.of(state.locate(snapshots.get(snapshots.size() - 1)));
      doubt = job.ordersSnapshots() ? Optional.empty() : laterFile(state, snapshots);
      List<String> replaced = job.replaced(topics.inputIds());
      if (!replaced.isEmpty()) {
        throw new BadInputException(
            "the state in %s was read from another topic than this broker's '%s' (or the topic was re-created while the job was down), so its offsets do not fit; use another --state-dir, or keep the state with --from-savepoint %s"
                .formatted(state, replaced.get(0), StateDir.show(restored.get())));
      }
    }
    if (restored.isPresent()) {
      state.adopt(restored.get());
    }
    job.record(topics.inputIds(), snapshots);
    return new StartPoint(state, jobName + "-" + job.jobId(), restored, doubt);
  }

  private static Optional<String> laterFile(StateDir state, List<String> snapshots)
      throws IOException {
    String chosen = snapshots.get(snapshots.size() - 1);
    String latest = chosen;
    for (String other : snapshots) {
      latest = state.fileTime(other) > state.fileTime(latest) ? other : latest;
    }
    return latest.equals(chosen)
        ? Optional.empty()
        : Optional.of(
            "Warning: %s has a lower checkpoint number but a later file time. That is harmless if the folder was copied. If the job was once started afresh or from an old savepoint, stop it and give that path as --from-savepoint."
                .formatted(StateDir.show(state.locate(latest))));
  }
}
