package io.tripeel.stream.state;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.JobSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * The settings that stored state depends on. They are stored with it as {@code key=value} lines, of
 * which {@code state-version} is the version of its operators' uids, state names and types.
 */
public final class SettingsFingerprint {
  private static final String VERSION_KEY = "state-version";
  private static final String VERSION = "2";
  private static final String FEED_KEY = "feed";
  private static final String UNSET = "unset";

  /**
   * All that version 1 stored. Its state says nothing of other settings, so they may be anything.
   */
  private static final Set<String> VERSION_1_KEYS =
      Set.of("topic", "window", "slide", "resolution", "precision", "time-zone");

  private SettingsFingerprint() {}

  public static String of(JobSettings settings, String topic) {
    return String.join(
        "\n",
        VERSION_KEY + "=" + VERSION,
        "topic=" + topic,
        settings.windows().fingerprint(),
        settings.feed().stateFingerprint(),
        FEED_KEY + "=" + Objects.toString(settings.feed().feed(), UNSET));
  }

  /** Fails the job for good, with the reason, unless the state fits the current settings. */
  public static void requireSame(String stored, String current) {
    Map<String, String> before = parse(stored);
    Map<String, String> now = parse(current);
    TreeSet<String> keys = new TreeSet<>(before.keySet());
    keys.addAll(now.keySet());
    if ("1".equals(before.get(VERSION_KEY))) {
      keys.retainAll(VERSION_1_KEYS);
    }
    List<String> changes = new ArrayList<>();
    for (String key : keys) {
      String was = before.getOrDefault(key, UNSET);
      String is = now.getOrDefault(key, UNSET);
      // Naming the feed that was told from the records, or no longer naming it, changes no node.
      boolean harmless = key.equals(FEED_KEY) && (was.equals(UNSET) || is.equals(UNSET));
      if (!was.equals(is) && !harmless) {
        changes.add(key + " was " + was + " and is now " + is);
      }
    }
    if (!changes.isEmpty()) {
      throw new SuppressRestartsException(
          new BadInputException(
              "the saved state does not fit these settings: "
                  + String.join("; ", changes)
                  + ". Go back to the saved settings, or start afresh with another --state-dir"));
    }
  }

  private static Map<String, String> parse(String lines) {
    Map<String, String> settings = new TreeMap<>();
    lines
        .lines()
        .map(line -> line.split("=", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> settings.put(pair[0], pair[1]));
    return settings;
  }
}
