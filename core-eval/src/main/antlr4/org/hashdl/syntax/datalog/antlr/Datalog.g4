// #Datalog. StatementSplitter cuts the text into statements before it is parsed, so each entry rule
// reads one statement, or one piece of a broken statement.
//
// The grammar takes more than the language does: a term alone as a literal, or a pattern without
// boundaries. AstBuilder turns those down in words. Operators are loops, not recursion, so that
// only brackets deepen the parser's stack.
grammar Datalog;

// These are names, except side by side, where IncrementalLexer gives them these types.
tokens { CHEAPEST, BY }

pathStatement  : (INPUT | IMPORT) STRING DOT EOF ;
ruleStatement  : atom (IF body (OR body)*)? DOT EOF ;
queryStatement : QUERY body DOT EOF ;
loneAtom       : atom EOF ;
loneLiteral    : literal EOF ;
loneElement    : element EOF ;
loneSum        : sum EOF ;

body    : literal (COMMA literal)* ;
literal : NOT* (pattern | sum (comparator sum)?) ;
atom    : HASH? NAME LPAREN (sum (COMMA sum)*)? RPAREN ;

// The boundaries are the first and last element of the bare regex.
pattern
  : (ANY? SHORTEST | CHEAPEST BY cost)? restrictor=(WALK | TRAIL | ACYCLIC | SIMPLE)?
    (LBRACE regex RBRACE LPAREN NAME COMMA NAME RPAREN | regex)
  ;
regex    : sequence (BAR sequence)* ;
sequence : repeat (SLASH? repeat)* ;
repeat
  : ( element
    | (LT | LANGLE) condition (GT | RANGLE)
    | EPS
    | LPAREN regex RPAREN
    ) quantifier*
  ;
quantifier
  : STAR | PLUS | QUESTION
  | LBRACE (least=INTEGER | least=INTEGER? COMMA most=INTEGER?) RBRACE
  ;
element
  : LPAREN NAME? (COLON labels)? RPAREN
  | LBRACKET CARET? NAME? (COLON labels)? RBRACKET
  ;

labels      : labelTerm (BAR labelTerm)* ;
labelTerm   : labelFactor (AMPERSAND labelFactor)* ;
labelFactor : BANG* (word | LPAREN labels RPAREN) ;
word
  : NAME | QUOTED_NAME | INPUT | IMPORT | UPDATE | OR | AND | NOT | IN | ANY | SHORTEST | WALK
  | TRAIL | ACYCLIC | SIMPLE | EPS | EXISTS | TRUE | FALSE
  ;

condition   : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT* (EXISTS LBRACE regex RBRACE | LPAREN condition RPAREN | sum comparator sum) ;
comparator  : EQ | NE | LT | LE | GT | GE | IN ;

sum     : product (operators+=(PLUS | MINUS) product)* ;
product : factor (operators+=(STAR | SLASH | PERCENT) factor)* ;
factor  : MINUS* primary KEY* ;
primary : atom | LPAREN sum RPAREN | leaf=(NAME | PARAMETER | INTEGER | FLOAT | STRING | TRUE | FALSE) ;

// This only finds the end of a cost, which is then read as a sum. If a parenthesis could follow
// `sum` itself, every atom would need long lookahead, and a mistake in one would be misplaced.
cost        : costOperand ((PLUS | MINUS | STAR | SLASH | PERCENT) costOperand)* ;
costOperand : MINUS* (atom | LPAREN sum RPAREN | NAME | PARAMETER | INTEGER | FLOAT | STRING | TRUE | FALSE) KEY* ;

// The reserved words come first and together: TokenTypes.isReserved relies on it.
INPUT    : 'input' ;
IMPORT   : 'import' ;
UPDATE   : 'update' ;
OR       : 'or' | '\u2228' ;
AND      : 'and' | '\u2227' ;
NOT      : 'not' | '\u00AC' ;
IN       : 'in' ;
ANY      : 'any' ;
SHORTEST : 'shortest' ;
WALK     : 'walk' ;
TRAIL    : 'trail' ;
ACYCLIC  : 'acyclic' ;
SIMPLE   : 'simple' ;
EPS      : 'eps' | '\u03B5' ;
EXISTS   : 'exists' | '\u2203' ;
TRUE     : 'true' ;
FALSE    : 'false' ;

IF        : ':-' | '\u2190' ;
QUERY     : '?-' ;
DOT       : '.' ;
COMMA     : ',' ;
COLON     : ':' ;
HASH      : '#' ;
LPAREN    : '(' ;
RPAREN    : ')' ;
LBRACKET  : '[' ;
RBRACKET  : ']' ;
LBRACE    : '{' ;
RBRACE    : '}' ;
LANGLE    : '\u27E8' ;
RANGLE    : '\u27E9' ;
EQ        : '=' ;
NE        : '!=' | '\u2260' ;
LT        : '<' ;
LE        : '<=' | '\u2264' ;
GT        : '>' ;
GE        : '>=' | '\u2265' ;
PLUS      : '+' ;
MINUS     : '-' ;
STAR      : '*' ;
SLASH     : '/' ;
PERCENT   : '%' ;
QUESTION  : '?' ;
BAR       : '|' ;
AMPERSAND : '&' ;
BANG      : '!' ;
CARET     : '^' ;

NAME        : Name ;
QUOTED_NAME : OpenName '`' ;
KEY         : '.' (Name | OpenName '`') ;
PARAMETER   : '$' Name ;
INTEGER     : Digits ;
FLOAT       : Digits ('.' Digits Exponent? | Exponent) ;
STRING      : OpenString '"' ;

LINE_COMMENT  : '//' ~[\r\n]* -> channel(HIDDEN) ;
BLOCK_COMMENT : OpenComment '*'+ '/' -> channel(HIDDEN) ;
SPACE         : [\p{White_Space}\uFEFF]+ -> skip ;

// No parser rule takes these. They are tokens so that the error can say what was meant.
UNCLOSED_STRING  : OpenString '\\'? ;
UNCLOSED_NAME    : '.'? OpenName ;
UNCLOSED_COMMENT : OpenComment '*'* ;
FOREIGN_STRING   : '\'' ~['\r\n]* '\'' | [\u201C\u201E] ~[\u201C\u201D\r\n]* [\u201C\u201D] | '\u2018' ~[\u2019\r\n]* '\u2019' ;
FOREIGN_OPERATOR : '==' | '<>' | '&&' | '||' | ':=' | '\\+' | ';' ;
MALFORMED_NUMBER : Digits ('.' Digits)? Name ;
STRAY            : . ;

fragment Name        : [\p{L}_] [\p{L}\p{M}\p{Nd}_]* '\''* ;
fragment OpenName    : '`' (~[`\r\n] | '``')* ;
fragment OpenString  : '"' (~["\\\r\n] | '\\' ~[\r\n])* ;
fragment OpenComment : '/*' (~'*' | '*'+ ~[*/])* ;
fragment Digits      : [0-9]+ ;
fragment Exponent    : [eE] [+-]? Digits ;
