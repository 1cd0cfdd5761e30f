package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.features.Occurrence;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/** Finds the names of a #Datalog file, and what each means. */
final class SymbolCollector {
  private final SourceFile source;
  private final IdentityHashMap<Body, ClauseModel> clauses = new IdentityHashMap<>();
  private final List<Occurrence> found = new ArrayList<>();
  private final List<SymbolTable.Link> links = new ArrayList<>();

  /** In a broken statement, whose tree may have lost them, the scopes of each {@code exists}. */
  private final Map<Span, Scope> blocks = new LinkedHashMap<>();

  private SymbolCollector(DatalogAnalysis analysis) {
    source = analysis.source();
    analysis.clauses().forEach(clause -> clauses.put(clause.body(), clause));
  }

  static SymbolTable of(DatalogAnalysis analysis) {
    SymbolCollector symbols = new SymbolCollector(analysis);
    analysis.program().items().forEach(symbols::item);
    return new SymbolTable(analysis.source(), symbols.found, symbols.links);
  }

  private void item(Item item) {
    if (item instanceof Rule rule) {
      statement(rule.head(), rule.bodies(), rule.damaged(), rule.span());
    } else if (item instanceof Query query) {
      statement(null, List.of(query.body()), query.damaged(), query.span());
    } else if (item instanceof Item.Update update) {
      update.rules().forEach(this::item);
    } else if (item instanceof Item.Input input && input.path() != null) {
      links.add(new SymbolTable.Link(input.path().text(), input.path().span(), false));
    } else if (item instanceof Item.Import imported && imported.path() != null) {
      links.add(new SymbolTable.Link(imported.path().text(), imported.path().span(), true));
    }
  }

  /** The variables of a head are those of every branch; all others belong to one branch. */
  private void statement(@Nullable Atom head, List<Body> bodies, boolean damaged, Span span) {
    int first = found.size();
    Scope shared = new Scope(null);
    if (damaged) {
      UnparsedNames.existsBlocks(source, span).forEach(block -> blocks.put(block, new Scope(null)));
    }
    if (head != null) {
      atom(head, true, shared);
    }
    TreeMap<Integer, Scope> branches = new TreeMap<>(Map.of(-1, shared));
    for (Body body : bodies) {
      // A broken head may have held any variable.
      Scope scope =
          damaged && head != null && head.arguments().isEmpty() ? shared : new Scope(shared);
      body.literals().forEach(literal -> formula(literal.formula(), scope));
      ClauseModel clause = clauses.get(body);
      if (clause != null) {
        scope.learn(clause.variables());
      }
      branches.put(body.span().start(), scope);
    }
    Stream.concat(branches.values().stream(), blocks.values().stream())
        .distinct()
        .forEach(Scope::close);
    if (damaged) {
      found.addAll(
          UnparsedNames.in(
              source,
              span,
              found.subList(first, found.size()),
              variable ->
                  scopeOf(variable, branches.floorEntry(variable.span().start()).getValue())
                      .occurrence(variable)));
      blocks.clear();
    }
  }

  private Scope scopeOf(Expression.Variable variable, Scope otherwise) {
    return blocks.entrySet().stream()
        .filter(block -> block.getKey().touches(variable.span().start()))
        .map(Map.Entry::getValue)
        .reduce(otherwise, (outer, inner) -> inner);
  }

  private void formula(Formula formula, Scope scope) {
    if (formula instanceof Atom atom) {
      atom(atom, false, scope);
    } else if (formula instanceof Compare compare) {
      condition(compare, scope);
    } else if (formula instanceof PathPattern pattern) {
      Expression cost = pattern.mode().cost();
      if (cost != null) {
        term(cost, scope);
      }
      boundary(pattern.start(), scope);
      regex(pattern.regex(), scope);
      if (!pattern.isLone()) {
        boundary(pattern.end(), scope);
      }
    }
  }

  private void atom(Atom atom, boolean isHead, Scope scope) {
    GraphRelation relation = atom.graphRelation();
    add(
        relation == null ? Symbol.Kind.PREDICATE : Symbol.Kind.BUILT_IN,
        atom.name(),
        isHead && relation == null);
    String name = GraphPredicates.constantName(atom);
    if (name != null) {
      add(
          relation == GraphRelation.LAB ? Symbol.Kind.LABEL : Symbol.Kind.KEY,
          new Name(name, atom.arguments().get(1).span()),
          isHead);
    }
    atom.arguments().forEach(argument -> term(argument, scope));
  }

  private void boundary(PathPattern.Boundary boundary, Scope scope) {
    if (boundary.variable() != null) {
      scopeOf(boundary.variable(), scope).use(boundary.variable());
    }
    labels(boundary.labels());
  }

  private void regex(PathExpr regex, Scope scope) {
    for (PathExpr part : regex.flattened()) {
      if (part instanceof PathExpr.Element step) {
        if (step.mark() != null) {
          scopeOf(step.mark(), scope).mark(step.mark());
        }
        labels(step.labels());
      } else if (part instanceof PathExpr.Test test) {
        test.condition().leaves().forEach(leaf -> condition(leaf, scope));
      }
    }
  }

  private void condition(Condition leaf, Scope scope) {
    if (leaf instanceof Compare compare) {
      term(compare.left(), scope);
      term(compare.right(), scope);
    } else if (leaf instanceof Condition.Exists exists) {
      Scope own = new Scope(null);
      regex(exists.regex(), own);
      own.close();
    }
  }

  private void term(Expression root, Scope scope) {
    for (Expression term : root.flattened()) {
      if (term instanceof Expression.Variable variable && !variable.isAnonymous()) {
        scopeOf(variable, scope).use(variable);
      } else if (term instanceof Expression.Property property) {
        add(Symbol.Kind.KEY, property.key(), false);
      } else if (term instanceof Expression.Parameter parameter) {
        add(Symbol.Kind.PARAMETER, new Name(parameter.name(), parameter.span()), false);
      } else if (term instanceof Expression.Call call) {
        // A predicate in an expression is a mistake, but it is still that predicate.
        add(UnparsedNames.kindOfCallee(call.name().text()), call.name(), false);
      }
    }
  }

  private void labels(Labels labels) {
    labels.names().forEach(name -> add(Symbol.Kind.LABEL, name, false));
  }

  private void add(Symbol.Kind kind, Name name, boolean defines) {
    found.add(Occurrence.of(kind, name.text(), name.span(), defines));
  }

  /** The variables of a head, of a body or of an {@code exists}. */
  private final class Scope {
    private final @Nullable Scope head;
    private final Map<String, Symbol> symbols = new HashMap<>();
    private final List<Expression.Variable> written = new ArrayList<>();
    private final Set<Span> binders = new HashSet<>();
    private final Set<String> lists = new HashSet<>();

    Scope(@Nullable Scope head) {
      this.head = head;
    }

    void use(Expression.Variable variable) {
      written.add(variable);
    }

    void mark(Expression.Variable variable) {
      use(variable);
      if (lists.add(variable.name())) {
        binders.add(variable.span());
      }
    }

    void learn(NameScope variables) {
      variables
          .bindings()
          .forEach(
              (name, binding) -> {
                binders.add(binding.variable().span());
                if (binding.type().isList()) {
                  lists.add(name);
                }
              });
      if (head != null) {
        head.written.stream()
            .map(Expression.Variable::name)
            .filter(lists::contains)
            .forEach(head.lists::add);
      }
    }

    void close() {
      written.forEach(variable -> found.add(occurrence(variable)));
    }

    Occurrence occurrence(Expression.Variable variable) {
      String name = variable.name();
      Symbol symbol = head == null ? null : head.symbols.get(name);
      if (symbol == null) {
        symbol =
            symbols.computeIfAbsent(
                name, first -> new Symbol(Symbol.Kind.VARIABLE, name, variable.span()));
      }
      return new Occurrence(
          symbol, variable.span(), binders.contains(variable.span()), lists.contains(name));
    }
  }
}
