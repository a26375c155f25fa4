-- An actor and a critic, which both learn from place cells.
title("Actor-critic")

local place, w, z, trace, choice

function start()
  place = arena.cells("place", {count = 300, width = 0.08 * math.max(arena.width, arena.height)})
  w = vector(300)     -- the critic's weights
  z = matrix(8, 300)  -- the actor's, for eight directions
end

function value(x, y)
  return w:dot(place(x, y))
end

function begin_trial(here)
  trace = vector(300)
end

function direction(here)
  choice = z:times(place(here.x, here.y)):softmax(2):sample()
  return choice * math.pi / 4
end

local function criticise(here, reward, next, ended)
  local f = place(here.x, here.y)
  local delta = reward + (ended and 0 or gamma * value(next.x, next.y)) - w:dot(f)
  w:add(trace:scale(gamma * lambda):add(f), alpha * (1 - lambda) * delta)
  return delta, f
end

function learn(here, reward, next, ended)
  local delta, f = criticise(here, reward, next, ended)
  z[choice]:add(f, 5 * alpha * delta)
end

-- It has not chosen these steps, so only the critic learns from them.
guided = criticise
