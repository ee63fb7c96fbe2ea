-- Works in main.c as a user would, and prints what it saw as JSON.

local seen = {}

local function findings(count)
  vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 10)
  return vim.tbl_map(function(each)
    local line = vim.api.nvim_buf_get_lines(0, each.lnum, each.lnum + 1, true)[1]
    return each.code .. ' ' .. line:sub(each.col + 1, each.end_col)
  end, vim.diagnostic.get(0))
end

local function ask(method, params)
  local _, answer = next(vim.lsp.buf_request_sync(0, method, params, 60000))
  return answer.result
end

local function work()
  vim.cmd('edit main.c')
  seen.opened = findings(1)

  vim.fn.search('"😀"; strcpy(\\zsb')
  seen.hover = ask('textDocument/hover', vim.lsp.util.make_position_params(0, 'utf-16')).contents.value

  vim.cmd('split room.h | call setline(1, "#define ROOM 40") | hide')
  seen.afterHeader = findings(0)
  vim.cmd('split room.h | undo | hide')
  findings(1)

  local params = vim.lsp.util.make_range_params(0, 'utf-16')
  params.context = { diagnostics = {} }
  seen.afterFixes = {}
  for _, action in ipairs(ask('textDocument/codeAction', params)) do
    vim.cmd('let &undolevels = &undolevels')
    vim.lsp.util.apply_workspace_edit(action.edit, 'utf-16')
    table.insert(seen.afterFixes, { title = action.title, left = #findings(0) })
    vim.cmd('undo')
    findings(1)
  end
end

vim.o.hidden = true
local _, failure = pcall(work)
seen.failure = failure
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
