package org.hashdl.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** Stores a changed text with the encoding and byte-order mark that its file had. */
final class OriginalEncoding {
  private static final List<String> ENCODINGS =
      List.of(
          "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252", "ISO-8859-1");

  private OriginalEncoding() {}

  /** Encodes {@code changed} in the way that turns {@code text} into exactly {@code bytes}. */
  static byte[] encodeLike(byte[] bytes, String text, String changed) throws IOException {
    for (String name : ENCODINGS) {
      Charset encoding = Charset.forName(name);
      for (String mark : List.of("", "\uFEFF", "\uFEFF\uFEFF")) {
        if (Arrays.equals((mark + text).getBytes(encoding), bytes)) {
          return (mark + changed).getBytes(encoding);
        }
      }
    }
    throw new IOException("its encoding cannot be kept; save it as UTF-8");
  }
}
