package org.hashdl.engine.update;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.CodedElements;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Column;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Relation;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Sorts the heads of an update's {@code prop} rules into columns, without storing them as rows. */
final class PropertyFacts implements PredicateEvaluator.Heads {
  private final List<Relation.Rule> rules;
  private final CodedElements elements;
  private final int nodes;
  private final Run run;

  /** By the code of the key: twice that for nodes, and one more for edges. */
  private final Int2ObjectOpenHashMap<KeyFacts> byKey = new Int2ObjectOpenHashMap<>();

  private int[] subjects = IntArrays.EMPTY_ARRAY;
  private int[] keys = IntArrays.EMPTY_ARRAY;
  private long count;

  PropertyFacts(List<Relation.Rule> rules, CodedElements elements, int nodes, Run run) {
    this.rules = rules;
    this.elements = elements;
    this.nodes = nodes;
    this.run = run;
  }

  @Override
  public void accept(int rule, @Nullable Batch batch, Frame frame, int[] slots) {
    if (batch == null) {
      addRow(rule, frame, slots);
      return;
    }
    subjects = IntArrays.grow(subjects, batch.size());
    keys = IntArrays.grow(keys, batch.size());
    batch.encode(slots[0], subjects);
    batch.encode(slots[1], keys);
    Vector values = batch.vector(slots[2]);
    int row = values == null ? 0 : addKnown(rule, values, 0, batch.size());
    Batch.Cursor cursor = row < batch.size() ? batch.cursor(slots) : null;
    while (cursor != null && row < batch.size()) {
      cursor.load(row++);
      addRow(rule, frame, slots);
      row = values == null ? row : addKnown(rule, values, row, batch.size());
    }
  }

  /** Adds rows up to the first that has a new key, or may be invalid, and returns that. */
  private int addKnown(int rule, Vector values, int from, int to) {
    Encoding encoding = values.encoding();
    long[] bits = values.bits();
    KeyFacts facts = null;
    int latest = -1;
    for (int row = from; row < to; row++) {
      int element = elements.indexOfCode(subjects[row]);
      int place = placeOf(keys[row], element);
      facts = (place == latest && facts != null) ? facts : byKey.get(place);
      latest = place;
      if (facts == null || element < 0 || !isScalar(encoding, bits[row])) {
        return row;
      }
      facts.derivedBy(rule, rules);
      facts.add(element, count++);
      facts.values.add(encoding, bits[row]);
    }
    return to;
  }

  private boolean isScalar(Encoding encoding, long bits) {
    if (bits <= Encoding.OTHER || encoding instanceof Encoding.Elements) {
      return false;
    }
    return !(encoding instanceof Encoding.Codes)
        || (!Dictionary.isIdentity((int) bits) && !(encoding.decode(bits) instanceof Value.Array));
  }

  /** It is negative for a key that cannot be a string. */
  private int placeOf(int key, int element) {
    return Dictionary.isIdentity(key) ? -2 : 2 * key + (element < nodes ? 0 : 1);
  }

  private void addRow(int rule, Frame frame, int[] slots) {
    int element = elements.indexOfCode(frame.code(slots[0]));
    int place = placeOf(frame.code(slots[1]), element);
    Value value = frame.get(slots[2]);
    KeyFacts facts = byKey.get(place);
    if (element < 0 || facts == null || !isStorable(value)) {
      List<Value> head = List.of(frame.get(slots[0]), frame.get(slots[1]), value);
      facts =
          new KeyFacts(
              checkedKey(new Fact(GraphRelation.PROP, head, rules.get(rule).location()), element));
      byKey.put(place, facts);
    }
    facts.derivedBy(rule, rules);
    facts.add(element, count++);
    Encoding codes = run.dictionary().encoding();
    if (frame.holdsCode(slots[2])) {
      facts.values.add(codes, frame.code(slots[2]));
    } else {
      facts.values.add(value);
    }
  }

  private static String checkedKey(Fact fact, int element) {
    if (element < 0) {
      throw fact.aboutNoElement();
    }
    if (!isStorable(fact.values().get(2))) {
      throw fact.invalid(
          "gives %1$s the property %3$s, which is no value",
          "elements cannot be stored in properties; store `id(x)` or one of their properties");
    }
    return fact.name("key");
  }

  private static boolean isStorable(Value value) {
    return value instanceof Value.Array array
        ? array.items().stream().allMatch(PropertyFacts::isStorable)
        : !(value instanceof Element);
  }

  /** Gives a graph the columns, and warns of the properties that got two values. */
  void addTo(GraphBuilder builder) {
    PropertyConflicts conflicts = new PropertyConflicts();
    for (KeyFacts facts : byKey.values().stream().sorted(KeyFacts.IN_ORDER_OF_ELEMENTS).toList()) {
      Column column = facts.column(elements, conflicts, run);
      boolean ofNodes = facts.firstElement() < nodes;
      if (column != null) {
        builder.setProperty(
            ofNodes ? ElementKind.NODE : ElementKind.EDGE,
            facts.key,
            facts.firstElement() - (ofNodes ? 0 : nodes),
            column);
      }
    }
    conflicts.warnings().forEach(run::warn);
  }
}
