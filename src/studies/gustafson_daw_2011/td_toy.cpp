// TD(0) with a table in a short corridor, which shows the arithmetic of each update.
#include "base/text.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"

namespace wayfield::gustafson_daw {
namespace {

constexpr int kCorridor = 4;  // squares before the goal
constexpr int kToyTrials = 8;
constexpr double kToyRate = 0.5;
constexpr double kToyDiscount = 0.9;

class SlowUpdate final : public Toy {
 public:
  Figure figure() const override {
    const auto number = [](double value) { return fixed_text(value, 2); };
    Panel panel{.x = {"Square", -0.5, kCorridor + 0.5, false, {"1", "2", "3", "4", "Goal"}},
                .y = {"Value V", 0, 1.25}};
    Bars bars{{"Learned so far", Ink::accent}};
    Labels labels;
    for (int square = 0; square < kCorridor; ++square) {
      bars.bars.push_back({1.0 * square, 0.6, values_[square]});
      labels.push_back({{1.0 * square, values_[square] + (square == from_ ? gain() : 0) + 0.05},
                        square == from_ && gain() > 0
                            ? concat({number(values_[square]), " + ", number(gain())})
                            : number(values_[square])});
    }
    constexpr double kWalk = 1.16;  // the height at which the agent is drawn
    panel.layers = {bars,
                    Bars{{"This update, α δ", Ink::agent}, {{1.0 * from_, 0.6, gain(), values_[from_]}}},
                    labels,
                    Dots{{"Reward", Ink::goal}, {{kCorridor, kWalk}}, Shape::star, 11},
                    Lines{{.ink = Ink::agent}, {{{1.0 * from_, kWalk}, {from_ + 0.8, kWalk}}}, true},
                    Dots{{"Agent", Ink::agent}, {{1.0 * from_, kWalk}}, Shape::disc, 8}};
    panel.title =
        concat({"δ = ", exact_text(reward()), " + ", exact_text(kToyDiscount), " × ",
                number(values_[from_ + 1]), " − ", number(values_[from_]), " = ", number(surprise())});
    return {"td-update",
            concat({"Trial ", std::to_string(trial_), ": a step from square ", std::to_string(from_ + 1),
                    gain() > 0 ? " is a surprise" : " teaches nothing yet"}),
            concat({"δ is the reward, plus γ times the next square's value, less this one's. Here α = ",
                    exact_text(kToyRate), " and γ = ", exact_text(kToyDiscount), "."}),
            1,
            {panel}};
  }

  bool is_moving() const override { return !is_stepped_by_hand_; }
  // It lingers on a step that teaches something.
  void advance(double seconds) override {
    shown_for_ += seconds;
    if (shown_for_ > (gain() > 0 ? 3.5 : 0.7)) step();
  }

  std::vector<LabControl> actions() const override {
    return {{"Next step", "Make this update, and take the next step"}};
  }
  void act(int /*action*/) override {
    is_stepped_by_hand_ = true;
    step();
  }

 private:
  double reward() const { return from_ + 1 == kCorridor ? 1 : 0; }
  double surprise() const { return reward() + kToyDiscount * values_[from_ + 1] - values_[from_]; }
  double gain() const { return kToyRate * surprise(); }

  void step() {
    shown_for_ = 0;
    values_[from_] += gain();
    from_ = (from_ + 1) % kCorridor;
    if (from_ > 0 || ++trial_ <= kToyTrials) return;
    trial_ = 1;
    values_ = {};
  }

  std::array<double, kCorridor + 1> values_{};  // the goal's stays 0
  int from_ = 0;
  int trial_ = 1;
  double shown_for_ = 0;
  bool is_stepped_by_hand_ = false;
};

}  // namespace

std::unique_ptr<Toy> slow_td_update() { return std::make_unique<SlowUpdate>(); }

}  // namespace wayfield::gustafson_daw
