package io.tripeel.feed.schema;

import io.tripeel.io.table.Hint;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that columns go by, without case, punctuation, a remark in brackets or a type, such as
 * {@code :float} or MongoDB's {@code .$oid}.
 */
public final class ColumnNames {
  private static final String CONTEXT =
      "\\d*(tpep|lpep|trip|ride|rental|rentaldetailslocal|local)?";
  private static final String START =
      CONTEXT
          + "(pickup|start|started|starting|from|origin|orig|source|src|pu"
          + "|begin|departure|checkout)";
  private static final String END =
      CONTEXT
          + "(dropoff|drop|end|ended|ending|stop|to|destination|dest|target"
          + "|dst|do|finish|arrival|return)";
  private static final String SPOT = "(station|location|centroid|kiosk|point|position|coords?)?";
  private static final String LAT = "(lat|latitude)";
  private static final String LON = "(lon|lng|long|longitude)";
  private static final String UNIT = "(utc|local|ms|millis|unix)?";
  private static final String PERSON =
      "(user|author|account|poster|customer|reviewer|member|rater)";
  private static final String THING =
      "(item|movie|film|product|book|business|app|game|anime|song|track|artist|recipe|joke|beer)";
  private static final Pattern REMARK =
      Pattern.compile(
          "\\.\\$[a-z]+|(?<=.)[(\\[].*|(?<=.):(token|float|int|long|double|string|str)(_seq)?$|[^\\p{L}\\p{N}]");

  /** What is summed under {@code --weight value} where no column is called weight. */
  private static final List<Pattern> AMOUNTS =
      patterns(
          "(trip|flow|edge|total)?(count|weight)s?|(num|n|total)?(trips|rides|flows?)",
          "value|amount|volume|freq(uency)?|n|total");

  /** The writer of a message, in an export that has no receiver beside it. */
  private static final Map<Role, List<Pattern>> SENDERS =
      Map.of(Role.USER, patterns("from|sender(name)?"), Role.USER_ID, patterns("(from|sender)id"));

  private static final Pattern PLAIN_END =
      Pattern.compile("(from|to|source|target|src|dst|dest|sender)(node)?(id)?|(node|vertex)[12]");

  /** Such as source, FromNodeId, user_id or node_1. */
  private static final Pattern USUAL =
      Pattern.compile(
          "(%1$s|numeric)(%1$s|name)*[12ab]?"
              .formatted(
                  "from|to|source|target|src|dst|dest|destination|start|end|node|vertex|id|user|item|movie|product|artist|friend|author|tag|hashtag|gene|protein"
                      + "|origin|pickup|dropoff|trustor|truster|trustee|follower|followee|left|right|head|tail|sender|receiver|recipient|parent|child|citing|cited"));

  /** For each role, patterns from the surest to the least sure. */
  private static final Map<Role, List<Pattern>> NAMES = new EnumMap<>(Role.class);

  static {
    define(
        Role.TIME,
        START + "(at|datetime|timestamp|time|ts)" + UNIT,
        "(date)?unix(review)?time(stamp)?",
        "(event|tweet|post|status|rating|review)?"
            + "(time|timestamp|datetime|createdat|created|creationtime)"
            + UNIT,
        "(rated|posted|published|reviewed|occurred)(at|on)?|ts|epoch|departure",
        "(?!" + END + "|" + PERSON + ").*(datetime|timestamp)",
        "timestamp(?!" + END + ").+|deptime");
    define(
        Role.DATE,
        START + "date" + UNIT,
        "(event|tweet|post|publish|rating|review|created|fl|flight)?date" + UNIT);
    define(Role.TIME_ZONE, "timezone|tz|(utc|gmt|tz|timezone)offset");
    defineEnd(START, "1", TripEnd.START);
    defineEnd(END, "2", TripEnd.FINISH);
    define(
        Role.USER,
        PERSON + "?(screenname|handle|acct)|" + PERSON + "login",
        PERSON + "?username",
        PERSON + "|fromuser",
        PERSON + "(name|displayname|fullname)",
        "name|displayname");
    define(
        Role.USER_ID, PERSON + "idstr", PERSON + "id|uid|did|steamid", PERSON + "(did|channelid)");
    define(Role.ITEM, THING + "id|iid|asin|isbn|sku", THING + "|parentasin", "objectid");
    define(Role.ITEM_NAME, THING + "(title|name)");
    define(
        Role.RATING,
        "(user|book|movie|review|star)?rating",
        "stars|overall|(review)?score|rate",
        "weight");
    define(
        Role.TEXT,
        "fulltext|rawcontent",
        "(tweet|post|status)?(text|content)",
        "tweet|body|message|post|caption");
    define(Role.HASHTAGS, "hashtags?", "tags?");
    define(Role.MENTIONS, "(user)?mentions", "inreplyto(screenname|username)");
    define(Role.LINKS, "expandedurls?", "urls|links|(shared|external)(url|link)");
    define(
        Role.REPOST_OF,
        "(retweet|retweeted|repost|reposted|reblog)(status|tweet|post|of)?id(str)?|repostof");
    define(Role.KIND, "(edge)?kind|side|edgetype", "type");
    define(Role.ACTION, "action|op");
    define(Role.WEIGHT, "weight");
    define(Role.SCOPE, "scope");
  }

  private ColumnNames() {}

  private static void defineEnd(String end, String digit, TripEnd roles) {
    boolean start = roles.equals(TripEnd.START);
    define(roles.lat(), end + SPOT + LAT + "|" + LAT + "(" + end + "|" + digit + ")");
    define(roles.lon(), end + SPOT + LON + "|" + LON + "(" + end + "|" + digit + ")");
    define(
        roles.point(),
        end
            + "(centroid|station)?(location|point|position|geom|geometry|wkt|coords?|coordinates|lat"
            + LON
            + ")(wkt|coordinates)?");
    define(roles.zone(), end + "(locationid|(taxi)?zone(id)?)", end + "(communityarea|area(id)?)");
    define(
        roles.station(),
        end + "(station|kiosk|dock|terminal)(id|number|no|code)|" + end + "terminal",
        end + "station",
        (start ? "(from|source|src)" : "(to|target|dst|dest)") + "(node)?(id)?",
        "(node|vertex)" + digit + (start ? "|origin" : "|destination"),
        start ? "sender(id)?" : "(receiver|recipient)(id)?");
    define(roles.name(), end + "(station|kiosk|dock)name", end + "(station|kiosk)");
  }

  private static void define(Role role, String... patterns) {
    NAMES.put(role, patterns(patterns));
  }

  private static List<Pattern> patterns(String... patterns) {
    return Stream.of(patterns).map(Pattern::compile).toList();
  }

  public static String key(String name) {
    if (name.length() > 200) {
      return "";
    }
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return REMARK.matcher(plain).replaceAll("");
  }

  /**
   * The column that best fits a role, or -1. Among equals the name decides, not the position, so
   * that the order of a JSON object's keys changes nothing.
   */
  public static int find(Role role, List<String> keys) {
    return find(NAMES.getOrDefault(role, List.of()), keys);
  }

  /** The column that holds a count or an amount, or -1. */
  public static int findAmount(List<String> keys) {
    return find(AMOUNTS, keys);
  }

  /** The column that names a message's sender in this role, or -1. */
  static int findSender(Role role, List<String> keys) {
    return find(SENDERS.getOrDefault(role, List.of()), keys);
  }

  private static int find(List<Pattern> patterns, List<String> keys) {
    for (Pattern pattern : patterns) {
      int best = -1;
      for (int i = 0; i < keys.size(); i++) {
        if (pattern.matcher(keys.get(i)).matches()
            && (best < 0 || keys.get(i).compareTo(keys.get(best)) < 0)) {
          best = i;
        }
      }
      if (best >= 0) {
        return best;
      }
    }
    return -1;
  }

  /** Whether a name of {@link Role#FROM} or {@link Role#TO} says nothing of stations. */
  public static boolean isPlainEnd(String key) {
    return PLAIN_END.matcher(key).matches() || key.equals("origin") || key.equals("destination");
  }

  /** Whether a word is more likely the name of a column than a value in one. */
  static boolean isUsual(String name) {
    List<String> key = List.of(key(name));
    return USUAL.matcher(key.get(0)).matches()
        || Hint.WEIGHT.in(name)
        || Stream.of(Role.values()).anyMatch(role -> find(role, key) == 0);
  }
}
