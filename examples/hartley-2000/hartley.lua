-- After Hartley, Burgess, Lever, Cacucci & O'Keefe (2000). A place cell is a thresholded sum of boundary-vector
-- cells, each of which fires when a wall lies at one distance and in one direction. Nothing is learned.
title("Boundary-vector model")
local threshold = parameter("threshold", 0.8, {low = 0, high = 0.95, meaning = "A share of the peak in the square box."})
local follows = parameter("follows", "walls", {choices = {"walls", "room"}, label = "Inputs follow the",
  meaning = "Inputs that follow the room behave everywhere as they did in the square box."})
local RAYS, CELLS, INPUTS, SIDE, BIN = 72, 12, 4, 0.8, 0.04
local sigma_angle, sigma_0, beta = 0.2, 0.122, 1.83

local square = world({SIDE, SIDE}, "Square", BIN)
local stretched = world({2 * SIDE, SIDE}, "Stretched", BIN)
local divided = world("floor:0,0,0.8,0,0.8,0.8,0,0.8; wall:0.4,0,0.4,0.56", "Divided", BIN)

-- g(r, θ) ∝ exp(−(r − d)² / 2σ(d)²) · exp(−(θ − φ)² / 2σ_angle²), summed over the directions θ.
local function boundary_cell(d, phi)
  local sigma = (d / beta + 1) * sigma_0
  local tuning = vector(RAYS, function(ray)
    local off = (2 * math.pi * (ray - 1) / RAYS - phi + math.pi) % (2 * math.pi) - math.pi
    return math.exp(-off ^ 2 / (2 * sigma_angle ^ 2)) / sigma
  end)
  tuning:scale(1 / (sigma_angle * RAYS))
  return function(r) return ((r - d) ^ 2 * (-0.5 / sigma ^ 2)):exp():dot(tuning) end
end

-- The distances to the walls in every direction.
local function ranges(box, x, y)
  if follows == "room" then box = square end
  return box.is_open(x, y) and box.ranges(x, y, RAYS) or vector(RAYS, 100)
end

local seen = {}
local function over(box, rate)
  seen[box] = seen[box] or {}
  return box.map(function(x, y, bin)
    seen[box][bin] = seen[box][bin] or ranges(box, x, y)
    return rate(seen[box][bin])
  end)
end

-- Its gain and its threshold are set once, so that it peaks at 10 Hz in the square box.
local function place_cell(inputs)
  local function sum(r)
    local total = 0
    for _, input in ipairs(inputs) do total = total + input(r) end
    return total
  end
  local peak = over(square, sum).values:max()
  return function(r) return 10 * math.max(0, sum(r) / peak - threshold) / (1 - threshold) end
end

local inputs = {West = boundary_cell(0.12, math.pi), North = boundary_cell(0.25, -math.pi / 2),
                South = boundary_cell(0.55, math.pi / 2)}
local example, maps = nil, {}

function start()
  example = place_cell{inputs.West, inputs.North, inputs.South}
  for cell = 1, CELLS do
    local own = {}
    for i = 1, INPUTS do own[i] = boundary_cell(SIDE * random() ^ 2, 2 * math.pi * random()) end
    local rate = place_cell(own)
    maps[cell] = {square = over(square, rate), stretched = over(stretched, rate), divided = over(divided, rate)}
  end
end

map("Rate (Hz)", function(x, y) return example(ranges(arena, x, y)) end)

sheet("Its three inputs", "Rate", {scale = "each"}, function()
  local row = {}
  for _, name in ipairs{"West", "North", "South"} do
    table.insert(row, over(arena, inputs[name]))
    row[#row].title = name .. " wall"
  end
  return row
end)

sheet("Random cells in three boxes", "Rate (Hz)", {caption = "Each row is one cell."}, function()
  local rows = {}
  for cell = 1, 3 do rows[cell] = {maps[cell].square, maps[cell].stretched, maps[cell].divided} end
  return rows
end)

local function mean_over_cells(f)
  return function() return vector(CELLS, function(cell) return f(maps[cell]) end):mean() end
end

-- The width of the firing from west to east: twice its standard deviation, or 0 for a silent cell.
local function breadth(box, rates)
  if rates:max() == 0 then return 0 end
  local middle = rates:dot(box.x) / rates:sum()
  return 2 * math.sqrt(rates:dot((box.x - middle) ^ 2) / rates:sum())
end

measure("example_fields", "Fields of the example", function() return #over(arena, example):fields() end)
measure("floor_share", "Share of the square covered", mean_over_cells(function(m)
  return m.square.values:apply(function(rate) return rate > 0 and 1 or 0 end):mean()
end))
measure("widening", "Widening when stretched (m)", mean_over_cells(function(m)
  return breadth(stretched, m.stretched.values) - breadth(square, m.square.values)
end))
measure("extra_fields", "Extra fields when divided", mean_over_cells(function(m)
  return #m.divided:fields() - #m.square:fields()
end))
