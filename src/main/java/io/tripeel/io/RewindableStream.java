package io.tripeel.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stream that can be read only once, such as a pipe, whose start can be looked at before that.
 * Only as much is read and kept as is looked at. The stream is never closed here.
 */
final class RewindableStream {
  private static final int PIECE_BYTES = 1 << 16;
  private static final int KEPT_PIECES = InputLimits.PIPE_LOOKAHEAD_BYTES / PIECE_BYTES;

  private final InputStream source;
  private final List<byte[]> kept = new ArrayList<>();
  private boolean ended;

  RewindableStream(InputStream source) {
    this.source = source;
  }

  /**
   * The start, as often as needed. At the limit it throws {@link EOFException}, which every decoder
   * passes on, whereas each has its own words for data that just stops.
   */
  InputStream lookahead() {
    return open(true);
  }

  /** All of it, once. */
  InputStream content() {
    return open(false);
  }

  private InputStream open(boolean lookahead) {
    return new GeneratedStream() {
      private int next;

      @Override
      protected byte @Nullable [] nextPiece() throws IOException {
        if (next < kept.size()) {
          return kept.get(next++);
        } else if (lookahead && next == KEPT_PIECES) {
          throw new EOFException();
        } else if (ended) {
          return null;
        }
        byte[] piece = source.readNBytes(PIECE_BYTES);
        ended = piece.length < PIECE_BYTES;
        if (next < KEPT_PIECES) {
          kept.add(piece);
          next++;
        }
        return piece;
      }
    };
  }
}
