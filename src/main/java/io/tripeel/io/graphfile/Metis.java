package io.tripeel.io.graphfile;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The METIS graph format: a line {@code NODES EDGES [FORMAT [WEIGHTS]]}, and then the neighbours of
 * node i on line i. The digits of FORMAT say whether a line starts with the node's size, whether
 * its weights follow, and whether each neighbour has an edge weight after it.
 *
 * @param skipped the numbers on a line before its first neighbour
 * @param stride the numbers for each neighbour
 */
record Metis(long nodes, long edges, int skipped, int stride) {
  private static final Pattern HEADER =
      Pattern.compile("\\d{1,9}\\h+\\d{1,12}(\\h+[01]{1,3}(\\h+\\d{1,3})?)?");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern SPACES = Pattern.compile("\\h+");

  private static Metis header(String... words) {
    int format = words.length > 2 && !words[2].isEmpty() ? Integer.parseInt(words[2], 2) : 0;
    int weights = words.length > 3 && !words[3].isEmpty() ? Integer.parseInt(words[3]) : 1;
    return new Metis(
        Long.parseLong(words[0]),
        Long.parseLong(words[1]),
        (format >> 2) + ((format & 2) == 0 ? 0 : weights),
        1 + (format & 1));
  }

  /**
   * Whether text is in this format, which has no mark. Read as METIS it must list each edge from
   * both ends and match its counts, which an edge list does only by design.
   *
   * @param whole false if the text is only the start of a file
   */
  static boolean fits(String text, boolean whole) {
    List<String> lines = text.lines().map(String::strip).filter(l -> !l.startsWith("%")).toList();
    if (lines.isEmpty() || !HEADER.matcher(lines.get(0)).matches()) {
      return false;
    }
    Metis graph = header(SPACES.split(lines.get(0), -1));
    int known = lines.size() - (whole ? 1 : 2);
    List<Set<Integer>> neighbours = new ArrayList<>();
    for (int node = 1; node <= known; node++) {
      Set<Integer> adjacent = new HashSet<>();
      String[] words = lines.get(node).isEmpty() ? new String[0] : SPACES.split(lines.get(node));
      for (int i = graph.skipped; i < words.length; i += graph.stride) {
        int other = NUMBER.matcher(words[i]).matches() ? Integer.parseInt(words[i]) : 0;
        if (other < 1 || Math.max(node, other) > graph.nodes || other == node) {
          return false;
        }
        adjacent.add(other);
      }
      neighbours.add(adjacent);
    }
    return graph.isSymmetric(neighbours, whole);
  }

  private boolean isSymmetric(List<Set<Integer>> neighbours, boolean whole) {
    long mutual = 0;
    for (int node = 1; node <= neighbours.size(); node++) {
      for (int other : neighbours.get(node - 1)) {
        if (other <= neighbours.size()) {
          if (!neighbours.get(other - 1).contains(node)) {
            return false;
          }
          mutual++;
        }
      }
    }
    // The first nodes of a large graph may have no edge among them; their degrees then tell.
    boolean ragged = neighbours.stream().map(Set::size).distinct().count() > 3;
    return ragged || (whole ? mutual > 0 && mutual == 2 * edges : mutual > 0);
  }

  static void read(InputStream in, GraphSink sink) throws IOException {
    WordLines lines = new WordLines(in, "%", sink);
    lines.require("its METIS header");
    Metis graph = header(lines.word(0), lines.word(1), lines.word(2), lines.word(3));
    long headerPosition = lines.position();
    long entries = 0;
    while (lines.next()) {
      long node = lines.position() - headerPosition;
      for (int i = graph.skipped; i < lines.size(); i += graph.stride, entries++) {
        String other = lines.node(i, graph.nodes);
        if (node < lines.count(i) || sink.isBipartite()) {
          sink.edge(Long.toString(node), other, graph.stride == 1 ? "" : lines.word(i + 1));
        }
      }
    }
    if (entries != 2 * graph.edges) {
      throw WordLines.wrongCount(GraphFormat.METIS, 2 * graph.edges, entries);
    }
  }
}
