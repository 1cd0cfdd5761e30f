// The tokens of ISO GQL. An arrow is lexed sign by sign and put together by the parser, so that
// `a<-1` compares and `[1]-x` subtracts.
lexer grammar GqlLexer;

options { caseInsensitive = true; }

// Every word is lexed as WORD. `TokenTypes` then gives it the type of its name, if it has one.
tokens {
  // These need their place to themselves. Keep ALL first and XOR last.
  ALL, AND, AS, CALL, CASE, CAST, CREATE, CURRENT_DATE, CURRENT_GRAPH, CURRENT_TIME,
  CURRENT_TIMESTAMP, DELETE, DISTINCT, ELSE, END, EXCEPT, EXISTS, FALSE, FILTER, FINISH, FOR, FROM,
  GROUP, HOME_GRAPH, IN, INSERT, INTERSECT, IS, LET, LIMIT, LOCAL_TIME, LOCAL_TIMESTAMP, MATCH, NEXT,
  NOT, NULL, OFFSET, OPTIONAL, OR, ORDER, OTHERWISE, PROPERTY_EXISTS, REMOVE, RETURN, SELECT,
  SESSION_USER, SET, THEN, TRIM, TRUE, UNION, UNKNOWN, USE, WHEN, WHERE, WITH, YIELD,
  BOTH, LEADING, TRAILING, XOR,

  // These may name variables too. Keep ZONED last.
  ACCUMULATE, ACYCLIC, ANY, ASC, AT, BIG, BINDING, BINDINGS, BY, CHARACTERISTICS, CHEAPEST, CLOSE,
  COLLAPSE, COMMIT, CONNECTING, COPY, COST, DATE, DATETIME, DAY, DESC, DESTINATION, DETACH,
  DIFFERENT, DIRECTED, DROP, DURATION, EDGE, EDGES, ELEMENT, ELEMENTS, FIRST, GRAPH, GROUPS, HAVING,
  HOUR, IF, IMPLIES, INTERVAL, KEEP, LABEL, LABELED, LABELS, LAST, LIKE, LIST, LOCAL, MINUTE, MONTH,
  NO, NODE, NORMALIZED, NULLS, OF, ONLY, ORDINALITY, PARAMETER, PARAMETERS, PATH, PATHS, PRECISION,
  PROPERTY, READ, RECORD, REPEATABLE, REPLACE, RESET, ROLLBACK, ROW, SCHEMA, SECOND, SESSION,
  SHORTEST, SHORTESTPATH, SIGNED, SIMPLE, SMALL, SOURCE, START, TABLE, TIME, TIMESTAMP, TO, TRAIL,
  TRANSACTION, TYPE, TYPED, UNDIRECTED, UNSIGNED, UNWIND, VALUE, VARIABLE, WALK, WITHOUT, WRITE,
  YEAR, ZONE, ZONED,

  // The IN of `LET … IN … END`, and what error recovery leaves in place of text that it skips.
  LET_IN, SKIPPED
}

SPACE        : [\p{White_Space}\u001C-\u001F\uFEFF]+ -> skip;
COMMENT      : ('//' ~[\r\n]* | '/*' CommentText '*'+ '/') -> channel(HIDDEN);
DASH_COMMENT : '--' ~[\r\n]* -> channel(HIDDEN);
OPEN_COMMENT : '/*' CommentText '*'*;

BYTES         : 'x\'' ~['\r\n]* '\'';
SINGLE_QUOTED : SingleOpen '\'' | '@\'' (~['\r\n] | '\'\'')* '\'';
DOUBLE_QUOTED : DoubleOpen '"' | '@"' (~["\r\n] | '""')* '"';
ACCENT_QUOTED : AccentOpen '`' | '@`' (~[`\r\n] | '``')* '`';
OPEN_QUOTE    : SingleOpen | DoubleOpen | AccentOpen;

INTEGER    : Digits | '0x' ('_'? [0-9a-f])+ | '0o' ('_'? [0-7])+ | '0b' ('_'? [01])+;
NUMBER     : (Digits ('.' Digits?)? | '.' Digits) ('e' [+-]? Digits)? [mfd]?;
RANGE      : Digits? '..' Digits?;
BAD_NUMBER : [0-9] NamePart+;

DOLLAR_NAME  : '$' ParameterName;
DOLLARS_NAME : '$$' ParameterName;
WORD         : NameStart NamePart*;

LPAREN : '(';  RPAREN : ')';  LBRACKET : '[';  RBRACKET : ']';  LBRACE : '{';  RBRACE : '}';
COMMA : ',';  SEMICOLON : ';';  COLON : ':';  COLONS : '::';  DOT : '.';  AT_SIGN : '@';
PLUS : '+';  MINUS : '-';  STAR : '*';  SLASH : '/';  PERCENT : '%';  TILDE : '~';
BANG : '!';  QUESTION : '?';  AMPERSAND : '&';  BAR : '|';  BARS : '||';  BAR_PLUS_BAR : '|+|';
EQ : '=';  NE : '<>' | '!=';  LT : '<';  LE : '<=';  GT : '>';  GE : '>=';

STRAY : .;

fragment CommentText   : (~'*' | '*'+ ~[*/])*;
fragment SingleOpen    : '\'' (~['\\\r\n] | '\\' ~[\r\n] | '\'\'')*;
fragment DoubleOpen    : '"' (~["\\\r\n] | '\\' ~[\r\n] | '""')*;
fragment AccentOpen    : '`' (~[`\\\r\n] | '\\' ~[\r\n] | '``')*;
fragment Digits        : [0-9] ('_'? [0-9])*;
fragment ParameterName : NamePart+ | DoubleOpen '"' | AccentOpen '`';
fragment NameStart options { caseInsensitive = false; } : [\p{ID_Start}\p{Pc}];
fragment NamePart options { caseInsensitive = false; } : [\p{ID_Continue}];
