package io.tripeel.cli.path;

import io.tripeel.graph.BadInputException;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Opens a command's output files so that a run which fails, or is killed, leaves earlier ones
 * whole. A new file is written in place. The successor of an existing one is written beside it, as
 * {@code NAME.partial}, and takes its place at {@link #commit}.
 */
public final class OutputFiles {
  private record Replacement(Path named, Path target, Path partial) {}

  /** Those of the command that runs on this thread. */
  private static final ThreadLocal<List<Replacement>> PENDING =
      ThreadLocal.withInitial(ArrayList::new);

  private OutputFiles() {}

  public static OutputStream open(Path file) {
    try {
      if (!holdsData(file) || !Files.isWritable(file)) {
        return new FileOutputStream(file.toFile());
      }
      Path target = file.toRealPath();
      Path partial = createPartial(target);
      PENDING.get().add(new Replacement(file, target, partial));
      return new FileOutputStream(partial.toFile());
    } catch (FileNotFoundException e) {
      throw new BadInputException("cannot write " + e.getMessage(), e);
    } catch (IOException e) {
      throw new BadInputException("cannot write " + file + ": " + e, e);
    }
  }

  /** A name such as {@code /dev/stdout} stands for a stream, even if that ends in a file. */
  private static boolean holdsData(Path file) throws IOException {
    boolean stream = file.toAbsolutePath().toString().matches("/dev/(std\\w+|fd/.*)|/proc/.*");
    return !stream && Files.isRegularFile(file) && Files.size(file) > 0;
  }

  private static Path createPartial(Path target) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Path partial = Path.of(target + ".partial" + (attempt == 1 ? "" : "-" + attempt));
      try {
        Files.createFile(partial);
      } catch (FileAlreadyExistsException taken) {
        continue;
      } catch (IOException folderIsClosed) {
        return Files.createTempFile("tripeel-", ".partial");
      }
      if (Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
      }
      return partial;
    }
  }

  /** Puts the files opened so far in the place of the earlier ones. */
  public static void commit() {
    List<Replacement> pending = PENDING.get();
    while (!pending.isEmpty()) {
      Replacement next = pending.get(0);
      try {
        replace(next.target(), next.partial());
      } catch (IOException e) {
        throw new UncheckedIOException("cannot replace " + next.named() + ": " + e, e);
      }
      pending.remove(0);
    }
  }

  /** A file that is mounted by itself, or lies in a read-only folder, can only be written over. */
  private static void replace(Path target, Path partial) throws IOException {
    try {
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException immovable) {
      try (OutputStream out = Files.newOutputStream(target)) {
        Files.copy(partial, out);
      }
      Files.delete(partial);
    }
  }

  /** Gives up what was not committed, and says where to find any of it that was written. */
  public static void abandon(Consumer<String> notes) {
    for (Replacement failed : PENDING.get()) {
      if (failed.partial().toFile().length() > 0 || !failed.partial().toFile().delete()) {
        notes.accept(failed.named() + " is unchanged; this run's part is in " + failed.partial());
      }
    }
    PENDING.remove();
  }
}
