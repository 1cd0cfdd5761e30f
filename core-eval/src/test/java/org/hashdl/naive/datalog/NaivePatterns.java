package org.hashdl.naive.datalog;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.naive.PlainGraph;
import org.hashdl.plan.Restrictor;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/**
 * The paper's Figure 1, as a function from a set of annotated paths to a set of annotated paths. So
 * that the sets stay finite, a path forgets what neither a condition nor the answer can see.
 */
final class NaivePatterns {
  /** Stands for the lists of a pair of ends that has infinitely many. */
  static final Value ENDLESS = Value.of("endless");

  /** On graphs of a few elements, a measure that gets this far has gone round a cycle. */
  private static final int SATURATED = 30;

  private static final int MAX_PATHS = 3000;

  /** The case is too large to be worth the wait. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /**
   * An annotated path.
   *
   * @param turned whether the last element is an edge that is walked from its target
   * @param here the observed marks on the last element
   * @param route all elements, if there is a restrictor
   * @param measure its edges or its cost in halves under a selector, and else the length of its
   *     observed lists together
   */
  private record Annotated(
      Element first,
      Element last,
      boolean turned,
      Set<String> here,
      Map<String, Value> lastMarked,
      Map<String, List<Value>> lists,
      List<Element> route,
      int measure) {
    static final Annotated EMPTY = at(null, false);

    static Annotated at(Element element, boolean turned) {
      return new Annotated(element, element, turned, Set.of(), Map.of(), Map.of(), List.of(), 0);
    }
  }

  private final NaiveTerms terms;
  private final PlainGraph graph;
  private final Restrictor restrictor;
  private final boolean shortest;
  private final Set<String> observed;

  /** Negative while only the measures are wanted, and not the lists. */
  private int maxMeasure = -1;

  /** What follows {@code cheapest by}, if anything does. */
  private Expression cost;

  private int maxItems = Integer.MAX_VALUE;

  private NaivePatterns(
      NaiveTerms terms, Restrictor restrictor, boolean shortest, Set<String> observed) {
    this.terms = terms;
    this.graph = terms.graphs().get(0);
    this.restrictor = restrictor;
    this.shortest = shortest;
    this.observed = observed;
  }

  /**
   * The rows (start, end, observed lists...) of a pattern; for {@code any shortest}, all choices.
   */
  static Set<List<Value>> rows(PathPattern pattern, Set<String> observed, NaiveTerms terms) {
    boolean shortest = pattern.mode().selector() != PathPattern.Selector.ALL;
    return new NaivePatterns(terms, pattern.mode().restrictor(), shortest, observed).rows(pattern);
  }

  /**
   * All choices of {@code cheapest by} without a longer list, since free cycles make them endless.
   */
  static Set<List<Value>> cheapest(
      PathPattern pattern, Set<String> observed, NaiveTerms terms, int maxItems) {
    NaivePatterns patterns = new NaivePatterns(terms, pattern.mode().restrictor(), true, observed);
    patterns.cost = pattern.mode().cost();
    patterns.maxItems = maxItems;
    return patterns.rows(pattern);
  }

  private Set<List<Value>> rows(PathPattern pattern) {
    Map<List<Value>, Integer> measures = new HashMap<>();
    forEachMatch(
        pattern,
        (ends, path) -> measures.merge(ends, path.measure, shortest ? Math::min : Math::max));
    if (cost != null && measures.containsValue(SATURATED)) {
      throw new TooLarge();
    }
    maxMeasure =
        measures.values().stream()
            .filter(measure -> measure < SATURATED)
            .max(Integer::compare)
            .orElse(0);
    Set<List<Value>> rows = new HashSet<>();
    measures.forEach(
        (ends, measure) -> {
          if (measure == SATURATED) {
            rows.add(plus(ends, Collections.nCopies(observed.size(), ENDLESS)));
          }
        });
    forEachMatch(
        pattern,
        (ends, path) -> {
          if (shortest ? path.measure == measures.get(ends) : measures.get(ends) < SATURATED) {
            rows.add(
                plus(
                    ends,
                    observed.stream()
                        .<Value>map(
                            name -> new Value.Array(path.lists.getOrDefault(name, List.of())))
                        .toList()));
          }
        });
    return rows;
  }

  private void forEachMatch(PathPattern pattern, BiConsumer<List<Value>, Annotated> action) {
    for (Annotated path : after(Set.of(Annotated.EMPTY), pattern.regex())) {
      for (Element first : path.first == null ? graph.elements() : List.of(path.first)) {
        Element last = path.first == null ? first : path.last;
        if (graph.is(first, pattern.start().kind(), pattern.start().labels().filter())
            && graph.is(last, pattern.end().kind(), pattern.end().labels().filter())) {
          action.accept(List.of(first, last), path);
        }
      }
    }
  }

  private Set<Annotated> after(Set<Annotated> paths, PathExpr regex) {
    Set<Annotated> result = new HashSet<>();
    if (regex instanceof PathExpr.Element step) {
      paths.forEach(
          path -> graph.elements().forEach(element -> concatenate(path, element, step, result)));
    } else if (regex instanceof PathExpr.Test test) {
      paths.stream().filter(path -> satisfies(path, test.condition())).forEach(result::add);
    } else if (regex instanceof PathExpr.Union choice) {
      choice.parts().forEach(part -> result.addAll(after(paths, part)));
    } else if (regex instanceof PathExpr.Repeat repeat) {
      Set<Annotated> power = paths;
      for (int n = 0; !power.isEmpty(); n++) {
        if (n >= repeat.min()) {
          power = power.stream().filter(result::add).collect(Collectors.toSet());
        }
        power = n == repeat.max() ? Set.of() : after(power, repeat.body());
        requireSmall(result);
      }
    } else {
      return regex.parts().stream().reduce(paths, this::after, (a, b) -> b);
    }
    requireSmall(result);
    return result;
  }

  private void concatenate(
      Annotated path, Element element, PathExpr.Element step, Set<Annotated> into) {
    if (!graph.is(element, step.kind(), step.labels().filter())) {
      return;
    }
    for (boolean turned :
        graph.undirected().contains(element) ? List.of(false, true) : List.of(step.backward())) {
      boolean collapses = element.equals(path.last) && turned == path.turned;
      if (!collapses && path.last != null && !follows(path, element, turned)) {
        continue;
      }
      Set<String> here = new HashSet<>(collapses ? path.here : Set.of());
      Map<String, Value> lastMarked = new HashMap<>(path.lastMarked);
      Map<String, List<Value>> lists = new HashMap<>(path.lists);
      int measure =
          path.measure
              + (shortest && cost == null && !collapses && step.kind() == ElementKind.EDGE ? 1 : 0);
      if (step.mark() != null) {
        String name = step.mark().name();
        lastMarked.put(name, element);
        if (cost != null && cost.variables().get(0).name().equals(name) && here.add("paid")) {
          Double amount = NaiveTerms.number(terms.value(cost, lastMarked));
          if (amount == null) {
            continue;
          }
          measure += (int) (2 * amount);
        }
        if (observed.contains(name) && here.add(name)) {
          measure += shortest ? 0 : 1;
          lists.put(
              name,
              maxMeasure < 0
                  ? List.of()
                  : plus(lists.getOrDefault(name, List.of()), List.of(element)));
        }
      }
      List<Element> route =
          collapses || restrictor == Restrictor.WALK
              ? path.route
              : plus(path.route, List.of(element));
      if (obeysRestrictor(route)
          && lists.values().stream().allMatch(list -> list.size() <= maxItems)
          && (maxMeasure < 0 || measure <= maxMeasure)) {
        into.add(
            new Annotated(
                path.first == null ? element : path.first,
                element,
                turned,
                here,
                lastMarked,
                lists,
                route,
                Math.min(measure, SATURATED)));
      }
    }
  }

  private boolean follows(Annotated path, Element element, boolean turned) {
    return graph.nodes().contains(element)
        ? element.equals((path.turned ? graph.src() : graph.tgt()).get(path.last))
        : path.last.equals((turned ? graph.tgt() : graph.src()).get(element));
  }

  private boolean obeysRestrictor(List<Element> route) {
    List<Element> counted =
        route.stream()
            .filter(element -> graph.nodes().contains(element) != (restrictor == Restrictor.TRAIL))
            .toList();
    boolean closed =
        restrictor == Restrictor.SIMPLE
            && counted.size() > 1
            && counted.get(0).equals(counted.get(counted.size() - 1));
    return Set.copyOf(counted).size() == counted.size() - (closed ? 1 : 0);
  }

  private boolean satisfies(Annotated path, Condition condition) {
    if (condition instanceof Compare compare) {
      return terms.holds(compare, path.lastMarked);
    }
    if (condition instanceof Condition.Exists exists) {
      NaivePatterns inner = new NaivePatterns(terms, Restrictor.WALK, false, Set.of());
      return !inner.after(Set.of(Annotated.at(path.last, path.turned)), exists.regex()).isEmpty();
    }
    long satisfied =
        condition.operands().stream().filter(operand -> satisfies(path, operand)).count();
    if (condition instanceof Condition.Not) {
      return satisfied == 0;
    }
    return condition instanceof Condition.Or
        ? satisfied > 0
        : satisfied == condition.operands().size();
  }

  private static void requireSmall(Set<Annotated> paths) {
    if (paths.size() > MAX_PATHS) {
      throw new TooLarge();
    }
  }

  private static <T> List<T> plus(List<T> a, List<T> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }
}
