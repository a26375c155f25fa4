-- A grid cell: three plane waves, 60° apart, and a threshold.
title("Grid cell")
local spacing = parameter("spacing", 0.3, {low = 0.15, high = 1, label = "Spacing (m)"})

local function rate(x, y)
  local k, sum = 4 * math.pi / (math.sqrt(3) * spacing), 0
  for wave = 0, 2 do
    local angle = wave * math.pi / 3
    sum = sum + math.cos(k * (x * math.cos(angle) + y * math.sin(angle)))
  end
  return math.max(0, sum)
end

-- The rate map that an experimenter would get from so many minutes of foraging.
local function recorded(minutes)
  local walk = arena.forage(60 * minutes)
  -- A spike in a sample of 0.1 s counts as 10 Hz.
  local rates = vector(#walk.x, function(i) return random() < rate(walk.x[i], walk.y[i]) / 10 and 10 or 0 end)
  return arena.rate_map(walk, rates, arena.bin, minutes .. " min")
end

map("Rate (Hz)", rate)

curves("How long to record", "Minutes of foraging", "Grid score", function()
  local minutes, scores = {}, {}
  for _, length in ipairs{1, 2, 5, 10, 20} do
    local score = recorded(length):score("grid")
    if score then
      table.insert(minutes, length)
      table.insert(scores, score)
    end
  end
  return {x = minutes, y = scores}
end)

sheet("Rate maps", "Rate (Hz)", {caption = "The animal has not been in the grey bins."}, function()
  return {recorded(1), recorded(2), recorded(5), recorded(20)}
end)
