-- Works on a project through Neovim's own client, and prints what it saw as JSON.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 50), "no " .. what)
end

local function messages()
  return vim.tbl_map(function(each) return each.message end, vim.diagnostic.get(0))
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function ask(method, params)
  local answers = vim.lsp.buf_request_sync(0, method, params, 60000)
  return select(2, next(answers)).result
end

local function here()
  return vim.lsp.util.make_position_params(0, "utf-16")
end

local function text_of(file)
  return table.concat(vim.fn.getbufline(vim.fn.bufnr(file), 1, "$"), "\n")
end

local function session()
  vim.cmd("edit src/main.ts")
  wait_for("error", function() return #messages() > 0 end)
  seen.errors = messages()

  go_to([[builder()\.\zs]])
  local items = ask("textDocument/completion", here()).items
  table.sort(items, function(a, b) return a.sortText < b.sortText end)
  seen.first = { items[1].label, items[2].label }

  local target = ask("textDocument/definition", here())[1]
  local range = target.targetSelectionRange or target.range
  seen.definition = vim.fn.fnamemodify(target.targetUri or target.uri, ":t") .. ":" .. range.start.line + 1

  go_to([[\.\zsbuild()]])
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  wait_for("quick fix", function() return text_of("src/main.ts"):find("withEmail") end)
  vim.cmd([[%s/withEmail()/withEmail("é")/]])
  wait_for("end of the errors", function() return #messages() == 0 end)

  go_to("withName")
  vim.lsp.buf.rename("title")
  wait_for("rename", function() return text_of("src/main.ts"):find("withTitle") end)
  seen.main = text_of("src/main.ts")
  seen.user = text_of("src/user.ts")

  vim.cmd("wall")
  vim.cmd("bwipeout! src/user.ts")
  local grown = seen.user:gsub("email!", "age!: number; email!")
  vim.fn.writefile(vim.split(grown, "\n"), "src/user.ts")
  wait_for("error from the disk", function()
    return (messages()[1] or ""):find("age is required")
  end)
  seen.afterSave = messages()
end

local ok, failure = pcall(session)
if not ok then seen.failure = failure end
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd("qall!")
