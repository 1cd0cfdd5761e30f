package org.hashdl.formats;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes some files into a new folder and then renames it, so that they appear together. */
final class AtomicFolder {
  private AtomicFolder() {}

  /** An existing folder is replaced only if it has no files but those of these names. */
  static void write(Path folder, Map<String, AtomicFile.Content> files) throws IOException {
    boolean replaces = Files.exists(folder);
    Path target = replaces ? folder.toRealPath() : folder.toAbsolutePath();
    if (replaces) {
      requireReplaceable(target, files.keySet());
    }
    Path draft =
        Files.createDirectory(target.resolveSibling(".hashdl-" + UUID.randomUUID() + ".tmp"));
    Path old = draft.resolveSibling(draft.getFileName() + ".old");
    // These run in reverse order, so the files go before their folder.
    draft.toFile().deleteOnExit();
    files.keySet().forEach(name -> draft.resolve(name).toFile().deleteOnExit());
    try {
      for (Map.Entry<String, AtomicFile.Content> file : files.entrySet()) {
        AtomicFile.write(draft.resolve(file.getKey()), file.getValue());
      }
      if (replaces) {
        Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
      }
      try {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException failure) {
        if (replaces) {
          Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
        }
        throw failure;
      }
      delete(old, files.keySet());
    } finally {
      delete(draft, files.keySet());
    }
  }

  private static void requireReplaceable(Path target, Set<String> names) throws IOException {
    if (!Files.isDirectory(target)) {
      throw new FileSystemException(
          target.toString(), null, "it is a file, and this format is a folder of files");
    }
    try (Stream<Path> entries = Files.list(target)) {
      if (!entries.allMatch(
          entry ->
              names.contains(String.valueOf(entry.getFileName())) && Files.isRegularFile(entry))) {
        throw new FileSystemException(target.toString(), null, "the folder has other files in it");
      }
    }
  }

  private static void delete(Path folder, Set<String> names) throws IOException {
    for (String name : names) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Files.deleteIfExists(folder);
  }
}
