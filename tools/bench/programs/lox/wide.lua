local size = 300000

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

function Wide:m0(k) self.f0 = self.f0 + k return self.f3 end
function Wide:m1(k) self.f1 = self.f1 + k return self.f10 end
function Wide:m2(k) self.f2 = self.f2 + k return self.f17 end
function Wide:m3(k) self.f3 = self.f3 + k return self.f24 end
function Wide:m4(k) self.f4 = self.f4 + k return self.f1 end
function Wide:m5(k) self.f5 = self.f5 + k return self.f8 end
function Wide:m6(k) self.f6 = self.f6 + k return self.f15 end
function Wide:m7(k) self.f7 = self.f7 + k return self.f22 end
function Wide:m8(k) self.f8 = self.f8 + k return self.f29 end
function Wide:m9(k) self.f9 = self.f9 + k return self.f6 end
function Wide:m10(k) self.f10 = self.f10 + k return self.f13 end
function Wide:m11(k) self.f11 = self.f11 + k return self.f20 end
function Wide:m12(k) self.f12 = self.f12 + k return self.f27 end
function Wide:m13(k) self.f13 = self.f13 + k return self.f4 end
function Wide:m14(k) self.f14 = self.f14 + k return self.f11 end
function Wide:m15(k) self.f15 = self.f15 + k return self.f18 end
function Wide:m16(k) self.f16 = self.f16 + k return self.f25 end
function Wide:m17(k) self.f17 = self.f17 + k return self.f2 end
function Wide:m18(k) self.f18 = self.f18 + k return self.f9 end
function Wide:m19(k) self.f19 = self.f19 + k return self.f16 end
function Wide:m20(k) self.f20 = self.f20 + k return self.f23 end
function Wide:m21(k) self.f21 = self.f21 + k return self.f0 end
function Wide:m22(k) self.f22 = self.f22 + k return self.f7 end
function Wide:m23(k) self.f23 = self.f23 + k return self.f14 end
function Wide:m24(k) self.f24 = self.f24 + k return self.f21 end
function Wide:m25(k) self.f25 = self.f25 + k return self.f28 end
function Wide:m26(k) self.f26 = self.f26 + k return self.f5 end
function Wide:m27(k) self.f27 = self.f27 + k return self.f12 end
function Wide:m28(k) self.f28 = self.f28 + k return self.f19 end
function Wide:m29(k) self.f29 = self.f29 + k return self.f26 end

local function visit(w)
  local sum = 0
  sum = sum + w:m0(1) + w:m1(1) + w:m2(1) + w:m3(1) + w:m4(1) + w:m5(1)
  sum = sum + w:m6(1) + w:m7(1) + w:m8(1) + w:m9(1) + w:m10(1) + w:m11(1)
  sum = sum + w:m12(1) + w:m13(1) + w:m14(1) + w:m15(1) + w:m16(1) + w:m17(1)
  sum = sum + w:m18(1) + w:m19(1) + w:m20(1) + w:m21(1) + w:m22(1) + w:m23(1)
  sum = sum + w:m24(1) + w:m25(1) + w:m26(1) + w:m27(1) + w:m28(1) + w:m29(1)
  return sum
end

local wide = new(0)
local sum = 0
for _ = 1, size do sum = sum + visit(wide) end
print(sum)
