if exists('b:current_syntax') | finish | endif
let b:current_syntax = 'isogql'

syntax case ignore
syntax keyword Keyword use match optional where filter let for in call return distinct as group order
syntax keyword Keyword by asc desc offset skip limit next union except intersect all otherwise insert
syntax keyword Keyword finish keep yield walk trail acyclic simple any shortest and or xor not is
syntax keyword Keyword exists case when then else end cast collapse accumulate create node edge from
syntax keyword Keyword row
syntax match Keyword /\(\<any\s\+\)\@<=cheapest\>\|\<cheapest\ze\s\+[0-9$]\|\(-\[[^]]*\)\@200<=\.\@1<!\<cost\ze\s\+[[:alnum:]_$(]/
syntax keyword Boolean true false null unknown
syntax match Type /:\@1<=\h\w*/
syntax match Identifier /\$\h\w*/
syntax match Number /\<\d\+\(\.\d\+\)\?\>/
syntax region String start=/"/ skip=/\\./ end=/"\|$/
syntax region String start=/'/ skip=/\\./ end=/'\|$/
syntax region Identifier start=/`/ end=/`\|$/
syntax region Comment start=/\/\/\|--/ end=/$/
syntax region Comment start=/\/\*/ end=/\*\//
