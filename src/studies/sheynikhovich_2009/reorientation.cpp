// Simulation 3, experiment 1 (Figures 11C and 12): finding the heading by sight after disorientation.
#include <algorithm>

#include "base/text.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/rat_replay.hpp"
#include "studies/sheynikhovich_2009/rooms.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kFieldHeadings = 8;

std::vector<Upbringing> upbringings_of(const Document& document) {
  std::vector<Upbringing> all;
  for (const std::string& name : document.items("room"))
    all.emplace_back(document, edited_room(name, document));
  return all;
}

class Reorientation final : public MeasuredStudy {
 public:
  explicit Reorientation(const Document& document)
      : MeasuredStudy(document.whole("runs"), document.items("room"),
                      {{"correct", "Correct (%)", kPercentage},
                       {"rotational", "Rotational errors (%)", kPercentage},
                       {"miss", "Misses (%)", kPercentage}}),
        upbringings_(upbringings_of(document)),
        navigator_(navigator_of(document)),
        trials_(document.whole("trials")),
        start_margin_(parse_number(document.text("start_margin"))),
        is_refined_(document.text("scored") == "refined") {}

  int worker_megabytes() const override { return upbringings_.front().megabytes(); }
  std::vector<std::pair<std::string, Style>> watchable() const override {
    std::vector<std::pair<std::string, Style>> rooms;
    for (const std::string& name : names) rooms.push_back({name, {room_label(name)}});
    return rooms;
  }
  std::unique_ptr<Replay> replay(int condition, double /*setting*/, const Packet& /*scene*/) const override {
    return foraging_replay(upbringings_[condition], navigator_, upbringings_[condition].plan.room,
                           starts_in(condition));
  }

 private:
  StartRule starts_in(size_t condition) const {
    return names[condition].starts_with("b-ii") ? StartRule{start_margin_} : StartRule{};
  }

  double heading_found(Rat& rat, const Pose& start) const {
    // A10's heading is the first step of Rat::enter. The rest is slow, and does not change it.
    if (!is_refined_) return rat.navigator().map().compass.heading(rat.look_from(start));
    rat.enter(start);
    if (navigator_.entry_rule != EntryRule::search) rat.move(0, 0);  // the search ends with a second look
    return rat.navigator().heading();
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    const Upbringing& upbringing = upbringings_[condition];
    Random random(upbringing.seed, run, Purpose::starts);
    Rat rat(upbringing.map(run), navigator_, upbringing.plan.room, random);
    std::vector<double> errors;
    std::vector<double> percents(3);
    for (int trial = 0; trial < trials_; ++trial) {
      const Pose start = starts_in(condition).draw(rat.room, random);
      errors.push_back(wrapped_angle(heading_found(rat, start) - start.heading));
      percents[static_cast<size_t>(outcome_of(errors.back()))] += 100.0 / trials_;
    }
    return {percents, angle_histogram(errors)};
  }

  std::vector<std::pair<Measure, Estimate>> derived(size_t condition,
                                                    std::span<const Outcome> outcomes) const override {
    const std::vector<std::vector<double>>& percents = outcomes[condition].measures;
    if (sum(percents[0]) == 0) return {};
    return {{{"error_ratio", "Rotational errors over correct choices", kNotNegative},
             ratio_of_means(percents[1], percents[0])}};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Panel bars{.x = {"", -0.5, static_cast<double>(names.size()) - 0.5}, .y = {"Trials (%)", 0, 100}};
    Figure errors{"heading-errors", "Heading errors", "A peak at ±180° is the rotational error.",
                  static_cast<int>(std::min<size_t>(4, names.size()))};
    std::array kinds{Patches{{"Correct", series_ink(3)}}, Patches{{"Rotational error", series_ink(1)}},
                     Patches{{"Miss", series_ink(0)}}};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const std::string label = room_label(names[i]);
      bars.x.categories.push_back(names[i] == "b-ii-mid-wall" ? "Mid-wall"
                                                              : label.substr(0, label.find(' ')));
      errors.panels.push_back(
          angle_panel(label, "Estimated less true heading (°)", outcomes[i].series, Ink::accent));
      for (size_t kind = 0; kind < outcomes[i].measures.size(); ++kind) {
        const double left = static_cast<double>(i) - 0.39 + 0.26 * static_cast<double>(kind);
        kinds[kind].polygons.push_back(
            rectangle({left, 0}, {left + 0.24, Moments(outcomes[i].measures[kind]).mean()}));
      }
    }
    bars.layers.assign(kinds.begin(), kinds.end());
    return {{"outcomes",
             "Which way does the rat think it faces?",
             "Correct is within 20°, rotational over 160° out. Cheng's rats scored 46, 28 and 26% in a box "
             "like B-II.",
             1,
             {bars}},
            errors};
  }

  std::vector<Upbringing> upbringings_;
  NavigatorDefinition navigator_;
  int trials_;
  std::optional<double> start_margin_;
  bool is_refined_;
};

class ViewFields final : public MeasuredStudy {
 public:
  explicit ViewFields(const Document& document)
      : MeasuredStudy(
            document.whole("runs"), document.items("room"),
            {{"opposite", "Firing at the opposite place, over that at the cell's own", kNotNegative},
             {"mirrored", "Firing at the mirror place, over that at the cell's own", kNotNegative}}),
        upbringings_(upbringings_of(document)),
        is_heading_known_(document.text("heading") == "known"),
        bin_(document.number("bin")) {}

  int worker_megabytes() const override { return upbringings_.front().megabytes(); }

 private:
  // The mean over eight headings, each found anew by A10.
  double rate_at(const CognitiveMap& map, const Room& room, int view, Point place, Eye& eye) const {
    double total = 0;
    for (int i = 0; i < kFieldHeadings; ++i) {
      const Pose pose{place, kTurn * i / kFieldHeadings};
      const Snapshot& snapshot = eye.look(room, pose);
      const double heading = is_heading_known_ ? pose.heading : map.compass.heading(snapshot);
      total += map.views.rate(Panorama(snapshot, heading, map.views.scale().order), view);
    }
    return total / kFieldHeadings;
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    constexpr size_t kCellsMeasured = 20;
    const Room& room = upbringings_[condition].plan.room;
    const std::shared_ptr<const CognitiveMap> map = upbringings_[condition].map(run);
    // Off both axes, so that a cell's own, opposite and mirror places are well apart.
    std::vector<int> cells = map->view_cells;
    std::stable_partition(cells.begin(), cells.end(), [&](int view) {
      const Point place = map->poses[view].position;
      return std::min(std::abs(place.x) / room.reach().x, std::abs(place.y) / room.reach().y) > 0.35;
    });
    cells.resize(std::min(cells.size(), kCellsMeasured));
    Eye eye;
    std::array<double, 3> totals{};
    for (const int view : cells) {
      const Point own = map->poses[view].position;
      const std::array places{own, -1 * own, flipped(own)};
      for (size_t i = 0; i < places.size(); ++i) totals[i] += rate_at(*map, room, view, places[i], eye);
    }
    RunRecord record{{totals[1] / totals[0], totals[2] / totals[0]}};
    if (run != 0) return record;
    const FloorMap floor(room, bin_);
    for (size_t bin = 0; bin < floor.size(); ++bin) {
      const Point place = floor.centre(bin);
      record.detail.push_back(room.is_free(place) ? rate_at(*map, room, cells.front(), place, eye) : -1);
    }
    const double peak = *std::max_element(record.detail.begin(), record.detail.end());
    for (double& rate : record.detail) rate = rate < 0 ? rate : rate / peak;
    append_points(record.detail, std::array{flipped(map->poses[cells.front()].position)});
    return record;
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Figure figure{"view-fields", "One view cell's field in each room",
                  "The rat is put down at every place, facing eight ways. Where it mistakes its heading by "
                  "180°, the cell "
                  "fires at the opposite place too.",
                  3};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const FloorMap floor(upbringings_[i].plan.room, bin_);
      const std::span<const double> detail = outcomes[i].detail;
      Panel& panel = figure.panels.emplace_back(
          floor.panel(detail.first(floor.size()), {"Rate / peak", ColourMap::rate, 0, 1}));
      panel.layers.emplace_back(
          Dots{{"Where its view was stored", Ink::accent}, points_in(detail.last(2)), Shape::ring, 0.03});
      panel.title = room_label(names[i]);
    }
    return {figure};
  }

  std::vector<Upbringing> upbringings_;
  bool is_heading_known_;
  double bin_;
};

}  // namespace

Experiment reorientation() {
  const std::vector<Parameter> own{
      room_list_parameter("n-i,n-iiia,b-ii"),
      {"trials", "Trials", "Reorientations of each rat.", Kind::whole, "1000", Source::paper, 10, 100000},
      {"start_margin",
       "Starts from the wall",
       "In B-II the rat starts at the centre, or this far from the middle of a wall. Elsewhere it starts "
       "anywhere.",
       Kind::real,
       exact_text(kStartMargin),
       Source::calibrated,
       0.011,
       0.14,
       "m",
       {{"anywhere", "Anywhere"}}},
      choice_parameter("scored", "Heading scored",
                       "Equation A10's, as in the paper, which is the rat's on entering; or the rat's once "
                       "it has had a second look.",
                       Source::paper, {{"literal", "A10 (paper)"}, {"refined", "After a second look"}})};
  return {"reorientation",
          "Lost in a box",
          "A rectangle looks much the same from opposite places, so a disoriented rat often faces the wrong "
          "way by "
          "180°: press Disorient a few times.",
          joined({own, exploring_parameters(10), navigating_parameters(), room_edit_parameters()}),
          simulate_with<Reorientation>,
          21};
}

Experiment view_fields() {
  const std::vector<Parameter> own{
      room_list_parameter("n-i,n-iiia,b-ii"),
      choice_parameter("heading", "Heading",
                       "Estimated by equation A10 (Figure 12), or given to the rat (Figure 3).",
                       Source::paper, {{"estimated", "Estimated"}, {"known", "Known"}}),
      {"bin", "Map squares", "The side of the squares at whose centres the field is sampled.", Kind::real,
       "0.04", Source::ours, 0.02, 0.3, "m"}};
  return {"view-fields",
          "View cells with two fields",
          "A view cell fires where its stored view is seen again, and in a symmetric room that happens in "
          "two places.",
          joined({own, exploring_parameters(3), room_edit_parameters()}),
          simulate_with<ViewFields>,
          5};
}

}  // namespace wayfield::sheynikhovich
