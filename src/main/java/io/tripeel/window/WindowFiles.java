package io.tripeel.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.edgelist.EdgeListWriter;
import io.tripeel.geo.LatLon;
import io.tripeel.window.WindowSide.Node;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes a window that is too large to build as edge lists for {@code tripeel mine}, without
 * holding its edges. They are those of {@link WindowAssembler}, without any discount.
 */
public final class WindowFiles {
  /**
   * Derived edges are saved up to this many, which is a few dozen megabytes, whatever the window.
   */
  private static final long LEAST_DERIVED = 1_000_000;

  /** And this many more for each of its own edges, so files stay in proportion to the input. */
  private static final long DERIVED_PER_EDGE = 16;

  /** Links need all actions in the heap at once; this many take up to about 60 MB. */
  private static final int MOST_ACTIONS = 200_000;

  /** As many as a point's id can have. */
  private static final int POSITION_DECIMALS = 7;

  /** Leaves room within the 255 bytes that most file systems allow a name. */
  private static final int LONGEST_NAME = 200;

  private static final String PLACES = "places.tsv";
  private static final Map<EdgeKind, String> NAMES =
      Map.of(
          EdgeKind.SIDE_A, "a.tsv",
          EdgeKind.SIDE_B, "b.tsv",
          EdgeKind.CROSS, "cross.tsv",
          EdgeKind.PHYSICAL, "physical.tsv",
          EdgeKind.CONCEPTUAL, "conceptual.tsv");

  /** Creates a file in the window's folder. */
  public interface FileCreator {
    OutputStream open(String name) throws IOException;
  }

  private final FileCreator creator;
  private final WindowRules rules;
  private final boolean needsHandles;
  private final Map<EdgeKind, EdgeListWriter> writers = new EnumMap<>(EdgeKind.class);
  private long edges;
  private long actions;
  private @Nullable String omission;

  private WindowFiles(
      FeedOptions options, FeedKind feed, boolean weightsStated, FileCreator creator) {
    this.creator = creator;
    needsHandles = !options.standingA().isEmpty();
    rules = new WindowRules(options, feed, options.weighting(feed, weightsStated), this::writeEdge);
  }

  /** Writes the files. Returns what they lack, in words, or null if they are complete. */
  public static @Nullable String write(
      FeedOptions options, FeedKind feed, WindowEdges window, FileCreator creator)
      throws Exception {
    boolean[] weightsStated = {false};
    window.forEach(
        (kind, from, to, weight) -> weightsStated[0] |= WindowRules.statesWeight(kind, weight));
    WindowFiles files = new WindowFiles(options, feed, weightsStated[0], creator);
    try {
      for (boolean standing : new boolean[] {false, true}) {
        window.forEach(
            (kind, from, to, weight) -> {
              if (kind.standing() == standing) {
                files.add(kind, from, to, weight);
              }
            });
      }
      files.finish();
    } finally {
      for (EdgeListWriter file : files.writers.values()) {
        file.close();
      }
    }
    return files.omission;
  }

  /** Takes the window's own edges in any order, and then its standing ones. */
  private void add(EdgeKind kind, String from, String to, double weight) {
    edges++;
    boolean needed =
        switch (kind) {
          case NAME_B -> false;
          case ALIAS_A -> needsHandles;
          case ACTION -> ++actions <= MOST_ACTIONS;
          default -> true;
        };
    if (needed) {
      rules.add(kind, from, to, weight);
    }
  }

  private void writeEdge(EdgeKind kind, Node from, Node to, double weight) {
    try {
      if (weight == WindowRules.UNWEIGHTED) {
        file(kind).write(from.id, to.id);
      } else {
        file(kind).write(from.id, to.id, weight);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + NAMES.get(kind), e);
    }
  }

  private EdgeListWriter file(EdgeKind kind) throws IOException {
    EdgeListWriter file = writers.get(kind);
    if (file == null) {
      file = new EdgeListWriter(creator.open(Objects.requireNonNull(NAMES.get(kind))));
      writers.put(kind, file);
    }
    return file;
  }

  private void writeDerived() throws IOException {
    long most = LEAST_DERIVED + DERIVED_PER_EDGE * edges;
    if (actions <= MOST_ACTIONS && rules.countDerived(most) <= most) {
      rules.addDerived(most);
    } else if (actions > 0) {
      omission = "the links of --link-within were too many to save";
    } else {
      omission =
          "the edges between neighbours were too many to save, and %s has the positions instead"
              .formatted(PLACES);
      try (Writer out = new BufferedWriter(new OutputStreamWriter(creator.open(PLACES), UTF_8))) {
        out.write("id\tlat\tlon\n");
        for (Map.Entry<String, LatLon> place : rules.positions().entrySet()) {
          String position = place.getValue().text(POSITION_DECIMALS).replace(',', '\t');
          out.write(place.getKey() + "\t" + position + "\n");
        }
      }
    }
  }

  /**
   * Adds the side edges that are derived, and leaves every file that {@code mine} asks for. If
   * those edges had to be left out, no empty file pretends that a side has none.
   */
  private void finish() throws IOException {
    rules.finish();
    writeDerived();
    if (writers.containsKey(EdgeKind.CROSS) && omission == null) {
      file(EdgeKind.SIDE_A);
      file(EdgeKind.SIDE_B);
    }
    if (writers.containsKey(EdgeKind.CONCEPTUAL)) {
      file(EdgeKind.PHYSICAL);
    }
  }

  /**
   * A scope as the name of one folder. A plain name stays as it is. In any other, all but letters,
   * digits, hyphens and underscores are percent-encoded, so it can name no other place.
   */
  public static String folderName(String scope) {
    byte[] bytes = scope.getBytes(UTF_8);
    if (bytes.length <= LONGEST_NAME
        && scope.matches("[^/\\\\%\\p{Cc}]*[^/\\\\%\\p{Cc}.]")
        && isPath(scope)) {
      return scope;
    }
    StringBuilder name = new StringBuilder(scope.isEmpty() ? "%" : "");
    for (byte c : bytes) {
      if (c > 0 && (Character.isLetterOrDigit(c) || c == '-' || c == '_')) {
        name.append((char) c);
      } else {
        name.append('%').append(HexFormat.of().withUpperCase().toHexDigits(c));
      }
    }
    return name.length() <= LONGEST_NAME
        ? name.toString()
        : name.substring(0, 100) + "%-" + UUID.nameUUIDFromBytes(bytes);
  }

  /** Whether this system, in its locale, takes the text as a name within a folder. */
  private static boolean isPath(String name) {
    try {
      return Path.of(name).getRoot() == null;
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
