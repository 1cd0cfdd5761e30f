package org.hashdl.formats.graphml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.formats.GraphFixture.elements;
import static org.hashdl.formats.GraphFixture.problemOf;
import static org.hashdl.formats.GraphFixture.warnings;

import java.io.IOException;
import java.nio.file.Path;
import org.hashdl.formats.GraphFixture;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadedGraph;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphMlTest {
  private GraphFixture graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new GraphFixture(folder);
  }

  private LoadedGraph load(String content) throws IOException {
    return graphs.load(
        "g.xml",
        "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n" + content + "</graphml>");
  }

  private String all(String content) throws IOException {
    return String.join("; ", elements(load(content))).replace('"', '\'');
  }

  @Test
  void tinkerPopHasKeysForLabelsAndCountsEdgesByThemselves() throws IOException {
    String content =
        """
        <key id='labelV' for='node' attr.name='labelV' attr.type='string'/>
        <key id='labelE' for='edge' attr.name='labelE' attr.type='string'/>
        <key id='w' for='node' attr.name='w' attr.type='string'/>
        <key id='w' for='edge' attr.name='w' attr.type='double'><default>1</default></key>
        <graph edgedefault='directed'>
          <edge id='1' source='1' target='1'><data key='labelE'>knows</data></edge>
          <node id='1'><data key='labelV'>A::B</data><data key='w'>007</data></node>
        </graph>
        """;
    assertThat(all(content)).isEqualTo("1 :A :B {'w':'007'}; e:1 1->1 :knows {'w':1.0}");
  }

  @Test
  void apocLeavesTypesOutOrWritesListsAsJson() throws IOException {
    String content =
        """
        <key id='born' for='node' attr.name='born'/>
        <key id='n' for='edge' attr.name='n' attr.type='long' attr.list='long'/>
        <graph><node id='n0' labels=':A:B'><data key='labels'>:A:B</data><data key='born'>1964</data>
          <data key='tags'>["x"]</data></node>
        <edge id='e0' source='n0' target='n0' label='R'><data key='label'>R</data><data key='n'>[1,2]</data></edge>
        </graph>
        """;
    assertThat(all(content))
        .isEqualTo("n0 :A :B {'born':1964,'tags':['x']}; e0 n0->n0 :R {'n':[1,2]}");
  }

  @Test
  void networkxRepeatsTheIdsOfEdgesAndWritesDatesAsStrings() throws IOException {
    String content =
        """
        <key id='d0' for='edge' attr.name='at' attr.type='string'/>
        <key id='d1' for='node' attr.name='ok' attr.type='boolean'/>
        <graph edgedefault='undirected'><node id='a'><data key='d1'>True</data></node><node id='b'/>
          <edge id='0' source='a' target='b'><data key='d0'>1/31/2026</data></edge>
          <edge id='0' source='b' target='b' directed='true'/></graph>
        """;
    assertThat(all(content))
        .isEqualTo("a {'ok':true}; b; 1 a--b {'at':{'date':'2026-01-31'}}; 2 b->b");
  }

  @Test
  void yedNestsGraphsAndDrawsItsCaptions() throws IOException {
    String content =
        """
        <key id='d6' for='node' yfiles.type='nodegraphics'/>
        <graph xmlns:y='urn:y'><node id='g'>
          <data key='d6'><y:Shape><y:NodeLabel>Group<y:Model/></y:NodeLabel></y:Shape></data>
          <graph><node id='g::n'><port name='p'/></node></graph></node>
          <edge source='g' target='g::n'/></graph>
        """;
    assertThat(all(content)).isEqualTo("g::n; g {'label':'Group'}; 1 g->g::n");
  }

  @Test
  void countsWhatItSkips() throws IOException {
    assertThat(
            warnings(
                load("<graph><node id='a'/>\n<hyperedge/>\n<edge source='a' target='x'/></graph>")))
        .containsExactly(
            "3: an edge has two ends, but this is a hyperedge, so 1 hyperedge is skipped",
            "4: an edge ends at `x`, which is no node, so 1 edge is skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          <graph><node/></graph> | a node has no `id`
          <graph><edge source='a'/></graph> | an edge has no `target`
          <graph><node id='a'></graph> | malformed XML
          <graph><node id='a' labels=':A'/><node id='a'/></graph> | two nodes have the id `a`
          <key id='n' attr.type='int'/><graph><node id='a'><data key='n'>x</data></node></graph> | of type integer, but holds `x`
          """)
  void refusesWithLineAndCause(String content, String cause) {
    InputProblem problem = problemOf(() -> load(content));
    assertThat(problem.cause()).contains(cause);
    assertThat(problem.line()).isEqualTo(2);
  }

  @Test
  void entitiesAreNeverFetched() throws IOException {
    Path other = graphs.write("other.txt", "private");
    String text =
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM '"
            + other.toUri()
            + "'>]>"
            + "<graphml><graph><node id='a'><data key='k'>&x;</data></node></graph></graphml>";
    assertThat(problemOf(() -> graphs.load("g.graphml", text)).cause())
        .contains("malformed XML")
        .doesNotContain("private");
    assertThat(
            elements(
                graphs.load(
                    "g.graphml",
                    "<!DOCTYPE graphml SYSTEM 'missing.dtd'><graphml><graph><node id='a'/></graph></graphml>")))
        .containsExactly("a");
  }

  @Test
  void followsTheEncodingThatItDeclares() throws IOException {
    String text =
        "<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='Москва'/></graph></graphml>";
    assertThat(elements(graphs.load(graphs.write("g", text.getBytes("KOI8-R")))))
        .containsExactly("Москва");
  }
}
