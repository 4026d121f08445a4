package io.tripeel.cli.path;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/**
 * The files that one argument stands for, present and future, whatever names they go by. Devices
 * and pipes hold nothing that could be lost, so their set is empty.
 */
final class FileSet {
  /** Linux's own limit on a chain of symbolic links. */
  private static final int MAX_LINKS = 40;

  /** What the user wrote, such as {@code --out results.csv}. */
  final String label;

  private final Path root;
  private final String glob;
  private final PathMatcher matcher;

  /** The identities of the present files, which hard links share. */
  private final Set<Object> identities = new HashSet<>();

  /** The real paths of the present files, and those that dangling links lead to. */
  private final Set<Path> places = new HashSet<>();

  /** The real paths of the folders whose every file belongs, present or future. */
  private final Set<Path> wholeFolders = new HashSet<>();

  /**
   * Finds what is there now.
   *
   * @param glob the files that belong if the path is a folder, or empty if it names one file
   */
  FileSet(String label, Path path, String glob) {
    this.label = label;
    this.glob = glob;
    root = realPath(path);
    matcher = root.getFileSystem().getPathMatcher("glob:" + glob);
    if (Files.isRegularFile(path) || (glob.isEmpty() && !Files.exists(path))) {
      add(path);
    } else if (!glob.isEmpty() && Files.isDirectory(root)) {
      walk();
    }
  }

  /** Whether a file, present or future, belongs to both. */
  boolean overlaps(FileSet other) {
    return !Collections.disjoint(identities, other.identities)
        || other.places.stream().anyMatch(this::contains)
        || places.stream().anyMatch(other::contains);
  }

  /** Whether this is a folder whose future files would all lie in a folder of the other. */
  boolean liesWithin(FileSet other) {
    return isFolder() && other.wholeFolders.stream().anyMatch(root::startsWith);
  }

  /** Whether it lies within the other, and is not the very same folder. */
  boolean liesBelow(FileSet other) {
    return liesWithin(other) && !other.wholeFolders.contains(root);
  }

  boolean isFolder() {
    return !glob.isEmpty();
  }

  private boolean contains(Path place) {
    return places.contains(place)
        || wholeFolders.stream().anyMatch(place::startsWith)
        || (isFolder()
            && !place.equals(root)
            && place.startsWith(root)
            && matcher.matches(root.relativize(place)));
  }

  private void add(Path file) {
    Path place = realPath(file);
    places.add(place);
    try {
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      identities.add(Objects.requireNonNullElse(key, place));
    } catch (IOException absent) {
      identities.add(place);
    }
  }

  /** What cannot be listed is passed over: the command reports it if it matters. */
  private void walk() {
    int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
            if (glob.equals("**") && (folder.equals(root) || Files.isSymbolicLink(folder))) {
              wholeFolders.add(realPath(folder));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes kind) {
            if ((kind.isRegularFile() || kind.isSymbolicLink())
                && matcher.matches(root.relativize(file))) {
              add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), depth, visitor);
    } catch (IOException unreadable) {
      places.add(root);
    }
  }

  /** The path with all links followed, also where its file does not exist yet. */
  static Path realPath(Path path) {
    return realPath(path.toAbsolutePath(), MAX_LINKS);
  }

  private static Path realPath(Path path, int links) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      Path parent = path.getParent();
      if (parent == null) {
        return path;
      }
      Path place = realPath(parent, links).resolve(path.getFileName()).normalize();
      try {
        return links > 0 && Files.isSymbolicLink(place)
            ? realPath(place.resolveSibling(Files.readSymbolicLink(place)), links - 1)
            : place;
      } catch (IOException unreadable) {
        return place;
      }
    }
  }
}
