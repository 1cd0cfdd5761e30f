package org.hashdl.lower.datalog;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Formula;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Term;
import org.jspecify.annotations.Nullable;

/** What the positive literals of a body say about its variables, whatever their order. */
final class BodyVariables {
  private final List<Formula> formulas;

  /**
   * Those that an atom or a pattern gives an element, or a list of elements. These have one form.
   */
  private final Set<String> identities = new HashSet<>();

  private final Map<String, Integer> occurrences = new HashMap<>();
  private final Set<String> givenKeys = new HashSet<>();

  /**
   * Surveys a body; {@code profiles} gives that of an atom's predicate, or null for the graph's.
   */
  BodyVariables(List<Formula> formulas, Function<Atom, @Nullable Profile> profiles) {
    this.formulas = formulas;
    Set<String> keys = new HashSet<>();
    Set<String> propertyValues = new HashSet<>();
    for (Formula formula : formulas) {
      if (formula instanceof PathPattern pattern) {
        identities.addAll(pattern.regex().listVariables());
        pattern.boundaries().forEach(end -> note(end.variable(), identities));
      } else if (formula instanceof Atom atom) {
        Profile profile = profiles.apply(atom);
        Set<Integer> columns =
            (profile != null ? profile : Profile.of(Objects.requireNonNull(atom.graphRelation())))
                .identities();
        boolean readsKey = profile == null && atom.graphRelation() == GraphRelation.PROP;
        int last = atom.arguments().size() - 1;
        for (int column = 0; column <= last; column++) {
          Term argument = atom.arguments().get(column);
          if (columns.contains(column) || (atom.hashed() && column == last)) {
            note(argument, identities);
          } else if (argument instanceof Term.Variable variable) {
            occurrences.merge(variable.name(), 1, Integer::sum);
            note(variable, !readsKey ? givenKeys : column == last ? propertyValues : keys);
          }
        }
      } else {
        forEachBinding(
            (Compare) formula,
            (variable, other) -> {
              if (other.variables().isEmpty()) {
                note(variable, givenKeys);
              }
            });
      }
    }
    givenKeys.retainAll(keys);
    givenKeys.removeAll(propertyValues);
  }

  Set<String> identities() {
    return identities;
  }

  /** Whether only one place in one atom holds the variable. */
  boolean occursOnce(String variable) {
    return occurrences.getOrDefault(variable, 0) == 1;
  }

  /** The keys of {@code prop} atoms that get their value elsewhere, and so are looked up. */
  Set<String> givenKeys() {
    return givenKeys;
  }

  /** The columns of a head that hold nothing but elements or lists of them. */
  Set<Integer> identityColumns(List<Term> head) {
    Set<String> all = new HashSet<>(identities);
    for (int before = -1; before < all.size(); ) {
      before = all.size();
      for (Formula formula : formulas) {
        if (formula instanceof Compare compare) {
          forEachBinding(
              compare, (variable, other) -> note(isIdentity(other, all) ? variable : null, all));
        }
      }
    }
    return IntStream.range(0, head.size())
        .filter(column -> isIdentity(head.get(column), all))
        .boxed()
        .collect(Collectors.toSet());
  }

  private static boolean isIdentity(Term term, Set<String> variables) {
    if (term instanceof Term.Call call && call.function() != null) {
      Builtin function = call.function().builtin();
      return (function == Builtin.FIRST || function == Builtin.LAST)
          && isIdentity(call.operands().get(0), variables);
    }
    return term instanceof Term.Variable variable && variables.contains(variable.name());
  }

  private static void forEachBinding(Compare compare, BiConsumer<Term, Term> action) {
    if (compare.operator() == Compare.Operator.EQUAL || compare.operator() == Compare.Operator.IN) {
      action.accept(compare.left(), compare.right());
    }
    if (compare.operator() == Compare.Operator.EQUAL) {
      action.accept(compare.right(), compare.left());
    }
  }

  private static void note(@Nullable Term term, Set<String> names) {
    if (term instanceof Term.Variable variable && !variable.isAnonymous()) {
      names.add(variable.name());
    }
  }
}
