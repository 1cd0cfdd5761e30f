package org.hashdl.formats.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hashdl.formats.CellType;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.formats.assembly.PagedList;
import org.hashdl.formats.assembly.StringDictionary;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.typing.ColumnConverter;
import org.hashdl.formats.typing.ColumnProfile;
import org.hashdl.formats.typing.DateParser;
import org.hashdl.formats.typing.NumberParser;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Reads one property column of a CSV table. Cells are kept as primitives while they are plain
 * numbers or dates of one type. Otherwise they are dictionary-encoded, and typed at the end.
 */
final class ColumnReader {
  private static final int ABSENT = -1;

  /** How the cells so far are kept. */
  private enum State {
    PRIMITIVE,
    TEXT,
    /** They are text after all, and must be read again. */
    LOST
  }

  final int index;
  private final ColumnHeading heading;
  private final @Nullable ColumnType declared;

  /** Whether a quoted cell is text even if it is empty or {@code \N}. */
  private final boolean quotesAreLiteral;

  private State state;
  private final PrimitiveCellParser plain = new PrimitiveCellParser();
  private final PagedList.Longs bits = new PagedList.Longs();
  private final BitSet absent = new BitSet();
  private @Nullable ValueType type;
  private boolean hasPlaceholders;
  private int firstFloatRow;
  private String firstFloat = "";

  private final StringDictionary texts = new StringDictionary();
  private final PagedList.Ints codes = new PagedList.Ints();
  private final IntArrayList firstRows = new IntArrayList();
  private final IntArrayList counts = new IntArrayList();
  private @Nullable ColumnProfile profile;

  ColumnReader(int index, ColumnHeading heading, ColumnHeading.Dialect dialect, Mapping mapping) {
    this.index = index;
    this.heading = heading;
    declared =
        heading.role() == Role.ID && heading.type() == null ? ColumnType.STRING : heading.type();
    quotesAreLiteral =
        dialect != ColumnHeading.Dialect.PLAIN
            && dialect != ColumnHeading.Dialect.APOC
            && ColumnType.STRING.equals(declared);
    boolean commas = Objects.equals(mapping.notation().decimal(), ',');
    boolean primitive =
        declared == null
            || (!declared.list() && heading.options().isEmpty() && held(declared.item()) != null);
    state = primitive && !commas ? State.PRIMITIVE : State.TEXT;
  }

  private static @Nullable ValueType held(CellType cell) {
    return switch (cell) {
      case INTEGER -> ValueType.INTEGER;
      case FLOAT -> ValueType.FLOAT;
      case DATE -> ValueType.DATE;
      case DATETIME -> ValueType.DATETIME;
      default -> null;
    };
  }

  String key() {
    return heading.name();
  }

  void add(CsvScanner row) {
    char[] text = row.text;
    int from = row.starts[index];
    int to = row.ends[index];
    boolean empty = row.isNull(index);
    if (state == State.PRIMITIVE) {
      ValueType found = empty ? null : plain.read(text, from, to);
      if (found != null && found == type) {
        bits.add(plain.bits);
      } else {
        addUnlike(row, found, empty);
      }
    } else if (state == State.TEXT) {
      addText(
          empty && !(quotesAreLiteral && row.isQuoted(index))
              ? ABSENT
              : texts.intern(text, from, to));
    }
  }

  private void addText(int code) {
    if (code == counts.size()) {
      counts.add(0);
      firstRows.add(codes.size());
    }
    if (code != ABSENT) {
      counts.elements()[code]++;
    }
    codes.add(code);
  }

  private void addUnlike(CsvScanner row, @Nullable ValueType found, boolean empty) {
    if (found == null && (empty || ColumnProfile.isPlaceholder(row.cell(index)))) {
      hasPlaceholders |= !empty;
      absent.set(bits.size());
      bits.add(0);
      return;
    }
    ValueType wanted = declared == null ? null : held(declared.item());
    if (found == ValueType.INTEGER && (type == ValueType.FLOAT || wanted == ValueType.FLOAT)) {
      if (NumberParser.isExact(plain.bits)) {
        type = ValueType.FLOAT;
        bits.add(Double.doubleToRawLongBits((double) plain.bits));
        return;
      }
    } else if (found != null && (wanted == null || wanted == found) && changeTo(found)) {
      firstFloatRow = bits.size();
      firstFloat = row.cell(index);
      bits.add(plain.bits);
      return;
    }
    int rows = bits.take().length;
    state = type == null && !hasPlaceholders ? State.TEXT : State.LOST;
    if (state == State.TEXT) {
      IntStream.range(0, rows).forEach(earlier -> codes.add(ABSENT));
      add(row);
    }
  }

  private boolean changeTo(ValueType found) {
    if (type == ValueType.INTEGER && found == ValueType.FLOAT) {
      long[] integers = bits.take();
      if (!Arrays.stream(integers).allMatch(NumberParser::isExact)) {
        return false;
      }
      Arrays.stream(integers)
          .forEach(whole -> bits.add(Double.doubleToRawLongBits((double) whole)));
    } else if (type != null) {
      return false;
    }
    type = found;
    return true;
  }

  /** Whether it has numbers like {@code 1.234}, and none that shows what their point means. */
  boolean hasAmbiguousPoint() {
    return state == State.PRIMITIVE
        && type == ValueType.FLOAT
        && declared == null
        && !plain.pointIsDecimal
        && firstFloat.contains(".");
  }

  InputProblem ambiguousPointWarning(ColumnConverter.Context context) {
    return ColumnConverter.ambiguousDecimalMark(key(), firstFloat, firstFloatRow, context)
        .append("; it is read as " + firstFloat);
  }

  /** Whether the cells must be read again; if so, they are then taken as text. */
  boolean restart(boolean anyway) {
    boolean onlyPlaceholders =
        state == State.PRIMITIVE && type == null && hasPlaceholders && declared == null;
    if (anyway || onlyPlaceholders || state == State.LOST) {
      bits.take();
      state = State.TEXT;
      return true;
    }
    return false;
  }

  /** The decimal mark that its numbers settle, if they do. */
  @Nullable Character decimalMark(LoadContext loading) {
    if (state == State.PRIMITIVE) {
      return plain.pointIsDecimal ? Character.valueOf('.') : null;
    }
    return profile(loading).decimalMark();
  }

  private ColumnProfile profile(LoadContext loading) {
    if (profile == null) {
      profile = new ColumnProfile();
      boolean settled = declared != null && (declared.list() || held(declared.item()) == null);
      long half = counts.intStream().asLongStream().sum() / 2 + 1;
      for (int code = 0; !settled && code < texts.size() && profile.words() <= half; code++) {
        loading.tick(code);
        profile.add(texts.id(code), counts.getInt(code), firstRows.getInt(code));
      }
    }
    return profile;
  }

  /** The values, or null if no row has one. */
  @Nullable Column finish(ColumnConverter.Context context) {
    if (state == State.PRIMITIVE) {
      return type == null ? null : NumberColumn.of(type, plain.offset(), bits.take(), absent);
    }
    ColumnConverter converter =
        new ColumnConverter(key(), declared, profile(context.loading()), context);
    ZoneId zone = zone(context.file());
    Value[] values = new Value[texts.size()];
    for (int code = 0; code < values.length; code++) {
      context.loading().tick(code);
      Value value = converter.convert(texts.id(code), counts.getInt(code), firstRows.getInt(code));
      values[code] = zone == null ? value : DateParser.inZone(value, zone);
    }
    converter.finish();
    int[] rows = codes.take();
    if (converter.keepsText() && values.length > 0) {
      Value[] column = new Value[rows.length];
      Arrays.setAll(column, row -> rows[row] == ABSENT ? Value.NULL : values[rows[row]]);
      return Column.of(column);
    }
    ColumnBuilder column = new ColumnBuilder();
    for (int row = 0; row < rows.length; row++) {
      column.set(row, rows[row] == ABSENT ? Value.NULL : values[rows[row]]);
    }
    return column.build();
  }

  private @Nullable ZoneId zone(GraphFile file) {
    String name = heading.options().get("timezone");
    try {
      return name == null ? null : ZoneId.of(name);
    } catch (DateTimeException unknown) {
      throw InputProblem.of(file.path(), 1, InputProblem.quote(name) + " is no time zone")
          .exception();
    }
  }
}
