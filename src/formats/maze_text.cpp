#include "formats/maze_text.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

using SquareMark = GridMaze::Mark;

constexpr std::string_view kPosts = "+o";

struct Line {
  int number = 0;
  std::string text;

  // Editors trim trailing spaces.
  char at(size_t column) const { return column < text.size() ? text[column] : ' '; }

  [[noreturn]] void reject(size_t column, std::string_view expected) const {
    throw InputError(
        concat({"Line ", std::to_string(number), ", column ", std::to_string(column + 1),
                " of the maze: expected ", expected, ", found ",
                column < text.size() ? in_quotes(text.substr(column, 4)) : "the end of the line", "."}));
  }
};

bool is_post(char letter) { return kPosts.find(letter) != std::string_view::npos; }

bool is_top_wall(std::string_view line) {
  line = trim(line);
  return line.size() >= 3 && is_post(line.front()) && is_post(line.back()) &&
         line.find('-') != std::string_view::npos && line.find_first_not_of("+o- ") == std::string_view::npos;
}

// Non-breaking spaces come with text pasted from a page.
std::string plain_spaces(std::string text) {
  constexpr std::string_view kNoBreak = "\xC2\xA0";
  std::string plain;
  for (size_t i = 0; i < text.size(); ++i) {
    const bool is_no_break = text.compare(i, kNoBreak.size(), kNoBreak) == 0;
    plain += is_no_break ? ' ' : text[i];
    if (is_no_break) ++i;
  }
  return plain;
}

// The drawing's lines, without a title above it, blank lines or trailing spaces.
std::vector<Line> drawing_lines(std::string_view bytes) {
  std::vector<Line> lines;
  int number = 0;
  for (const std::string& raw : split(plain_spaces(decode_text(bytes)), '\n')) {
    const Line line{++number, lower_case(raw.substr(0, raw.find_last_not_of(" \t") + 1))};
    if (line.text.empty()) continue;
    if (!lines.empty() || is_top_wall(line.text)) {
      lines.push_back(line);
    } else if (const std::string_view title = trim(line.text); title.front() == '+' || title.front() == '|') {
      line.reject(line.text.find(title.front()), "the top wall, such as +---+---+");
    }
  }
  if (lines.empty()) throw InputError("No maze was found: expected a top wall such as +---+---+.");
  return lines;
}

class Drawing {
 public:
  explicit Drawing(std::vector<Line> lines) : lines_(std::move(lines)) {
    const Line& top = lines_.front();
    indent_ = top.text.find_first_of(kPosts);
    pitch_ = top.text.find_first_of(kPosts, indent_ + 1) - indent_;
    if (pitch_ < 2) top.reject(indent_ + 1, "a wall (-) between two posts");
    width_ = static_cast<int>((top.text.size() - indent_ - 1) / pitch_);
  }

  GridMaze read() const {
    GridMaze maze(width_, std::max(1, static_cast<int>(lines_.size()) / 2));
    for (size_t row = 0; row < lines_.size(); ++row) {
      const Line& line = lines_[row];
      const size_t first = line.text.find_first_not_of(" \t");
      if (first < indent_) line.reject(first, "the indent of the top wall");
      if (row % 2 == 0) {
        read_posts(line, static_cast<int>(row / 2), maze);
      } else {
        read_squares(line, static_cast<int>(row / 2), maze);
      }
      if (line.text.size() > column(width_) + 1) line.reject(column(width_) + 1, "the end of the line");
    }
    const Line& last = lines_.back();
    // The bottom wall may have one gap, as an exit. With more it is an inner row, and the rest is missing.
    const auto gaps = static_cast<size_t>(std::count(last.text.begin(), last.text.end(), ' '));
    if (lines_.size() < 3 || lines_.size() % 2 == 0 || gaps > indent_ + pitch_ - 1) {
      throw InputError(concat({"The maze is cut off: line ", std::to_string(last.number),
                               " is its last, but is not a bottom wall."}));
    }
    return maze;
  }

 private:
  size_t column(int x) const { return indent_ + x * pitch_; }

  void read_posts(const Line& line, int y, GridMaze& maze) const {
    for (int x = 0; x <= width_; ++x) {
      if (!is_post(line.at(column(x)))) line.reject(column(x), "a post (+)");
      if (x == width_) break;
      for (size_t i = column(x) + 1; i < column(x + 1); ++i) {
        if (line.at(i) == '-') {
          maze.set_wall({x, y}, Direction::north);
        } else if (line.at(i) != ' ') {
          line.reject(i, "a wall (-) or a space");
        }
      }
    }
  }

  void read_squares(const Line& line, int y, GridMaze& maze) const {
    for (int x = 0; x <= width_; ++x) {
      if (line.at(column(x)) == '|') {
        maze.set_wall({x, y}, Direction::west);
      } else if (line.at(column(x)) != ' ') {
        line.reject(column(x), "a wall (|) or a space");
      }
      if (x < width_) read_square(line, {x, y}, maze);
    }
  }

  void read_square(const Line& line, Square square, GridMaze& maze) const {
    char found = ' ';
    for (size_t i = column(square.x) + 1; i < column(square.x + 1); ++i) {
      const char letter = line.at(i);
      if (letter == ' ' || letter == found) continue;
      if (letter != 'g' && letter != 's' && letter != '#') line.reject(i, "G, S, # or a space");
      if (found != ' ') line.reject(i, "one kind of mark in a square");
      found = letter;
      maze.set(square, letter == 'g'   ? SquareMark::goal
                       : letter == 's' ? SquareMark::start
                                       : SquareMark::blocked);
    }
  }

  std::vector<Line> lines_;
  size_t indent_ = 0;
  size_t pitch_ = 0;
  int width_ = 0;
};

std::string_view square_text(const GridMaze& maze, Square square) {
  if (maze.has(square, SquareMark::blocked)) return "###";
  if (maze.has(square, SquareMark::goal)) return " G ";
  return maze.has(square, SquareMark::start) ? " S " : "   ";
}

}  // namespace

GridMaze read_maze_text(std::string_view bytes) { return Drawing(drawing_lines(bytes)).read(); }

std::string write_maze_text(const GridMaze& maze) {
  std::string text;
  for (int y = 0; y <= maze.height(); ++y) {
    for (int x = 0; x < maze.width(); ++x) text += maze.has_wall({x, y}, Direction::north) ? "+---" : "+   ";
    text += "+\n";
    if (y == maze.height()) break;
    for (int x = 0; x < maze.width(); ++x) {
      text += maze.has_wall({x, y}, Direction::west) ? '|' : ' ';
      text += square_text(maze, {x, y});
    }
    text += "|\n";
  }
  return text;
}

}  // namespace wayfield
