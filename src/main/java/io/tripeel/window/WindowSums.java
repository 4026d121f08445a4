package io.tripeel.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.graph.text.TextNumbers;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.SpillingTable;
import io.tripeel.window.sum.SumTable;
import io.tripeel.window.sum.Tally;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * All that the events of one window add up to: its ids, numbered as they came, and a row for each
 * distinct edge. Ids are spelled as the feed does, and edges of excluded nodes are left out. Only
 * the ids must fit the heap. For one thread.
 */
public final class WindowSums implements AutoCloseable {
  private static final int EXCLUDED = -1;
  private static final int MOST_STRINGS = 1 << 15;

  /** The window has more ids than its share of the heap holds. */
  public static final class TooManyNodes extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooManyNodes(long heap) {
      super(
          String.format(
              Locale.ROOT,
              "it has more nodes than a heap of %,d MiB can number; allow more heap, or use a shorter --window",
              heap >> 20));
    }
  }

  /** Takes one row of a table. */
  public interface RowVisitor {
    void row(SumTable table, int row);
  }

  /** Takes some events between two nodes. */
  public interface EventsVisitor {
    void pair(int from, int to, long events);
  }

  public final FeedKind feed;
  final FeedOptions options;
  public final WindowRoom room;
  final SideNodes a;
  final SideNodes b;

  /** The kinds of edge that the window has. */
  final Set<EdgeKind> seen = EnumSet.noneOf(EdgeKind.class);

  private final TextNumbers numbers = new TextNumbers();

  /** The first ids as strings, which are all that most windows have. */
  private final List<String> ids = new ArrayList<>();

  private final Map<EdgeKind, SpillingTable> tables = new EnumMap<>(EdgeKind.class);
  private long idBytes;
  private long events;

  /** One side's spelling of ids, and the nodes that it has. */
  final class SideNodes {
    final BitSet nodes = new BitSet();
    private final boolean isA;
    private final Set<String> excluded = new HashSet<>();

    private SideNodes(boolean isA, List<String> excludedIds) {
      this.isA = isA;
      excludedIds.forEach(id -> excluded.add(spelled(id)));
    }

    String spelled(String id) {
      return feed.feed().nodeId(isA, id);
    }

    boolean excludes(String spelled) {
      return excluded.contains(spelled);
    }

    private int node(ChunkReader chunk, int own) {
      int known = chunk.find(own, numbers);
      if (known >= 0 && nodes.get(known)) {
        return known;
      }
      String spelled = spelled(chunk.id(own));
      if (excludes(spelled)) {
        return EXCLUDED;
      }
      int node = number(spelled);
      nodes.set(node);
      return node;
    }
  }

  /** Adds the steps of one chunk, and looks each of its ids up only once. */
  public final class Intake {
    private final IntUnaryOperator onA;
    private final IntUnaryOperator onB;
    private final IntUnaryOperator asText;

    public Intake(ChunkReader chunk) {
      onA = chunk.renumbering(own -> a.node(chunk, own));
      onB = chunk.renumbering(own -> b.node(chunk, own));
      asText = chunk.renumbering(own -> number(chunk.id(own)));
    }

    /**
     * Adds a step.
     *
     * @throws TooManyNodes after which the sums are of no more use
     */
    public void add(ChunkReader.Step step) {
      events += step.events;
      step.forEachKind(
          (kind, rows) -> {
            seen.add(kind);
            switch (kind) {
              case CROSS, ACTION -> table(kind).read(rows, onA, onB, false);
              case PHYSICAL, CONCEPTUAL -> table(kind).read(rows, onA, onA, true);
              case SIDE_A, ADD_A -> table(EdgeKind.SIDE_A).read(rows, onA, onA, true);
              case SIDE_B, ADD_B -> table(EdgeKind.SIDE_B).read(rows, onB, onB, true);
              case ALIAS_A, NAME_B, STATION -> table(kind).read(rows, asText, asText, false);
              default -> {}
            }
          });
      if (rowsInHeap() > room.mostRows()) {
        tables.values().forEach(SpillingTable::spill);
      }
    }

    /** Visits the dense edges of a step that was added. */
    public void forEachPair(ChunkReader.Step step, EventsVisitor visitor) {
      step.forEachKind(
          (kind, rows) -> {
            if (kind == EdgeKind.CROSS || kind == EdgeKind.CONCEPTUAL) {
              SumTable table = SumTable.ofDistinct(rows, 0);
              for (int row = 0; row < table.size(); row++) {
                int from = onA.applyAsInt(table.from(row));
                int to = (kind == EdgeKind.CROSS ? onB : onA).applyAsInt(table.to(row));
                if (from != EXCLUDED && to != EXCLUDED) {
                  visitor.pair(from, to, table.get(row, Tally.EVENTS));
                }
              }
            }
          });
    }
  }

  public WindowSums(FeedOptions options, FeedKind feed, WindowRoom room) {
    this.options = options;
    this.feed = feed;
    this.room = room;
    a = new SideNodes(true, options.excludedA());
    b = new SideNodes(false, options.excludedB());
  }

  /** Adds a whole chunk, as {@link Intake#add} does. */
  public void add(ChunkReader chunk) {
    chunk.steps.forEach(new Intake(chunk)::add);
  }

  private int number(String id) {
    byte[] utf8 = id.getBytes(UTF_8);
    int known = numbers.size();
    int number = numbers.number(utf8, 0, utf8.length);
    if (number == known) {
      if (number < MOST_STRINGS) {
        ids.add(id);
      }
      idBytes += WindowRoom.HEAP_PER_ID + 2L * utf8.length;
      if (idBytes > room.forIds()) {
        throw new TooManyNodes(room.heap());
      }
    }
    return number;
  }

  private SpillingTable table(EdgeKind kind) {
    return tables.computeIfAbsent(kind, unused -> new SpillingTable(room.scratch()));
  }

  private long rowsInHeap() {
    long rows = 0;
    for (SpillingTable table : tables.values()) {
      rows += table.rowsInHeap();
    }
    return rows;
  }

  /** About how many bytes of the heap the sums take now. */
  public long heap() {
    return idBytes + WindowRoom.HEAP_PER_ROW * rowsInHeap();
  }

  long idBytes() {
    return idBytes;
  }

  public long events() {
    return events;
  }

  /** Ids are numbered from 0 up to this. An id has one number, whichever sides it is on. */
  public int idCount() {
    return numbers.size();
  }

  public String id(int number) {
    if (number < MOST_STRINGS) {
      return ids.get(number);
    }
    int start = numbers.start(number);
    return new String(numbers.text(), start, numbers.start(number + 1) - start, UTF_8);
  }

  /** The number of an id, or -1 if the window does not have it. */
  int find(String id) {
    byte[] utf8 = id.getBytes(UTF_8);
    return numbers.find(utf8, 0, utf8.length);
  }

  SideNodes side(EdgeKind links) {
    return links == EdgeKind.SIDE_B ? b : a;
  }

  void forEachTable(EdgeKind kind, Consumer<SumTable> visitor) {
    SpillingTable table = tables.get(kind);
    if (table != null) {
      table.forEach(visitor);
    }
  }

  /** Visits each distinct edge of a kind, in no particular order. */
  void forEach(EdgeKind kind, RowVisitor visitor) {
    forEachTable(
        kind,
        table -> {
          for (int row = 0; row < table.size(); row++) {
            visitor.row(table, row);
          }
        });
  }

  @Override
  public void close() {
    tables.values().forEach(SpillingTable::close);
  }
}
