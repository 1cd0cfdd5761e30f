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
