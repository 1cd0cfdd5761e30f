package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.hashdl.check.Analysis;
import org.hashdl.check.Inputs;
import org.hashdl.check.Statement;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.PredicateCatalog;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.check.datalog.rules.Checks;
import org.hashdl.check.datalog.rules.NoGraphCheck;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.datalog.DatalogSyntax;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Program;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/** A #Datalog file with its imports: parsed, cut into stages, its types inferred, and checked. */
public final class DatalogAnalysis implements Analysis {
  private final Program program;
  private final @Nullable GraphReference input;
  private final ProgramInference inference;
  private final List<Diagnostic> diagnostics;

  private DatalogAnalysis(Program program, Inputs inputs) {
    this.program = program;
    SourceFile source = program.source();
    List<Diagnostic> found = new ArrayList<>(program.diagnostics());
    Item.Input named =
        program.items().stream()
            .filter(Item.Input.class::isInstance)
            .map(Item.Input.class::cast)
            .findFirst()
            .orElse(null);
    Name path = named == null ? null : named.path();
    input = path == null ? null : new GraphReference(path.text(), source.at(path.span()));
    Schema schema = Schema.UNKNOWN;
    try {
      if (named == null || input != null) {
        schema = inputs.schema(input);
      }
    } catch (DiagnosticException unreadable) {
      found.add(unreadable.diagnostic());
    }
    Imports imports = new Imports(source, inputs);
    inference = new ProgramInference(source, inputs, stagesOf(program, imports), schema);
    inference.run();
    found.addAll(imports.problems());
    found.addAll(Checks.run(program, inference, imports.isIncomplete()));
    // A syntax error may hide the `input`.
    if (named == null && program.diagnostics().isEmpty() && !inputs.hasDefaultGraph()) {
      NoGraphCheck.check(source, inference.clauses).ifPresent(found::add);
    }
    diagnostics =
        imports.asSeenFromMain(found).stream()
            .sorted(Comparator.comparingInt(diagnostic -> diagnostic.location().span().start()))
            .toList();
  }

  public static DatalogAnalysis of(SourceFile source, Inputs inputs) {
    try {
      return new DatalogAnalysis(DatalogSyntax.parse(source, inputs.limits()), inputs);
    } catch (StackOverflowError tooDeep) {
      Diagnostic error = new SourceLimits(source, inputs.limits()).outOfStack(new Span(0, 0));
      return new DatalogAnalysis(new Program(source, List.of(), List.of(), List.of(error)), inputs);
    }
  }

  private static List<Stage> stagesOf(Program program, Imports imports) {
    List<Stage> stages = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    List<Query> queries = new ArrayList<>();
    for (Item item : program.items()) {
      if (item instanceof Rule rule) {
        rules.add(rule);
      } else if (item instanceof Query query) {
        queries.add(query);
      } else if (item instanceof Item.Import statement) {
        rules.addAll(imports.rulesOf(statement));
      } else if (item instanceof Item.Update update) {
        stages.add(new Stage(stages.size(), List.copyOf(rules), List.copyOf(queries), update));
        rules.clear();
        queries.clear();
        imports.nextStage();
      }
    }
    stages.add(new Stage(stages.size(), List.copyOf(rules), List.copyOf(queries), null));
    return List.copyOf(stages);
  }

  public Program program() {
    return program;
  }

  /** What {@code input} names, or null. */
  public @Nullable GraphReference input() {
    return input;
  }

  /** At least one. */
  public List<Stage> stages() {
    return inference.stages;
  }

  /** The predicate of this name, which has no {@code #}; null for a graph predicate too. */
  public @Nullable Definition definition(String name) {
    return predicates().named(name);
  }

  /** In order of first rule. */
  public Collection<Definition> definitions() {
    return predicates().all();
  }

  public PredicateCatalog predicates() {
    return inference.predicates;
  }

  public StageSchemas graphs() {
    return inference.graphs;
  }

  /** Every body, those of imported rules too. */
  public List<ClauseModel> clauses() {
    return inference.clauses;
  }

  /** The bodies of the rule or query of this file that starts at an offset, in source order. */
  public List<ClauseModel> clausesAt(int start) {
    return inference.clauses.stream()
        .filter(
            clause ->
                clause.site().span().start() == start && clause.site().source().equals(source()))
        .toList();
  }

  @Override
  public SourceFile source() {
    return program.source();
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    for (Item item : program.items()) {
      if (item instanceof Rule rule && definition(rule.head().name().text()) != null) {
        statements.add(new Statement(Statement.Kind.RULE, rule.head().name().text(), rule.span()));
      } else if (item instanceof Query) {
        statements.add(new Statement(Statement.Kind.QUERY, "", item.span()));
      } else if (item instanceof Item.Update) {
        statements.add(new Statement(Statement.Kind.UPDATE, "", item.span()));
      }
    }
    return statements;
  }

  @Override
  public List<Span> comments() {
    return program.comments();
  }

  @Override
  public Schema resultSchema() {
    return graphs().schema(stages().size() - 1);
  }
}
