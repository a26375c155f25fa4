#include "lua/vectors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/text.hpp"
#include "lua/mistakes.hpp"
#include "lua/sandbox.hpp"
#include "numeric/portable_math.hpp"

namespace wayfield::lua {
namespace {

constexpr const char* kVectorType = "vector";
constexpr const char* kMatrixType = "matrix";
constexpr lua_Integer kLongestVector = 1 << 22;

// Its numbers follow it in memory.
struct alignas(double) VectorHead {
  int size;
  bool is_shared;

  std::span<double> numbers() { return {reinterpret_cast<double*>(this + 1), static_cast<size_t>(size)}; }
};

// Vectors are the only userdata that a script can hold.
VectorHead& head_at(lua_State* state, int index) {
  void* found = lua_touserdata(state, index);
  if (found == nullptr)
    fail(state, concat({"a vector is needed here, not ", described(state, index), ".",
                        lua_istable(state, index) ? " Make one of a list with vector(list)." : "",
                        call_advice(state, true)}));
  return *static_cast<VectorHead*>(found);
}

std::span<double> numbers_at(lua_State* state, int index) {
  const std::span<double> numbers = head_at(state, index).numbers();
  spend(state, std::ssize(numbers) / 4);
  return numbers;
}

void check_changeable(lua_State* state, int index) {
  if (head_at(state, index).is_shared)
    fail(state, "this vector is shared. Change a :copy() of it." + call_advice(state, true));
}

void check_same_size(lua_State* state, size_t a, size_t b) {
  if (a != b) fail(state, concat({"the sizes differ: ", std::to_string(a), " and ", std::to_string(b), "."}));
}

// Sets each number to `rule(i)`.
template <class Rule>
void assign(lua_State* state, std::span<double> numbers, Rule rule) {
  for (size_t i = 0; i < numbers.size(); ++i) numbers[i] = rule(i);
  int nans = 0;
  for (const double number : numbers) nans += number != number ? 1 : 0;
  if (nans == 0) return;
  // The script may catch the error, and must not find a NaN afterwards.
  std::fill(numbers.begin(), numbers.end(), 0);
  reject_nan(state);
}

// In four fixed lanes, so that it is quick and yet the same at any vector width.
double dot_of(lua_State* state, std::span<const double> a, std::span<const double> b) {
  check_same_size(state, a.size(), b.size());
  std::array<double, 4> lanes{};
  size_t i = 0;
  for (; i + 4 <= a.size(); i += 4) {
    for (size_t lane = 0; lane < 4; ++lane) lanes[lane] += a[i + lane] * b[i + lane];
  }
  for (; i < a.size(); ++i) lanes[0] += a[i] * b[i];
  return checked(state, (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]));
}

int return_number(lua_State* state, double number) {
  return lua_pushnumber(state, checked(state, number)), 1;
}
int return_self(lua_State* state) { return lua_settop(state, 1), 1; }

// Fills the numbers from the argument: nothing, a number, or a function of `row` (if any) and the index.
void fill_from(lua_State* state, std::span<double> numbers, int argument, lua_Integer row = 0) {
  if (!lua_isfunction(state, argument))
    return std::fill(numbers.begin(), numbers.end(), luaL_optnumber(state, argument, 0));
  for (int i = 0; i < std::ssize(numbers); ++i) {
    spend(state, 5);
    lua_pushvalue(state, argument);
    if (row > 0) lua_pushinteger(state, row);
    lua_pushinteger(state, i + 1);
    lua_call(state, row > 0 ? 2 : 1, 1);
    if (lua_type(state, -1) != LUA_TNUMBER)
      fail(state, concat({"the function must return a number, not ", described(state, -1), "."}));
    numbers[i] = lua_tonumber(state, -1);
    lua_pop(state, 1);
  }
}

int new_vector(lua_State* state) {
  lua_settop(state, 2);
  if (!lua_istable(state, 1)) return fill_from(state, push_vector(state, luaL_checkinteger(state, 1)), 2), 1;
  if (const std::string stray = stray_entry(state, 1); !stray.empty())
    fail(state, "the list given to vector" + stray);
  if (!read_numbers(state, 1, push_vector(state, static_cast<lua_Integer>(lua_rawlen(state, 1)))))
    fail(state, concat({"vector takes a list of numbers, not ", described(state, 1), "."}));
  return 1;
}

// Gives the method that the second argument names, from the table that is the upvalue, or else nil.
int method_or_miss(lua_State* state, std::string_view kind, std::string_view part, size_t count) {
  lua_pushvalue(state, 2);
  if (lua_rawget(state, lua_upvalueindex(1)) != LUA_TNIL) return 1;
  lua_Debug caller{};
  // A library's loop, as in ipairs, always ends by reading past the end.
  if (lua_getstack(state, 1, &caller) == 0 || lua_getinfo(state, "l", &caller) == 0 ||
      caller.currentline <= 0)
    return 0;
  spend(state, 10);
  const bool is_name = lua_type(state, 2) == LUA_TSTRING;
  const std::string key = is_name                             ? as_one_line(in_quotes(lua_tostring(state, 2)))
                          : lua_type(state, 2) == LUA_TNUMBER ? exact_text(lua_tonumber(state, 2))
                                                              : luaL_typename(state, 2);
  Sandbox::of(state).last_miss = {
      caller.currentline,
      is_name ? concat({"a ", kind, " has no method ", key, ". The reference lists those that it has."})
              : concat({"this ", kind, " has no ", part, " ", key, ". Use a whole number from 1 to ",
                        std::to_string(count), "."})};
  return 0;
}

int vector_get(lua_State* state) {
  const std::span<double> numbers = head_at(state, 1).numbers();
  const lua_Integer index = lua_tointeger(state, 2);
  if (index < 1 || index > std::ssize(numbers))
    return method_or_miss(state, "vector", "entry", numbers.size());
  return lua_pushnumber(state, numbers[index - 1]), 1;
}

int vector_set(lua_State* state) {
  check_changeable(state, 1);
  const std::span<double> numbers = head_at(state, 1).numbers();
  if (lua_type(state, 3) != LUA_TNUMBER)
    fail(state, concat({"a vector holds numbers, not ", described(state, 3), "."}));
  numbers[index_argument(state, 2, static_cast<int>(numbers.size()), "this vector's index")] =
      lua_tonumber(state, 3);
  return 0;
}

template <bool kIsGreatest>
int vector_extreme(lua_State* state) {
  const std::span<double> numbers = numbers_at(state, 1);
  const auto found = kIsGreatest ? std::max_element(numbers.begin(), numbers.end())
                                 : std::min_element(numbers.begin(), numbers.end());
  lua_pushnumber(state, *found);
  return 1;
}

int vector_argmax(lua_State* state) {
  const std::span<double> numbers = numbers_at(state, 1);
  return lua_pushinteger(state, std::max_element(numbers.begin(), numbers.end()) - numbers.begin() + 1), 1;
}

double total_of(std::span<const double> numbers) {
  double total = 0;
  for (const double number : numbers) total += number;
  return total;
}

int vector_add(lua_State* state) {
  check_changeable(state, 1);
  const std::span<double> own = numbers_at(state, 1);
  const std::span<double> other = numbers_at(state, 2);
  const double factor = luaL_optnumber(state, 3, 1);
  check_same_size(state, own.size(), other.size());
  assign(state, own, [&](size_t i) { return own[i] + factor * other[i]; });
  return return_self(state);
}

int vector_scale(lua_State* state) {
  check_changeable(state, 1);
  const std::span<double> own = numbers_at(state, 1);
  const double factor = luaL_checknumber(state, 2);
  // A trace that is scaled again and again would turn into denormal numbers, which are slow.
  assign(state, own, [&](size_t i) { return std::abs(own[i] * factor) < 1e-300 ? 0 : own[i] * factor; });
  return return_self(state);
}

int vector_fill(lua_State* state) {
  check_changeable(state, 1);
  fill_from(state, numbers_at(state, 1), 2);
  return return_self(state);
}

int vector_copy(lua_State* state) {
  const std::span<double> own = numbers_at(state, 1);
  std::copy(own.begin(), own.end(), push_vector(state, std::ssize(own)).begin());
  return 1;
}

int vector_softmax(lua_State* state) {
  const std::span<double> own = numbers_at(state, 1);
  const double sharpness = luaL_optnumber(state, 2, 1);
  const std::span<double> chances = push_vector(state, std::ssize(own));
  spend(state, 4 * std::ssize(own));
  assign(state, chances, [&](size_t i) { return sharpness * own[i]; });
  const double best = *std::max_element(chances.begin(), chances.end());
  for (double& chance : chances) chance = portable::exp(checked(state, chance - best));
  const double total = total_of(chances);
  for (double& chance : chances) chance /= total;
  return 1;
}

// Between two vectors, or a vector and a number, entry by entry.
template <class Operation>
int vector_arithmetic(lua_State* state) {
  std::array<double, 2> scalars{};
  std::array<std::span<double>, 2> sides;
  for (int side = 0; side < 2; ++side) {
    if (lua_type(state, side + 1) == LUA_TNUMBER) {
      scalars[side] = lua_tonumber(state, side + 1);
    } else {
      sides[side] = numbers_at(state, side + 1);
    }
  }
  if (!sides[0].empty() && !sides[1].empty()) check_same_size(state, sides[0].size(), sides[1].size());
  const auto at = [&](int side, size_t i) { return sides[side].empty() ? scalars[side] : sides[side][i]; };
  assign(state, push_vector(state, std::max(std::ssize(sides[0]), std::ssize(sides[1]))),
         [&](size_t i) { return Operation()(at(0, i), at(1, i)); });
  return 1;
}

int vector_negated(lua_State* state) {
  lua_settop(state, 1);
  lua_pushnumber(state, -1);
  return vector_arithmetic<std::multiplies<>>(state);
}

int vector_text(lua_State* state) {
  const std::span<double> own = numbers_at(state, 1);
  std::vector<std::string> parts;
  for (const double number : own.first(std::min<size_t>(own.size(), 12)))
    parts.push_back(rounded_text(number));
  spend(state, 500);
  return lua_pushstring(state, concat({"{", join(parts, ", "), own.size() > 12 ? ", ...}" : "}"}).c_str()), 1;
}

// The rows of the matrix that is the first argument, which keeps them alive.
std::vector<std::span<double>> rows_of(lua_State* state, bool will_change = false) {
  if (!lua_istable(state, 1))
    fail(state,
         concat({"a matrix is needed here, not ", described(state, 1), ".", call_advice(state, true)}));
  if (const std::string stray = stray_entry(state, 1); !stray.empty()) fail(state, "the matrix" + stray);
  std::vector<std::span<double>> rows;
  for (; lua_rawgeti(state, 1, std::ssize(rows) + 1) != LUA_TNIL; lua_pop(state, 1)) {
    if (will_change) check_changeable(state, -1);
    spend(state, 2);
    rows.push_back(numbers_at(state, -1));
    check_same_size(state, rows.front().size(), rows.back().size());
  }
  if (rows.empty()) fail(state, "the matrix has no rows.");
  return rows;
}

int new_matrix(lua_State* state) {
  lua_settop(state, 3);
  const int rows = index_argument(state, 1, kLongestVector, "a matrix's number of rows") + 1;
  push_matrix(state);
  for (int row = 1; row <= rows; ++row) {
    fill_from(state, push_vector(state, luaL_checkinteger(state, 2)), 3, row);
    lua_rawseti(state, -2, row);
  }
  return 1;
}

int matrix_times(lua_State* state) {
  const std::vector<std::span<double>> rows = rows_of(state);
  const std::span<double> given = numbers_at(state, 2);
  assign(state, push_vector(state, std::ssize(rows)),
         [&](size_t i) { return dot_of(state, rows[i], given); });
  return 1;
}

int matrix_transposed(lua_State* state) {
  const std::vector<std::span<double>> rows = rows_of(state);
  push_matrix(state);
  for (int column = 0; column < std::ssize(rows.front()); ++column) {
    assign(state, push_vector(state, std::ssize(rows)), [&](size_t i) { return rows[i][column]; });
    lua_rawseti(state, -2, column + 1);
  }
  return 1;
}

int matrix_add_outer(lua_State* state) {
  const double factor = luaL_optnumber(state, 4, 1);
  // Either may be a row of the matrix itself.
  const auto copy_of = [&](int index) {
    const std::span<double> given = numbers_at(state, index);
    const std::span<double> copy = push_vector(state, std::ssize(given));
    std::copy(given.begin(), given.end(), copy.begin());
    return copy;
  };
  const std::span<double> left = copy_of(2);
  const std::span<double> right = copy_of(3);
  const std::vector<std::span<double>> rows = rows_of(state, true);
  check_same_size(state, rows.size(), left.size());
  check_same_size(state, rows.front().size(), right.size());
  for (size_t row = 0; row < rows.size(); ++row)
    assign(state, rows[row],
           [&, own = factor * left[row]](size_t i) { return rows[row][i] + own * right[i]; });
  return return_self(state);
}

// Gaussian elimination with partial pivoting. Zeros are skipped, so a maze's banded matrix is quick.
int matrix_solve(lua_State* state) {
  const std::span<double> given = numbers_at(state, 2);
  std::vector<std::span<double>> rows = rows_of(state);
  const size_t size = rows.size();
  check_same_size(state, size, rows.front().size());
  check_same_size(state, size, given.size());
  const std::span<double> room = push_vector(state, std::ssize(rows) * lua_Integer{std::ssize(rows) + 1});
  for (size_t row = 0; row < size; ++row) {
    const std::span<double> copy = room.subspan(row * (size + 1), size + 1);
    *std::copy(rows[row].begin(), rows[row].end(), copy.begin()) = given[row];
    rows[row] = copy;
  }
  for (size_t pivot = 0; pivot < size; ++pivot) {
    const auto is_smaller = [&](auto a, auto b) { return std::abs(a[pivot]) < std::abs(b[pivot]); };
    std::swap(rows[pivot], *std::max_element(rows.begin() + static_cast<int>(pivot), rows.end(), is_smaller));
    if (rows[pivot][pivot] == 0) fail(state, "the matrix is singular, so there is no one solution.");
    for (size_t row = pivot + 1; row < size; ++row) {
      if (rows[row][pivot] == 0) continue;
      spend(state, static_cast<int64_t>(size - pivot) / 4);
      const double factor = rows[row][pivot] / rows[pivot][pivot];
      for (size_t i = pivot; i <= size; ++i) rows[row][i] -= factor * rows[pivot][i];
    }
  }
  const std::span<double> found = push_vector(state, std::ssize(rows));
  for (size_t row = size; row-- > 0;)
    found[row] =
        checked(state, (rows[row][size] - dot_of(state, rows[row].first(size), found)) / rows[row][row]);
  return 1;
}

void set_functions(lua_State* state, std::initializer_list<luaL_Reg> functions) {
  for (const luaL_Reg& function : functions) {
    lua_pushcfunction(state, function.func);
    lua_setfield(state, -2, function.name);
  }
}

void push_hidden_metatable(lua_State* state, const char* type) {
  luaL_newmetatable(state, type);
  lua_pushstring(state, type);
  lua_setfield(state, -2, "__metatable");
}

}  // namespace

std::span<double> push_vector(lua_State* state, lua_Integer size, bool is_shared) {
  if (size < 1 || size > kLongestVector)
    fail(state, concat({"a vector has from 1 to 4,194,304 numbers, not ", std::to_string(size), "."}));
  void* room = lua_newuserdatauv(state, sizeof(VectorHead) + static_cast<size_t>(size) * sizeof(double), 0);
  const std::span<double> numbers = (new (room) VectorHead{static_cast<int>(size), is_shared})->numbers();
  std::fill(numbers.begin(), numbers.end(), 0);
  luaL_setmetatable(state, kVectorType);
  spend(state, 1);
  return numbers;
}

void push_matrix(lua_State* state) {
  lua_newtable(state);
  luaL_setmetatable(state, kMatrixType);
}

bool read_numbers(lua_State* state, int index, std::span<double> numbers) {
  if (lua_type(state, index) == LUA_TUSERDATA) {
    const std::span<double> own = numbers_at(state, index);
    if (own.size() == numbers.size()) std::copy(own.begin(), own.end(), numbers.begin());
    return own.size() == numbers.size();
  }
  if (!lua_istable(state, index) || lua_rawlen(state, index) != numbers.size()) return false;
  spend(state, std::ssize(numbers));
  for (int i = 0; i < std::ssize(numbers); ++i) {
    const bool is_number = lua_rawgeti(state, index, i + 1) == LUA_TNUMBER;
    numbers[i] = lua_tonumber(state, -1);
    lua_pop(state, 1);
    if (!is_number) return false;
  }
  return true;
}

int index_argument(lua_State* state, int argument, int count, const char* what) {
  const lua_Integer index = lua_tointeger(state, argument);
  if (index >= 1 && index <= count) return static_cast<int>(index - 1);
  const char* given = lua_type(state, argument) == LUA_TNUMBER ? lua_tostring(state, argument)
                                                               : luaL_typename(state, argument);
  fail(state, concat({what, " is a whole number from 1 to ", std::to_string(count), ", not ", given, ".",
                      call_advice(state, false)}));
}

void open_vectors(lua_State* state) {
  push_hidden_metatable(state, kVectorType);
  set_functions(state,
                {{"__newindex", vector_set},
                 {"__len", [](lua_State* own) { return lua_pushinteger(own, head_at(own, 1).size), 1; }},
                 {"__add", vector_arithmetic<std::plus<>>},
                 {"__sub", vector_arithmetic<std::minus<>>},
                 {"__mul", vector_arithmetic<std::multiplies<>>},
                 {"__div", vector_arithmetic<std::divides<>>},
                 {"__unm", vector_negated},
                 {"__tostring", vector_text}});
  lua_getglobal(state, "ipairs");
  lua_setfield(state, -2, "__pairs");
  lua_newtable(state);
  set_functions(state,
                {{"add", vector_add},
                 {"argmax", vector_argmax},
                 {"copy", vector_copy},
                 {"dot",
                  [](lua_State* own) {
                    const std::span<double> first = numbers_at(own, 1);
                    return return_number(own, dot_of(own, first, numbers_at(own, 2)));
                  }},
                 {"fill", vector_fill},
                 {"max", vector_extreme<true>},
                 {"min", vector_extreme<false>},
                 {"scale", vector_scale},
                 {"softmax", vector_softmax},
                 {"sum", [](lua_State* own) { return return_number(own, total_of(numbers_at(own, 1))); }}});
  lua_pushcclosure(state, vector_get, 1);
  lua_setfield(state, -2, "__index");

  push_hidden_metatable(state, kMatrixType);
  lua_newtable(state);
  set_functions(state, {{"add_outer", matrix_add_outer},
                        {"solve", matrix_solve},
                        {"times", matrix_times},
                        {"transposed", matrix_transposed}});
  lua_pushcclosure(
      state, [](lua_State* own) { return method_or_miss(own, "matrix", "row", lua_rawlen(own, 1)); }, 1);
  lua_setfield(state, -2, "__index");
  lua_pop(state, 2);
  lua_register(state, "vector", new_vector);
  lua_register(state, "matrix", new_matrix);
}

}  // namespace wayfield::lua
