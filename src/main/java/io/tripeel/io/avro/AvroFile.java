package io.tripeel.io.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.io.Compression;
import io.tripeel.io.GeneratedStream;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.MeteredStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/**
 * An Avro object container file as JSON lines, so that a record's line is its number.
 *
 * <p>A file is a header (the magic, a map with the schema and the codec, and a sync marker), then
 * blocks (a count of records, a size, the compressed records, and the marker again). The blocks are
 * walked here because Avro's {@code DataFileStream} takes a file that is cut off for a whole one,
 * and has no limit on a block's size.
 */
public final class AvroFile extends GeneratedStream {
  /** What every such file starts with. */
  public static final String MAGIC = "Obj\1";

  private static final int SYNC_BYTES = 16;
  private static final String TOO_LARGE =
      "an Avro block is damaged or over " + (InputLimits.PAGE_BYTES >> 20) + " MiB";

  private final InputStream in;
  private final BinaryDecoder file;
  private final byte[] sync;
  private final Schema schema;
  private final String codec;
  private BinaryDecoder block = DecoderFactory.get().binaryDecoder(new byte[0], null);
  private InputStream unpacked = InputStream.nullInputStream();
  private long leftInBlock;
  private long record;
  private boolean started;

  public AvroFile(InputStream in) throws IOException {
    this.in = in;
    file = DecoderFactory.get().binaryDecoder(in, null);
    try {
      file.skipFixed(MAGIC.length());
      Map<String, String> header = new HashMap<>();
      for (long entries = file.readMapStart(); entries > 0; entries = file.mapNext()) {
        for (long i = 0; i < entries; i++) {
          header.put(text(file), text(file));
        }
      }
      sync = AvroJson.bytes(file, SYNC_BYTES);
      schema = AvroJson.schemaParser().parse(header.getOrDefault("avro.schema", ""));
      codec = header.getOrDefault("avro.codec", "null");
    } catch (RuntimeException e) {
      throw new IOException("its Avro header cannot be read: " + e.getMessage(), e);
    }
  }

  private static String text(BinaryDecoder in) throws IOException {
    return new String(AvroJson.bytes(in, in.readLong()), UTF_8);
  }

  @Override
  protected byte @Nullable [] nextPiece() throws IOException {
    if (!started) {
      started = true;
      // The byte-order mark outranks --encoding, which is not meant for Avro.
      return "\uFEFF".getBytes(UTF_8);
    }
    try {
      while (leftInBlock <= 0) {
        if (!block.isEnd()) {
          throw new IOException("an Avro block is longer than its records");
        } else if (file.isEnd()) {
          return null;
        }
        nextBlock();
      }
      leftInBlock--;
      record++;
      return AvroJson.read(schema, block);
    } catch (MalformedRecordException | AvroRuntimeException e) {
      // Records have no lengths, so there is no finding the next one.
      throw new IOException("Avro record " + record + ": " + e.getMessage(), e);
    }
  }

  private void nextBlock() throws IOException {
    leftInBlock = file.readLong();
    byte[] packed = new byte[checked(file.readLong())];
    file.readFixed(packed);
    if (!Arrays.equals(sync, AvroJson.bytes(file, SYNC_BYTES))) {
      throw new IOException("the Avro block after record " + record + " is damaged");
    }
    unpacked.close();
    unpacked = unpack(packed);
    block = DecoderFactory.get().binaryDecoder(unpacked, block);
  }

  private static int checked(long size) throws IOException {
    if (size < 0 || size > InputLimits.PAGE_BYTES) {
      throw new IOException(TOO_LARGE);
    }
    return (int) size;
  }

  /** A block is measured first and then read as a stream, so that it is never held unpacked. */
  private InputStream unpack(byte[] packed) throws IOException {
    if (codec.equals("snappy")) {
      return new ByteArrayInputStream(unsnappy(packed));
    }
    try (InputStream plain = open(packed)) {
      MeteredStream measured = new MeteredStream(plain);
      measured.allow(InputLimits.PAGE_BYTES, TOO_LARGE);
      byte[] start = measured.readNBytes(InputLimits.ROW_BYTES);
      if (measured.transferTo(OutputStream.nullOutputStream()) == 0) {
        return new ByteArrayInputStream(start);
      }
    }
    return open(packed);
  }

  private InputStream open(byte[] packed) throws IOException {
    InputStream stream = new ByteArrayInputStream(packed);
    return switch (codec) {
      case "null" -> stream;
      case "deflate" -> new DeflateCompressorInputStream(stream, withoutHeader());
      case "zstandard" -> Compression.ZSTD.open(stream);
      case "bzip2" -> Compression.BZIP2.open(stream);
      case "xz" -> Compression.XZ.open(stream);
      default ->
          throw new IOException(
              "its Avro codec " + MalformedRecordException.quote(codec) + " is not known");
    };
  }

  private static DeflateParameters withoutHeader() {
    DeflateParameters raw = new DeflateParameters();
    raw.setWithZlibHeader(false);
    return raw;
  }

  /** Such a block ends with the CRC-32 of its records. */
  private static byte[] unsnappy(byte[] packed) throws IOException {
    int length = checked(packed.length - Integer.BYTES);
    byte[] plain = new byte[checked(Snappy.uncompressedLength(packed, 0, length))];
    Snappy.uncompress(packed, 0, length, plain, 0);
    CRC32 sum = new CRC32();
    sum.update(plain);
    if ((int) sum.getValue() != ByteBuffer.wrap(packed).getInt(length)) {
      throw new IOException("an Avro block does not match its checksum");
    }
    return plain;
  }

  @Override
  public void close() throws IOException {
    try (in) {
      unpacked.close();
    }
  }
}
