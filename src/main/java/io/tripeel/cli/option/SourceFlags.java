package io.tripeel.cli.option;

import io.tripeel.broker.Topics;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.time.Times;
import io.tripeel.stream.source.topic.StartPosition;
import io.tripeel.stream.source.topic.TopicSelection;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Which topics the live job reads, and from where. */
public final class SourceFlags {
  private static final String RESET = "auto.offset.reset";

  @Option(
      names = "--topic",
      paramLabel = "T",
      split = ",",
      description =
          "The events; several topics are read as one feed (default: " + Topics.EVENTS + ").")
  private @Nullable List<String> topics;

  @Option(
      names = "--topic-pattern",
      paramLabel = "REGEX",
      description = "Reads all topics whose whole name matches instead, also those made later.")
  private @Nullable String pattern;

  @Option(
      names = "--start-from",
      paramLabel = "WHERE",
      description =
          "Where a job without state begins: earliest, latest, or by Kafka's timestamps a time such as 2026-03-01T08:00:00Z or an age such as 2d (default: earliest).")
  private @Nullable String startFrom;

  /** The topics to read, none of which may be one of the job's {@code outputs}. */
  public TopicSelection topics(Collection<String> outputs) {
    if (pattern == null) {
      TopicSelection named = TopicSelection.of(topics == null ? List.of(Topics.EVENTS) : topics);
      for (String topic : named.named()) {
        if (outputs.contains(topic)) {
          throw new BadInputException("the job would read its own output from '" + topic + "'");
        }
      }
      return named;
    }
    if (topics != null) {
      throw new BadInputException("give --topic or --topic-pattern, not both");
    }
    return TopicSelection.matching(pattern, outputs);
  }

  /**
   * Where to begin: by the flag, or else by the Kafka setting that means the same.
   *
   * @param zone the zone of a time that names none
   */
  public StartPosition start(Map<String, String> kafka, ZoneId zone) {
    String reset = kafka.getOrDefault(RESET, "earliest").toLowerCase(Locale.ROOT);
    boolean understood = reset.equals("earliest") || reset.equals("latest");
    String where = startFrom != null ? startFrom : understood ? reset : "earliest";
    if (kafka.containsKey(RESET) && !where.equalsIgnoreCase(reset)) {
      Terminal.say(
          "kafka."
              + RESET
              + "="
              + reset
              + " has no effect: this job has --start-from "
              + where
              + ".");
    }
    return switch (where.toLowerCase(Locale.ROOT)) {
      case "earliest" -> StartPosition.EARLIEST;
      case "latest" -> StartPosition.LATEST;
      default -> new StartPosition(timeOf(where, zone));
    };
  }

  private static long timeOf(String text, ZoneId zone) {
    long now = System.currentTimeMillis();
    long time;
    try {
      time = now - new Durations().convert(text).toMillis();
    } catch (TypeConversionException noAge) {
      time = parseTime(text, zone);
    }
    if (time > now) {
      throw new BadInputException("--start-from " + text + " is in the future; latest begins now");
    }
    return time;
  }

  private static long parseTime(String text, ZoneId zone) {
    try {
      return new Times(zone, null).parse(text);
    } catch (MalformedRecordException e) {
      throw new BadInputException(
          "--start-from takes earliest, latest, a time such as 2026-03-01T08:00:00Z or an age such"
              + " as 2d, and '"
              + text
              + "' is none of these",
          e);
    }
  }
}
