if vim.lsp.enable then
  vim.lsp.enable('hashdl')
else
  -- Before 0.11, Neovim does not read lsp/ by itself.
  local config = dofile(vim.api.nvim_get_runtime_file('lsp/hashdl.lua', false)[1])
  local client
  vim.api.nvim_create_autocmd('FileType', {
    pattern = config.filetypes,
    callback = function(event)
      if not (client and vim.lsp.get_client_by_id(client)) then
        client = vim.lsp.start_client(vim.tbl_extend('keep', config, { name = 'hashdl', root_dir = vim.fn.getcwd() }))
      end
      if client then
        vim.lsp.buf_attach_client(event.buf, client)
        vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
      end
    end,
  })
end

local cancel = function() end

vim.api.nvim_create_user_command('HashdlRun', function(command)
  local argument = { uri = vim.uri_from_bufnr(0), line = not command.bang and vim.fn.line('.') - 1 or nil }
  local params = { command = 'hashdl.run', arguments = { argument } }
  cancel = select(2, vim.lsp.buf_request(0, 'workspace/executeCommand', params, function(failure)
    if failure then
      vim.notify('hashdl: ' .. failure.message, vim.log.levels.WARN)
    end
  end))
end, { bang = true, desc = 'Run the statement under the cursor, or with ! the file' })

vim.api.nvim_create_user_command('HashdlCancel', function() cancel() end, { desc = 'Stop the last run' })

vim.api.nvim_create_user_command('HashdlFormat', function()
  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = 30000 })
  else
    vim.lsp.buf.formatting_sync(nil, 30000)
  end
end, { desc = 'Format the buffer' })
