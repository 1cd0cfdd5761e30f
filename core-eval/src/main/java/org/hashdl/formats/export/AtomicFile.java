package org.hashdl.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes a file or folder beside its target and then renames it, so nobody sees half of it. */
public final class AtomicFile {
  /** Writes the text of a file. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, Content content) throws IOException {
    replace(
        file,
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
          content.writeTo(out);
          out.flush();
        });
  }

  public static void write(Path file, byte[] content) throws IOException {
    replace(file, stream -> stream.write(content));
  }

  private static void replace(Path file, Bytes content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder");
    }
    boolean replaces = Files.exists(file);
    Path target = replaces ? file.toRealPath() : file.toAbsolutePath();
    Path draft = draftOf(target);
    draft.toFile().deleteOnExit();
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (replaces && Files.getFileAttributeView(draft, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Writes files that appear together. An old folder must have no files but those of these names.
   */
  static void writeFolder(Path folder, Map<String, Content> files) throws IOException {
    boolean replaces = Files.exists(folder);
    Path target = replaces ? folder.toRealPath() : folder.toAbsolutePath();
    if (replaces) {
      requireReplaceable(target, files.keySet());
    }
    Path draft = Files.createDirectory(draftOf(target));
    Path old = draft.resolveSibling(draft.getFileName() + ".old");
    // These run in reverse order, so the files go before their folder.
    draft.toFile().deleteOnExit();
    files.keySet().forEach(name -> draft.resolve(name).toFile().deleteOnExit());
    try {
      for (Map.Entry<String, Content> file : files.entrySet()) {
        write(draft.resolve(file.getKey()), file.getValue());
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

  private static Path draftOf(Path target) {
    return target.resolveSibling(".hashdl-" + UUID.randomUUID() + ".tmp");
  }
}
