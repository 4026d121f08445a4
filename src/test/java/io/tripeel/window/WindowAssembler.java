package io.tripeel.window;

import io.tripeel.alert.WindowDigest;
import io.tripeel.alert.history.Digest;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Query;
import io.tripeel.window.Surroundings.FileSide;
import io.tripeel.window.Surroundings.NodeLinks;
import io.tripeel.window.Surroundings.StandingSide;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Takes one window's edges through the job's own sums, without Flink. */
public final class WindowAssembler {
  private static final Path SCRATCH = Path.of(System.getProperty("java.io.tmpdir"));

  private final FeedOptions options;
  private final ChunkWriter writer = new ChunkWriter(null, false);
  private final List<byte[]> chunks = new ArrayList<>();
  private final List<Edge> standing = new ArrayList<>();
  private WindowRoom room = WindowRoom.in(SCRATCH);

  public WindowAssembler(FeedOptions options) {
    this.options = options;
  }

  /** Makes the window behave as in a process with a heap of so many bytes. */
  public WindowAssembler heap(long bytes) {
    room = new WindowRoom(bytes, SCRATCH);
    return this;
  }

  /** Adds an edge of an event, or a standing edge with the kind that holds at the window's end. */
  public void add(EdgeKind kind, String from, String to, double weight) {
    if (kind.standing()) {
      standing.add(new Edge(kind, from, to));
    } else {
      writer.step(0).add(new Edge(kind, from, to, weight), 0);
    }
    if (writer.size() > room.heap() / 1000 || writer.isFull()) {
      chunks.add(writer.take());
    }
  }

  public WindowAssembler addAll(List<Edge> edges) {
    edges.forEach(edge -> add(edge.kind(), edge.from(), edge.to(), edge.weight()));
    return this;
  }

  public WindowAssembler add(Event event) {
    writer.step(0).events("", 0, 1);
    return addAll(event.edges());
  }

  private WindowSums sums(FeedKind feed) {
    chunks.add(writer.take());
    WindowSums sums = new WindowSums(options, feed, room);
    chunks.forEach(chunk -> sums.add(new ChunkReader(chunk)));
    return sums;
  }

  private Map<EdgeKind, Surroundings> around(WindowSums sums) {
    Map<EdgeKind, Surroundings> sides = new EnumMap<>(EdgeKind.class);
    if (!standing.isEmpty() || !options.standingA().isEmpty() || !options.standingB().isEmpty()) {
      for (EdgeKind kind : Layers.TRIPLE.links()) {
        FileSide file = new FileSide(options, sums.feed, kind);
        sides.put(kind, new Surroundings(sums, kind, streamed(sums, kind), file));
      }
    }
    return sides;
  }

  private StandingSide streamed(WindowSums sums, EdgeKind kind) {
    Map<String, NodeLinks> links = new HashMap<>();
    for (Edge edge : standing) {
      List<String> ends = Stream.of(edge.from(), edge.to()).map(sums.side(kind)::spelled).toList();
      for (int i = 0; i < 2 && edge.kind().side() == kind; i++) {
        NodeLinks own =
            links.computeIfAbsent(
                ends.get(i), id -> new NodeLinks(new HashSet<>(), new HashSet<>()));
        (edge.kind().removal() ? own.removed() : own.held()).add(ends.get(1 - i));
      }
    }
    return new StandingSide() {
      @Override
      public NodeLinks links(String id) {
        return links.getOrDefault(id, new NodeLinks(List.of(), List.of()));
      }

      @Override
      public Set<String> nodes(long most) {
        long ends = links.values().stream().mapToLong(node -> node.held().size()).sum();
        return ends > most ? null : links.keySet();
      }
    };
  }

  /** The window as a miner reads it. */
  public WindowRules rules(FeedKind feed, Query query) {
    WindowSums sums = sums(feed);
    List<byte[]> more = new ArrayList<>();
    around(sums).values().forEach(side -> side.pack(query, 0, more::add));
    more.forEach(chunk -> sums.add(new ChunkReader(chunk)));
    return new WindowRules(sums, query);
  }

  /** The sums stay open, since a report on the network reads them. */
  public WindowNetwork finish(FeedKind feed, Query query) {
    return new WindowNetwork(rules(feed, query));
  }

  /** The window as the judge reads it. */
  public Digest digest(FeedKind feed, Query query) {
    try (WindowSums sums = sums(feed)) {
      return WindowDigest.of(new WindowRules(sums, query), around(sums));
    }
  }

  /** Sets the window aside in a folder, and returns what the files lack. */
  public String save(FeedKind feed, Path folder) throws IOException {
    try (WindowFiles files = new WindowFiles(name -> Files.newOutputStream(folder.resolve(name)))) {
      return files.writeAll(rules(feed, Query.of()));
    }
  }
}
