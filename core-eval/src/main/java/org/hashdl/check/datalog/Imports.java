package org.hashdl.check.datalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.Inputs;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.datalog.DatalogSyntax;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Program;
import org.hashdl.syntax.datalog.ast.Rule;

/** Reads imported files, and reports their errors at the main file's {@code import}. */
final class Imports {
  private final SourceFile main;
  private final Inputs inputs;
  private final List<Diagnostic> problems = new ArrayList<>();

  /** For each imported file, the path in the main file that led to it. */
  private final Map<SourceFile, Location> entrances = new HashMap<>();

  private final Set<String> readInStage = new HashSet<>();
  private final Map<String, String> reading = new LinkedHashMap<>();
  private boolean incomplete;

  Imports(SourceFile main, Inputs inputs) {
    this.main = main;
    this.inputs = inputs;
    reading.put(identity(main), main.name());
  }

  /** The rules that an import of the main file adds: those of files that the stage lacks so far. */
  List<Rule> rulesOf(Item.Import statement) {
    List<Rule> rules = new ArrayList<>();
    read(statement, main, rules);
    return rules;
  }

  void nextStage() {
    readInStage.clear();
  }

  /** Whether a file could not be read, so that any predicate might be defined. */
  boolean isIncomplete() {
    return incomplete;
  }

  List<Diagnostic> problems() {
    return problems;
  }

  private void read(Item.Import statement, SourceFile importer, List<Rule> rules) {
    Name path = statement.path();
    if (path == null) {
      incomplete = true;
      return;
    }
    Location at = importer.at(path.span());
    SourceFile file;
    try {
      file = inputs.imported(path.text(), at);
    } catch (DiagnosticException unreadable) {
      incomplete = true;
      problems.add(unreadable.diagnostic());
      return;
    }
    String identity = identity(file);
    if (reading.containsKey(identity)) {
      problems.add(circular(at, identity));
    } else if (readInStage.add(identity)) {
      // Each reading is a file of its own, even where the caller keeps its sources.
      SourceFile copy = new SourceFile(file.name(), file.path(), file.text());
      entrances.put(copy, entrances.getOrDefault(importer, at));
      reading.put(identity, file.name());
      collect(DatalogSyntax.parse(copy, inputs.limits()), rules);
      reading.remove(identity);
    }
  }

  private void collect(Program program, List<Rule> rules) {
    List<Span> ignored = new ArrayList<>();
    for (Item item : program.items()) {
      if (item instanceof Rule rule) {
        rules.add(rule);
      } else if (item instanceof Item.Import inner) {
        read(inner, program.source(), rules);
      } else if (item instanceof Item.Update update) {
        problems.add(
            Diagnostic.of(
                    Code.UNREADABLE_INPUT,
                    program.source().at(update.keyword()),
                    "an imported file may not have an `update`")
                .withHelp("to read the graph that it builds, name it in `input`"));
      } else {
        ignored.add(item.span());
      }
    }
    for (Diagnostic error : program.diagnostics()) {
      incomplete |= program.items().isEmpty();
      if (ignored.stream()
          .noneMatch(
              span ->
                  span.start() <= error.location().span().start()
                      && error.location().span().end() <= span.end())) {
        problems.add(error);
      }
    }
  }

  private Diagnostic circular(Location at, String identity) {
    List<String> cycle = new ArrayList<>();
    reading.entrySet().stream()
        .dropWhile(file -> !file.getKey().equals(identity))
        .forEach(file -> cycle.add(Wording.code(file.getValue())));
    cycle.add(cycle.get(0));
    return Diagnostic.of(
            Code.UNREADABLE_INPUT, at, "the imports are circular: " + String.join(" → ", cycle))
        .withHelp("move the rules that both need into a file of their own");
  }

  private static String identity(SourceFile file) {
    Path path = file.path();
    return path == null ? file.name() : path.toAbsolutePath().normalize().toString();
  }

  /**
   * The main file's diagnostics, and for each of its imports one error that stands for all those
   * behind it. Warnings in an imported file are shown when that file is checked.
   */
  List<Diagnostic> asSeenFromMain(List<Diagnostic> diagnostics) {
    List<Diagnostic> seen = new ArrayList<>();
    Map<Location, List<Diagnostic>> behind = new LinkedHashMap<>();
    for (Diagnostic diagnostic : diagnostics) {
      Location entrance = entrances.get(diagnostic.location().file());
      if (entrance == null) {
        seen.add(diagnostic);
      } else if (diagnostic.isError()) {
        behind.computeIfAbsent(entrance, at -> new ArrayList<>()).add(diagnostic);
      }
    }
    behind.forEach((entrance, errors) -> seen.add(summary(entrance, errors)));
    return seen;
  }

  private static Diagnostic summary(Location entrance, List<Diagnostic> errors) {
    Diagnostic first = errors.get(0);
    Location place = first.location();
    String message =
        "in %s, line %d: %s%s"
            .formatted(
                Wording.code(place.file().name()),
                place.line(),
                first.message(),
                errors.size() == 1
                    ? ""
                    : " (and " + Wording.count(errors.size() - 1, "more error") + ")");
    List<Diagnostic.Related> related = new ArrayList<>();
    errors.stream()
        .limit(10)
        .forEach(error -> related.add(new Diagnostic.Related(error.location(), error.message())));
    related.addAll(first.related());
    Code code = first.code() == Code.SYNTAX ? Code.UNREADABLE_INPUT : first.code();
    return new Diagnostic(
        code, first.severity(), entrance, message, null, first.help(), related, List.of());
  }
}
