package org.hashdl.syntax.gql.parse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.Trees;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.lex.Quoting;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.hashdl.value.DataType;
import org.hashdl.value.DataType.Plain;
import org.jspecify.annotations.Nullable;

/** Builds value types. */
record TypeBuilder(AstBuilder in) {
  private static final Pattern SIZED =
      Pattern.compile("(U?)INT(?:EGER)?(8|16|32|64|128|256)|FLOAT(16|32|64|128|256)");

  DataType type(GqlParser.ValueTypeContext type) {
    List<DataType> terms =
        in.nested(1, type, () -> type.typeTerm().stream().map(this::term).toList());
    return Trees.nary(terms, DataType.Union::new);
  }

  private DataType term(GqlParser.TypeTermContext term) {
    DataType type = in.nested(term.listSuffix().size(), term, () -> core(term.typeCore()));
    type = required(type, term.notNull());
    for (GqlParser.ListSuffixContext list : term.listSuffix()) {
      type = required(new DataType.ListOf(type, length(list.maxLength())), list.notNull());
    }
    return type;
  }

  private static DataType required(DataType type, GqlParser.@Nullable NotNullContext notNull) {
    return notNull == null ? type : new DataType.NotNull(type);
  }

  private static long length(GqlParser.@Nullable MaxLengthContext length) {
    return length == null
        ? DataType.UNLIMITED
        : ConstantDecoder.saturated(length.INTEGER().getSymbol());
  }

  private DataType core(GqlParser.TypeCoreContext core) {
    if (core instanceof GqlParser.ListTypeContext list) {
      DataType item = list.valueType() == null ? Plain.ANY : type(list.valueType());
      return new DataType.ListOf(item, length(list.maxLength()));
    }
    if (core instanceof GqlParser.RecordTypeContext record) {
      return record.fieldTypes() == null ? Plain.RECORD : fields(record.fieldTypes());
    }
    if (core instanceof GqlParser.ClockTypeContext clock) {
      return clock(clock);
    }
    if (core instanceof GqlParser.DurationTypeContext duration) {
      if (duration.unit().isEmpty()) {
        return Plain.DURATION;
      }
      boolean months = in.intervals.isYearToMonth(duration.unit());
      return months ? Plain.YEAR_MONTH_DURATION : Plain.DAY_TIME_DURATION;
    }
    if (core instanceof GqlParser.PlainTypeContext plain) {
      return plain.PROPERTY() != null
          ? Plain.PROPERTY_VALUE
          : Plain.valueOf(TokenTypes.spelling(plain.stop.getType()));
    }
    if (core instanceof GqlParser.AnyTypeContext any) {
      return any.valueType() == null ? Plain.ANY : type(any.valueType());
    }
    if (core instanceof GqlParser.NamedTypeContext named) {
      return named(named);
    }
    in.unsupported("a graph, table or element type", Tokens.span(core));
    return Plain.ANY;
  }

  /**
   * A bare {@code TIME} or {@code DATETIME}, which the standard lacks, may have an offset or not.
   */
  private static DataType clock(GqlParser.ClockTypeContext clock) {
    boolean timeOfDay = clock.DATETIME() == null && clock.TIMESTAMP() == null;
    Plain local = timeOfDay ? Plain.LOCAL_TIME : Plain.LOCAL_DATETIME;
    Plain zoned = timeOfDay ? Plain.ZONED_TIME : Plain.ZONED_DATETIME;
    if (clock.ZONED() != null || clock.WITH() != null) {
      return zoned;
    }
    boolean isLocal = clock.LOCAL() != null || clock.WITHOUT() != null || clock.TIMESTAMP() != null;
    return isLocal ? local : new DataType.Union(List.of(local, zoned));
  }

  private DataType fields(GqlParser.FieldTypesContext fields) {
    Map<String, DataType> types = new LinkedHashMap<>();
    for (GqlParser.FieldTypeContext field : fields.fieldType()) {
      Name name = in.name(field.name());
      if (types.put(name.text(), type(field.valueType())) != null) {
        in.error(name.span(), "the field " + Quoting.shown(name.text()) + " is given twice");
      }
    }
    return new DataType.RecordOf(types);
  }

  private DataType named(GqlParser.NamedTypeContext named) {
    String word = named.WORD().getText().toUpperCase(Locale.ROOT);
    List<Long> size =
        named.size() == null
            ? List.of()
            : named.size().INTEGER().stream()
                .map(n -> ConstantDecoder.saturated(n.getSymbol()))
                .toList();
    DataType type = integer(word, named, size);
    if (type == null && named.start.equals(named.WORD().getSymbol())) {
      type = other(word, size);
    }
    if (type == null) {
      in.error(
          Tokens.span(named),
          Quoting.shown(in.text(Tokens.span(named))) + " is not a type",
          "types include `BOOL`, `INT`, `FLOAT`, `STRING`, `DATE`, `LOCAL DATETIME` and `LIST<INT>`");
      return Plain.ANY;
    }
    return type;
  }

  private static @Nullable DataType integer(
      String word, GqlParser.NamedTypeContext named, List<Long> size) {
    boolean signed = named.UNSIGNED() == null && !word.startsWith("U");
    Matcher sized = SIZED.matcher(word);
    if (sized.matches() && sized.group(2) != null) {
      return new DataType.Int(Integer.parseInt(sized.group(2)), signed);
    }
    return switch (word) {
      case "SMALLINT", "USMALLINT" -> new DataType.Int(16, signed);
      case "BIGINT", "UBIGINT" -> new DataType.Int(64, signed);
      case "INT", "UINT", "INTEGER" -> {
        // A precision counts binary digits, without the sign.
        int bits = size.isEmpty() ? 64 : digits(size.get(0)) + (signed ? 1 : 0);
        yield new DataType.Int(named.SMALL() != null ? 16 : bits, signed);
      }
      default -> null;
    };
  }

  private static @Nullable DataType other(String word, List<Long> size) {
    Matcher sized = SIZED.matcher(word);
    if (sized.matches()) {
      return new DataType.Real(Integer.parseInt(sized.group(3)));
    }
    long least = size.size() == 2 ? size.get(0) : 0;
    long most = size.isEmpty() ? DataType.UNLIMITED : size.get(size.size() - 1);
    long fixed = size.isEmpty() ? 1 : most;
    return switch (word) {
      case "BOOL", "BOOLEAN" -> Plain.BOOLEAN;
      case "NOTHING" -> new DataType.NotNull(Plain.NULL);
      case "STRING", "VARCHAR" -> new DataType.Text(least, most);
      case "CHAR" -> new DataType.Text(fixed, fixed);
      case "BYTES", "VARBINARY" -> new DataType.Bytes(least, most);
      case "BINARY" -> new DataType.Bytes(fixed, fixed);
      case "REAL" -> new DataType.Real(32);
      case "FLOAT", "DOUBLE" -> new DataType.Real(64);
      case "DECIMAL", "DEC" ->
          size.isEmpty()
              ? new DataType.Decimal(null, null)
              : new DataType.Decimal(digits(size.get(0)), size.size() == 2 ? digits(most) : 0);
      default -> null;
    };
  }

  /** No value has more digits than this cap, so it changes no answer. */
  private static int digits(long count) {
    return (int) Math.min(count, 1000);
  }
}
