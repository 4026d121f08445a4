package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.path.Writes;
import io.tripeel.graph.BadInputException;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.synthetic.SyntheticPosts;
import io.tripeel.synthetic.SyntheticRatings;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tripeel generate}. */
@Command(
    name = "generate",
    description = "Makes seeded synthetic networks, and feeds with planted groups.",
    footer = {"", "Example:", "  tripeel generate city --out city.csv --planted planted.jsonl"},
    subcommands = {
      GenerateNetworkCommand.Uniform.class,
      GenerateNetworkCommand.Rmat.class,
      GenerateCommand.CityCommand.class,
      GenerateCommand.PostsCommand.class,
      GenerateCommand.RatingsCommand.class
    })
final class GenerateCommand {

  @Command(
      name = "city",
      description = "Taxi trips: background traffic, daily routines and one-off surges.",
      footer = {"", "Example:", "  tripeel generate city --hours 744 --rate 15000 --out month.csv"})
  static final class CityCommand implements Callable<Integer> {
    @Mixin private CommonFlags shape;

    @Option(
        names = "--strength",
        paramLabel = "N",
        description = "Trips that a surge adds in each of its hours. Default: 70.")
    private int strength = 70;

    @Override
    public Integer call() throws IOException {
      return shape.write(
          new SyntheticCity(
              shape.seed, shape.start(), shape.hours, shape.rate, shape.groups, strength));
    }
  }

  @Command(
      name = "posts",
      description = "Posts, with rings of accounts that push five new hashtags for an hour.",
      footer = {"", "Example:", "  tripeel generate posts | tripeel replay -"})
  static final class PostsCommand implements Callable<Integer> {
    @Mixin private CommonFlags shape;

    @Option(
        names = "--strength",
        paramLabel = "N",
        description = "Accounts in a ring. Default: 25.")
    private int strength = 25;

    @Override
    public Integer call() throws IOException {
      return shape.write(
          new SyntheticPosts(
              shape.seed, shape.start(), shape.hours, shape.rate, shape.groups, strength));
    }
  }

  @Command(
      name = "ratings",
      description = "Ratings, with rings of friends who give top marks to 15 items in an hour.",
      footer = {
        "",
        "Example:",
        "  tripeel generate ratings --out ratings.csv --friends friends.tsv",
        "  tripeel replay ratings.csv --a friends.tsv"
      })
  static final class RatingsCommand implements Callable<Integer> {
    @Mixin private CommonFlags shape;

    @Option(
        names = "--strength",
        paramLabel = "N",
        description = "Accounts in a ring. Default: 12.")
    private int strength = 12;

    @Option(
        names = "--friends",
        paramLabel = "FILE",
        description = "Writes the friend network here, to be read with --a.")
    @Writes
    private @Nullable Path friends;

    @Override
    public Integer call() throws IOException {
      SyntheticRatings feed =
          new SyntheticRatings(
              shape.seed, shape.start(), shape.hours, shape.rate, shape.groups, strength);
      if (friends != null) {
        try (OutputStream out = open(friends)) {
          feed.writeFriends(out);
        }
      }
      return shape.write(feed);
    }
  }

  private static OutputStream open(@Nullable Path file) {
    return new BufferedOutputStream(OutputFlags.stream(file), 1 << 16);
  }

  /** The flags that all feeds share. */
  static final class CommonFlags {
    private enum FeedFormat {
      JSONL,
      CSV
    }

    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "The same seed gives the same feed. Default: 1.")
    private long seed = 1;

    @Option(
        names = "--start",
        paramLabel = "DATE",
        description = "The first day, in UTC. Default: 2025-03-03, a Monday.")
    private @Nullable LocalDate firstDay;

    @Option(names = "--hours", paramLabel = "N", description = "The feed's length. Default: 48.")
    private int hours = 48;

    @Option(names = "--rate", paramLabel = "N", description = "Mean events an hour. Default: 900.")
    private int rate = 900;

    @Option(names = "--groups", paramLabel = "N", description = "Surges or rings. Default: 4.")
    private int groups = 4;

    @Option(
        names = "--format",
        paramLabel = "FORMAT",
        description = "jsonl or csv. Default: csv if --out ends in .csv, otherwise jsonl.")
    private @Nullable FeedFormat format;

    @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
    @Writes
    private @Nullable Path file;

    @Option(
        names = "--planted",
        paramLabel = "FILE",
        description = "Writes the planted groups here, as JSON lines.")
    @Writes
    private @Nullable Path planted;

    long start() {
      if (firstDay == null) {
        return SyntheticFeed.MONDAY;
      } else if (firstDay.getYear() < 1970 || firstDay.getYear() > 2999) {
        throw new BadInputException("--start must be from 1970 to 2999, not " + firstDay);
      }
      return firstDay.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
    }

    int write(SyntheticFeed feed) throws IOException {
      if (planted != null) {
        try (OutputStream out = open(planted)) {
          for (SyntheticFeed.Planted group : feed.planted()) {
            out.write((group.json() + "\n").getBytes(UTF_8));
          }
        }
      }
      boolean namedCsv = String.valueOf(file).toLowerCase(Locale.ROOT).endsWith(".csv");
      try (OutputStream out = open(file)) {
        if (format == FeedFormat.CSV || (format == null && namedCsv)) {
          feed.writeCsv(out);
        } else {
          feed.writeJson(out);
        }
      }
      return 0;
    }
  }
}
