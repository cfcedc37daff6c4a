local size = 3000

local function class(parent)
  local new = {}
  for name, method in pairs(parent) do new[name] = method end
  new.__index = new
  return new
end

local Shape = {}
function Shape:weight() return 2 * self:area() end
local Square, Line, Strip = class(Shape), class(Shape), class(Shape)
function Square:area() return self.side * self.side end
function Line:area() return 0 end
function Strip:area() return self.side * self.width end
local Cube = class(Square)
function Cube:area() return 6 * Square.area(self) end

local function new(kind, side, next) return setmetatable({side = side, next = next}, kind) end

local shapes = nil
for i = 0, 249 do
  local strip = new(Strip, i, shapes)
  strip.width = 3
  shapes = new(Square, i, new(Line, i, new(Cube, i, strip)))
end

local sum = 0
for _ = 1, size do
  local shape = shapes
  while shape ~= nil do
    sum = sum + shape:weight()
    shape = shape.next
  end
end
print(sum)
