// A script's matrices: lists of vectors, with methods of their own.
#include <cmath>

#include "base/text.hpp"
#include "lua/model.hpp"
#include "lua/vectors.hpp"
#include "numeric/eigenvectors.hpp"

namespace wayfield::lua {
namespace {

constexpr const char* kMatrixType = "matrix";

using Rows = std::vector<std::span<double>>;

// The rows of the matrix that is that argument, which keeps them alive.
Rows rows_of(lua_State* state, int argument = 1, bool will_change = false) {
  if (!lua_istable(state, argument))
    fail(state, concat({"a matrix is needed here, not ", described(state, argument), ".",
                        call_advice(state, true)}));
  if (const std::string stray = stray_entry(state, argument); !stray.empty())
    fail(state, "the matrix" + stray);
  Rows rows;
  for (; lua_rawgeti(state, argument, std::ssize(rows) + 1) != LUA_TNIL; lua_pop(state, 1)) {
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

// Zeros are skipped, so a maze's sparse matrix is quick on the left.
int matrix_product(lua_State* state) {
  const Rows left = rows_of(state);
  const Rows right = rows_of(state, 2);
  check_same_size(state, left.front().size(), right.size());
  push_matrix(state);
  for (int row = 0; row < std::ssize(left); ++row) {
    const std::span<double> made = push_vector(state, std::ssize(right.front()));
    for (size_t k = 0; k < right.size(); ++k) {
      if (left[row][k] == 0) continue;
      spend(state, 1 + std::ssize(made) / 4);
      assign(state, made, [made, factor = left[row][k], other = right[k]](size_t i) {
        return made[i] + factor * other[i];
      });
    }
    lua_rawseti(state, -2, row + 1);
  }
  return 1;
}

int matrix_times(lua_State* state) {
  if (lua_istable(state, 2) && lua_rawgeti(state, 2, 1) == LUA_TUSERDATA) return matrix_product(state);
  const Rows rows = rows_of(state);
  const std::span<double> given = numbers_at(state, 2);
  assign(state, push_vector(state, std::ssize(rows)),
         [&](size_t i) { return dot_of(state, rows[i], given); });
  return 1;
}

int matrix_transposed(lua_State* state) {
  const Rows rows = rows_of(state);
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
  const Rows rows = rows_of(state, 1, true);
  check_same_size(state, rows.size(), left.size());
  check_same_size(state, rows.front().size(), right.size());
  for (size_t row = 0; row < rows.size(); ++row)
    assign(state, rows[row],
           [&, own = factor * left[row]](size_t i) { return rows[row][i] + own * right[i]; });
  return return_self(state);
}

// A copy of a square matrix, with `extra` columns of zeros after its own. It is pushed as one vector.
Rows widened(lua_State* state, Rows rows, size_t extra) {
  const size_t size = rows.size();
  check_same_size(state, size, rows.front().size());
  const std::span<double> room =
      push_vector(state, std::ssize(rows) * static_cast<lua_Integer>(size + extra));
  for (size_t row = 0; row < size; ++row) {
    const std::span<double> copy = room.subspan(row * (size + extra), size + extra);
    std::copy(rows[row].begin(), rows[row].end(), copy.begin());
    rows[row] = copy;
  }
  return rows;
}

// Takes the multiple of the pivot's row from `row` that leaves a zero in the pivot's column. Zeros are
// skipped, so a maze's banded matrix is quick.
void eliminate(lua_State* state, std::span<double> row, std::span<const double> from, size_t pivot) {
  if (row[pivot] == 0) return;
  spend(state, static_cast<int64_t>(row.size() - 1 - pivot) / 4);
  const double factor = row[pivot] / from[pivot];
  for (size_t i = pivot; i < row.size(); ++i) row[i] -= factor * from[i];
}

// Gaussian elimination with partial pivoting.
void make_triangular(lua_State* state, Rows& rows) {
  for (size_t pivot = 0; pivot < rows.size(); ++pivot) {
    const auto is_smaller = [&](auto a, auto b) { return std::abs(a[pivot]) < std::abs(b[pivot]); };
    std::swap(rows[pivot], *std::max_element(rows.begin() + static_cast<int>(pivot), rows.end(), is_smaller));
    if (rows[pivot][pivot] == 0) fail(state, "the matrix is singular, so there is no one solution.");
    for (size_t row = pivot + 1; row < rows.size(); ++row) eliminate(state, rows[row], rows[pivot], pivot);
  }
}

int matrix_solve(lua_State* state) {
  const std::span<double> given = numbers_at(state, 2);
  Rows rows = widened(state, rows_of(state), 1);
  const size_t size = rows.size();
  check_same_size(state, size, given.size());
  for (size_t row = 0; row < size; ++row) rows[row][size] = given[row];
  make_triangular(state, rows);
  const std::span<double> found = push_vector(state, std::ssize(rows));
  for (size_t row = size; row-- > 0;)
    found[row] =
        checked(state, (rows[row][size] - dot_of(state, rows[row].first(size), found)) / rows[row][row]);
  return 1;
}

int matrix_inverse(lua_State* state) {
  constexpr size_t kLargest = 1448;  // twice its square just fits in one vector
  Rows rows = rows_of(state);
  const size_t size = rows.size();
  if (size > kLargest) fail(state, "inverse takes up to 1,448 rows. Make the bins larger.");
  rows = widened(state, rows, size);
  for (size_t row = 0; row < size; ++row) rows[row][size + row] = 1;
  make_triangular(state, rows);
  for (size_t pivot = size; pivot-- > 0;) {
    for (size_t row = 0; row < pivot; ++row) eliminate(state, rows[row], rows[pivot], pivot);
  }
  push_matrix(state);
  for (size_t row = 0; row < size; ++row) {
    assign(state, push_vector(state, std::ssize(rows)),
           [&](size_t i) { return rows[row][size + i] / rows[row][row]; });
    lua_rawseti(state, -2, static_cast<lua_Integer>(row) + 1);
  }
  return 1;
}

void check_symmetric(lua_State* state, const Rows& rows) {
  constexpr double kRoundingError = 1e-9;  // of the largest entry
  check_same_size(state, rows.size(), rows.front().size());
  double largest = 0;
  for (const std::span<double> row : rows) {
    for (const double entry : row) largest = std::max(largest, std::abs(entry));
  }
  if (largest > kGreatestDrawn) fail(state, "the matrix has an entry that is infinite, or nearly so.");
  for (size_t i = 0; i < rows.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (std::abs(rows[i][j] - rows[j][i]) > kRoundingError * largest)
        fail(state, concat({"eigen needs a symmetric matrix, and this one differs at [",
                            std::to_string(i + 1), "][", std::to_string(j + 1),
                            "]. Its symmetric part has the entries (m[i][j] + m[j][i]) / 2."}));
    }
  }
}

int matrix_eigen(lua_State* state) {
  constexpr int64_t kLargest = 1200;
  const Rows rows = rows_of(state);
  const int64_t size = std::ssize(rows);
  if (size > kLargest) fail(state, "eigen takes up to 1,200 rows. Make the bins larger.");
  check_symmetric(state, rows);
  spend(state, 100 + size * size * (10 + size / 3));
  const std::vector<Eigenvector> found = symmetric_eigenvectors(rows);
  if (found.empty()) fail(state, "the eigenvectors of this matrix could not be found.");
  assign(state, push_vector(state, size), [&](size_t i) { return found[i].value; });
  push_matrix(state);
  for (int row = 0; row < size; ++row) {
    assign(state, push_vector(state, size), [&](size_t i) { return found[row].entries[i]; });
    lua_rawseti(state, -2, row + 1);
  }
  return 2;
}

}  // namespace

void push_matrix(lua_State* state) {
  lua_newtable(state);
  luaL_setmetatable(state, kMatrixType);
}

void open_matrices(lua_State* state) {
  push_hidden_metatable(state, kMatrixType);
  lua_newtable(state);
  set_functions(state, {{"add_outer", matrix_add_outer},
                        {"eigen", matrix_eigen},
                        {"inverse", matrix_inverse},
                        {"solve", matrix_solve},
                        {"times", matrix_times},
                        {"transposed", matrix_transposed}});
  lua_pushcclosure(
      state, [](lua_State* own) { return method_or_miss(own, "matrix", "row", lua_rawlen(own, 1)); }, 1);
  lua_setfield(state, -2, "__index");
  lua_pop(state, 1);
  lua_register(state, "matrix", new_matrix);
}

}  // namespace wayfield::lua
