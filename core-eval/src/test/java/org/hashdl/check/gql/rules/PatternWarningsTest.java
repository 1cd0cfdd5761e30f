package org.hashdl.check.gql.rules;

import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;

import org.junit.jupiter.api.Test;

class PatternWarningsTest {
  @Test
  void edgesThatCannotBeOneAreReported() {
    String code = "collapsed-edges";
    fix(
        "MATCH COLLAPSE (a)-[:Pays]-> «-[:Owns]->»(b) RETURN a",
        code,
        "MATCH COLLAPSE (a)-[:Pays]-> ()-[:Owns]->(b) RETURN a");
    fix("MATCH COLLAPSE (a)-> «<-»(b) RETURN a", code, "MATCH COLLAPSE (a)-> ()<-(b) RETURN a");
    check("MATCH COLLAPSE («-[:Pays]->»()-[:Owns]->){2} RETURN 1", code);
    check("MATCH COLLAPSE -[x:Pays]-> -[y]- -[:Pays|Owns]-> -[:!Owns]-> RETURN x");
    check("MATCH COLLAPSE (-[:Pays]->()-[:Pays]-> | -[:Owns]->()-[:Owns]->){2} RETURN 1");
    check("MATCH (a)-[:Pays]-> <-[:Owns]-(b) RETURN a");
  }

  @Test
  void walksThatMayCycleAreReportedWhereTheyShow() {
    String code = "maybe-infinite";
    fix("MATCH p = (a)«->+»(b) RETURN b", code, "MATCH p = TRAIL (a)->+(b) RETURN b");
    check("MATCH (a)«-[e]->*»(b) RETURN DISTINCT e", code);
    check("MATCH p = (a)«->*»(b) RETURN DISTINCT *", code);
    check("MATCH (a)«->+»(b) RETURN count(*)", code);
    check("USE 'graphs/bank.json' MATCH (a)«-[]-+»(b) RETURN b", code);
  }

  @Test
  void boundedOrSummarizedWalksAreNot() {
    String walks = "MATCH p = (a)-[e]->+(b) ";
    check(walks + "FILTER path_length(p) <= $hops + 1 RETURN p");
    check(walks + "LET n = size(e) + 1 FILTER NOT n > 3 RETURN p");
    check("LET most = 90 " + walks + "FILTER most >= sum(e.amount) RETURN p");
    check(walks + "RETURN b, min(sum(e.amount)) AS least, min(path_length(p)) AS hops GROUP BY b");
    check(walks + "RETURN DISTINCT b, max(e.amount) AS largest");
    check(walks + "FOR x IN e RETURN DISTINCT x");
    check(walks + "RETURN p, path_length(p) AS n ORDER BY n LIMIT 3");
    check("MATCH p = CHEAPEST 2 (a)-[e COST e.amount]->+(b) RETURN p");
    String marked = "MATCH p = (a)«-[e]->+»(b) ";
    check(marked + "FILTER path_length(p) > 3 RETURN p", "maybe-infinite");
    check(marked + "RETURN max(sum(e.amount))", "maybe-infinite");
    check(marked + "RETURN DISTINCT path_length(p)", "maybe-infinite");
    check(marked + "RETURN min(path_length(p)), count(*)", "maybe-infinite");
    check(marked + "FOR x IN e RETURN x", "maybe-infinite");
    check(marked + "RETURN p ORDER BY path_length(p) DESC LIMIT 3", "maybe-infinite");
  }

  @Test
  void walksThatEndAreNot() {
    check("MATCH (a)-[e WHERE e.value > 1]->+(b) RETURN DISTINCT a, b");
    check("MATCH (a)->+(b) RETURN count(DISTINCT b), max(b.value)");
    check("MATCH (a)->+(b) RETURN b NEXT RETURN DISTINCT b");
    check("MATCH (a)->+(b) RETURN b UNION MATCH (b) RETURN b");
    check("MATCH (a) WHERE EXISTS { (a)->+(a) } RETURN a");
    check("MATCH ANY (a)->+(b), (ACYCLIC (b)->+(c)) RETURN c");
    check("MATCH DIFFERENT EDGES (a)->+(b) RETURN b");
    check("MATCH ((a)->(b) WHERE a.value < b.value)+ RETURN b");
    check("MATCH (a)-[:Owns]->+(b) RETURN b");
  }
}
