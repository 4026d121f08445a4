package io.tripeel.bench;

import io.tripeel.feed.edgelist.EdgeList;
import io.tripeel.graph.DualNetwork;
import io.tripeel.graph.Network;
import io.tripeel.graph.TripleNetwork;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The public networks that are kept beside the project, a folder of edge lists each. */
final class SharedNetworks {
  static final List<String> TRIPLE =
      List.of(
          "taxi-hexagons",
          "taxi-new-year",
          "taxi-grid",
          "debate-tweets",
          "filmtrust",
          "lastfm",
          "dblp",
          "ciao");
  static final List<String> DUAL = List.of("aarhus", "drosophila");

  private SharedNetworks() {}

  static Network read(String name) {
    Path folder = Path.of("..", "shared", "networks", name);
    if (Files.exists(folder.resolve("physical.tsv"))) {
      DualNetwork.Builder builder = DualNetwork.builder();
      EdgeList.read(folder.resolve("physical.tsv"), builder.physical());
      EdgeList.read(folder.resolve("conceptual.tsv"), builder.conceptual());
      return builder.build();
    }
    TripleNetwork.Builder builder = TripleNetwork.builder();
    EdgeList.read(folder.resolve("a.tsv"), builder.a());
    EdgeList.read(folder.resolve("b.tsv"), builder.b());
    EdgeList.read(folder.resolve("cross.tsv"), builder.cross());
    return builder.build();
  }
}
