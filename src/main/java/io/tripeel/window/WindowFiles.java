package io.tripeel.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.edgelist.EdgeListWriter;
import io.tripeel.window.WindowSide.Node;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/**
 * Writes a window that is too large to build as edge lists for {@code tripeel mine}, without
 * holding its edges. They are those of {@link WindowAssembler}, without the hub discount.
 */
public final class WindowFiles implements AutoCloseable {
  private static final int LONGEST_NAME = 200;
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
  private final Map<EdgeKind, EdgeListWriter> files = new EnumMap<>(EdgeKind.class);

  public WindowFiles(FeedOptions options, FeedKind feed, FileCreator creator) {
    this.creator = creator;
    needsHandles = !options.standingA().isEmpty();
    rules = new WindowRules(options, feed, this::write);
  }

  /** Takes the window's own edges in any order, and then its standing ones. */
  public void add(EdgeKind kind, String from, String to, double weight) {
    if (kind != EdgeKind.NAME_B && (kind != EdgeKind.ALIAS_A || needsHandles)) {
      rules.add(kind, from, to, weight);
    }
  }

  private void write(EdgeKind kind, Node from, Node to, double weight) {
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
    EdgeListWriter file = files.get(kind);
    if (file == null) {
      file = new EdgeListWriter(creator.open(Objects.requireNonNull(NAMES.get(kind))));
      files.put(kind, file);
    }
    return file;
  }

  /** Adds the side edges that are derived, and leaves every file that {@code mine} asks for. */
  @Override
  public void close() {
    try {
      rules.finish();
      if (files.containsKey(EdgeKind.CROSS)) {
        file(EdgeKind.SIDE_A);
        file(EdgeKind.SIDE_B);
      }
      if (files.containsKey(EdgeKind.CONCEPTUAL)) {
        file(EdgeKind.PHYSICAL);
      }
      for (EdgeListWriter file : files.values()) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write a window's edge lists", e);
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
