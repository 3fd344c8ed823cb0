return function(t)
  t.write("list.peg", { "// Items with commas between.", "List<item> <- item (',' item)*", "" })
  t.write("main.peg", { '%import "list.peg"\r', "Tag<-'😀' #\\tag=Name List<Nmae> #\\tag\r", "Name <- [a-z]+\r", "" })
  t.edit("main.peg")
  t.equal("dos", vim.bo.fileformat)
  t.eventually({ "2 Nmae" }, t.underlined)

  -- The broken rule still has its definitions and completions.
  t.find("Nmae")
  t.equal("Tag", t.ask("completion")[1].label)
  t.equal({}, t.ask("definition"))
  t.type("cwName")
  t.eventually({}, t.underlined)

  t.find("List<")
  assert(t.ask("hover").contents.value:find("Items with commas between.", 1, true))
  t.find("Tag")
  assert(t.ask("hover").contents.value:find("Writes `#\\tag`\n\nNode `Tag` has `Name`, `List`", 1, true))
  t.equal({ "Tag", "Name" }, vim.tbl_map(function(symbol) return symbol.name end, t.ask("documentSymbol")))
  t.equal({ 0, 0, 7, 2, 0 }, vim.list_slice(t.ask("semanticTokens/full").data, 1, 5))

  t.find("tag=")
  t.equal(2, #t.ask("references"))
  vim.lsp.buf.rename("open")
  t.eventually("Tag<-'😀' #\\open=Name List<Name> #\\open", function() return t.lines()[2] end)
  vim.lsp.util.apply_text_edits(t.ask("formatting"), 0, "utf-16")
  t.equal({ '%import "list.peg"', "Tag  <- '😀' #\\open=Name List<Name> #\\open", "Name <- [a-z]+" }, t.lines())

  t.find("List<")
  vim.lsp.buf.rename("Several")
  t.eventually("Tag  <- '😀' #\\open=Name Several<Name> #\\open", function() return t.lines()[2] end)
  t.eventually(1, function() return #t.ask("definition") end) -- once Neovim has sent the other buffer's change
  vim.lsp.buf.definition()
  t.eventually("Several<item> <- item (',' item)*", vim.api.nvim_get_current_line)

  t.write("sum.pest", { 'sum = { number ~ ("+" ~ numbr)* }', "number = @{ ASCII_DIGIT+ }", "" })
  t.edit("sum.pest")
  t.eventually({ "1 numbr" }, t.underlined)
  t.find("number")
  vim.lsp.buf.definition()
  t.eventually({ 2, 0 }, function() return vim.api.nvim_win_get_cursor(0) end)
end
