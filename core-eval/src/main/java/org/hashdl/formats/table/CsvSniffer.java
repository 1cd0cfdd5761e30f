package org.hashdl.formats.table;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.formats.io.FormatSniffer;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.table.CsvFile.FirstRow;
import org.hashdl.formats.table.CsvScanner.Syntax;
import org.hashdl.formats.typing.ColumnProfile;

/** Detects the delimiter, the quote and the header of a CSV file from its first lines. */
public final class CsvSniffer {
  private static final String DELIMITERS = ",;\t| ";
  private static final int MOST_ROWS = 400;
  private static final int MOST_ROWS_ABOVE = 20;
  private static final Pattern PREAMBLE = Pattern.compile("\"?sep=.\"?|%.*|//.*|\\s*");
  private static final Pattern DICTIONARY = Pattern.compile("(?m)^[^\\s,;|]+ [^\\s,;|]+ \\{.*}$");
  private static final Pattern SPLITS_OTHERWISE = Pattern.compile("(?s).*[,;\t|].*|\\d+ \\d+ .*");

  private record Row(List<String> cells, long line, long nextLine) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** The sample as one delimiter splits it. */
  private record Split(Syntax syntax, List<Row> rows, List<Row> comments, int usualWidth) {
    boolean spaced() {
      return syntax.delimiter() == ' ';
    }

    boolean fits(Row row) {
      return row.cells().size() == usualWidth;
    }

    long regularRows() {
      return usualWidth < 2 ? 0 : rows.stream().filter(this::fits).count();
    }

    boolean hasCleanEnds() {
      return rows.stream()
          .filter(this::fits)
          .flatMap(row -> row.cells().stream().limit(2))
          .noneMatch(SPLITS_OTHERWISE.asMatchPredicate());
    }
  }

  private final FormatSniffer sample;
  private final Mapping mapping;
  private final List<String> lines;
  private final int preamble;

  private CsvSniffer(FormatSniffer sample) {
    this.sample = sample;
    mapping = sample.file().mapping();
    lines = sample.text().lines().limit(2L * MOST_ROWS).toList();
    int skipped = (int) lines.stream().takeWhile(PREAMBLE.asMatchPredicate()).count();
    // Matrix Market gives the size of the matrix above its entries.
    preamble = skipped + (sample.text().startsWith("%%MatrixMarket") ? 1 : 0);
  }

  public static CsvFile find(FormatSniffer sample) throws IOException {
    return new CsvSniffer(sample).find();
  }

  private CsvFile find() throws IOException {
    Character set = mapping.notation().delimiter();
    String candidates = DICTIONARY.matcher(sample.text()).find() ? " " : DELIMITERS;
    List<Split> splits = new ArrayList<>();
    for (char delimiter : (set != null ? set.toString() : candidates).toCharArray()) {
      splits.add(split(delimiter));
    }
    if (mapping.columns().isEmpty()) {
      Optional<CsvFile> headed =
          splits.stream()
              .map(this::withKnownHeader)
              .flatMap(Optional::stream)
              .max(
                  Comparator.comparing(
                          (CsvFile csv) -> csv.syntax().delimiter() != ' ' && csv.width() > 1)
                      .thenComparing(csv -> ColumnRoles.of(csv.header(), mapping).listsEdges())
                      .thenComparing(CsvFile::width));
      if (headed.isPresent()) {
        return headed.get();
      }
    }
    return withoutKnownHeader(
        Collections.max(
            splits,
            Comparator.comparing((Split split) -> 2 * split.regularRows() > split.rows().size())
                .thenComparing(
                    split -> !split.spaced() && split.usualWidth() > 1 && split.hasCleanEnds())
                .thenComparing(Split::hasCleanEnds)
                .thenComparing(Split::regularRows)));
  }

  private Split split(char delimiter) throws IOException {
    Syntax syntax = new Syntax(delimiter, quote(delimiter), !hashesAreData(delimiter));
    List<Row> comments = new ArrayList<>();
    ObjLongConsumer<String> collector =
        (text, line) -> comments.add(new Row(cells(text.substring(1), delimiter), line, line + 1));
    List<Row> rows = new ArrayList<>();
    // A title may have quotes that no row could have, so the scan goes on after such a line.
    for (long from = preamble + 1L, attempt = 0; from > 0 && attempt < MOST_ROWS_ABOVE; attempt++) {
      CsvScanner scanner =
          new CsvScanner(new StringReader(sample.text()), sample.file().path(), syntax, collector);
      scanner.skipTo(from);
      from = 0;
      try {
        while (rows.size() < MOST_ROWS && scanner.next()) {
          List<String> cells = IntStream.range(0, scanner.width).mapToObj(scanner::cell).toList();
          rows.add(new Row(cells, scanner.line(), scanner.nextLine()));
        }
      } catch (InputException malformed) {
        rows.add(new Row(List.of("?"), scanner.line(), scanner.line() + 1));
        from = scanner.line() + 1;
      }
    }
    Map<Integer, Integer> widths = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> widths.merge(row.cells().size(), 1, Integer::sum));
    int usual = widths.keySet().stream().max(Comparator.comparing(widths::get)).orElse(0);
    return new Split(syntax, rows, comments, usual);
  }

  private static List<String> cells(String line, char delimiter) {
    String separator = delimiter == ' ' ? "\\s+" : Pattern.quote(String.valueOf(delimiter));
    return Arrays.stream(line.strip().split(separator, -1)).map(String::strip).toList();
  }

  /** An apostrophe is the quote if no cell starts with another, and most rows have a cell in it. */
  private char quote(char delimiter) {
    Character set = mapping.notation().quote();
    if (set != null || sample.text().indexOf('\'') < 0) {
      return set != null ? set : '"';
    }
    String edge = Pattern.quote(String.valueOf(delimiter));
    Pattern single = Pattern.compile("(^|" + edge + ") ?'[^']*+(''[^']*+){0,9}'(" + edge + "|$)");
    long quoting = lines.stream().filter(single.asPredicate()).count();
    boolean doubles = Pattern.compile("(?m)(^|" + edge + ") ?\"").matcher(sample.text()).find();
    return !doubles && quoting > 0 && 2 * quoting >= lines.size() ? '\'' : '"';
  }

  /** They are if all rows start with one, as hashtags and order numbers do. */
  private boolean hashesAreData(char delimiter) {
    List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
    return filled.stream()
            .skip(1)
            .allMatch(line -> line.matches("#[^\\s#].*") && line.indexOf(delimiter) > 0)
        && (filled.size() > 1 || filled.get(0).matches("#[^\\s#].*"));
  }

  private Optional<CsvFile> withKnownHeader(Split split) {
    List<Row> rows = split.rows();
    Row found = null;
    long widestAbove = 0;
    for (Row row : rows.subList(0, Math.min(rows.size(), MOST_ROWS_ABOVE))) {
      boolean prose = split.spaced() && !split.fits(row);
      if (!prose
          && row.cells().stream()
              .anyMatch(cell -> !cell.isEmpty() && !Character.isDigit(cell.charAt(0)))) {
        ColumnRoles header = ColumnRoles.of(row.cells(), mapping);
        if (header.listsEdges()) {
          return Optional.of(headed(split, row, FirstRow.KNOWN_HEADER));
        }
        boolean named = header.column(Role.ID) >= 0 || !header.keys().isEmpty();
        boolean splitsOtherwise =
            row.cells().size() == 1 && SPLITS_OTHERWISE.matcher(row.cells().get(0)).matches();
        if (named
            && !splitsOtherwise
            && row.filled() > widestAbove
            && (found == null || found.cells().size() < split.usualWidth())) {
          found = row;
          if (header.dialect() != ColumnHeading.Dialect.PLAIN) {
            break;
          }
        }
      }
      widestAbove = Math.max(widestAbove, row.filled());
    }
    if (found == null && !rows.isEmpty()) {
      // SNAP names the columns in a comment.
      for (Row comment : split.comments()) {
        if (comment.line() < rows.get(0).line()
            && split.fits(comment)
            && ColumnRoles.of(comment.cells(), mapping).listsEdges()
            && comment.cells().stream().noneMatch(cell -> cell.endsWith(":"))
            && !(split.spaced() && comment.cells().indexOf("from") > 0)) {
          found = comment;
        }
      }
    }
    return Optional.ofNullable(found).map(row -> headed(split, row, FirstRow.KNOWN_HEADER));
  }

  private CsvFile headed(Split split, Row header, FirstRow start) {
    Syntax syntax = split.syntax();
    ColumnHeading.Dialect dialect = ColumnHeading.Dialect.of(header.cells());
    if (dialect != ColumnHeading.Dialect.PLAIN) {
      syntax = new Syntax(syntax.delimiter(), syntax.quote(), false);
    }
    boolean verbatim = start == FirstRow.KNOWN_HEADER && dialect == ColumnHeading.Dialect.NEO4J;
    List<String> cells =
        header.cells().stream().map(cell -> verbatim ? cell : cell.replace('\n', ' ')).toList();
    long next = header.nextLine();
    return new CsvFile(sample.file(), syntax, start, cells, header.line(), next, from(split, next));
  }

  private static List<List<String>> from(Split split, long line) {
    return split.rows().stream().filter(row -> row.line() >= line).map(Row::cells).toList();
  }

  private CsvFile withoutKnownHeader(Split split) {
    List<Row> all = split.rows();
    if (all.isEmpty()) {
      throw InputProblem.of(sample.file().path(), 0, "the file has no header and no rows")
          .exception();
    }
    Row first = all.stream().filter(row -> !isTitle(row, split)).findFirst().orElse(all.get(0));
    List<List<String>> rows = from(split, first.line());
    FirstRow start = start(first.cells(), rows.subList(1, rows.size()));
    if (start == FirstRow.OTHER_HEADER && mapping.columns().isEmpty()) {
      return headed(split, first, start);
    }
    return new CsvFile(
        sample.file(), split.syntax(), start, List.of(), first.line(), first.line(), rows);
  }

  private static boolean isTitle(Row row, Split split) {
    if (row.cells().equals(List.of("?")) || split.usualWidth() < 2) {
      return false;
    }
    boolean values = row.cells().stream().limit(2).allMatch(ColumnProfile::isValue);
    boolean wider = row.cells().size() > split.usualWidth();
    return row.filled() < 2 || (!values && split.spaced() && wider);
  }

  private FirstRow start(List<String> first, List<List<String>> others) {
    List<List<String>> some = others.subList(0, Math.min(others.size(), MOST_ROWS_ABOVE));
    for (int i = 0; i < first.size(); i++) {
      int column = i;
      String cell = first.get(column);
      long values =
          some.stream()
              .filter(row -> column < row.size() && ColumnProfile.isValue(row.get(column)))
              .count();
      if (2 * values > some.size()
          && !ColumnProfile.isPlaceholder(cell)
          && !ColumnProfile.isValue(cell)) {
        return recurs(first, others) ? FirstRow.DATA : FirstRow.OTHER_HEADER;
      }
    }
    boolean data =
        first.stream().anyMatch(cell -> ColumnProfile.isValue(cell) || cell.startsWith("{"))
            || recurs(first, others)
            || Stream.concat(Stream.of(first), some.stream())
                .allMatch(row -> row.get(0).length() == 1)
            || some.stream().anyMatch(row -> isNumberedLike(first.get(0), row.get(0)))
            || GraphFile.plainName(sample.file().path()).matches(".*\\.(edges|edgelist)");
    return data ? FirstRow.DATA : FirstRow.UNCLEAR;
  }

  /** Whether an end in the first row is one in another too. */
  private static boolean recurs(List<String> first, List<List<String>> others) {
    List<String> ends = first.stream().limit(2).filter(cell -> !cell.isEmpty()).toList();
    return others.stream()
        .filter(row -> !row.equals(first))
        .flatMap(row -> row.stream().limit(2))
        .anyMatch(ends::contains);
  }

  /** Like {@code u17} and {@code u4}. */
  private static boolean isNumberedLike(String one, String other) {
    return !one.equals(other) && one.replaceAll("\\d+", "0").equals(other.replaceAll("\\d+", "0"));
  }
}
