package org.hashdl.engine.relation;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The ids of hash predicates. An id is an interned row, and its text is made only when shown. */
public final class HashIds {
  private final Dictionary dictionary;
  private final Supplier<Graph> input;
  private final Map<String, Minter> minters = new HashMap<>();

  public HashIds(Dictionary dictionary, Supplier<Graph> input) {
    this.dictionary = dictionary;
    this.input = input;
  }

  public Minter minter(String predicate, int arity) {
    return minters.computeIfAbsent(predicate, name -> new Minter(name, arity));
  }

  /** The ids of one predicate. */
  public final class Minter {
    private final String predicate;
    private final IntRowSet rows;
    private final int[] cells;
    private final List<Element> ids = new ArrayList<>();
    private final Object2IntOpenHashMap<Value> rowsById = new Object2IntOpenHashMap<>();

    /** The input's elements that an earlier program may have made with a predicate of this name. */
    private @Nullable Map<String, Element> inherited;

    private boolean mintedAll;

    private Minter(String predicate, int arity) {
      this.predicate = predicate;
      rows = new IntRowSet(arity, dictionary::canonical);
      cells = new int[arity];
      rowsById.defaultReturnValue(-1);
    }

    /** The rows that have been given an id. */
    public IntRows rows() {
      return rows.rows();
    }

    /** The id of a row of the predicate. */
    public Element idOf(IntRows table, int row) {
      Arrays.setAll(cells, column -> table.get(row, column));
      int number = rows.intern(cells);
      if (number == ids.size()) {
        Element id = mint(rows.rows(), number);
        ids.add(id);
        rowsById.put(id, number);
      }
      return ids.get(number);
    }

    /** The number in {@link #rows} of the row that has this id, or -1 if the predicate has none. */
    public int rowOf(Value id, Supplier<IntRows> wholePredicate) {
      // Any other id can only have come from a row that was derived, and so is known.
      if (!mintedAll
          && id instanceof Element element
          && !inherited().isEmpty()
          && input.get().indexOf(element) >= 0) {
        IntRows all = wholePredicate.get();
        IntStream.range(0, all.size()).forEach(row -> idOf(all, row));
        mintedAll = true;
      }
      return rowsById.getInt(id);
    }

    private Element mint(IntRows minted, int number) {
      Element fresh = new Element(SkolemTerms.spelling(predicate, minted, number, dictionary));
      return inherited().isEmpty() ? fresh : inherited().getOrDefault(fresh.id(), fresh);
    }

    private Map<String, Element> inherited() {
      if (inherited == null) {
        Graph graph = input.get();
        String prefix = "#" + predicate + "(";
        inherited =
            IntStream.range(0, graph.mayHaveIdsStartingWith('#') ? graph.size() : 0)
                .filter(index -> graph.id(index).startsWith(prefix))
                .mapToObj(graph::element)
                .collect(Collectors.toMap(Element::id, element -> element));
      }
      return inherited;
    }
  }
}
