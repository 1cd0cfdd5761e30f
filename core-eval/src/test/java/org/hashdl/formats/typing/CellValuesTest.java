package org.hashdl.formats.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.formats.GraphFixture.problemOf;
import static org.hashdl.formats.GraphFixture.warnings;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.formats.GraphFixture;
import org.hashdl.formats.export.CellText;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadedGraph;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellValuesTest {
  private GraphFixture graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new GraphFixture(folder);
  }

  /** A table with these cells, which a {@code ~} separates, in its third column. */
  private LoadedGraph column(String header, String cells) throws IOException {
    return graphs.load(
        "g.csv",
        Arrays.stream(cells.split("~", -1))
            .map(cell -> "a,b,\"" + cell.replace("\"", "\"\"") + "\"\n")
            .collect(Collectors.joining("", "source,target," + header + "\n", "")));
  }

  private static String values(LoadedGraph loaded) {
    Graph graph = loaded.graph();
    return IntStream.range(graph.nodeCount(), graph.size())
        .mapToObj(edge -> graph.property(edge, "v"))
        .map(value -> value instanceof Value.Str ? ValueJson.write(value) : CellText.text(value))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          v | 1~-2~9223372036854775807 | 1 -2 9223372036854775807
          v | 1~2.5~1e3~0.12345678901234568 | 1.0 2.5 1000.0 0.12345678901234568
          v | 0.5~9007199254740993 | 0.5 9007199254740993
          v | 9007199254740993~0.5 | 9007199254740993 0.5
          v | 8~007 | "8" "007"
          v | +4915112345678~1 | "+4915112345678" "1"
          v | 1d~2f~0x10 | "1d" "2f" "0x10"
          v | 1.2.10~1.3.11 | "1.2.10" "1.3.11"
          v | 192.168.100.200 | "192.168.100.200"
          v | true~FALSE | true false
          v | 1~~NULL~\\N~2 | 1 null null null 2
          v | NA~DE | "NA" "DE"
          v | 1.234~2.5 | 1.234 2.5
          v | 1.234~2,5 | 1234.0 2.5
          v | 1,234~2.5 | 1234.0 2.5
          v | 1,234,567~1,234 | 1234567 1234
          v | 1.234.567,5~3 | 1234567.5 3.0
          v | 1 234,5~1'000~−2~(3)~4- | 1234.5 1000.0 -2.0 -3.0 -4.0
          v | [1]~["a"] | [1] ["a"]
          v | 2026-01-31~2026/2/1~3 Feb 2026~February 4th, 2026~05-FEB-26 | 2026-01-31 2026-02-01 2026-02-03 2026-02-04 2026-02-05
          v | 01/02/2026~31/01/2026 | 2026-02-01 2026-01-31
          v | 1/2/2026~1/31/26 | 2026-01-02 2026-01-31
          v | 31.01.2026 9:05~01.02.2026 | 2026-01-31T09:05:00 2026-02-01T00:00:00
          v | 1/31/2026 12:05:01 AM~1/31/2026 1:05 pm | 2026-01-31T00:05:01 2026-01-31T13:05:00
          v | 2026-01-31~2026-01-31 10:00:00.5 | 2026-01-31T00:00:00 2026-01-31T10:00:00.5
          v | 1960-01-31 10:00:00.05~1960-01-31T10:00:01 | 1960-01-31T10:00:00.05 1960-01-31T10:00:01
          v | 2026-01-31T10:00:00.123456789-0330 | 2026-01-31T10:00:00.123456789-03:30
          v | 2026-01-31T10:00:00Z~2026-01-31T10:00:00+01:00 | 2026-01-31T10:00:00Z 2026-01-31T10:00:00+01:00
          v | 9999-12-31 23:59:59 | 9999-12-31T23:59:59
          v | 2026-01-31 10:00:00 UTC~Sat, 31 Jan 2026 10:00:00 +0100 | 2026-01-31T10:00:00Z 2026-01-31T10:00:00+01:00
          v | Sat Jan 31 10:00:00 GMT 2026~20260131T100000 | 2026-01-31T10:00:00Z 2026-01-31T10:00:00
          v | 2026-07-01T10:00[Europe/Oslo] | 2026-07-01T10:00:00+02:00
          v | 9:30~10:15:01 | 09:30:00 10:15:01
          v:string | 1~2 | "1" "2"
          v:int | 007~12.0 | 7 12
          v:double | 3 | 3.0
          v:boolean | 1~0 | true false
          v:date | 20260131 | 2026-01-31
          v:duration | P2D | P2D
          v:int[] | 1;2~3 | [1,2] [3]
          """)
  void aColumnHasOneTypeForAllItsCells(String header, String cells, String values)
      throws IOException {
    LoadedGraph loaded = column(header, cells);
    assertThat(values(loaded)).isEqualTo(values);
    assertThat(warnings(loaded)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1~2~oops~3 | 1 2 "oops" 3 | 4: column `v` is of type integer, but holds `oops`
          2026-01-30~2026-02-30 | 2026-01-30 "2026-02-30" | 3: column `v` is of type date, but holds
          1~2~3~x~y | "1" "2" "3" "x" "y" | 5: column `v` is read as text
          1~9223372036854775808 | "1" "9223372036854775808" | 3: column `v` is read as text
          1~19999999999999999999 | "1" "19999999999999999999" | 3: column `v` is read as text
          1.5~007 | "1.5" "007" | 3: column `v` is read as text
          Jan-26~February 2026 | "Jan-26" "February 2026" | 2: column `v` is read as text
          $5~$10 | "$5" "$10" | 2: column `v` is read as text
          3 Mai 2026 | "3 Mai 2026" | 2: column `v` is read as text
          1.5~inf | 1.5 null | 3: column `v` is of type float, but holds `inf`
          7~1,200 | 7 1200 | 3: no cell of column `v` tells whether `1,200`
          13/01/26 | 2026-01-13 | 2: `13/01/26` in column `v` is read with the day first
          """)
  void whatIsInDoubtIsReportedWithItsLine(String cells, String values, String warning)
      throws IOException {
    LoadedGraph loaded = column("v", cells);
    assertThat(values(loaded)).isEqualTo(values);
    assertThat(warnings(loaded)).singleElement().asString().startsWith(warning);
  }

  @Test
  void dayAndMonthAreNeverGuessed() throws IOException {
    InputProblem open = problemOf(() -> column("v", "01/01/2026~01/02/2026"));
    assertThat(open.line()).isEqualTo(3);
    assertThat(open.help()).contains("`dateOrder`");
    assertThat(values(graphs.loadAsAdvised(open))).isEqualTo("2026-01-01 2026-02-01");
    assertThat(problemOf(() -> column("v", "13/01/2026~01/13/2026")).cause())
        .contains("the day first in `13/01/2026`, but the month first");
  }

  @Test
  void otherColumnsOrTheSettingTellTheDecimalMark() throws IOException {
    assertThat(values(graphs.load("g.csv", "source;target;v;w\na;b;12.000;0,5\n")))
        .isEqualTo("12000");
    LoadedGraph open = graphs.load("g.csv", "source;target;v\na;b;12.000\n");
    assertThat(values(open)).isEqualTo("12.0");
    assertThat(values(graphs.loadAsAdvised(open.warnings().get(0)))).isEqualTo("12000");
    assertThat(problemOf(() -> graphs.load("g.csv", "source\ttarget\tv\na\tb\t1,200\n")).help())
        .contains("`decimal`");
  }

  @Test
  void theQuickWayToReadNumbersAgreesWithJava() throws IOException {
    Random random = new Random(5);
    List<String> cells =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    BigDecimal.valueOf(
                            random.nextLong() >> random.nextInt(60), 1 + random.nextInt(20))
                        .toString())
            .toList();
    Graph graph = column("v", String.join("~", cells)).graph();
    assertThat(graph.numbers("v", ElementKind.EDGE)).isNotNull();
    for (int row = 0; row < cells.size(); row++) {
      assertThat(graph.property(2 + row, "v"))
          .isEqualTo(Value.of(Double.parseDouble(cells.get(row))));
    }
  }
}
