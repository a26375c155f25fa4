// The paper prints no values. Defaults are those of the authors' public code, or calibrated where those fail.
#include "studies/alabi_2022/setup.hpp"

namespace wayfield::alabi {
namespace {

constexpr Source kCode = Source::authors_code;
constexpr Source kCalibrated = Source::calibrated;

std::vector<Parameter> field_parameters(int default_robots) {
  Parameter robots = runs_parameter(
      default_robots,
      "Independent robots, each with a new network. The paper calls these trials, and used 20.");
  robots.label = "Robots";
  Parameter context =
      choice_parameter("context", "Inputs to compare",
                       "What the place cells get besides boundary cells. The paper proposes the other two as "
                       "cures for aliasing; here they know the true position.",
                       Source::paper,
                       {{"none", "Boundary cells", series_ink(3)},
                        {"grid", "With grid cells", series_ink(2)},
                        {"large-fields", "With large fields", series_ink(5)}});
  context.is_list = true;
  context.is_prominent = true;
  return {
      {"arena",
       "Arena",
       "A built-in arena, a grid maze as maze:NAME, or your own shapes. The built-in ones are "
       "reconstructions.",
       Kind::arena,
       "open",
       Source::reconstructed,
       0,
       0,
       "",
       {},
       false,
       true},
      context,
      robots,
      seed_parameter(),
      {"dry_run", "Dry run", "A random walk before the task, in which only the place fields learn.",
       Kind::whole, "18000", kCalibrated, 0, 200000, "steps"},
      {"place_cells", "Place cells", "How many compete for the boundary cells' input.", Kind::whole, "1000",
       kCode, 1, 3000},
      choice_parameter(
          "boundary_cells", "Boundary cells",
          "One ray for each direction, as in the authors' code, or equation 2's integral over 120 rays.",
          kCode, {{"one-ray", "One ray (code)"}, {"integral", "Integral (paper)"}}),
      {"boundary_width", "Boundary width σr",
       "The width of a boundary cell's tuning to distance. The authors' code has 0.5.", Kind::real, "1",
       kCalibrated, 0.3, 3, "m"},
      {"angular_width", "Angular width σθ", "The width of its tuning to direction, in the integral.",
       Kind::real, "10", kCalibrated, 2, 180, "degrees"},
      {"range_noise", "Range noise", "The standard deviation of each ray's error. Our addition.", Kind::real,
       "0", Source::ours, 0, 3, "m"},
      {"feedforward_inhibition", "Input inhibition Γpb", "Subtracted from every input weight.", Kind::real,
       "0.3", kCode},
      {"recurrent_inhibition", "Recurrent inhibition Γpp",
       "How much all place cells inhibit each. The authors' code has 0.5.", Kind::real, "0.1", kCalibrated, 0,
       2},
      {"membrane_rate", "Membrane rate",
       "How far a potential moves to its input in a step. The authors' code has 0.1.", Kind::real, "0.3",
       kCalibrated, 0.01, 1},
      {"oja_rate", "Oja rate", "The learning rate of the input weights.", Kind::real, "0.096", kCode, 0, 0.5},
      {"context_gain", "Context strength",
       "The size of a further input, relative to the boundary cells'. Our addition.", Kind::real, "1",
       Source::ours, 0, 4},
  };
}

std::vector<Parameter> map_parameters() {
  Parameter replay = choice_parameter("replay", "Replay",
                                      "A control. When off, Algorithm 1 is skipped and no map forms. For a "
                                      "milder one, set replay_steps to 1.",
                                      Source::paper, {{"on", "On"}, {"off", "Off (control)"}});
  replay.is_prominent = true;
  return {
      replay,
      {"trace_rate", "Trace rate",
       "How quickly the traces of firing and heading follow them. The authors' code has 0.032.", Kind::real,
       "0.06", kCalibrated, 0.001, 1},
      {"recurrent_rate", "Recurrent rate η",
       "The learning rate of the weights between place cells. The authors' code has 1.", Kind::real, "10",
       kCalibrated, 0, 100},
      choice_parameter("heading_factor", "Heading in equation 7",
                       "The heading's trace, as in the paper, or its present value, as in the authors' code.",
                       Source::paper, {{"trace", "Trace (paper)"}, {"present", "Present (code)"}}),
      {"replay_steps", "Replay steps", "How long the wave spreads. The authors' code has 10.", Kind::whole,
       "16", kCalibrated, 1, 100},
      {"replay_decay", "Replay decay τr", "Later steps of the wave count for less. The authors' code has 6.",
       Kind::real, "4", kCalibrated, 0.1, 100, "steps"},
      {"replay_gain", "Replay gain", "Multiplies the wave's recurrent input. Our addition: the paper has 1.",
       Kind::real, "4", kCalibrated, 0, 20},
      choice_parameter("replay_weights", "Replay weights",
                       "Our addition divides each cell's incoming weights by their sum, so that much-visited "
                       "places do not dominate.",
                       kCalibrated, {{"normalised", "Normalised (ours)"}, {"raw", "Raw (paper)"}}),
  };
}

std::vector<Parameter> navigation_parameters() {
  Parameter start =
      choice_parameter("start", "Start", "A new random place for each run, or the arena's marked start.",
                       Source::paper, {{"random", "Random"}, {"marked", "Marked"}});
  start.is_prominent = true;
  return {
      start,
      {"visits", "Runs to each goal", "Several goals are sought in turn, each with a reward cell of its own.",
       Kind::whole, "4", Source::paper, 2, 12},
      choice_parameter("preplay", "Preplay", "A control. When off, the robot never consults its map.",
                       Source::paper, {{"on", "On"}, {"off", "Off (control)"}}),
      {"depression", "Depression λ",
       "How much a place loses of its value for the rest of a run, at each decision there. The authors' code "
       "has 0.2.",
       Kind::real, "0.6", kCalibrated},
      {"threshold", "Threshold ξ",
       "The robot wanders unless an imagined step is worth this much. The authors' code has 0.001.",
       Kind::real, "0.05", kCalibrated, 0, 10},
      {"look_ahead", "Look-ahead",
       "Our addition: an imagined step counts only with this much room before a wall. 0 turns it off.",
       Kind::real, "0.5", kCalibrated, 0, 3, "m"},
      choice_parameter(
          "approach", "At the goal's rim",
          "The authors' code drives on to the centre before replaying; the paper does not mention it.", kCode,
          {{"centre", "Drive in (code)"}, {"none", "Replay there"}}),
      {"step_limit", "Step limit",
       "A run that takes longer, blocked steps included, is reported as never arriving.", Kind::whole,
       "60000", Source::ours, 1, 1000000, "steps"},
  };
}

}  // namespace

std::vector<Parameter> model_parameters(Scope scope, int default_robots) {
  std::vector<Parameter> all = field_parameters(default_robots);
  const auto append = [&](const std::vector<Parameter>& group) {
    all.insert(all.end(), group.begin(), group.end());
  };
  if (scope != Scope::fields) append(map_parameters());
  if (scope == Scope::navigation) append(navigation_parameters());
  return all;
}

}  // namespace wayfield::alabi
