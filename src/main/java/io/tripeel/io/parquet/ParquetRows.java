package io.tripeel.io.parquet;

import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RowReader;
import io.tripeel.io.table.TableColumn;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/**
 * Reads the chosen columns of a Parquet file as text, holding one page of each. Fields of a struct
 * are columns with dotted names; a list of plain values is one column, and other lists and maps are
 * left out.
 */
public final class ParquetRows implements RowReader, Closeable {
  private static final int MAGIC = 0x31524150;

  /** The levels between a list and its values, as writers name them. */
  private static final Pattern LIST_ELEMENT =
      Pattern.compile("\\.(list\\.(element|item)|bag\\.array(_element)?|array)$");

  private final FileChannel file;
  private final List<ParquetColumn> columns = new ArrayList<>();
  private final List<RowGroup> allGroups;
  private final Iterator<RowGroup> groups;
  private final long rowCount;
  private final String[] cells;
  private int[] chosen = new int[0];
  private int leaves;
  private long leftInGroup;
  private long row;

  public ParquetRows(Path path) throws IOException {
    file = FileChannel.open(path);
    try {
      FileMetaData footer = footer(file);
      Iterator<SchemaElement> schema = footer.getSchema().iterator();
      readSchema(schema, schema.next().getNum_children(), "", 0, 0, 0);
      // Lists come last, so that the numbers of the other columns do not depend on them.
      columns.sort(Comparator.comparing(ParquetColumn::isList));
      allGroups = footer.getRow_groups();
      groups = allGroups.iterator();
      rowCount = footer.getNum_rows();
    } catch (IOException | RuntimeException e) {
      file.close();
      throw damaged(e);
    }
    cells = new String[columns.size()];
    Arrays.fill(cells, "");
  }

  private static FileMetaData footer(FileChannel file) throws IOException {
    ByteBuffer tail = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    file.read(tail, Math.max(0, file.size() - 8));
    int length = tail.getInt(0);
    if (tail.getInt(4) != MAGIC || length <= 0 || length > file.size() - 12) {
      throw new IOException("its footer is missing; is it cut off?");
    } else if (length > InputLimits.PAGE_BYTES) {
      throw new IOException("its footer is over " + (InputLimits.PAGE_BYTES >> 20) + " MiB");
    }
    file.position(file.size() - 8 - length);
    return Util.readFileMetaData(new BufferedInputStream(Channels.newInputStream(file)));
  }

  /**
   * The schema lists a tree depth first. {@code level} counts the optional fields above, and {@code
   * lists} the repeated ones.
   */
  private void readSchema(
      Iterator<SchemaElement> schema, int fields, String prefix, int level, int lists, int depth)
      throws IOException {
    if (depth > InputLimits.JSON_DEPTH) {
      throw new IOException("its schema is nested over " + InputLimits.JSON_DEPTH + " deep");
    }
    for (int i = 0; i < fields; i++) {
      SchemaElement field = schema.next();
      String name = prefix + field.getName();
      int defined = level + (field.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
      int repeated = lists + (field.getRepetition_type() == FieldRepetitionType.REPEATED ? 1 : 0);
      if (!field.isSetType()) {
        readSchema(schema, field.getNum_children(), name + ".", defined, repeated, depth + 1);
        continue;
      }
      String list = LIST_ELEMENT.matcher(name).replaceFirst("");
      if (repeated == 0) {
        columns.add(new ParquetColumn(name, field, leaves, defined, false));
      } else if (repeated == 1 && (lists == 0 || !list.equals(name))) {
        columns.add(new ParquetColumn(list, field, leaves, defined, true));
      }
      leaves++;
    }
  }

  private static IOException damaged(Exception cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String why = root instanceof IOException ? root.getMessage() : "it is damaged (" + root + ")";
    return new IOException("cannot be read as Parquet: " + why, cause);
  }

  public List<String> names() {
    return columns.stream().map(ParquetColumn::name).toList();
  }

  /** The first values of one column, or as many of them as can be read. Call it before any row. */
  public List<String> firstValues(int column, int most) {
    List<String> values = new ArrayList<>();
    try {
      for (RowGroup group : allGroups) {
        for (long i = 0; i < group.getNum_rows() && values.size() < most; i++) {
          if (i == 0) {
            columns.get(column).open(file, group);
          }
          values.add(TableColumn.abridged(columns.get(column).next()));
        }
      }
    } catch (IOException | RuntimeException damaged) {
      // A damaged column refuses the file only if it is then read.
    }
    columns.get(column).release();
    return values;
  }

  /** Sets the columns to read, before the first row. The others stay empty. */
  public void choose(int[] wanted) {
    chosen = Arrays.stream(wanted).distinct().sorted().toArray();
  }

  /** The share of the rows that has been read. */
  public double progress() {
    return row / (double) Math.max(1, rowCount);
  }

  @Override
  public boolean next() throws IOException {
    try {
      while (leftInGroup <= 0) {
        if (!groups.hasNext()) {
          return false;
        }
        RowGroup group = groups.next();
        leftInGroup = group.getNum_rows();
        for (int i = 0; i < chosen.length && leftInGroup > 0; i++) {
          columns.get(chosen[i]).open(file, group);
        }
      }
      for (int column : chosen) {
        cells[column] = columns.get(column).next();
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    leftInGroup--;
    row++;
    return true;
  }

  @Override
  public int size() {
    return cells.length;
  }

  @Override
  public String cell(int column) {
    return cells[column];
  }

  @Override
  public long line() {
    return row;
  }

  @Override
  public String text() {
    StringJoiner text = new StringJoiner(", ");
    for (int column : chosen) {
      text.add(columns.get(column).name() + "=" + MalformedRecordException.quote(cells[column]));
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
