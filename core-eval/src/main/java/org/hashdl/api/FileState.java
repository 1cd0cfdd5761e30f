package org.hashdl.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** The size, modification time and identity of a file or folder, used to detect changes. */
public record FileState(long size, @Nullable FileTime modified, @Nullable Object identity) {
  private static final FileState ABSENT = new FileState(-1, null, null);

  public static FileState of(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return new FileState(file.size(), file.lastModifiedTime(), file.fileKey());
    } catch (IOException unreachable) {
      return ABSENT;
    }
  }
}
