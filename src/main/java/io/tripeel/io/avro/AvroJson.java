package io.tripeel.io.avro;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.io.StoredTypes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.apache.avro.LogicalTypes;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;

/**
 * Spells an Avro datum as the JSON that its producer would have written: a union as its value,
 * times in ISO form and decimals as numbers. Avro's own JSON encoding does none of this, and its
 * datum reader allocates whatever length damaged data states.
 */
final class AvroJson {
  private static final JsonFactory JSON = new JsonFactory();

  private final Decoder in;
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private final JsonGenerator out;

  private AvroJson(Decoder in) throws IOException {
    this.in = in;
    this.out = JSON.createGenerator(text);
  }

  /** A parser that takes every schema that some writer took. */
  static Schema.Parser schemaParser() {
    return new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
  }

  /**
   * Reads one datum, and returns it as one line of UTF-8.
   *
   * @throws MalformedRecordException if it is over a limit or does not fit the schema
   * @throws java.io.EOFException if it is cut off
   */
  static byte[] read(Schema schema, Decoder in) throws IOException {
    AvroJson datum = new AvroJson(in);
    try (JsonGenerator json = datum.out) {
      datum.value(schema, 0);
      json.writeRaw('\n');
    } catch (MalformedRecordException e) {
      throw e;
    } catch (RuntimeException e) {
      throw misfit(String.valueOf(e.getMessage()));
    }
    return datum.text.toByteArray();
  }

  static MalformedRecordException misfit(String why) {
    return new MalformedRecordException(
        RejectReason.BAD_AVRO, "the record does not fit its Avro schema: " + why);
  }

  private void value(Schema schema, int depth) throws IOException {
    if (text.size() > InputLimits.VALUE_BYTES) {
      throw MalformedRecordException.tooLarge(InputLimits.VALUE_BYTES);
    } else if (depth > InputLimits.JSON_DEPTH) {
      throw new MalformedRecordException(
          RejectReason.TOO_LARGE, "the record is nested over " + InputLimits.JSON_DEPTH + " deep");
    }
    switch (schema.getType()) {
      case RECORD -> record(schema, depth + 1);
      case ARRAY -> array(schema.getElementType(), depth + 1);
      case MAP -> map(schema.getValueType(), depth + 1);
      case UNION -> value(schema.getTypes().get(in.readIndex()), depth);
      case ENUM -> out.writeString(schema.getEnumSymbols().get(in.readEnum()));
      case STRING -> out.writeString(string());
      case BYTES -> binary(schema, bytes(in.readLong()));
      case FIXED -> binary(schema, bytes(schema.getFixedSize()));
      case INT -> whole(schema, in.readInt());
      case LONG -> whole(schema, in.readLong());
      case FLOAT -> real(Float.toString(in.readFloat()));
      case DOUBLE -> real(Double.toString(in.readDouble()));
      case BOOLEAN -> out.writeBoolean(in.readBoolean());
      case NULL -> out.writeNull();
    }
  }

  private void record(Schema schema, int depth) throws IOException {
    if (schema.getFullName().equals(StoredTypes.VARIABLE_DECIMAL)) {
      int scale = in.readInt();
      out.writeNumber(StoredTypes.decimal(bytes(in.readLong()), scale));
      return;
    }
    out.writeStartObject();
    // JSON has no name for a record, so an empty __op says that this is a flattened change.
    if (depth == 1
        && StoredTypes.isFlattenedRow(schema.getProp("connect.name"))
        && schema.getField("__op") == null) {
      out.writeNullField("__op");
    }
    for (Schema.Field field : schema.getFields()) {
      out.writeFieldName(field.name());
      value(field.schema(), depth);
    }
    out.writeEndObject();
  }

  private void array(Schema element, int depth) throws IOException {
    out.writeStartArray();
    for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
      for (long i = 0; i < block; i++) {
        value(element, depth);
      }
    }
    out.writeEndArray();
  }

  private void map(Schema element, int depth) throws IOException {
    out.writeStartObject();
    for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
      for (long i = 0; i < block; i++) {
        out.writeFieldName(string());
        value(element, depth);
      }
    }
    out.writeEndObject();
  }

  private String string() throws IOException {
    return new String(bytes(in.readLong()), StandardCharsets.UTF_8);
  }

  private byte[] bytes(long length) throws IOException {
    return bytes(in, length);
  }

  static byte[] bytes(Decoder in, long length) throws IOException {
    if (length < 0) {
      throw misfit("a length is negative");
    } else if (length > InputLimits.VALUE_BYTES) {
      throw MalformedRecordException.tooLarge(InputLimits.VALUE_BYTES);
    }
    byte[] bytes = new byte[(int) length];
    in.readFixed(bytes);
    return bytes;
  }

  /** Bytes that are not text are spelled in hexadecimal, so that distinct ids stay distinct. */
  private void binary(Schema schema, byte[] bytes) throws IOException {
    if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      out.writeNumber(StoredTypes.decimal(bytes, decimal.getScale()));
      return;
    }
    try {
      out.writeString(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notText) {
      out.writeString(HexFormat.of().formatHex(bytes));
    }
  }

  /** A column of whole ids that has gaps is often saved as floating point, with NaN in the gaps. */
  private void real(String number) throws IOException {
    if (Character.isDigit(number.charAt(number.length() - 1))) {
      out.writeNumber(new BigDecimal(number).stripTrailingZeros().toPlainString());
    } else {
      out.writeNull();
    }
  }

  private void whole(Schema schema, long value) throws IOException {
    String time = StoredTypes.time(schema.getProp("connect.name"), value);
    time = time != null ? time : StoredTypes.time(schema.getProp("logicalType"), value);
    if (time != null) {
      out.writeString(time);
    } else {
      out.writeNumber(value);
    }
  }
}
