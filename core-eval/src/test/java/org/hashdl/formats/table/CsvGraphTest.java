package org.hashdl.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.formats.GraphFixture.elements;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.hashdl.formats.GraphFixture;
import org.hashdl.formats.config.SettingsReader;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadedGraph;
import org.hashdl.graph.Graph;
import org.hashdl.graph.Schema;
import org.hashdl.value.Value;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvGraphTest {
  private static final List<String> ONE_EDGE = List.of("a", "é", "1 a->é {\"n\":5}");

  private GraphFixture graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new GraphFixture(folder);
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
        "SOURCE,TARGET,N\na,é,5\n",
        "Report ID,17\nMade by,\"me\" and you\n\nsource,target,n\na,é,5\n",
        "# FromNodeId\tToNodeId\tn\na\té\t5\n",
        "Transfers from A to B\nsource target n\na é 5\n",
        ",source,target,n\n0,a,é,5\n,source,target,n\n",
        "source;target;n\n'a';'é';5\n",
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
  void windows1252IsRecognisedFarIntoAFile() throws IOException {
    String text = "source,target\r\n" + "a,b\r\n".repeat(50_000) + "a,é€\r\n";
    LoadedGraph loaded = graphs.load(graphs.write("g.csv", text.getBytes("windows-1252")));
    assertThat(loaded.graph().id(2)).isEqualTo("é€");
    assertThat(loaded.notes()).extracting(InputProblem::line).containsExactly(50_002L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,Ã©\na,é\n", "a,b\na,é\na,Ã©\n", "a,b\na,Ìîñêâà\n"})
  void mixedEncodingsAndOtherCodePagesAreNotGuessed(String bytes) throws IOException {
    Path file = graphs.write("g.csv", ("source,target\n" + bytes).getBytes(ISO_8859_1));
    InputProblem problem = GraphFixture.problemOf(() -> graphs.load(file));
    assertThat(problem.line()).isEqualTo(3);
    assertThat(problem.cause()).endsWith("is not valid UTF-8");
  }

  @Test
  void readsGzipWhateverTheNameAndRefusesHalfOfIt() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write("source,target,n\na,é,5\n".getBytes(UTF_8));
    }
    assertThat(elements(graphs.load(graphs.write("g", bytes.toByteArray())))).isEqualTo(ONE_EDGE);
    Path half = graphs.write("half.csv.gz", Arrays.copyOf(bytes.toByteArray(), 25));
    assertThat(GraphFixture.problemOf(() -> graphs.load(half)).cause()).contains("cut short");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,5\nb,c,6\n",
        "a;b;5\nb;c;6",
        "a\tb\t5\nb\tc\t6\n",
        "a|b|5\r\nb|c|6\r\n",
        "a  b 5 \nb\tc 6\n",
        "# Nodes: 3, edges: 2\n# from one to another\na b 5\n# more\nb c 6\n",
        "% sym\n% 2 3 3\na b 5\nb c 6\n",
        "%%MatrixMarket matrix\n3 3 2\na b 5\nb c 6\n",
        "Payments in May\n\na,b,5\nb,c,6\n"
      })
  void withoutAHeaderTheFirstTwoColumnsAreTheEnds(String text) throws IOException {
    LoadedGraph loaded = graphs.load("g.txt", text);
    assertThat(elements(loaded))
        .containsExactly("a", "b", "c", "1 a->b {\"c3\":5}", "2 b->c {\"c3\":6}");
    assertThat(loaded.warnings()).isEmpty();
  }

  @Test
  void theDictionariesOfNetworkxBecomeProperties() throws IOException {
    String text =
        "a b {'w': 1e-07, 'note': 'it\\'s \"x\", True', 'ok': True, 'at': (1, 2)}\nc d {}\n";
    assertThat(elements(graphs.load("g.txt", text)))
        .endsWith(
            "1 a->b {\"w\":1.0E-7,\"note\":\"it's \\\"x\\\", True\",\"ok\":true,\"at\":[1,2]}",
            "2 c->d");
    assertThat(
            GraphFixture.problemOf(() -> graphs.load("g.txt", text + "a b {'at': date(2026)}"))
                .line())
        .isEqualTo(3);
  }

  @Test
  void aRowOfTotalsDoesNotBecomeANodeSilently() throws IOException {
    assertThat(GraphFixture.warnings(graphs.load("g.csv", "id,n\na,1\nb,2\nTotal,3\n")))
        .containsExactly("4: `Total` is read as a node");
  }

  @Test
  void aFaultFarIntoALargeFileGetsItsLine() throws IOException {
    Path file =
        graphs.write(
            "g.csv",
            ("source,target\nÃ©,b\n" + "a,b\n".repeat(300_000) + "a,é\n").getBytes(ISO_8859_1));
    assertThat(GraphFixture.problemOf(() -> graphs.load(file)).line()).isEqualTo(300_003);
  }

  @Test
  void aCapitalisedHeaderGivesKeysThatAnswerToBothSpellings() throws IOException {
    Graph graph = graphs.load("g.csv", "Source,Target,PaidAt,AMOUNT\na,b,1,2\n").graph();
    assertThat(graph.properties(2)).containsOnlyKeys("paidAt", "amount");
    assertThat(graph.property(2, "AMOUNT")).isEqualTo(Value.of(2));
    assertThat(Schema.of(graph).shapes().get(1).key("PaidAt")).isNotNull();
  }

  @Test
  void aRowThatIsCommentedOutIsCounted() throws IOException {
    LoadedGraph loaded = graphs.load("g.csv", "source,target\na,b\n#c,d\n\"#e\",a\nb,a\n");
    assertThat(elements(loaded)).containsExactly("a", "b", "#e", "1 a->b", "2 #e->a", "3 b->a");
    assertThat(GraphFixture.warnings(loaded))
        .singleElement()
        .asString()
        .startsWith("3: this line looks like a row");
    assertThat(elements(graphs.load("tags.csv", "source,target\n#a,#b\n"))).contains("1 #a->#b");
  }

  @Test
  void rowsSurviveEveryPlaceAtWhichTheBufferEnds() throws IOException {
    StringBuilder text = new StringBuilder("source,target,note\r\n");
    int rows = 50_000;
    for (int row = 0; row < rows; row++) {
      text.append(
          row + ",x" + row % 7 + ", \"" + "\"\"".repeat(row % 3) + "\r\n" + row + ",\" \r\n");
    }
    Graph graph = graphs.load("g.csv", text.toString()).graph();
    assertThat(graph.edgeCount()).isEqualTo(rows);
    for (int row = 0; row < rows; row++) {
      assertThat(graph.property(graph.nodeCount() + row, "note"))
          .isEqualTo(Value.of("\"".repeat(row % 3) + "\n" + row + ","));
    }
    assertThat(GraphFixture.problemOf(() -> graphs.load("g.csv", text + "a,\r\n")).line())
        .isEqualTo(2L * rows + 2);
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          graph [/node [ id 1 ]/]      | 0 | GML
          name/a/b                     | 1 | one column
          who,whom,n/a,b,1             | 1 | none of the columns `who`, `whom`, `n`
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
    InputProblem problem =
        GraphFixture.problemOf(() -> graphs.load("g.csv", text.replace('/', '\n')));
    assertThat(problem.cause()).contains(cause);
    assertThat(problem.line()).isEqualTo(line);
  }

  @Test
  void theEntryThatAnErrorProposesMakesTheFileReadable() throws IOException {
    InputProblem problem =
        GraphFixture.problemOf(() -> graphs.load("g.csv", "who,whom,n\na,é,5\n"));
    assertThat(elements(graphs.loadAsAdvised(problem))).isEqualTo(ONE_EDGE);
  }

  @Test
  void aMappingCanTakeARoleFromAColumn() throws IOException {
    graphs.write("g.csv", "id,from,to,label\n7,a,b,1\n7,b,a,0\n");
    Path settings =
        graphs.write(
            "hashdl.json",
            "{\"graphs\": {\"g\": {\"file\": \"g.csv\", \"id\": \"\", \"labelColumn\": \"\"}}}");
    assertThat(elements(GraphFixture.load(SettingsReader.read(settings).graphs().get("g"))))
        .contains("2 b->a {\"id\":7,\"label\":0}");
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
    assertThat(elements(GraphFixture.load(SettingsReader.read(settings).graphs().get("g"))))
        .containsExactly("a", "é", "t1 a--é :Pays :Bar {\"plz\":\"10115\"}");
  }
}
