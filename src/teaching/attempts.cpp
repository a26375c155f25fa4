#include "teaching/attempts.hpp"

#include "base/text.hpp"
#include "scripts/script.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

std::string in_the_step(const Step& step) { return concat({"In the step ", in_quotes(step.title), ": "}); }

// Of one run in each condition.
bool runs_within(const Document& document, int64_t instructions) {
  const ScriptAllowance allowance(instructions);
  try {
    const std::unique_ptr<Simulation> simulation = document.simulate();
    const std::vector<Condition> conditions = simulation->conditions();
    for (size_t i = 0; i < conditions.size(); ++i)
      simulation->run({.condition = static_cast<int>(i), .setting = conditions[i].settings.front()});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

int64_t script_allowance(const Step& step) {
  constexpr int64_t kLeast = 50'000'000;
  constexpr int64_t kGreatest = 4'000'000'000;
  constexpr int kMargin = 8;
  const Parameter* script = step.document.experiment().find(Role::script);
  if (!step.exercise || script == nullptr || !step.offers(*script)) return 0;
  const Document solved = step.document.with(step.exercise->solution);
  static thread_local std::map<std::string, int64_t> known;
  const auto [entry, is_new] = known.emplace(write_fragment(step.document) + write_fragment(solved), 0);
  for (int64_t allowance = kLeast; is_new && entry->second == 0 && allowance < kGreatest; allowance *= 4) {
    if (runs_within(step.document, allowance / kMargin) && runs_within(solved, allowance / kMargin))
      entry->second = allowance;
  }
  return entry->second;
}

TryOut::TryOut(const Companion& companion) {
  for (const Step& step : companion.steps) with_error_prefix(in_the_step(step), [&] { add(step); });
}

void TryOut::add(const Step& step) {
  if (const std::optional<Question> question = step.document.simulate()->question())
    return unanswered.push_back(in_the_step(step) + question->text);
  if (!step.exercise || step.exercise->goals.empty()) return;
  const auto expect = [&](const Settings& settings, bool must_pass, std::string complaint) {
    trials_.push_back(
        {step, &job_for(step.document.with(settings), OnFailure::goes_on), must_pass, std::move(complaint)});
  };
  if (step.trusts_script())
    warnings.push_back(concat({"The exercise ", in_quotes(step.title),
                               " has a goal that the student's own script measures, so marking cannot count "
                               "it. Use a measure of Wayfield's."}));
  expect({}, false, "The exercise is solved before the student has changed anything.");
  if (step.exercise->solution.empty()) {
    warnings.push_back(concat({"The exercise ", in_quotes(step.title),
                               " has no solution, so nothing shows that it can be solved."}));
  } else {
    expect(step.exercise->solution, true, "The solution fails.");
  }
  for (const Settings& answer : step.exercise->also_right)
    expect(answer, true, concat({"The right answer ", settings_text(answer), " fails."}));
  for (const Settings& answer : step.exercise->wrong)
    expect(answer, false, concat({"The wrong answer ", settings_text(answer), " passes."}));
}

std::string TryOut::fault() const {
  for (const auto& [step, job, must_pass, complaint] : trials_) {
    if (!job->is_done() || !step.exercise) continue;
    try {
      if (!job->failure().empty()) throw InputError(job->failure());
      const Judgement judgement = judge(*step.exercise, job->result());
      if (judgement.is_solved != must_pass)
        throw InputError(concat({complaint, " ", join(judgement.lines, " ")}));
    } catch (const InputError& error) {
      return in_the_step(step) + error.what();
    }
  }
  return "";
}

}  // namespace wayfield
