autocmd BufRead,BufNewFile *.hashdl setlocal filetype=hashdl
autocmd BufRead,BufNewFile *.isogql setlocal filetype=isogql

" .gql also means GraphQL, so it is ours only below a hashdl.json, or with g:hashdl_claim_gql set.
autocmd BufRead,BufNewFile *.gql
      \ if get(g:, 'hashdl_claim_gql', findfile('hashdl.json', escape(expand('<afile>:p:h'), ' ,') . ';') !=# '')
      \ | setlocal filetype=isogql
      \ | endif
