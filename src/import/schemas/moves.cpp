#include "import/schemas/moves.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "import/schemas/array_columns.hpp"
#include "import/schemas/moves_table.hpp"

namespace wayfield {
namespace {

struct Totals {
  int trials = 0;
  int moves = 0;
  int arrivals = 0;

  explicit Totals(const Behaviour& behaviour) {
    for (const RecordedSubject& subject : behaviour.subjects) {
      trials += static_cast<int>(subject.trials.size());
      for (const RecordedTrial& trial : subject.trials) {
        moves += static_cast<int>(trial.moves.size());
        arrivals += trial.has_arrived ? 1 : 0;
      }
    }
  }
};

// A path that does not fit its maze would give numbers that mean nothing.
bool is_off_its_maze(const Behaviour& behaviour) {
  const int impossible = behaviour.impossible_moves.count;
  const int moves = Totals(behaviour).moves;
  return (impossible > 5 && 9 * impossible > moves) || (moves == 0 && impossible > 0);
}

bool is_no_recording(const Sheet& sheet) {
  constexpr double kMostSquares = 64;  // along a side
  if (!names_moves(sheet)) return false;
  const auto has = [&](Names each) { return has_column(sheet, each); };
  if (has("states") || !has(names::kSquareX) || has(names::kNextX)) return true;
  const Array& x = sheet.columns[columns_among(sheet, names::kSquareX).front()];
  const bool counts_squares = !has(names::kFrame) && is_whole(x) && spread_of(x.numbers) < kMostSquares;
  return !has(names::kTime) && (has(names::kMoves) || has(names::kLayout) || has("step") || counts_squares);
}

bool has_table(const Dataset& file, bool (*suits)(const Sheet&)) {
  const std::vector<Sheet> made = ArrayColumns(file).position_sheets();
  return has_paths(file) || std::any_of(file.sheets.begin(), file.sheets.end(), suits) ||
         std::any_of(made.begin(), made.end(), suits);
}

MovesFile read_tables(std::span<const Dataset> files, const std::vector<NamedLayout>& layouts,
                      const MovesOptions& options) {
  MovesFile read{{layouts}};
  std::vector<RecordedSubject>& subjects = read.behaviour.subjects;
  std::vector<const Dataset*> sources;
  for (const Dataset& file : files) sources.push_back(&file);
  const std::vector<std::string> titles = titles_of(sources);
  std::vector<std::string> origins;  // the table of each subject
  for (size_t i = 0; i < files.size(); ++i) {
    const Dataset& file = files[i];
    // A folder may also hold notes.
    if (!has_trials(file) && std::any_of(files.begin(), files.end(), has_trials)) {
      read.reading.leave(file.base_name());
      continue;
    }
    const std::vector<Sheet> made = ArrayColumns(file).position_sheets();
    const std::vector<Sheet>& sheets = file.arrays.empty() ? file.sheets : made;
    const auto tables = std::count_if(sheets.begin(), sheets.end(), names_moves);
    with_error_prefix(files.size() > 1 ? file.base_name() + ": " : "", [&] {
      if (has_paths(file)) return add_paths(file, read);
      if (tables == 0 && sheets.size() != 1)
        throw InputError(
            "No header names the columns trial, x and y. A table of moves needs those, and may have subject, "
            "maze and moves." +
            file.contents());
      for (const Sheet& sheet : sheets) {
        if (tables > 0 && !names_moves(sheet)) continue;
        const std::string title = tables <= 1        ? titles[i]
                                  : files.size() > 1 ? concat({titles[i], "/", sheet.name})
                                                     : sheet.name;
        add_table(file, sheet, tables > 1 || files.size() > 1 ? title : "1", options, read);
        origins.resize(subjects.size(), title);
      }
    });
    origins.resize(subjects.size(), titles[i]);
  }
  const std::vector<std::string> names = names_of(subjects);
  if (std::set(names.begin(), names.end()).size() == names.size()) return read;
  for (size_t i = 0; i < subjects.size(); ++i) subjects[i].name = concat({origins[i], "/", names[i]});
  read.description =
      " Warning: some tables name the same subject. They are taken as different subjects, so put one "
      "subject's sessions in one table.";
  return read;
}

// Trials that keep ending at one square beside the goal, or far from it, show that squares are counted
// otherwise.
void check_ends(MovesFile& read, const MovesOptions& options) {
  std::map<std::pair<int, int>, int> offsets;  // of the last square from the first goal
  int ended = 0;
  for (const RecordedSubject& subject : read.behaviour.subjects) {
    for (const RecordedTrial& trial : subject.trials) {
      const GridMaze& maze = read.behaviour.layouts[trial.layout].maze;
      if (!trial.end || read.behaviour.layouts[trial.layout].floor) continue;
      ++ended;
      const Square goal = maze.squares_with(GridMaze::Mark::goal).front();
      if (!maze.contains(*trial.end) || !maze.has(*trial.end, GridMaze::Mark::goal))
        ++offsets[{trial.end->x - goal.x, trial.end->y - goal.y}];
    }
  }
  for (const auto& [offset, count] : offsets) {
    const bool is_shifted =
        offset == std::pair(1, options.is_y_up ? -1 : 1) && options.origin == 0 && !options.box;
    if (5 * count < 4 * ended || (count < 3 && !is_shifted)) continue;
    const bool is_near = std::max(std::abs(offset.first), std::abs(offset.second)) == 1;
    read.may_count_from_1 = is_shifted;
    read.description +=
        concat({" Warning: ", count == ended ? "every trial ends" : "most trials end",
                is_near ? " one square off the goal." : " at one square that is no goal.",
                is_shifted ? " If x and y count from 1, these results are wrong: set `origin` to 1."
                           : " Check the goal, the y axis and how the squares are counted."});
  }
}

std::string cases_sentence(const NamedCases& cases, std::string_view noun, std::string_view what) {
  if (cases.count == 0) return "";
  return concat({" ", capitalised(what), ": ", counted(cases.count, noun), " (", join(cases.first, "; "),
                 cases.count > std::ssize(cases.first) ? "; and others)." : ")."});
}

std::string description_of(const MovesFile& read) {
  const Behaviour& behaviour = read.behaviour;
  const Totals totals(behaviour);
  const auto left_out = [](int count, std::string_view noun, std::string_view why) {
    return count == 0 ? "" : concat({" Left out: ", counted(count, noun), why});
  };
  return concat(
      {"Read ", counted(totals.moves, "move"), " in ", counted(totals.trials, "trial"), " of ",
       counted(static_cast<int>(behaviour.subjects.size()), "subject"), ".",
       behaviour.layouts.front().floor
           ? concat({" Of the trials, ", std::to_string(totals.arrivals), " reach an ending.",
                     behaviour.tries_shut_moves ? " Some moves go into walls, so all four count as choices."
                                                : ""})
       : totals.arrivals > 0
           ? concat({" The goal was reached in ", std::to_string(totals.arrivals), " of the trials."})
           : " Warning: no trial reaches the goal. Check the goal, the y axis, and that each path "
             "includes its last square.",
       read.description, read.reading.unused_sentence(),
       left_out(behaviour.moves_after_goal, "move",
                behaviour.layouts.front().floor ? " after the trial had ended."
                                                : " after the goal was first reached."),
       left_out(behaviour.unplaced_rows, "position", " missing, stray or off the floor."),
       left_out(behaviour.bumps, "bump", " into a wall, after which the subject stayed where it was."),
       cases_sentence(behaviour.impossible_moves, "move", "impossible, and left out"),
       50 * behaviour.impossible_moves.count > totals.moves + 250
           ? " Warning: so many suggest a wrong layout, box or y axis."
           : "",
       cases_sentence(behaviour.empty_trials, "trial", "empty"),
       cases_sentence(behaviour.blocked_starts, "trial", "started off the floor"),
       cases_sentence(behaviour.repeated_trials, "trial", "given before, and scored again"),
       cases_sentence(behaviour.late_trials, "trial",
                      "numbered out of order, and taken in the file's order")});
}

}  // namespace

bool holds_moves(const Dataset& file) { return has_table(file, is_no_recording); }

bool has_trials(const Dataset& file) { return has_table(file, names_moves); }

MovesFile read_moves(std::span<const Dataset> files, const std::vector<NamedLayout>& layouts,
                     const MovesOptions& options) {
  MovesFile read = read_tables(files, layouts, options);
  if (is_off_its_maze(read.behaviour)) {
    const std::string cause = concat({"Over a tenth of the moves are impossible, the first at ",
                                      read.behaviour.impossible_moves.first.front(), ". "});
    MovesOptions other = options;
    other.origin = 1 - options.origin;
    if (read_tables(files, layouts, other).behaviour.impossible_moves.count == 0)
      throw OpenChoice(concat({cause, "None is if x and y count from ", std::to_string(other.origin),
                               ". From which number do they count?"}),
                       "origin", {std::to_string(other.origin)});
    throw InputError(cause +
                     "Check the layouts, and that squares are counted from 0,0 at the top left; or set the "
                     "box and the y axis.");
  }
  if (Totals(read.behaviour).moves == 0)
    throw InputError(options.box
                         ? "No path leaves its first square. Check that the box is where the maze lies."
                         : "The table holds no move. It needs a row for each square that was visited, or "
                           "a column called moves or states.");
  check_ends(read, options);
  read.description = description_of(read);
  return read;
}

}  // namespace wayfield
