package io.tripeel.window.sum;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.tripeel.io.InputFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Blocks of bytes on the local disk. The file exists from the first block until it is closed. */
public final class ScratchFile implements AutoCloseable {
  /** Where a block lies. */
  public record Extent(long offset, int length) {}

  private final Path folder;
  private @Nullable FileChannel channel;
  private long size;

  public ScratchFile(Path folder) {
    this.folder = folder;
  }

  public Extent write(byte[] bytes) {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        size += channel().write(rest, size);
      }
      return new Extent(size - bytes.length, bytes.length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public byte[] read(Extent block) {
    ByteBuffer bytes = ByteBuffer.allocate(block.length());
    try {
      while (bytes.hasRemaining()) {
        if (channel().read(bytes, block.offset() + bytes.position()) < 0) {
          throw new IOException("the file was cut short");
        }
      }
      return bytes.array();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private FileChannel channel() throws IOException {
    if (channel == null) {
      Path file = Files.createTempFile(folder, "window", ".sums");
      channel = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
    }
    return channel;
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "a large window needs a scratch file in %s (flink.io.tmp.dirs): %s"
            .formatted(folder, InputFiles.describe(cause)),
        cause);
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
