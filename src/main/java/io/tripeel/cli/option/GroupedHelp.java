package io.tripeel.cli.option;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lists a command's flags under headings, if there are many. A flag has the same heading in every
 * command, whichever class declares it.
 */
public final class GroupedHelp {
  /** The heading of a flag that the table lacks. */
  public static final String OTHER = "Other";

  /** Up to this many flags fit on a screen, and read well as one list. */
  private static final int FEW = 14;

  /** Takes the flags whose name, without its dashes, matches a regular expression. */
  private record FlagGroup(String heading, String names) {}

  private static final List<FlagGroup> GROUPS =
      List.of(
          new FlagGroup(
              "Kafka",
              "bootstrap-server|topic|topic-pattern|.*-topic|start-from|history|job-name|speed|exit"),
          new FlagGroup("State", "state-dir|from-savepoint|resume|accept-changes"),
          new FlagGroup("Windows and time", "window|slide|align|lateness|idle"),
          new FlagGroup(
              "Reading records", "feed|column|dedupe|encoding|time-zone|date-format|names"),
          new FlagGroup(
              "The network",
              "a|b|cross|physical|conceptual|graph|(min-)?weight|skip-negative|exclude.*|standing-expiry"),
          new FlagGroup("Trips", "resolution|precision|radius|zones|zone-id|keep-loops"),
          new FlagGroup("Posts and ratings", "min-rating|side-b|link-.*"),
          new FlagGroup(
              "Mining",
              "pattern|algorithm|top|min-weight|(min-|max-)?size|seed.*|effort|epsilon|gamma|plain|triangles|engine"),
          new FlagGroup("Alerts", "rules|alert-.*"),
          new FlagGroup("Webhook", "webhook.*|dashboard-url"),
          new FlagGroup("Output", "format|out|rejected|results|line-numbers|dump-networks"),
          new FlagGroup("Dashboard", "dashboard|port|host|allow-host"),
          new FlagGroup("Monitoring", "metrics-.*|status-every"),
          new FlagGroup("Limits", "parallelism|max-window-.*|set-aside"),
          new FlagGroup("General", "config|log|help|version"));

  /** The papers' tuning flags. A command that has windows only names them, at the end. */
  public static final String TUNING =
      "--(algorithm|effort|epsilon|gamma|size|seed.*|plain|precision)";

  private GroupedHelp() {}

  /** Applies to the commands that {@code line} has by now. */
  public static void install(CommandLine line) {
    for (CommandLine command : line.getSubcommands().values()) {
      Map<String, IHelpSectionRenderer> sections = command.getHelpSectionMap();
      sections.put(SECTION_KEY_OPTION_LIST, GroupedHelp::render);
    }
  }

  private static String render(Help help) {
    List<OptionSpec> flags =
        help.commandSpec().options().stream().filter(flag -> !flag.hidden()).toList();
    if (flags.size() <= FEW) {
      return help.optionList();
    }
    Map<String, List<OptionSpec>> byHeading = new LinkedHashMap<>();
    GROUPS.forEach(group -> byHeading.put(group.heading(), new ArrayList<>()));
    List<String> tuning = new ArrayList<>();
    for (OptionSpec flag : flags) {
      if (flag.longestName().matches(TUNING) && help.commandSpec().findOption("--window") != null) {
        tuning.add(flag.longestName());
      } else {
        byHeading.computeIfAbsent(heading(flag), unused -> new ArrayList<>()).add(flag);
      }
    }
    StringBuilder text = new StringBuilder();
    byHeading.forEach(
        (heading, listed) -> {
          if (!listed.isEmpty()) {
            text.append(help.createHeading("%n" + heading + ":%n"));
            text.append(help.optionListExcludingGroups(listed));
          }
        });
    if (!tuning.isEmpty()) {
      text.append(
          help.createHeading(
              "%nThe papers' tuning flags (see tripeel mine --help and docs/feeds.md):%n%s%n",
              String.join(" ", tuning)));
    }
    return text.toString();
  }

  private static String heading(OptionSpec flag) {
    return GROUPS.stream()
        .filter(group -> flag.longestName().matches("--(" + group.names() + ")"))
        .map(FlagGroup::heading)
        .findFirst()
        .orElse(OTHER);
  }
}
