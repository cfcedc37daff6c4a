local size = 300000

local function counter(step)
  local count = 0
  return function() count = count + step return count end
end

local function twice(f)
  return function() return f() + f() end
end

local sum = 0
for i = 0, size - 1 do
  local f = twice(counter(i))
  for _ = 1, 10 do sum = sum + f() end
end
print(sum)
