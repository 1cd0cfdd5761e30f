package org.hashdl.formats;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. The encoding is UTF-8 unless the first bytes or the caller
 * say otherwise. Bytes that are not valid in it end the reading with their line.
 */
public final class TextDecoder extends Reader {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final InputStream in;
  private final @Nullable Path file;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private final CharsetDecoder decoder;
  private boolean exhausted;
  private long line = 1;
  private char previous;

  private TextDecoder(InputStream in, @Nullable Path file, @Nullable Charset declared)
      throws IOException {
    this.in = in;
    this.file = file;
    fill();
    decoder = charset(declared).newDecoder();
  }

  /** The text of a file; its {@code read} throws {@link InputException} at an invalid byte. */
  public static BufferedReader open(Path file, @Nullable Charset declared) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      return withoutMark(new TextDecoder(in, file, declared));
    } catch (IOException | InputException failure) {
      in.close();
      throw failure;
    }
  }

  /**
   * The text of some bytes.
   *
   * @param file where they are from, for the message
   * @throws InputException if they are no text
   */
  public static String decode(byte[] content, @Nullable Path file) {
    try (Reader reader =
        withoutMark(new TextDecoder(new ByteArrayInputStream(content), file, null))) {
      StringWriter text = new StringWriter(content.length);
      reader.transferTo(text);
      return text.toString();
    } catch (IOException failure) {
      throw Problem.of(file, failure).exception();
    }
  }

  private static BufferedReader withoutMark(TextDecoder decoder) throws IOException {
    BufferedReader reader = new BufferedReader(decoder);
    do {
      reader.mark(1);
    } while (reader.read() == BYTE_ORDER_MARK);
    reader.reset();
    return reader;
  }

  private Charset charset(@Nullable Charset declared) {
    if (startsWith(0x1F, 0x8B) || startsWith('P', 'K', 3, 4)) {
      throw Problem.of(file, 0, "this is a compressed file or a workbook, not text")
          .withHelp("unpack it, or export the sheet as CSV")
          .exception();
    }
    if (startsWith(0xEF, 0xBB, 0xBF)) return UTF_8;
    if (startsWith(0xFF, 0xFE, 0, 0)) return Charset.forName("UTF-32LE");
    if (startsWith(0, 0, 0xFE, 0xFF)) return Charset.forName("UTF-32BE");
    if (startsWith(0xFF, 0xFE)) return UTF_16LE;
    if (startsWith(0xFE, 0xFF)) return UTF_16BE;
    if (declared != null) return declared;
    // Unmarked UTF-16 shows in the zero half of the first character, which is ASCII in our formats.
    if (bytes.limit() >= 2 && (bytes.get(0) == 0) != (bytes.get(1) == 0)) {
      return bytes.get(0) == 0 ? UTF_16BE : UTF_16LE;
    }
    return UTF_8;
  }

  private boolean startsWith(int... prefix) {
    return bytes.limit() >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes.get(i) == (byte) prefix[i]);
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    CharBuffer out = CharBuffer.wrap(buffer, offset, length);
    while (true) {
      CoderResult result = decoder.decode(bytes, out, exhausted);
      if (out.position() > offset) {
        countLines(buffer, offset, out.position());
        return out.position() - offset;
      }
      if (result.isError()) {
        throw invalidByte().exception();
      }
      if (exhausted) {
        return -1;
      }
      fill();
    }
  }

  private Problem invalidByte() {
    String hex = HexFormat.of().withUpperCase().toHexDigits(bytes.get(bytes.position()));
    return Problem.of(file, line, "the byte 0x" + hex + " is not valid " + decoder.charset().name())
        .withHelp(
            "save the file as UTF-8; for a graph file, `\"encoding\": \"windows-1252\"` or another"
                + " name in its entry in hashdl.json will do too");
  }

  private void countLines(char[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = buffer[i];
      if (c <= '\r') {
        if (c == '\r' || (c == '\n' && (i == from ? previous : buffer[i - 1]) != '\r')) {
          line++;
        } else if (c == 0) {
          throw Problem.of(file, line, "a zero byte: this is not a text file").exception();
        }
      }
    }
    previous = buffer[to - 1];
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    exhausted = count == 0;
    bytes.position(bytes.position() + count).flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
