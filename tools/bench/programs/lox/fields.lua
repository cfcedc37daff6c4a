local size = 500000

local Wide = {}
Wide.__index = Wide

local function new(start)
  return setmetatable({
    f0 = start + 0, f1 = start + 1, f2 = start + 2, f3 = start + 3, f4 = start + 4,
    f5 = start + 5, f6 = start + 6, f7 = start + 7, f8 = start + 8, f9 = start + 9,
    f10 = start + 10, f11 = start + 11, f12 = start + 12, f13 = start + 13, f14 = start + 14,
    f15 = start + 15, f16 = start + 16, f17 = start + 17, f18 = start + 18, f19 = start + 19,
    f20 = start + 20, f21 = start + 21, f22 = start + 22, f23 = start + 23, f24 = start + 24,
    f25 = start + 25, f26 = start + 26, f27 = start + 27, f28 = start + 28, f29 = start + 29,
  }, Wide)
end

local sum = 0
for i = 0, size - 1 do
  local w = new(i)
  sum = sum + w.f0 + w.f1 + w.f2 + w.f3 + w.f4 + w.f5
  sum = sum + w.f6 + w.f7 + w.f8 + w.f9 + w.f10 + w.f11
  sum = sum + w.f12 + w.f13 + w.f14 + w.f15 + w.f16 + w.f17
  sum = sum + w.f18 + w.f19 + w.f20 + w.f21 + w.f22 + w.f23
  sum = sum + w.f24 + w.f25 + w.f26 + w.f27 + w.f28 + w.f29
end
print(sum)
