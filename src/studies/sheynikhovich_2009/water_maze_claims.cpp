// Simulation 2: the locale and taxon strategies.
#include "studies/sheynikhovich_2009/claims.hpp"

namespace wayfield::sheynikhovich {
namespace {

std::vector<Claim> locale_claims() {
  const Settings tasks{{"starts", "variable,constant"}, {"scoring", "extended"}};
  const Settings brief{{"trials", "40"}, {"novel_trials", "10"}};
  // Latencies vary so much between rats that they need many rats, and not many trials.
  // Each quick size is two thirds of another, so that the claims share their looks.
  const auto many = [&](int quick_rats) {
    Evidence evidence = rats("figure-10", tasks, quick_rats, {}, {{"runs", "30"}});
    evidence.both.insert(evidence.both.end(), brief.begin(), brief.end());
    return evidence;
  };
  const Evidence whole = rats("figure-10", tasks, 13, brief, {{"novel_trials", "0"}});
  Evidence first_trials = rats("figure-9", {{"scoring", "extended"}, {"trials", "40"}}, 4, {});
  first_trials.alternatives = {{{"time_limit", "60"}}};
  const std::vector<Departure> wider_search{
      {"search",
       {{"search", "persistent"}},
       "The rat holds each random direction for a second and turns at random from walls, so that it swims "
       "through most of the pool."}};
  const Settings no_learning{{"beta", "0"}};
  const Settings no_cues{{"landmarks", "none"}};
  // A share of the fall in latency, or a success by the rat's own standard, means nothing unless the latency
  // does fall, as the paper says.
  const Proviso has_learned{"the stable latency over the first trial's", mean_of("variable", "late_share"),
                            Criterion::at_most(0.5)};
  // This is the paper's reason for success from novel starts. Without it, a rat that has learned nothing
  // succeeds too, since each is judged against its own latencies.
  const Proviso knows_the_way{"the share of places from which it has learned the way",
                              mean_of("constant", "towards_platform"), Criterion::at_least(0.5)};
  const std::string cues =
      "The pool's cues were chosen so that the rat seldom mistakes its heading, and the limit of 120 s after "
      "60 s slowed the learning.";
  return {
      {.id = "sca-locale-learns",
       .statement = "From variable starts the locale strategy learns the platform's place",
       .source = "Figure 9A",
       .paper_value = "stable after about 15 trials",
       .measure = "share of the whole fall in latency still to come in trials 16 to 20",
       .evidence = many(30),
       .estimate = mean_of("variable", "settling_excess"),
       .criterion = Criterion::at_most(0.25),
       .provisos = {has_learned},
       .without_mechanism = no_learning,
       .calibration = cues},
      {.id = "sca-locale-fast",
       .statement = "Most of that learning takes five trials",
       .source = "Figure 9A",
       .paper_value = "rapid in the first four or five",
       .measure = "share of the whole fall in latency still to come in trials 5 to 7, with time limits of "
                  "120 s and 60 s",
       .evidence = first_trials,
       .estimate = mean_of("variable", "early_excess"),
       .criterion = Criterion::at_most(0.5),
       .documented = Verdict::inconclusive,
       .remark = "On average about two thirds of the fall is done by then, but rats differ widely.",
       .calibration = cues},
      {.id = "sca-locale-constant",
       .statement = "The locale strategy also learns from a constant start",
       .source = "Figure 9A",
       .paper_value = "it does",
       .measure = "the stable latency over the first trial's",
       .evidence = whole,
       .estimate = mean_of("constant", "late_share"),
       .criterion = Criterion::at_most(0.5),
       .without_mechanism = no_learning,
       .calibration = cues},
      {.id = "sca-action-map",
       .statement = "From one start, it learns the way to the platform from most of the pool",
       .source = "Figure 9B",
       .paper_value = "from most places",
       .measure = "share of places whose learned direction is within 45° of the platform's; chance is 0.25",
       .evidence = many(13),
       .estimate = mean_of("constant", "towards_platform"),
       .criterion = Criterion::at_least(0.5),
       .without_mechanism = no_cues,
       .departures = wider_search,
       .calibration = cues},
      {.id = "sca-taxon-slower",
       .statement = "From a constant start the taxon strategy is at first the slower to learn",
       .source = "Figure 9D",
       .paper_value = "it is",
       .measure = "the locale strategy's success less its own, in the first 20 trials",
       .evidence = whole,
       .estimate = mean_of("constant", "early_lead"),
       .criterion = Criterion::at_least(0.2),
       .provisos = {{has_learned.measure, mean_of("constant", "late_share"), has_learned.criterion}},
       .without_mechanism = no_learning,
       .calibration = cues},
      {.id = "sca-locale-wins",
       .statement = "From variable starts the locale strategy wins the competition",
       .source = "Figure 9D",
       .paper_value = "in every trial",
       .measure = "share of trials after the tenth that it wins outright",
       .evidence = whole,
       .estimate = mean_of("variable", "locale_ahead"),
       .criterion = Criterion::at_least(0.9),
       .provisos = {has_learned},
       .without_mechanism = no_learning,
       .calibration = cues},
      {.id = "sca-taxon-takes-over",
       .statement = "From a constant start the taxon strategy ends up the better",
       .source = "Figure 9D",
       .paper_value = "it does",
       .measure = "its success less the locale strategy's, in the last quarter of training",
       .evidence = whole,
       .estimate = mean_of("constant", "taxon_lead"),
       .criterion = Criterion::at_least(0),
       .documented = Verdict::differs,
       .remark = "From random headings the taxon strategy learns too slowly to catch up. If it always starts "
                 "facing north, the two end about level.",
       .calibration = cues},
      {.id = "sca-novel-locale",
       .statement = "The locale strategy succeeds from novel starts at once",
       .source = "Figure 10A",
       .paper_value = "the clear winner",
       .measure = "its success from there less the taxon strategy's",
       .evidence = many(20),
       .estimate =
           [](const Result& result) {
             return difference(measured(result, "constant", "novel_locale"),
                               measured(result, "constant", "novel_taxon"))
                 .within(-1, 1);
           },
       .criterion = Criterion::at_least(0.3),
       .provisos = {knows_the_way},
       .without_mechanism = no_cues,
       .departures = wider_search,
       .calibration = cues + " The criterion was settled after seeing results."},
      {.id = "sca-novel-latency",
       .statement = "From novel starts it is nearer to a trained rat than to a naive one",
       .source = "Figure 10B",
       .paper_value = "it generalises at once",
       .measure = "its latency, from the stable one of variable starts (0) to their first trial (1)",
       .evidence = many(45),
       .estimate = mean_of("constant", "novel_excess"),
       .criterion = Criterion::at_most(0.5),
       .provisos = {knows_the_way},
       .without_mechanism = no_cues,
       .departures = wider_search,
       .calibration = cues},
  };
}

std::vector<Claim> taxon_claims() {
  const Evidence constant = rats("lesion-hippocampus", {{"starts", "constant"}}, 12, {}, {{"runs", "200"}});
  const Evidence prolonged = rats("lesion-hippocampus", {{"trials", "4000"}, {"novel_trials", "0"}}, 9, {});
  Evidence new_cue = rats("no-blocking", {}, 6, {{"trials", "100"}});
  new_cue.alternatives = {{{"cues", "shapes"}}};
  const std::string late = "taxon success in trials 151 to 200; chance is 0.06";
  const std::vector<Departure> one_pose{
      {"taxon_start",
       {{"taxon_start", "repeated"}},
       "The rat starts every taxon run facing north, so it need only repeat one turn, which takes no cues."}};
  return {
      {.id = "sca-lesion-constant",
       .statement = "Without the hippocampus, a constant start is still learned",
       .source = "Figures 9C and 9D",
       .paper_value = "it is",
       .measure = late,
       .evidence = constant,
       .estimate = mean_of("taxon_late"),
       .criterion = Criterion::at_least(0.5),
       .without_mechanism = {{"taxon_beta", "0"}},
       .remark = "As printed, this is the same run as the claim about random headings.",
       .departures = one_pose},
      {.id = "sca-lesion-variable",
       .statement = "Without the hippocampus, variable starts are not learned",
       .source = "Figures 9C and 9D",
       .paper_value = "no significant gain",
       .measure = "taxon success in the last 1,000 of 4,000 trials; chance is 0.06",
       .evidence = prolonged,
       .estimate = mean_of("variable", "taxon_late"),
       .criterion = Criterion::at_most(0.15),
       .provisos = {{"that from a constant start, after the same training", mean_of("constant", "taxon_late"),
                     Criterion::at_least(0.5)}},
       .documented = Verdict::differs,
       .remark = "In the paper's 200 trials the rat learns neither task. Once it has trained for long enough "
                 "to learn a constant start, it has learned much of the variable ones too."},
      {.id = "sca-taxon-random-heading",
       .statement = "The taxon strategy learns a constant start from random headings",
       .source = "Figure 9D",
       .paper_value = "within 200 trials",
       .measure = late,
       .evidence = constant,
       .estimate = mean_of("taxon_late"),
       .criterion = Criterion::at_least(0.5),
       .documented = Verdict::differs,
       .remark =
           "A turn is rewarded once in 18 tries, and is right only for headings within 10° of that trial's, "
           "so 200 trials are too few to learn every heading. Our rat does learn, over thousands."},
      {.id = "sca-novel-taxon",
       .statement = "The taxon strategy fails from novel starts",
       .source = "Figures 10A and 10C",
       .paper_value = "always",
       .measure = "taxon success; chance is 0.06",
       .evidence = constant,
       .estimate = mean_of("novel_taxon"),
       .criterion = Criterion::at_most(0.05),
       .provisos = {{"its success from the trained start", mean_of("taxon_late"), Criterion::at_least(0.5)}},
       .without_mechanism = {{"test_starts", "trained"}},
       .departures = one_pose},
      {.id = "sca-taxon-prolonged",
       .statement = "Given 4,000 trials, it does learn a constant start from random headings",
       .source = "Figure 9D",
       .paper_value = "not stated",
       .measure = "taxon success in the last 1,000 trials",
       .evidence = prolonged,
       .estimate = mean_of("constant", "taxon_late"),
       .criterion = Criterion::at_least(0.5),
       .is_our_question = true},
      {.id = "sca-taxon-blocking",
       .statement = "In the taxon strategy, a learned cue blocks a second one",
       .source = "Discussion, not simulated",
       .paper_value = "it should",
       .measure = "what is learned of the second cue, over what a naive rat learns",
       .evidence = {"blocking", {}, {}, {{"runs", "100"}}},
       .estimate = mean_of("second_cue_share"),
       .criterion = Criterion::at_most(0.5),
       .without_mechanism = {{"pretraining", "0"}},
       .calibration = "The task is ours, and was designed to show the effect."},
      {.id = "sca-locale-no-blocking",
       .statement = "In the locale strategy, a learned cue does not block a second one",
       .source = "Discussion, not simulated",
       .paper_value = "it should not",
       .measure = "starts aimed at the goal with the second cue alone, over those of a naive rat, with "
                  "panels and with shapes as cues",
       .evidence = new_cue,
       .estimate = mean_of("second_cue_share"),
       .criterion = Criterion::at_least(0.5),
       .documented = Verdict::inconclusive,
       .remark = "It turns on the cues, and the paper names none. With only one cue left, even a naive rat "
                 "aims just a quarter of its starts at the goal.",
       .calibration = "The task is ours, and its room and cues were settled after seeing results."},
  };
}

}  // namespace

std::vector<Claim> water_maze_claims() { return joined({locale_claims(), taxon_claims()}); }

}  // namespace wayfield::sheynikhovich
