-- Runs LPeg's parsers for timing.Process.
local lpeg = require "lpeg"
local P, R, S, V = lpeg.P, lpeg.R, lpeg.S, lpeg.V
local C, Cb, Cg, Cmt, Ct = lpeg.C, lpeg.Cb, lpeg.Cg, lpeg.Cmt, lpeg.Ct

lpeg.setmaxstack(100000)

local space = S " \t\r\n"
local _ = space^0
local digit = R "09"

-- json returns a JSON grammar in which leaf and branch wrap what vpeg makes a node of.
local function json(leaf, branch)
  local function list(item) return (item * _ * ("," * _ * item * _)^0)^-1 end
  local hex = R("09", "af", "AF")
  local plain = (1 - S '"\\' - R "\0\31")^0
  local escape = "\\" * (S '"\\/bfnrt' + "u" * hex * hex * hex * hex)
  local str = leaf('"' * plain * (escape * plain)^0 * '"')
  local number = P "-"^-1 * ("0" + digit^1) * ("." * digit^1)^-1 * (S "eE" * S "+-"^-1 * digit^1)^-1
  return P {
    _ * V "value" * _ * -1,
    value = str + V "object" + V "array" + leaf(number + "true" + "false" + "null"),
    object = branch("{" * _ * list(V "member") * "}"),
    member = branch(str * _ * ":" * _ * V "value"),
    array = branch("[" * _ * list(V "value") * "]"),
  }
end

local function same(pattern) return pattern end

-- paired matches an opening tag's name, what lies between, and a closing name that
-- must be the same. Dropping the captures ends the scope of the named group.
local function paired(name, between)
  local closing = Cmt(C(name) * Cb "tag", function(_, _, closed, opened) return closed == opened end)
  return Cg(name, "tag") * between(closing) / 0
end

-- xml is the language of xml-classes.peg.
local function xml()
  local name = (R("az", "AZ") + S "_:") * (R("az", "AZ", "09") + S "_:.-")^0
  local value = '"' * (1 - S '<"')^0 * '"' + "'" * (1 - S "<'")^0 * "'"
  local attributes = (space^1 * name * _ * "=" * _ * value)^0 * _
  local reference = "&" * (name + "#" * digit^1) * ";"
  local comment = "<!--" * (1 - P "-->")^0 * "-->"
  local content = ((1 - S "<&")^1 + V "element" + reference + comment)^0
  return P {
    ("<?xml" * attributes * "?>")^-1 * _ * V "element" * _ * -1,
    element = "<" * paired(name, function(closing)
      return attributes * ("/>" + ">" * content * "</" * closing * _ * ">")
    end),
  }
end

local function tags()
  local name = R "az"^1
  return P {
    V "element"^0 * -1,
    element = "<" * paired(name, function(closing) return ">" * V "element"^0 * "</" * closing end) * ">"
      + "<" * name * ">",
  }
end

local jobs = {
  ["json-match"] = json(same, same),
  ["json-tree"] = json(C, Ct),
  ["xml-match"] = xml(),
  ["tags"] = tags(),
}

for request in io.lines() do
  local job, length = request:match "(%S+) (%d+)"
  local input = length == "0" and "" or io.read(tonumber(length)) -- read(0) would wait for more
  collectgarbage()
  local start = os.clock()
  local result = jobs[job]:match(input)
  local seconds = math.max(os.clock() - start, 1e-6) -- the clock counts whole microseconds
  print(result ~= nil, math.floor(seconds * 1e9))
  io.flush()
end
