package io.tripeel.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConnectivityTest {
  private static final int NODES = 12;

  @Test
  void unionFindAgreesWithRelabelling() {
    Random random = new Random(1);
    UnionFind sets = new UnionFind(NODES);
    for (int trial = 0; trial < 50; trial++) {
      sets.reset(NODES);
      int[] lowest = IntStream.range(0, NODES).toArray();
      for (int union = 0; union < NODES; union++) {
        int u = random.nextInt(NODES);
        int v = random.nextInt(NODES);
        int kept = Math.min(lowest[u], lowest[v]);
        int joined = Math.max(lowest[u], lowest[v]);
        Arrays.setAll(lowest, w -> lowest[w] == joined ? kept : lowest[w]);

        assertThat(sets.union(u, v)).isEqualTo(kept != joined);
        assertThat(IntStream.range(0, NODES).map(sets::find).toArray()).isEqualTo(lowest);
      }
    }
  }

  @Test
  void lowLinksCountThePiecesThatEachRemovalLeaves() {
    Random random = new Random(2);
    LowLinkSearch search = new LowLinkSearch(NODES, NODES);
    for (int trial = 0; trial < 100; trial++) {
      SingleNetwork.Builder builder = SingleNetwork.builder();
      for (int v = 1; v < NODES + 3; v++) {
        int from = v < NODES ? v : 1 + random.nextInt(NODES - 1);
        builder.edges().add("n" + from, "n" + random.nextInt(from));
      }
      Graph graph = builder.build().graph();
      int[] all = IntStream.range(0, NODES).toArray();

      search.run(graph, 0, graph.mask(all), random.nextInt(NODES));

      int[] pieces = new int[NODES];
      for (int at = 1; at < search.count(); at++) {
        pieces[search.node(at)]++;
        pieces[search.node(search.parent(at))] += search.hangsByParent(at) ? 1 : 0;
      }
      for (int removed : all) {
        int[] rest = Arrays.stream(all).filter(v -> v != removed).toArray();
        assertThat(pieces[removed]).isEqualTo(Components.among(graph, rest).count());
      }
    }
  }
}
