package org.hashdl.formats.report;

import java.io.File;
import java.nio.file.Path;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;

/** A location as reports give it: lines and columns from 1, the columns in UTF-16 units. */
record Region(int startLine, int startColumn, int endLine, int endColumn) {
  static Region of(Location location) {
    LineIndex lines = location.file().lines();
    int end = location.span().end();
    int column = lines.columnOf(location.span().start()) + 1;
    return new Region(
        location.line(), column, location.file().lineNumber(end), lines.columnOf(end) + 1);
  }

  /** A file's name as CI services match it: from the working directory if it lies below that. */
  static String inCheckout(SourceFile file) {
    Path here = Path.of("").toAbsolutePath();
    Path path = file.path();
    String name =
        path != null && path.startsWith(here) ? here.relativize(path).toString() : file.name();
    return name.replace(File.separatorChar, '/');
  }
}
