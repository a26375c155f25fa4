// The paper prints no values. The printed model has those of the authors' public code, and the repaired one
// has some that we calibrated.
#include "studies/alabi_2022/options.hpp"

#include "numeric/angles.hpp"

namespace wayfield::alabi {
namespace {

constexpr Source kCode = Source::authors_code;
constexpr Source kCalibrated = Source::calibrated;

}  // namespace

void RobotOptions::declare_fields(Binder& bind, int default_robots) {
  bind(arena, "arena", "Arena",
       "A built-in arena, a grid maze as maze:NAME, or your own shapes. The built-in ones are "
       "reconstructions.",
       {.kind = Kind::arena,
        .default_text = "open",
        .source = Source::reconstructed,
        .is_prominent = true,
        .role = Role::arena});
  bind.model(
      "The printed model follows the paper, and the authors' code where the paper is silent. The repaired "
      "one has our calibrated values and our additions, and learns faster.");
  bind.choice(contexts, "context", "Inputs to compare",
              "What the place cells get besides boundary cells. The paper proposes the other two as cures "
              "for aliasing; here they know the true position.",
              {{Context::none, "none", "Boundary cells", series_ink(3)},
               {Context::grid, "grid", "With grid cells", series_ink(2)},
               {Context::large_fields, "large-fields", "With large fields", series_ink(5)}},
              {.source = Source::paper, .is_list = true, .is_prominent = true});
  bind.runs(robots, default_robots,
            "Independent robots, each with a new network. The paper calls these trials, and used 20.",
            "Robots");
  bind.seed(robot.seed);
  bind(dry_run, "dry_run", "Dry run",
       "A random walk before the task, in which only the place fields learn. The authors' lasts two "
       "simulated hours, which we reckon at 18,000 steps.",
       {.default_text = "18000",
        .source = Source::reconstructed,
        .high = 200000,
        .unit = "steps",
        .cost = Cost::partial});
  bind(robot.place.cells, "place_cells", "Place cells", "How many compete for the boundary cells' input.",
       {.default_text = "1000", .source = kCode, .low = 1, .high = 3000, .cost = Cost::proportional});
  bind.choice(robot.boundary.integrates, "boundary_cells", "Boundary cells",
              "One ray for each direction, as in the authors' code, or equation 2's integral over 120 rays.",
              {{false, "one-ray", "One ray (code)"}, {true, "integral", "Integral (paper)"}},
              {.source = kCode});
  bind(robot.boundary.width, "boundary_width", "Boundary width σr",
       "The width of a boundary cell's tuning to distance. The authors' code has 0.5.",
       {.default_text = "1",
        .source = kCalibrated,
        .low = 0.3,
        .high = 3,
        .unit = "m",
        .printed_default = "0.5"});
  bind(robot.boundary.angular_width, "angular_width", "Angular width σθ",
       "The width of its tuning to direction, in the integral.",
       {.default_text = "10", .source = kCalibrated, .low = 2, .high = 180, .unit = "degrees"});
  robot.boundary.angular_width *= kDegree;
  bind(robot.boundary.range_noise, "range_noise", "Range noise",
       "The standard deviation of each ray's error. Our addition.",
       {.default_text = "0", .high = 3, .unit = "m"});
  bind(robot.place.feedforward_inhibition, "feedforward_inhibition", "Input inhibition Γpb",
       "Subtracted from every input weight.", {.default_text = "0.3", .source = kCode});
  bind(robot.place.recurrent_inhibition, "recurrent_inhibition", "Recurrent inhibition Γpp",
       "How much all place cells inhibit each. The authors' code has 0.5.",
       {.default_text = "0.1", .source = kCalibrated, .high = 2, .printed_default = "0.5"});
  bind(robot.place.membrane_rate, "membrane_rate", "Membrane rate",
       "How far a potential moves to its input in a step. The authors' code has 0.1.",
       {.default_text = "0.3", .source = kCalibrated, .low = 0.01, .printed_default = "0.1"});
  bind(robot.place.oja_rate, "oja_rate", "Oja rate", "The learning rate of the input weights.",
       {.default_text = "0.096", .source = kCode, .high = 0.5});
  bind(robot.context_gain, "context_gain", "Context strength",
       "The size of a further input, relative to the boundary cells'. Our addition.",
       {.default_text = "1", .high = 4});
  dry_run_key = bind.values_so_far();
}

void RobotOptions::declare_map(Binder& bind) {
  bool replays = true;
  bind.choice(replays, "replay", "Replay",
              "A control. When off, Algorithm 1 is skipped and no map forms. For a milder one, set "
              "replay_steps to 1.",
              {{true, "on", "On"}, {false, "off", "Off (control)"}},
              {.source = Source::paper, .is_prominent = true});
  bind(robot.transitions.trace_rate, "trace_rate", "Trace rate",
       "How quickly the traces of firing and heading follow them. The authors' code has 0.032.",
       {.default_text = "0.06", .source = kCalibrated, .low = 0.001, .printed_default = "0.032"});
  bind(robot.transitions.learning_rate, "recurrent_rate", "Recurrent rate η",
       "The learning rate of the weights between place cells. The authors' code has 1.",
       {.default_text = "10", .source = kCalibrated, .high = 100, .printed_default = "1"});
  bind.choice(robot.transitions.traces_heading, "heading_factor", "Heading in equation 7",
              "The heading's trace, as in the paper, or its present value, as in the authors' code.",
              {{true, "trace", "Trace (paper)"}, {false, "present", "Present (code)"}},
              {.source = Source::paper});
  bind(robot.replay.steps, "replay_steps", "Replay steps",
       "How long the wave spreads. The authors' code has 10.",
       {.default_text = "16", .source = kCalibrated, .low = 1, .high = 100, .printed_default = "10"});
  if (!replays) robot.replay.steps = 0;
  bind(robot.replay.decay, "replay_decay", "Replay decay τr",
       "Later steps of the wave count for less. The authors' code has 6.",
       {.default_text = "4",
        .source = kCalibrated,
        .low = 0.1,
        .high = 100,
        .unit = "steps",
        .printed_default = "6"});
  bind(robot.replay.gain, "replay_gain", "Replay gain",
       "Multiplies the wave's recurrent input. Our addition: the paper has 1.",
       {.default_text = "4", .source = kCalibrated, .high = 20, .printed_default = "1"});
  bind.choice(robot.replay.normalises_rows, "replay_weights", "Replay weights",
              "Our addition divides each cell's incoming weights by their sum, so that much-visited places "
              "do not dominate.",
              {{true, "normalised", "Normalised (ours)"}, {false, "raw", "Raw (paper)"}},
              {.source = kCalibrated, .printed_default = "raw"});
}

void RobotOptions::declare_navigation(Binder& bind) {
  seeks_goals = true;
  bind.choice(starts_on_mark, "start", "Start",
              "A new random place for each run, or the arena's marked start.",
              {{false, "random", "Random"}, {true, "marked", "Marked"}},
              {.source = Source::paper, .is_prominent = true});
  bind(visits, "visits", "Runs to each goal",
       "Several goals are sought in turn, each with a reward cell of its own.",
       {.default_text = "4", .source = Source::paper, .low = 2, .high = 12, .cost = Cost::partial});
  bind.choice(uses_preplay, "preplay", "Preplay", "A control. When off, the robot never consults its map.",
              {{true, "on", "On"}, {false, "off", "Off (control)"}}, {.source = Source::paper});
  bind(robot.depression, "depression", "Depression λ",
       "How much a place loses of its value for the rest of a run, at each decision there. The authors' code "
       "has 0.2.",
       {.default_text = "0.6", .source = kCalibrated, .printed_default = "0.2"});
  bind(robot.threshold, "threshold", "Threshold ξ",
       "The robot wanders unless an imagined step is worth this much. The authors' code has 0.001.",
       {.default_text = "0.05", .source = kCalibrated, .high = 10, .printed_default = "0.001"});
  bind(robot.look_ahead, "look_ahead", "Look-ahead",
       "Our addition: an imagined step counts only with this much room before a wall. 0 turns it off.",
       {.default_text = "0.5", .source = kCalibrated, .high = 3, .unit = "m", .printed_default = "0"});
  bind.choice(robot.tests_chosen_sector, "threshold_test", "Threshold applies to",
              "The best direction, as in the paper, or also the compass point at or before the chosen "
              "heading, as in the authors' code.",
              {{false, "best", "Best (paper)"}, {true, "chosen", "Chosen (code)"}},
              {.source = Source::paper});
  bind.choice(robot.subtracts_least, "direction_mean", "Mean of the directions",
              "Our addition subtracts the lowest value among the usable directions before equation 9 takes "
              "their mean.",
              {{true, "relative", "Relative (ours)"}, {false, "plain", "Plain (paper)"}},
              {.printed_default = "plain"});
  bind.choice(robot.needs_reward_here, "unrewarded_place", "Where the map is empty",
              "The authors' code explores, with no preplay, wherever the reward cell is silent.",
              {{false, "preplay", "Preplay (ours)"}, {true, "explore", "Explore (code)"}},
              {.printed_default = "explore"});
  bind.choice(has_bumpers, "wall_rule", "At a wall",
              "Our robot stops and decides again. The authors' pushes on for the rest of its ten steps, "
              "then turns and lowers the value of that place.",
              {{false, "stop", "Stop (ours)"}, {true, "penalty", "Penalty (code)"}},
              {.printed_default = "penalty"});
  bind.choice(drives_to_centre, "approach", "At the goal's rim",
              "The authors' code drives on to the centre before replaying; the paper does not mention it.",
              {{true, "centre", "Drive in (code)"}, {false, "none", "Replay there"}}, {.source = kCode});
  bind(step_limit, "step_limit", "Step limit",
       "A run that takes longer, blocked steps included, is reported as never arriving.",
       {.default_text = "60000", .low = 1, .high = 1000000, .unit = "steps", .cost = Cost::partial});
}

}  // namespace wayfield::alabi
