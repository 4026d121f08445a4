package io.tripeel.result.format;

import io.tripeel.result.Result;
import java.io.IOException;
import java.io.OutputStream;

/** How one format lays out a run of results. */
interface ResultFormatter {
  default void begin(OutputStream out) throws IOException {}

  void write(Result result, OutputStream out) throws IOException;

  default void end(OutputStream out) throws IOException {}

  static void line(byte[] bytes, OutputStream out) throws IOException {
    out.write(bytes);
    out.write('\n');
  }
}
