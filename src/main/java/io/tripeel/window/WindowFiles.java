package io.tripeel.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.edgelist.EdgeListWriter;
import io.tripeel.geo.LatLon;
import java.io.BufferedWriter;
import java.io.Closeable;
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
 * Writes a window that is set aside as edge lists for {@code tripeel mine}, without holding its
 * edges. They are those that would have been mined, without any discount.
 */
public final class WindowFiles implements Closeable {
  /**
   * Derived edges are saved up to this many, which is a few dozen megabytes, whatever the window.
   */
  private static final long LEAST_DERIVED = 1_000_000;

  /** And this many more for each of its own edges, so files stay in proportion to the input. */
  private static final long DERIVED_PER_EDGE = 16;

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
  private final Map<EdgeKind, EdgeListWriter> writers = new EnumMap<>(EdgeKind.class);
  private long edges;

  public WindowFiles(FileCreator creator) {
    this.creator = creator;
  }

  /** Writes the edges that events state. A window may be written in parts, whose weights add up. */
  public void writeStated(WindowRules rules) {
    for (EdgeKind kind : NAMES.keySet()) {
      rules.forEachPair(
          kind,
          (table, row) -> {
            edges++;
            double weight = rules.isWeighted(kind) ? rules.weight(kind, table, row) : 0;
            write(kind, rules.sums.id(table.from(row)), rules.sums.id(table.to(row)), weight);
          });
    }
  }

  /**
   * Writes a whole window, and leaves every file that {@code mine} asks for. If derived edges had
   * to be left out, no empty file pretends that a side has none.
   *
   * @return what the files lack, in words, or null if they are complete
   */
  public @Nullable String writeAll(WindowRules rules) throws IOException {
    writeStated(rules);
    if (writers.containsKey(EdgeKind.CONCEPTUAL)) {
      file(EdgeKind.PHYSICAL);
    }
    long most = edges + LEAST_DERIVED + DERIVED_PER_EDGE * edges;
    if (rules.countEdges(most) > most || rules.actionsSampled()) {
      return rules.sums.seen.contains(EdgeKind.ACTION)
          ? "the links of --link-within were too many to save"
          : writePlaces(rules);
    }
    for (EdgeKind side : Layers.TRIPLE.links()) {
      if (writers.containsKey(EdgeKind.CROSS)) {
        file(side);
      }
      rules.forEachDerived(
          side,
          any -> true,
          (from, to) -> {
            write(side, rules.sums.id(from), rules.sums.id(to), 0);
            return true;
          });
    }
    return null;
  }

  private String writePlaces(WindowRules rules) throws IOException {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(creator.open(PLACES), UTF_8))) {
      out.write("id\tlat\tlon\n");
      for (Map.Entry<String, LatLon> place : rules.positions().entrySet()) {
        String position = place.getValue().text(POSITION_DECIMALS).replace(',', '\t');
        out.write(place.getKey() + "\t" + position + "\n");
      }
    }
    return "the edges between neighbours were too many to save, and %s has the positions instead"
        .formatted(PLACES);
  }

  /** With a weight of 0, the edge counts once however often it is written. */
  private void write(EdgeKind kind, String from, String to, double weight) {
    try {
      if (weight == 0) {
        file(kind).write(from, to);
      } else {
        file(kind).write(from, to, weight);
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

  @Override
  public void close() throws IOException {
    for (EdgeListWriter file : writers.values()) {
      file.close();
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
