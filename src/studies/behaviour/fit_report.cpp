#include <algorithm>

#include "figure/axis.hpp"
#include "figure/boxes.hpp"
#include "studies/behaviour/fit_setup.hpp"

namespace wayfield::behaviour {
namespace {

// A model or a baseline, with the nats a move of each subject so far that has trials to hold out.
struct Scored {
  std::string learner;
  std::string basis;
  Style style;
  std::vector<double> nats;
  std::optional<double> log_likelihood;
};

bool is_momentum(size_t number) { return number == kFitGoOn || number == kFitTurnBack; }

class FitReport {
 public:
  FitReport(const FitSetup& setup, std::span<const Outcome> outcomes) : setup_(setup), outcomes_(outcomes) {
    for (const Outcome& outcome : outcomes) finished_ = std::min(finished_, outcome.runs);
    for (const ComparedLearner& model : setup.models) has_cells_ = has_cells_ || model.type.uses_cells;
    scored_ = {{"chance", "", {"Chance", Ink::muted}, held_out(0, kChance)},
               {"momentum", "", {"Momentum alone", Ink::text}, held_out(0, kMomentum)}};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const ComparedLearner& model = setup.models[i];
      const bool is_sound = finished_ > 0 && sum(outcomes[i].measures[kDiverged]) == 0;
      scored_.push_back(
          {model.learner_name, model.basis_name, model.style,
           is_sound ? held_out(i, kHeldOut) : std::vector<double>{},
           is_sound ? std::optional(sum(std::span(outcomes[i].measures[kLogLikelihood]).first(finished_)))
                    : std::nullopt});
    }
  }

  Result make() const {
    return {.tables = {learners(), subjects()}, .figures = {scores(), numbers()}, .notes = notes()};
  }

 private:
  double measure(size_t model, size_t which, int run) const { return outcomes_[model].measures[which][run]; }
  bool can_hold_out(int run) const { return measure(0, kTrialsWithMoves, run) >= 2; }

  std::vector<double> held_out(size_t model, FitMeasure which) const {
    std::vector<double> nats;
    for (int run = 0; run < finished_; ++run) {
      if (can_hold_out(run)) nats.push_back(-measure(model, which, run) / measure(model, kMoves, run));
    }
    return nats;
  }

  bool is_known(size_t model, size_t number, int run) const {
    const bool is_fitted = setup_.limits_of(model).is_free(number);
    return measure(model, kDiverged, run) == 0 &&
           (measure(model, kFlat, run) == 0 || !is_fitted || is_momentum(number));
  }

  // Within a thousandth of its range. β, whose range is wide, is at its lower bound only under 0.01.
  bool is_at_bound(size_t model, size_t number, int run) const {
    const FitLimits limits = setup_.limits_of(model);
    const double margin = 1e-3 * (limits.most[number] - limits.least[number]);
    const double value = measure(model, setup_.place_of(number), run);
    return limits.is_free(number) && is_known(model, number, run) &&
           (value > limits.most[number] - margin || value < limits.least[number] + std::min(margin, 0.01));
  }

  bool is_shown(size_t model, size_t number) const {
    return setup_.has_number(model, number) && (!is_momentum(number) || setup_.options.has_momentum);
  }

  Table learners() const {
    Table table{"learners",
                {{"learner", "Learner", {{"chance", "Chance"}, {"momentum", "Momentum alone"}}},
                 {"basis", has_cells_ ? "Cells" : ""},
                 estimate_column({"held_out", "Held-out nats a move", {}, 3}),
                 {"best_in", "Best in subjects"},
                 {"log_likelihood", "Log-likelihood"}}};
    label_learners(table, 0, setup_.models);
    for (const Scored& each : scored_) {
      if (each.nats.empty()) continue;
      double wins = 0;
      for (size_t i = 0; i < each.nats.size(); ++i) {
        const auto is_as_good = [&](const Scored& other) {
          return i < other.nats.size() && other.nats[i] <= each.nats[i];
        };
        wins += std::count_if(scored_.begin(), scored_.end(), is_as_good) == 1 ? 1 : 0;
      }
      const Estimate nats = Moments(each.nats).estimate();
      const bool has_interval = each.nats.size() > 1;
      table.rows.push_back({each.learner, each.basis, nats.value, has_interval ? nats.low : Datum{},
                            has_interval ? nats.high : Datum{}, wins,
                            each.log_likelihood ? *each.log_likelihood : Datum{}});
    }
    return table;
  }

  Table subjects() const {
    Table table{"subjects",
                {{"subject", "Subject"},
                 {"learner", "Learner"},
                 {"basis", has_cells_ ? "Cells" : ""},
                 {"moves", "Moves"},
                 {"log_likelihood", "Log-likelihood"},
                 {"held_out_log_likelihood"},
                 {"chance_log_likelihood"},
                 {"momentum_log_likelihood"},
                 {"held_out", "Held-out nats", {}, 3},
                 {"chance", "Chance", {}, 3},
                 {"momentum", "Momentum", {}, 3}}};
    for (size_t number = 0; number < setup_.numbers(); ++number) {
      bool is_used = false;
      for (size_t model = 0; model < outcomes_.size(); ++model) is_used = is_used || is_shown(model, number);
      table.columns.push_back(
          {setup_.name_and_label(number).first,
           is_used ? setup_.name_and_label(number).second : "",
           {},
           number >= kFittedNumbers ? std::nullopt : std::optional(number == kFitBeta ? 1 : 2)});
    }
    table.columns.push_back({"at_bound", "At a bound"});
    label_learners(table, 1, setup_.models);
    for (int run = 0; run < finished_; ++run) {
      for (size_t model = 0; model < outcomes_.size(); ++model) table.rows.push_back(subject_row(model, run));
    }
    return table;
  }

  std::vector<Datum> subject_row(size_t model, int run) const {
    const double moves = measure(model, kMoves, run);
    const bool is_sound = measure(model, kDiverged, run) == 0;
    std::vector<Datum> row{setup_.subject_name(run), setup_.models[model].learner_name,
                           setup_.models[model].basis_name, moves,
                           is_sound ? measure(model, kLogLikelihood, run) : Datum{}};
    for (const double per : {1.0, -moves}) {
      for (const FitMeasure which : {kHeldOut, kChance, kMomentum})
        row.push_back(which == kChance || (can_hold_out(run) && (is_sound || which != kHeldOut))
                          ? measure(model, which, run) / per
                          : Datum{});
    }
    std::vector<std::string> bounded;
    for (size_t number = 0; number < setup_.numbers(); ++number) {
      row.push_back(is_known(model, number, run) && is_shown(model, number)
                        ? measure(model, setup_.place_of(number), run)
                        : Datum{});
      if (is_at_bound(model, number, run)) bounded.emplace_back(setup_.name_and_label(number).first);
    }
    row.emplace_back(join(bounded, " "));
    return row;
  }

  // Many or long names would overlap, so those are left to the legend.
  Axis categories() const {
    Axis axis{"", -0.6, static_cast<double>(scored_.size()) - 1.4};
    for (const Scored& each : std::span(scored_).subspan(1))
      axis.categories.push_back(has_cells_ || outcomes_.size() > 3 ? "" : each.style.label);
    return axis;
  }

  Figure scores() const {
    Panel panel{.x = categories(), .y = {"Surprise, less that of chance (nats a move)"}};
    panel.layers.emplace_back(Lines{{"Chance", Ink::muted, 1, 1}, {{{panel.x.low, 0}, {panel.x.high, 0}}}});
    Point range{-0.01, 0};
    for (size_t i = 1; i < scored_.size(); ++i) {
      std::vector<double> gaps = scored_[i].nats;
      for (size_t subject = 0; subject < gaps.size(); ++subject) {
        gaps[subject] -= scored_.front().nats[subject];
        range = {std::min(range.x, gaps[subject]), std::max(range.y, gaps[subject])};
      }
      add_box(panel, static_cast<double>(i - 1), gaps, scored_[i].style);
    }
    const double margin = 0.06 * (range.y - range.x);
    panel.y = {panel.y.label, range.x - margin, range.y + margin};
    return {"held-out",
            "Which model predicts the moves?",
            "One dot a subject, scored on trials that its fit did not use. Lower is better.",
            1,
            {panel},
            setup_.sample_of(static_cast<int>(scored_.front().nats.size()))};
  }

  Figure numbers() const {
    Figure figure{"parameters", "The fitted numbers", "One dot a subject, fitted to all of its trials.", 3};
    for (size_t number = 0; number < setup_.numbers(); ++number) {
      Panel panel{.y = {setup_.name_and_label(number).second, 0, 1}};
      for (size_t model = 0; model < outcomes_.size(); ++model) {
        std::vector<double> values;
        for (int run = 0; run < outcomes_[model].runs; ++run) {
          if (is_known(model, number, run)) values.push_back(measure(model, setup_.place_of(number), run));
        }
        if (!setup_.limits_of(model).is_free(number) || values.empty()) continue;
        add_box(panel, static_cast<double>(panel.x.categories.size()), values, setup_.models[model].style);
        panel.x.categories.emplace_back();  // these panels are narrow, so the legend has the names
        panel.y.low = std::min(panel.y.low, std::floor(quantile(values, 0)));
        panel.y.high = round_up(std::max(panel.y.high, quantile(values, 1)));
      }
      panel.x.low = -0.6;
      panel.x.high = static_cast<double>(panel.x.categories.size()) - 0.4;
      if (!panel.layers.empty()) figure.panels.push_back(panel);
    }
    return figure;
  }

  std::vector<Note> notes() const {
    std::vector<Note> all;
    std::vector<std::string> bounds;
    for (size_t model = 0; model < outcomes_.size() && finished_ > 0; ++model) {
      const std::string& label = setup_.models[model].style.label;
      if (const auto diverged = static_cast<int>(sum(outcomes_[model].measures[kDiverged])); diverged > 0)
        all.push_back({concat({label, " diverged on the moves of ", counted(diverged, "subject"),
                               ", and has no score. Let α be fitted, or lower it."})});
      if (const auto flat = static_cast<int>(sum(outcomes_[model].measures[kFlat])); flat > 0)
        all.push_back({concat({"Warning: ", label, " never prefers one move to another for ",
                               counted(flat, "subject"), ", so its numbers cannot be fitted there."})});
      for (size_t number = 0; number < setup_.numbers(); ++number) {
        int count = 0;
        for (int run = 0; run < finished_; ++run) count += is_at_bound(model, number, run) ? 1 : 0;
        if (count > 0)
          bounds.push_back(concat(
              {setup_.name_and_label(number).second, " of ", label, " in ", counted(count, "subject")}));
      }
    }
    if (!bounds.empty())
      all.push_back(
          {concat({"Warning: these numbers ended at a bound of their range, so they are not estimates: ",
                   join(bounds, "; "), "."})});
    if (const int single = finished_ - static_cast<int>(scored_.front().nats.size()); single > 0)
      all.push_back(
          {concat({"Nothing can be held out for ", counted(single, "subject"), " with only one trial."})});
    return all;
  }

  const FitSetup& setup_;
  std::span<const Outcome> outcomes_;
  int finished_ = std::numeric_limits<int>::max();  // the subjects that every model has been fitted to
  bool has_cells_ = false;
  std::vector<Scored> scored_;
};

}  // namespace

Result fit_report(const FitSetup& setup, std::span<const Outcome> outcomes) {
  Result result = FitReport(setup, outcomes).make();
  std::erase_if(result.figures, [](const Figure& figure) { return figure.panels.empty(); });
  return result;
}

}  // namespace wayfield::behaviour
