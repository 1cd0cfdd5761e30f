package org.hashdl.lsp.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.hashdl.api.Language;
import org.hashdl.index.Document;
import org.hashdl.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** Reads URIs as clients spell them, which is often not as the standard does. */
public final class Uris {
  private static final Pattern DRIVE = Pattern.compile("^file:/+([A-Za-z])(?::|%3[Aa])(?=/)");
  private static final Pattern UNESCAPED =
      Pattern.compile("%(?!\\p{XDigit}{2})|[^-\\w%/:.~!$&'()*+,;=@]");
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%");

  private Uris() {}

  /** The same text for all spellings of one document. */
  public static String key(String uri) {
    Path path = path(uri);
    return path == null ? uri : path.toUri().toString();
  }

  /** A document at a URI. Its language comes from the client's id, or else from the file. */
  public static Document document(
      String uri, @Nullable String languageId, int version, String text) {
    Path path = path(uri);
    SourceFile source = new SourceFile(path == null ? uri : path.toString(), path, text);
    Language language =
        switch (String.valueOf(languageId)) {
          case "hashdl" -> Objects.requireNonNullElse(Language.byExtension(uri), Language.DATALOG);
          case "isogql" -> Language.GQL;
          default -> Language.of(source);
        };
    return new Document(key(uri), uri, version, language, source);
  }

  /** The file that a URI names, or null if it has another scheme. */
  public static @Nullable Path path(String uri) {
    if (!uri.regionMatches(true, 0, "file:", 0, "file:".length())) {
      return null;
    }
    String text =
        ("file:" + uri.substring("file:".length())).replace("file://localhost/", "file:///");
    text =
        DRIVE
            .matcher(text)
            .replaceFirst(drive -> "file:///" + drive.group(1).toLowerCase(Locale.ROOT) + ":");
    text =
        UNESCAPED.matcher(text).replaceAll(raw -> ESCAPES.formatHex(raw.group().getBytes(UTF_8)));
    try {
      // With three slashes the JDK takes the escapes as the name's bytes, whatever the locale.
      return Path.of(URI.create(text.replaceFirst("^file:/(?!/)", "file:///"))).normalize();
    } catch (IllegalArgumentException | FileSystemNotFoundException notLocal) {
      return null;
    }
  }
}
