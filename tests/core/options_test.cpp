// Typed options and roles, on an experiment whose names no layer can know.
#include "editing/edits.hpp"
#include "running/cost.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

enum class Coat { black, white };

struct ToyOptions {
  std::string yard;
  std::optional<std::string> later_yard;
  std::optional<int> switch_at;
  int laps = 0;
  std::vector<double> speeds;
  Coat coat = Coat::black;
  Choices<Coat> others;

  void declare(Binder& bind) {
    bind(yard, "yard", "Yard", "Where.", {.kind = Kind::maze, .default_text = "barrier", .role = Role::maze});
    bind(later_yard, "later_yard", "Later", "Where then.",
         {.kind = Kind::maze, .default_text = "stays", .words = {{"stays"}}, .role = Role::changed_maze});
    bind(switch_at, "switch_at", "When", "When.",
         {.default_text = "no", .high = 999, .words = {{"no"}}, .role = Role::change_time});
    bind(laps, "laps", "Laps", "How long.",
         {.default_text = "10", .high = 9999, .role = Role::trials, .cost = Cost::proportional});
    bind(speeds, "speeds", "Speeds", "How fast.", {.default_text = "0.5", .cost = Cost::partial});
    const Choices<Coat> coats{{Coat::white, "white"}, {Coat::black, "black"}};
    bind.choice(coat, "coat", "Coat", "Its colour.", coats);
    bind.choice(others, "others", "Others", "Their colours.", coats);
  }
};

struct Toy final : Simulation {
  explicit Toy(const ToyOptions& /*options*/) {}
  std::vector<Condition> conditions() const override { return {Condition{}}; }
  std::vector<RunRecord> run(const Batch& /*batch*/) const override { return {{}}; }
  Result report(std::span<const Outcome> /*outcomes*/) const override { return {}; }
};

Document toy(const Settings& settings = {}) {
  static const Experiment experiment = define_experiment<Toy, ToyOptions>({.name = "toy", .core_seconds = 2});
  return Document(experiment).with(settings);
}

TEST(Options, FieldsTakeTheDocumentsValues) {
  const auto usual = options_of<ToyOptions>(toy());
  EXPECT_EQ(usual.coat, Coat::white);
  EXPECT_FALSE(usual.switch_at || usual.later_yard);
  const auto given = options_of<ToyOptions>(
      toy({{"switch_at", "3"}, {"speeds", "0.25,1"}, {"coat", "black"}, {"others", "black,white"}}));
  EXPECT_EQ(given.switch_at, 3);
  EXPECT_EQ(given.speeds, (std::vector{0.25, 1.0}));
  EXPECT_EQ(given.coat, Coat::black);
  EXPECT_EQ(given.others.at(1).value, Coat::white);
}

TEST(Options, AFieldsTypeDecidesWhatIsAllowed) {
  EXPECT_TRUE(refuses([] { toy({{"laps", "1.5"}}); }, "a whole number"));
  EXPECT_TRUE(refuses([] { toy({{"coat", "black,white"}}); }, "coat"));
}

TEST(Roles, TheWorldIsEditedWhateverItIsCalled) {
  const Document changed = with_changed_maze(toy(), "open-field");
  EXPECT_EQ(changed.text("switch_at"), "5");
  EXPECT_TRUE(with_maze(changed, "cup").same_run_as(toy({{"yard", "cup"}})));
  EXPECT_TRUE(with_setting(changed, changed.experiment().parameter("switch_at"), "no").same_run_as(toy()));
}

TEST(Roles, DeclaredCostsScaleTheEstimate) {
  EXPECT_EQ(estimated_core_seconds(toy({{"laps", "1000"}, {"speeds", "1"}})), 2 * 100 * 1.5);
  EXPECT_TRUE(is_long_work(document_for("new-goals", {{"exploration", "200000"}, {"runs", "100"}})));
}

}  // namespace
}  // namespace wayfield
