local size = 200000

local function word(letter, length)
  local text = ""
  for _ = 1, length do text = text .. letter end
  return text
end

local same = 0
local length = 0
for _ = 1, size do
  length = length + 1
  if length > 20 then length = 1 end
  if word("ab", length) == "a" .. word("ba", length - 1) .. "b" then same = same + 1 end
  if word("c", 3) == word("c", length) then same = same + 1 end
end
print(same)
