package org.hashdl.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hashdl.formats.GraphFixture.elements;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hashdl.formats.GraphFixture;
import org.hashdl.formats.export.AtomicFile;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadedGraph;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonGraphTest {
  private GraphFixture graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new GraphFixture(folder);
  }

  @Test
  void readsMembersInAnyOrderAndLeavesNullsOut() throws IOException {
    String text =
        """
        {"edges": [{"undirected": true, "target": 2, "source": "a", "id": "e"}],
         "nodes": [{"properties": {"big": 9007199254740993, "gone": null}, "labels": ["A"], "id": "a"},
                   {"id": 2}]}
        """;
    assertThat(elements(graphs.load("g.json", text)))
        .containsExactly("a :A {\"big\":9007199254740993}", "2", "e a--2");
  }

  @Test
  void prefixesEdgeIdsUntilTheyDifferFromAllNodeIds() throws IOException {
    String text =
        """
        {"nodes": [{"id": "1"}, {"id": "e:1"}], "edges": [{"id": "1", "source": "1", "target": "1"}]}
        """;
    assertThat(elements(graphs.load("g.json", text))).containsExactly("1", "e:1", "e:e:1 1->1");
  }

  @Test
  void filesMayShareANodeOnlyIfTheyAgreeOnIt() throws IOException {
    Path first = graphs.write("a.json", "{\"nodes\": [{\"id\": \"a\", \"labels\": [\"A\"]}]}");
    Path same = graphs.write("b.json", Files.readString(first));
    Path other = graphs.write("c.json", "{\"nodes\": [{\"id\": \"a\", \"labels\": [\"B\"]}]}");
    assertThat(elements(graphs.load(first, same))).containsExactly("a :A");
    assertThat(GraphFixture.problemOf(() -> graphs.load(first, other)).file()).isEqualTo(other);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"nodes": [{"id": "a"},/{"id": "a",/"labels": "A"}]}                 | 2 | the id `a`, here and in line 1
          {"nodes": [/{"id": "a"}/{"id": "b"}]}                                | 3 | expected `,` or `]`
          {"nodes": [/{"id": "a"},                                             | 2 | ends before it is complete
          {"nodes": []}/{}                                                     | 2 | unexpected text
          {"nodes": [{"id": "a", "label": "A", "properties": {}}]}             | 1 | unknown key `label`
          {"nodes": [{}]}                                                      | 1 | has no `id`
          {"nodes": 12}                                                        | 1 | must be an array
          {"nodes": [{"id": "a", "properties": {"k": 1, "k": 2}}]}             | 1 | `k` appears twice
          {"nodes": [{"id": "a", "properties": {"k": 99999999999999999999}}]}  | 1 | too large
          {"nodes": [{"id": "a", "properties": {"k": {"date": "2026-02-30"}}}]}| 1 | not an ISO 8601 date
          {"vertices": []}                                                     | 1 | neither `nodes` nor `edges`
          """)
  void refusesWithLineAndCause(String text, long line, String cause) {
    InputProblem problem =
        GraphFixture.problemOf(() -> graphs.load("g.json", text.replace('/', '\n')));
    assertThat(problem.cause()).contains(cause);
    assertThat(problem.line()).isEqualTo(line);
  }

  @Test
  void skipsDanglingEdgesAndNamesTheFirst() throws IOException {
    String text =
        """
        {"nodes": [{"id": "a"}],
         "edges": [{"source": "a", "target": "a", "properties": {"n": 1}},
                   {"source": "a", "target": "b", "properties": {"n": 2}},
                   {"source": "c", "target": "a"},
                   {"source": "a", "target": "a", "properties": {"n": 3}}]}
        """;
    LoadedGraph loaded = graphs.load("g.json", text);
    assertThat(elements(loaded)).containsExactly("a", "1 a->a {\"n\":1}", "2 a->a {\"n\":3}");
    assertThat(GraphFixture.warnings(loaded))
        .singleElement()
        .asString()
        .startsWith("3: an edge ends at `b`")
        .contains("2 edges");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$A\n$B\n$E\n",
        "$E\r\n$A\r\n$B",
        "[$A,$B,$E]",
        "{'nodes':[$A,$B],'rels':[$E]}",
        "{'nodes':{'0':$A,'1':$B},'rels':{'0':$E}}"
      })
  void readsEachLayoutOfApoc(String layout) throws IOException {
    String text =
        layout
            .replace(
                "$A",
                "{'type':'node','id':'0','labels':['A'],'properties':{'at':'2026-01-31T10:00Z','p':{'date':'x'}}}")
            .replace("$B", "{'type':'node','id':'1'}")
            .replace(
                "$E",
                "{'id':'0','type':'relationship','label':'R','start':{'id':'0','labels':['A']},'end':{'id':'1'}}");
    assertThat(elements(graphs.load("export", text.replace('\'', '"'))))
        .containsExactly(
            "0 :A {\"at\":{\"datetime\":\"2026-01-31T10:00:00Z\"},\"p\":{\"record\":{\"date\":\"x\"}}}",
            "1",
            "e:0 0->1 :R");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {'nodes':[{'id':'a','w':NaN},{'id':2}],'links':[{'source':'a','target':2,'w':1}],'directed':false} | a; 2; 1 a--2 {'w':1}
          {'directed':true,'graph':{},'nodes':[{'id':'a','labels':'x'}],'edges':[{'source':'a','target':'a'}]} | a {'labels':'x'}; 1 a->a
          {'multigraph':true,'nodes':[{'id':[0,1]}],'links':[{'source':[0,1],'target':[0,1],'key':0}]} | [0,1]; 1 [0,1]->[0,1] {'key':0}
          {'nodes':[{'name':'x'},{'name':'y'}],'links':[{'source':1,'target':0}]} | x {'name':'x'}; y {'name':'y'}; 1 y->x
          {'nodes':[{'id':'x'},{'id':'y'}],'links':[{'source':1,'target':0}]} | x; y; 1 y->x
          {'nodes':[{'id':1},{'id':0}],'links':[{'source':1,'target':0}]} | 1; 0; e:1 1->0
          {'graph':[],'nodes':[{'id':1},{'id':0}],'links':[{'source':1,'target':0}]} | 1; 0; e:1 0->1
          {'type':'relationship','id':'r','label':'R','start':{'id':'a','labels':['A']},'end':{'id':'b'}} | a :A; b; r a->b :R
          """)
  void readsNodeLinkDataAndLoneRelationships(String text, String expected) throws IOException {
    LoadedGraph loaded = graphs.load("g.json", text.replace('\'', '"'));
    assertThat(String.join("; ", elements(loaded))).isEqualTo(expected.replace('\'', '"'));
    assertThat(loaded.warnings()).isEmpty();
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = graphs.write("out.json", "old");
    AtomicFile.Content failing =
        out -> {
          out.write("x".repeat(200_000));
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing)).hasMessageContaining("No space");
    assertThat(file).hasContent("old");
    assertThat(graphs.folder().toFile().list()).containsExactly("out.json");
  }
}
