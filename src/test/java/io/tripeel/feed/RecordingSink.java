package io.tripeel.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.graph.Graph;
import io.tripeel.graph.Ids;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Query;
import io.tripeel.window.WindowAssembler;
import io.tripeel.window.WindowNetwork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Everything that a file or some messages gave. */
public final class RecordingSink implements RecordSink {
  public final List<Event> events = new ArrayList<>();
  public final List<String> skips = new ArrayList<>();
  public final List<Rejection> rejections = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  public final List<String> report = new ArrayList<>();
  private final FeedOptions options;

  public RecordingSink(FeedOptions options) {
    this.options = options;
  }

  /** Reads a file, and checks on the way that each record fares the same as a message. */
  public static RecordingSink file(Path path, FeedOptions options) {
    RecordingSink heard = new RecordingSink(options);
    RecordingSink again = new RecordingSink(options);
    MessageParser parser = new MessageParser(options);
    try (EventFileReader reader = EventFileReader.open(path.toString(), options)) {
      for (int rejected = 0; reader.next(heard); rejected = heard.rejections.size()) {
        if (heard.rejections.size() == rejected) {
          parser.parse(reader.message(), again);
        }
      }
      heard.notes.addAll(reader.notes());
      heard.report.addAll(reader.report());
    }
    assertThat(again.rejections).isEmpty();
    assertThat(again.events).isEqualTo(heard.events);
    assertThat(again.skips).isEqualTo(heard.skips);
    return heard;
  }

  public static RecordingSink bytes(byte[] content, FeedOptions options) {
    try {
      Path file = Files.write(Files.createTempFile("feed", ".data"), content);
      try {
        return file(file, options);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static RecordingSink text(String content, FeedOptions.Builder options) {
    return bytes(content.getBytes(UTF_8), options.build());
  }

  public static RecordingSink text(String content) {
    return text(content, FeedOptions.builder());
  }

  static RecordingSink messages(FeedOptions.Builder options, String... messages) {
    RecordingSink heard = new RecordingSink(options.build());
    MessageParser parser = new MessageParser(heard.options);
    for (String message : messages) {
      parser.parse(message == null ? null : message.getBytes(UTF_8), heard);
    }
    return heard;
  }

  @Override
  public void used(Event event) {
    events.add(event);
  }

  @Override
  public void skipped(String reason) {
    skips.add(reason);
  }

  @Override
  public void rejected(Rejection rejection) {
    rejections.add(rejection);
  }

  int records() {
    return events.size() + skips.size() + rejections.size();
  }

  List<String> reasons() {
    return rejections.stream().map(Rejection::reason).toList();
  }

  /** All the events as one window. */
  public WindowNetwork window(Query query) {
    WindowAssembler assembler = new WindowAssembler(options);
    events.forEach(assembler::add);
    return assembler.finish(events.get(0).feed(), query);
  }

  public WindowNetwork window() {
    return window(Query.of());
  }

  /** The undiscounted cross edges as "from>to", with "*weight" unless that is 1. */
  public List<String> cross() {
    TripleNetwork network = window().rawTriple();
    return edges(network.cross(), network.idsA(), network.idsB(), network.idsA().size(), ">");
  }

  List<String> sideA() {
    TripleNetwork network = window().rawTriple();
    return edges(network.a(), network.idsA(), network.idsA(), 0, "-");
  }

  List<String> sideB() {
    TripleNetwork network = window().rawTriple();
    return edges(network.b(), network.idsB(), network.idsB(), 0, "-");
  }

  private static List<String> edges(Graph graph, Ids from, Ids to, int shift, String link) {
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < from.size(); node++) {
      for (int slot = graph.offsets()[node]; slot < graph.offsets()[node + 1]; slot++) {
        if (graph.targets()[slot] > node) {
          String first = from.id(node);
          String second = to.id(graph.targets()[slot] - shift);
          boolean swap = link.equals("-") && first.compareTo(second) > 0;
          double weight = graph.weightAt(slot);
          edges.add(
              (swap ? second + link + first : first + link + second)
                  + (weight == 1 ? "" : "*" + weight));
        }
      }
    }
    return edges.stream().sorted().toList();
  }
}
