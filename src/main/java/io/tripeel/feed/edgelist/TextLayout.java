package io.tripeel.feed.edgelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.schema.Role;
import io.tripeel.io.InputLimits;
import io.tripeel.io.Separator;
import io.tripeel.io.TableSample;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a text table of edges is laid out, as its first rows show.
 *
 * @param titles the rows above the header or the first edge
 * @param headerRow whether a row of names follows them; a header may also be a comment
 * @param rows the first rows of values
 * @param attributes whether rows end in a Python dictionary, as NetworkX writes them
 * @param commentLines the lines at the top that are comments whatever they look like
 * @param hashtagIds whether an id may start with # or %; not if all others are numbers
 */
record TextLayout(
    Separator separator,
    int titles,
    boolean headerRow,
    List<List<String>> rows,
    EdgeColumns columns,
    boolean attributes,
    int commentLines,
    boolean hashtagIds) {
  /** What a line that may be a comment starts with. */
  static final String COMMENT_MARKS = "#%/`-+|";

  /** More than {@link TableSample} takes, since cells may span lines. */
  static final int SAMPLE_LINES = 200;

  /** A comment, a code fence, or the rule under a header in Markdown and SQL output. */
  private static final Pattern MARKED = Pattern.compile("[#%]|// |```|[+|: ]*+---[-+|:\\s]*$");

  private static final Pattern HASHTAG = Pattern.compile("[#%][\\p{L}\\p{N}_]");
  private static final Pattern ATTRIBUTES = Pattern.compile("[\\s,;]\"?\\{(['\"].*)?}\"?\\s*$");
  private static final Pattern END_COMMENT = Pattern.compile("^([^\"]*?\\S)\\s+# [^\"]*$");

  /** The header, which is empty if there is none, and how many of the first lines are comments. */
  private record Top(List<String> names, int commentLines) {}

  /** Lines that start with a hashtag are left out at first, since they may be comments. */
  static TextLayout of(byte[] head, EdgeListOptions options) throws IOException {
    List<String> lines = lines(head);
    List<String> plain = lines.stream().filter(l -> !l.isBlank() && !isMarked(l)).toList();
    List<String> table = plain.isEmpty() ? hashtagLines(lines) : plain;
    boolean attributes = !table.isEmpty() && table.stream().allMatch(ATTRIBUTES.asPredicate());
    TableSample sample = Separators.best(text(table, attributes));
    Separator separator = sample.separator();
    List<List<String>> rows = plain.isEmpty() ? List.of() : Separators.rows(sample);

    // With attributes, a name that is given for the weight is one of theirs.
    EdgeListOptions forColumns = attributes ? withoutWeight(options) : options;
    List<List<String>> withHashtags = new ArrayList<>(rows);
    if (plain.size() == 1) {
      // A lone line above hashtags can be told to be their header only by them.
      List<String> rest = lines.subList(lines.indexOf(plain.get(0)), lines.size());
      withHashtags.addAll(hashtagRows(hashtagLines(rest), attributes, sample));
    }
    int header = Header.find(withHashtags, forColumns);
    header = header < rows.size() ? header : -1;
    int titles = header >= 0 ? header : titles(rows);
    List<String> headerRow = header < 0 ? List.of() : rows.get(header);
    rows = rows.subList(header < 0 ? titles : header + 1, rows.size());
    Top top = top(lines, headerRow, separator, rows, forColumns);

    List<String> below = hashtagLines(lines.subList(top.commentLines, lines.size()));
    List<List<String>> tagged = hashtagRows(below, attributes, sample);
    if (!tagged.isEmpty() && (rows.isEmpty() || below.size() > 2 * plain.size())) {
      rows = tagged;
    }
    List<String> names = withRowNames(top.names, rows);
    if (!options.namesEnds()) {
      EdgeListLookalikes.refuse(lines, names, rows, options);
    }
    boolean empty = names.isEmpty() && rows.isEmpty() && head.length < InputLimits.HEAD_BYTES;
    return new TextLayout(
        separator,
        titles,
        header >= 0,
        rows,
        empty
            ? new EdgeColumns(names, 0, 1, -1, List.of())
            : EdgeColumns.of(names, rows, forColumns),
        attributes,
        top.commentLines,
        !Cells.all(rows, 0, Cells::isNumber));
  }

  private static List<String> hashtagLines(List<String> lines) {
    return lines.stream().filter(TextLayout::startsWithHashtag).toList();
  }

  private static List<List<String>> hashtagRows(
      List<String> lines, boolean attributes, TableSample table) throws IOException {
    return TableSample.of(text(lines, attributes), table.separator()).rows().stream()
        .filter(row -> isHashtagEdge(row, table.separator(), table.width()))
        .toList();
  }

  /** Marked lines above a header are comments. Without a header, one of them may be it. */
  private static Top top(
      List<String> lines,
      List<String> header,
      Separator separator,
      List<List<String>> rows,
      EdgeListOptions options) {
    Top top = new Top(header, 0);
    for (int i = 0; i < lines.size() && (lines.get(i).isBlank() || isMarked(lines.get(i))); i++) {
      List<String> names =
          header.isEmpty() ? commentNames(lines.get(i), separator, rows, options) : header;
      top = names.isEmpty() ? top : new Top(names, i + 1);
      if (rows.isEmpty() && header.isEmpty() && startsWithHashtag(lines.get(i))) {
        // All lines are marked, so those after the first with a hashtag are edges.
        break;
      }
    }
    return top;
  }

  /** The whole lines at the start, up to enough that are no comments. */
  private static List<String> lines(byte[] head) {
    List<String> lines = new ArrayList<>();
    int rows = 0;
    var all = new TextDecoder().decode(head, 0, head.length).lines().iterator();
    while (all.hasNext() && rows < SAMPLE_LINES) {
      String line = all.next();
      if (all.hasNext() || head.length < InputLimits.HEAD_BYTES) {
        lines.add(line);
        rows += line.isBlank() || (isMarked(line) && !startsWithHashtag(line)) ? 0 : 1;
      }
    }
    return lines;
  }

  /** The lines without the attributes and comments at their ends, which are full of separators. */
  private static byte[] text(List<String> lines, boolean attributes) {
    return lines.stream()
        .map(line -> attributes ? ATTRIBUTES.matcher(line).replaceFirst("") : line)
        .map(line -> line.contains("# ") ? END_COMMENT.matcher(line).replaceFirst("$1") : line)
        .collect(Collectors.joining("\n"))
        .getBytes(UTF_8);
  }

  private static EdgeListOptions withoutWeight(EdgeListOptions options) {
    Map<Role, String> columns = new HashMap<>(options.columns());
    columns.put(Role.WEIGHT, EdgeListOptions.NO_COLUMN);
    return new EdgeListOptions(options.part(), columns, options.encoding(), options.skipNegative());
  }

  static boolean isMarked(String line) {
    return MARKED.matcher(TextDecoder.trim(line)).lookingAt();
  }

  private static boolean startsWithHashtag(String line) {
    return HASHTAG.matcher(TextDecoder.trim(line)).lookingAt();
  }

  /** Rows of one cell are titles if there is a table below them. */
  private static int titles(List<List<String>> rows) {
    int titles = 0;
    while (titles < rows.size() && isTitle(rows.get(titles))) {
      titles++;
    }
    return titles == rows.size() ? 0 : titles;
  }

  /** A number beside an empty cell is rather an edge that has lost an id. */
  private static boolean isTitle(List<String> row) {
    return row.size() < 2 || (Cells.filled(row) < 2 && row.stream().noneMatch(Cells::isNumber));
  }

  /** The names in a comment that is a header, as in SNAP's files; otherwise nothing. */
  private static List<String> commentNames(
      String line, Separator separator, List<List<String>> rows, EdgeListOptions options) {
    List<String> names = Separators.split(line.replaceFirst("^\\s*[#%]+ *", ""), separator);
    boolean fits = rows.isEmpty() || rows.stream().anyMatch(row -> row.size() == names.size());
    return fits
            && (Header.hasGivenNames(names, options)
                || Header.namesEnds(names, rows)
                || Header.startsAsUsual(names, rows))
        ? names
        : List.of();
  }

  /** R leaves the column of row numbers out of its header. */
  private static List<String> withRowNames(List<String> names, List<List<String>> rows) {
    if (names.isEmpty()
        || rows.size() < 3
        || !rows.stream().allMatch(row -> row.size() == names.size() + 1)
        || Cells.column(rows, names.size()).isEmpty()
        || !Cells.countsRows(rows, 0)) {
      return names;
    }
    List<String> all = new ArrayList<>(names);
    all.add(0, "");
    return all;
  }

  /** Whether a line that starts with # or % has the shape of this table's edges. */
  boolean looksLikeEdge(long number, String line) {
    return number > commentLines
        && startsWithHashtag(line)
        && isHashtagEdge(
            Separators.split(
                attributes ? ATTRIBUTES.matcher(line).replaceFirst("") : line, separator),
            separator,
            Math.max(columns.names().size(), rows.isEmpty() ? 0 : rows.get(0).size()));
  }

  /** Prose has commas and spaces but no tabs, so only tabs may end an id that is not one word. */
  private static boolean isHashtagEdge(List<String> row, Separator separator, int width) {
    boolean weightedOrNot = row.size() == 2 || (row.size() == 3 && Cells.isNumber(row.get(2)));
    return (weightedOrNot || (row.size() > 2 && row.size() == width))
        && (separator == Separator.TAB || row.get(0).matches("(?U)[#%]\\w+"));
  }

  /** Whether a line is a comment. */
  boolean isComment(long line, String text) {
    return isMarked(text) && !(hashtagIds && looksLikeEdge(line, text));
  }
}
