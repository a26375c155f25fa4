#include "formats/maze_file.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/maze_dialects.hpp"
#include "formats/maze_picture.hpp"
#include "formats/maze_text.hpp"
#include "import/decoders/decode.hpp"
#include "import/decoders/records.hpp"
#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

constexpr std::string_view kBlockLetters = "#x. spg";

// One letter a square, in lower case.
struct LetterRow {
  LineCursor at;
  std::string letters;
};

GridMaze maze_of(const std::vector<LetterRow>& rows, size_t width, std::string_view walls,
                 std::string_view floors) {
  GridMaze maze(static_cast<int>(width), static_cast<int>(rows.size()));
  for (int y = 0; y < maze.height(); ++y) {
    const auto& [at, letters] = rows[y];
    if (letters.size() != width) {
      at.reject(concat({"this row has ", counted(static_cast<int>(letters.size()), "square"),
                        " where the maze is ", std::to_string(width), " wide."}));
    }
    for (int x = 0; x < maze.width(); ++x) {
      const char letter = letters[x];
      if (floors.find(letter) != std::string_view::npos) continue;
      const bool is_wall = walls.find(letter) != std::string_view::npos;
      if (!is_wall && letter != 's' && letter != 'p' && letter != 'g')
        at.reject(concat({"square ", std::to_string(x + 1), " is ",
                          letter == '\t' ? "a tab" : in_quotes({&letter, 1}),
                          ", which is no wall, floor, start or goal."}));
      maze.set({x, y}, is_wall         ? GridMaze::Mark::blocked
                       : letter == 'g' ? GridMaze::Mark::goal
                                       : GridMaze::Mark::start);
    }
  }
  return maze;
}

void add_row(std::vector<LetterRow>& rows, const LineCursor& at, std::string letters) {
  if ((rows.size() + 1) * std::max(letters.size(), rows.empty() ? 1 : rows.front().letters.size()) >
      GridMaze::kMaxSquares)
    at.reject("the maze is too large: the limit is 1,048,576 squares.");
  rows.push_back({at, std::move(letters)});
}

GridMaze read_moving_ai(LineCursor at) {
  double width = 0;
  double height = 0;
  while (at.next() && lower_case(trim(at.line())) != "map") {
    std::string line = lower_case(at.line());
    std::replace(line.begin(), line.end(), '\t', ' ');
    const std::vector<std::string> words = fields_in(line);
    if (words.size() == 2 && words[0] == "width") width = parse_number(words[1]).value_or(0);
    if (words.size() == 2 && words[0] == "height") height = parse_number(words[1]).value_or(0);
  }
  if (std::min(width, height) < 1) at.reject("a MovingAI map needs a height and a width above the word map.");
  if (width * height > GridMaze::kMaxSquares)
    at.reject("the maze is too large: the limit is 1,048,576 squares.");
  std::vector<LetterRow> rows;
  while (at.next()) add_row(rows, at, lower_case(trim(at.line())));
  if (static_cast<double>(rows.size()) != height)
    at.reject(concat({"the map has ", counted(static_cast<int>(rows.size()), "row"), ", but its height is ",
                      exact_text(height), "."}));
  return maze_of(rows, static_cast<size_t>(width), "@otw", ".gs");
}

// Empty unless the line is a row of 0, 1, S and G.
std::string matrix_letters(std::string_view line) {
  line = trim(line);
  if (line.size() > 2 && line.find_first_not_of("01") == std::string_view::npos) return std::string(line);
  std::string letters;
  for (const std::string& field : fields_in(line)) {
    const std::string word = lower_case(field);
    const double number = read_value(field).number;
    if (number != 0 && number != 1 && word != "s" && word != "g") return "";
    letters += number == 0 ? '0' : number == 1 ? '1' : word.front();
  }
  return letters.size() > 1 && letters.find_first_of("01") != std::string::npos ? letters : "";
}

// A first row with a slip in it must not pass for a title, which has a word of two letters or more.
bool has_word(std::string_view line, std::string_view not_letters = "") {
  const std::string text = lower_case(line);
  const auto is_letter = [&](char c) {
    return ((c >= 'a' && c <= 'z') || (c & 0x80) != 0) && not_letters.find(c) == std::string_view::npos;
  };
  return std::adjacent_find(text.begin(), text.end(),
                            [&](char a, char b) { return is_letter(a) && is_letter(b); }) != text.end();
}

GridMaze read_matrix(LineCursor at) {
  std::vector<LetterRow> rows;
  while (at.next()) {
    std::string letters = matrix_letters(at.line());
    const auto digits =
        std::count_if(at.line().begin(), at.line().end(), [](char c) { return c == '0' || c == '1'; });
    const bool is_title =
        rows.empty() && (has_word(at.line()) ? digits * 3 < std::ssize(at.line()) : digits == 0);
    if (!letters.empty()) {
      add_row(rows, at, std::move(letters));
    } else if (!is_title) {
      at.reject(
          "every entry of a maze matrix is 0 (floor) or 1 (wall). Save it without row and column numbers.");
    }
  }
  return maze_of(rows, rows.front().letters.size(), "1", "0");
}

// "13,13", "13 13" or "13x13".
std::optional<std::pair<double, double>> size_line(std::string_view line) {
  line = trim(line);
  const size_t gap = line.find_first_of(",;xX \t");
  if (gap == std::string_view::npos) return {};
  const std::optional<double> first = parse_number(line.substr(0, gap));
  const std::optional<double> second = parse_number(line.substr(line.find_last_of(",;xX \t") + 1));
  return first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

// "# . . #", or the same with tabs. Without dots, those spaces could be floor.
void close_up(std::vector<LetterRow>& rows) {
  bool has_dots = false;
  for (const LetterRow& row : rows) {
    has_dots = has_dots || row.letters.find('.') != std::string::npos;
    for (size_t i = 1; i < row.letters.size(); i += 2) {
      if (row.letters[i] != ' ' && row.letters[i] != '\t') return;
    }
  }
  if (!has_dots && rows.front().letters.size() > 2)
    rows.front().at.reject("the spaces between squares could be floor, or nothing. Write floor as dots.");
  for (LetterRow& row : rows) std::erase_if(row.letters, [](char c) { return c == ' ' || c == '\t'; });
}

// Editors trim the spaces at the ends of rows, so those are put back.
size_t restore_spaces(std::vector<LetterRow>& rows) {
  size_t indent = std::string::npos;
  size_t width = 0;
  bool has_dots = false;
  bool has_spaces = false;
  for (const LetterRow& row : rows) {
    has_spaces = has_spaces || trim(row.letters).find(' ') != std::string_view::npos;
    indent = std::min(indent, row.letters.find_first_not_of(" \t"));
    width = std::max(width, row.letters.size());
    has_dots = has_dots || row.letters.find('.') != std::string::npos;
  }
  if (width * rows.size() > 2 * size_t{GridMaze::kMaxSquares})
    rows.back().at.reject("the maze is too large: the limit is 1,048,576 squares.");
  const auto is_walled = [&](const LetterRow& row) {
    return row.letters[indent] == '#' || row.letters[indent] == 'x';
  };
  if (rows.front().at.follows_spaces() && rows.front().letters.find(' ', indent) != std::string::npos)
    rows.front().at.reject(
        "the line of spaces above could be a row of floor, or nothing. Write floor as dots, or remove it.");
  for (size_t y = 1; y < rows.size(); ++y) {
    const bool could_be_floor = !has_dots || has_spaces || rows[y].at.follows_spaces();
    if (could_be_floor && rows[y].at.number() > rows[y - 1].at.number() + 1 &&
        !(is_walled(rows[y]) && is_walled(rows[y - 1])))
      rows[y].at.reject(
          "the blank line above could be a row of floor, or nothing. Write floor as dots, or remove it.");
  }
  for (LetterRow& row : rows) {
    row.letters.erase(0, indent);
    if (!has_dots) row.letters.resize(width - indent, ' ');
  }
  return has_dots ? rows.front().letters.size() : width - indent;
}

// Tells a row of the maze from a title or a size line.
bool is_block_row(std::string_view letters) {
  const auto squares =
      std::count_if(letters.begin(), letters.end(), [](char c) { return c == '#' || c == 'x' || c == '.'; });
  if (2 * squares > std::ssize(trim(letters))) return true;
  if (letters.find_first_of("0123456789") != std::string_view::npos) return false;
  return trim(letters).find_first_not_of(kBlockLetters) == std::string_view::npos ||
         (!has_word(letters, "x") && letters.find_first_of("#x.spg") != std::string_view::npos);
}

GridMaze read_blocks(LineCursor at) {
  std::vector<LetterRow> rows;
  std::optional<std::pair<double, double>> size;
  while (at.next()) {
    std::string letters = lower_case(at.line().substr(0, at.line().find_last_not_of(" \t\x1A") + 1));
    if (!rows.empty() || is_block_row(letters)) {
      add_row(rows, at, std::move(letters));
    } else if (const auto given = size_line(letters)) {
      size = given;
    }
  }
  if (rows.empty()) {
    throw InputError(
        "No maze was found: expected a top wall such as +---+---+, rows of # and dots, a MovingAI map, a "
        "matrix of 0 and 1, or a PNG.");
  }
  close_up(rows);
  const size_t width = restore_spaces(rows);
  const std::pair<double, double> found(rows.size(), width);
  if (size && *size != found && *size != std::pair(found.second, found.first)) {
    throw InputError(concat({"The size line says ", exact_text(size->first), " by ", exact_text(size->second),
                             ", but the maze has ", counted(static_cast<int>(rows.size()), "row"), " of ",
                             std::to_string(width), "."}));
  }
  return maze_of(rows, width, "#x", ". ");
}

MazeFormat text_format(LineCursor at) {
  constexpr int kLinesTried = 40;
  for (int tried = 0; tried < kLinesTried && at.next(); ++tried) {
    const std::string line = lower_case(trim(at.line()));
    if (line.find_first_of("+|") == 0 || line.find("o-") != std::string::npos ||
        line.find("+-") != std::string::npos) {
      if (line.find_first_not_of("+|o- sg#\xC2\xA0") == std::string::npos || line.front() == '+')
        return MazeFormat::posts;
    }
    if (line == "map" && tried > 1) return MazeFormat::moving_ai;
    if (!matrix_letters(line).empty()) return MazeFormat::matrix;
  }
  return MazeFormat::blocks;
}

GridMaze with_thick_walls(const GridMaze& maze) {
  if (maze == maze.without_walls()) return maze;
  GridMaze thick(2 * maze.width() + 1, 2 * maze.height() + 1);
  for (int index = 0; index < thick.area(); ++index)
    thick.set(thick.square_at(index), GridMaze::Mark::blocked);
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    if (!maze.is_open(square)) continue;
    const Square at{2 * square.x + 1, 2 * square.y + 1};
    const bool east = maze.can_move(square, Direction::east);
    const bool south = maze.can_move(square, Direction::south);
    thick.set(at, GridMaze::Mark::blocked, false);
    thick.set({at.x + 1, at.y}, GridMaze::Mark::blocked, !east);
    thick.set({at.x, at.y + 1}, GridMaze::Mark::blocked, !south);
    const bool is_clear = east && south && maze.can_move({square.x + 1, square.y}, Direction::south) &&
                          maze.can_move({square.x, square.y + 1}, Direction::east);
    thick.set({at.x + 1, at.y + 1}, GridMaze::Mark::blocked, !is_clear);
    for (const GridMaze::Mark mark : {GridMaze::Mark::goal, GridMaze::Mark::start})
      thick.set(at, mark, maze.has(square, mark));
  }
  return thick;
}

// `letters` is the wall, the floor, the start and the goal.
std::string letter_rows(const GridMaze& maze, std::string_view letters, std::string_view between = "") {
  std::string text;
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    text += letters[!maze.is_open(square)                     ? 0
                    : maze.has(square, GridMaze::Mark::goal)  ? 3
                    : maze.has(square, GridMaze::Mark::start) ? 2
                                                              : 1];
    text += square.x + 1 == maze.width() ? "\n" : between;
  }
  return text;
}

}  // namespace

MazeFile matrix_maze(GridMaze maze) {
  const std::vector<Square> walls = maze.squares_with(GridMaze::Mark::blocked);
  const auto is_inner = [&](Square at) {
    return at.x > 0 && at.y > 0 && at.x + 1 < maze.width() && at.y + 1 < maze.height();
  };
  const bool may_be_inverted = !walls.empty() && std::all_of(walls.begin(), walls.end(), is_inner);
  return {std::move(maze), MazeFormat::matrix,
          may_be_inverted
              ? "0 was read as floor and 1 as wall, so the whole rim is floor. If 1 marks where one can "
                "walk, exchange the two."
              : ""};
}

MazeFile read_maze_file(std::string_view bytes) {
  if (is_png(bytes)) return read_maze_picture(bytes);
  const std::string text = decode_text(bytes);
  const LineCursor start(text);
  const MazeFormat format = text_format(start);
  if (format == MazeFormat::posts) return {read_maze_text(text), format};
  if (format == MazeFormat::moving_ai) return {read_moving_ai(start), format};
  const auto [rows, note] = translate_maze(text);
  const LineCursor first(rows);
  if (text_format(first) == MazeFormat::matrix) return matrix_maze(read_matrix(first));
  return {read_blocks(first), MazeFormat::blocks, note};
}

std::string write_maze_file(const GridMaze& maze, MazeFormat format) {
  if (format == MazeFormat::posts) return write_maze_text(maze);
  const GridMaze thick = with_thick_walls(maze);
  if (format == MazeFormat::picture) return write_maze_picture(thick);
  if (format == MazeFormat::blocks) return letter_rows(thick, "#.SG");
  if (format == MazeFormat::matrix) return letter_rows(thick, "1000", ",");
  return concat({"type octile\nheight ", std::to_string(thick.height()), "\nwidth ",
                 std::to_string(thick.width()), "\nmap\n", letter_rows(thick, "@...")});
}

Square read_square(std::string_view text, const GridMaze& maze, std::string_view what) {
  const std::vector<std::string> parts = split(text, ',');
  const double x = parse_number(parts.front()).value_or(0.5);
  const double y = parse_number(parts.back()).value_or(0.5);
  if (parts.size() != 2 || x != std::floor(x) || y != std::floor(y))
    throw InputError(
        concat({what, " is X,Y in squares from 0,0 at the top left, not ", in_quotes(text), "."}));
  if (x < 0 || y < 0 || x >= maze.width() || y >= maze.height()) {
    throw InputError(concat({what, " ", in_quotes(text), " is outside the maze, which runs from 0,0 to ",
                             std::to_string(maze.width() - 1), ",", std::to_string(maze.height() - 1), "."}));
  }
  const Square square{static_cast<int>(x), static_cast<int>(y)};
  if (!maze.is_open(square)) throw InputError(concat({what, " ", in_quotes(text), " is inside a wall."}));
  return square;
}

}  // namespace wayfield
