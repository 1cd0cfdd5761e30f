package org.hashdl.formats.report;

import java.io.File;
import java.nio.file.Path;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;

/** A place in a file as reports give it: line and column from 1, the column in UTF-16 units. */
record Position(int line, int column) {
  static Position start(Location location) {
    return of(location.file(), location.span().start());
  }

  static Position end(Location location) {
    return of(location.file(), location.span().end());
  }

  /** A file's name as CI services match it: from the working directory if it lies below that. */
  static String inCheckout(SourceFile file) {
    Path here = Path.of("").toAbsolutePath();
    Path path = file.path();
    String name =
        path != null && path.startsWith(here) ? here.relativize(path).toString() : file.name();
    return name.replace(File.separatorChar, '/');
  }

  private static Position of(SourceFile file, int offset) {
    return new Position(file.lineNumber(offset), file.lines().columnOf(offset) + 1);
  }
}
