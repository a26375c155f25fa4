-- The three models of Russek et al. 2017. Each values a row m of a successor matrix as m·w.
title("Successor model")

local model = parameter("model", "sr-td", {
  choices = {"sr-td", "sr-mb", "sr-dyna-high", "sr-dyna-low"}, compare = true, label = "Model"})

local is_dyna = model == "sr-dyna-high" or model == "sr-dyna-low"
local weight_rate = model == "sr-mb" and 0.2 or 0.3
local M, w          -- a row of M is a square, or for SR-Dyna a square and a move
local is_ending     -- the squares at which trials have ended
local policy, shut  -- SR-MB's own choices, and the moves that it knows to be shut
local V             -- SR-MB's values, or nil if they must be worked out again
local visited, seen -- SR-Dyna's rows so far, and what followed each
local squares, place = {}, {} -- SR-Dyna has rows for the open squares alone

local function pair(square, move)
  return 4 * place[square] - (is_ending[square] and 0 or 4 - move)
end

function start()
  for index, square in ipairs(maze.squares) do squares[index], place[square] = square, index end
  local rows = is_dyna and 4 * #squares or maze.size
  M, w = matrix(rows, rows), vector(rows)
  for row = 1, rows do M[row][row] = 1 end
  is_ending, visited, seen, shut, policy = {}, {}, {}, {}, matrix(maze.size, 4)
  for square = 1, maze.size do
    policy[square]:fill(0.25)
    shut[square] = {}
    for move = 1, 4 do shut[square][move] = maze.next(square, move) == square end
  end
end

-- SR-MB's matrix is the inverse of this one, I - gamma T.
local function flow()
  local step = {-maze.width, 1, maze.width, -1}
  local A = matrix(maze.size, maze.size)
  for square = 1, maze.size do
    A[square][square] = 1
    local total = 0
    for move = 1, 4 do total = total + (shut[square][move] and 0 or policy[square][move]) end
    for move = 1, 4 do
      if not is_ending[square] and not shut[square][move] then
        A[square][square + step[move]] = -gamma * policy[square][move] / total
      end
    end
  end
  return A
end

local function worth(row)
  if model ~= "sr-mb" then return M[row]:dot(w) end
  if w:max() == 0 then return 0 end
  V = V or flow():solve(w)
  return V[row]
end

function preferences(square)
  local found = {}
  for move = 1, 4 do found[move] = worth(is_dyna and pair(square, move) or maze.next(square, move)) end
  return found
end

-- `to` is nil after the last action of a trial.
local function learn_row(from, to)
  if to == from then
    M[from]:scale(1 - alpha + alpha * gamma)
  else
    M[from]:scale(1 - alpha)
    if to then M[from]:add(M[to], alpha * gamma) end
  end
  M[from][from] = M[from][from] + alpha
end

local function learn_weights(from, reward, to)
  local delta = reward + (to and gamma * worth(to) or 0) - worth(from)
  if delta == 0 then return end
  local m = M[from]
  if model == "sr-mb" then m = flow():transposed():solve(m) end
  w:add(m, weight_rate * delta / m:dot(m))
  V = nil
end

-- The nth newest memory of a row is drawn with a chance in proportion to exp(-5n).
local function replay(count)
  local is_rewarded = w:max() > 0 -- until then, all moves are tied
  for _ = 1, count do
    local from = visited[random(#visited)]
    local memories = seen[from]
    local to = memories[math.max(1, #memories - math.floor(-math.log(1 - random()) / 5))]
    local square = is_rewarded and to and squares[(to + 3) // 4]
    if square and not is_ending[square] then
      local Q = vector(preferences(square))
      local best, ties = Q:argmax(), 0
      for move = 1, 4 do ties = ties + (Q[move] == Q[best] and 1 or 0) end
      if ties == 1 then to = pair(square, best) end
    end
    learn_row(from, to)
  end
end

local function learn_step(from, reward, to)
  if model ~= "sr-mb" then learn_row(from, to) end
  learn_weights(from, reward, to)
  if not is_dyna then return end
  if not seen[from] then visited[#visited + 1], seen[from] = from, {} end
  table.insert(seen[from], to or false)
  if #seen[from] > 8 then table.remove(seen[from], 1) end
  replay(10)
end

function learn(square, move, reward, next, ended, next_move)
  if ended and not is_ending[next] then is_ending[next], V = true, nil end
  local to = is_dyna and pair(next, next_move) or next
  if model == "sr-mb" and not ended then
    for way = 1, 4 do shut[next][way] = maze.next(next, way) == next end
    policy[next]:scale(0.9)
    policy[next][next_move], V = policy[next][next_move] + 0.1, nil
  end
  -- In the authors' code, entering a goal pays nothing, and one further action there takes the reward.
  if not is_ending[square] then learn_step(is_dyna and pair(square, move) or square, ended and 0 or reward, to) end
  if ended then learn_step(to, reward) end
end

function rest(steps)
  if is_dyna then replay(model == "sr-dyna-high" and steps or 10) end
end
