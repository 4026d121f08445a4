package io.tripeel.bench;

import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import java.util.ArrayList;
import java.util.List;

/**
 * The highest density known for a public network from outside Tripeel, to four decimals: by long
 * runs of simulated annealing, or for {@code dense} mostly by the exact solver of Ma et al. (2022).
 */
record BestKnown(String network, Query query, double density) {
  static List<BestKnown> all() {
    List<BestKnown> all = new ArrayList<>();
    triple(all, "taxi-hexagons", 12.1268, 14.5763, 12.1268, 14.5763);
    all.add(new BestKnown("taxi-hexagons", Query.of(Pattern.CDC).withMaxSize(20), 10.9567));
    triple(all, "taxi-new-year", 6.5271, 7.9669, 7.0980, 7.9669);
    all.add(new BestKnown("taxi-new-year", Query.of(Pattern.CDC).withMaxSize(20), 3.2118));
    triple(all, "taxi-grid", 7.2058, 8.8642, 7.7460, 9.1040);
    triple(all, "debate-tweets", 57.7243, 57.7243, 81.9146, 81.9146);
    triple(all, "filmtrust", 18.8007, 63.5785, 32.3110, 129.0862);
    triple(all, "lastfm", 61.3750, 61.3750, 61.6945, 61.6945);
    triple(all, "dblp", 38.5571, 38.5571, 38.9204, 38.9204);
    triple(all, "ciao", 29.8503, 48.6964, 30.2490, 48.8423);
    all.add(new BestKnown("aarhus", Query.of(Pattern.DCS), 3.5882));
    all.add(new BestKnown("drosophila", Query.of(Pattern.DCS), 6.0376));
    return all;
  }

  private static void triple(List<BestKnown> all, String network, double... densities) {
    List<Pattern> patterns = List.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B, Pattern.DENSE);
    for (int i = 0; i < densities.length; i++) {
      all.add(new BestKnown(network, Query.of(patterns.get(i)), densities[i]));
    }
  }

  Pattern pattern() {
    return query.patterns().get(0);
  }

  @Override
  public String toString() {
    return network
        + " `"
        + pattern()
        + "`"
        + (query.hasMaxSize() ? ", max " + query.maxSize() : "");
  }
}
