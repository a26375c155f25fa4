#include "app/views/parameter_controls.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "editing/edits.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_spec.hpp"
#include "formats/task_file.hpp"
#include "numeric/portable_math.hpp"
#include "world/maze_generators.hpp"

namespace wayfield::app {
namespace {

constexpr double kLabelHeight = 22;
constexpr double kColumnGap = 22;
constexpr double kFieldWidth = 68;

// Beside a user's own work, "the paper" would be taken for theirs.
Name name_of(const Session& session, const Parameter& parameter, const std::string& part = "") {
  return {parameter.name + part, parameter.label,
          concat({parameter.meaning, " Default: ", session.document().default_of(parameter),
                  session.study().is_users || session.study().hosts_user_models
                      ? ""
                      : concat({" (", session.document().default_source(parameter), ")"}),
                  "."})};
}

bool is_chip_list(const Parameter& parameter) {
  return parameter.is_list && (parameter.kind == Kind::choice || parameter.kind == Kind::maze);
}

// value = low + range · fractionᵖ, with p chosen so that a small default still sits well along the slider.
class SliderScale {
 public:
  explicit SliderScale(const Parameter& parameter) : parameter_(parameter) {
    const double range = parameter.high - parameter.low;
    const double share =
        (parse_number(parameter.default_text).value_or(parameter.low) - parameter.low) / range;
    power_ = share > 0 ? std::max(1.0, portable::log(share) / portable::log(0.4)) : range > 100 ? 4 : 2;
  }

  double fraction(double value) const {
    const double share = (value - parameter_.low) / (parameter_.high - parameter_.low);
    return share > 0 ? portable::pow(share, 1 / power_) : 0;
  }

  // The value is rounded to two significant digits.
  std::string text(double fraction) const {
    const double value = parameter_.low + (parameter_.high - parameter_.low) *
                                              (fraction > 0 ? portable::pow(fraction, power_) : 0);
    const double digits = value > 1e-6 ? 1 - std::floor(portable::log(value) / portable::log(10)) : 0;
    const double unit = portable::pow(10, parameter_.kind == Kind::whole ? std::max(0.0, -digits) : -digits);
    const double rounded = parse_number(fixed_text(std::round(value / unit) * unit, 9)).value_or(value);
    return exact_text(std::clamp(rounded, parameter_.low, parameter_.high));
  }

 private:
  const Parameter& parameter_;
  double power_ = 1;
};

void draw_number(Ui& ui, Session& session, const Parameter& parameter, Rect area) {
  std::string text = session.document().text(parameter.name);
  const std::optional<double> number = parse_number(text);
  double left = area.x;
  // In an exercise, a word such as "Best" would do the student's work.
  if (!parameter.words.empty() && !session.is_exercise()) {
    const Word& word = parameter.words.front();
    const Rect chip{left, area.y, ui.button_width(word.label), area.height};
    left = chip.right() + 4;
    if (ui.button(chip, {parameter.name + "/word", word.label, parameter.meaning}, {.is_on = !number})) {
      const std::string value = number ? word.name : SliderScale(parameter).text(0.27);
      session.edit([&] { return with_setting(session.document(), parameter, value); });
    }
  }
  const SliderScale scale(parameter);
  const double field = std::max(kFieldWidth, number ? 0 : ui.button_width(text));
  const Rect track{left, area.y, area.right() - field - 4 - left, area.height};
  const auto fraction = number ? std::optional(scale.fraction(*number)) : std::nullopt;
  if (const auto slide = ui.slider(track, name_of(session, parameter, "/slider"), fraction, text)) {
    text = scale.text(slide->fraction);
    if (slide->is_final) session.set({{parameter.name, text}});
  }
  const Rect box{area.right() - field, area.y, field, area.height};
  const std::optional<std::string> typed = ui.field(box, name_of(session, parameter), text);
  if (typed && session.is_exercise() && parameter.find_word(lower_case(trim(*typed))) != nullptr)
    return session.tell({"In this exercise, find a number yourself.", true});
  if (typed) session.set({{parameter.name, *typed}});
}

void draw_seed(Ui& ui, Session& session, const Parameter& parameter, Rect area) {
  const Rect button{area.right() - 54, area.y, 54, area.height};
  area.width -= button.width + 6;
  if (const auto typed = ui.field(area, name_of(session, parameter), session.document().text("seed")))
    session.set({{"seed", *typed}});
  if (ui.button(button, {"seed/next", "Next", "Run again with the next seed"}))
    session.set({{"seed", std::to_string(static_cast<uint32_t>(session.document().seed() + 1))}});
}

// Draws a menu, headed by the present value as `own_label` if that is no word. Returns the name chosen.
std::optional<std::string> choose_word(Ui& ui, const Session& session, const Parameter& parameter, Rect area,
                                       std::vector<Word> words, const std::string& own_label = "") {
  const std::string& present = session.document().text(parameter.name);
  const auto is_present = [&](const Word& word) { return word.name == present; };
  if (std::none_of(words.begin(), words.end(), is_present))
    words.insert(words.begin(), {present, own_label.empty() ? present : own_label});
  std::vector<std::string> labels;
  for (const Word& word : words) labels.push_back(word.label.empty() ? word.name : word.label);
  const auto current = static_cast<int>(std::find_if(words.begin(), words.end(), is_present) - words.begin());
  const std::optional<int> chosen = ui.select(area, name_of(session, parameter), labels, current);
  return chosen ? std::optional(words[*chosen].name) : std::nullopt;
}

// No value is empty, so that stands for the file dialog.
void draw_choice(Ui& ui, Session& session, const Parameter& parameter, Rect area) {
  std::vector<Word> words = parameter.words;
  if (parameter.schema == Schema::moves) {
    for (const std::string& name : session.library.moves_files) words.push_back({name, name});
  }
  if (parameter.kind == Kind::task) {
    const bool is_in_arena = session.document().experiment().script_kind == ScriptKind::animal;
    for (const auto& [name, title] : built_in_tasks(is_in_arena)) words.push_back({name, title});
    for (const std::string& arena : is_in_arena ? built_in_arena_names() : std::vector<std::string>{})
      words.push_back({arena, "The arena " + arena});
    if (!is_in_arena) words.push_back({"open-field", "An empty floor"});
  }
  if (parameter.kind == Kind::file || parameter.kind == Kind::task) words.push_back({"", "Open a file…"});
  if (parameter.kind == Kind::arena) {
    for (const std::string& arena : built_in_arena_names()) words.push_back({arena});
    for (const std::string& maze : built_in_maze_names()) words.push_back({"maze:" + maze});
  }
  const auto chosen = choose_word(ui, session, parameter, area, words,
                                  parameter.kind == Kind::arena  ? "Your arena"
                                  : parameter.kind == Kind::task ? "Your task"
                                                                 : "");
  if (chosen == "") return session.tell({session.host().choose_file()});
  if (!chosen) return;
  parameter.kind == Kind::task ? session.edit([&] { return with_task(session.document(), *chosen); })
                               : session.set({{parameter.name, *chosen}});
}

// The next maze of a generator, at the size of the present one.
std::string generated_spec(std::string_view style, const std::string& present, const GridMaze& maze) {
  const std::vector<std::string> parts = split(present, ':');
  const double seed = parts.front() == style ? parse_number(parts[1]).value_or(0) + 1 : 1;
  return concat(
      {style, ":", exact_text(seed), ":", std::to_string(maze.width()), "x", std::to_string(maze.height())});
}

void draw_maze_choice(Ui& ui, Session& session, const Parameter& parameter, Rect area) {
  const Document& document = session.document();
  const std::string& present = document.text(parameter.name);
  const bool is_main = parameter.role == Role::maze;
  std::vector<Word> words = parameter.words;
  for (const std::string& name : built_in_maze_names()) words.push_back({name});
  if (is_main) {
    for (const std::string_view style : kMazeStyleNames)
      words.push_back({std::string(style), concat({"Generate: ", style})});
    words.push_back({"", "Open a file…"});
  }
  const auto chosen =
      choose_word(ui, session, parameter, area, words, is_spelled_out(present) ? "Your maze" : "");
  if (!chosen) return;
  if (chosen->empty()) return session.tell({session.host().choose_file()});
  const bool generates = std::count(kMazeStyleNames.begin(), kMazeStyleNames.end(), *chosen) > 0;
  const std::string spec = generates ? generated_spec(*chosen, present, document.maze()) : *chosen;
  session.edit([&] { return is_main ? with_maze(document, spec) : with_changed_maze(document, spec); });
}

void draw_maze_size(Ui& ui, Session& session, Rect area) {
  const GridMaze maze = session.document().maze();
  const double half = (area.width - 24) / 2;
  ui.canvas.text(area.centre(), "×", {Face::body, Ink::muted, Align::centre});
  const auto width =
      ui.field({area.x, area.y, half, area.height}, {"width", "Maze width"}, std::to_string(maze.width()));
  const auto height = ui.field({area.right() - half, area.y, half, area.height}, {"height", "Maze height"},
                               std::to_string(maze.height()));
  if (!width && !height) return;
  session.edit([&] {
    const Parameter side{.name = width ? "width" : "height", .kind = Kind::whole, .low = 1, .high = 1024};
    const int typed = std::stoi(side.canonical(width ? *width : *height));
    return with_maze_size(session.document(), width ? typed : maze.width(), width ? maze.height() : typed);
  });
}

// A step or an embed shows its own controls, and no others.
bool is_placed(const Session& session, const Parameter& parameter, bool prominent) {
  if (!session.document().has_effect(parameter) || parameter.kind == Kind::script) return false;
  if (parameter.kind == Kind::task && session.is_exercise()) return false;  // it is painted, and not chosen
  if (parameter.answers_for != Schema::none && !session.document().has_value(parameter.answers_for) &&
      !session.controls())
    return false;
  // Beside a script, the learners matter more than cells that it may not use.
  if (parameter.role == Role::learners && !session.controls() && session.document().has_value(Role::script))
    return prominent;
  return session.controls() ? prominent && session.allows(parameter.name)
                            : parameter.is_prominent == prominent;
}

// A ready-made world would do the student's work, so an exercise offers only its own and an empty one.
void draw_fresh_start(Ui& ui, Session& session, const Parameter& parameter, Rect area) {
  const bool is_maze = parameter.kind == Kind::maze;
  std::vector<Word> words{{(is_maze ? built_in_maze_names() : built_in_arena_names()).front(), "No walls"}};
  if (session.document().experiment().script_kind == ScriptKind::alone) words.clear();  // ours are 10 m wide
  const std::string& given = session.step()->document.text(parameter.name);
  if (words.empty() || given != words.front().name) words.push_back({given, "As given"});
  if (const auto chosen =
          choose_word(ui, session, parameter, area, words, is_maze ? "Your maze" : "Your arena"))
    session.set({{parameter.name, *chosen}});
}

void draw_parameter(Ui& ui, Session& session, const Parameter& parameter, Rect area) {
  if (session.is_exercise() && (parameter.role == Role::maze || parameter.role == Role::arena))
    return draw_fresh_start(ui, session, parameter, area);
  if (parameter.kind == Kind::maze) return draw_maze_choice(ui, session, parameter, area);
  if (parameter.kind == Kind::choice || parameter.kind == Kind::arena || parameter.kind == Kind::file ||
      parameter.kind == Kind::task)
    return draw_choice(ui, session, parameter, area);
  if (parameter.name == "seed") return draw_seed(ui, session, parameter, area);

  if (!parameter.is_list && parameter.kind != Kind::text) return draw_number(ui, session, parameter, area);
  if (const auto typed = ui.field(area, name_of(session, parameter), session.document().text(parameter.name)))
    session.set({{parameter.name, *typed}});
}

// A choice such as Script is named after the parameter that holds its script or its file.
bool lacks_its_file(const Document& document, const Word& choice) {
  const Parameter* holder = document.find(choice.name);
  return holder != nullptr && (holder->kind == Kind::script || holder->kind == Kind::file) &&
         holder->find_word(document.text(holder->name)) != nullptr;
}

// The default and the chosen items are chips, and the rest are in a menu. Where an exercise asks for one
// item, all are chips, so that the layout does not hide the answer.
void draw_chips(Ui& ui, Session& session, const Parameter& parameter, Flow& flow) {
  std::vector<std::string> chosen = session.document().items(parameter.name);
  std::vector<Word> words = parameter.words;
  if (parameter.kind == Kind::maze) {
    for (const std::string& name : built_in_maze_names()) words.push_back({name, name});
    for (const std::string& spec : chosen) {
      const auto is_spec = [&](const Word& word) { return word.name == spec; };
      if (std::none_of(words.begin(), words.end(), is_spec)) words.push_back({spec, maze_label(spec)});
    }
  }
  if (session.is_exercise())
    std::erase_if(words, [&](const Word& word) { return lacks_its_file(session.document(), word); });
  const bool takes_one = session.takes_one_value(parameter.name);
  const std::vector<std::string> defaults =
      split(session.study().hosts_user_models ? "" : parameter.default_text, ',');
  std::vector<std::string> other_labels{"Add…"};
  std::vector<std::string> other_names{""};
  std::string toggled;
  for (const Word& word : words) {
    const bool is_on = std::count(chosen.begin(), chosen.end(), word.name) > 0;
    if (!is_on && !takes_one && words.size() > 4 &&
        std::count(defaults.begin(), defaults.end(), word.name) == 0) {
      other_labels.push_back(word.label);
      other_names.push_back(word.name);
      continue;
    }
    const Look look{
        .is_on = is_on, .swatch = word.ink, .is_chip = true, .is_enabled = !is_on || chosen.size() > 1};
    if (ui.button(flow, {concat({parameter.name, "/", word.name}), word.label, parameter.meaning}, look))
      toggled = word.name;
  }
  if (other_names.size() > 1) {
    const Name name{parameter.name + "/add", "Add to " + lower_case(parameter.label)};
    if (const auto added = ui.select(flow.place(80), name, other_labels, 0)) toggled = other_names[*added];
  }
  if (toggled.empty()) return;
  if (takes_one) chosen.clear();
  if (std::erase(chosen, toggled) == 0) chosen.push_back(toggled);
  session.set({{parameter.name, join(chosen, ",")}});
}

}  // namespace

Flow labelled_flow(Point corner, double width) {
  return {corner, width, kLabelHeight + kControlHeight, {kColumnGap, 6}};
}

Rect place_labelled(Ui& ui, Flow& flow, const std::string& label, double width) {
  const Rect slot = flow.place(width);
  ui.label({slot.x, slot.y, slot.width, kLabelHeight}, label, {});
  return {slot.x, slot.y + kLabelHeight, slot.width, kControlHeight};
}

void draw_parameters(Ui& ui, Session& session, Flow& flow, Shown shown) {
  const Experiment& experiment = session.document().experiment();
  const bool prominent = shown == Shown::prominent_values;
  const double columns = std::max(1.0, std::floor((flow.width() + kColumnGap) / (240 + kColumnGap)));
  const double column = std::floor((flow.width() + kColumnGap) / columns - kColumnGap);
  const Document document = session.document();  // a control may replace the open one, and its parameters
  for (const Parameter& parameter : document.parameters()) {
    if (!is_placed(session, parameter, prominent) || is_chip_list(parameter)) continue;
    const bool is_slider =
        !parameter.is_list && (parameter.kind == Kind::real || parameter.kind == Kind::whole);
    const double compact = !is_slider ? (parameter.is_prominent && parameter.kind != Kind::task ? 160 : 200)
                           : parameter.words.empty() ? 190
                                                     : 232;
    const std::string label = parameter.unit.empty() || (prominent && !session.controls())
                                  ? parameter.label
                                  : concat({parameter.label, " (", parameter.unit, ")"});
    const double width = prominent && flow.width() > 560 ? compact : column;
    draw_parameter(ui, session, parameter, place_labelled(ui, flow, label, width));
  }
  const Parameter* maze = experiment.find(Role::maze);
  if (!prominent && maze != nullptr && !maze->is_list)
    draw_maze_size(ui, session, place_labelled(ui, flow, "Maze size (squares)", column));
}

double draw_choice_lists(Ui& ui, Session& session, Point corner, double width, bool prominent) {
  double y = corner.y;
  const Document document = session.document();  // a control may replace the open one, and its parameters
  for (const Parameter& parameter : document.parameters()) {
    if (!is_placed(session, parameter, prominent) || !is_chip_list(parameter)) continue;
    constexpr double kLabelWidth = 130;
    const bool is_beside = width > 600;
    y += is_beside ? 12 : 6;
    ui.label({corner.x, y, is_beside ? kLabelWidth : width, is_beside ? kControlHeight : kLabelHeight},
             parameter.label, {});
    Flow chips({corner.x + (is_beside ? kLabelWidth : 0), y + (is_beside ? 0 : kLabelHeight)},
               width - (is_beside ? kLabelWidth : 0), kControlHeight, {6, 6});
    draw_chips(ui, session, parameter, chips);
    y = chips.bottom();
  }
  return y;
}

}  // namespace wayfield::app
