package io.tripeel.result.format;

import io.tripeel.result.Result;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Prints results as they come, each flushed at once. Threads may share one. */
public final class ResultWriter implements AutoCloseable {
  private final Format format;
  private final ResultFormatter formatter;
  private final OutputStream out;
  private boolean closed;

  /** Takes over the stream, and closes it with the writer. */
  public ResultWriter(Format format, OutputStream out) {
    this.format = format;
    this.formatter = format.formatter();
    this.out = new BufferedOutputStream(out, 1 << 16);
    try {
      formatter.begin(this.out);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public synchronized void write(Result result) {
    try {
      formatter.write(result, out);
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes an encoded result. JSON lines pass through unread, and so at no cost. */
  public synchronized void write(byte[] encoded) {
    if (format != Format.JSONL) {
      write(ResultJson.decode(encoded));
      return;
    }
    try {
      ResultFormatter.line(encoded, out);
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (out) {
      formatter.end(out);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException("cannot write the results: " + cause.getMessage(), cause);
  }
}
