package org.hashdl.lower.datalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PredicateDefinition;
import org.hashdl.plan.PredicateTraits;
import org.hashdl.plan.TableStep;
import org.hashdl.plan.Tuning;
import org.hashdl.source.Location;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Rule;
import org.hashdl.value.ValueType;

/** A program's predicates. It plans those that are asked for, once for each way they are called. */
final class PredicateLowering {
  private record Definition(int stage, boolean inUpdate, List<Rule> rules) {}

  private record Branch(BodyLowering conjunction, Location location) {}

  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, List<Branch>> branches = new HashMap<>();
  private final Map<String, PredicateTraits> profiles = new HashMap<>();
  private final Set<String> demanded = new HashSet<>();
  private final Deque<String> unplanned = new ArrayDeque<>();

  private final IdentityHashMap<Body, ClauseModel> clauses = new IdentityHashMap<>();
  private final boolean trustsTypes;

  PredicateLowering(DatalogAnalysis analysis, Tuning tuning) {

    analysis.clauses().forEach(clause -> clauses.put(clause.body(), clause));
    trustsTypes =
        tuning.uses(Optimization.SINGLE_FORM)
            && analysis.clauses().stream().allMatch(ClauseModel::hasExactTypes);
    for (Stage stage : analysis.stages()) {
      for (Rule rule : stage.rules()) {
        definitions
            .computeIfAbsent(
                rule.head().name().text(),
                name -> new Definition(stage.index(), false, new ArrayList<>()))
            .rules()
            .add(rule);
      }
      List<Rule> update = stage.update() == null ? List.of() : stage.update().rules();
      for (GraphRelation part : GraphRelation.values()) {
        List<Rule> rules =
            update.stream().filter(rule -> rule.head().graphRelation() == part).toList();
        definitions.put(nameOf(part, stage.index()), new Definition(stage.index(), true, rules));
      }
    }
  }

  /** The name of a predicate of the graph that a stage's update builds. */
  static String nameOf(GraphRelation part, int stage) {
    return part.id() + "@" + (stage + 1);
  }

  /** What a term of a body, or of its head, can hold. */
  Type kindOf(Expression term, Body body) {
    return Objects.requireNonNull(clauses.get(body)).variables().typeOf(term);
  }

  /** Whether values of these kinds are the same whenever they are equal. */
  boolean haveOneForm(List<Type> kinds) {
    Set<ValueType> types = EnumSet.of(ValueType.ELEMENT);
    for (Type kind : kinds) {
      if (kind.mayBeValue()) {
        if (!trustsTypes || kind.values().types().isEmpty()) {
          return false;
        }
        types.addAll(kind.values().types());
      }
    }
    return ValueType.haveOneForm(types);
  }

  /** How a set of the rows of some bodies, which have heads of one length, has to be kept. */
  TableStep.Forms formsOf(List<BodyLowering> bodies) {
    List<List<Type>> heads = bodies.stream().map(BodyLowering::headKinds).toList();
    boolean single =
        IntStream.range(0, heads.isEmpty() ? 0 : heads.get(0).size())
            .allMatch(column -> haveOneForm(heads.stream().map(head -> head.get(column)).toList()));
    return single ? TableStep.Forms.SINGLE : TableStep.Forms.PLAINEST;
  }

  boolean hasRules(String name) {
    return !definition(name).rules().isEmpty();
  }

  PredicateTraits profile(String name) {
    PredicateTraits profile = profiles.get(name);
    if (profile == null) {
      profile =
          branches(name).stream()
              .map(branch -> branch.conjunction().profile())
              .reduce(PredicateTraits::and)
              .orElse(PredicateTraits.OPAQUE);
      profiles.put(name, profile);
    }
    return profile;
  }

  void demand(String name) {
    if (demanded.add(name)) {
      unplanned.add(name);
    }
  }

  /** Lowers all that has been demanded, and all that it calls. */
  Map<String, PredicateDefinition> plan() {
    Map<String, PredicateDefinition> lowered = new LinkedHashMap<>();
    while (!unplanned.isEmpty()) {
      String name = unplanned.remove();
      List<Branch> all = branches(name);
      lowered.put(
          name,
          new PredicateDefinition(
              definition(name).stage(),
              formsOf(all.stream().map(Branch::conjunction).toList()),
              definition(name).inUpdate() ? PredicateTraits.OPAQUE : profile(name),
              all.stream().map(branch -> branch.conjunction().rule(branch.location())).toList()));
    }
    return lowered;
  }

  private List<Branch> branches(String name) {
    List<Branch> known = branches.get(name);
    if (known == null) {
      Definition definition = definition(name);
      known = new ArrayList<>();
      for (Rule rule : definition.rules()) {
        BodyLowering.Context context =
            new BodyLowering.Context(
                rule.source(), definition.stage(), definition.inUpdate(), this);
        for (var body : rule.bodies()) {
          known.add(
              new Branch(
                  new BodyLowering(context, rule.head().arguments(), body), rule.location()));
        }
      }
      branches.put(name, known);
    }
    return known;
  }

  private Definition definition(String name) {
    return Objects.requireNonNull(definitions.get(name), name);
  }
}
