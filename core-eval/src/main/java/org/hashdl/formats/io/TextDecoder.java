package org.hashdl.formats.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. The encoding is UTF-8 unless the first bytes or the caller
 * say otherwise, or the text turns out to be Windows-1252. Bytes that are not valid in it end the
 * reading with their line.
 */
public final class TextDecoder extends Reader {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([\\w.:-]+)[\"']");

  /** The magic numbers of gzip, zip, old Excel, Zstandard, xz and bzip2. */
  private static final Pattern PACKED =
      Pattern.compile(
          "\\x1F\\x8B|PK\\x03\\x04|\\xD0\\xCF\\x11\\xE0|\\x28\\xB5\\x2F\\xFD|\\xFD7zX|BZh91A");

  /** A character of UTF-8, or a run of bytes that no Western word has, as Latin-1 shows them. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\\xC2-\\xC5\\xCE-\\xD1][\\x80-\\xBF]|[\\xE0-\\xF4][\\x80-\\xBF]{2}|[\\x80-\\x9F\\xA1-\\xFF]{4}");

  private final InputStream in;
  private final @Nullable Path file;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private final Consumer<InputProblem> notes;
  private CharsetDecoder decoder;

  /** Whether nothing has named the encoding, and all text so far is ASCII. */
  private boolean undecided;

  private boolean exhausted;
  private long line = 1;
  private char previous;

  private TextDecoder(
      InputStream in, @Nullable Path file, @Nullable Charset declared, Consumer<InputProblem> notes)
      throws IOException {
    this.notes = notes;
    this.in = in;
    this.file = file;
    fill();
    decoder = charset(declared).newDecoder();
  }

  /** The text of a file; its {@code read} throws {@link InputException} at an invalid byte. */
  public static BufferedReader open(Path file, @Nullable Charset declared) throws IOException {
    return open(Files.newInputStream(file), file, declared, note -> {});
  }

  /**
   * The text of a stream, which may be gzipped. {@code notes} is told if the encoding is a guess.
   */
  static BufferedReader open(
      InputStream in, Path file, @Nullable Charset declared, Consumer<InputProblem> notes)
      throws IOException {
    try {
      PushbackInputStream start = new PushbackInputStream(in, 2);
      byte[] magic = start.readNBytes(2);
      start.unread(magic);
      boolean zipped = Arrays.equals(magic, new byte[] {0x1F, (byte) 0x8B});
      InputStream plain = zipped ? new GZIPInputStream(start, BUFFER_BYTES) : start;
      return withoutMark(new TextDecoder(plain, file, declared, notes));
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
        withoutMark(new TextDecoder(new ByteArrayInputStream(content), file, null, note -> {}))) {
      StringWriter text = new StringWriter(content.length);
      reader.transferTo(text);
      return text.toString();
    } catch (IOException failure) {
      throw InputProblem.of(file, failure).exception();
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
    String start = new String(bytes.array(), 0, Math.min(bytes.limit(), 200), ISO_8859_1);
    if (start.startsWith("PAR1")) {
      throw InputProblem.of(file, 0, "this is a Parquet file, not text")
          .exception("export it as CSV");
    }
    if (PACKED.matcher(start).lookingAt()) {
      throw InputProblem.of(file, 0, "this is a compressed file or a workbook, not text")
          .exception("unpack it, or export the sheet as CSV");
    }
    if (start.startsWith("\u00EF\u00BB\u00BF")) return UTF_8;
    if (start.startsWith("\u00FF\u00FE\0\0")) return Charset.forName("UTF-32LE");
    if (start.startsWith("\0\0\u00FE\u00FF")) return Charset.forName("UTF-32BE");
    if (start.startsWith("\u00FF\u00FE")) return UTF_16LE;
    if (start.startsWith("\u00FE\u00FF")) return UTF_16BE;
    if (declared != null) return declared;
    // Unmarked UTF-16 shows in the zero half of the first character, which is ASCII in our formats.
    if (bytes.limit() >= 2 && (bytes.get(0) == 0) != (bytes.get(1) == 0)) {
      return bytes.get(0) == 0 ? UTF_16BE : UTF_16LE;
    }
    Matcher xml = XML_ENCODING.matcher(start);
    // Editors save a file in another form of Unicode without changing what it declares.
    if (xml.lookingAt() && !xml.group(1).matches("(?i)utf.*|(us-)?ascii")) {
      try {
        return Charset.forName(xml.group(1));
      } catch (IllegalArgumentException unknown) {
        throw InputProblem.of(
                file, 1, InputProblem.quote(xml.group(1)) + " is not a known encoding")
            .exception();
      }
    }
    undecided = true;
    return UTF_8;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    CharBuffer out = CharBuffer.wrap(buffer, offset, length);
    while (true) {
      int from = bytes.position();
      CoderResult result = decoder.decode(bytes, out, exhausted);
      if (out.position() > offset) {
        undecided &= out.position() - offset == bytes.position() - from;
        countLines(buffer, offset, out.position());
        return out.position() - offset;
      }
      if (result.isError()) {
        fallBack();
      } else if (exhausted) {
        return -1;
      } else {
        fill();
      }
    }
  }

  /** Goes on in Windows-1252, if the bytes ahead look like it. */
  private void fallBack() {
    String ahead = new String(bytes.array(), bytes.position(), bytes.remaining(), ISO_8859_1);
    if (!undecided || NOT_WESTERN.matcher(ahead).find()) {
      throw invalidByte().exception();
    }
    notes.accept(invalidByte().append(", so the file is read as Windows-1252"));
    undecided = false;
    decoder = Charset.forName("windows-1252").newDecoder();
  }

  private InputProblem invalidByte() {
    String hex = HexFormat.of().withUpperCase().toHexDigits(bytes.get(bytes.position()));
    return InputProblem.of(
            file, line, "the byte 0x" + hex + " is not valid " + decoder.charset().name())
        .withHelp(
            "save the file as UTF-8; for a graph file, an `\"encoding\"` such as `\"windows-1252\"`"
                + " in its entry in hashdl.json will do too");
  }

  private void countLines(char[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = buffer[i];
      if (c <= '\r') {
        if (c == '\r' || (c == '\n' && (i == from ? previous : buffer[i - 1]) != '\r')) {
          line++;
        } else if (c == 0) {
          throw InputProblem.of(file, line, "a zero byte: this is not a text file").exception();
        }
      }
    }
    previous = buffer[to - 1];
  }

  private void fill() throws IOException {
    bytes.compact();
    int count;
    try {
      count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    } catch (EOFException | ZipException damaged) {
      throw InputProblem.of(file, 0, "the compressed file is cut short or damaged").exception();
    }
    exhausted = count == 0;
    bytes.position(bytes.position() + count).flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
