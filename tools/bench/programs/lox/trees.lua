local size = 100

local Tree = {}
Tree.__index = Tree

local function new(depth)
  if depth == 0 then return setmetatable({}, Tree) end
  return setmetatable({left = new(depth - 1), right = new(depth - 1)}, Tree)
end

function Tree:count()
  if self.left == nil then return 1 end
  return 1 + self.left:count() + self.right:count()
end

local sum = 0
for _ = 1, size do sum = sum + new(14):count() end
print(sum)
