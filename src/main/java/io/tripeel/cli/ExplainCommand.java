package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.cli.option.ConfigFlag;
import io.tripeel.cli.option.JobFlags;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.path.Reads;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Finding;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Place;
import io.tripeel.result.Window;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.format.ResultLines;
import io.tripeel.result.review.EventMatcher;
import io.tripeel.result.review.FindingLookup;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.replay.Replay;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Prints the input rows behind a subgraph or alert. Give it the flags of the run that found it.",
    footer =
        "%nExamples:%n  tripeel explain all/1457593200000-1457596800000/cdc/1 trips.csv"
            + "%n  tripeel explain 5f0c2a9e7b31d684 trips.csv --results results.jsonl")
final class ExplainCommand implements Callable<Integer> {
  private static final Duration TICK = Duration.ofMillis(200);
  private static final String SET_ASIDE = "tripeel-set-aside";
  private static final String SAME_FLAGS = "give the files and flags of the run that found it";

  /** The window's key near the end of a subgraph's or an alert's id. */
  private static final Pattern WINDOW_IN_ID =
      Pattern.compile("/(?:all|(-?\\d{1,18})-(-?\\d{1,18}))(?:/[a-z-]+/\\d+|@-?\\d+)?$");

  @Parameters(
      index = "0",
      paramLabel = "ID",
      description = "A record's id, or a hot spot's for all of its alerts.")
  private String id = "";

  @Reads
  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files of events that the run read.")
  private List<String> files = new ArrayList<>();

  @Reads
  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "Looks the id up in these JSON lines, instead of replaying the files.")
  private @Nullable Path results;

  @Option(names = "--line-numbers", description = "Starts each row with its file and line.")
  private boolean lineNumbers;

  @Mixin private JobFlags job;
  @Mixin private ConfigFlag config;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws Exception {
    FindingLookup lookup = new FindingLookup(id);
    if (results == null) {
      replay(lookup);
    } else {
      ResultLines.read(results, line -> lookup.add(ResultJson.decode(line)), Terminal::say);
    }
    List<Finding> found = lookup.found();
    if (found.isEmpty()) {
      throw new BadInputException(
          "no subgraph, alert or hot spot has the id "
              + id
              + (results == null ? "; " + SAME_FLAGS : " in " + results));
    }
    Window window = found.get(0).window();
    if (window == null) {
      throw new BadInputException(
          id + " is a result of mine, whose edge lists have no rows of events");
    }
    assumeWindow(window);
    ZoneId zone = lookup.timeZone(found.get(0));
    if (zone != null) {
      assume("--time-zone", zone.getId());
    }
    assumeResolution(found.get(0).group().a());
    FeedOptions options = job.settings(SET_ASIDE, files).feed();
    found.forEach(finding -> Terminal.say(describe(finding, options.timeZone())));
    long rows = print(new RowFilter(lookup, options), options);
    // A drop to nothing has no rows.
    if (rows == 0
        && !found.stream().allMatch(it -> it instanceof Alert alert && alert.observed() == 0)) {
      throw new BadInputException("no row of these files is behind " + id + "; " + SAME_FLAGS);
    }
    Terminal.say(DisplayText.count(rows, "row"));
    return 0;
  }

  /** Runs the job again, which gives the same ids, until it has passed the one wanted. */
  private void replay(FindingLookup lookup) throws Exception {
    for (String file : files) {
      Path path = Path.of(file);
      if (file.equals("-")
          || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path))) {
        throw new BadInputException(file + " can be read only once, so give --results FILE too");
      }
    }
    Matcher key = WINDOW_IN_ID.matcher(id);
    if (key.find()) {
      assumeWindow(
          key.group(1) == null
              ? Window.ALL
              : new Window(Long.parseLong(key.group(1)), Long.parseLong(key.group(2))));
    }
    JobSettings settings = job.settings(SET_ASIDE, files);
    Terminal.progress("Replaying to find it; --results FILE is quicker ...");
    try (LocalJob replay =
        Replay.start(
            files,
            settings,
            job.flink(config, true),
            record -> {
              if (record.channel() != Channel.REJECTED) {
                lookup.add(ResultJson.decode(record.value()));
              }
            })) {
      while (!lookup.done()) {
        if (replay.awaitEnd(TICK)) {
          replay.finish();
          return;
        }
      }
    } finally {
      Terminal.progress("");
    }
  }

  private void assumeWindow(Window window) {
    assume("--window", window.isAll() ? "all" : (window.end() - window.start()) + "ms");
  }

  /** The second digit of an H3 cell's id is its resolution. */
  private void assumeResolution(GroupSide side) {
    for (Place place : side.places()) {
      String node = side.nodes().get(place.node());
      if (!place.outline().isEmpty() && node.matches("8\\p{XDigit}{14}")) {
        assume("--resolution", Character.digit(node.charAt(1), 16));
        return;
      }
    }
  }

  /** Fills in a flag that the records tell and the user left out. */
  private void assume(String flag, Object value) {
    if (!spec.commandLine().getParseResult().hasMatchedOption(flag)) {
      spec.findOption(flag).setValue(value);
    }
  }

  private static String describe(Finding finding, ZoneId zone) {
    Window window = Objects.requireNonNull(finding.window());
    if (finding instanceof Alert alert) {
      Long asOf = alert.asOf();
      return (asOf == null ? window : new Window(window.start(), asOf)).describe(zone)
          + ": "
          + alert.headline();
    }
    return window.describe(zone) + ": " + finding.group().describe(2);
  }

  /** Rows are printed as they were written, under their header, so the output is an input again. */
  private long print(RowFilter filter, FeedOptions options) throws IOException {
    boolean terminal = Terminal.isTerminal(Terminal.OUT);
    String header = null;
    long rows = 0;
    try (Writer out = new BufferedWriter(new OutputStreamWriter(OutputFlags.stream(null), UTF_8))) {
      for (String file : files) {
        try (EventFileReader reader = EventFileReader.open(file, options)) {
          while (reader.next(filter)) {
            if (!filter.matched) {
              continue;
            }
            if (!lineNumbers && reader.header() != null && !reader.header().equals(header)) {
              header = reader.header();
              out.write(line(header, terminal));
            }
            out.write(
                line(
                    (lineNumbers ? reader.source() + ":" + reader.line() + ":" : "")
                        + reader.text(),
                    terminal));
            rows++;
          }
        }
      }
    }
    return rows;
  }

  private static String line(String text, boolean terminal) {
    return (terminal ? DisplayText.harmless(text.replace('\t', ' ')) : text) + "\n";
  }

  /** Hears each record, and tells whether the latest is behind one of the findings. */
  private static final class RowFilter implements RecordSink {
    private final FindingLookup lookup;
    private final FeedOptions options;
    private @Nullable List<EventMatcher> matchers;
    boolean matched;

    RowFilter(FindingLookup lookup, FeedOptions options) {
      this.lookup = lookup;
      this.options = options;
    }

    @Override
    public void used(Event event) {
      if (matchers == null) {
        // A file of alerts alone does not name the feed, and then the events must.
        matchers =
            lookup.found().stream()
                .map(
                    finding ->
                        new EventMatcher(finding, lookup.feed(finding, event.feed()), options))
                .toList();
        if (!matchers.stream().allMatch(EventMatcher::complete)) {
          Terminal.say(
              "The record lists only its heaviest members, so the others' rows are left out.");
        }
      }
      matched = matchers.stream().anyMatch(test -> test.includes(event));
    }

    @Override
    public void skipped(String reason) {
      matched = false;
    }

    @Override
    public void rejected(Rejection rejection) {
      matched = false;
    }
  }
}
