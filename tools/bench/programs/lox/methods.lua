local size = 5000000

local Counter = {}
Counter.__index = Counter
function Counter:add(k) self.n = self.n + k return self end
function Counter:get() return self.n end

local Twice = setmetatable({}, Counter)
Twice.__index = Twice
function Twice:add(k) return Counter.add(self, k * 2) end

local a = setmetatable({n = 0}, Counter)
local b = setmetatable({n = 0}, Twice)
local sum = 0
for _ = 1, size do sum = sum + a:add(1):get() + b:add(1):get() end
print(sum)
