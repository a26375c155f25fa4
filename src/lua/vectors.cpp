#include "lua/vectors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/text.hpp"
#include "lua/mistakes.hpp"
#include "lua/model.hpp"
#include "lua/whole_math.hpp"
#include "numeric/portable_math.hpp"
#include "numeric/statistics.hpp"

namespace wayfield::lua {
namespace {

constexpr const char* kVectorType = "vector";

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

int return_number(lua_State* state, double number) {
  return lua_pushnumber(state, checked(state, number)), 1;
}

double take_returned_number(lua_State* state) {
  if (lua_type(state, -1) != LUA_TNUMBER)
    fail(state, concat({"the function must return a number, not ", described(state, -1), "."}));
  const double number = lua_tonumber(state, -1);
  lua_pop(state, 1);
  return number;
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
  const std::span<double> left = sides[0];
  const std::span<double> right = sides[1];
  const std::span<double> made = push_vector(state, std::max(std::ssize(left), std::ssize(right)));
  if (left.empty()) {
    assign(state, made, [right, own = scalars[0]](size_t i) { return Operation()(own, right[i]); });
  } else if (right.empty()) {
    assign(state, made, [left, own = scalars[1]](size_t i) { return Operation()(left[i], own); });
  } else {
    assign(state, made, [left, right](size_t i) { return Operation()(left[i], right[i]); });
  }
  return 1;
}

struct Power {
  double operator()(double base, double exponent) const { return whole_pow(base, exponent); }
};

int vector_power(lua_State* state) {
  if (lua_type(state, 2) == LUA_TNUMBER && lua_tonumber(state, 2) == 2) {
    lua_copy(state, 1, 2);
    return vector_arithmetic<std::multiplies<>>(state);
  }
  vector_arithmetic<Power>(state);
  spend(state, 10 * std::ssize(numbers_at(state, -1)));
  return 1;
}

int vector_exp(lua_State* state) {
  vector_copy(state);
  const std::span<double> made = numbers_at(state, -1);
  spend(state, std::ssize(made) / 2);
  portable::exp_each(made);
  return 1;
}

int vector_apply(lua_State* state) {
  const std::span<double> own = numbers_at(state, 1);
  luaL_checktype(state, 2, LUA_TFUNCTION);
  const std::span<double> made = push_vector(state, std::ssize(own));
  for (size_t i = 0; i < own.size(); ++i) {
    spend(state, 8);
    lua_pushvalue(state, 2);
    lua_pushnumber(state, own[i]);
    lua_call(state, 1, 1);
    made[i] = take_returned_number(state);
  }
  return 1;
}

int vector_clamp(lua_State* state) {
  const std::span<double> own = numbers_at(state, 1);
  const double low = luaL_checknumber(state, 2);
  const double high = luaL_optnumber(state, 3, HUGE_VAL);
  if (low > high) fail(state, "clamp takes the lower bound first.");
  assign(state, push_vector(state, std::ssize(own)), [=](size_t i) { return std::clamp(own[i], low, high); });
  return 1;
}

int vector_mean(lua_State* state) {
  const std::span<double> own = numbers_at(state, 1);
  return return_number(state, total_of(own) / static_cast<double>(own.size()));
}

int vector_correlation(lua_State* state) {
  const std::span<double> own = numbers_at(state, 1);
  const std::span<double> other = numbers_at(state, 2);
  check_same_size(state, own.size(), other.size());
  spend(state, 2 * std::ssize(own));
  const auto varies = [](std::span<double> numbers) {
    return std::adjacent_find(numbers.begin(), numbers.end(), std::not_equal_to()) != numbers.end();
  };
  if (!varies(own) || !varies(other)) return lua_pushnil(state), 1;
  return return_number(state, correlation(own, other));
}

int vector_sample(lua_State* state) {
  const std::span<double> chances = numbers_at(state, 1);
  const double total = total_of(chances);
  if (*std::min_element(chances.begin(), chances.end()) < 0 || total <= 0 || std::isinf(total))
    fail(state, "sample needs chances that are not below 0, and not all 0. Write v:softmax(beta):sample().");
  double left = total * script_random(state, "sample").uniform();
  lua_Integer drawn = 0;
  for (size_t i = 0; i < chances.size() && left >= 0; left -= chances[i++])
    drawn = chances[i] > 0 ? static_cast<lua_Integer>(i) + 1 : drawn;
  return lua_pushinteger(state, drawn), 1;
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

}  // namespace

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

void fill_from(lua_State* state, std::span<double> numbers, int argument, lua_Integer row) {
  if (!lua_isfunction(state, argument))
    return std::fill(numbers.begin(), numbers.end(), luaL_optnumber(state, argument, 0));
  for (int i = 0; i < std::ssize(numbers); ++i) {
    spend(state, 5);
    lua_pushvalue(state, argument);
    if (row > 0) lua_pushinteger(state, row);
    lua_pushinteger(state, i + 1);
    lua_call(state, row > 0 ? 2 : 1, 1);
    numbers[i] = take_returned_number(state);
  }
}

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
                 {"__pow", vector_power},
                 {"__unm", vector_negated},
                 {"__tostring", vector_text}});
  lua_getglobal(state, "ipairs");
  lua_setfield(state, -2, "__pairs");
  lua_newtable(state);
  set_functions(state,
                {{"add", vector_add},
                 {"apply", vector_apply},
                 {"argmax", vector_argmax},
                 {"clamp", vector_clamp},
                 {"correlation", vector_correlation},
                 {"exp", vector_exp},
                 {"mean", vector_mean},
                 {"sample", vector_sample},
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
  lua_pop(state, 1);
  lua_register(state, "vector", new_vector);
  open_matrices(state);
}

}  // namespace wayfield::lua
