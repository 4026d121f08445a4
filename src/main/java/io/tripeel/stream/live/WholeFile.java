package io.tripeel.stream.live;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** Replaces a file of the state folder so that a crash or a full disk leaves the old or the new. */
public final class WholeFile {
  private WholeFile() {}

  public static void replace(Path file, byte[] content) throws IOException {
    FileSystem files = file.getFileSystem();
    Path draft = file.suffix(".new");
    write(draft, content);
    if ("file".equals(file.toUri().getScheme())) {
      // Flink's own rename deletes the old file first.
      Files.move(
          new File(draft.getPath()).toPath(),
          new File(file.getPath()).toPath(),
          StandardCopyOption.ATOMIC_MOVE);
    } else if (!files.rename(draft, file)) {
      // An object store replaces an object in one step. Elsewhere a crash leaves the whole draft.
      write(file, content);
      files.delete(draft, false);
    }
  }

  private static void write(Path file, byte[] content) throws IOException {
    try (FSDataOutputStream out =
        file.getFileSystem().create(file, FileSystem.WriteMode.OVERWRITE)) {
      out.write(content);
      out.flush();
      if ("file".equals(file.toUri().getScheme())) {
        out.sync();
      }
    }
  }
}
