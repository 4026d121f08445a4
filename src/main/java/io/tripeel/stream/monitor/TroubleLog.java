package io.tripeel.stream.monitor;

import io.tripeel.stream.monitor.Trouble.Severity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Turns the flags of all tasks into one line when a trouble begins and one when it ends. */
final class TroubleLog {
  /** A restart drops the tasks' flags, and they need a moment to be raised again. */
  private static final long GRACE = Duration.ofSeconds(3).toMillis();

  /** A lasting trouble is repeated this often, with its cause as it is then. */
  private static final long REMINDER = Duration.ofMinutes(15).toMillis();

  /** Many tasks may have a cause each; a few give the idea. */
  private static final int CAUSES_SHOWN = 3;

  private static final Comparator<Trouble> BY_NAME = Comparator.comparing(Trouble::name);

  private record OpenTrouble(String cause, long began, long told, long seen) {}

  private final SortedMap<Trouble, OpenTrouble> open = new TreeMap<>(BY_NAME);

  /**
   * Returns the lines to print. While the job is not running, no trouble is known to have ended.
   */
  List<String> update(Collection<TroubleFlag> flags, boolean running, long now) {
    List<String> lines = new ArrayList<>();
    causes(flags)
        .forEach(
            (trouble, causes) -> {
              String cause = causes.stream().limit(CAUSES_SHOWN).collect(Collectors.joining(". "));
              OpenTrouble before =
                  open.getOrDefault(trouble, new OpenTrouble(cause, now, now - REMINDER, now));
              boolean tell = now - before.told() >= REMINDER;
              if (tell) {
                lines.add("WARNING " + trouble.name() + ": " + cause + ". " + trouble.remedy());
              }
              open.put(
                  trouble, new OpenTrouble(cause, before.began(), tell ? now : before.told(), now));
            });
    if (!running) {
      open.replaceAll((trouble, was) -> new OpenTrouble(was.cause(), was.began(), was.told(), now));
    }
    for (Map.Entry<Trouble, OpenTrouble> entry : new TreeMap<>(open).entrySet()) {
      OpenTrouble trouble = entry.getValue();
      if (now - trouble.seen() >= GRACE) {
        open.remove(entry.getKey());
        lines.add(
            "RESOLVED "
                + entry.getKey().name()
                + ": it has ended after "
                + StatusText.duration(trouble.seen() - trouble.began())
                + ".");
      }
    }
    return lines;
  }

  private static Map<Trouble, SortedSet<String>> causes(Collection<TroubleFlag> flags) {
    Map<Trouble, SortedSet<String>> causes = new TreeMap<>(BY_NAME);
    for (TroubleFlag flag : flags) {
      flag.cause()
          .map(cause -> cause.strip().replaceAll("\\s*\\R\\s*", " ").replaceFirst("\\.$", ""))
          .ifPresent(
              cause ->
                  causes.computeIfAbsent(flag.trouble(), unused -> new TreeSet<>()).add(cause));
    }
    return causes;
  }

  List<String> names() {
    return open.keySet().stream().map(Trouble::name).toList();
  }

  boolean anyCritical() {
    return open.keySet().stream().anyMatch(trouble -> trouble.severity() == Severity.CRITICAL);
  }

  /** A line for each open trouble, with its cause. */
  String describe() {
    return open.entrySet().stream()
        .map(entry -> entry.getKey().name() + ": " + entry.getValue().cause() + "\n")
        .collect(Collectors.joining());
  }
}
