package org.hashdl.syntax;

import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Builds the messages and quick fixes that several kinds of syntax error share. */
public final class Messages {
  private Messages() {}

  public static Diagnostic error(SourceFile source, Span span, String message) {
    return Diagnostic.of(Code.SYNTAX, source.at(span), message);
  }

  /** Reports Cypher's syntax in GQL, with a quick fix if there are edits that rewrite it. */
  public static Diagnostic cypher(
      Location at, String what, String help, List<Diagnostic.Edit> rewrite) {
    Diagnostic error =
        Diagnostic.of(Code.CYPHER_SYNTAX, at, what + " is Cypher, not GQL").withHelp(help);
    return rewrite.isEmpty() ? error : error.withFix("Rewrite in GQL", rewrite);
  }

  /** Source text in backticks, cut after so many characters. */
  public static String code(String text, int longest) {
    String bare = text.replace("`", "");
    boolean cut = bare.codePointCount(0, bare.length()) > longest;
    return "`" + (cut ? bare.substring(0, bare.offsetByCodePoints(0, longest)) + "…" : bare) + "`";
  }

  /** Adds a quick fix that replaces the text which the error marks. */
  public static Diagnostic withReplacement(Diagnostic error, String text) {
    String title = "Change to " + code(text.strip(), Integer.MAX_VALUE);
    return error.withFix(title, List.of(new Diagnostic.Edit(error.location().span(), text)));
  }

  /** An edit that adds text right behind a span. */
  public static Diagnostic.Edit append(Span span, String text) {
    return new Diagnostic.Edit(new Span(span.end(), span.end()), text);
  }
}
