#include "app/views/phase_strip.hpp"

#include <algorithm>

#include "app/views/parameter_controls.hpp"
#include "app/views/task_editor.hpp"
#include "base/text.hpp"
#include "formats/json_values.hpp"

namespace wayfield::app {
namespace {

constexpr double kTaskFieldWidth = 104;

// A number, or else text such as a parameter's name. The task's reader says what is wrong with it.
std::string typed_json(std::string typed) {
  typed = trim(typed);
  if (typed.starts_with("−")) typed.replace(0, std::string_view("−").size(), "-");
  const std::optional<double> number = parse_number(with_decimal_point(typed));
  return typed.empty() ? "" : (number ? number_json(*number) : Json(typed)).dump();
}

std::string shown_text(const Json& value, const char* otherwise) {
  return value.is_null() ? otherwise : value.is_string() ? value.get<std::string>() : value.dump();
}

struct TileEffect {
  const char* label;
  const char* patch;
};

constexpr std::array kTileEffects{TileEffect{"Nothing more", R"({"ends":null,"to":null,"blocked":null})"},
                                  TileEffect{"Ends the trial", R"({"ends":true,"to":null,"blocked":null})"},
                                  TileEffect{"Sends it back", R"({"ends":null,"to":"S","blocked":null})"},
                                  TileEffect{"Is blocked", R"({"ends":null,"to":null,"blocked":true})"}};

class TaskFields {
 public:
  TaskFields(Ui& ui, Session& session, Flow& flow)
      : ui_(ui),
        session_(session),
        flow_(flow),
        document_(session.document()),
        scope_(picked_phase(document_)) {}

  void draw_phase() {
    if (const auto name = field({"phase/name", "Name"}, shown_text(entry("name"), ""), 140))
      set("name", Json(std::string(trim(*name))).dump());
    const bool is_in_steps = !entry("steps").is_null();
    const char* unit = is_in_steps ? "steps" : "trials";
    number(unit, "Length", "", "");
    if (const auto chosen =
            select({"phase/unit", "Counted in"}, {"Trials", "Steps"}, is_in_steps ? 1 : 0, kTaskFieldWidth))
      set(*chosen == 1 ? "steps" : "trials", entry(unit).dump());
    if (const auto chosen =
            select({"phase/learn", "Learning"}, {"On", "Off"}, entry("learn") == false ? 1 : 0, 76))
      set("learn", *chosen == 1 ? "false" : "true");
    number("repeat", "Repeats", "1", "How many times the phase is run");
    number("rest", "Rest before it", "0", "Remembered steps that a learner may replay");
  }

  void draw_rules() {
    number("step_reward", "Step's reward", "0", "Paid where no tile has a reward");
    number("slip", "Slip", "0", "The chance that a move goes sideways");
    number("step_limit", "Step limit", "1000", "Steps in a trial");
    const auto* order = std::find(kOrderNames.begin(), kOrderNames.end(),
                                  shown_text(entry("start_order"), kOrderNames.front()));
    if (const auto chosen = select({"phase/start_order", "Starts come"},
                                   {"At random", "In turn", "Shuffled", "Shuffled once"},
                                   static_cast<int>(order - kOrderNames.begin()), 120))
      set("start_order", Json(kOrderNames[*chosen]).dump());
  }

  void draw_whole() {
    if (const auto title = field({"task/title", "Title"}, document_.task()->title, 190))
      session_.edit([&] { return with_task_entry(document_, {}, "task", Json(*title).dump()); });
    const GridMaze maze = document_.task()->floors.front().maze;
    const auto width = field({"width", "Width"}, std::to_string(maze.width()), 60);
    const auto height = field({"height", "Height"}, std::to_string(maze.height()), 60);
    if (!width && !height) return;
    session_.edit([&] {
      const int typed = std::stoi(
          Parameter{.name = width ? "width" : "height", .kind = Kind::whole, .low = 1, .high = 128}.canonical(
              width ? *width : *height));
      return with_task_size(document_, width ? typed : maze.width(), width ? maze.height() : typed);
    });
  }

  void draw_tile(char letter) {
    const Json tile = entry("tiles").at(std::string{letter});
    const auto patch = [&](const std::string& json) {
      session_.edit([&] { return with_tile(document_, scope_, letter, json); });
    };
    const auto number_of = [&](const char* key, const std::string& label, const char* otherwise,
                               const char* hint) {
      const auto typed = field({concat({"tile/", key}), label, hint},
                               shown_text(tile.value(key, Json()), otherwise), kTaskFieldWidth);
      if (typed)
        patch(concat({R"({")", key, R"(":)", typed_json(*typed).empty() ? "null" : typed_json(*typed), "}"}));
    };
    number_of("reward", concat({"Reward at ", {&letter, 1}}), "", "Empty for the step's reward");
    if (tile.contains("reward")) number_of("chance", "Its chance", "1", "From 0 to 1");
    const int effect = tile.value("blocked", false) ? 3
                       : tile.contains("to")        ? 2
                       : tile.value("ends", false)  ? 1
                                                    : 0;
    std::vector<std::string> effects;
    for (const TileEffect& each : kTileEffects) effects.emplace_back(each.label);
    if (const auto chosen = select({"tile/effect", "And it"}, effects, effect, 150))
      patch(kTileEffects[*chosen].patch);
    for (const size_t axis : {0, 1}) {
      Json push = tile.value("push", Json{0, 0});
      const Name name{axis == 0 ? "tile/east" : "tile/south", axis == 0 ? "Push east" : "Push south",
                      "In squares. A negative push goes the other way"};
      const auto typed = field(name, shown_text(push[axis], "0"), 84);
      if (!typed) continue;
      push[axis] = typed_json(*typed).empty() ? Json(0) : parse_json(typed_json(*typed));
      patch(Json{{"push", push}}.dump());
    }
  }

 private:
  Json entry(const char* key) const {
    const std::string json = task_entry(document_, scope_, key);
    return json.empty() ? Json() : parse_json(json);
  }
  void set(const char* key, const std::string& json) {
    session_.edit([&] { return with_task_entry(document_, scope_, key, json); });
  }
  std::optional<std::string> field(const Name& name, const std::string& text, double width) {
    return ui_.field(place_labelled(ui_, flow_, name.label, width), name, text);
  }
  std::optional<int> select(const Name& name, const std::vector<std::string>& options, int current,
                            double width) {
    return ui_.select(place_labelled(ui_, flow_, name.label, width), name, options, current);
  }
  void number(const char* key, const char* label, const char* otherwise, const char* hint) {
    if (const auto typed =
            field({concat({"phase/", key}), label, hint}, shown_text(entry(key), otherwise), kTaskFieldWidth))
      set(key, typed_json(*typed));
  }

  Ui& ui_;
  Session& session_;
  Flow& flow_;
  const Document document_;  // a control may replace the open one
  PhaseScope scope_;
};

void draw_phase_chips(Ui& ui, Session& session, Flow& flow) {
  const Document document = session.document();
  const std::shared_ptr<const Task> task = document.task();
  const std::vector<std::string> names = written_phase_names(document);
  const PhaseScope scope = picked_phase(document);
  if (ui.button(flow, {"phases/all", "All phases", "Watch from the start, and change every phase"},
                {.is_on = !scope, .is_chip = true}))
    session.show(&ViewState::phase, std::nullopt);
  for (int index = 0; index < std::ssize(names); ++index) {
    const auto is_meant = [&](const Phase& each) { return each.written == index; };
    const Phase& phase = *std::find_if(task->phases.begin(), task->phases.end(), is_meant);
    const auto repeats = std::count_if(task->phases.begin(), task->phases.end(), is_meant);
    const std::string label =
        concat({names[index], " · ", repeats > 1 ? std::to_string(repeats) + " × " : "",
                phase.steps > 0 ? counted(phase.steps, "step") : counted(phase.trials, "trial")});
    if (ui.button(
            flow,
            {"phases/" + std::to_string(index + 1), label, "Watch from this phase, and change it alone"},
            {.is_on = scope == index, .is_chip = true}))
      session.show(&ViewState::phase, index + 1);
  }
}

void draw_phase_actions(Ui& ui, Session& session, Flow& flow) {
  const Document document = session.document();
  const PhaseScope scope = picked_phase(document);
  const auto act = [&](const Name& name, Document (*change)(const Document&, int), int phase,
                       std::optional<int> picked) {
    if (!ui.button(flow, name)) return;
    session.edit([&] {
      Document changed = change(document, phase);
      changed.view.phase = picked;
      return changed;
    });
  };
  const int phase = scope.value_or(static_cast<int>(written_phase_names(document).size()) - 1);
  act({"phases/add", "Add a phase", "A copy of this phase, after it"}, with_phase_copied, phase, phase + 2);
  if (scope > 0) act({"phases/earlier", "Move earlier"}, with_phase_earlier, phase, phase);
  if (scope) act({"phases/remove", "Remove it"}, without_phase, phase, {});
}

}  // namespace

double draw_phase_strip(Ui& ui, Session& session, Point corner, double width) {
  const Rect inner = Rect{corner.x, corner.y, width, 0}.inset(10);
  Flow strip({inner.x, inner.y}, inner.width, kControlHeight, {6, 6});
  draw_phase_chips(ui, session, strip);
  const bool is_open = ui.can_edit_world && session.view().edits_task;
  if (ui.can_edit_world &&
      ui.button(strip, {"phases/edit", "Edit the task", "Its phases, its rules and its tiles"},
                {.is_on = is_open}))
    session.show(&ViewState::edits_task, !is_open);
  if (is_open) draw_phase_actions(ui, session, strip);
  double bottom = strip.bottom();
  if (is_open) {
    Flow rules = labelled_flow({inner.x, bottom + 4}, inner.width);
    TaskFields fields(ui, session, rules);
    picked_phase(session.document()) ? fields.draw_phase() : fields.draw_whole();
    fields.draw_rules();
    Flow tile = labelled_flow({inner.x, rules.bottom() + 6}, inner.width);
    const std::optional<char> letter = picked_tile(session.document());
    if (letter) TaskFields(ui, session, tile).draw_tile(*letter);
    bottom = letter ? tile.bottom() : rules.bottom();
  }
  const double height = bottom + 10 - corner.y;
  ui.card({corner.x, corner.y, width, height});
  return height;
}

}  // namespace wayfield::app
