package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.jspecify.annotations.Nullable;

/**
 * The ids that hash predicates give to their rows: the {@code h} of {@code #A(x, y, h)}. An id is
 * stored as a number, and its text is made only when it is shown.
 */
public final class HashIds {
  private static final int NONE = -1;

  private final Dictionary dictionary;
  private final List<OfPredicate> predicates = new ArrayList<>();
  private final Map<String, OfPredicate> predicatesByName = new HashMap<>();

  /** By number, which predicate an id is of, and which of its rows. */
  private final IntArrayList predicateOf = new IntArrayList();

  private final IntArrayList rowOf = new IntArrayList();
  private final IntFunction<String> spelling = this::spell;
  private @Nullable Element[] elements = new Element[0];

  HashIds(Dictionary dictionary) {
    this.dictionary = dictionary;
  }

  public OfPredicate of(String predicate, int arity) {
    return predicatesByName.computeIfAbsent(predicate, name -> new OfPredicate(name, arity));
  }

  /** Results outlive their run, and any thread may read them. */
  synchronized Element element(int number) {
    if (number >= elements.length) {
      elements = Arrays.copyOf(elements, Math.max(rowOf.size(), 2 * elements.length));
    }
    Element element = elements[number];
    if (element == null) {
      element = new Element(spelling, number);
      elements[number] = element;
    }
    return element;
  }

  private String spell(int number) {
    return predicates.get(predicateOf.getInt(number)).spell(rowOf.getInt(number));
  }

  /** The number of an element that is a hash id of this run, or -1. */
  int numberOf(Element element) {
    return element.isSpelledBy(spelling) ? element.homeIndex() : NONE;
  }

  /** The ids of one predicate. */
  public final class OfPredicate {
    private final int place = predicates.size();
    private final String predicate;
    private final IntRowSet rows;
    private final int[] cells;
    private final IntArrayList codes = new IntArrayList();

    /** While rows come in order from one table they are distinct, and need no hashing. */
    private @Nullable IntRows firstTable;

    private int inOrder;

    /** The input's elements that an earlier program may have made with a predicate of this name. */
    private @Nullable Map<String, Integer> inherited;

    private final Map<Integer, Integer> rowsOfInherited = new HashMap<>();
    private boolean createdAll;

    private OfPredicate(String predicate, int arity) {
      this.predicate = predicate;
      rows = new IntRowSet(arity, dictionary::canonical);
      cells = new int[arity];
      predicates.add(this);
    }

    /** The rows that have been given an id. */
    public IntRows rows() {
      return rows.rows();
    }

    /** The code of the id of a row of the predicate. */
    public int idOf(IntRows table, int row) {
      firstTable = firstTable == null ? table : firstTable;
      if (table == firstTable && row < inOrder) {
        return codes.getInt(row);
      }
      for (int column = 0; column < cells.length; column++) {
        cells[column] = table.get(row, column);
      }
      boolean isNext = table == firstTable && row == inOrder && inOrder == codes.size();
      int number = isNext ? rows.addDistinct(cells) : rows.intern(cells);
      inOrder += isNext ? 1 : 0;
      if (number == codes.size()) {
        codes.add(create(number));
      }
      return codes.getInt(number);
    }

    /** Writes the codes of the ids of so many rows of a complete table, from a row on. */
    public void idsOf(IntRows table, int from, int count, long[] into) {
      if (codes.isEmpty() && inherited().isEmpty()) {
        createAll(table);
      }
      int[] known = codes.elements();
      int ready = table == firstTable ? Math.max(0, Math.min(count, inOrder - from)) : 0;
      for (int i = 0; i < ready; i++) {
        into[i] = known[from + i];
      }
      for (int i = ready; i < count; i++) {
        into[i] = idOf(table, from + i);
      }
    }

    private void createAll(IntRows table) {
      int first = rowOf.size();
      firstTable = table;
      inOrder = table.size();
      rows.addDistinct(table);
      codes.size(inOrder);
      rowOf.size(first + inOrder);
      predicateOf.size(first + inOrder);
      Arrays.fill(predicateOf.elements(), first, first + inOrder, place);
      Arrays.setAll(codes.elements(), row -> Dictionary.FIRST_ID + first + row);
      int[] rowsById = rowOf.elements();
      for (int row = 0; row < inOrder; row++) {
        rowsById[first + row] = row;
      }
    }

    /** The number in {@link #rows} of the row whose id has this code, or -1 if there is none. */
    public int rowOf(int code, Supplier<IntRows> wholePredicate) {
      // An id that this run made came from a row that was derived, and so is known.
      if (code >= Dictionary.FIRST_ID) {
        int number = code - Dictionary.FIRST_ID;
        return predicateOf.getInt(number) == place ? rowOf.getInt(number) : NONE;
      }
      if (!createdAll && code < 0 && !inherited().isEmpty()) {
        IntRows all = wholePredicate.get();
        IntStream.range(0, all.size()).forEach(row -> idOf(all, row));
        createdAll = true;
      }
      return rowsOfInherited.getOrDefault(code, NONE);
    }

    private int create(int row) {
      Integer known = inherited().isEmpty() ? null : inherited().get(spell(row));
      if (known != null) {
        rowsOfInherited.put(known, row);
        return known;
      }
      predicateOf.add(place);
      rowOf.add(row);
      return Dictionary.FIRST_ID + rowOf.size() - 1;
    }

    private String spell(int row) {
      return HashIdText.text(predicate, dictionary.decode(rows(), row));
    }

    private Map<String, Integer> inherited() {
      if (inherited == null) {
        Graph graph = dictionary.base();
        String prefix = "#" + predicate + "(";
        inherited =
            IntStream.range(0, graph.mayHaveIdsStartingWith('#') ? graph.size() : 0)
                .filter(index -> graph.id(index).startsWith(prefix))
                .boxed()
                .collect(Collectors.toMap(graph::id, index -> ~index));
      }
      return inherited;
    }
  }
}
