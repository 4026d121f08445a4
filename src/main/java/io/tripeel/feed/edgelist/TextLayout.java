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
 * @param hashtagsFrom the first line on which an id may start with # or %
 */
record TextLayout(
    Separator separator,
    int titles,
    boolean headerRow,
    List<List<String>> rows,
    EdgeColumns columns,
    boolean attributes,
    long hashtagsFrom) {
  /** What a line that may be a comment starts with. */
  static final String COMMENT_MARKS = "#%/`-+|";

  /** More than {@link TableSample} takes, since cells may span lines. */
  static final int SAMPLE_LINES = 200;

  /** A comment, a code fence, or the rule under a header in Markdown and SQL output. */
  private static final Pattern MARKED = Pattern.compile("[#%]|// |```|[+|: ]*+---[-+|:\\s]*$");

  private static final Pattern HASHTAG = Pattern.compile("[#%][\\p{L}\\p{N}_]");
  private static final Pattern ATTRIBUTES = Pattern.compile("[\\s,;]\"?\\{(['\"].*)?}\"?\\s*$");
  private static final Pattern END_COMMENT = Pattern.compile("^([^\"]*?\\S)\\s+# [^\"]*$");

  static TextLayout of(byte[] head, EdgeListOptions options) throws IOException {
    List<String> lines = lines(head);
    List<String> plain = lines.stream().filter(line -> !isMarked(line)).toList();
    List<String> tagged = lines.stream().filter(line -> startsWithHashtag(line)).toList();
    boolean onlyTagged = plain.stream().allMatch(String::isBlank);
    List<String> table = onlyTagged ? tagged : plain;
    boolean attributes =
        !table.isEmpty()
            && table.stream().allMatch(line -> line.isBlank() || ATTRIBUTES.matcher(line).find());
    TableSample sample = Separators.best(text(table, attributes));
    Separator separator = sample.separator();
    List<List<String>> rows = onlyTagged ? List.of() : Separators.rows(sample);

    // With attributes, a name that is given for the weight is one of theirs.
    EdgeListOptions forColumns = attributes ? withoutWeight(options) : options;
    int header = Header.find(rows, forColumns);
    int titles = header >= 0 ? header : titles(rows);
    List<String> names = header < 0 ? List.of() : rows.get(header);
    rows = rows.subList(header < 0 ? titles : header + 1, rows.size());
    int lastAbove = 0;
    for (int i = 0; i < lines.size() && (lines.get(i).isBlank() || isMarked(lines.get(i))); i++) {
      List<String> found =
          header < 0 ? commentNames(lines.get(i), separator, rows, forColumns) : names;
      names = found.isEmpty() ? names : found;
      lastAbove = found.isEmpty() ? lastAbove : i + 1;
    }
    if (onlyTagged) {
      rows =
          Separators.rows(sample).stream()
              .skip(lastAbove > 0 && startsWithHashtag(lines.get(lastAbove - 1)) ? 1 : 0)
              .filter(row -> isHashtagEdge(row, separator, sample.width()))
              .toList();
    }
    names = withRowNames(names, rows);
    if (!options.namesEnds()) {
      EdgeListLookalikes.refuse(lines, names, rows, options);
    }
    return new TextLayout(
        separator,
        titles,
        header >= 0,
        rows,
        rows.isEmpty()
            ? new EdgeColumns(names, 0, 1, 2, List.of())
            : EdgeColumns.of(names, rows, forColumns),
        attributes,
        Cells.all(rows, 0, Cells::isNumber) ? Long.MAX_VALUE : lastAbove + 1);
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

  static boolean startsWithHashtag(String line) {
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
  boolean looksLikeEdge(String line) {
    return startsWithHashtag(line)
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

  /** Whether a line is a comment. One that looks like an edge is, if other ids are all numbers. */
  boolean isComment(long line, String text) {
    return isMarked(text) && !(line >= hashtagsFrom && looksLikeEdge(text));
  }
}
