package org.hashdl.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;

/** A file of a graph, and how to read it. */
public record GraphFile(Path path, Mapping mapping) {
  public static GraphFile of(Path path) {
    return new GraphFile(path, Mapping.NONE);
  }

  BufferedReader open() throws IOException {
    return TextDecoder.open(path, mapping.encoding());
  }
}
