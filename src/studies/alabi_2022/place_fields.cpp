// The place fields that the dry run leaves (Figures 2 and 9).
#include "analysis/place_fields.hpp"

#include <algorithm>

#include "figure/arena_panel.hpp"
#include "studies/alabi_2022/field_geometry.hpp"
#include "studies/alabi_2022/paper.hpp"
#include "studies/alabi_2022/protocol.hpp"

namespace wayfield::alabi {
namespace {

enum FieldMeasure { kCoverage, kFields, kArea, kSingleBefore, kSingle, kConvexity, kAlike };
constexpr size_t kExamples = 3;  // of each of two kinds

double single_share(std::span<const FieldShape> shapes) {
  const auto single =
      std::count_if(shapes.begin(), shapes.end(), [](const FieldShape& shape) { return shape.is_single(); });
  return shapes.empty() ? 0 : static_cast<double>(single) / static_cast<double>(shapes.size());
}

struct PlaceFieldOptions : RobotOptions {
  bool measures_geometry = false;

  void declare(Binder& bind) {
    declare_fields(bind, 6);
    bind.choice(measures_geometry, "field_geometry", "Measure the fields' geometry",
                "Also report how convex the fields are, and whether they repeat at places that look alike.",
                {{false, "off", "Off"}, {true, "on", "On"}});
  }
};

// The first robot's detail is pairs of maps, before and after the dry run.
class PlaceFields final : public Simulation {
 public:
  explicit PlaceFields(const PlaceFieldOptions& options)
      : setup_(std::make_shared<Setup>(options)), measures_geometry_(options.measures_geometry) {}

  std::vector<Condition> conditions() const override {
    return std::vector(setup_->variants.size(), Condition{setup_->options.robots});
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const ArenaLattice& lattice = setup_->lattice;
    Protocol protocol(setup_, batch.condition, batch.first_run);
    const std::vector<Activity> before = protocol.robot().steady_states(lattice);
    protocol.share_dry_run();
    protocol.run_until(Protocol::Phase::done);
    const std::vector<Activity> after = protocol.robot().steady_states(lattice);
    std::vector<FieldShape> shapes = field_shapes(after, lattice);
    Moments areas;
    for (const FieldShape& shape : shapes) areas.add(shape.area);
    const auto silent =
        std::count_if(after.begin(), after.end(), [](const Activity& activity) { return activity.empty(); });
    RunRecord record{{1 - static_cast<double>(silent) / static_cast<double>(after.size()),
                      static_cast<double>(shapes.size()), areas.mean(),
                      single_share(field_shapes(before, lattice)), single_share(shapes)}};
    if (measures_geometry_) {
      const FieldGeometry geometry = field_geometry(protocol.robot(), *setup_->arena);
      record.measures.insert(record.measures.end(), {geometry.convexity, geometry.alike_share});
    }
    if (batch.first_run != 0 || shapes.size() < 2 * kExamples) return {record};
    std::stable_sort(shapes.begin() + kExamples, shapes.end(),
                     [](const FieldShape& a, const FieldShape& b) { return a.main_share < b.main_share; });
    for (const std::vector<Activity>* states : {&before, &after}) {
      for (size_t i = 0; i < 2 * kExamples; ++i) {
        const std::vector<double> map = peak_scaled(rate_map(*states, shapes[i].cell));
        record.detail.insert(record.detail.end(), map.begin(), map.end());
      }
    }
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{"fields",
                {{"context", outcomes.size() > 1 ? "Input" : ""},
                 estimate_column({"coverage", "Share of the floor covered"}, false),
                 {"fields", "Cells with a field"},
                 {"area_m2", "Mean area (m²)"},
                 {"single_before", "Single-patch share before the dry run"},
                 estimate_column({"single", "After"})}};
    Result result;
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const auto mean = [&](FieldMeasure measure) {
        const Estimate estimate = Moments(outcomes[i].measures[measure]).estimate();
        return measure == kCoverage || measure == kSingle ? estimate.within(0, 1) : estimate;
      };
      table.rows.push_back({setup_->variants[i].name, mean(kCoverage).value, mean(kCoverage).low,
                            mean(kCoverage).high, mean(kFields).value, mean(kArea).value,
                            mean(kSingleBefore).value, mean(kSingle).value, mean(kSingle).low,
                            mean(kSingle).high});
      result.figures.push_back(examples(setup_->variants[i], outcomes[i].detail));
    }
    result.tables = {table};
    if (measures_geometry_) result.tables.push_back(geometry_table(outcomes));
    return result;
  }

 private:
  Table geometry_table(std::span<const Outcome> outcomes) const {
    Table table{"geometry",
                {{"context", outcomes.size() > 1 ? "Input" : ""},
                 estimate_column({"convexity", "Share of its convex hull that a field fills"}),
                 estimate_column({"alike", "Share of repeats at like places, or 0 if no field repeats"})}};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const Estimate convexity = Moments(outcomes[i].measures[kConvexity]).estimate().within(0, 1);
      const Estimate alike = Moments(outcomes[i].measures[kAlike]).estimate().within(0, 1);
      table.rows.push_back({setup_->variants[i].name, convexity.value, convexity.low, convexity.high,
                            alike.value, alike.low, alike.high});
    }
    return table;
  }

  Figure examples(const Variant& variant, std::span<const double> detail) const {
    Figure figure{"fields-" + variant.name,
                  "Place fields: " + lower_case(variant.style.label),
                  detail.empty() ? "Fewer than six cells have a field."
                                 : "The first three cells that have a field, and the three whose fields are "
                                   "most split. A field is single when 90% of its firing lies in one patch.",
                  2 * kExamples,
                  {},
                  one_simulated("robot")};
    const size_t cells = setup_->lattice.free.size();
    for (size_t map = 0; map * cells < detail.size(); ++map) {
      Panel& panel = figure.panels.emplace_back(arena_map(setup_->arena->plan(), setup_->lattice,
                                                          detail.subspan(map * cells, cells),
                                                          {"Rate / peak", ColourMap::rate, 0, 1}));
      panel.note = map < 2 * kExamples ? "Before the dry run" : "After the dry run";
    }
    return figure;
  }

  std::shared_ptr<const Setup> setup_;
  bool measures_geometry_;
};

}  // namespace

Experiment boundary_place_fields() {
  return define_experiment<PlaceFields, PlaceFieldOptions>(
      {.name = "boundary-place-fields",
       .title = "Place fields from boundary cells",
       .summary = "Random wiring gives long, split fields; competition during a dry run trims them to "
                  "patches that cover the floor."});
}

}  // namespace wayfield::alabi
