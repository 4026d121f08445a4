package io.tripeel.stream.state;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.JobSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** The settings that stored state depends on, as "key=value" lines that are stored with it. */
public final class SettingsFingerprint {
  /** The version of the state's layout: its operators' uids, state names and types. */
  private static final String STATE_VERSION = "state-version=1";

  private SettingsFingerprint() {}

  public static String of(JobSettings settings, String topic) {
    return String.join(
        "\n",
        STATE_VERSION,
        "topic=" + topic,
        settings.windows().fingerprint(),
        settings.feed().stateFingerprint());
  }

  /** Fails the job for good, with the reason, unless the state fits the current settings. */
  public static void requireSame(String stored, String current) {
    Map<String, String> before = parse(stored);
    Map<String, String> now = parse(current);
    TreeSet<String> keys = new TreeSet<>(before.keySet());
    keys.addAll(now.keySet());
    List<String> changes = new ArrayList<>();
    for (String key : keys) {
      String was = before.getOrDefault(key, "unset");
      String is = now.getOrDefault(key, "unset");
      if (!was.equals(is)) {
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
