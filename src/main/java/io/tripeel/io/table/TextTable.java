package io.tripeel.io.table;

import io.tripeel.io.DelimitedRows;
import io.tripeel.io.InputLimits;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a text table is laid out, as its first rows show.
 *
 * @param header the header as it was written, or null; it may be a comment
 * @param firstLine where the rows of values start
 * @param titles the rows above them that are neither the header nor comments
 * @param comments the comments above them
 * @param width the number of cells that a row should have
 * @param hashtagIds whether a row may start with # or %; not if all other first cells are numbers
 */
public record TextTable(
    Separator separator,
    @Nullable String header,
    long firstLine,
    int titles,
    int comments,
    int width,
    boolean hashtagIds,
    Table sample) {
  /** What a line that may be a comment starts with. */
  public static final String COMMENT_MARKS = "#%/`-+|";

  /** Enough to get past the titles of published tables, and to tell a separator. */
  private static final int TOP_ROWS = 40;

  private static final int WIDEST_HEADER = 2000;

  /** A comment, a code fence, or the rule under a header in Markdown and SQL output. */
  private static final Pattern MARKED = Pattern.compile("[#%]|// |```|[+|: ]*+---[-+|:\\s]*$");

  private static final Pattern HASHTAG = Pattern.compile("[#%][\\p{L}\\p{N}_]");

  /** A row, or a line that is marked as a comment. */
  private record TextRow(long line, String text, List<String> cells, boolean marked) {}

  /** Looks at the start of a file, of which a line that is cut off is left out. */
  public static TextTable of(byte[] head, Header headers) throws IOException {
    Separator best = Separator.TAB;
    int bestScore = -1;
    for (Separator separator : Separators.PREFERRED) {
      List<TextRow> top = read(head, separator, TOP_ROWS);
      List<List<String>> plain = cells(top, row -> !row.marked);
      int named = headers.findNamed(plain);
      // A title's words may be known names by chance, but are not as many as the cells below.
      if (named >= 0
          && (separator != Separator.SPACES || plain.get(named).size() == commonestWidth(plain))) {
        best = separator;
        break;
      }
      int score =
          Separators.score(
              plain.isEmpty() ? cells(top, row -> startsWithHashtag(row.text)) : plain, separator);
      best = score > bestScore ? separator : best;
      bestScore = Math.max(score, bestScore);
    }
    return of(read(head, best, Table.ROWS), best, headers);
  }

  private static TextTable of(List<TextRow> all, Separator separator, Header headers) {
    List<TextRow> plain = all.stream().filter(row -> !row.marked).toList();
    List<List<String>> whole =
        plain.stream()
            .map(
                row ->
                    row.cells.size() == 1 ? Separators.splitOtherwise(row.cells.get(0)) : row.cells)
            .toList();
    int usualWidth =
        commonestWidth(whole.isEmpty() ? cells(all, row -> startsWithHashtag(row.text)) : whole);
    List<List<String>> top = new ArrayList<>(whole.subList(0, Math.min(whole.size(), TOP_ROWS)));
    if (plain.size() == 1) {
      // A lone line above hashtags can be told to be their header only by them.
      top.addAll(
          cells(
              all,
              row ->
                  row.line > plain.get(0).line
                      && isTagged(row.text, row.cells, separator, usualWidth)));
    }
    int at = headers.findNamed(top);
    at = at >= 0 ? at : headers.findByContrast(top, usualWidth);
    at = at < plain.size() ? at : -1;
    int titles = at >= 0 ? at : titles(whole);
    List<List<String>> values = whole.subList(at >= 0 ? at + 1 : titles, whole.size());
    TextRow header = at >= 0 ? plain.get(at) : commentHeader(all, separator, top, headers);
    List<String> names = header == null ? List.of() : at >= 0 ? whole.get(at) : header.cells;
    long above =
        Math.max(header == null ? 0 : header.line, titles == 0 ? 0 : plain.get(titles - 1).line);

    List<TextRow> tagged =
        all.stream()
            .filter(
                row ->
                    row.line > above
                        && isTagged(
                            row.text,
                            row.cells,
                            separator,
                            names.isEmpty() ? usualWidth : names.size()))
            .toList();
    boolean hashtagIds =
        tagged.size() > 2 * values.size()
            || !values.stream().allMatch(row -> !row.isEmpty() && TableColumn.isNumber(row.get(0)))
            || values.isEmpty();
    List<List<String>> rows =
        tagged.size() > 2 * values.size() ? cells(tagged, row -> true) : values;
    long firstLine =
        Stream.concat(plain.stream(), hashtagIds ? tagged.stream() : Stream.empty())
            .mapToLong(TextRow::line)
            .filter(line -> line > above)
            .min()
            .orElse(above + 1);
    int comments = (int) all.stream().filter(row -> row.marked && row.line < firstLine).count();
    List<String> allNames = withRowNames(names, rows);
    int width = allNames.isEmpty() ? usualWidth : allNames.size();
    return new TextTable(
        separator,
        header == null ? null : header.text,
        firstLine,
        titles,
        comments,
        width,
        hashtagIds,
        Table.of(allNames, rows, Math.min(width, WIDEST_HEADER)));
  }

  /** Up to so many rows, and the comments among them. */
  private static List<TextRow> read(byte[] head, Separator separator, int most) throws IOException {
    List<TextRow> rows = new ArrayList<>();
    DelimitedRows reader = new DelimitedRows(head, separator, new TextDecoder());
    reader.withComments(
        COMMENT_MARKS,
        (line, text) ->
            isMarked(text)
                && rows.add(new TextRow(line, text, Separators.split(text, separator), true)));
    for (int count = 0; count < most; count++) {
      if (!reader.next()) {
        boolean cut = head.length >= InputLimits.HEAD_BYTES && rows.size() > 1;
        return cut ? rows.subList(0, rows.size() - 1) : rows;
      }
      rows.add(new TextRow(reader.line(), reader.text(), reader.cells(), false));
    }
    return rows;
  }

  private static List<List<String>> cells(List<TextRow> rows, Predicate<TextRow> wanted) {
    return rows.stream().filter(wanted).map(TextRow::cells).toList();
  }

  private static int commonestWidth(List<List<String>> rows) {
    return rows.stream()
        .filter(row -> row.size() > 1)
        .collect(Collectors.groupingBy(List::size, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(rows.isEmpty() ? 0 : 1);
  }

  /** Rows of one cell are titles if there is a table below them, unless that cell is an id. */
  private static int titles(List<List<String>> rows) {
    int titles =
        (int)
            rows.stream()
                .takeWhile(
                    row ->
                        row.size() < 2
                            || (Header.filled(row) < 2
                                && row.stream().noneMatch(TableColumn::isNumber)))
                .count();
    return titles == rows.size() ? 0 : titles;
  }

  /** The last comment at the top that is a header, as in SNAP's files; or null. */
  private static @Nullable TextRow commentHeader(
      List<TextRow> all, Separator separator, List<List<String>> rows, Header headers) {
    TextRow header = null;
    for (TextRow row : all.stream().takeWhile(TextRow::marked).toList()) {
      List<String> names = Separators.split(row.text.replaceFirst("^\\s*[#%]+ *", ""), separator);
      if ((rows.isEmpty() || rows.stream().anyMatch(other -> other.size() == names.size()))
          && (headers.findNamed(Stream.concat(Stream.of(names), rows.stream()).toList()) == 0
              || headers.hasUsualNames(names, rows))) {
        header = new TextRow(row.line, row.text, names, true);
      }
      if (rows.isEmpty() && startsWithHashtag(row.text)) {
        // All lines are marked, so those after the first with a hashtag are rows.
        break;
      }
    }
    return header;
  }

  /** R leaves the column of row numbers out of its header. */
  private static List<String> withRowNames(List<String> names, List<List<String>> rows) {
    boolean numbered =
        !names.isEmpty()
            && rows.size() >= 3
            && rows.stream().allMatch(row -> row.size() == names.size() + 1)
            && rows.stream().anyMatch(row -> !row.get(names.size()).isEmpty())
            && new TableColumn(0, "", rows).countsRows();
    return numbered ? Stream.concat(Stream.of(""), names.stream()).toList() : names;
  }

  public static boolean isMarked(String line) {
    return MARKED.matcher(TextDecoder.trim(line)).lookingAt();
  }

  private static boolean startsWithHashtag(String line) {
    return HASHTAG.matcher(TextDecoder.trim(line)).lookingAt();
  }

  /**
   * Prose has commas and spaces but no tabs, so only tabs may end a hashtag that is not one word.
   */
  private static boolean isTagged(String line, List<String> row, Separator separator, int width) {
    boolean edge = row.size() == 2 || (row.size() == 3 && TableColumn.isNumber(row.get(2)));
    return startsWithHashtag(line)
        && (edge || (row.size() > 2 && row.size() == width))
        && (separator == Separator.TAB || row.get(0).matches("(?U)[#%]\\w+"));
  }

  /** Whether a line that starts with # or % has the shape of this table's rows. */
  public boolean looksLikeRow(String line) {
    return isTagged(line, Separators.split(line, separator), separator, width);
  }

  /** Whether a line among the rows is a comment. */
  public boolean isComment(String line) {
    return isMarked(line) && !(hashtagIds && looksLikeRow(line));
  }

  /** The rows of values. */
  public DelimitedRows rows(InputStream utf8, TextDecoder decoder) throws IOException {
    return new DelimitedRows(utf8, separator, decoder).ofWidth(width).fromLine(firstLine);
  }
}
