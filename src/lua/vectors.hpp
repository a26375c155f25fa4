// A script's vectors and matrices. A vector is a row of doubles, counted from 1. A matrix is a Lua list of
// vectors, with methods of its own.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "lua/lua_api.hpp"

namespace wayfield::lua {

// Defines the globals `vector` and `matrix`.
void open_vectors(lua_State* state);

// Pushes a vector of zeros. The script cannot change one that is shared.
std::span<double> push_vector(lua_State* state, lua_Integer size, bool is_shared = false);
// Pushes a matrix that has no rows yet.
void push_matrix(lua_State* state);

// Copies the vector, or the list of numbers, at that index. Returns false unless it has just that many.
bool read_numbers(lua_State* state, int index, std::span<double> numbers);

// Checks that an argument is a whole number from 1 to `count`, and returns it counted from 0.
int index_argument(lua_State* state, int argument, int count, const char* what);

// The rest is what vectors and matrices share.

inline constexpr lua_Integer kLongestVector = 1 << 22;

void open_matrices(lua_State* state);
// Of the vector at that index, whose reading is counted as work.
std::span<double> numbers_at(lua_State* state, int index);
void check_changeable(lua_State* state, int index);
void check_same_size(lua_State* state, size_t a, size_t b);
// In four fixed lanes, so that it is quick and yet the same at any vector width.
double dot_of(lua_State* state, std::span<const double> a, std::span<const double> b);
// Fills the numbers from the argument: nothing, a number, or a function of `row` (if any) and the index.
void fill_from(lua_State* state, std::span<double> numbers, int argument, lua_Integer row = 0);
// Gives the method that the second argument names, from the table that is the upvalue, or else nil.
int method_or_miss(lua_State* state, std::string_view kind, std::string_view part, size_t count);
void set_functions(lua_State* state, std::initializer_list<luaL_Reg> functions);
void push_hidden_metatable(lua_State* state, const char* type);
inline int return_self(lua_State* state) { return lua_settop(state, 1), 1; }

// Sets each number to `rule(i)`.
template <class Rule>
void assign(lua_State* state, std::span<double> numbers, Rule rule) {
  for (size_t i = 0; i < numbers.size(); ++i) numbers[i] = rule(i);
  int64_t nans = 0;
  for (const double number : numbers) nans |= number != number ? -1 : 0;
  if (nans == 0) return;
  // The script may catch the error, and must not find a NaN afterwards.
  std::fill(numbers.begin(), numbers.end(), 0);
  reject_nan(state);
}

}  // namespace wayfield::lua
