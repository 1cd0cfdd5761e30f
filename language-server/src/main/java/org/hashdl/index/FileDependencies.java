package org.hashdl.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hashdl.api.FileState;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.TextDecoder;
import org.jspecify.annotations.Nullable;

/** The files that one check or run read, and their states then, to tell when it is out of date. */
final class FileDependencies {
  private record Seen(FileState state, boolean open) {}

  private final Function<Path, @Nullable String> openText;
  private final Map<Path, Seen> seen = new ConcurrentHashMap<>();
  private final Map<Path, String> texts = new ConcurrentHashMap<>();
  private volatile boolean expired;

  FileDependencies(Function<Path, @Nullable String> openText) {
    this.openText = openText;
  }

  void add(Path path) {
    seen.computeIfAbsent(path, this::look);
  }

  void addText(Path path, String text) {
    texts.put(path, text);
  }

  /** Something other than a file has changed. */
  void expire() {
    expired = true;
  }

  boolean haveChanged() {
    if (!expired && seen.keySet().stream().anyMatch(this::hasChanged)) {
      expired = true;
    }
    return expired;
  }

  private boolean hasChanged(Path path) {
    Seen now = look(path);
    String text = texts.get(path);
    if (text == null) {
      return !now.equals(seen.get(path));
    }
    // Opening, saving or closing a program changes nothing unless its text differs.
    if (now.open()) {
      return !text.equals(openText.apply(path));
    }
    return !now.equals(seen.put(path, now)) && !isOnDisk(path, text);
  }

  private static boolean isOnDisk(Path path, String text) {
    try {
      return Files.isRegularFile(path)
          && Files.size(path) <= 4L * (text.length() + 1)
          && TextDecoder.decode(Files.readAllBytes(path), path).equals(text);
    } catch (IOException | InputException unreadable) {
      return false;
    }
  }

  private Seen look(Path path) {
    return new Seen(FileState.of(path), openText.apply(path) != null);
  }
}
