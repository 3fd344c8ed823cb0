-- What the scripts beside this one share. Each drives vpeg lsp through Neovim's own client.
local M = {}

function M.equal(want, got)
  assert(vim.deep_equal(want, got), "want " .. vim.inspect(want) .. ", got " .. vim.inspect(got))
end

-- Waits until a function gives the wanted value.
function M.eventually(want, get)
  vim.wait(20000, function() return vim.deep_equal(want, get()) end, 10)
  M.equal(want, get())
end

-- Opens a file, and waits for the server.
function M.edit(name)
  vim.cmd("edit " .. name)
  M.eventually(true, function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized == true
  end)
end

function M.write(name, lines) vim.fn.writefile(lines, name, "b") end

function M.lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end

-- Puts the cursor at the first place that has a text.
function M.find(text)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search("\\V" .. vim.fn.escape(text, "\\"), "c") > 0, text)
end

function M.type(keys) vim.cmd("normal! " .. keys) end

-- Returns each diagnostic as its line and the text that Neovim underlines.
function M.underlined()
  local found = {}
  for _, d in ipairs(vim.diagnostic.get(0)) do
    table.insert(found, (d.lnum + 1) .. " " .. (M.lines()[d.lnum + 1] or ""):sub(d.col + 1, d.end_col))
  end
  table.sort(found)
  return found
end

-- Makes a request at the cursor.
function M.ask(method)
  local params = vim.lsp.util.make_position_params()
  params.positions, params.context = { params.position }, { includeDeclaration = true }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  assert(not reply.error, vim.inspect(reply.error))
  return reply.result
end

function M.run(script)
  local ok, why = xpcall(script, debug.traceback, M)
  io.stdout:write(ok and "passed\n" or why .. "\n")
  vim.cmd(ok and "qall!" or "cquit")
end

return M
