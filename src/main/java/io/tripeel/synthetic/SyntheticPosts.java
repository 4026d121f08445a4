package io.tripeel.synthetic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Seeded posts: a crowd that uses a few hashtags a lot and many a little, and rings of accounts
 * that mention each other while they push five new ones.
 */
public final class SyntheticPosts implements SyntheticFeed {
  private static final int TOPICS = 2_000;
  private static final int PUSHED_TAGS = 5;

  private final long seed;
  private final long start;
  private final int hours;
  private final int postsPerHour;
  private final int users;
  private final List<Ring> rings = new ArrayList<>();

  /**
   * A feed of {@code hours} from {@code start}, with {@code rings} of {@code ringSize} accounts.
   */
  public SyntheticPosts(
      long seed, long start, int hours, int postsPerHour, int rings, int ringSize) {
    SeededRandom.check("--hours", hours, 1, 1_000_000);
    SeededRandom.check("--rate", postsPerHour, 1, 2_000_000);
    SeededRandom.check("--groups", rings, 0, 10_000);
    SeededRandom.check("--strength", ringSize, 2, 1_000);
    this.seed = seed;
    this.start = start;
    this.hours = hours;
    this.postsPerHour = postsPerHour;
    this.users = 20 * postsPerHour;
    SeededRandom random = new SeededRandom(seed, -1);
    for (int i = 0; i < rings; i++) {
      this.rings.add(
          new Ring(
              start + random.plantingHour(i, rings, hours) * HOUR,
              Ring.names("user", users + i * ringSize, ringSize),
              Ring.names("topic", TOPICS + i * PUSHED_TAGS, PUSHED_TAGS)));
    }
  }

  /** One post. */
  public record Post(long time, String user, String text) implements Row {
    @Override
    public byte[] json() {
      LineBuilder line =
          new LineBuilder().add("{\"time\":\"").time(time, 'T').add("Z\",\"user\":\"").add(user);
      return line.add("\",\"text\":\"").add(text).add("\"}").bytes();
    }

    @Override
    public byte[] csv() {
      return new LineBuilder().time(time, 'T').add("Z,").add(user).add(",").add(text).bytes();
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
    return "time,user,text";
  }

  @Override
  public List<Post> hour(int hour) {
    long time = start + hour * HOUR;
    SeededRandom random = new SeededRandom(seed, hour);
    List<Post> posts = new ArrayList<>();
    for (int i = random.count(postsPerHour * SeededRandom.busyness(time)); i > 0; i--) {
      LineBuilder text = new LineBuilder().add("synthetic post");
      if (random.below(3) == 0) {
        text.add(" @user").add(random.popular(users));
      }
      for (int tags = 1 + random.popular(3); tags > 0; tags--) {
        text.add(" #topic").add(random.popular(TOPICS));
      }
      int user = random.below(4) == 0 ? random.popular(users) : random.below(users);
      posts.add(new Post(random.within(time), "user" + user, text.toString()));
    }
    for (Ring ring : rings) {
      List<String> accounts = ring.accounts();
      for (int i = 0; ring.start() == time && i < accounts.size(); i++) {
        String next = accounts.get((i + 1) % accounts.size());
        String other = accounts.get(random.below(accounts.size()));
        String text = "@" + next + " @" + other + " #" + String.join(" #", ring.targets());
        posts.add(new Post(random.within(time), accounts.get(i), text));
      }
    }
    posts.sort(Comparator.comparingLong(Post::time));
    return posts;
  }
}
