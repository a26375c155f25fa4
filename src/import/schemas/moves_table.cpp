#include "import/schemas/moves_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "import/decoders/records.hpp"
#include "import/schemas/mazes.hpp"
#include "import/schemas/trial_path.hpp"

namespace wayfield {
namespace {

bool is_gap(std::string_view field) { return read_value(field).form == Form::missing; }

bool is_lower_number(std::string_view text, std::string_view than) {
  const std::optional<double> number = parse_number(text);
  return number && number < parse_number(than);
}

[[noreturn]] void reject_layout(const Behaviour& behaviour, std::string_view where, std::string_view name) {
  std::vector<std::string> names = names_of(behaviour.layouts);
  names.resize(std::min<size_t>(names.size(), 30));
  throw InputError(concat(
      {where, "no layout is called ", in_quotes(name), ". Those given are: ", join(names, ", "), "."}));
}

// A lone layout may have any name in the table, but only one: that of the first trial.
std::optional<int> layout_for(const Behaviour& behaviour, const std::string& name, const std::string& first) {
  const bool is_renamed = behaviour.layouts.size() == 1 && !parse_number(behaviour.layouts.front().name) &&
                          !layout_called(behaviour.layouts, first);
  return !is_renamed     ? layout_called(behaviour.layouts, name)
         : name == first ? std::optional(0)
                         : std::nullopt;
}

// Returns false unless it is a state. They are counted row by row, from 1.
bool visit_state(TrialPath& path, const GridMaze& maze, double state) {
  if (!(state >= 1 && state <= maze.area()) || state != std::floor(state)) return false;
  path.visit(maze.square_at(static_cast<int>(state) - 1));
  return true;
}

std::string state_fault(const GridMaze& maze, std::string_view text) {
  return concat({in_quotes(text), " is no state. They are counted row by row, from 1 to ",
                 std::to_string(maze.area()), "."});
}

// Returns nothing unless the text is a list of moves. `letter_kinds` gains a bit for the compass's letters,
// and one for those of the arrows. Both together are the keys W, A, S and D, which mean something else.
std::optional<std::vector<Direction>> steps_in(const std::string& text, unsigned& letter_kinds) {
  // Each way to write a move is listed for north, east, south and west. The longest that fits is taken.
  constexpr std::array<std::string_view, 28> kSpellings{
      "arrowup", "arrowright", "arrowdown", "arrowleft", "north", "east", "south", "west", "up", "right",
      "down",    "left",       "↑",         "→",         "↓",     "←",    "n",     "e",    "s",  "w",
      "u",       "r",          "d",         "l",         "stay",  "wait", " ",     ","};
  std::vector<Direction> steps;
  const std::string lowered = lower_case(text);
  for (std::string_view rest = lowered; !rest.empty();) {
    size_t found = kSpellings.size();
    for (size_t i = 0; i < kSpellings.size(); ++i) {
      if (rest.starts_with(kSpellings[i]) &&
          (found == kSpellings.size() || kSpellings[i].size() > kSpellings[found].size()))
        found = i;
    }
    if (found / 4 == 4 || found / 4 == 5) letter_kinds |= 1U << (found / 4 - 4);
    if (found == kSpellings.size() || letter_kinds == 3) return {};
    if (found < 24) steps.push_back(kDirections[found % 4]);
    rest.remove_prefix(kSpellings[found].size());
  }
  return steps;
}

bool is_like_moves(const Array& column) {
  unsigned letter_kinds = 0;
  return column.words.size() > 1 &&
         std::all_of(column.words.begin(), column.words.end(),
                     [&](const std::string& word) { return is_gap(word) || steps_in(word, letter_kinds); });
}

class MovesReader {
 public:
  MovesReader(const Sheet& sheet, const MovesOptions& options, MovesFile& read)
      : sheet_(sheet),
        options_(options),
        behaviour_(read.behaviour),
        first_subject_(behaviour_.subjects.size()) {
    find_columns();
    phases_ = phase_of_each_trial();
    for (size_t i = 0; i < sheet.columns.size(); ++i) {
      if (!sheet.columns[i].name.empty() && std::count(columns_.begin(), columns_.end(), i) == 0)
        unused_.push_back(i);
    }
    read.reading.choices.clear();
    for (const MovesColumn role :
         {kSubjectColumn, kLayoutColumn, kSessionColumn, kTrialColumn, kXColumn, kYColumn, kStepsColumn}) {
      if (role < kXColumn || !has(kStatesColumn))
        read.reading.choices.push_back(choice_of(sheet, kMovesRoles[role], columns_[role]));
    }
    if (!options.box && !has(kStatesColumn)) read.reading.choices.push_back({"origin", "Squares count from"});
  }

  // Returns the columns that it used.
  std::vector<size_t> read(const std::string& title) {
    for (row_ = 0; row_ < sheet_.rows(); ++row_) {
      check_one_subject();
      read_row(trial_of_row(has(kSubjectColumn) ? field(kSubjectColumn) : title));
    }
    for (size_t subject = 0; subject < open_.size(); ++subject) close_trial(subject);
    for (const RecordedSubject& subject : std::span(behaviour_.subjects).subspan(first_subject_)) {
      if (!phases_.empty() && subject.trials.size() != phases_.size())
        throw InputError(concat({"Subject ", subject.name, " has ",
                                 counted(static_cast<int>(subject.trials.size()), "trial"),
                                 ", and the task has ", std::to_string(phases_.size()),
                                 ", so a column called phase must say which each trial had."}));
    }
    if (options_.box && 2 * (behaviour_.unplaced_rows - unplaced_before_) > places_)
      throw InputError("Most positions are missing or lie off the floor. Check the box and the y axis.");
    return {columns_.begin(), columns_.end()};
  }

 private:
  // Subjects' rows may be interleaved, so each has a trial open.
  struct OpenTrial {
    std::string layout;
    std::string session;
    std::string name;
    std::optional<TrialPath> path;
    std::optional<double> order;  // the latest step or time
  };

  bool has(MovesColumn role) const { return columns_[role] != kNoColumn; }
  std::string field(MovesColumn role) const {
    return has(role) ? sheet_.columns[columns_[role]].text(row_) : "";
  }
  double number(MovesColumn role) const {
    return has(role) ? sheet_.columns[columns_[role]].numbers[row_] : std::nan("");
  }
  bool is_task() const { return behaviour_.layouts.front().floor != nullptr; }
  MovesColumn clock() const { return has(kOrderColumn) ? kOrderColumn : kTimeColumn; }
  [[noreturn]] void reject(std::string_view cause) const { sheet_.reject(row_, cause); }

  void find_columns() {
    if (!sheet_.fault.empty()) throw InputError(sheet_.fault);
    const std::vector<size_t> times = columns_among(sheet_, names::kTime);
    columns_[kTimeColumn] = times.empty() ? kNoColumn : times.front();
    for (size_t role = 0; role < kTimeColumn; ++role)
      columns_[role] =
          column_for(sheet_, kMovesRoles[role], role <= kStepsColumn ? options_.columns[role] : "");
    const std::vector<size_t> phases = columns_among(sheet_, "phase");
    if (is_task() && options_.columns[kLayoutColumn].empty() && !phases.empty())
      columns_[kLayoutColumn] = phases.front();
    // A column that the user has named for one role has no other.
    for (size_t given = 0; given <= kStepsColumn; ++given) {
      for (size_t role = 0; role < kMovesColumns && !options_.columns[given].empty(); ++role) {
        if (role != given && columns_[role] == columns_[given]) columns_[role] = kNoColumn;
      }
    }
    // Beside x and y, a state is likelier to be the animal's than a square's number.
    if (has(kXColumn) && has(kYColumn) && has(kStatesColumn) &&
        Heading(sheet_.columns[columns_[kStatesColumn]].name).is("state"))
      columns_[kStatesColumn] = kNoColumn;
    for (const MovesColumn role : {kTrialColumn, kXColumn, kYColumn}) {
      if (!has(role) && (role == kTrialColumn || !has(kStatesColumn)))
        ask_for_column(sheet_, kMovesRoles[role], "A table of moves needs the columns trial, x and y. ");
    }
    if (!has(kLayoutColumn) && behaviour_.layouts.size() > 1 && !is_task())
      ask_for_column(sheet_, {"maze_column", "", "the maze's name"},
                     "There are several layouts, so a column called maze must say which each trial had. ");
    if (has(kNextXColumn) != has(kNextYColumn)) sheet_.reject_header("next_x and next_y must come together.");
    const bool has_squares = !has(kStatesColumn);
    check_numbers(sheet_,
                  has_squares ? std::vector{columns_[kXColumn], columns_[kYColumn], columns_[kNextXColumn],
                                            columns_[kNextYColumn]}
                              : std::vector<size_t>(),
                  columns_[clock()]);
  }

  // Without a column of subjects, another whose words change may hold their names.
  void check_one_subject() const {
    if (has(kSubjectColumn) || options_.columns[kSubjectColumn] == kNone) return;
    for (const size_t index : unused_) {
      const Array& column = sheet_.columns[index];
      const bool may_name = column.spelling.first(Form::word) == 0 || Heading(column.name).is("id name");
      if (!may_name || column.text(row_) == column.text(0)) continue;
      const bool may_be_moves = !has(kStepsColumn) && is_like_moves(column);
      if (may_be_moves && options_.columns[kStepsColumn].empty())
        ask_for_column(sheet_, kMovesRoles[kStepsColumn],
                       concat({in_quotes(column.name), " looks like moves. "}), {index});
      if (!may_be_moves)
        ask_for_column(sheet_, kMovesRoles[kSubjectColumn],
                       concat({"No column is called subject, and ", in_quotes(column.name),
                               " changes on line ", std::to_string(sheet_.line_of(row_)), ". "}),
                       {index});
    }
  }

  // A trial that comes again may be another subject's or another session's, under a name that is not known.
  void check_repeat(const std::string& label) {
    const auto [earlier, is_new] = first_rows_.try_emplace(label, row_);
    if (is_new) return;
    for (const size_t index : unused_) {
      const Array& column = sheet_.columns[index];
      const MovesColumn role =
          has(kSubjectColumn) || !options_.columns[kSubjectColumn].empty() ? kSessionColumn : kSubjectColumn;
      if (column.text(earlier->second) != column.text(row_) && options_.columns[role].empty())
        ask_for_column(sheet_, kMovesRoles[role],
                       concat({"On line ", std::to_string(sheet_.line_of(row_)), ", ", label,
                               " comes again, with another ", in_quotes(column.name), ". "}),
                       {index});
    }
    behaviour_.repeated_trials.add(label);
  }

  void close_trial(size_t subject) {
    if (std::optional<TrialPath>& path = open_[subject].path)
      behaviour_.subjects[first_subject_ + subject].trials.push_back(path->finish());
  }

  // Without a column of phases, a subject's trials go through them in order, and must be as many as the task
  // has.
  std::vector<int> phase_of_each_trial() const {
    std::vector<int> phases;
    const bool is_counted = is_task() && !has(kLayoutColumn) && behaviour_.layouts.size() > 1;
    for (int layout = 0; is_counted && layout < std::ssize(behaviour_.layouts); ++layout) {
      if (behaviour_.layouts[layout].phase.steps > 0)
        throw InputError(
            "A phase of this task is counted in steps, so a column called phase must say which each trial "
            "had.");
      phases.resize(phases.size() + behaviour_.layouts[layout].phase.trials, layout);
    }
    return phases;
  }

  int layout_of_row() const {
    if (!has(kLayoutColumn)) return 0;
    const std::string name = field(kLayoutColumn);
    const std::string first = sheet_.columns[columns_[kLayoutColumn]].text(0);
    if (const std::optional<int> found = layout_for(behaviour_, name, first)) return *found;
    reject_layout(behaviour_, concat({"Line ", std::to_string(sheet_.line_of(row_)), ": "}),
                  layout_called(behaviour_.layouts, name) ? first : name);
  }

  OpenTrial& trial_of_row(const std::string& name) {
    for (const MovesColumn role : {kSubjectColumn, kLayoutColumn, kTrialColumn}) {
      if (has(role) && field(role).empty())
        reject(concat({"its ", in_quotes(sheet_.columns[columns_[role]].name), " is empty."}));
    }
    const auto [entry, is_new] = subjects_.try_emplace(name, open_.size());
    if (is_new) {
      open_.emplace_back();
      behaviour_.subjects.push_back({name});
    }
    OpenTrial& trial = open_[entry->second];
    const bool is_same_layout = trial.layout == field(kLayoutColumn) ||
                                layout_called(behaviour_.layouts, trial.layout) == layout_of_row();
    const bool is_same_block = is_same_layout && trial.session == field(kSessionColumn);
    if (trial.path && is_same_block && trial.name == field(kTrialColumn)) return trial;
    close_trial(entry->second);
    const size_t earlier = behaviour_.subjects[first_subject_ + entry->second].trials.size();
    const int layout = phases_.empty() ? layout_of_row() : phases_[std::min(earlier, phases_.size() - 1)];
    const std::string label =
        concat({"subject ", name, has(kSessionColumn) ? ", session " : "", field(kSessionColumn),
                has(kLayoutColumn) ? ", maze " : "", field(kLayoutColumn), ", trial ", field(kTrialColumn)});
    check_repeat(label);
    if (is_lower_number(field(kSessionColumn), trial.session) ||
        (is_same_block && is_lower_number(field(kTrialColumn), trial.name)))
      behaviour_.late_trials.add(label);
    trial = {field(kLayoutColumn), field(kSessionColumn), field(kTrialColumn),
             TrialPath(behaviour_, layout, field(kTrialColumn), label)};
    return trial;
  }

  void read_row(OpenTrial& trial) {
    if (!trial.path) return;
    TrialPath& path = *trial.path;
    path.line = sheet_.line_of(row_);
    if (const double order = number(clock()); !std::isnan(order)) {
      if (order < trial.order) reject("it comes before the row above in its trial. Sort the rows.");
      trial.order = order;
    }
    if (const std::string flag = lower_case(field(kSuccessColumn)); !is_gap(flag)) {
      const bool is_word = Heading(flag).is("true yes false no");
      if (!is_word && std::isnan(number(kSuccessColumn)))
        reject(concat({in_quotes(flag), " is not a number."}));
      path.flag(is_word ? Heading(flag).is("true yes") : number(kSuccessColumn) != 0);
    }
    if (has(kStatesColumn)) return read_states(path);
    const bool is_placed = read_place(path, kXColumn, kYColumn);
    if (!options_.box && !is_gap(field(kStepsColumn))) {
      if (!is_placed) reject("it has moves, but no x and y to start from.");
      const auto steps = steps_in(field(kStepsColumn), letter_kinds_);
      if (!steps)
        reject(concat({in_quotes(field(kStepsColumn)),
                       " is no list of moves. Write them as N, E, S and W, or as up, right, down and left, "
                       "with north at the top of the maze."}));
      for (const Direction direction : *steps) path.step(direction);
    }
    if (has(kNextXColumn)) read_place(path, kNextXColumn, kNextYColumn);
  }

  bool read_place(TrialPath& path, MovesColumn across, MovesColumn down) {
    const Point place{number(across), number(down)};
    ++places_;
    if (std::isnan(place.x) || std::isnan(place.y)) {
      behaviour_.unplaced_rows += options_.box ? 1 : 0;
      return false;
    }
    const GridMaze& maze = behaviour_.layouts.front().maze;
    if (const std::optional<Bounds>& box = options_.box) {
      const Point size = box->most - box->least;
      const double share = (place.y - box->least.y) / size.y;
      path.track({maze.width() * (place.x - box->least.x) / size.x,
                  maze.height() * (options_.is_y_up ? 1 - share : share)});
      return true;
    }
    if (place.x != std::floor(place.x) || place.y != std::floor(place.y) ||
        std::abs(place.x) > 2 * maze.width() || std::abs(place.y) > 2 * maze.height())
      throw OpenChoice(
          concat({"On line ", std::to_string(path.line),
                  ", x and y are no square of the maze, so they seem to be tracked positions. "
                  "Where does the maze lie, as its least x, least y, greatest x and greatest y?"}),
          "box");
    const Square square{static_cast<int>(place.x) - options_.origin,
                        static_cast<int>(place.y) - options_.origin};
    path.visit({square.x, options_.is_y_up ? maze.height() - 1 - square.y : square.y});
    return true;
  }

  void read_states(TrialPath& path) const {
    const GridMaze& maze = behaviour_.layouts.front().maze;
    for (const std::string& part : split(field(kStatesColumn), ' ')) {
      if (!is_gap(part) && !visit_state(path, maze, parse_number(part).value_or(0)))
        reject(state_fault(maze, part));
    }
  }

  const Sheet& sheet_;
  const MovesOptions& options_;
  Behaviour& behaviour_;
  size_t first_subject_;
  int unplaced_before_ = behaviour_.unplaced_rows;
  std::array<size_t, kMovesColumns> columns_{};
  std::vector<size_t> unused_;
  std::vector<int> phases_;
  size_t row_ = 0;
  std::map<std::string, size_t> first_rows_;  // of each trial, by its label
  std::map<std::string, size_t> subjects_;
  std::vector<OpenTrial> open_;
  int places_ = 0;
  unsigned letter_kinds_ = 0;
};

}  // namespace

bool names_moves(const Sheet& sheet) {
  return has_column(sheet, names::kTrial) &&
         ((has_column(sheet, names::kSquareX) && has_column(sheet, names::kSquareY)) ||
          has_column(sheet, names::kStates));
}

void add_table(const Dataset& file, const Sheet& sheet, const std::string& title, const MovesOptions& options,
               MovesFile& read) {
  list_unused(file, sheet, MovesReader(sheet, options, read).read(title), read.reading);
}

bool has_paths(const Dataset& file) {
  const auto is_entry = [](const Array& array) { return array.entry.has_value(); };
  return std::any_of(file.arrays.begin(), file.arrays.end(), is_entry) &&
         std::all_of(file.arrays.begin(), file.arrays.end(), [](const Array& array) {
           return !array.entry || (array.columns == 1 &&
                                   std::all_of(array.numbers.begin(), array.numbers.end(), [](double state) {
                                     return state >= 1 && state <= 4096 && state == std::floor(state);
                                   }));
         });
}

void add_paths(const Dataset& file, MovesFile& read) {
  const Array& first =
      *std::find_if(file.arrays.begin(), file.arrays.end(), [](const Array& array) { return array.entry; });
  const auto [subjects, layouts, trials] = first.axes.value_or(std::array<size_t, 3>{});
  std::map<size_t, const Array*> paths;  // by entry
  const Array* flags = nullptr;
  for (const Array& array : file.arrays) {
    if (array.entry && cell_array_of(array) != cell_array_of(first))
      throw InputError("The file has several cell arrays of paths. Save each in a file of its own.");
    if (array.entry) {
      paths[*array.entry] = &array;
    } else if (flags == nullptr && array.axes == first.axes && Heading(array.name).is("*succ*")) {
      flags = &array;
    } else {
      read.reading.leave(array.name);
    }
  }
  for (const std::string& name : file.skipped) read.reading.leave(name);
  Behaviour& behaviour = read.behaviour;
  for (size_t i = 0; i < subjects * layouts * trials; ++i) {
    const std::array place{i / (layouts * trials), i / trials % layouts, i % trials};
    const size_t entry = place[0] + subjects * (place[1] + layouts * place[2]);
    const auto counted_from_1 = [&](size_t axis) { return std::to_string(place[axis] + 1); };
    if (place[1] + place[2] == 0) behaviour.subjects.push_back({counted_from_1(0)});
    const std::optional<int> layout = layout_for(behaviour, counted_from_1(1), "1");
    if (!layout)
      reject_layout(behaviour, concat({"In ", in_quotes(cell_array_of(first)), ", "}), counted_from_1(1));
    TrialPath path(
        behaviour, *layout, counted_from_1(2),
        concat({"subject ", counted_from_1(0), ", maze ", counted_from_1(1), ", trial ", counted_from_1(2)}));
    if (flags != nullptr && !std::isnan(flags->numbers[entry])) path.flag(flags->numbers[entry] != 0);
    const GridMaze& maze = behaviour.layouts[*layout].maze;
    for (const double state :
         paths.contains(entry) ? std::span(paths[entry]->numbers) : std::span<const double>()) {
      if (!visit_state(path, maze, state))
        throw InputError(concat({"In ", paths[entry]->name, ", ", state_fault(maze, exact_text(state))}));
    }
    behaviour.subjects.back().trials.push_back(path.finish());
  }
}

}  // namespace wayfield
