package io.tripeel.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One file of a dump, unpacked.
 *
 * @param content its bytes; opened once
 * @param lookahead its bytes again, as often as needed; of a pipe, only the first of them
 * @param parquet where it lies on disk, if it is a Parquet file
 */
public record InputFile(String name, Opener content, Opener lookahead, @Nullable Path parquet) {
  /** Opens a stream that the caller closes. */
  public interface Opener {
    InputStream open() throws IOException;
  }
}
