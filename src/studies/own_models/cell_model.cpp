#include "studies/own_models/cell_model.hpp"

#include <algorithm>

#include "formats/arena_spec.hpp"
#include "maze_experiments/script_variants.hpp"
#include "maze_experiments/user_results.hpp"
#include "world/arena_floor.hpp"

namespace wayfield::own_models {
namespace {

struct CellOptions {
  std::string arena;
  int runs = 0;
  uint64_t seed = 1;
  ScriptChoice script;

  void declare(Binder& bind) {
    bind(arena, "arena", "Arena", "The script's global arena, which the reader can draw on.",
         {.kind = Kind::arena,
          .default_text = "floor:0,0,1,0,1,1,0,1",
          .is_prominent = true,
          .role = Role::arena});
    bind.runs(
        runs, 1,
        "For a script that draws random numbers: its measures, curves and bars are averaged over these.");
    bind.seed(seed);
    declare_script(bind, script, "Your own cells, figures and measures, in Lua.");
  }
};

// A run's first measure says whether it drew a random number, and the script's own follow.
class CellModel final : public Simulation {
 public:
  explicit CellModel(const CellOptions& options)
      : options_(options),
        arena_(bare_arena(read_arena_spec(options.arena).plan())),
        variants_(script_variants(options.script, ScriptKind::alone)) {
    if (options.script.text.empty())
      throw OpenChoice("This needs a script: figures or measures in Lua.", "script");
    script_ = outline_of(options.script.text);
    for (const ScriptVariant& variant : variants_) {
      const Style style = variant.word.empty()
                              ? Style{script_.title.empty() ? "Script" : script_.title, series_ink(3)}
                              : variant.style;
      const std::string name = variant.word.empty() ? "script" : variant.word;
      named_.push_back({.name = name, .style = style, .learner_name = name, .learner_label = style.label});
    }
  }

  std::vector<Condition> conditions() const override {
    return std::vector(variants_.size(), Condition{options_.runs});
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    std::vector<RunRecord> records;
    for (uint64_t number = batch.first_run; number < batch.first_run + batch.count; ++number) {
      const UserReport report = started(batch.condition, number)->user_report(number == 0);
      RunRecord& record = records.emplace_back(RunRecord{{report.has_drawn_random ? 1.0 : 0.0}});
      if (number == 0) record.detail = {0};  // which asks for the script's figures
      add_user_report(record, script_, report);
    }
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Result result;
    for (const std::string& warning : script_.warnings) result.notes.push_back({warning});
    std::vector<UserOutcome> finished;
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const Outcome& outcome = outcomes[i];
      if (outcome.runs > 0)
        finished.push_back({&named_[i], "", nullptr, std::span(outcome.measures).subspan(1),
                            std::span(outcome.detail).subspan(1), outcome.series,
                            sum(outcome.measures.front()) == 0});
    }
    add_user_results(result, script_, finished);
    if (!result.tables.empty()) name_conditions(result.tables.front());
    const bool is_exact = std::all_of(finished.begin(), finished.end(), std::mem_fn(&UserOutcome::is_exact));
    for (Figure& figure : result.figures) {
      if (is_exact) figure.sample = "It is simulated with no random numbers.";
    }
    return result;
  }

  std::vector<DataTable> data_tables() const override {
    if (script_.measures.empty()) return {};
    return {{"runs", [this](std::span<const Outcome> outcomes) {
               std::vector<std::string> columns{"condition", "is_random"};
               for (const ScriptMeasure& measure : script_.measures)
                 columns.push_back("script_" + measure.name);
               return run_table(columns, names_of(named_), outcomes);
             }}};
  }

  int worker_megabytes() const override { return 96; }

  std::optional<Lab> lab() const override {
    if (script_.maps.empty()) return {};
    Lab lab{.heading = "One animal, foraging",
            .animal = "animal",
            .world_name = "The arena, with a foraging animal over the script's map",
            .sample = script_.title,
            .first_watched = named_.front().name,
            .maps = user_map_tabs(script_),
            .scene_depends_on_run = true};
    for (const ComparedLearner& each : named_) lab.conditions.emplace_back(each.name, each.style);
    return lab;
  }

  Packet scene(int condition, int run) const override {
    const std::unique_ptr<ArenaAnimal> script = started(condition, run);
    std::vector<UserMap> maps;
    while (maps.size() < script_.maps.size()) maps.push_back(script->map(static_cast<int>(maps.size())));
    PacketWriter packet;
    Carrier<PacketWriter>{packet}(maps);
    return packet.take();
  }

  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    PacketReader packet(start.scene);
    std::vector<UserMap> maps;
    Carrier<PacketReader>{packet}(maps);
    return live_forager(arena_, std::move(maps), Random(options_.seed, start.run, Purpose::actions));
  }

 private:
  std::unique_ptr<ArenaAnimal> started(int condition, uint64_t run) const {
    return script_in_arena(variants_[condition].source, {.random = {options_.seed, run, Purpose::noise}},
                           arena_);
  }

  // There is no maze, learner or basis here. A compared parameter names the rows.
  void name_conditions(Table& table) const {
    const std::string& parameter = variants_.front().parameter;
    const bool is_taken = std::any_of(table.columns.begin(), table.columns.end(),
                                      [&](const Column& each) { return each.name == parameter; });
    table.columns[1].name = parameter.empty() || is_taken ? "condition" : parameter;
    table.columns[1].label = parameter.empty() ? "" : "Condition";
    for (const ptrdiff_t column : {2, 0}) {
      table.columns.erase(table.columns.begin() + column);
      for (std::vector<Datum>& row : table.rows) row.erase(row.begin() + column);
    }
  }

  CellOptions options_;
  Arena arena_;
  std::vector<ScriptVariant> variants_;
  std::vector<ComparedLearner> named_;  // the name and the style of each variant
  ScriptOutline script_;
};

}  // namespace

Experiment cell_model() {
  return define_experiment<CellModel, CellOptions>(
      {.name = "cell-model",
       .title = "Cells alone",
       .summary = "A script with no learner and no goal: its own fields, figures and measures.",
       .script_kind = ScriptKind::alone});
}

}  // namespace wayfield::own_models
