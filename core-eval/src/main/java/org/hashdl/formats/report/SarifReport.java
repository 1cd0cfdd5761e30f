package org.hashdl.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;

/** Writes diagnostics as SARIF 2.1.0, which code-scanning services read. */
public final class SarifReport {
  private static final String SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

  private final JsonWriter json;

  private final Function<Code, Optional<String>> pages;

  private SarifReport(Function<Code, Optional<String>> pages, Writer out) {
    this.pages = pages;
    json = new JsonWriter(out);
    json.setIndent("  ");
  }

  /** Writes a log whose rules are described by {@code pages}, which are Markdown. */
  public static void write(
      List<Diagnostic> diagnostics, Function<Code, Optional<String>> pages, Writer out)
      throws IOException {
    new SarifReport(pages, out).log(diagnostics);
    out.write("\n");
  }

  private void log(List<Diagnostic> diagnostics) throws IOException {
    json.beginObject().name("$schema").value(SCHEMA);
    json.name("version").value("2.1.0").name("runs").beginArray().beginObject();
    json.name("tool").beginObject().name("driver").beginObject().name("name").value("hashdl");
    json.name("rules").beginArray();
    for (Code code : diagnostics.stream().map(Diagnostic::code).distinct().sorted().toList()) {
      rule(code);
    }
    json.endArray().endObject().endObject();
    json.name("columnKind").value("utf16CodeUnits").name("results").beginArray();
    for (Diagnostic diagnostic : diagnostics) {
      result(diagnostic);
    }
    json.endArray().endObject().endArray().endObject();
  }

  private void rule(Code code) throws IOException {
    Optional<String> page = pages.apply(code);
    String summary = page.map(SarifReport::firstParagraph).orElse(code.id());
    json.beginObject().name("id").value(code.id());
    text("shortDescription", code.id());
    text("fullDescription", summary);
    json.name("help").beginObject();
    json.name("text").value("Run `hashdl explain " + code.id() + "`.");
    if (page.isPresent()) {
      json.name("markdown").value(literal(page.get()));
    }
    json.endObject().name("defaultConfiguration").beginObject();
    json.name("level").value(level(code.defaultSeverity())).endObject().endObject();
  }

  private static String firstParagraph(String page) {
    return page.lines()
        .dropWhile(line -> line.isEmpty() || line.startsWith("#"))
        .takeWhile(line -> !line.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static String level(Severity severity) {
    return switch (severity) {
      case ERROR -> "error";
      case WARNING -> "warning";
      case INFO, HINT -> "note";
    };
  }

  /** In SARIF a single brace starts a placeholder. */
  private static String literal(String text) {
    return text.replace("{", "{{").replace("}", "}}");
  }

  private void result(Diagnostic diagnostic) throws IOException {
    json.beginObject().name("ruleId").value(diagnostic.code().id());
    json.name("level").value(level(diagnostic.severity()));
    text("message", DiagnosticFormat.fullMessage(diagnostic));
    json.name("locations").beginArray().beginObject();
    physicalLocation(diagnostic.location());
    json.endObject().endArray().name("relatedLocations").beginArray();
    for (int i = 0; i < diagnostic.related().size(); i++) {
      json.beginObject().name("id").value(i + 1L);
      text("message", diagnostic.related().get(i).message());
      physicalLocation(diagnostic.related().get(i).location());
      json.endObject();
    }
    json.endArray().endObject();
  }

  private void text(String member, String text) throws IOException {
    json.name(member).beginObject().name("text").value(literal(text)).endObject();
  }

  private void physicalLocation(Location location) throws IOException {
    Region region = Region.of(location);
    json.name("physicalLocation").beginObject();
    json.name("artifactLocation").beginObject().name("uri").value(uri(location.file())).endObject();
    json.name("region").beginObject();
    json.name("startLine")
        .value(region.startLine())
        .name("startColumn")
        .value(region.startColumn());
    json.name("endLine").value(region.endLine()).name("endColumn").value(region.endColumn());
    json.endObject().endObject();
  }

  private static String uri(SourceFile file) {
    Path path = file.path();
    String name = Region.inCheckout(file);
    if (path != null && new File(name).isAbsolute()) {
      return path.toUri().toString();
    }
    return URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("%2F", "/");
  }
}
