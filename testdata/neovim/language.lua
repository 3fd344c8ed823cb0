return function(t)
  local function grammar(letters)
    t.write("calls.peg", {
      "File <- _ (Call ';' _)*",
      "Call <- Name '(' _ (_Argument _ (',' _ _Argument _)*)? ')'",
      "_Argument <- Call / Name",
      'Name "a name" <- [' .. letters .. "]+",
      "_ <- [\\s]*",
      "",
    })
  end
  grammar("a-z😀")
  t.write("main.calls", { "f(😀, g(a);\r", "h(\r", "  b,\r", "  c);\r", "k(d)%;\r", "" })
  t.edit("main.calls")
  t.eventually({ "1 ;", "5 %" }, t.underlined)
  assert(vim.diagnostic.get(0)[1].message:find('to close "(" at 1:2', 1, true))

  t.find(";")
  t.type("i)")
  t.eventually({ "5 %" }, t.underlined)
  t.find("%")
  t.type("x")
  t.eventually({}, t.underlined)

  t.equal({ { startLine = 1, endLine = 3 } }, t.ask("foldingRange"))
  t.find("a)")
  t.equal({ start = { line = 0, character = 6 }, ["end"] = { line = 0, character = 10 } }, t.ask("selectionRange")[1].parent.range)

  t.find("k(")
  t.type("rK")
  t.eventually({ "5 K" }, t.underlined)
  grammar("a-zA-Z😀")
  t.eventually({}, t.underlined)
end
