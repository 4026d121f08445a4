package io.tripeel.io;

/** The sizes beyond which input is refused, so that no input decides how much memory is used. */
public final class InputLimits {
  public static final int ROW_BYTES = 1 << 20;

  /** A JSON value or a message. It may be a whole page of posts, so it gets more than a row. */
  public static final int VALUE_BYTES = 16 << 20;

  /** The start of a text file, from which its format is told. It must hold the first line. */
  public static final int HEAD_BYTES = 1 << 17;

  public static final int JSON_DEPTH = 64;
  static final int XML_DEPTH = 1000;

  public static final int ID_CHARS = 1000;

  /** A Parquet footer or page, an Avro block or a workbook's shared texts, unpacked. */
  public static final int PAGE_BYTES = 128 << 20;

  /** The 2 GiB of {@code zstd --long=31}, which is the most. They lie outside the heap. */
  static final int ZSTD_WINDOW_BITS = 31;

  /** Twice what {@code xz -9} needs to unpack. */
  static final int XZ_MEMORY_BYTES = 130 << 20;

  /** How many times its packed size a large part of a workbook may be. Tables give about ten. */
  public static final int WORKBOOK_EXPANSION = 100;

  /** Archives within archives. */
  public static final int ARCHIVE_DEPTH = 4;

  /** How far an overlong record is followed to find the next one. */
  static final long SKIPPED_BYTES = 256L << 20;

  /** How much of a pipe, or of a member of a tar archive, can be read twice. */
  static final int PIPE_LOOKAHEAD_BYTES = 16 << 20;

  /** How much of a rejected record is kept. */
  public static final int QUOTED_BYTES = 4096;

  private InputLimits() {}
}
