package io.tripeel.io;

import io.tripeel.io.InputFile.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file whose format is not known yet.
 *
 * @param onDisk set if its bytes are those of that file
 * @param depth the archives and compressions around it
 */
record PackedFile(String name, Opener content, Opener lookahead, @Nullable Path onDisk, int depth) {

  /** Turns a stream into another, which closes it. */
  interface Decoder {
    InputStream decode(InputStream packed) throws IOException;
  }

  /** A stream that can be read only once, and that stays open. Its start is kept to look ahead. */
  static PackedFile once(String name, InputStream stream, int depth) {
    RewindableStream bytes = new RewindableStream(stream);
    return new PackedFile(name, bytes::content, bytes::lookahead, null, depth);
  }

  PackedFile decoded(Decoder decoder) {
    return new PackedFile(
        name, through(decoder, content), through(decoder, lookahead), null, depth + 1);
  }

  private static Opener through(Decoder decoder, Opener packed) {
    return () -> {
      InputStream in = packed.open();
      try {
        return decoder.decode(in);
      } catch (IOException e) {
        in.close();
        throw e;
      }
    };
  }

  String memberName(String member) {
    return name + "!" + member.replaceAll("\\p{Cc}", "?");
  }

  InputFile asText() {
    return new InputFile(name, content, lookahead, null);
  }

  InputFile asParquet(Path file) {
    return new InputFile(name, content, lookahead, file);
  }
}
