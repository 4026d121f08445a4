package io.tripeel.feed.edgelist;

import io.tripeel.graph.BadInputException;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Edges;
import io.tripeel.graph.Network;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.graph.TripleNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edge lists of one network.
 *
 * @param dense the cross edges, the conceptual edges, or the one graph
 * @param a side A's edges, or the physical edges
 * @param b side B's edges
 * @param options how each of them is read
 */
public record NetworkFiles(
    Class<? extends Network> kind,
    Path dense,
    @Nullable Path a,
    @Nullable Path b,
    Function<NetworkPart, EdgeListOptions> options) {

  public NetworkFiles {
    if (Stream.of(dense, a, b).filter(path -> String.valueOf(path).equals("-")).count() > 1) {
      throw new BadInputException("only one edge list can come from standard input");
    }
  }

  /** Files that are read with no options set. */
  public NetworkFiles(
      Class<? extends Network> kind, Path dense, @Nullable Path a, @Nullable Path b) {
    this(kind, dense, a, b, EdgeListOptions::of);
  }

  public List<Path> paths() {
    return Stream.of(dense, a, b).filter(Objects::nonNull).toList();
  }

  /** Reads the network into memory, and gives {@code notes} a line about each file. */
  public Network load(Consumer<String> notes) {
    if (kind == TripleNetwork.class) {
      TripleNetwork.Builder builder = TripleNetwork.builder();
      read(a, NetworkPart.A, builder.a(), notes);
      read(b, NetworkPart.B, builder.b(), notes);
      read(dense, NetworkPart.CROSS, builder.cross(), notes);
      return builder.build();
    } else if (kind == DualNetwork.class) {
      DualNetwork.Builder builder = DualNetwork.builder();
      read(a, NetworkPart.PHYSICAL, builder.physical(), notes);
      read(dense, NetworkPart.CONCEPTUAL, builder.conceptual(), notes);
      return builder.build();
    }
    SingleNetwork.Builder builder = SingleNetwork.builder();
    read(dense, NetworkPart.GRAPH, builder.edges(), notes);
    return builder.build();
  }

  private void read(@Nullable Path file, NetworkPart part, Edges edges, Consumer<String> notes) {
    if (file != null) {
      String name = file.toString().equals("-") ? "standard input" : file.toString();
      notes.accept(name + ": " + EdgeList.read(file, options.apply(part), edges).description());
    }
  }
}
