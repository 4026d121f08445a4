package io.tripeel.gelly;

import io.tripeel.feed.edgelist.NetworkFiles;
import io.tripeel.graph.TripleNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The lines of a synthetic triple network. */
final class EdgeFiles {
  final List<String> a = new ArrayList<>();
  final List<String> b = new ArrayList<>();
  final List<String> cross = new ArrayList<>();

  /**
   * Skewed degrees, sides that fall apart, repeats, loops and ids of every kind.
   *
   * @param weights the third columns to choose from
   */
  static EdgeFiles random(long seed, int nodes, int edges, String... weights) {
    Random random = new Random(seed);
    EdgeFiles files = new EdgeFiles();
    for (int i = 0; i < edges; i++) {
      files.cross.add(pair(random, nodes) + "\t" + weights[random.nextInt(weights.length)]);
    }
    for (int i = 0; i < nodes / 2; i++) {
      files.a.add(pair(random, nodes + 5));
      files.b.add(pair(random, nodes + 5));
    }
    return files;
  }

  private static String pair(Random random, int nodes) {
    return id(random.nextInt(1 + random.nextInt(nodes)))
        + "\t"
        + id(random.nextInt(1 + random.nextInt(nodes)));
  }

  static String id(int node) {
    return List.of("", "0", "é", "n ", "9999999", "\uD83D\uDE95").get(node % 6) + node;
  }

  /** Adds all cross edges between two new paths of nodes. */
  EdgeFiles withBlock(String name, int sizeA, int sizeB) {
    for (int i = 0; i < sizeA; i++) {
      a.add(name + i + "\t" + name + Math.max(0, i - 1));
    }
    for (int j = 0; j < sizeB; j++) {
      b.add(name + j + "\t" + name + Math.max(0, j - 1));
      for (int i = 0; i < sizeA; i++) {
        cross.add(name + i + "\t" + name + j);
      }
    }
    return this;
  }

  NetworkFiles write(Path root) throws IOException {
    Path folder = Files.createTempDirectory(root, "network");
    Collections.shuffle(cross, new Random(1));
    return new NetworkFiles(
        TripleNetwork.class,
        Files.write(folder.resolve("cross.tsv"), cross),
        a.isEmpty() ? null : Files.write(folder.resolve("a.tsv"), a),
        b.isEmpty() ? null : Files.write(folder.resolve("b.tsv"), b));
  }
}
