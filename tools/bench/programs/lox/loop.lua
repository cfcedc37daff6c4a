local size = 50000000

local sum = 0
for i = 0, size - 1 do sum = sum + i * 2 end
print(sum)
