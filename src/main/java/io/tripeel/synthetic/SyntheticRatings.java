package io.tripeel.synthetic;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Seeded ratings and a friend network: a crowd that rates in sittings and favours blockbusters, and
 * rings of friends who give top marks to the same little-rated items.
 */
public final class SyntheticRatings implements SyntheticFeed {
  private static final int ITEMS = 5_000;
  private static final int PUSHED_ITEMS = 15;

  private final long seed;
  private final long start;
  private final int hours;
  private final int ratingsPerHour;
  private final int users;
  private final List<Ring> rings = new ArrayList<>();

  /**
   * A feed of {@code hours} from {@code start}, with {@code rings} of {@code ringSize} accounts.
   */
  public SyntheticRatings(
      long seed, long start, int hours, int ratingsPerHour, int rings, int ringSize) {
    SeededRandom.check("--hours", hours, 1, 1_000_000);
    SeededRandom.check("--rate", ratingsPerHour, 1, 2_000_000);
    SeededRandom.check("--groups", rings, 0, 10_000);
    SeededRandom.check("--strength", ringSize, 2, 1_000);
    this.seed = seed;
    this.start = start;
    this.hours = hours;
    this.ratingsPerHour = ratingsPerHour;
    this.users = 2 * ratingsPerHour;
    SeededRandom random = new SeededRandom(seed, -1);
    for (int i = 0; i < rings; i++) {
      this.rings.add(
          new Ring(
              start + random.plantingHour(i, rings, hours) * HOUR,
              Ring.names("user", users + i * ringSize, ringSize),
              Ring.names("item", ITEMS / 2 + random.below(ITEMS / 2), PUSHED_ITEMS)));
    }
  }

  /** One rating, from 1 to 5. */
  public record Rating(long time, String user, String item, int rating) implements Row {
    @Override
    public byte[] json() {
      LineBuilder line =
          new LineBuilder().add("{\"time\":\"").time(time, 'T').add("Z\",\"user\":\"").add(user);
      return line.add("\",\"item\":\"")
          .add(item)
          .add("\",\"rating\":")
          .add(rating)
          .add("}")
          .bytes();
    }

    @Override
    public byte[] csv() {
      return new LineBuilder().time(time, 'T').add("Z," + user + "," + item + "," + rating).bytes();
    }
  }

  @Override
  public int hours() {
    return hours;
  }

  @Override
  public List<Ring> planted() {
    return List.copyOf(rings);
  }

  @Override
  public String csvHeader() {
    return "time,user,item,rating";
  }

  @Override
  public List<Rating> hour(int hour) {
    long time = start + hour * HOUR;
    SeededRandom random = new SeededRandom(seed, hour);
    List<Rating> ratings = new ArrayList<>();
    int count = random.count(ratingsPerHour * SeededRandom.busyness(time));
    while (ratings.size() < count) {
      String user = "user" + random.below(users);
      for (int sitting = 1 + random.popular(30); sitting > 0; sitting--) {
        String item = "item" + random.popular(ITEMS);
        ratings.add(new Rating(random.within(time), user, item, 5 - random.popular(5)));
      }
    }
    for (Ring ring : rings) {
      for (int i = 0; ring.start() == time && i < ring.accounts().size(); i++) {
        for (String item : ring.targets()) {
          ratings.add(new Rating(random.within(time), ring.accounts().get(i), item, 5));
        }
      }
    }
    ratings.sort(Comparator.comparingLong(Rating::time));
    return ratings;
  }

  /** Writes the friend network as an edge list, for {@code --a}. */
  public void writeFriends(OutputStream out) throws IOException {
    SeededRandom random = new SeededRandom(seed, -2);
    for (int user = 0; user < users; user++) {
      for (int i = 0; i < 2; i++) {
        befriend("user" + user, "user" + (user + 1 + random.popular(users - 1)) % users, out);
      }
    }
    for (Ring ring : rings) {
      List<String> accounts = ring.accounts();
      for (int i = 1; i < accounts.size(); i++) {
        befriend(accounts.get(i), accounts.get(random.below(i)), out);
      }
      befriend(accounts.get(0), "user" + random.below(users), out);
    }
  }

  private static void befriend(String one, String other, OutputStream out) throws IOException {
    out.write(new LineBuilder().add(one).add("\t").add(other).add("\n").bytes());
  }
}
