#include "app/model/lesson.hpp"

#include "base/text.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

std::string tally_of(const Companion& companion, const Coursework& work) {
  int tasks = 0;
  int solved = 0;
  int guesses = 0;
  int guessed = 0;
  int explained = 0;
  for (const Step& step : companion.steps) {
    if (!step.exercise) continue;
    const Answer answer = work.answer(step);
    const bool is_task = !step.exercise->goals.empty();
    ++(is_task ? tasks : guesses);
    (is_task ? solved : guessed) += (is_task ? answer.solution : answer.prediction).empty() ? 0 : 1;
    explained += trim(answer.explanation).empty() ? 0 : 1;
  }
  std::vector<std::string> parts;
  if (tasks > 0) parts.push_back(concat({std::to_string(solved), " of ", counted(tasks, "task"), " solved"}));
  if (guesses > 0)
    parts.push_back(concat({std::to_string(guessed), " of ", counted(guesses, "question"), " answered"}));
  return parts.empty() ? "" : concat({join(parts, ", "), " and ", std::to_string(explained), " explained"});
}

void add_verdict(AnswerSection& section, const Exercise& exercise,
                 const std::optional<Judgement>& judgement) {
  if (section.prediction.empty() || !judgement) {
    section.verdict =
        section.prediction.empty() ? "Make your prediction first." : "The simulation is still running…";
    return;
  }
  if (!exercise.goals.empty()) section.outcome = judgement->is_solved ? "Solved." : "Not yet.";
  if (!judgement->is_solved || !section.is_revealed) return;
  section.verdict = concat({section.prediction == exercise.answer
                                ? "Your prediction was right."
                                : concat({"The better prediction was: ", exercise.answer, "."}),
                            trim(section.explanation).empty() ? " Now explain why." : ""});
}

AnswerSection answer_section(const Session& session, const Answer& answer) {
  const Step& step = *session.step();
  AnswerSection section{answer.prediction, answer.explanation, answer.is_revealed};
  std::set<std::string> offered;
  const auto offer = [&](const char* label, const std::string& link) {
    if (is_attempt(link, step, session.document()) || !offered.insert(link).second) return;
    section.ways_back.push_back({label, session.framed(link.empty() ? write_fragment(step.document) : link)});
  };
  if (answer.latest.has_work()) offer("Go back to my attempt", answer.latest.link);
  if (!answer.solution.empty()) offer("Go back to my solution", answer.solution);
  // No link leads to it, since it may differ from the latest only by a script that does not run.
  const Attempt& earlier = answer.earlier;
  section.has_earlier =
      earlier.script.is_unfinished() || (earlier.has_work() && !offered.contains(earlier.link) &&
                                         !is_attempt(earlier.link, step, session.document()));
  if (session.is_visiting()) {
    section.remark = answer.latest.has_work()
                         ? "These settings came with a link. Your own attempt is kept."
                         : "These settings came with a link. They are yours once you change or check them.";
  } else if (!answer.solution.empty() && !is_attempt(answer.solution, step, session.document())) {
    section.remark = "You have solved this, and your solution is the one that is handed in.";
  }
  return section;
}

}  // namespace

Lesson lesson_of(const Session& session) {
  const Companion& companion = *session.companion();
  const Step& step = *session.step();
  const Coursework work = session.coursework();
  const std::optional<TypedScript> unfinished = session.unfinished_script();
  Lesson lesson{.id = companion.id,
                .step = step.id,
                .body = step.body,
                .exercise = step.exercise,
                .student = work.hand_in().student,
                .tally = tally_of(companion, work),
                .is_kept = session.host().is_keeping(),
                .is_draft = companion.is_draft,
                .is_changed = !session.document().same_run_as(step.document) || unfinished,
                .is_scorecard = step.shows_claims && step.staging.pictures.empty() && step.controls.empty() &&
                                !step.exercise,
                .is_users = companion.paper != nullptr,
                .needs_file = session.needs_companion_file()};
  for (const Step& each : companion.steps)
    lesson.steps.push_back({each.id, each.title, session.framed(work.link_to(each)),
                            each.exercise.has_value(), work.is_solved(each)});
  if (!step.exercise) return lesson;
  for (const Goal& goal : step.exercise->goals) lesson.targets.push_back(gauge_of(goal.criterion, {}));
  const bool has_fault = session.refused_script() || (unfinished && !unfinished->error.empty());
  lesson.judgement = has_fault ? Judgement{false, {"The script has a fault."}} : session.judgement();
  lesson.answer = answer_section(session, work.answer(step));
  if (session.is_verdict_asked()) add_verdict(lesson.answer, *step.exercise, lesson.judgement);
  return lesson;
}

}  // namespace wayfield::app
