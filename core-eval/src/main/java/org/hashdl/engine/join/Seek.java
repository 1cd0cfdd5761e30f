package org.hashdl.engine.join;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.Members;
import org.hashdl.engine.index.PropertyIndex;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.value.Comparison;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds the elements whose key may equal a value, or any item of a list. Where hashing cannot help
 * it gives all, and leaves the rest to the filter that follows.
 */
public final class Seek extends ElementScan {
  /** Adds the candidates for a value to a list; false if any element may be one. */
  @FunctionalInterface
  private interface Lookup {
    boolean find(Value sought, IntList found);
  }

  private final Evaluator value;
  private final boolean anyOf;
  private final PerGraphCache<Lookup> lookups;
  private final IntArrayList found = new IntArrayList();

  /** What the list of candidates was made for. */
  private @Nullable Value latest;

  private @Nullable Lookup latestLookup;
  private @Nullable Members candidates;

  /** The value is compiled first, while the variable is not bound. */
  public static Seek of(RowStep.Seek step, Scope scope) {
    return new Seek(step, ExpressionCompiler.compile(step.value(), scope), scope);
  }

  private Seek(RowStep.Seek step, Evaluator value, Scope scope) {
    super(step.among(), scope);
    this.value = value;
    anyOf = step.anyOf();
    Expr self = new Expr.Variable(among.variable());
    Evaluator key = ExpressionCompiler.compile(step.key(), scope);
    boolean onOwnGraph = among.stage() == RowStep.Elements.CURRENT;
    lookups =
        new PerGraphCache<>(
            graph -> {
              IntPredicate wanted = test(among, graph);
              if (step.key().equals(self)) {
                return (sought, into) -> addIf(graph.indexOf(sought), wanted, into);
              }
              if (step.key() instanceof Expr.Call call
                  && call.function() == Builtin.ID
                  && call.operands().equals(List.of(self))) {
                return byId(graph, wanted);
              }
              return step.key() instanceof Expr.Property property
                      && property.owner().equals(self)
                      && onOwnGraph
                  ? byProperty(PropertyIndex.of(graph, property.key(), among.kind()), wanted)
                  : new ByHash(key);
            });
  }

  private static boolean addIf(int element, IntPredicate wanted, IntList into) {
    return !wanted.test(element) || into.add(element);
  }

  private static Lookup byId(Graph graph, IntPredicate wanted) {
    // An id that spells a date also equals that date.
    return (sought, into) ->
        sought instanceof Value.Str id
            ? addIf(graph.indexOfId(id.value()), wanted, into)
            : Temporals.instant(sought) == null;
  }

  private static Lookup byProperty(PropertyIndex index, IntPredicate wanted) {
    return (sought, into) ->
        index.forEachCandidate(sought, element -> addIf(element, wanted, into));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // It only spares work for the very same value.
  boolean forEachElement(Sink action) {
    Value sought = value.evaluateOrNull();
    Lookup lookup = lookups.of(graph());
    if (sought != latest || lookup != latestLookup || candidates == null) {
      candidates = sought == null ? null : find(lookup, sought);
      latest = sought;
      latestLookup = lookup;
    }
    return candidates == null ? all(action) : each(candidates, action);
  }

  private @Nullable Members find(Lookup lookup, Value sought) {
    found.clear();
    if (!anyOf || sought == Value.NULL) {
      return sought == Value.NULL || lookup.find(sought, found)
          ? Members.listed(found.toIntArray())
          : null;
    }
    if (!(sought instanceof Value.Array list)) {
      return null;
    }
    Set<Value> seen = new HashSet<>();
    for (Value item : list.items()) {
      run.tick();
      if (item != Value.NULL && seen.add(item) && !lookup.find(item, found)) {
        return null;
      }
    }
    return Members.listed(new IntOpenHashSet(found).intStream().sorted().toArray());
  }

  /** An index over any expression of the element, made for this step alone. */
  private final class ByHash implements Lookup {
    private final Evaluator key;
    private @Nullable HashIndex index;

    private boolean keyFails;

    ByHash(Evaluator key) {
      this.key = key;
    }

    @Override
    public boolean find(Value sought, IntList into) {
      if (index == null && !keyFails) {
        build();
      }
      return index != null && index.forEach(Comparison.joinHash(sought), into::add);
    }

    private void build() {
      IntArrayList hashes = new IntArrayList();
      Members all = members();
      for (int place = 0; place < all.size() && !keyFails; place++) {
        select(graph(), all.get(place));
        Value own = key.evaluateOrNull();
        keyFails = own == null || !hashes.add(Comparison.joinHash(own));
      }
      index = keyFails ? null : new HashIndex(hashes.toIntArray(), all::get);
    }
  }
}
