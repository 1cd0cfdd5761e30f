package org.hashdl.engine.statistics;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.Degrees;
import org.hashdl.engine.index.Members;
import org.hashdl.engine.index.PropertyIndex;
import org.hashdl.engine.path.PathMatchers;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.optimizer.cost.Statistics;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.PathQuery;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Exact counts for labels and for rare values of a key, and estimates from small, fixed samples for
 * all else. The graph is fetched at the first question. Of labels that it lacks, which an earlier
 * step of the query may yet add, the answers are guesses.
 */
public final class GraphStatistics implements Statistics {
  private static final int SAMPLE = 256;

  /** With fewer matches than this in a sample, it tells little. */
  private static final int FEW = 4;

  private static final int MOST_COUNTED = 4096;
  private static final double GUESSED_NODES = 1000;
  private static final double GUESSED_DEGREE = 5;

  private record Labelled(@Nullable ElementKind kind, LabelFilter labels) {}

  private record Heads(Set<Direction> directions, LabelFilter labels) {}

  private final Supplier<Graph> source;
  private final Run run;
  private final int stage;
  private final Map<List<Object>, Double> answers = new HashMap<>();
  private final Map<List<Object>, Population> matches = new HashMap<>();
  private @Nullable Graph fetched;

  public GraphStatistics(Supplier<Graph> source, Run run, int stage) {
    this.source = source;
    this.run = run;
    this.stage = stage;
  }

  private Graph graph() {
    if (fetched == null) {
      try {
        fetched = source.get();
      } catch (DiagnosticException unreadable) {
        // The step that needs the graph reports it.
        fetched = Graph.EMPTY;
      }
    }
    return fetched;
  }

  @Override
  public boolean isMeasured() {
    return fetched != null && fetched.size() > 0;
  }

  @Override
  public boolean hasOnlyDirectedEdges() {
    return stage > 0 || !graph().hasUndirectedEdges();
  }

  @Override
  public Population elements(@Nullable ElementKind kind, LabelFilter labels) {
    Graph graph = graph();
    return graph.derived(
        new Labelled(kind, labels),
        Population.class,
        () -> {
          Members members = Members.of(graph, kind, labels);
          double guess =
              GUESSED_NODES
                  * (kind == ElementKind.NODE ? 1 : GUESSED_DEGREE)
                  * (labels.equals(LabelFilter.ANY) ? 2 : 1);
          return members.size() == 0
              ? Population.guess(guess)
              : new Population(
                  members.size(), sample(members.size(), members::get), members.size() <= SAMPLE);
        });
  }

  /** One from each of equally long stretches, at a place that follows no period in the data. */
  private static int[] sample(int size, IntUnaryOperator element) {
    int count = Math.min(size, SAMPLE);
    int[] sample = new int[count];
    for (int i = 0; i < count; i++) {
      int start = (int) ((long) size * i / count);
      int length = (int) ((long) size * (i + 1) / count) - start;
      sample[i] = element.applyAsInt(start + Math.floorMod(HashCommon.murmurHash3(i + 1), length));
    }
    return sample;
  }

  @Override
  public Population matching(Population elements, String variable, Expr condition) {
    return matches.computeIfAbsent(
        List.of(elements, variable, condition),
        key -> sampleMatching(elements, variable, condition));
  }

  private Population sampleMatching(Population elements, String variable, Expr condition) {
    List<Conjunct.Equality> equalities = new Conjunct.Test(condition).equalities();
    IntPredicate holds = elements.sample().length == 0 ? null : test(variable, condition);
    if (holds == null) {
      return Population.guess(Math.max(1, elements.size() * (equalities.isEmpty() ? 0.3 : 0.001)));
    }
    int[] hits = Arrays.stream(elements.sample()).filter(holds).toArray();
    double size = elements.size() * Math.max(hits.length, 0.3) / elements.sample().length;
    if (elements.complete() || hits.length >= FEW) {
      return new Population(size, hits.length > 0 ? hits : elements.sample(), elements.complete());
    }
    for (Conjunct.Equality equality : equalities) {
      int[] found = lookUp(equality, graph().kind(elements.sample()[0]));
      if (found != null) {
        int[] sample = found.length == 0 ? elements.sample() : sample(found.length, i -> found[i]);
        return new Population(Math.min(elements.size(), Math.max(0.3, found.length)), sample, true);
      }
    }
    return new Population(size, elements.sample(), false);
  }

  private @Nullable IntPredicate test(String variable, Expr condition) {
    Scope scope = new Scope(run, stage);
    int slot = scope.bind(variable);
    try {
      Evaluator evaluator = ExpressionCompiler.compile(condition, scope);
      Graph graph = graph();
      return element -> {
        scope.frame().setElement(slot, graph, element);
        return evaluator.evaluateOrNull() == Value.Bool.TRUE;
      };
    } catch (DiagnosticException missingParameter) {
      return null;
    }
  }

  /** The elements that an index has for the constants of an equation, if they are not too many. */
  private int @Nullable [] lookUp(Conjunct.Equality equality, ElementKind kind) {
    Value value = constant(equality.other());
    List<Value> values =
        value instanceof Value.Array list && equality.anyOf()
            ? list.items()
            : Stream.ofNullable(value).toList();
    IntArrayList found = new IntArrayList();
    if (value != null
        && equality.side() instanceof Expr.Property property
        && property.owner() instanceof Expr.Variable) {
      PropertyIndex index = PropertyIndex.of(graph(), property.key(), kind);
      IntPredicate add = element -> found.add(element) && found.size() < MOST_COUNTED;
      return values.stream().allMatch(one -> index.forEachCandidate(one, add))
          ? found.toIntArray()
          : null;
    }
    if (value != null
        && equality.side() instanceof Expr.Call call
        && call.function() == Builtin.ID) {
      for (Value id : values) {
        found.add(id instanceof Value.Str text ? graph().indexOfId(text.value()) : -1);
      }
      return found.intStream().filter(element -> element >= 0).toArray();
    }
    return null;
  }

  @Override
  public Population heads(Set<Direction> directions, LabelFilter labels) {
    Graph graph = graph();
    return graph.derived(
        new Heads(directions, labels),
        Population.class,
        () -> {
          IntArrayList heads = new IntArrayList();
          Population edges = elements(ElementKind.EDGE, labels);
          for (int edge : edges.sample()) {
            boolean directed = graph.isDirected(edge);
            if (directions.contains(directed ? Direction.FORWARD : Direction.UNDIRECTED)) {
              heads.add(graph.target(edge));
            }
            if (directions.contains(directed ? Direction.BACKWARD : Direction.UNDIRECTED)) {
              heads.add(graph.source(edge));
            }
          }
          return heads.isEmpty()
              ? Population.guess(edges.size())
              : new Population(
                  edges.size() * heads.size() / edges.sample().length, heads.toIntArray(), false);
        });
  }

  @Override
  public double share(Population elements, LabelFilter labels) {
    if (labels.equals(LabelFilter.ANY) || elements.sample().length == 0) {
      return 1;
    }
    return answers.computeIfAbsent(
        List.of(elements, labels),
        key -> {
          long having = Arrays.stream(elements.sample()).filter(graph().having(labels)).count();
          return Math.max((double) having, 0.3) / elements.sample().length;
        });
  }

  @Override
  public double degree(Population nodes, Set<Direction> directions, LabelFilter labels) {
    if (nodes.sample().length == 0 || heads(directions, labels).sample().length == 0) {
      return GUESSED_DEGREE;
    }
    return answers.computeIfAbsent(
        List.of(nodes, directions, labels),
        key -> {
          Degrees degrees = Degrees.of(graph(), directions, labels);
          long sum = 0;
          for (int node : nodes.sample()) {
            sum += degrees.of(node);
          }
          return Math.max((double) sum, 0.3) / nodes.sample().length;
        });
  }

  /** By Chao's estimator, from how many values the sample has once and how many twice. */
  @Override
  public double distinctValues(Population elements, String key) {
    return answers.computeIfAbsent(
        List.of(elements, key),
        unknown -> {
          Map<Value, Integer> counts = new HashMap<>();
          for (int element : elements.sample()) {
            counts.merge(graph().property(element, key), 1, Integer::sum);
          }
          double once = Collections.frequency(counts.values(), 1);
          double twice = Collections.frequency(counts.values(), 2);
          return once == elements.sample().length
              ? elements.size()
              : Math.min(elements.size(), counts.size() + once * (once - 1) / (2 * (twice + 1)));
        });
  }

  @Override
  public @Nullable Value constant(Expr expr) {
    try {
      return ExpressionCompiler.isConstant(expr)
          ? ExpressionCompiler.compile(expr, new Scope(run, stage)).evaluate()
          : null;
    } catch (DiagnosticException failure) {
      return null;
    }
  }

  @Override
  public boolean canReverse(PathQuery query) {
    return PathMatchers.canReverse(query);
  }

  @Override
  public boolean isFinite(PathQuery query) {
    return PathMatchers.isFinite(query, graph(), new Scope(run, stage));
  }
}
