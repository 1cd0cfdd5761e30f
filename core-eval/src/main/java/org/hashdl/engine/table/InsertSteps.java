package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.function.TypeTests;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.overlay.ElementData;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.plan.ElementTemplate;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** The steps that add elements to the working graph. */
final class InsertSteps {
  private static final ElementData.Made BARE_NODE =
      new ElementData.Made(Set.of(), Map.of(), null, Map.of());

  private final WorkingGraph working;
  private final ElementTemplate template;
  private final Set<String> labels;
  private final Evaluator[] values;
  private final String[] keys;
  private final boolean keysDiffer;
  private final Evaluator[] ends;

  private InsertSteps(ElementTemplate template, Scope scope) {
    this.working = scope.run().working();
    this.template = template;
    this.labels = new LinkedHashSet<>(template.labels());
    this.keys =
        template.properties().stream().map(ElementTemplate.Entry::key).toArray(String[]::new);
    this.keysDiffer = Arrays.stream(keys).distinct().count() == keys.length;
    this.values =
        ExpressionCompiler.compileAll(
            template.properties().stream().map(ElementTemplate.Entry::value).toList(), scope);
    this.ends = ExpressionCompiler.compileAll(template.ends(), scope);
  }

  static Rows create(TableStep.Create step, Rows input, Scope scope) {
    Scope inner = scope.nested();
    List<Step> from = step.from();
    Rows source = from == null ? input : inner.compile(from);
    InsertSteps maker = new InsertSteps(step.element(), inner);
    String[] names = step.origins().keySet().toArray(String[]::new);
    Slots origins = Slots.of(List.copyOf(step.origins().values()), inner);
    Evaluator where =
        step.where() == null
            ? () -> Value.Bool.TRUE
            : ExpressionCompiler.compile(step.where(), inner);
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
    InsertSteps maker = new InsertSteps(insertion.element(), scope);
    int slot = scope.bind(insertion.variable());
    return () -> {
      Element element =
          maker.make(
              Map.of(),
              end -> {
                throw ValueError.expected("a node of this graph at each end of the edge", end)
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

  private static Map<String, Value> named(String[] names, Slots slots) {
    Value[] values = new Value[names.length];
    Arrays.setAll(values, slots::get);
    return new Object2ObjectArrayMap<>(names, values);
  }

  private Element make(Map<String, Value> origins, Function<Value, Element> notANode) {
    Map<String, Value> properties = properties();
    ElementData.Ends connected =
        ends.length == 0
            ? null
            : new ElementData.Ends(
                node(ends[0].evaluate(), notANode),
                node(ends[1].evaluate(), notANode),
                template.directed());
    return add(new ElementData.Made(labels, properties, connected, origins));
  }

  private Element add(ElementData.Made facts) {
    return working.edited().add(facts);
  }

  private Element node(Value end, Function<Value, Element> notANode) {
    if (end instanceof Element element) {
      ElementData facts = working.edited().find(element);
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
    Value[] given = new Value[values.length];
    boolean complete = true;
    for (int i = 0; i < values.length; i++) {
      ElementTemplate.Entry entry = template.properties().get(i);
      Value value = values[i].evaluate();
      if (!TypeTests.isPropertyValue(value)) {
        throw ValueError.expected("a property value, which holds no node, edge or path", value)
            .at(entry.location());
      }
      given[i] = value;
      complete &= value != Value.NULL;
    }
    // Elements that have all the keys share one array of them.
    if (complete && keysDiffer) {
      return new Object2ObjectArrayMap<>(keys, given);
    }
    Map<String, Value> properties = new Object2ObjectArrayMap<>(values.length);
    for (int i = 0; i < values.length; i++) {
      if (given[i] != Value.NULL) {
        properties.put(keys[i], given[i]);
      }
    }
    return properties;
  }
}
