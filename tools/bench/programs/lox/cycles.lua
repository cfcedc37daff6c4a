local size = 1500000

local Node = {}
Node.__index = Node

local function new(value) return setmetatable({value = value, other = false}, Node) end

local sum = 0
for i = 0, size - 1 do
  local a, b = new(i), new(1)
  a.other = b
  b.other = a
  sum = sum + a.other.value + b.other.value
end
print(sum)
