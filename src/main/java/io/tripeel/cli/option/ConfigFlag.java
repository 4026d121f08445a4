package io.tripeel.cli.option;

import io.tripeel.cli.path.Reads;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --config}: one file that describes a job to every command that deals with it. */
public final class ConfigFlag {
  static final String NAME = "--config";

  @Reads
  @Option(
      names = NAME,
      paramLabel = "FILE",
      description =
          "YAML with flags as keys (window: 15m) and flink.* and kafka.* settings. Flags given here win over it.")
  private @Nullable ConfigFile file;

  /** The file's settings for {@code flink} or {@code kafka}. */
  Map<String, String> settings(String system) {
    return file == null ? Map.of() : file.settings(system);
  }
}
