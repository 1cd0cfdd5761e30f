package org.hashdl.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/**
 * How a table is laid out, as its first lines and its mapping tell.
 *
 * @param linesBefore the lines above the first row: comments, a title, the header
 * @param types the declared types, by column
 */
record CsvLayout(
    char delimiter,
    int linesBefore,
    List<String> names,
    Map<Integer, CellType> types,
    Map<Role, Integer> roles) {
  private static final String DELIMITERS = ",;\t|";
  private static final int MOST_TITLE_LINES = 5;
  private static final Pattern OPENING_QUOTE = Pattern.compile("(^|[,;\t|])\"[^\"]*$");

  boolean listsEdges() {
    return roles.containsKey(Role.SOURCE);
  }

  /** The column with this role, or -1. */
  int column(Role role) {
    return roles.getOrDefault(role, -1);
  }

  static CsvLayout of(GraphFile file) throws IOException {
    Mapping mapping = file.mapping();
    CsvLayout first = null;
    try (BufferedReader text = file.open()) {
      int titles = 0;
      int number = 0;
      for (String line; titles <= MOST_TITLE_LINES && (line = text.readLine()) != null; ) {
        number++;
        if (line.isBlank()) {
          continue;
        }
        int start = number;
        // A quoted name may go on in the next line.
        for (String more;
            endsInQuotes(line)
                && number - start < MOST_TITLE_LINES
                && (more = text.readLine()) != null;
            number++) {
          line += " " + more;
        }
        char delimiter = Objects.requireNonNullElse(mapping.delimiter(), likeliestDelimiter(line));
        List<String> cells = CsvRows.split(line, delimiter);
        boolean comment = line.startsWith("#") || line.startsWith("%") || line.startsWith("sep=");
        if (!mapping.columns().isEmpty()) {
          if (comment) {
            continue;
          }
          // A first row that only repeats the names is a header after all.
          int linesBefore = cells.equals(mapping.columns()) ? number : start - 1;
          return of(delimiter, linesBefore, mapping.columns(), mapping).checked(file, 0);
        }
        CsvLayout layout = of(delimiter, number, cells, mapping);
        boolean prose = delimiter == ' ' && mapping.delimiter() == null;
        boolean plausible = !prose || layout.listsEdges() || cells.size() == 1;
        if (ColumnRoles.suffice(layout.roles) && plausible && !(comment && prose)) {
          return layout.checked(file, number);
        }
        if (comment) {
          continue;
        }
        if (!prose && cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
          return layout.checked(file, number);
        }
        titles++;
        first = first == null ? layout : first;
      }
    }
    if (first == null) {
      throw Problem.of(file.path(), 0, "the file has no header and no rows").exception();
    }
    throw first.unrecognised(file, first.linesBefore).exception();
  }

  private static boolean endsInQuotes(String line) {
    return line.chars().filter(c -> c == '"').count() % 2 == 1
        && OPENING_QUOTE.matcher(line).find();
  }

  private static char likeliestDelimiter(String line) {
    char best = ' ';
    int most = 1;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      int cells = CsvRows.split(line, DELIMITERS.charAt(i)).size();
      if (cells > most) {
        best = DELIMITERS.charAt(i);
        most = cells;
      }
    }
    return best;
  }

  private static CsvLayout of(
      char delimiter, int linesBefore, List<String> header, Mapping mapping) {
    List<String> names = new ArrayList<>();
    Map<Integer, CellType> types = new HashMap<>();
    for (String cell : header) {
      int colon = cell.lastIndexOf(':');
      CellType type = colon > 0 ? CellType.byName(cell.substring(colon + 1)) : null;
      if (type != null) {
        types.put(names.size(), type);
      }
      names.add((type == null ? cell : cell.substring(0, colon)).strip());
    }
    mapping.types().forEach((name, type) -> types.put(ColumnRoles.indexOf(names, name), type));
    return new CsvLayout(delimiter, linesBefore, names, types, ColumnRoles.find(names, mapping));
  }

  private CsvLayout checked(GraphFile file, int line) {
    Mapping mapping = file.mapping();
    for (String name :
        Stream.concat(mapping.roles().values().stream(), mapping.types().keySet().stream())
            .toList()) {
      if (!name.isEmpty() && ColumnRoles.indexOf(names, name) < 0) {
        throw Problem.of(
                file.path(),
                line,
                "hashdl.json names the column " + Problem.quote(name) + ", which is not there")
            .withHelp("the columns are " + Problem.quote(names))
            .exception();
      }
    }
    if (!ColumnRoles.suffice(roles)) {
      throw unrecognised(file, line).exception();
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(name)) {
        throw Problem.of(file.path(), line, "two columns are called " + Problem.quote(name))
            .exception();
      }
    }
    return this;
  }

  /**
   * The error for a table whose columns say nothing, with the entry that would make it readable.
   */
  private Problem unrecognised(GraphFile file, int line) {
    boolean headless = names.stream().anyMatch(name -> Numerals.form(name) != Numerals.Form.OTHER);
    String fileName = String.valueOf(file.path().getFileName());
    List<Value> columns = new ArrayList<>(List.of(Value.of("source"), Value.of("target")));
    IntStream.rangeClosed(3, names.size()).forEach(n -> columns.add(Value.of("c" + n)));
    String naming = "\"columns\": " + ValueJson.write(new Value.Array(columns)).replace(",", ", ");
    String entry =
        "`{\"graphs\": {\"g\": {\"file\": " + ValueJson.write(Value.of(fileName)) + ", %s}}}`";
    if (headless || names.size() < 2) {
      return Problem.of(file.path(), line, "the file has no header that names its columns")
          .withHelp(
              "add a first line such as `source,target,…`, or name the columns in a hashdl.json beside it: "
                  + entry.replace("%s}}}", naming + "}}}"));
    }
    String ends =
        "\"source\": "
            + ValueJson.write(Value.of(names.get(0)))
            + ", \"target\": "
            + ValueJson.write(Value.of(names.get(1)));
    return Problem.of(
            file.path(),
            line,
            "none of the columns "
                + Problem.quote(names)
                + " is known as the ends of an edge or the id of a node")
        .withHelp(
            "call them `source` and `target`, or `id`; or say which they are in a hashdl.json beside it: "
                + entry.replace("%s}}}", ends + "}}}")
                + ". If this line is data and no header, give `"
                + naming
                + "` instead");
  }
}
