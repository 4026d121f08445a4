package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.Weighting;
import io.tripeel.geo.NodeInfo;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.window.WindowSide.Node;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The triple network of a window that is still open, as plain lists of edges. It follows the same
 * rules as {@link WindowAssembler}, but takes each event's edges once however often it is read. For
 * one thread.
 */
public final class GrowingWindow {
  public final FeedKind feed;
  public final OpenSide a = new OpenSide();
  public final OpenSide b = new OpenSide();

  /** A node of A and a node of B for each event's cross edge, with repeats. */
  public final IntArrayList cross = new IntArrayList();

  private final FeedOptions options;
  private final Query query;
  private final WindowRules rules;
  private final Set<EdgeKind> seen = EnumSet.noneOf(EdgeKind.class);
  private boolean weightsStated;
  private boolean linked;

  /** One side's nodes, numbered as they came. */
  public static final class OpenSide {
    public final List<String> ids = new ArrayList<>();

    /** The two ends of each side edge, with repeats and loops. */
    public final IntArrayList links = new IntArrayList();

    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

    /** How many of the links' ends the events stated. The others last until the next event. */
    private int stated;

    private int number(Node node) {
      if (node.code == Node.NO_CODE) {
        node.code = numbers.getOrDefault(node.id, ids.size());
        if (node.code == ids.size()) {
          numbers.put(node.id, node.code);
          ids.add(node.id);
        }
      }
      return node.code;
    }
  }

  public GrowingWindow(FeedOptions options, FeedKind feed, Query query) {
    this.options = options;
    this.feed = feed;
    this.query = query;
    rules = new WindowRules(options, feed, options.weighting(feed, false), this::receive);
  }

  private void receive(EdgeKind kind, Node from, Node to, double weight) {
    if (kind == EdgeKind.CROSS) {
      cross.add(a.number(from));
      cross.add(b.number(to));
    } else if (kind == EdgeKind.SIDE_A || kind == EdgeKind.SIDE_B) {
      OpenSide side = kind == EdgeKind.SIDE_A ? a : b;
      side.links.add(side.number(from));
      side.links.add(side.number(to));
    }
  }

  /** Adds an edge of an event. */
  public void add(EdgeKind kind, String from, String to, double weight) {
    unlink();
    seen.add(kind);
    weightsStated |= WindowRules.statesWeight(kind, weight);
    rules.add(kind, from, to, weight);
  }

  private void unlink() {
    if (linked) {
      a.links.size(a.stated);
      b.links.size(b.stated);
      linked = false;
    }
  }

  /** Whether the events so far make a triple network, and one that does not weigh their values. */
  public boolean isCountedTriple() {
    return options.weighting(feed, weightsStated) != Weighting.VALUE
        && new QueryDefaults(options, feed, query, seen)
            .patterns().stream().anyMatch(Pattern::triple);
  }

  /**
   * Adds the side edges that {@link DerivedEdges} counts, for the events so far. Returns false, and
   * leaves the sides incomplete, if there are more than {@code most}.
   */
  public boolean link(long most) {
    unlink();
    a.stated = a.links.size();
    b.stated = b.links.size();
    linked = true;
    long left = most - DerivedEdges.fromFiles(options);
    if (left < 0) {
      return false;
    }
    rules.finish();
    return rules.addDerived(left);
  }

  /** What the events up to the last {@link #link} said of a node of side A; or null. */
  public @Nullable NodeInfo declaredA(String id) {
    return rules.declaredA.get(id);
  }

  public @Nullable NodeInfo declaredB(String id) {
    return rules.declaredB.get(id);
  }
}
