-- What check.sh has Neovim do with shelter.pets. Rows count from 1 and columns in bytes from 0.

local PATIENCE = 60000
local shelter = vim.api.nvim_get_current_buf()

local function expect(what, got, wanted)
  assert(vim.deep_equal(got, wanted), ("%s: wanted %s, got %s"):format(what, vim.inspect(wanted), vim.inspect(got)))
  io.stdout:write("ok  ", what, "\n")
end

local function eventually(what, look, wanted)
  vim.wait(PATIENCE, function() return vim.deep_equal(look(), wanted) end, 20)
  expect(what, look(), wanted)
end

local function line(row)
  return vim.api.nvim_buf_get_lines(0, row - 1, row, true)[1]
end

local function column_of(row, text)
  return assert(line(row):find(text, 1, true), text) - 1
end

local function go_to(row, text)
  vim.api.nvim_win_set_cursor(0, { row, column_of(row, text) })
end

local function replace(row, old, new)
  local column = column_of(row, old)
  vim.api.nvim_buf_set_text(0, row - 1, column, row - 1, column + #old, { new })
end

local function client()
  return select(2, next((vim.lsp.get_clients or vim.lsp.get_active_clients)()))
end

-- Neovim 0.7 counts in UTF-16, and later ones in UTF-8.
local function byte_index(row, column)
  return client().offset_encoding == "utf-8" and column or vim.str_byteindex(line(row), column, true)
end

local function ask(method)
  local params = vim.lsp.util.make_position_params(0, client().offset_encoding)
  params.context = method == "references" and { includeDeclaration = true } or nil
  local _, response = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE)))
  return assert(response.result, vim.inspect(response))
end

local function error_places()
  return vim.tbl_map(function(it) return { it.lnum + 1, it.col } end, vim.diagnostic.get(shelter))
end

local function is_attached()
  return client() ~= nil and client().initialized == true and vim.lsp.buf_is_attached(0, client().id)
end

local function highlighting()
  local data, classes, row, column = ask("semanticTokens/full").data, {}, 1, 0
  local legend = { "keyword", "operator", "string", "number", "comment", "variable" }
  for i = 1, #data, 5 do
    row, column = row + data[i], data[i + 1] + (data[i] == 0 and column or 0)
    local first, last = byte_index(row, column), byte_index(row, column + data[i + 2])
    classes[line(row):sub(first + 1, last)] = legend[data[i + 3] + 1]
  end
  expect("the host's tokens", { classes.show, classes["5"], classes["# Who is young?"] }, { "keyword", "number", "comment" })
  expect("SQL's tokens", { classes.WHERE, classes["'🐕'"], classes["-- and nothing else"] }, { "keyword", "string", "comment" })
  expect("a fold for the query", vim.tbl_map(function(it) return { it.startLine, it.endLine } end, ask("foldingRange")), { { 5, 7 } })
  go_to(8, "WHERE")
  local labels = vim.tbl_map(function(it) return it.label end, ask("completion"))
  expect("completion inside SQL", { vim.tbl_contains(labels, "where"), vim.tbl_contains(labels, "show") }, { true, false })
end

local function names()
  go_to(7, "animals")
  vim.lsp.buf.definition()
  eventually("from a table to its definition", function() return vim.api.nvim_win_get_cursor(0) end, { 3, 4 })
  go_to(8, "limit")
  expect("references, but for the inner name", #ask("references"), 2)
  vim.lsp.buf.rename("oldest")
  eventually("a rename into SQL", function() return { line(4), line(5), line(8):match("%$.*") } end,
    { "let oldest = 5;", '{ let limit = "none"; show limit; }', "$(oldest));" })
end

local function diagnostics()
  replace(4, "5", "*")
  replace(8, "AND", "AND AND")
  eventually("an error in each language", error_places, { { 4, 13 }, { 8, column_of(8, "AND age") } })
  replace(4, "*", "5")
  replace(8, "AND AND", "AND")
  eventually("both fixed", error_places, {})
end

local function editing_the_grammar()
  vim.cmd("hide edit pets.mdsl")
  eventually("the grammar's file is served", is_attached, true)
  replace(14, '"show"', '"tell"')
  eventually("an unsaved grammar refreshes its file", function() return #error_places() > 0 end, true)
  replace(14, '"tell"', '"show"')
  eventually("and again", error_places, {})
end

local passed, failure = pcall(function()
  eventually("the server starts", is_attached, true)
  highlighting()
  names()
  diagnostics()
  editing_the_grammar()
end)
io.stderr:write(passed and "" or failure .. "\n")
vim.cmd(passed and "qall!" or "cquit")
