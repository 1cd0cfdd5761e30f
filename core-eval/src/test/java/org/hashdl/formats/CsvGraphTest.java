package org.hashdl.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.hashdl.formats.Graphs.elements;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.graph.Graph;
import org.hashdl.value.ValueJson;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvGraphTest {
  private static final List<String> ONE_EDGE = List.of("a", "é", "1 a->é {\"n\":5}");

  private Graphs graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new Graphs(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,target,n\na,é,5\n",
        "src;dst;n\r\na;é;5\r\n",
        "From\tTo\tn\ra\té\t5",
        "fromId|toId|n\na|é|5\n",
        "n,to_account,from_account\n5,é,a\n",
        "source target n\na   é  5\n",
        " Source , Target , n \n a , é , 5 \n",
        "\"source\",\"target\",\"n\"\n\"a\",\"é\",\"5\"\n",
        "Transfers of May\n\nsource,target,n\n\n,,\na,é,5\n,,\n",
        "# made by a script, today\nsource,target,n\na,é,5\n# the end\n",
        "sep=;\nsource;target;n\na;é;5\n",
        "source,target,n,\na,é,5,\n",
        "\"source\", \"target\" , n\n\"a\", \"é\" , 5\n",
        "\"source\nid\",\"target\nid\",n\na,é,5\n",
      })
  void readsAnEdgeListHoweverItIsLaidOut(String text) throws IOException {
    LoadedGraph loaded = graphs.load("g.csv", text);
    assertThat(elements(loaded)).isEqualTo(ONE_EDGE);
    assertThat(loaded.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true"
  })
  void decodesByTheFirstBytes(String charset, boolean marked) throws IOException {
    byte[] bytes =
        ((marked ? "\uFEFF" : "") + "source,target,n\na,é,5\n").getBytes(Charset.forName(charset));
    assertThat(elements(graphs.load(graphs.write("g.csv", bytes)))).isEqualTo(ONE_EDGE);
  }

  @Test
  void anInvalidByteFarIntoTheFileGetsItsLine() throws IOException {
    Path file =
        graphs.write(
            "g.csv",
            ("source,target\r\n" + "a,b\r\n".repeat(50_000) + "a,é\r\n").getBytes(ISO_8859_1));
    Problem problem = Graphs.problemOf(() -> graphs.load(file));
    assertThat(problem.line()).isEqualTo(50_002);
    assertThat(problem.cause()).isEqualTo("the byte 0xE9 is not valid UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          v         | 1;-2;9007199254740993       | 1 -2 9007199254740993
          v         | 1;2.5;1e3                   | 1.0 2.5 1000.0
          v         | 0.5;9007199254740993        | 0.5 9007199254740993
          v         | 007;8                       | "007" "8"
          v         | +4915112345678;1            | "+4915112345678" "1"
          v         | 1;99999999999999999999      | "1" "99999999999999999999"
          v         | 1d;2f;0x10                  | "1d" "2f" "0x10"
          v         | true;FALSE                  | true false
          v         | 1;;NULL;2                   | 1 null null 2
          v         | DE;NA                       | "DE" "NA"
          v         | 2026-01-31                  | {"date":"2026-01-31"}
          v         | 2026-01-31;2026-01-31 10:00:00.5 | {"datetime":"2026-01-31T00:00:00"} {"datetime":"2026-01-31T10:00:00.5"}
          v         | 2026-01-31T10:00:00.123456789Z   | {"datetime":"2026-01-31T10:00:00.123456789Z"}
          v:string  | 1;2                         | "1" "2"
          v:int     | 007                         | 7
          v:double  | 3                           | 3.0
          v:boolean | 1;0                         | true false
          v:duration| P2D                         | {"duration":"P2D"}
          """)
  void aColumnHasOneTypeForAllItsCells(String header, String cells, String values)
      throws IOException {
    Graph graph =
        graphs
            .load("g.csv", "source,target," + header + "\na,b," + cells.replace(";", "\na,b,"))
            .graph();
    assertThat(
            IntStream.range(graph.nodeCount(), graph.size())
                .mapToObj(edge -> ValueJson.write(graph.property(edge, "v")))
                .collect(Collectors.joining(" ")))
        .isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1;2;oops;3                       | 4 | `oops` is no number
          2026-01-30;2026-02-30;2026-03-30 | 3 | `2026-02-30` is not an ISO 8601 date
          01/02/2026;03/04/2026            | 2 | `01/02/2026` is not an ISO 8601 date
          7;"1,5"                          | 3 | `1,5` is not a plain number
          """)
  void numbersAndDatesNeverBecomeTextSilently(String cells, long line, String cause)
      throws IOException {
    assertThat(
            graphs.load("g.csv", "source,target,v\na,b," + cells.replace(";", "\na,b,")).warnings())
        .singleElement()
        .satisfies(
            warning -> assertThat(warning.cause()).contains(cause),
            warning -> assertThat(warning.line()).isEqualTo(line));
  }

  @Test
  void idsStayTextAndEdgesThatClashWithThemGetAPrefix() throws IOException {
    assertThat(elements(graphs.load("g.csv", "source,target\n007,7\n7,2\n")))
        .containsExactly("007", "7", "2", "e:1 007->7", "e:2 7->2");
  }

  @Test
  void takesIdsAndLabelsFromTheirColumns() throws IOException {
    assertThat(
            elements(
                graphs.load(
                    "g.csv",
                    "id,source,target,label,note\n1,a,b,Pays;Late,\"x,\n\"\"y\"\"\"\n,b,a,,\n")))
        .containsExactly("a", "b", "1 a->b :Pays :Late {\"note\":\"x,\\n\\\"y\\\"\"}", "2 b->a");
  }

  @Test
  void joinsNodeListsAndEdgeListsInAnyOrder() throws IOException {
    LoadedGraph loaded =
        graphs.load(
            graphs.write("e.csv", "from,to\na,b\na,x\ny,b\n"),
            graphs.write("n.csv", "accountId,fromDate,toDate\na,,\nb,1,2\n"));
    assertThat(elements(loaded)).containsExactly("a", "b {\"fromDate\":1,\"toDate\":2}", "1 a->b");
    assertThat(loaded.warnings())
        .extracting(Problem::line, Problem::cause)
        .containsExactly(
            tuple(3L, "`x` is in no list of nodes, so this and 1 more such edges are left out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6,2,4/6,5,2                  | 1 | no header
          6 2 4/6 5 2                  | 1 | no header
          who,whom/a,b                 | 1 | none of the columns `who`, `whom`
          source,target,v,v/a,b,1,2    | 1 | two columns are called `v`
          source,target/a,b/a,b,c      | 3 | 3 cells, but there are 2 columns
          source,target/a,b/a,         | 3 | nothing in column `target`
          source,target/a,b/a,"b/c,d   | 3 | a quote is not closed
          source,target,v:int/a,b,1.5  | 2 | is of type integer, but holds `1.5`
          id,source,target/e,a,b/e,b,a | 3 | two edges have the id `e`
          id,name/a,x/a,y              | 3 | two nodes have the id `a`
          """)
  void refusesWithLineAndCause(String text, long line, String cause) {
    Problem problem = Graphs.problemOf(() -> graphs.load("g.csv", text.replace('/', '\n')));
    assertThat(problem.cause()).contains(cause);
    assertThat(problem.line()).isEqualTo(line);
  }

  @Test
  void theEntryThatAnErrorProposesMakesTheFileReadable() throws IOException {
    String help = Graphs.problemOf(() -> graphs.load("g.csv", "6,2,4\n")).help();
    Path settings =
        graphs.write("hashdl.json", help.substring(help.indexOf('{'), help.lastIndexOf('}') + 1));
    assertThat(elements(Graphs.load(SettingsReader.read(settings).graphs().get("g"))))
        .containsExactly("6", "2", "1 6->2 {\"c3\":4}");
  }

  @Test
  void aMappingCanTakeARoleFromAColumn() throws IOException {
    graphs.write("g.csv", "id,from,to,label\n7,a,b,1\n7,b,a,0\n");
    Path settings =
        graphs.write(
            "hashdl.json",
            "{\"graphs\": {\"g\": {\"file\": \"g.csv\", \"id\": \"\", \"labelColumn\": \"\"}}}");
    assertThat(elements(Graphs.load(SettingsReader.read(settings).graphs().get("g"))))
        .contains("2 b->a {\"id\":7,\"label\":0}");
  }

  @Test
  void aSpaceBeforeAQuoteNeverPutsTheQuoteIntoAnId() {
    String text = "source,target\n" + "a,b\n".repeat(20_000) + "a, \"b\"\n";
    assertThat(Graphs.problemOf(() -> graphs.load("g.csv", text)).line()).isEqualTo(20_002);
  }

  @Test
  void followsAMapping() throws IOException {
    graphs.write("g.txt", "nr~wer~wem~art~plz\nt1~a~é~Bar~10115\n".getBytes(ISO_8859_1));
    Path settings =
        graphs.write(
            "hashdl.json",
            """
            {"graphs": {"g": {"file": "g.txt", "id": "nr", "source": "wer", "target": "wem",
              "labelColumn": "art", "labels": ["Pays"], "types": {"plz": "string"},
              "undirected": true, "delimiter": "~", "encoding": "windows-1252"}}}
            """);
    assertThat(elements(Graphs.load(SettingsReader.read(settings).graphs().get("g"))))
        .containsExactly("a", "é", "t1 a--é :Pays :Bar {\"plz\":\"10115\"}");
  }
}
