package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.hashdl.graph.ElementIndex;
import org.hashdl.graph.Ids;
import org.hashdl.value.Element;

/** The element index of a graph built by an update. It stores {@link Dictionary} codes. */
public final class CodedElements implements ElementIndex {
  private final Dictionary dictionary;
  private final IntArrayList codes = new IntArrayList();

  /** By input index and by id number: the index here, plus one. */
  private int[] ofInput = new int[0];

  private int[] ofIds = new int[0];

  private Ids ids = Ids.of(List.of());

  public CodedElements(Dictionary dictionary) {
    this.dictionary = dictionary;
  }

  public int size() {
    return codes.size();
  }

  /** Adds an identity that is not here yet. */
  public void add(int code) {
    codes.add(code);
    if (code < 0) {
      ofInput = IntArrays.grow(ofInput, ~code + 1);
      ofInput[~code] = codes.size();
    } else {
      ofIds = IntArrays.grow(ofIds, code - Dictionary.FIRST_ID + 1);
      ofIds[code - Dictionary.FIRST_ID] = codes.size();
    }
  }

  int code(int index) {
    return codes.getInt(index);
  }

  /** The index of the element with a code, or -1. */
  public int indexOfCode(int code) {
    int[] indexes = code < 0 ? ofInput : ofIds;
    int at = code < 0 ? ~code : code - Dictionary.FIRST_ID;
    return at >= 0 && at < indexes.length ? indexes[at] - 1 : -1;
  }

  @Override
  public Element element(int index) {
    return (Element) dictionary.decode(code(index));
  }

  @Override
  public int indexOf(Element element) {
    return indexOfCode(dictionary.identityCode(element));
  }

  @Override
  public int indexOfId(String id) {
    if (ids.size() != size()) {
      ids = Ids.of(size(), index -> element(index).id());
    }
    return ids.rowOf(id);
  }
}
