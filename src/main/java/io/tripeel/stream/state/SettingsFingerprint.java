package io.tripeel.stream.state;

import io.tripeel.graph.BadInputException;
import io.tripeel.stream.JobSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * The settings that stored state depends on.
 *
 * @param lines {@code key=value} lines, as they are stored with the state. The key {@code
 *     state-version} is the version of the operators' uids, state names and types.
 * @param acceptChanges whether the way in which records are read may differ from the stored one
 */
public record SettingsFingerprint(String lines, boolean acceptChanges) implements Serializable {
  private static final String VERSION_KEY = "state-version";
  private static final String VERSION = "3";
  private static final String FEED_KEY = "feed";
  private static final String UNSET = "unset";

  /** These can never change. Version 1 stored no others. */
  private static final Set<String> FIXED_KEYS =
      Set.of(
          VERSION_KEY, "topic", "window", "slide", "align", "resolution", "precision", "time-zone");

  public static SettingsFingerprint of(JobSettings settings, String topic) {
    String lines =
        String.join(
            "\n",
            VERSION_KEY + "=" + VERSION,
            "topic=" + topic,
            settings.windows().fingerprint(),
            settings.feed().stateFingerprint(),
            FEED_KEY + "=" + Objects.toString(settings.feed().feed(), UNSET),
            settings.feed().meaning());
    return new SettingsFingerprint(lines, settings.acceptChanges());
  }

  /** Fails the job for good, with the reason, unless state with these lines fits the settings. */
  public void requireFits(String stored) {
    Map<String, String> before = parse(stored);
    Map<String, String> now = parse(lines);
    boolean version1 = before.replace(VERSION_KEY, "1", VERSION);
    before.replace(VERSION_KEY, "2", VERSION);
    TreeSet<String> keys = new TreeSet<>(before.keySet());
    keys.addAll(now.keySet());
    if (version1 || acceptChanges) {
      keys.retainAll(FIXED_KEYS);
    }
    List<String> changes = new ArrayList<>();
    boolean acceptable = true;
    for (String key : keys) {
      String was = before.getOrDefault(key, UNSET);
      String is = now.getOrDefault(key, UNSET);
      // Naming the feed that was told from the records, or no longer naming it, changes no node.
      boolean harmless = key.equals(FEED_KEY) && (was.equals(UNSET) || is.equals(UNSET));
      harmless |= key.equals("topic") && names(was).containsAll(names(is));
      if (!was.equals(is) && !harmless) {
        changes.add(key + " was " + was + " and is now " + is);
        acceptable &= !FIXED_KEYS.contains(key);
      }
    }
    if (!changes.isEmpty()) {
      throw new SuppressRestartsException(
          new BadInputException(
              "the saved state does not fit these settings: "
                  + String.join("; ", changes)
                  + ". Go back to the saved settings, or start afresh with another --state-dir"
                  + (acceptable
                      ? ". If the nodes keep their ids, give --accept-changes once"
                      : "")));
    }
  }

  /** The topics of a list, which may lose some. A pattern stands between slashes. */
  private static List<String> names(String topics) {
    return topics.startsWith("/") ? List.of(topics) : List.of(topics.split(",", -1));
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
