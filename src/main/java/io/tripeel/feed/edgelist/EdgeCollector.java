package io.tripeel.feed.edgelist;

import static io.tripeel.io.MalformedRecordException.quote;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.graph.Edges;
import io.tripeel.io.InputLimits;
import io.tripeel.io.NumberPairs;
import io.tripeel.io.Numbers;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.graphfile.GraphSink;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks and counts the edges of one input, whatever its format, and passes them on. */
final class EdgeCollector implements GraphSink, NumberPairs.IntPairConsumer {
  /** An archive of many files must not fill the screen. */
  private static final int MAX_NAMED_FILES = 3;

  /**
   * A number as R (1e+05), NumPy or a Japanese keyboard writes it. Spreadsheets drop digits only
   * from 10^11 on.
   */
  static final Pattern RESPELLED_NUMBER =
      Pattern.compile(
          "\\d(\\.\\d{1,20})?[eE]\\+(0\\d|10)|[\\uFF11-\\uFF19][\\uFF10-\\uFF19]{0,18}");

  /** Where the edges go. The weight is NaN if there is none. */
  interface EdgeTarget extends EdgeList.EdgeVisitor {
    default void numbers(int from, int to) {
      edge(Integer.toString(from), Integer.toString(to), Double.NaN);
    }

    /** Takes ids that are ranges of ASCII bytes. */
    default void ranges(byte[] bytes, int from, int fromEnd, int to, int toEnd, double weight) {
      edge(
          new String(bytes, from, fromEnd - from, US_ASCII),
          new String(bytes, to, toEnd - to, US_ASCII),
          weight);
    }
  }

  private final EdgeListOptions options;
  private final EdgeTarget target;
  private final Set<String> remarks = new LinkedHashSet<>();
  private String firstEdge = "";
  private long line;
  private long edges;
  private long weighted;
  private long negative;
  private long comments;
  private long loops;
  private long filesPassedOver;

  EdgeCollector(EdgeListOptions options, EdgeTarget target) {
    this.options = options;
    this.target = target;
  }

  EdgeListOptions options() {
    return options;
  }

  long edges() {
    return edges;
  }

  long line() {
    return line;
  }

  @Override
  public void atLine(long number) {
    line = number;
  }

  @Override
  public void pair(int from, int to) {
    edges++;
    loops += from == to ? 1 : 0;
    target.numbers(from, to);
  }

  /** Takes ids that are printable ASCII, without making strings of them. */
  void ranges(byte[] bytes, int from, int fromEnd, int to, int toEnd, double weight) {
    if (admits(weight)) {
      loops += Arrays.equals(bytes, from, fromEnd, bytes, to, toEnd) ? 1 : 0;
      target.ranges(bytes, from, fromEnd, to, toEnd, weight);
    }
  }

  @Override
  public void edge(String from, String to, String weight) {
    edge(id(from), id(to), weight(weight));
  }

  /** Takes ids as they are. */
  void edge(String from, String to, double weight) {
    if (from.isEmpty() || to.isEmpty()) {
      throw new BadInputException("an id is empty");
    } else if (admits(weight)) {
      firstEdge = edges == 1 ? quote(from) + " to " + quote(to) : firstEdge;
      loops += from.equals(to) ? 1 : 0;
      target.edge(from, to, weight);
    }
  }

  private boolean admits(double weight) {
    if (weight < 0 && options.skipNegative()) {
      negative++;
      return false;
    } else if (weight < 0) {
      throw new BadInputException(
          "the weight %s is negative; %s ignores the weights, and mine's --skip-negative leaves such edges out"
              .formatted(weight, options.flag(Role.WEIGHT, EdgeListOptions.NO_COLUMN)));
    } else if (!Double.isNaN(weight)) {
      Edges.checkWeight(weight);
      weighted++;
    }
    edges++;
    return true;
  }

  /** The one spelling of the id in a cell. */
  static String id(String text) {
    if (RESPELLED_NUMBER.matcher(text).matches()) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    } else if (Numbers.isRoundedId(text)) {
      throw new BadInputException("the id " + text + " has lost digits; export the ids as text");
    } else if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
      throw new BadInputException("the id " + quote(text) + " spans lines; is a quote not closed?");
    } else if (text.length() > InputLimits.ROW_BYTES) {
      throw new BadInputException("an id is over " + (InputLimits.ROW_BYTES >> 20) + " MiB");
    }
    return TextDecoder.canonical(TextDecoder.trim(text));
  }

  /** The weight in a cell, or NaN if there is none. Side edges may have any text there. */
  double weight(String text) {
    if (text.isEmpty() || options.ignoresWeights()) {
      return Double.NaN;
    }
    double weight = Numbers.any(text);
    if (Double.isNaN(weight) && options.part().isDense()) {
      boolean twoReadings = !Double.isNaN(Numbers.small(text));
      throw new BadInputException(
          "the weight %s %s; %s takes another column, and %s ignores it"
              .formatted(
                  quote(text),
                  twoReadings ? "may have a decimal or a thousands comma" : "is not a number",
                  options.flag(Role.WEIGHT, "NAME_OR_NUMBER"),
                  options.flag(Role.WEIGHT, EdgeListOptions.NO_COLUMN)));
    }
    return weight;
  }

  void comments(int count) {
    comments += count;
  }

  @Override
  public void remark(String text) {
    remarks.add(text);
  }

  /** Takes the note on a file that is not read. */
  void passedOver(String note) {
    remark(++filesPassedOver <= MAX_NAMED_FILES ? note : "further files were passed over");
  }

  @Override
  public boolean isBipartite() {
    return options.part() == NetworkPart.CROSS;
  }

  @Override
  public boolean isWeight(String attribute) {
    return attribute.equalsIgnoreCase(options.columns().getOrDefault(Role.WEIGHT, "weight"));
  }

  /** How many weights have been read. */
  long weights() {
    return weighted + negative;
  }

  /** Says what was read, given how the files were laid out. */
  String describe(String layout) {
    List<String> parts = new ArrayList<>();
    parts.add(
        count(edges, "edge line") + (comments == 0 ? "" : ", " + count(comments, "comment line")));
    parts.add(layout);
    parts.add(firstEdge.isEmpty() ? "" : "first edge " + firstEdge);
    if (weighted > 0 && weighted < edges && options.part().isDense()) {
      parts.add("a weight is missing from " + count(edges - weighted, "edge") + ", and taken as 1");
    }
    parts.add(negative == 0 ? "" : count(negative, "negative edge") + " left out");
    parts.add(loops == 0 || isBipartite() ? "" : count(loops, "self-loop") + " left out");
    parts.addAll(remarks);
    parts.removeIf(String::isEmpty);
    return String.join("; ", parts);
  }

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
