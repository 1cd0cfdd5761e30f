// ISO/IEC 39075 with COLLAPSE, ACCUMULATE, CHEAPEST, CREATE NODE, CREATE EDGE and @.
//
// It accepts a little more than the language, so that the conversion to records can explain common
// mistakes; rules named cypher… are there only for that. No rule is left-recursive or has a
// predicate, because `Continuations` walks the rules as a plain stack automaton.
parser grammar GqlParser;

options { tokenVocab = GqlLexer; }

// The text between two semicolons.
program : (command+ (body command*)? | body command*) EOF;

// ---- Queries

body       : atSchema? definition* composite next*;
next       : NEXT (YIELD yieldItem (COMMA yieldItem)*)? composite;
yieldItem  : reference (AS alias)?;
composite  : linear (combinator linear)*;
combinator : (UNION | EXCEPT | INTERSECT) (ALL | DISTINCT)? | OTHERWISE;
linear     : block | clause+ result? | result;
block      : LBRACE body RBRACE;
definition : valueDefinition | objectDefinition;

clause
  : use | match | filter | let | forEach | call | page | insert | createNode | createEdge
  | unsupportedUpdate | unsupportedCatalog | cypherWith | cypherUnwind | cypherCreate | SKIPPED
  ;

use     : USE graphExpression block?;
match   : MATCH graphPattern | OPTIONAL (MATCH graphPattern | LBRACE match+ RBRACE | LPAREN match+ RPAREN);
filter  : FILTER WHERE? expression;
let     : LET binding (COMMA binding)*;
binding : declaration EQ expression | valueDefinition;
forEach : FOR declaration IN expression (WITH (ORDINALITY | OFFSET) declaration)?;
call    : OPTIONAL? CALL (imports? block | unsupportedCall);
imports : LPAREN (reference (COMMA reference)*)? RPAREN;
where   : WHERE expression;

valueDefinition : VALUE declaration (typed? valueType)? EQ expression;

page    : orderBy offset? limit? | offset limit? | limit;
orderBy : ORDER BY sortKey (COMMA sortKey)*;
sortKey : expression (ASC | DESC)? (NULLS (FIRST | LAST))?;
offset  : OFFSET count;
limit   : LIMIT count;
count   : INTEGER | DOLLAR_NAME;

result  : RETURN (NO BINDINGS | items groupBy? page?) | FINISH | unsupportedSelect;
items   : (DISTINCT | ALL)? (STAR | item) (COMMA item)*;
item    : expression (AS alias)?;
groupBy : GROUP BY (LPAREN RPAREN | expression (COMMA expression)*);

insert      : INSERT insertPath (COMMA insertPath)*;
insertPath  : node (edge node)*;
createNode  : CREATE NODE LPAREN createItems RPAREN createFrom;
createEdge  : CREATE EDGE end MINUS LBRACKET createItems RBRACKET MINUS GT end createFrom;
end         : LPAREN expression RPAREN;
createItems : (createItem (COMMA createItem)*)?;
createItem  : COLON label | field;
createFrom  : FROM (MATCH graphPattern | ROW where?);

// ---- Patterns

graphPattern
  : (COLLAPSE matchMode? | matchMode COLLAPSE?)? pathPattern (COMMA pathPattern)* keep? where? patternYield?
  ;
matchMode    : REPEATABLE (ELEMENTS | ELEMENT BINDINGS?) | DIFFERENT (EDGES | EDGE BINDINGS?);
keep         : KEEP prefix;
patternYield : YIELD (NO BINDINGS | reference (COMMA reference)*);
pathPattern  : (declaration EQ)? (ACCUMULATE? prefix? path | cypherShortest);

prefix
  : (restrictor | ALL SHORTEST? restrictor? | ANY (SHORTEST | CHEAPEST | count)? restrictor?) (PATH | PATHS)?
  | SHORTEST count? restrictor? (PATH | PATHS)? (GROUP | GROUPS)?
  | CHEAPEST count? restrictor? (PATH | PATHS)?
  ;
restrictor : WALK | TRAIL | SIMPLE | ACYCLIC;

path       : sequence (bars += (BAR | BAR_PLUS_BAR) sequence)*;
sequence   : factor+;
factor     : (node | group | edge) quantifier?;
node       : LPAREN filler RPAREN;
group      : LPAREN (declaration EQ)? (restrictor (PATH | PATHS)?)? path where? RPAREN;
edge       : LT? dash ((LBRACKET filler cost? RBRACKET | SLASH simplified SLASH) dash)? GT?;
dash       : MINUS | TILDE;
filler     : declaration? ((COLON | IS) labels cypherLabel*)? cypherRange? fields? where?;
cost       : COST expression;
quantifier : STAR | PLUS | QUESTION | LBRACE (low = INTEGER | low = INTEGER? COMMA high = INTEGER?) RBRACE;

labels      : labelTerm (BAR cypherColon? labelTerm)*;
labelTerm   : labelFactor (AMPERSAND labelFactor)*;
labelFactor : BANG* (label | PERCENT | LPAREN labels RPAREN);

simplified         : simplifiedSequence (bars += (BAR | BAR_PLUS_BAR) simplifiedSequence)*;
simplifiedSequence : simplifiedFactor+;
simplifiedFactor   : simplifiedEdge (AMPERSAND simplifiedEdge)* quantifier?;
simplifiedEdge     : (LT? TILDE? | MINUS) BANG* (label | PERCENT | LPAREN simplified RPAREN) GT?;

// ---- Expressions, from the loosest operator to the tightest

expression    : conjunction (operators += (OR | XOR) conjunction)*;
conjunction   : negation (AND negation)*;
negation      : NOT* predicate;
predicate     : concatenation test*;
concatenation : sum (operators += BARS sum)*;
sum           : product (operators += (PLUS | MINUS) product)*;
product       : signed (operators += (STAR | SLASH | PERCENT) signed)*;
signed        : signs += (PLUS | MINUS)* postfix;
postfix       : primary access*;
access        : DOT key | AT_SIGN origin;

test
  : comparator = (EQ | NE | LT | LE | GT | GE) concatenation
  | NOT? IN concatenation
  | IS NOT? quality
  | COLON labels
  ;
quality
  : NULL | TRUE | FALSE | UNKNOWN | DIRECTED | typed valueType | LABELED labels
  | (SOURCE | DESTINATION) OF postfix | WORD? NORMALIZED
  ;

// `GRAPH /a/g` reads as a division too, and the earlier alternative wins. Where `graph` is a
// variable, `ContextualKeywords` has made it a WORD.
primary
  : literal | unsupportedValue | reference | DOLLAR_NAME | LPAREN expression RPAREN | functionCall
  | niladic | list | RECORD? fields | caseExpression | cast | trim | propertyExists | letExpression
  | exists | VALUE block
  ;

literal  : INTEGER | NUMBER | string | BYTES SINGLE_QUOTED* | TRUE | FALSE | UNKNOWN | NULL | temporal | interval;
string   : SINGLE_QUOTED | DOUBLE_QUOTED;
temporal : (DATE | DURATION | (LOCAL | ZONED)? (TIME | DATETIME | TIMESTAMP)) string;
interval : INTERVAL (PLUS | MINUS)? string units;
units    : unit size? (TO unit size?)?;
unit     : YEAR | MONTH | DAY | HOUR | MINUTE | SECOND;

functionCall   : word LPAREN (STAR | (DISTINCT | ALL)? arguments)? RPAREN (unit TO unit)?;
arguments      : expression (COMMA expression)*;
niladic
  : (CURRENT_DATE | CURRENT_TIME | CURRENT_TIMESTAMP | LOCAL_TIME | LOCAL_TIMESTAMP) (LPAREN expression? RPAREN)?
  ;
list           : (GROUP? LIST | PATH)? LBRACKET arguments? RBRACKET;
fields         : LBRACE (field (COMMA field)*)? RBRACE;
field          : name COLON expression;
caseExpression : CASE operand = expression? when+ (ELSE otherwise = expression)? END;
when           : WHEN whenOperand (COMMA whenOperand)* THEN expression;
whenOperand    : expression | test;
cast           : CAST LPAREN expression AS valueType RPAREN;
propertyExists : PROPERTY_EXISTS LPAREN expression COMMA (name | SINGLE_QUOTED) RPAREN;
letExpression  : LET binding (COMMA binding)* LET_IN expression END;
exists         : EXISTS (LBRACE (graphPattern | body) RBRACE | LPAREN (graphPattern | match+) RPAREN);
trim
  : TRIM LPAREN
    ( side = (LEADING | TRAILING | BOTH) expression? FROM expression
    | FROM expression
    | expression ((FROM | COMMA) expression)?
    ) RPAREN
  ;

// ---- Value types

typed      : COLONS | TYPED;
valueType  : typeTerm (BAR typeTerm)*;
typeTerm   : typeCore notNull? listSuffix*;
listSuffix : GROUP? LIST maxLength? notNull?;
notNull    : NOT NULL;
maxLength  : LBRACKET INTEGER RBRACKET;
size       : LPAREN INTEGER (COMMA INTEGER)? RPAREN;
fieldTypes : LBRACE (fieldType (COMMA fieldType)*)? RBRACE;
fieldType  : name typed? valueType;

typeCore
  : GROUP? LIST (LT valueType GT)? maxLength?                                   # listType
  | (ANY? RECORD fieldTypes? | fieldTypes)                                      # recordType
  | (LOCAL | ZONED)? (TIME | DATETIME | TIMESTAMP) ((WITH | WITHOUT) TIME ZONE)? # clockType
  | DURATION (LPAREN unit TO unit RPAREN)?                                      # durationType
  | (ANY? PROPERTY? GRAPH graphType? | BINDING? TABLE fieldTypes | elementType) # unsupportedType
  | (ANY? (NODE | EDGE | PROPERTY VALUE) | DATE | PATH | NULL)                  # plainType
  | ANY VALUE? (LT valueType GT)?                                               # anyType
  | (SIGNED | UNSIGNED)? (SMALL | BIG)? WORD PRECISION? size?                   # namedType
  ;

// ---- Names

declaration : word | ACCENT_QUOTED | DOUBLE_QUOTED;
reference   : word | ACCENT_QUOTED;
key         : word | ACCENT_QUOTED | DOUBLE_QUOTED;
origin      : word | ACCENT_QUOTED | DOUBLE_QUOTED;
label       : name;
alias       : name;
name        : word | reserved | ACCENT_QUOTED | DOUBLE_QUOTED;

word
  : WORD | ACCUMULATE | ACYCLIC | ANY | ASC | AT | BIG | BINDING | BINDINGS | BY | CHARACTERISTICS
  | CHEAPEST | CLOSE | COLLAPSE | COMMIT | CONNECTING | COPY | COST | DATE | DATETIME | DAY | DESC
  | DESTINATION | DETACH | DIFFERENT | DIRECTED | DROP | DURATION | EDGE | EDGES | ELEMENT
  | ELEMENTS | FIRST | GRAPH | GROUPS | HAVING | HOUR | IF | IMPLIES | INTERVAL | KEEP | LABEL
  | LABELED | LABELS | LAST | LIKE | LIST | LOCAL | MINUTE | MONTH | NO | NODE | NORMALIZED | NULLS
  | OF | ONLY | ORDINALITY | PARAMETER | PARAMETERS | PATH | PATHS | PRECISION | PROPERTY | READ
  | RECORD | REPEATABLE | REPLACE | RESET | ROLLBACK | ROW | SCHEMA | SECOND | SESSION | SHORTEST
  | SHORTESTPATH | SIGNED | SIMPLE | SMALL | SOURCE | START | TABLE | TIME | TIMESTAMP | TO | TRAIL
  | TRANSACTION | TYPE | TYPED | UNDIRECTED | UNSIGNED | UNWIND | VALUE | VARIABLE | WALK | WITHOUT
  | WRITE | YEAR | ZONE | ZONED
  ;
reserved
  : ALL | AND | AS | BOTH | CALL | CASE | CAST | CREATE | CURRENT_DATE | CURRENT_GRAPH | CURRENT_TIME
  | CURRENT_TIMESTAMP | DELETE | DISTINCT | ELSE | END | EXCEPT | EXISTS | FALSE | FILTER | FINISH
  | FOR | FROM | GROUP | HOME_GRAPH | IN | INSERT | INTERSECT | IS | LEADING | LET | LIMIT
  | LOCAL_TIME | LOCAL_TIMESTAMP | MATCH | NEXT | NOT | NULL | OFFSET | OPTIONAL | OR | ORDER
  | OTHERWISE | PROPERTY_EXISTS | REMOVE | RETURN | SELECT | SESSION_USER | SET | THEN | TRAILING
  | TRIM | TRUE | UNION | UNKNOWN | USE | WHEN | WHERE | WITH | XOR | YIELD
  ;

// ---- The catalog's names

graphExpression
  : CURRENT_GRAPH | HOME_GRAPH | SINGLE_QUOTED | DOLLAR_NAME | VARIABLE postfix
  | LPAREN expression RPAREN | catalogPath
  ;
catalogPath : SLASH | SLASH? catalogStep ((SLASH | DOT) catalogStep)*;
catalogStep : word | ACCENT_QUOTED | DOUBLE_QUOTED | DOLLARS_NAME | DOT | RANGE;

// ---- Valid GQL that is not run

command
  : SESSION (SET sessionSetting | RESET sessionReset? | CLOSE)
  | START TRANSACTION (READ (ONLY | WRITE) (COMMA READ (ONLY | WRITE))*)?
  | COMMIT
  | ROLLBACK
  ;
sessionSetting
  : SCHEMA catalogPath
  | TIME ZONE expression
  | (PROPERTY? GRAPH | BINDING? TABLE | VALUE) ifNotExists? DOLLAR_NAME (typed? valueType)? EQ objectValue
  | PROPERTY? GRAPH graphExpression
  ;
sessionReset : ALL? (PARAMETERS | CHARACTERISTICS) | SCHEMA | PROPERTY? GRAPH | TIME ZONE | PARAMETER? DOLLAR_NAME;
ifNotExists  : IF NOT EXISTS;

atSchema         : AT catalogPath;
objectDefinition : (PROPERTY? GRAPH | BINDING? TABLE) declaration (typed? valueType)? EQ (block | graphExpression);
objectValue      : block | expression | graphExpression;
unsupportedCall  : catalogPath LPAREN arguments? RPAREN (YIELD name (AS alias)? (COMMA name (AS alias)?)*)?;
unsupportedValue
  : SESSION_USER
  | PROPERTY? GRAPH (CURRENT_GRAPH | HOME_GRAPH | objectName)
  | BINDING? TABLE (block | objectName)
  ;
objectName : catalogPath | VARIABLE? postfix;

unsupportedUpdate
  : SET setItem (COMMA setItem)* | REMOVE target (COMMA target)* | DETACH? DELETE arguments
  ;
setItem : reference (DOT name EQ expression | EQ fields | (COLON | IS) label);
target  : reference (DOT name | (COLON | IS) label);

unsupportedSelect : SELECT items (FROM selectSource where? groupBy? (HAVING expression)? page?)?;
selectSource      : graphExpression? (block | match (COMMA graphExpression? match)*);

unsupportedCatalog
  : (CREATE SCHEMA ifNotExists? | DROP (SCHEMA | PROPERTY? GRAPH TYPE?) (IF EXISTS)?) catalogPath
  | CREATE (OR REPLACE)? PROPERTY? GRAPH
    ( TYPE ifNotExists? catalogPath (AS? (COPY OF catalogPath | graphType) | LIKE graphExpression)
    | ifNotExists? created = catalogPath graphOfType? (AS COPY OF graphExpression)?
    )
  ;
graphOfType : LIKE graphExpression | typed? (ANY (PROPERTY? GRAPH)? | (PROPERTY? GRAPH)? graphType | catalogPath);

graphType : LBRACE (elementType (COMMA elementType)*)? RBRACE;
elementType
  : ((DIRECTED | UNDIRECTED)? EDGE TYPE? typeName | NODE TYPE? typeName)? nodeType (arcType nodeType)?
  | NODE TYPE? (typeName typeFiller? | typeFiller) (AS word)?
  | (DIRECTED | UNDIRECTED)? EDGE TYPE? (typeName typeFiller? | typeFiller) CONNECTING
    LPAREN word (TO | LT? dash GT?) word RPAREN
  ;
typeName   : word | ACCENT_QUOTED | DOUBLE_QUOTED;
nodeType   : LPAREN word? typeFiller? RPAREN;
arcType    : LT? dash LBRACKET typeFiller? RBRACKET dash GT?;
typeFiller : labelSet? (IMPLIES | EQ GT) labelSet? fieldTypes? | labelSet fieldTypes? | fieldTypes;
labelSet   : (LABEL | LABELS | COLON | IS) name (AMPERSAND name)*;

// ---- Cypher

cypherWith     : WITH items where?;
cypherUnwind   : UNWIND expression AS declaration;
cypherCreate   : CREATE insertPath (COMMA insertPath)*;
cypherShortest : SHORTESTPATH LPAREN path RPAREN;
cypherRange    : STAR (INTEGER | RANGE)?;
cypherLabel    : COLON label;
cypherColon    : COLON;
