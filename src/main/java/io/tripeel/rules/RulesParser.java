package io.tripeel.rules;

import static io.tripeel.io.MalformedRecordException.quote;

import io.tripeel.alert.AlertRules;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.time.FlagTimes;
import io.tripeel.result.Alert;
import java.io.ByteArrayInputStream;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * Reads a file of rules. Values are read as text, so an id such as {@code 070} stays as written.
 * Every fault is a {@link BadInputException} that starts with the file and the line.
 *
 * @param flags what the job's flags say, which holds wherever the file is silent
 */
public record RulesParser(String file, ScopeRules flags) implements Serializable {
  private static final List<String> FILE_KEYS = List.of("scopes", "mutes", "holidays");
  private static final List<String> MUTE_KEYS =
      List.of("scope", "node", "kind", "direction", "from", "until", "reason");
  static final List<String> SCOPE_KEYS =
      List.of(
          "time-zone",
          "holidays",
          "alert-min-score",
          "alert-every",
          "alert-min-density",
          "alert-min-size",
          "alert-watch",
          "alert-warm-up");

  /**
   * Reads the file's content.
   *
   * @param fixed rules whose zones these must keep, since windows follow them; or null
   */
  public Rules parse(byte[] content, @Nullable Rules fixed) {
    Map<String, Node> keys = entries(compose(content), FILE_KEYS);
    ScopeRules others = new ScopeRules(flags.zone(), flags.alerts(), holidays(keys, flags));
    Map<String, Node> listed = entries(keys.get("scopes"), null);
    Map<String, ScopeRules> scopes = new HashMap<>();
    listed.forEach((scope, node) -> scopes.put(scope, scope(node, others)));
    Rules rules =
        new Rules(others, scopes, items(keys.get("mutes")).stream().map(this::mute).toList());
    if (fixed != null) {
      Set<String> named = new HashSet<>(listed.keySet());
      named.addAll(fixed.scopes().keySet());
      for (String scope : named) {
        ZoneId zone = fixed.of(scope).zone();
        if (!zone.normalized().equals(rules.of(scope).zone().normalized())) {
          throw fault(
              listed.getOrDefault(scope, keys.get("scopes")),
              "the windows of %s follow %s. With --align local, a new scope gets its zone at the job's next start, and a scope that has had records keeps its own"
                  .formatted(quote(scope), zone));
        }
      }
    }
    return rules;
  }

  private @Nullable Node compose(byte[] content) {
    try {
      return new Yaml().compose(new UnicodeReader(new ByteArrayInputStream(content)));
    } catch (MarkedYAMLException e) {
      String begun =
          e.getContextMark() == null
              ? ""
              : ", in what begins on line " + (e.getContextMark().getLine() + 1);
      throw new BadInputException(
          "%s:%d: not valid YAML: %s%s"
              .formatted(file, e.getProblemMark().getLine() + 1, e.getProblem(), begun),
          e);
    } catch (YAMLException e) {
      throw new BadInputException(file + ": not valid YAML in UTF-8: " + e.getMessage(), e);
    }
  }

  private ScopeRules scope(Node node, ScopeRules others) {
    Map<String, Node> keys = entries(node, SCOPE_KEYS);
    AlertRules job = others.alerts();
    // The two ways to set a threshold exclude each other, so either replaces both of the job's.
    boolean own = keys.containsKey("alert-min-score") || keys.containsKey("alert-every");
    Double minScore = value(keys, "alert-min-score", Double::valueOf);
    var every = value(keys, "alert-every", FlagTimes::duration);
    var warmUp = value(keys, "alert-warm-up", FlagTimes::duration);
    Double density = value(keys, "alert-min-density", Double::valueOf);
    Integer size = value(keys, "alert-min-size", Integer::valueOf);
    List<String> watched = items(keys.get("alert-watch")).stream().map(this::text).toList();
    AlertRules alerts =
        at(
            node,
            () ->
                new AlertRules(
                    own ? minScore : job.minScore(),
                    density == null ? job.minDensity() : density,
                    size == null ? job.minSize() : size,
                    keys.containsKey("alert-watch") ? watched : job.watched(),
                    warmUp == null ? job.warmUp() : warmUp,
                    own ? every : job.every()));
    ZoneId zone = value(keys, "time-zone", FlagTimes::zone);
    return new ScopeRules(zone == null ? others.zone() : zone, alerts, holidays(keys, others));
  }

  private Set<LocalDate> holidays(Map<String, Node> keys, ScopeRules inherited) {
    Set<LocalDate> days = new HashSet<>(inherited.holidays());
    items(keys.get("holidays")).forEach(day -> days.add(value(day, RulesParser::date)));
    return days;
  }

  private Mute mute(Node node) {
    Map<String, Node> keys = entries(node, MUTE_KEYS);
    Temporal from = value(keys, "from", RulesParser::time);
    Temporal until = value(keys, "until", RulesParser::time);
    String reason = value(keys, "reason", text -> text);
    if (from == null || until == null || reason == null) {
      throw fault(node, "a mute needs from, until and reason");
    } else if (Mute.millis(until, flags.zone()) <= Mute.millis(from, flags.zone())) {
      throw fault(node, "until must be later than from; for one whole day, give the next day");
    }
    return new Mute(
        value(keys, "scope", text -> text),
        value(keys, "node", text -> text),
        value(keys, "kind", text -> choice(text, Alert.Kind.values(), Alert.Kind::label)),
        value(
            keys,
            "direction",
            text -> choice(text, Alert.Direction.values(), Alert.Direction::label)),
        from,
        until,
        reason);
  }

  private static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new BadInputException(quote(text) + " is not a date such as 2025-05-26", e);
    }
  }

  private static Temporal time(String text) {
    try {
      if (text.matches("\\d{4}-.*")) {
        String iso = text.length() <= 10 ? text + "T00:00" : text.replaceFirst(" ", "T");
        return (Temporal)
            DateTimeFormatter.ISO_DATE_TIME.parseBest(
                iso, OffsetDateTime::from, LocalDateTime::from);
      }
    } catch (DateTimeException e) {
      // The message below says what is wanted.
    }
    throw new BadInputException(
        quote(text) + " is not a time such as 2025-05-06, 2025-05-06 18:00 or 2025-05-06T16:00Z");
  }

  private static <T> T choice(String text, T[] choices, Function<T, String> label) {
    List<String> labels = Arrays.stream(choices).map(label).toList();
    if (!labels.contains(text)) {
      throw new BadInputException(quote(text) + " is none of " + String.join(", ", labels));
    }
    return choices[labels.indexOf(text)];
  }

  /** A mapping's values by their keys, which must be among the known ones if those are given. */
  private Map<String, Node> entries(@Nullable Node node, @Nullable List<String> known) {
    Map<String, Node> entries = new LinkedHashMap<>();
    if (node instanceof MappingNode mapping) {
      for (NodeTuple pair : mapping.getValue()) {
        String key = text(pair.getKeyNode());
        if (known != null && !known.contains(key)) {
          throw fault(
              pair.getKeyNode(),
              "unknown key " + quote(key) + "; choose from " + String.join(", ", known));
        } else if (entries.put(key, pair.getValueNode()) != null) {
          throw fault(pair.getKeyNode(), quote(key) + " is given twice");
        }
      }
    } else if (!items(node).isEmpty()) {
      throw fault(node, "expected entries of the form key: value");
    }
    return entries;
  }

  /** A list's items. A single value is a list of one. */
  private static List<Node> items(@Nullable Node node) {
    if (node instanceof SequenceNode list) {
      return list.getValue();
    }
    return node == null || node.getTag().equals(Tag.NULL) ? List.of() : List.of(node);
  }

  private String text(Node node) {
    if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
      return scalar.getValue().strip();
    }
    throw fault(node, "expected a single value; one that starts with # or @ needs quotes");
  }

  private <T> @Nullable T value(Map<String, Node> keys, String key, Function<String, T> reader) {
    Node node = keys.get(key);
    return node == null ? null : value(node, reader);
  }

  private <T> T value(Node node, Function<String, T> reader) {
    String text = text(node);
    try {
      return at(node, () -> reader.apply(text));
    } catch (NumberFormatException e) {
      throw fault(node, quote(text) + " is not a number, or not a whole one");
    }
  }

  /** Puts the node's line before what a step objects to, and spells flags as keys. */
  private <T> T at(Node node, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw fault(node, Objects.toString(e.getMessage()).replaceAll("--(alert|time)-", "$1-"));
    }
  }

  private BadInputException fault(@Nullable Node node, String cause) {
    int line = node == null ? 1 : node.getStartMark().getLine() + 1;
    return new BadInputException(file + ":" + line + ": " + cause);
  }
}
