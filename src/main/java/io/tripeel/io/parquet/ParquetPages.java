package io.tripeel.io.parquet;

import io.tripeel.io.Compression;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/**
 * Hands the pages of one column chunk to Parquet's decoders, one at a time. Parquet's own file
 * reader does this with Hadoop's classes, and holds a whole row group.
 */
final class ParquetPages implements PageReader {
  private final ColumnMetaData chunk;
  private final InputStream in;
  private @Nullable DictionaryPage dictionary;
  private @Nullable PageHeader waiting;

  ParquetPages(FileChannel file, ColumnMetaData chunk) throws IOException {
    this.chunk = chunk;
    long start = chunk.getData_page_offset();
    if (chunk.getDictionary_page_offset() > 0) {
      start = Math.min(start, chunk.getDictionary_page_offset());
    }
    in = new BufferedInputStream(new Slice(file, start));
    PageHeader first = Util.readPageHeader(in);
    if (first.isSetDictionary_page_header()) {
      byte[] values = unpack(body(first), first.getUncompressed_page_size());
      int count = first.getDictionary_page_header().getNum_values();
      if (count > values.length) {
        throw new IOException("a dictionary is shorter than it says");
      }
      dictionary = new DictionaryPage(BytesInput.from(values), count, Encoding.PLAIN);
    } else {
      waiting = first;
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = waiting != null ? waiting : Util.readPageHeader(in);
        waiting = null;
        byte[] body = body(header);
        int size = header.getUncompressed_page_size();
        if (header.isSetData_page_header() && header.getData_page_header().getNum_values() > 0) {
          return page(header.getData_page_header(), body, size);
        } else if (header.isSetData_page_header_v2()
            && header.getData_page_header_v2().getNum_values() > 0) {
          return page(header.getData_page_header_v2(), body, size);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage page(DataPageHeader header, byte[] body, int size) throws IOException {
    return new DataPageV1(
        BytesInput.from(unpack(body, size)),
        header.getNum_values(),
        size,
        null,
        Encoding.valueOf(header.getRepetition_level_encoding().name()),
        Encoding.valueOf(header.getDefinition_level_encoding().name()),
        Encoding.valueOf(header.getEncoding().name()));
  }

  /** A version 2 page holds its levels unpacked, before the values. */
  private DataPage page(DataPageHeaderV2 header, byte[] body, int size) throws IOException {
    int repetitions = header.getRepetition_levels_byte_length();
    int levels = repetitions + header.getDefinition_levels_byte_length();
    byte[] values = Arrays.copyOfRange(body, levels, body.length);
    boolean packed = header.isIs_compressed() && values.length > 0;
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        Encoding.valueOf(header.getEncoding().name()),
        BytesInput.from(packed ? unpack(values, size - levels) : values),
        null);
  }

  private byte[] body(PageHeader header) throws IOException {
    int size = header.getCompressed_page_size();
    if (Math.max(size, header.getUncompressed_page_size()) > InputLimits.PAGE_BYTES) {
      throw new IOException("a page is over " + (InputLimits.PAGE_BYTES >> 20) + " MiB");
    }
    byte[] body = whole(in.readNBytes(size), size);
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(body);
      if ((int) sum.getValue() != header.getCrc()) {
        throw new IOException(
            "a page of the column "
                + MalformedRecordException.quote(String.join(".", chunk.getPath_in_schema()))
                + " does not match its checksum");
      }
    }
    return body;
  }

  private byte[] unpack(byte[] packed, int size) throws IOException {
    return switch (chunk.getCodec()) {
      case UNCOMPRESSED -> packed;
      case SNAPPY -> {
        if (Snappy.uncompressedLength(packed) != size) {
          throw new IOException("a page is not of its stated size");
        }
        yield Snappy.uncompress(packed);
      }
      case GZIP -> drain(Compression.GZIP.open(new ByteArrayInputStream(packed)), size);
      case ZSTD -> drain(Compression.ZSTD.open(new ByteArrayInputStream(packed)), size);
      case LZ4_RAW -> drain(lz4Block(packed, 0, packed.length), size);
      case LZ4 -> legacyLz4(packed, size);
      default ->
          throw new IOException(
              "it is packed with " + chunk.getCodec() + "; save it with snappy, zstd, gzip or LZ4");
    };
  }

  private static InputStream lz4Block(byte[] packed, int from, int length) {
    return new BlockLZ4CompressorInputStream(new ByteArrayInputStream(packed, from, length));
  }

  /**
   * Writers disagreed on the first LZ4 codec. Hadoop's puts the unpacked and the packed size before
   * each block, as big-endian integers; others wrote one bare block.
   */
  private static byte[] legacyLz4(byte[] packed, int size) throws IOException {
    ByteBuffer frames = ByteBuffer.wrap(packed);
    ByteBuffer plain = ByteBuffer.allocate(size);
    while (frames.remaining() > 2 * Integer.BYTES) {
      int plainSize = frames.getInt();
      int packedSize = frames.getInt();
      if (Math.min(plainSize, packedSize) < 0
          || plainSize > plain.remaining()
          || packedSize > frames.remaining()) {
        break;
      }
      plain.put(drain(lz4Block(packed, frames.position(), packedSize), plainSize));
      frames.position(frames.position() + packedSize);
    }
    return plain.hasRemaining() ? drain(lz4Block(packed, 0, packed.length), size) : plain.array();
  }

  private static byte[] drain(InputStream unpacking, int size) throws IOException {
    try (unpacking) {
      return whole(unpacking.readNBytes(size), size);
    }
  }

  private static byte[] whole(byte[] bytes, int size) throws IOException {
    if (bytes.length != size) {
      throw new IOException("a page is cut off");
    }
    return bytes;
  }

  /** Reads from a place of its own, so that the columns can share one channel. */
  private static final class Slice extends InputStream {
    private final FileChannel file;
    private long position;

    Slice(FileChannel file, long position) {
      this.file = file;
      this.position = position;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = file.read(ByteBuffer.wrap(into, offset, length), position);
      position += Math.max(0, count);
      return count;
    }
  }
}
