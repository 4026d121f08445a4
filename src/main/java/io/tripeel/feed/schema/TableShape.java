package io.tripeel.feed.schema;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.reader.RecordIterator;
import io.tripeel.feed.reader.TableRecords;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.RowReader;
import io.tripeel.io.Separator;
import io.tripeel.io.TableSample;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the first rows of a text table show.
 *
 * @param leadingRows the rows before the first record: titles, comments and the header
 * @param names the header, or nothing if there is none
 */
public record TableShape(
    Separator separator, int leadingRows, List<String> names, int width, ColumnMapping layout) {

  private static final int WIDEST_HEADER = 2000;

  /**
   * Finds a header by its known names. Failing that, takes the separator that gives the most rows
   * of one width, and the columns from their numbers.
   *
   * @return null if there are no rows
   * @throws MalformedRecordException if the columns cannot be told
   */
  public static @Nullable TableShape of(byte[] head, FeedOptions options, Consumer<String> notes)
      throws IOException {
    TableShape shape = find(head, options, notes);
    int passed = shape == null ? 0 : shape.leadingRows - (shape.names.isEmpty() ? 0 : 1);
    if (passed > 0) {
      notes.accept(
          passed
              + (passed == 1 ? " row above the table was" : " rows above the table were")
              + " passed over");
    }
    return shape;
  }

  private static @Nullable TableShape find(byte[] head, FeedOptions options, Consumer<String> notes)
      throws IOException {
    TableSample best = null;
    for (Separator separator : Separator.values()) {
      TableSample sample = TableSample.of(head, separator);
      // Spaces are the last resort: dates and prose are full of them.
      if (separator == Separator.SPACES
          && best != null
          && 2 * best.fitting() > best.rows().size()) {
        break;
      }
      TableShape named = byHeader(sample, options);
      if (named != null) {
        return named;
      }
      best = best == null || sample.fitting() > best.fitting() ? sample : best;
    }
    return best == null || best.rows().isEmpty() ? null : byNumbers(best, options, notes);
  }

  private static @Nullable TableShape byHeader(TableSample sample, FeedOptions options) {
    for (int i = 0; i < sample.rows().size(); i++) {
      List<String> names = sample.rows().get(i);
      if (sample.separator() == Separator.SPACES) {
        names =
            names.size() > 1 && names.get(0).matches("[#%]")
                ? names.subList(1, names.size())
                : names;
        if (names.size() != sample.width()) {
          continue;
        }
      }
      ColumnMapping layout = layoutOf(names, options);
      if (layout != null && layout.knowsNames() && !holdsValues(layout, names)) {
        int width = Math.max(width(names), Arrays.stream(layout.positions()).max().orElse(0) + 1);
        return new TableShape(sample.separator(), i + 1, names, width, layout);
      }
    }
    return null;
  }

  private static @Nullable ColumnMapping layoutOf(List<String> names, FeedOptions options) {
    try {
      return names.size() < 2 || names.size() > WIDEST_HEADER
          ? null
          : new ColumnMapping(names, options, true);
    } catch (MalformedRecordException notAHeader) {
      return null;
    }
  }

  private static TableShape byNumbers(
      TableSample sample, FeedOptions options, Consumer<String> notes) {
    int comments = 0;
    while (comments + 1 < sample.rows().size()
        && TableSample.isComment(sample.rows().get(comments))) {
      comments++;
    }
    List<String> first =
        sample.rows().stream()
            .skip(comments)
            .filter(row -> row.size() == sample.width())
            .findFirst()
            .orElse(sample.rows().get(comments));
    List<Role> usual =
        options.columns().isEmpty() ? usualColumns(first, options.feed()) : List.of();
    if (!usual.isEmpty()) {
      notes.accept(
          "there is no header, so its columns are read as " + usual + "; --column sets others");
      ColumnMapping layout = ColumnMapping.numbered(first.size(), options.withColumns(usual));
      return new TableShape(sample.separator(), comments, List.of(), first.size(), layout);
    }
    ColumnMapping layout =
        new ColumnMapping(first.subList(0, Math.min(first.size(), WIDEST_HEADER)), options, true);
    if (!holdsValues(layout, first)
        && sample.rows().stream()
            .anyMatch(row -> row.size() == first.size() && holdsValues(layout, row))) {
      return new TableShape(
          sample.separator(), sample.rows().indexOf(first) + 1, first, first.size(), layout);
    }
    return new TableShape(
        sample.separator(),
        comments,
        List.of(),
        first.size(),
        ColumnMapping.numbered(first.size(), options));
  }

  /** Ratings and edges are commonly published as two ids, a number and perhaps a time. */
  private static List<Role> usualColumns(List<String> row, @Nullable FeedKind feed) {
    int size = row.size();
    if (size < 2 || size > 4 || (size > 2 && Double.isNaN(Numbers.small(row.get(2))))) {
      return List.of();
    }
    boolean timeThird = size == 3 && row.get(2).matches("\\d{9,}");
    boolean rated = size > 2 && Math.abs(Numbers.small(row.get(2))) <= 10;
    FeedKind kind = feed != null ? feed : rated ? FeedKind.withUsualTable() : null;
    List<Role> usual = kind == null ? List.of() : kind.feed().usualColumns(row);
    return usual.isEmpty()
        ? usual
        : List.of(usual.get(0), usual.get(1), timeThird ? Role.TIME : usual.get(2), Role.TIME)
            .subList(0, size);
  }

  /** Whether a row has a number or a date where the layout expects one, as no header has. */
  private static boolean holdsValues(ColumnMapping layout, List<String> row) {
    RoleValues fields = layout.fields(row::get);
    return fields.time().matches("(?s)(\\D*\\d){4}.*")
        || Arrays.stream(Role.values())
            .anyMatch(role -> role.holdsNumber() && !Double.isNaN(Numbers.small(fields.get(role))));
  }

  private static int width(List<String> names) {
    int width = names.size();
    while (width > 0 && names.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  public RecordIterator records(InputStream utf8, TextDecoder decoder) throws IOException {
    RowReader rows = new DelimitedRows(utf8, separator, decoder).ofWidth(width);
    for (int i = 0; i < leadingRows; i++) {
      rows.next();
    }
    return new TableRecords(rows, layout, width, names);
  }
}
