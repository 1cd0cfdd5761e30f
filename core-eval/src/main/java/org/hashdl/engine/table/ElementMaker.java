package org.hashdl.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.function.TypeTests;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.overlay.AddedTable;
import org.hashdl.engine.overlay.ElementData;
import org.hashdl.engine.overlay.GraphOverlay;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.engine.store.EncodedList;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.plan.ElementTemplate;
import org.hashdl.plan.Expr;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** Adds an element to the working graph for the current row, as a template says. */
final class ElementMaker {
  private final WorkingGraph working;
  private final ElementTemplate template;
  private final Set<String> labels;
  private final List<String> keys;
  private final List<String> originNames;

  /** For each key, and then for each origin. */
  private final Evaluator[] values;

  private final Evaluator[] ends;
  private final long[] bits;
  private final Encoding[] encodings;
  private final Value[] others;
  private final PerGraphCache<AddedTable> tables;
  private final PerGraphCache<AddedTable> bareNodes;
  private final PerGraphCache<Boolean> keysDiffer;

  /** With {@code origins} giving the variable for each name that {@code @} can ask for. */
  ElementMaker(ElementTemplate template, Map<String, String> origins, Scope scope) {
    this.template = template;
    working = scope.run().working();
    labels = new LinkedHashSet<>(template.labels());
    keys = template.properties().stream().map(ElementTemplate.Entry::key).toList();
    originNames = List.copyOf(origins.keySet());
    values =
        ExpressionCompiler.compileAll(
            Stream.<Expr>concat(
                    template.properties().stream().map(ElementTemplate.Entry::value),
                    origins.values().stream().map(Expr.Variable::new))
                .toList(),
            scope);
    ends = ExpressionCompiler.compileAll(template.ends(), scope);
    bits = new long[values.length];
    encodings = new Encoding[values.length];
    others = new Value[values.length];
    tables = new PerGraphCache<>(graph -> table(graph, keys));
    bareNodes =
        new PerGraphCache<>(
            graph -> new AddedTable(graph, ElementKind.NODE, true, Set.of(), List.of(), List.of()));
    keysDiffer =
        new PerGraphCache<>(
            graph ->
                keys.stream()
                        .map(key -> graph.aliases(kind()).getOrDefault(key, key))
                        .distinct()
                        .count()
                    == keys.size());
  }

  Element bareNode() {
    GraphOverlay graph = working.edited();
    AddedTable table = bareNodes.of(graph.input());
    graph.add(table, 1);
    return table.latest();
  }

  /**
   * Returns the table whose latest row it is.
   *
   * @param notANode gives the node for an end that is none
   */
  AddedTable make(Function<Value, Element> notANode) {
    Arrays.setAll(bits, this::evaluate);
    Element[] nodes = new Element[ends.length];
    Arrays.setAll(nodes, end -> node(ends[end].evaluate(), notANode));
    GraphOverlay graph = working.edited();
    boolean usual = keysDiffer.of(graph.input());
    AddedTable table = usual ? tables.of(graph.input()) : tableOfOne(graph.input());
    for (int i = 0; i < values.length && usual; i++) {
      append(i, table.column(i));
    }
    table.addEnds(nodes);
    graph.add(table, 1);
    return table;
  }

  /** Makes a node for each row of a batch; false, with none made, if they have to go one by one. */
  boolean makeAll(Batch batch) {
    GraphOverlay graph = working.edited();
    if (ends.length > 0 || !keysDiffer.of(graph.input())) {
      return false;
    }
    long[][] columns = new long[values.length][];
    for (int i = 0; i < values.length; i++) {
      long[] column = values[i].bits(batch);
      if (column == null
          || Encoding.anyOther(column, batch.size())
          || (i < keys.size() && values[i].encoding().type() == ValueType.ELEMENT)) {
        return false;
      }
      columns[i] = column;
    }
    AddedTable table = tables.of(graph.input());
    for (int i = 0; i < values.length; i++) {
      table.column(i).addAll(values[i].encoding(), columns[i], batch.size());
    }
    graph.add(table, batch.size());
    return true;
  }

  private long evaluate(int place) {
    long typed = values[place].bits();
    encodings[place] = values[place].encoding();
    boolean isKey = place < keys.size();
    if (typed != Encoding.OTHER && !(isKey && encodings[place].type() == ValueType.ELEMENT)) {
      return typed;
    }
    Value value = values[place].evaluate();
    if (isKey && !TypeTests.isPropertyValue(value)) {
      throw ValueError.expected("a property value, which holds no node, edge or path", value)
          .at(template.properties().get(place).location());
    }
    if (value instanceof Element element && working.current().indexOf(element) >= 0) {
      // So that its column takes indexes from the first row on.
      encodings[place] = new Encoding.Elements(working.current());
      return working.current().indexOf(element);
    }
    others[place] = value;
    return value == Value.NULL ? Encoding.NULL : Encoding.OTHER;
  }

  private void append(int place, EncodedList column) {
    if (bits[place] == Encoding.OTHER) {
      column.add(others[place]);
    } else {
      column.add(encodings[place], bits[place]);
    }
  }

  /** Where two keys are one, which of them counts depends on which have a value. */
  private AddedTable tableOfOne(Graph graph) {
    Map<String, Integer> places = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      if (bits[i] != Encoding.NULL) {
        places.put(keys.get(i), i);
      }
    }
    AddedTable table = table(graph, List.copyOf(places.keySet()));
    List<Integer> all = new ArrayList<>(places.values());
    IntStream.range(keys.size(), values.length).forEach(all::add);
    for (int i = 0; i < all.size(); i++) {
      append(all.get(i), table.column(i));
    }
    return table;
  }

  private AddedTable table(Graph graph, List<String> spellings) {
    return new AddedTable(graph, kind(), template.directed(), labels, spellings, originNames);
  }

  private ElementKind kind() {
    return ends.length == 0 ? ElementKind.NODE : ElementKind.EDGE;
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
}
