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
 */
public record StartPoint(StateDir state, String jobId, Optional<String> restored) {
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
    Optional<String> restored = Optional.empty();
    if (savepoint != null) {
      restored = Optional.of(StateDir.savepoint(savepoint));
    } else if (resume) {
      restored = state.latest();
      List<String> replaced = job.replaced(topics.inputIds());
      if (restored.isPresent() && !replaced.isEmpty()) {
        throw new BadInputException(
            "the state in %s was read from another topic than this broker's '%s' (or the topic was re-created while the job was down), so its offsets do not fit; use another --state-dir, or keep the state with --from-savepoint %s"
                .formatted(state, replaced.get(0), StateDir.show(restored.get())));
      }
    }
    job.record(topics.inputIds());
    return new StartPoint(state, jobName + "-" + job.jobId(), restored);
  }
}
