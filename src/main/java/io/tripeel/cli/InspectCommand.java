package io.tripeel.cli;

import io.tripeel.cli.option.ConfigFlag;
import io.tripeel.cli.option.FeedFlags;
import io.tripeel.cli.path.Reads;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.InputSummary;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.result.DisplayText;
import io.tripeel.stream.RecordCounts;
import io.tripeel.stream.RecordCounts.Outcome;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Shows how the start of a file is understood, and suggests a window. It mines nothing.",
    footer = "%nExample:%n  tripeel inspect yellow-2016-03.csv")
final class InspectCommand implements Callable<Integer> {
  // A JVM that has just started reads this much in a tenth or two of a second.
  private static final int SAMPLE_RECORDS = 5_000;
  private static final int SAMPLE_BYTES = 256 << 10;

  private static final int SHOWN_COLUMNS = 24;

  @Reads
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, archives or folders of events; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private FeedFlags feed;

  @SuppressWarnings("unused") // Read before the command is made.
  @Mixin
  private ConfigFlag config;

  @Override
  public Integer call() {
    FeedOptions options = feed.options(false, files);
    List<String> unusable = new ArrayList<>();
    for (String file : files) {
      if (!inspect(file, options)) {
        unusable.add(file);
      }
    }
    if (!unusable.isEmpty()) {
      throw new BadInputException("no usable record in " + String.join(", ", unusable));
    }
    return 0;
  }

  private static boolean inspect(String file, FeedOptions options) {
    Inspection sample = new Inspection();
    try (EventFileReader reader = EventFileReader.open(file, options)) {
      boolean more = reader.next(sample);
      // A zip's or a pipe's first bytes are counted all at once, so they do not end the sample.
      long start = reader.bytesRead();
      while (more
          && sample.counts.read() < SAMPLE_RECORDS
          && reader.bytesRead() - start < SAMPLE_BYTES) {
        more = reader.next(sample);
      }
      reader.report().forEach(InspectCommand::print);
      List<String> unused = reader.summary().unusedColumns();
      if (!unused.isEmpty()) {
        print(
            "Columns not used: "
                + String.join(", ", unused.subList(0, Math.min(unused.size(), SHOWN_COLUMNS)))
                + (unused.size() > SHOWN_COLUMNS ? " and more" : ""));
      }
      double share =
          more && reader.size() > 0 ? Math.max(1, reader.bytesRead()) / (double) reader.size() : 1;
      print((more ? "From the start only: " : "") + sample.counts);
      if (sample.rejected != null) {
        print(sample.rejected.describe());
      }
      if (reader.summary().hasEvent()) {
        print(
            reader.summary().hasSmallTimes()
                ? file + ": " + InputSummary.SMALL_TIMES
                : advice(sample, share, reader.timeFault()));
      }
      return reader.summary().hasEvent() || more;
    }
  }

  private static String advice(
      Inspection sample, double share, @Nullable MalformedRecordException timeFault) {
    if (timeFault != null) {
      return "Only --window all uses every record, since " + timeFault.detail();
    } else if (!sample.timed) {
      return "Use --window all, as there are no times; --column time=NAME_OR_NUMBER names their column.";
    }
    WindowAdvice.TypicalWindow fit = sample.advice.fit(share);
    return fit == null
        ? "Use --window all, as shorter windows would hold too little to form groups."
        : String.format(
            Locale.ROOT,
            "Use --window %s, which by this sample holds about %,d events.",
            length(fit.window()),
            new BigDecimal(fit.events()).round(new MathContext(2)).longValue());
  }

  private static String length(Duration window) {
    return window.toDays() > 0
        ? window.toDays() + "d"
        : window.toHours() > 0 ? window.toHours() + "h" : window.toMinutes() + "m";
  }

  private static void print(String text) {
    text.lines().forEach(line -> System.out.println(DisplayText.harmless(line)));
  }

  /** What the records that were read came to. */
  private static final class Inspection implements RecordSink {
    final RecordCounts counts = new RecordCounts();
    final WindowAdvice advice = new WindowAdvice();
    boolean timed;
    @Nullable Rejection rejected;

    @Override
    public void used(Event event) {
      counts.add(Outcome.USED, "", 1);
      timed |= event.time() != Event.NO_TIME;
      advice.add(event);
    }

    @Override
    public void skipped(String reason) {
      counts.add(Outcome.SKIPPED, reason, 1);
    }

    @Override
    public void rejected(Rejection rejection) {
      counts.add(Outcome.REJECTED, rejection.reason(), 1);
      rejected = rejected == null ? rejection : rejected;
    }
  }
}
