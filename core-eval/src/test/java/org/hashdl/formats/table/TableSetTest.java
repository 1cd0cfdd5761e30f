package org.hashdl.formats.table;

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

/** Tables side by side. */
class TableSetTest {
  private GraphFixture graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new GraphFixture(folder);
  }

  private static String all(LoadedGraph loaded) {
    return String.join("\n", elements(loaded)).replace("\"", "") + "\n";
  }

  @Test
  void finBenchNamesItsEndsInTheNamesOfFiles() throws IOException {
    LoadedGraph loaded =
        graphs.loadFolder(
            "snapshot/Account.csv", "accountId|open\n9007199254740993|true\n",
            "snapshot/AccountTransferAccount.csv",
                "fromId|toId|n\n9007199254740993|9007199254740993|1\n",
            "snapshot/Company.csv", "companyId\n7\n8\n",
            "snapshot/CompanyInvestCompany.csv", "investorId|companyId\n8|7\n",
            "snapshot/CompanyOwnAccount.csv", "accountId|companyId\n9007199254740993|7\n7|7\n7|8\n",
            "incremental/AddAccount.csv", "nonsense",
            "README.txt", "Not data.");
    assertThat(all(loaded))
        .isEqualTo(
            """
            9007199254740993 :Account {accountId:9007199254740993,open:true}
            7 :Company {companyId:7}
            8 :Company {companyId:8}
            1 9007199254740993->9007199254740993 :AccountTransferAccount {n:1}
            2 8->7 :CompanyInvestCompany
            3 7->9007199254740993 :CompanyOwnAccount
            """);
    assertThat(warnings(loaded))
        .containsExactly(
            "3: an edge ends at `7`, which is no node of `Account`, so it and others like it are skipped: 2 edges in all");
  }

  @Test
  void socialNetworkTablesEachCountFromZero() throws IOException {
    LoadedGraph loaded =
        graphs.loadFolder(
            "dynamic/person_0_0.csv", "id|name\n0|Ann\n",
            "dynamic/person_1_0.csv", "id|name\n1|Bo\n",
            "dynamic/person_email_emailaddress_0_0.csv", "Person.id|email\n0|a@x\n0|a@y\n",
            "dynamic/person_isLocatedIn_place_0_0.csv", "Person.id|Place.id\n1|0\n",
            "dynamic/person_knows_person_0_0.csv",
                "Person.id|Person.id|at\n1|0|2010-02-14T15:32:10.447+0000\n",
            "static/place_0_0.csv", "id|name\n0|Oslo\n",
            "updateStream_0_0_forum.csv", "1|2|3\n");
    assertThat(all(loaded))
        .isEqualTo(
            """
            person:0 :person {id:0,name:Ann,email:[a@x,a@y]}
            person:1 :person {id:1,name:Bo}
            place:0 :place {id:0,name:Oslo}
            1 person:1->place:0 :person_isLocatedIn_place
            2 person:1->person:0 :person_knows_person {at:{datetime:2010-02-14T15:32:10.447Z}}
            """);
    assertThat(warnings(loaded)).isEmpty();
  }

  @Test
  void sparkWritesAFolderOfPartsForEachTable() throws IOException {
    LoadedGraph loaded =
        graphs.loadFolder(
            "initial_snapshot/dynamic/Person/part-00000-a.csv",
                "n|id|LocationCityId|PartnerPersonId\n5|1|1|1\n",
            "initial_snapshot/dynamic/Person/part-00001-a.csv",
                "n|id|LocationCityId|PartnerPersonId\n5.5|2|1|\n",
            "initial_snapshot/dynamic/Person/part-00002-a.csv", "",
            "initial_snapshot/dynamic/Person/_SUCCESS", "",
            "initial_snapshot/dynamic/Person_knows_Person/part-0.csv",
                "n|Person1Id|Person2Id\n5|2|1\n",
            "initial_snapshot/dynamic/Person_studyAt_University/part-0.csv",
                "PersonId|UniversityId\n1|2\n",
            "initial_snapshot/static/Organisation/part-0.csv", "id\n2\n",
            "deletes/dynamic/Person/part-0.csv", "id\n1\n");
    assertThat(all(loaded))
        .isEqualTo(
            """
            Person:1 :Person {n:5.0,id:1,LocationCityId:1,PartnerPersonId:1}
            Person:2 :Person {n:5.5,id:2,LocationCityId:1}
            Organisation:2 :Organisation {id:2}
            1 Person:2->Person:1 :Person_knows_Person {n:5}
            2 Person:1->Organisation:2 :Person_studyAt_University
            """);
  }

  @Test
  void aLoneTableOfEdgesKeepsItsTwoKindsOfNodeApart() throws IOException {
    assertThat(elements(graphs.load("PersonOwnAccount.csv", "personId|accountId\n1|1\n")))
        .containsExactly("person:1", "account:1", "1 person:1->account:1");
  }

  @Test
  void foreignKeysJoinPlainTables() throws IOException {
    assertThat(
            elements(
                graphs.loadFolder(
                    "bought.csv",
                    "person_id,city_id\n1,1\n",
                    "cities.csv",
                    "id\n1\n",
                    "people.csv",
                    "id\n1\n")))
        .endsWith("1 people:1->cities:1 :bought");
  }

  @Test
  void tablesThatShareIdsNeedAMappingIfNothingTellsTheEnds() throws IOException {
    InputProblem problem =
        problemOf(
            () ->
                graphs.loadFolder(
                    "a.csv", "id\n1\n", "b.csv", "id\n1\n", "e.csv", "from,to\n1,1\n"));
    assertThat(problem.cause())
        .isEqualTo(
            "two nodes have the id `1`, here and in line 2 of `a.csv`, and they differ in their labels");
    assertThat(problem.help()).contains("sourceTable");
    String settings =
        """
        {"graphs": {"g": ["a.csv", "b.csv",
          {"file": "e.csv", "sourceTable": "b.csv", "targetTable": "a", "labels": []}]}}
        """;
    assertThat(elements(graphs.loadAs(settings))).endsWith("1 b:1->a:1");
  }

  @Test
  void neo4jHeadersGiveSpacesTypesAndLabels() throws IOException {
    LoadedGraph loaded =
        graphs.loadFolder(
            "a-header.csv",
                "key:ID(A){label:First},:LABEL,x:IGNORE,tags:string[],at:datetime{timezone:Europe/Oslo},p:point,s:string\n",
            "a-part1.csv", "1,B;C,junk,u;v,2026-01-31T10:00,\"{x:1, y:2}\",\"\"\n",
            "a-part2.csv", "#2,,,,,,\n",
            "b.csv", ":ID(B);n:int[];name\n1;1|2;'it''s'\n",
            "r.csv", ":START_ID(A),w:float,:END_ID(B),:TYPE\n1,2,1,R\n#2,,2,R\n");
    assertThat(all(loaded))
        .isEqualTo(
            """
            A:1 :First :B :C {key:1,tags:[u,v],at:{datetime:2026-01-31T10:00:00+01:00},p:{record:{x:1.0,y:2.0}},s:}
            A:#2 :First {key:#2}
            B:1 :b {n:[1,2],name:it's}
            1 A:1->B:1 :R {w:2.0}
            """);
    assertThat(warnings(loaded))
        .containsExactly("3: an edge ends at `2`, which is no node of `B`, so 1 edge is skipped");
  }

  @Test
  void neptuneRowsMayAddToANode() throws IOException {
    LoadedGraph loaded =
        graphs.loadFolder(
            "e.csv", "~id,~from,~to,~label,at:Date\r\n1,1,1,r,2026-01-31T10:00\r\n",
            "v.csv", "~id,~label,a\\:b:Int(single),t:String(set)[]\n1,A;B,5,\n1,,,x\\;y;z\n");
    assertThat(all(loaded))
        .isEqualTo("1 :A :B {a:b:5,t:[x;y,z]}\ne:1 1->1 :r {at:{datetime:2026-01-31T10:00:00}}\n");
  }

  @Test
  void apocPutsNodesAndEdgesInOneTable() throws IOException {
    String text =
        "\"_id\",\"_labels\",\"n\",\"_start\",\"_end\",\"_type\",\"n\"\n\"0\",\":A:B\",\"5\",,,,\n,,,\"0\",\"0\",\"R\",\"6\"\n";
    assertThat(all(graphs.load("all.csv", text))).isEqualTo("0 :A :B {n:5}\n1 0->0 :R {n:6}\n");
  }

  @Test
  void gephiHasCaptionsAndAColumnForTheDirection() throws IOException {
    assertThat(
            all(
                graphs.loadFolder(
                    "edges.csv",
                    "Source,Target,Type,Id,Weight\na,a,Undirected,0,2\n",
                    "nodes.csv",
                    "Id,Label\na,Ann\n")))
        .isEqualTo("a {label:Ann}\n0 a--a {weight:2}\n");
  }

  @Test
  void whatLiesBesideTablesIsLeftOutWithAMessage() throws IOException {
    LoadedGraph loaded =
        graphs.loadFolder(
            "nodes.csv",
            "id\na\n",
            "small.graphml",
            "<graphml><graph><node id='b'/></graph></graphml>",
            "stats.json",
            "{\"rows\": 1}");
    assertThat(elements(loaded)).containsExactly("a");
    assertThat(loaded.notes())
        .singleElement()
        .satisfies(note -> assertThat(note.file()).hasFileName("small.graphml"));
    assertThat(warnings(loaded))
        .containsExactly("0: this JSON has neither `nodes` nor `edges`, so it is left out");
  }

  @Test
  void aRowThatOnlyRepeatsAnotherIsLeftOutWithAWarning() throws IOException {
    LoadedGraph loaded =
        graphs.loadFolder(
            "nodes.csv", "id,n\na,1\na,1\nb,2\n", "edges.csv", "id,from,to\ne,a,b\ne,a,b\nf,b,a\n");
    assertThat(all(loaded)).isEqualTo("a {n:1}\nb {n:2}\ne a->b\nf b->a\n");
    assertThat(loaded.warnings()).extracting(InputProblem::line).containsExactly(3L, 3L);
  }
}
