package io.tripeel.stream.source.topic;

import io.tripeel.graph.BadInputException;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The topics that a job reads: some by name, or all that match a pattern. */
public final class TopicSelection implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String[] topics;
  private final @Nullable Pattern pattern;

  private TopicSelection(String name, List<String> topics, @Nullable Pattern pattern) {
    this.name = name;
    this.topics = topics.toArray(String[]::new);
    this.pattern = pattern;
  }

  public static TopicSelection of(Collection<String> topics) {
    List<String> sorted = topics.stream().map(String::strip).distinct().sorted().toList();
    if (sorted.isEmpty() || sorted.contains("")) {
      throw new BadInputException("--topic needs a name, or several separated by commas");
    }
    return new TopicSelection(String.join(",", sorted), sorted, null);
  }

  /**
   * The topics whose whole name matches, now or later. Kafka's own, which start with two
   * underscores, and the job's {@code outputs} never do.
   */
  public static TopicSelection matching(String regex, Collection<String> outputs) {
    try {
      Pattern given = Pattern.compile(regex);
      String excluded =
          outputs.stream()
              .map(topic -> "|" + Pattern.quote(topic) + "$")
              .collect(Collectors.joining("", "(?!__", ")"));
      return new TopicSelection(
          "/" + regex + "/", List.of(), Pattern.compile(excluded + "(?:" + given.pattern() + ")"));
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "--topic-pattern " + regex + " is no regular expression: " + e.getDescription(), e);
    }
  }

  /** The topics that were given by name, in order; none for a pattern. */
  public List<String> named() {
    return List.of(topics);
  }

  /** Whether the job reads this topic. Its state may hold one that it no longer does. */
  public boolean has(String topic) {
    return among(List.of(topic)).contains(topic);
  }

  public Optional<Pattern> pattern() {
    return Optional.ofNullable(pattern);
  }

  /** The named topics, or those of a cluster's topics that match, in order. */
  public List<String> among(Collection<String> existing) {
    return pattern == null
        ? named()
        : existing.stream().filter(pattern.asMatchPredicate()).sorted().toList();
  }

  /**
   * The names joined by commas, or the pattern between slashes. It is stored with the job's state,
   * which is refused under another, unless that only lacks some of the names.
   */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
