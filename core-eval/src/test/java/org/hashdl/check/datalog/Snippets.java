package org.hashdl.check.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.hashdl.check.Inputs;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.diagnostic.Severity;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeInputs;

/**
 * Checks snippets in which {@code «code:text»} marks each expected diagnostic and {@code ¶} is a
 * line break. A snippet reads the bank graph unless it names another of the example graphs.
 */
public record Snippets(Map<String, String> files, Limits limits) {
  public static final Snippets PLAIN = new Snippets(Map.of(), Limits.DEFAULT);
  private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();

  /**
   * Each line is a case. Hints count only in a case that expects one, or that starts with "hints".
   */
  public static void check(String cases) {
    PLAIN.checkEach(cases);
  }

  void checkEach(String cases) {
    for (String line : cases.lines().filter(line -> !line.isBlank()).toList()) {
      boolean hints = line.startsWith("hints ") || line.contains("«unused");
      String marked = line.replaceFirst("^hints ", "").replace('¶', '\n');
      String text = marked.replaceAll("«[a-z-]+:|»", "");
      List<Diagnostic> found =
          analyse(text).diagnostics().stream()
              .filter(d -> hints || d.severity() != Severity.HINT)
              .toList();
      assertThat(marked(text, found))
          .as("%s", found.stream().map(Diagnostic::message).toList())
          .isEqualTo(marked);
      for (Diagnostic diagnostic : found) {
        for (Diagnostic.Fix fix : diagnostic.fixes()) {
          String fixed = apply(text, fix);
          assertThat(count(fixed, diagnostic.code()))
              .as("after the fix: %s", fixed)
              .isLessThan(count(text, diagnostic.code()));
          assertThat(count(fixed, Code.SYNTAX))
              .as("after the fix: %s", fixed)
              .isLessThanOrEqualTo(count(text, Code.SYNTAX));
        }
      }
    }
  }

  public DatalogAnalysis analyse(String text) {
    return DatalogAnalysis.of(new SourceFile("main", null, text), inputs());
  }

  public Inputs inputs() {
    return new FakeInputs(this::schema, files::get, limits, true);
  }

  /** The one diagnostic of a text that is no hint. */
  public static Diagnostic only(String text) {
    List<Diagnostic> found =
        PLAIN.analyse(text).diagnostics().stream()
            .filter(d -> d.severity() != Severity.HINT)
            .toList();
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  public static String apply(String text, Diagnostic.Fix fix) {
    StringBuilder fixed = new StringBuilder(text);
    fix.edits().stream()
        .sorted(Comparator.comparingInt(edit -> -edit.span().start()))
        .forEach(edit -> fixed.replace(edit.span().start(), edit.span().end(), edit.replacement()));
    return fixed.toString();
  }

  private long count(String text, Code code) {
    return analyse(text).diagnostics().stream().filter(d -> d.code() == code).count();
  }

  private static String marked(String text, List<Diagnostic> diagnostics) {
    Map<Integer, String> marks = new TreeMap<>(Comparator.reverseOrder());
    for (Diagnostic diagnostic : diagnostics) {
      marks.merge(
          diagnostic.location().span().start(), "«" + diagnostic.code().id() + ":", String::concat);
      marks.merge(diagnostic.location().span().end(), "»", String::concat);
    }
    StringBuilder marked = new StringBuilder(text);
    marks.forEach(marked::insert);
    return marked.toString();
  }

  private Schema schema(GraphReference reference) {
    String name = reference == null ? "bank" : reference.text();
    if (name.equals("loading")) {
      return Schema.UNKNOWN;
    }
    if (name.equals("owners")) {
      return Owners.SCHEMA;
    }
    if (files.containsKey(name)) {
      return analyse(files.get(name)).resultSchema();
    }
    if (!List.of("bank", "loops").contains(name)) {
      throw new DiagnosticException(
          Diagnostic.of(Code.UNREADABLE_INPUT, reference.location(), "no such graph"));
    }
    Path file =
        Path.of(System.getProperty("hashdl.root"), "test-workspace", "graphs", name + ".json");
    return SCHEMAS.computeIfAbsent(
        name, n -> Schema.of(new GraphReader(() -> {}).add(GraphFile.of(file)).finish().graph()));
  }
}
