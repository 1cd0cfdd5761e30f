-- The server's configuration. It prefers `hashdl` on the PATH to the launcher of this checkout.
local checkout = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h')
local launcher = vim.fn.has('win32') == 1 and 'hashdl.cmd' or 'hashdl'

-- Lenses and inlay hints are opt-in, and their calls differ by version.
local function show_lenses_and_hints(_, buffer)
  if vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
  else
    vim.api.nvim_create_autocmd({ 'BufEnter', 'InsertLeave', 'TextChanged' }, {
      buffer = buffer,
      callback = function() vim.lsp.codelens.refresh({ bufnr = buffer }) end,
    })
    vim.lsp.codelens.refresh({ bufnr = buffer })
  end
  if type(vim.lsp.inlay_hint) == 'table' then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

-- The preview window is used again, where Neovim's own handler would split for every run.
local function preview(_, params)
  vim.cmd('silent pedit +setlocal\\ nowrap\\ nobuflisted ' .. vim.fn.fnameescape(vim.uri_to_fname(params.uri)))
  return { success = true }
end

return {
  cmd = { vim.fn.executable(launcher) == 1 and launcher or checkout .. '/' .. launcher, 'lsp' },
  filetypes = { 'hashdl', 'isogql' },
  root_markers = { 'hashdl.json', '.git' },
  capabilities = vim.tbl_deep_extend('force', vim.lsp.protocol.make_client_capabilities(), {
    window = { showDocument = { support = true } },
  }),
  handlers = { ['window/showDocument'] = preview },
  on_attach = show_lenses_and_hints,
}
