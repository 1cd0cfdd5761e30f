if exists('b:current_syntax') | finish | endif
let b:current_syntax = 'hashdl'

syntax keyword Keyword input import update not or and in exists eps any shortest walk trail acyclic simple
syntax match Keyword /\<cheapest\s\+by\>/
syntax keyword Boolean true false
syntax match Function /#\?\<\h\w*\ze(/
syntax match Type /:\@1<=\h\w*/
syntax match Identifier /\$\h\w*/
syntax match Number /\<\d\+\(\.\d\+\)\?\>/
syntax match Operator /:-\|?-/
syntax region String start=/"/ skip=/\\./ end=/"\|$/
syntax region Identifier start=/`/ end=/`\|$/
syntax region Comment start=/\/\// end=/$/
syntax region Comment start=/\/\*/ end=/\*\//
