package org.hashdl.lower.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.lower.gql.Variables.Slot;
import org.hashdl.plan.Expr;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.Field;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.PathPattern;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.syntax.gql.PatternVariables;
import org.hashdl.syntax.gql.PatternVariables.Declared;
import org.hashdl.syntax.gql.PatternVariables.Degree;
import org.hashdl.syntax.gql.PatternVariables.Sort;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Translates a path pattern: inserts the standard's nodes, and turns variables into marks. */
final class PathTranslator {
  private final Context context;
  private final PathPattern path;
  private final boolean collapse;
  private final Variables before;
  private final Variables after;
  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Set<String> annotations = new LinkedHashSet<>();

  /** What a condition at the current place sees. */
  private Variables scope;

  /** The marks that such a condition reads as lists. */
  private Set<String> lists = new HashSet<>();

  /** For each quantifier around the current place, the marks that last for one iteration. */
  private final Deque<Map<String, String>> iterations = new ArrayDeque<>();

  /** The variables that the way to the current place may have declared. */
  private Set<String> met = new HashSet<>();

  /** Those that it has surely declared. */
  private Set<String> surelyMet = new HashSet<>();

  /** The variables that the pattern has at several places. */
  private final Set<String> repeated = new HashSet<>();

  private boolean joinsOptionally;

  /** For a pattern of a {@code MATCH} that has those variables before and after it. */
  PathTranslator(
      PathPattern path, boolean collapse, Context context, Variables before, Variables after) {
    this.context = context;
    this.path = path;
    this.collapse = collapse;
    this.before = before;
    this.after = after;
    this.scope = after;
  }

  TranslatedPath translate() {
    PatternVariables.of(path)
        .forEach(
            (name, variable) -> {
              String mark = after.get(name).name();
              declared.put(mark, variable);
              annotations.addAll(List.of(mark, Marks.again(mark)));
              if (variable.degree() == Degree.GROUP) {
                lists.add(mark);
              } else if (variable.degree() == Degree.ACCUMULATED) {
                scope = scope.with(name, new Slot(mark, variable.sort() != Sort.PATH));
              }
            });
    Set<String> seen = new HashSet<>();
    for (Pattern part : path.body().flattened()) {
      Name declares = part instanceof Pattern.Atom atom ? atom.filler().variable() : null;
      if (declares != null && !seen.add(declares.text())) {
        repeated.add(declares.text());
      }
    }
    Name name = path.variable();
    String variable = name == null ? context.fresh("·path") : after.get(name.text()).name();
    annotations.remove(variable);
    List<Link> links = whole(path.body());
    return new TranslatedPath(
        path, collapse, variable, selector(), links, declared, annotations, joinsOptionally);
  }

  private PathQuery.Selector selector() {
    if (!path.isSelective()) {
      return PathQuery.Selector.ALL;
    }
    Expr count = new ExpressionLowering(context, before).lower(path.count());
    Value known = context.known(count);
    if (known == null && count instanceof Expr.Parameter parameter) {
      throw parameter.missing();
    }
    if (known instanceof Value.Int number && number.value() >= 0) {
      return new PathQuery.Selector(path.selector(), number.value());
    }
    throw context.error(
        Code.TYPE_MISMATCH, path.count().span(), "expected an integer that is not negative");
  }

  /** A pattern by itself, which in the standard runs from a node to a node. */
  private List<Link> whole(Pattern pattern) {
    List<Link> links = new ArrayList<>();
    append(pattern, links);
    insertNode(links);
    return links;
  }

  private void append(Pattern pattern, List<Link> links) {
    if (pattern instanceof Pattern.Atom atom) {
      atom(atom, links);
    } else if (pattern instanceof Pattern.Sequence) {
      pattern.parts().forEach(part -> append(part, links));
    } else if (pattern instanceof Pattern.Group group) {
      group(group, links);
    } else if (pattern instanceof Pattern.Union union) {
      union(union, links);
    } else if (pattern instanceof Pattern.Repeat repeat) {
      compound(new Regex.Repeat(iteration(repeat.body()), repeat.min(), repeat.max()), links);
    } else {
      Set<String> sureBefore = new HashSet<>(surelyMet);
      Regex body = Link.concatenate(whole(((Pattern.Questioned) pattern).body()));
      surelyMet = sureBefore;
      compound(new Regex.Repeat(body, 0, 1), links);
    }
  }

  private void insertNode(List<Link> links) {
    if (!collapse && (links.isEmpty() || !last(links).isNode())) {
      links.add(new Link(new Regex.Node(LabelFilter.ANY)));
    }
  }

  private void compound(Regex part, List<Link> links) {
    insertNode(links);
    links.add(new Link(part));
    insertNode(links);
  }

  /** Adds a part that matches as one of these branches does. */
  private void compound(Regex part, List<List<Link>> branches, List<Link> links) {
    compound(part, links);
    if (!collapse) {
      links.get(links.size() - 3).implied.addAll(sharedNames(branches, branch -> branch.get(0)));
      last(links).implied.addAll(sharedNames(branches, PathTranslator::last));
    }
  }

  private static Set<String> sharedNames(
      List<List<Link>> branches, Function<List<Link>, Link> end) {
    Set<String> shared = end.apply(branches.get(0)).allNames();
    branches.forEach(branch -> shared.retainAll(end.apply(branch).allNames()));
    return shared;
  }

  private void atom(Pattern.Atom atom, List<Link> links) {
    Pattern.Filler filler = atom.filler();
    LabelFilter labels = filler.labels().filter();
    if (atom instanceof Pattern.Edge edge) {
      insertNode(links);
      links.add(new Link(new Regex.Edge(edge.directions(), labels)));
    } else if (!links.isEmpty() && last(links).isNode()) {
      last(links).require(labels);
    } else {
      links.add(new Link(new Regex.Node(labels)));
    }
    Link link = last(links);
    Name name = filler.variable();
    if (name != null) {
      declare(name.text(), link);
    }
    if (!filler.properties().isEmpty()) {
      Expr subject = name == null ? anonymous(atom, link) : scope.get(name.text()).read();
      for (Field property : filler.properties()) {
        Expr actual = new Expr.Property(subject, property.name().text());
        Expr wanted = new ExpressionLowering(context, scope).lower(property.value());
        test(new Expr.Compare(Expr.Comparator.EQUAL, actual, wanted), link);
      }
    }
    where(filler.where(), link);
  }

  private void declare(String name, Link link) {
    String mark = after.get(name).name();
    if (Objects.requireNonNull(declared.get(mark)).degree() == Degree.ACCUMULATED) {
      link.tail.add(new Regex.Mark(mark));
      return;
    }
    link.names.add(mark);
    // A selector chooses among the pattern's own matches, so the table is joined after it.
    String holder = scope.get(name).name();
    if (!surelyMet.add(name) || (before.find(name) != null && !path.isSelective())) {
      link.tail.addAll(Marks.join(mark, holder));
      return;
    }
    List<Regex> first = new ArrayList<>(List.of(new Regex.Mark(mark)));
    for (Map<String, String> marks : iterations) {
      if (marks.containsKey(name)) {
        first.add(new Regex.Mark(marks.get(name)));
      }
    }
    if (repeated.contains(name)) {
      first.add(new Regex.Mark(Marks.again(mark)));
    }
    if (met.add(name)) {
      link.tail.addAll(first);
    } else {
      joinsOptionally = true;
      link.tail.add(Marks.joinOrMark(mark, holder, first, context.at(path.span())));
    }
  }

  /** A variable for the conditions on an element that has none. It tells no matches apart. */
  private Expr anonymous(Pattern.Atom atom, Link link) {
    String mark = context.fresh("·" + atom.kind().noun());
    Sort sort = atom.kind() == ElementKind.NODE ? Sort.NODE : Sort.EDGE;
    declared.put(mark, new Declared(new Name(mark, atom.span()), sort, Degree.CONDITIONAL));
    link.names.add(mark);
    link.tail.add(new Regex.Mark(mark));
    return new Expr.Variable(mark);
  }

  private void group(Pattern.Group group, List<Link> links) {
    Name name = group.variable();
    if (name == null && group.restrictor() == Restrictor.WALK) {
      append(group.body(), links);
    } else {
      List<Link> body = whole(group.body());
      String variable = name == null ? null : after.get(name.text()).name();
      compound(
          new Regex.Subpath(Link.concatenate(body), group.restrictor(), variable),
          List.of(body),
          links);
    }
    where(group.where(), last(links));
  }

  private void union(Pattern.Union union, List<Link> links) {
    Set<String> metBefore = met;
    Set<String> metInAny = new HashSet<>();
    Set<String> sureBefore = surelyMet;
    Set<String> sureInAll = new HashSet<>(PatternVariables.of(union).keySet());
    List<List<Link>> branches = new ArrayList<>();
    for (Pattern part : union.parts()) {
      met = new HashSet<>(metBefore);
      surelyMet = new HashSet<>(sureBefore);
      List<Link> branch = whole(part);
      if (union.multiset()) {
        String mark = context.fresh("·branch");
        annotations.add(mark);
        last(branch).tail.add(new Regex.Mark(mark));
      }
      branches.add(branch);
      metInAny.addAll(met);
      sureInAll.retainAll(surelyMet);
    }
    met = metInAny;
    surelyMet = sureBefore;
    surelyMet.addAll(sureInAll);
    compound(new Regex.Choice(branches.stream().map(Link::concatenate).toList()), branches, links);
  }

  /**
   * The body of a quantifier. Within it a singleton is its latest mark. Any other of its variables,
   * and one that an iteration may skip, gets a second mark, which each iteration starts without.
   */
  private Regex iteration(Pattern body) {
    if (path.accumulate()) {
      return Link.concatenate(whole(body));
    }
    Variables outerScope = scope;
    Set<String> outerLists = lists;
    lists = new HashSet<>(lists);
    Map<String, String> marks = new LinkedHashMap<>();
    Set<String> optional = new HashSet<>();
    for (Pattern part : body.flattened()) {
      if (part instanceof Pattern.Questioned || part instanceof Pattern.Union) {
        PatternVariables.of(part)
            .forEach(
                (name, variable) -> {
                  if (variable.degree() == Degree.CONDITIONAL) {
                    optional.add(name);
                  }
                });
      }
    }
    PatternVariables.of(body)
        .forEach(
            (name, variable) -> {
              String mark = after.get(name).name();
              lists.remove(mark);
              if (variable.degree() != Degree.SINGLETON || optional.contains(name)) {
                mark = variable.sort() == Sort.PATH ? mark : context.fresh(mark);
                marks.put(name, mark);
              }
              boolean list = variable.degree().isList();
              if (list) {
                lists.add(mark);
              }
              scope = scope.with(name, new Slot(mark, !list && variable.sort() != Sort.PATH));
            });
    iterations.push(marks);
    Regex regex = Link.concatenate(whole(body));
    iterations.pop();
    scope = outerScope;
    lists = outerLists;
    Set<String> forgotten = new LinkedHashSet<>(marks.values());
    forgotten.retainAll(Marks.readIn(regex));
    return forgotten.isEmpty()
        ? regex
        : new Regex.Sequence(
            Stream.concat(Stream.of(new Regex.Forget(forgotten)), regex.parts().stream()).toList());
  }

  private void where(@Nullable Expression condition, Link link) {
    if (condition != null) {
      test(new ExpressionLowering(context, scope).condition(condition), link);
    }
  }

  private void test(Expr condition, Link link) {
    if (condition instanceof Expr.And) {
      condition.operands().forEach(conjunct -> test(conjunct, link));
    } else {
      Set<String> read = new LinkedHashSet<>(condition.variables());
      read.retainAll(lists);
      link.tail.add(new Regex.Test(condition, read));
    }
  }

  private static Link last(List<Link> links) {
    return links.get(links.size() - 1);
  }
}
