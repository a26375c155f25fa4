local remembers = "places" -- or "turns"

local Q, heading = {}, nil

-- The moves 1 to 4 go north, east, south and west.
local function slot(move)
  if remembers == "places" then return move end
  return (move - heading) % 4 + 1 -- ahead, right, back or left
end

-- A place is a square. For turns, all it sees is which ways are open.
local function values(square)
  local seen = square
  if remembers == "turns" then
    seen = 0
    for move = 1, 4 do
      if maze.next(square, move) ~= square then seen = seen + 2 ^ slot(move) end
    end
  end
  Q[seen] = Q[seen] or vector(4)
  return Q[seen]
end

function begin_trial(square)
  heading = maze.next(square, 1) ~= square and 1 or 3
end

-- It runs down each arm, and chooses only where there is more than one way on.
local function ways_on(square)
  local ways = {}
  for move = 1, 4 do
    if maze.next(square, move) ~= square and (move - heading) % 4 ~= 2 then ways[#ways + 1] = move end
  end
  return ways
end

function preferences(square)
  local found = vector(4, -1)
  for _, move in ipairs(ways_on(square)) do found[move] = values(square)[slot(move)] end
  return found
end

local choice, chosen

function learn(square, move, reward, next, ended)
  if #ways_on(square) > 1 then choice, chosen = values(square), slot(move) end
  if next ~= square then heading = move end
  if ended and choice then choice[chosen] = choice[chosen] + alpha * (reward - choice[chosen]) end
end
