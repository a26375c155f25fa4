-- After Foster, Morris & Dayan (2000). An actor and a critic learn from place cells. The combined model also
-- learns coordinates from its own movements, and has a ninth action that heads for where the platform was.
title("The rat")
local model = parameter("model", {"actor-critic", "combined"}, {choices = {"actor-critic", "combined"}})
local sigma = parameter("width", 0.16, {low = 0.05, high = 0.5, label = "Field width σ (m)"})
local actor_rate = parameter("actor_rate", 0.2, {low = 0, high = 1, label = "Actor's rate"})
local eta = parameter("eta", 0.01, {low = 0, high = 0.02, label = "Coordinates' rate η"})
local decay = parameter("trace", 0.9, {low = 0, high = 0.95, label = "Coordinates' trace λ"})
local discount, critic_rate, homing_rate, CELLS, HOMING = 0.98, 0.06, 2, 493, 9

local cx, cy          -- the centres of the fields
local w, z            -- the weights of the critic, and of the eight directions
local u, v, trace     -- the weights of the coordinates X and Y, and their trace
local homing, goal    -- the ninth action's preference, and the platform's remembered coordinates
local choice, errors

-- f = exp(−d² / 2σ²), kept with the place so that it is worked out once.
local function f(p)
  p.f = p.f or (((cx - p.x) ^ 2 + (cy - p.y) ^ 2) * (-0.5 / sigma ^ 2)):exp()
  return p.f
end
local function C(p) return w:dot(f(p)) end
local function X(p) return u:dot(f(p)) end
local function Y(p) return v:dot(f(p)) end

function start()
  -- A sunflower's spiral spreads the fields evenly over the pool.
  local radius, turn = arena.width / 2, math.pi * (3 - math.sqrt(5))
  cx = vector(CELLS, function(i) return radius * math.sqrt((i - 0.5) / CELLS) * math.cos(i * turn) end)
  cy = vector(CELLS, function(i) return radius * math.sqrt((i - 0.5) / CELLS) * math.sin(i * turn) end)
  w, z, u, v = vector(CELLS), matrix(8, CELLS), vector(CELLS), vector(CELLS)
  homing, errors = 0, {}
end

-- The root mean square error of X at every 13th bin, apart from a constant offset, which does no harm.
local function error_of_X()
  local miss = vector(arena.size // 13, function(i)
    return X{x = arena.x[13 * i], y = arena.y[13 * i]} - arena.x[13 * i]
  end)
  return math.sqrt(((miss - miss:mean()) ^ 2):mean())
end

function begin_trial(here)
  trace = vector(CELLS)
  table.insert(errors, error_of_X())
end

function direction(here)
  local a = z:times(f(here))
  if model == "combined" then
    a = vector{a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], homing}
    -- It has come to where the platform was, and found nothing.
    if goal and (goal.x - X(here)) ^ 2 + (goal.y - Y(here)) ^ 2 < 0.05 ^ 2 then goal = nil end
  end
  choice = a:softmax(2):sample()
  if choice == HOMING and goal then return goal.x - X(here), goal.y - Y(here) end
  return (choice == HOMING and random(8) or choice) * math.pi / 4
end

function learn(here, reward, next, ended)
  local delta = (ended and reward or discount * C(next)) - C(here)
  w:add(f(here), critic_rate * delta)
  if choice < HOMING then
    z[choice]:add(f(here), actor_rate * delta)
  elseif goal then
    homing = homing + homing_rate * delta
  end
  if model == "actor-critic" then return end

  -- Each coordinate should have changed by as much as the rat has moved.
  trace:scale(decay):add(f(here))
  local miss_x, miss_y = X(next) - X(here) - next.dx, Y(next) - Y(here) - next.dy
  u:add(trace, eta * miss_x)
  v:add(trace, eta * miss_y)
  if ended then goal = {x = X(next), y = Y(next)} end
end

-- After two minutes the rat is put on the platform. That changes no weights.
function guided(here, reward, next, ended)
  if ended then goal = {x = X(next), y = Y(next)} end
end

function value(x, y) return C{x = x, y = y} end
map("Coordinate X (m)", function(x, y) return X{x = x, y = y} end)
map("Coordinate Y (m)", function(x, y) return Y{x = x, y = y} end)

curves("The coordinates are learned", "Trial", "Error of X as the trial begins (m)", function()
  return errors
end)
