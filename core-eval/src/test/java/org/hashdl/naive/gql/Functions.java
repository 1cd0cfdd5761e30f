package org.hashdl.naive.gql;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.graph.LabelFilter;
import org.hashdl.naive.gql.Database.Item;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.Comparison;
import org.hashdl.value.DataType;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** The functions of lists, paths and elements. {@link Scalars} has the others. */
record Functions(Database database, Choices choices) {
  Value call(GqlFunction function, List<Value> arguments) {
    if (function == GqlFunction.LIST) {
      return new Value.Array(arguments);
    }
    Value first = arguments.isEmpty() ? Value.NULL : arguments.get(0);
    Value last = arguments.isEmpty() ? Value.NULL : arguments.get(arguments.size() - 1);
    return switch (function) {
      case IS_NULL -> Value.of(first == Value.NULL);
      case IS_TRUE -> Value.of(truth(first) == Value.Bool.TRUE);
      case IS_FALSE -> Value.of(truth(first) == Value.Bool.FALSE);
      case NULLIF -> Comparison.equal(first, last) == Value.Bool.TRUE ? Value.NULL : first;
      case IN -> last == Value.NULL ? last : in(first, list(last));
      default ->
          arguments.stream().anyMatch(argument -> argument == Value.NULL)
              ? Value.NULL
              : strict(function, arguments, first, last);
    };
  }

  private Value strict(GqlFunction function, List<Value> arguments, Value first, Value last) {
    return switch (function) {
      case SIZE -> Value.of(list(first).size());
      case ELEMENTS -> new Value.Array(List.copyOf(path(first)));
      case PATH_LENGTH ->
          Value.of(path(first).stream().filter(element -> !item(element).isNode()).count());
      case PATH -> pathThrough(arguments);
      case ELEMENT_ID -> {
        if (database.isAdded(first)) {
          choices.leftOpen();
        }
        yield Value.of(item(first).id().id());
      }
      case PROPERTY_EXISTS -> {
        String key = ((Value.Str) last).value();
        yield Value.of(
            first instanceof Value.Struct record
                ? record.fields().containsKey(key)
                : item(first).property(key) != Value.NULL);
      }
      case IS_DIRECTED -> Value.of(edge(first).directed());
      case IS_SOURCE, IS_DESTINATION -> {
        Element end = edge(last).ends().get(function == GqlFunction.IS_SOURCE ? 0 : 1);
        yield Value.of(node(first) == end && edge(last).directed());
      }
      case SAME -> Value.of(countDifferent(arguments) == 1);
      case ALL_DIFFERENT -> Value.of(countDifferent(arguments) == arguments.size());
      case CONCATENATE ->
          first instanceof Value.Array a && last instanceof Value.Array b
              ? new Value.Array(Stream.concat(a.items().stream(), b.items().stream()).toList())
              : Scalars.call(function, arguments);
      default -> Scalars.call(function, arguments);
    };
  }

  /** With {@code endOfEdge}, the keys {@code source} and {@code destination} are an edge's ends. */
  Value property(Value owner, String key, boolean endOfEdge) {
    if (owner instanceof Value.Array list) {
      return new Value.Array(
          list.items().stream().map(item -> property(item, key, endOfEdge)).toList());
    }
    if (owner instanceof Value.Struct record) {
      return record.fields().getOrDefault(key, Value.NULL);
    }
    if (owner == Value.NULL) {
      return owner;
    }
    Item item = item(owner);
    return endOfEdge && !item.isNode()
        ? item.ends().get(key.equalsIgnoreCase("source") ? 0 : 1)
        : item.property(key);
  }

  Value origin(Value owner, String variable) {
    if (owner instanceof Value.Array list) {
      return new Value.Array(list.items().stream().map(item -> origin(item, variable)).toList());
    }
    Item item = database.find(owner);
    return item == null ? Value.NULL : item.origins().getOrDefault(variable, Value.NULL);
  }

  Value isLabeled(Value value, LabelFilter labels) {
    return value == Value.NULL ? value : Value.of(labels.matches(item(value).labels()));
  }

  Value isTyped(Value value, DataType type) {
    return value instanceof Element && (type == DataType.Plain.NODE || type == DataType.Plain.EDGE)
        ? Value.of(item(value).isNode() == (type == DataType.Plain.NODE))
        : Scalars.isTyped(value, type);
  }

  /** The order of {@code ORDER BY}. That between new elements depends on their ids. */
  int sortOrder(Value a, Value b) {
    if (!a.equals(b) && holdsAdded(a) && holdsAdded(b)) {
      choices.leftOpen();
    }
    return Comparison.sortOrder(a, b);
  }

  private boolean holdsAdded(Value value) {
    return database.isAdded(value) || parts(value).stream().anyMatch(this::holdsAdded);
  }

  static Collection<? extends Value> parts(Value value) {
    if (value instanceof Value.Array list) return list.items();
    if (value instanceof Value.Struct record) return record.fields().values();
    return value instanceof Value.Walk path ? path.elements() : List.<Value>of();
  }

  static Value truth(Value value) {
    if (value != Value.NULL && !(value instanceof Value.Bool)) {
      throw Failure.mismatch();
    }
    return value;
  }

  static List<Value> list(Value value) {
    if (value instanceof Value.Array list) {
      return list.items();
    }
    throw Failure.mismatch();
  }

  private static Value in(Value wanted, List<Value> items) {
    List<Value> equal = items.stream().map(item -> Comparison.equal(wanted, item)).toList();
    return equal.contains(Value.Bool.TRUE) || !equal.contains(Value.NULL)
        ? Value.of(equal.contains(Value.Bool.TRUE))
        : Value.NULL;
  }

  private Value pathThrough(List<Value> elements) {
    if (elements.size() % 2 == 0) {
      throw Failure.mismatch();
    }
    Element from = node(elements.get(0));
    for (int i = 1; i < elements.size(); i += 2) {
      Element to = node(elements.get(i + 1));
      List<Element> ends = edge(elements.get(i)).ends();
      if (!ends.equals(List.of(from, to)) && !ends.equals(List.of(to, from))) {
        throw Failure.mismatch();
      }
      from = to;
    }
    return new Value.Walk(elements.stream().map(Element.class::cast).toList());
  }

  private long countDifferent(List<Value> elements) {
    return elements.stream().map(element -> item(element).id()).distinct().count();
  }

  private static List<Element> path(Value value) {
    if (value instanceof Value.Walk path) {
      return path.elements();
    }
    throw Failure.mismatch();
  }

  private Item item(Value value) {
    Item item = database.find(value);
    if (item == null) {
      throw Failure.mismatch();
    }
    return item;
  }

  private Element node(Value value) {
    if (!item(value).isNode()) {
      throw Failure.mismatch();
    }
    return (Element) value;
  }

  private Item edge(Value value) {
    if (item(value).isNode()) {
      throw Failure.mismatch();
    }
    return item(value);
  }
}
