package io.tripeel.flink;

import io.tripeel.cli.option.JobFlags;
import io.tripeel.graph.BadInputException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Reads words into a job's flags. It is a class apart, so that only its callers need picocli. */
final class FlagWords {
  /** The flags whose work the user's own job does, each with what takes its place. */
  private static final Map<String, String> REPLACED =
      Map.of(
          "--feed", "HotSpots.trips, posts, ratings or edges",
          "--lateness", "the stream's WatermarkStrategy",
          "--idle", "the stream's WatermarkStrategy",
          "--date-format", "the stream's WatermarkStrategy",
          "--parallelism", "the environment's parallelism");

  private FlagWords() {}

  static void apply(JobFlags flags, List<String> words) {
    CommandLine line = new CommandLine(flags).setExpandAtFiles(false);
    try {
      for (OptionSpec flag : line.parseArgs(words.toArray(String[]::new)).matchedOptions()) {
        String instead = REPLACED.get(flag.longestName());
        if (instead != null) {
          throw new BadInputException(
              flag.longestName() + " is not for an embedded operator; use " + instead);
        }
      }
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    if (flags.windows().all()) {
      throw new BadInputException("--window all is for replay");
    }
  }
}
