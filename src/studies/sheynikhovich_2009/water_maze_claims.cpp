// Simulation 2: the locale and taxon strategies.
#include "base/text.hpp"
#include "studies/sheynikhovich_2009/claims.hpp"

namespace wayfield::sheynikhovich {
namespace {

std::vector<Claim> locale_claims() {
  const Evidence both = rats("figure-10", {{"starts", "variable,constant"}}, 14,
                             {{"trials", "40"}, {"novel_trials", "10"}}, {{"novel_trials", "200"}});
  Evidence prolonged = rats("figure-10", {{"novel_trials", "0"}}, 3, {{"trials", "60"}});
  prolonged.alternatives = {{{"held_steps", "16"}}};
  const Settings no_learning{{"beta", "0"}};
  // A locale run succeeds by its own rat's standard, which a rat that learns nothing meets too.
  const Proviso has_learned{"the median stable latency in seconds", mean_of("variable", "late_median"),
                            Criterion::at_most(20)};
  const std::string departure =
      concat({kTrackedHeading, " It holds each random direction for a second (search=persistent)."});
  const std::string cues =
      "The pool's cues were chosen so that the rat seldom mistakes its heading, and the limit of 120 s after "
      "60 s slowed the learning.";
  return {
      {.id = "sca-locale-learns",
       .statement = "From variable starts the locale strategy learns the platform's place",
       .source = "Figure 9A",
       .paper_value = "stable after about 15 trials",
       .measure = "share of the whole fall in latency still to come in trials 16 to 20",
       .evidence = both,
       .estimate = mean_of("variable", "settling_excess"),
       .criterion = Criterion::at_most(0.25),
       .provisos = {has_learned},
       .without_mechanism = no_learning,
       .departures = {{"model", {}, departure}},
       .calibration = cues},
      {.id = "sca-locale-wins",
       .statement = "From variable starts the locale strategy wins the competition",
       .source = "Figure 9D",
       .paper_value = "in every trial",
       .measure = "share of trials after the tenth that it wins outright",
       .evidence = both,
       .estimate = mean_of("variable", "locale_ahead"),
       .criterion = Criterion::at_least(0.8),
       .provisos = {has_learned},
       .without_mechanism = no_learning,
       .departures = {{"model", {}, departure}},
       .calibration = cues},
      {.id = "sca-taxon-takes-over",
       .statement = "From a constant start the taxon strategy ends up the better",
       .source = "Figure 9D",
       .paper_value = "it does",
       .measure = "its success less the locale strategy's, in the last quarter of training, with random "
                  "directions held for one second and for two",
       .evidence = prolonged,
       .estimate = mean_of("taxon_lead"),
       .criterion = Criterion::at_least(0),
       .documented = Verdict::inconclusive,
       .remark = "The two end about level, near 0.9. Which is ahead turns on how long our rat holds a random "
                 "direction, which is our own addition.",
       .departures = {{"model",
                       {},
                       departure + " Its taxon runs start facing north (taxon_start=repeated)."}},
       .calibration = cues},
      {.id = "sca-novel-locale",
       .statement = "The locale strategy succeeds from novel starts at once",
       .source = "Figure 10A",
       .paper_value = "the clear winner",
       .measure = "its success from there less the taxon strategy's",
       .evidence = both,
       .estimate =
           [](const Result& result) {
             return difference(measured(result, "constant", "novel_locale"),
                               measured(result, "constant", "novel_taxon"))
                 .within(-1, 1);
           },
       .criterion = Criterion::at_least(0.3),
       .provisos = {has_learned},
       .without_mechanism = no_learning,
       .remark = "The paper scores a rat against its own latencies, which one that learns nothing also meets "
                 "a third of the time.",
       .departures = {{"model", {}, departure}},
       .calibration = cues + " The criterion was settled after seeing results."},
      {.id = "sca-novel-latency",
       .statement = "From novel starts it is nearer to a trained rat than to a naive one",
       .source = "Figure 10B",
       .paper_value = "it generalises at once",
       .measure = "its latency, from the stable one of variable starts (0) to their first trial (1)",
       .evidence = both,
       .estimate = mean_of("constant", "novel_excess"),
       .criterion = Criterion::at_most(0.5),
       .provisos = {has_learned},
       .without_mechanism = no_learning,
       .departures = {{"model", {}, departure}},
       .calibration = cues},
  };
}

std::vector<Claim> taxon_claims() {
  const auto lesioned = [](Settings settings, int quick_rats = 12) {
    return rats("lesion-hippocampus", std::move(settings), quick_rats, {}, {{"runs", "200"}});
  };
  const Evidence constant = lesioned({{"starts", "constant"}});
  const std::string late = "taxon success in trials 151 to 200; chance is 0.06";
  const std::string one_pose = "From one pose the rat need only repeat one turn, which takes no cues.";
  const std::string repeated =
      "In the constant-start task our rat always starts facing north, where the paper's faces anywhere "
      "(taxon_start=repeated).";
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
       .remark = one_pose,
       .departures = {{"model", {}, repeated}}},
      {.id = "sca-lesion-variable",
       .statement = "Without the hippocampus, variable starts are not learned",
       .source = "Figures 9C and 9D",
       .paper_value = "no significant gain",
       .measure = late,
       .evidence = lesioned({{"starts", "variable"}, {"novel_trials", "0"}}, 120),
       .estimate = mean_of("taxon_late"),
       .criterion = Criterion::at_most(0.15),
       .without_mechanism = {{"starts", "constant"}},
       .remark = "Our rats do gain a little, from 0.06. The random headings alone keep them this low, even "
                 "from one start, so the control fixes the heading as well as the place."},
      {.id = "sca-taxon-random-heading",
       .statement = "The taxon strategy learns a constant start from random headings",
       .source = "Figure 9D",
       .paper_value = "within 200 trials",
       .measure = late,
       .evidence = lesioned({{"starts", "constant"}, {"taxon_start", "random"}}),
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
       .criterion = Criterion::at_most(0.15),
       .without_mechanism = {{"test_starts", "trained"}},
       .remark = one_pose,
       .departures = {{"model", {}, repeated}}},
      {.id = "sca-taxon-prolonged",
       .statement = "Given 4,000 trials, it does learn a constant start from random headings",
       .source = "Figure 9D",
       .paper_value = "not stated",
       .measure = "taxon success in the last 1,000 trials",
       .evidence = rats(
           "lesion-hippocampus",
           {{"starts", "constant"}, {"taxon_start", "random"}, {"trials", "4000"}, {"novel_trials", "0"}}, 4,
           {}),
       .estimate = mean_of("taxon_late"),
       .criterion = Criterion::at_least(0.5),

       .is_own_question = true},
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
  };
}

}  // namespace

std::vector<Claim> water_maze_claims() {
  std::vector<Claim> all = locale_claims();
  for (Claim& claim : taxon_claims()) all.push_back(std::move(claim));
  return all;
}

}  // namespace wayfield::sheynikhovich
