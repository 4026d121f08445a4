package io.tripeel.io.parquet;

import io.tripeel.io.InputLimits;
import io.tripeel.io.StoredTypes;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** One column of a Parquet file, with each value spelled as a CSV export would spell it. */
final class ParquetColumn {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final String name;
  private final SchemaElement field;
  private final LogicalType logical;
  private final int leaf;
  private final int definedLevel;
  private final boolean list;
  private final @Nullable String timeType;
  private final TextDecoder decoder = new TextDecoder();
  private @Nullable ColumnReader values;
  private long left;

  /**
   * Describes a column.
   *
   * @param leaf its place among a row group's chunks
   * @param definedLevel the definition level of a value that is not null
   * @param list whether a row has any number of values, which are then joined with spaces
   */
  ParquetColumn(String name, SchemaElement field, int leaf, int definedLevel, boolean list) {
    this.name = name;
    this.field = field;
    this.logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
    this.leaf = leaf;
    this.definedLevel = definedLevel;
    this.list = list;
    timeType = timeType();
  }

  String name() {
    return name;
  }

  boolean isList() {
    return list;
  }

  /** Lets go of its page. */
  void release() {
    values = null;
  }

  void open(FileChannel file, RowGroup group) throws IOException {
    ColumnMetaData chunk = group.getColumns().get(leaf).getMeta_data();
    left = chunk.getNum_values();
    if (list ? left < group.getNum_rows() : left != group.getNum_rows()) {
      throw new IOException("the column " + name + " does not have a value for each row");
    }
    PrimitiveTypeName stored =
        field.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(field.getType().name());
    PrimitiveType type =
        new PrimitiveType(Repetition.OPTIONAL, stored, field.getType_length(), name);
    values =
        new ColumnReaderImpl(
            new ColumnDescriptor(new String[] {name}, type, list ? 1 : 0, definedLevel),
            new ParquetPages(file, chunk),
            new PrimitiveConverter() {},
            null);
  }

  String next() throws IOException {
    ColumnReader reader = Objects.requireNonNull(values);
    String first = take(reader);
    if (!list) {
      return first;
    }
    StringBuilder all = new StringBuilder(first);
    while (left > 0 && reader.getCurrentRepetitionLevel() > 0) {
      if (all.append(' ').append(take(reader)).length() > InputLimits.ROW_BYTES) {
        throw new IOException(
            "a list in the column " + name + " is over " + (InputLimits.ROW_BYTES >> 20) + " MiB");
      }
    }
    return all.toString().strip();
  }

  private String take(ColumnReader reader) {
    String text = reader.getCurrentDefinitionLevel() < definedLevel ? "" : spell(reader);
    reader.consume();
    left--;
    return text;
  }

  private String spell(ColumnReader reader) {
    return switch (field.getType()) {
      case BOOLEAN -> Boolean.toString(reader.getBoolean());
      case INT32 ->
          whole(unsigned() ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> whole(reader.getLong());
      case FLOAT -> real(reader.getFloat());
      case DOUBLE -> real(reader.getDouble());
      case INT96 -> legacyTime(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(reader.getBinary().getBytes());
    };
  }

  private boolean unsigned() {
    return is(ConvertedType.UINT_32) || is(ConvertedType.UINT_64);
  }

  private boolean is(ConvertedType type) {
    return field.getConverted_type() == type;
  }

  private String whole(long value) {
    String time = StoredTypes.time(timeType, value);
    if (time != null) {
      return time;
    } else if (is(ConvertedType.DECIMAL)) {
      return BigDecimal.valueOf(value, field.getScale()).toString();
    }
    return unsigned() ? Long.toUnsignedString(value) : Long.toString(value);
  }

  /** A column of whole ids that has gaps is often saved as floating point. */
  private static String real(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 0x1p53;
    return Double.isNaN(value) ? "" : whole ? Long.toString((long) value) : Double.toString(value);
  }

  /** The name that Avro has for the column's type, if it is a date or a time. */
  private @Nullable String timeType() {
    if (logical.isSetTIMESTAMP()) {
      return (logical.getTIMESTAMP().isIsAdjustedToUTC() ? "timestamp-" : "local-timestamp-")
          + unit(logical.getTIMESTAMP().getUnit());
    } else if (logical.isSetTIME()) {
      return "time-" + unit(logical.getTIME().getUnit());
    }
    return field.isSetConverted_type()
        ? field.getConverted_type().name().toLowerCase(Locale.ROOT).replace('_', '-')
        : null;
  }

  private static String unit(TimeUnit unit) {
    return unit.isSetMILLIS() ? "millis" : unit.isSetMICROS() ? "micros" : "nanos";
  }

  /** Spark's and Impala's timestamp: nanoseconds of the day, then the Julian day, in UTC. */
  private static String legacyTime(ByteBuffer value) {
    long nanos = value.getLong();
    return Instant.ofEpochSecond((value.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos).toString();
  }

  private String bytes(byte[] value) {
    if (is(ConvertedType.DECIMAL)) {
      return new BigDecimal(new BigInteger(value), field.getScale()).toString();
    }
    return logical.isSetUUID()
        ? HexFormat.of().formatHex(value)
        : TextDecoder.trim(decoder.decode(value, 0, value.length));
  }
}
