package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.engine.Rows;
import org.hashdl.engine.Scope;
import org.hashdl.engine.WorkingGraph;
import org.hashdl.engine.edit.ElementFacts;
import org.hashdl.engine.expr.Evaluator;
import org.hashdl.engine.expr.Expressions;
import org.hashdl.engine.expr.Fault;
import org.hashdl.engine.expr.Types;
import org.hashdl.plan.Blueprint;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** The steps that add elements to the working graph. */
final class Additions {
  private static final ElementFacts.Made BARE_NODE =
      new ElementFacts.Made(Set.of(), Map.of(), null, Map.of());

  private final WorkingGraph working;
  private final Blueprint blueprint;
  private final Set<String> labels;
  private final Evaluator[] values;
  private final Evaluator[] ends;

  private Additions(Blueprint blueprint, Scope scope) {
    this.working = scope.run().working();
    this.blueprint = blueprint;
    this.labels = new LinkedHashSet<>(blueprint.labels());
    this.values =
        Expressions.compileAll(
            blueprint.properties().stream().map(Blueprint.Entry::value).toList(), scope);
    this.ends = Expressions.compileAll(blueprint.ends(), scope);
  }

  static Rows create(TableStep.Create step, Rows input, Scope scope) {
    Scope inner = scope.nested();
    List<Step> from = step.from();
    Rows source = from == null ? input : inner.compile(from);
    Additions maker = new Additions(step.element(), inner);
    List<String> names = List.copyOf(step.origins().keySet());
    Slots origins = Slots.of(List.copyOf(step.origins().values()), inner);
    Evaluator where =
        step.where() == null ? () -> Value.Bool.TRUE : Expressions.compile(step.where(), inner);
    Rows made =
        publishing(
            source,
            scope,
            () -> {
              if (where.evaluate() == Value.Bool.TRUE) {
                maker.make(named(names, origins), end -> maker.add(BARE_NODE));
              }
            });
    return from == null ? made : next -> input.forEach(next) && made.forEach(() -> true);
  }

  static Rows insert(TableStep.Insert step, Rows input, Scope scope) {
    WorkingGraph working = scope.run().working();
    Slots kept = Slots.of(step.kept(), scope);
    List<Runnable> insertions = step.made().stream().map(one -> insertion(one, scope)).toList();
    return publishing(
        input,
        scope,
        () -> {
          for (int i = 0; i < kept.width(); i++) {
            if (kept.get(i) instanceof Element element) {
              working.keep(element);
            }
          }
          insertions.forEach(Runnable::run);
        });
  }

  private static Runnable insertion(TableStep.Insertion insertion, Scope scope) {
    Additions maker = new Additions(insertion.element(), scope);
    int slot = scope.bind(insertion.variable());
    return () -> {
      Element element =
          maker.make(
              Map.of(),
              end -> {
                throw Fault.expected("a node of this graph at each end of the edge", end)
                    .at(insertion.location());
              });
      maker.working.keep(element);
      scope.frame().set(slot, element);
    };
  }

  /** Patterns see nothing of what the action adds until it has run for every row. */
  private static Rows publishing(Rows rows, Scope scope, Runnable action) {
    return next -> {
      boolean more =
          rows.forEach(
              () -> {
                scope.run().tick();
                action.run();
                return next.getAsBoolean();
              });
      scope.run().working().publish();
      return more;
    };
  }

  private static Map<String, Value> named(List<String> names, Slots slots) {
    Map<String, Value> values = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      values.put(names.get(i), slots.get(i));
    }
    return Map.copyOf(values);
  }

  private Element make(Map<String, Value> origins, Function<Value, Element> notANode) {
    Map<String, Value> properties = properties();
    ElementFacts.Ends connected =
        ends.length == 0
            ? null
            : new ElementFacts.Ends(
                node(ends[0].evaluate(), notANode),
                node(ends[1].evaluate(), notANode),
                blueprint.directed());
    return add(new ElementFacts.Made(labels, properties, connected, origins));
  }

  private Element add(ElementFacts.Made facts) {
    return working.edited().add(facts);
  }

  private Element node(Value end, Function<Value, Element> notANode) {
    if (end instanceof Element element) {
      ElementFacts facts = working.edited().find(element);
      if (facts != null && facts.isNode()) {
        return element;
      }
    }
    return notANode.apply(end);
  }

  private Map<String, Value> properties() {
    if (values.length == 0) {
      return Map.of();
    }
    Map<String, Value> properties = new Object2ObjectArrayMap<>(values.length);
    for (int i = 0; i < values.length; i++) {
      Blueprint.Entry entry = blueprint.properties().get(i);
      Value value = values[i].evaluate();
      if (!Types.isPropertyValue(value)) {
        throw Fault.expected("a property value, which holds no node, edge or path", value)
            .at(entry.location());
      }
      if (value != Value.NULL) {
        properties.put(entry.key(), value);
      }
    }
    return properties;
  }
}
