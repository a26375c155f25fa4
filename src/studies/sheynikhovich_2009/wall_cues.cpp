// Two things that the paper's discussion says of walls: their height matters, and their opacity does not.
#include <algorithm>

#include "cells/boundary_cells.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/panels.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kShiftedCells = 12;
constexpr double kSearchBin = 0.04;

struct HeightOptions : RatOptions {
  double test_height = 0;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "n-iia");
    bind(test_height, "test_height", "New wall height", "The walls' height after the cells were tuned.",
         {.default_text = "0.4", .low = 0.02, .high = 5, .unit = "m", .is_prominent = true});
    bind.runs(rats, 6, "Sets of twelve cells.");
    bind.seed(seed);
    edits.declare(bind);
  }
};

// A cell of each kind is tuned to each of some places. Its field's peak is then sought under the new walls,
// with the heading known, as in Figure 3C.
class WallHeight final : public MeasuredSimulation {
 public:
  explicit WallHeight(const HeightOptions& options)
      : MeasuredSimulation(
            options.rats, names_of(options.rooms),
            {{"view_shift_cm", "Mean shift of view cells' peaks (cm)", kNotNegative},
             {"boundary_shift_cm", "Mean shift of boundary-vector fields' peaks (cm)", kNotNegative}}),
        plan_{options.first_room()},
        changed_(plan_.room),
        seed_(options.seed) {
    changed_.wall_height = options.test_height;
  }

 private:
  // The rays are level with the eye, so they pass over a lower wall.
  std::vector<float> boundary_code(const Room& room, Point place) const {
    std::vector<double> ranges;
    for (const Point ray : boundary_cells_.rays())
      ranges.push_back(room.wall_height > kEyeHeight ? room.range(place, ray) : BoundaryCells::kRangeLimit);
    std::vector<float> rates(boundary_cells_.size());
    boundary_cells_.respond(ranges, rates.data());
    return rates;
  }

  RunRecord run_rat(size_t /*condition*/, uint64_t run) const override {
    Random random(seed_, run, Purpose::code);
    ViewStore views(view_scale_for(plan_, random), kShiftedCells);
    const FloorMap floor(plan_.room, kSearchBin);
    std::vector<Point> places;
    for (size_t bin = 0; bin < floor.size(); ++bin) {
      if (plan_.room.is_free(floor.centre(bin))) places.push_back(floor.centre(bin));
    }
    Eye eye;
    const auto view_from = [&](const Room& room, Point place) {
      return Panorama(eye.look(room, {place, 0}), 0);
    };
    struct Peak {
      Point was;
      Point is;
      double score = -1e9;
    };
    std::array<Peak, size_t{2} * kShiftedCells> peaks;  // view cells, then boundary-vector fields
    std::vector<std::vector<float>> codes;
    for (int cell = 0; cell < kShiftedCells; ++cell) {
      const Point place = places[random.below(static_cast<int>(places.size()))];
      peaks[cell].was = peaks[kShiftedCells + cell].was = place;
      views.add(view_from(plan_.room, place));
      codes.push_back(boundary_code(plan_.room, place));
    }
    for (const Point place : places) {
      const auto offer = [&](Peak& peak, double score) {
        if (score > peak.score) peak = {peak.was, place, score};
      };
      const Panorama view = view_from(changed_, place);
      const std::vector<float> code = boundary_code(changed_, place);
      for (int cell = 0; cell < kShiftedCells; ++cell) {
        offer(peaks[cell], views.log_rate(view, cell));
        double mismatch = 0;
        for (size_t i = 0; i < code.size(); ++i)
          mismatch += (code[i] - codes[cell][i]) * (code[i] - codes[cell][i]);
        offer(peaks[kShiftedCells + cell], -mismatch);
      }
    }
    RunRecord record{{0, 0}};
    for (size_t i = 0; i < peaks.size(); ++i) {
      record.measures[i / kShiftedCells] += 100 * length(peaks[i].is - peaks[i].was) / kShiftedCells;
      if (run == 0) append_points(record.detail, std::array{flipped(peaks[i].was), flipped(peaks[i].is)});
    }
    return record;
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Figure figure{"shifts",
                  "Where twelve fields go when the walls change height",
                  "A lower wall looks farther away, so a view cell fires nearer to it. A range to the wall "
                  "does not change.",
                  2,
                  {},
                  one_simulated("set of cells")};
    const std::vector<Point> ends = points_in(outcomes.front().detail);
    for (size_t kind = 0; kind < 2 && !ends.empty(); ++kind) {
      Dots before{{"Peak before", Ink::muted}, {}, Shape::disc, 0.012};
      Lines shifts{{"Shift", Ink::accent, 1.8}, {}, true};
      for (size_t i = 2 * kind * kShiftedCells; i < 2 * (kind + 1) * kShiftedCells; i += 2) {
        before.points.push_back(ends[i]);
        if (ends[i] != ends[i + 1]) shifts.segments.push_back({ends[i], ends[i + 1]});
      }
      figure.panels.push_back(room_panel(plan_.room, {before, shifts}));
      figure.panels.back().title = kind == 0 ? "View cells" : "Fields of boundary-vector cells";
    }
    return {figure};
  }

  Exploration plan_;
  Room changed_;
  uint64_t seed_;
  BoundaryCells boundary_cells_{{.width = 0.3}};
};

struct TransparencyOptions : RatOptions {
  double floor_shade = 0;

  void declare(Binder& bind) {
    declare_model(bind);
    bind(floor_shade, "floor_shade", "Floor round the pool", "From black, 0, to the pool's own white, 1.",
         {.default_text = "0", .source = Source::paper, .is_prominent = true});
    bind.runs(rats, 50, "Random poses in the pool.");
    bind.seed(seed);
    edits.declare(bind);
  }
};

class TransparentWall final : public MeasuredSimulation {
 public:
  explicit TransparentWall(const TransparencyOptions& options)
      : MeasuredSimulation(options.rats, {"b-i"},
                           {{"opaque", "Filter response to the opaque wall", kNotNegative},
                            {"transparent", "Filter response to the bare edge", kNotNegative},
                            {"edge_share", "The second over the first", kNotNegative}}),
        seed_(options.seed) {
    rooms_.fill(options.edits.applied_to(RoomName::b_i));
    rooms_[0].floor_shade = rooms_[1].floor_shade = static_cast<float>(options.floor_shade);
    rooms_[1].pool_wall_height = rooms_[2].pool_wall_height = 0;
  }

 private:
  // Over the columns, the mean of the most that any filter gains over its response with no pool to see.
  static double response(const Snapshot& view, const Snapshot& without) {
    Moments gains;
    for (int column = 0; column < Snapshot::kColumns; ++column) {
      float most = 0;
      for (int channel = 0; channel < Snapshot::kChannels; ++channel)
        most = std::max(most, view.channel(channel)[column] - without.channel(channel)[column]);
      gains.add(most);
    }
    return gains.mean();
  }

  RunRecord run_rat(size_t /*condition*/, uint64_t run) const override {
    Random random(seed_, run, Purpose::starts);
    const Pose pose = random_pose(rooms_[0], random);
    std::array<Eye, 3> eyes;
    for (size_t i = 0; i < eyes.size(); ++i) eyes[i].look(rooms_[i], pose);
    const double opaque = response(eyes[0].snapshot, eyes[2].snapshot);
    const double bare = response(eyes[1].snapshot, eyes[2].snapshot);
    return {{opaque, bare, bare / opaque}};
  }

  std::vector<Figure> figures(std::span<const Outcome> /*outcomes*/) const override {
    Figure figure{"transparent-wall",
                  "The view from the middle of the pool",
                  "With no wall to see, the edge between the white surface and the floor beyond still drives "
                  "the filters.",
                  2,
                  {},
                  one_simulated("view of each wall")};
    std::array<Eye, 2> eyes;
    for (size_t i = 0; i < eyes.size(); ++i) {
      eyes[i].look(rooms_[i], {});
      figure.panels.push_back(image_panel(eyes[i].image));
      figure.panels.back().title = i == 0 ? "Opaque wall" : "Transparent wall";
    }
    for (const Eye& eye : eyes) figure.panels.push_back(filter_panel(eye.snapshot));
    return {figure};
  }

  std::array<Room, 3> rooms_;  // an opaque wall; a transparent one; that, with a floor as white as the pool
  uint64_t seed_;
};

}  // namespace

Experiment wall_height() {
  return define_experiment<WallHeight, HeightOptions>(
      {.name = "wall-height",
       .title = "Lowering the walls",
       .summary = "A model that matches views and one that measures distances part ways when only the walls' "
                  "height changes.",
       .core_seconds = 0.6});
}

Experiment transparent_wall() {
  return define_experiment<TransparentWall, TransparencyOptions>(
      {.name = "transparent-wall",
       .title = "A transparent wall",
       .summary = "Take the pool's wall away, and the edge of its surface still shows the rat where the "
                  "boundary is.",
       .core_seconds = 0.1});
}

}  // namespace wayfield::sheynikhovich
