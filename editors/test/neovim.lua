-- Drives a real Neovim that has only our folder on its runtime path. See .ci/editors.
local function await(what, condition)
  assert(vim.wait(180000, condition, 50), 'timed out waiting for ' .. what)
end

local function same(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual) .. ' is not ' .. vim.inspect(expected))
end

local function colour(line, text)
  local column = vim.fn.getline(line):find(text, 1, true)
  return vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.synID(line, column, true)), 'name')
end

local function warnings()
  return vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
end

local function preview()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.wo[window].previewwindow then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')
    end
  end
  return ''
end

local function try(file, filetype, query)
  vim.cmd('pclose | edit! ' .. file)
  same(vim.bo.filetype, filetype)
  same({ colour(1, '//'), colour(2, '"'), colour(3, 'Persn') }, { 'Comment', 'Constant', 'Type' })
  same(colour(2, vim.fn.getline(2):sub(1, 1)), 'Statement')

  await('the warning', function() return #warnings() == 1 and warnings()[1].message:find('Persn') end)
  local column = vim.fn.getline(3):find('Persn') - 1
  same({ warnings()[1].lnum, warnings()[1].col }, { 2, column })

  vim.api.nvim_win_set_cursor(0, { 3, column + 2 })
  local answers = assert(vim.lsp.buf_request_sync(0, 'textDocument/completion', vim.lsp.util.make_position_params(0, 'utf-16'), 180000))
  local labels = vim.tbl_map(function(item) return item.label end, select(2, next(answers)).result.items)
  assert(vim.tbl_contains(labels, 'Person'), vim.inspect(labels))

  -- The file on disk keeps its mistake, so the rows show that the unsaved text is run.
  vim.fn.setline(3, (vim.fn.getline(3):gsub('Persn', 'Person')))
  await('the warning to go', function() return #warnings() == 0 end)
  vim.cmd('HashdlRun')
  await('the rows', function() return preview():find('2 rows') end)
  same(preview(), 'name\n----\nAnn\nZoë\n(2 rows)')

  vim.cmd('HashdlFormat')
  same(vim.fn.getline(3), query)
end

local passed, failure = xpcall(function()
  try('people.hashdl', 'hashdl', '?- (_p:Person), name = _p.name.')
  try('people.gql', 'isogql', 'MATCH (p:Person)')
end, debug.traceback)
io.stdout:write(passed and 'neovim: 2 passed, 0 failed\n' or failure .. '\n')
vim.cmd(passed and 'qall!' or 'cquit!')
