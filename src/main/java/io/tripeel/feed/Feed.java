package io.tripeel.feed;

import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.NodeInfo;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.table.TableColumn;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that sets one kind of record apart: its columns, the edges that it makes, the defaults of its
 * windows and the words for it. A new feed is one class in {@code feed.kind} and one constant of
 * {@link FeedKind}. Other code asks the feed, and never tests which kind it has.
 */
public interface Feed {
  /** How well a record's columns suit a feed. The best fit wins; among equals, the lowest code. */
  enum Fit {
    NONE,
    /** The columns would do, but only {@code --feed} makes them this feed's. */
    ON_REQUEST,
    POSSIBLE,
    LIKELY,
    CERTAIN
  }

  /** What a window's nodes turned out to be. */
  enum NodeKind {
    CELL,
    POINT,
    STATION,
    ZONE,
    /** Anything that is no place, such as an account or an item. */
    OTHER
  }

  /**
   * What {@code auto} assumes unless the query says otherwise.
   *
   * @param minSize the fewest nodes on a side; 1 is no limit
   * @param hubDiscount whether nodes of side B that many share count for less
   */
  record GroupDefaults(int minSize, int maxSize, boolean hubDiscount) {}

  /**
   * Singular nouns whose plural takes an s.
   *
   * @param event one record, such as a post
   * @param crossEdge one edge across, such as a use of a hashtag
   */
  record Nouns(String event, String crossEdge, String nodeA, String nodeB) {}

  /** Turns one record after another into edges. An instance is for one thread. */
  interface EdgeExtractor {
    /**
     * Adds the record's edges and returns null, or returns why the record is skipped.
     *
     * @throws MalformedRecordException if a value cannot be read
     */
    @Nullable SkipReason extract(RoleValues record, List<Edge> edges);

    /** What looks wrong with the records so far. */
    default List<String> warnings() {
      return List.of();
    }
  }

  /** The roles that it reads, besides the time and the scope. */
  Set<Role> roles();

  /** The roles that it cannot do without, in words, for a refusal. */
  String requiredColumns();

  Fit fit(BoundColumns columns);

  /** Drops columns that matched by name but would mislead. */
  default void narrow(BoundColumns columns) {}

  /** Why the values of a role's column show that it holds something else, or null. */
  default @Nullable String whyUnfit(Role role, Map<Role, TableColumn> columns) {
    return null;
  }

  /** Whether a record that has the columns of a plain edge shows by its values that it is ours. */
  default boolean claims(RoleValues record) {
    return false;
  }

  /** What the user should hear about flags and columns, judging by the first record. */
  default List<String> warnings(RoleValues first, FeedOptions options) {
    return List.of();
  }

  /** The roles of two ids and a number in a table without a header; none if there is no custom. */
  default List<Role> usualColumns(List<String> firstRow) {
    return List.of();
  }

  /** The flags that it reads and that some other feed does not. */
  default Set<String> flags() {
    return Set.of();
  }

  EdgeExtractor extractor(FeedOptions options);

  /** The id of the node that some text stands for, be it from a flag, a file or a record. */
  default String nodeId(boolean sideA, String text) {
    return NodeIds.printable(text);
  }

  /** A node's name, centre and outline, as far as its id and the options tell them. */
  default NodeInfo describe(FeedOptions options, boolean sideA, String id) {
    return NodeInfo.named(sideA ? null : options.itemNames().get(id));
  }

  /** What a pair weighs without {@code --weight}. */
  default Weighting weighting() {
    return Weighting.DISTINCT;
  }

  /** The size limits and discount for such nodes, or null if the feed sets none. */
  @Nullable GroupDefaults groupDefaults(NodeKind nodes);

  /** Whether its nodes are places, which are linked by lying next to each other. */
  default boolean hasPlaces() {
    return false;
  }

  /** Whether an id means the same node on both sides, so that cross edges form one graph. */
  default boolean sharesIds() {
    return false;
  }

  /** Whether its own records can link the nodes of a side, without a separate network. */
  default boolean linksNodes() {
    return true;
  }

  /**
   * Whether each record states an edge outright and says nothing of what the nodes are. Such
   * records may be mixed with those of any feed, and then take on that feed.
   */
  default boolean statesEdges() {
    return false;
  }

  Nouns nouns();
}
