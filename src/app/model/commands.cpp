// What each of the page's commands does.
#include "app/model/downloads.hpp"
#include "app/model/dropped_files.hpp"
#include "app/model/page.hpp"
#include "app/model/readings.hpp"
#include "base/text.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {

void perform(Session& session, const Command& command) {
  const std::string& object = command.object;
  Workload& work = session.work;
  switch (command.verb) {
    case Verb::open:
    case Verb::follow:
      session.visit(
          [&] {
            return command.verb == Verb::open ? session.with_typed_script(catalogue().open(object))
                                              : read_link(object, catalogue());
          },
          Start::at_once);
      return;
    case Verb::companion:
      if (const Companion* companion = session.library.companion(object))
        session.visit([&] {
          return read_link(Coursework(session.host(), *companion).link_to(companion->steps.front()),
                           catalogue());
        });
      return;
    case Verb::save:
      session.attempt([&] {
        if (const auto bytes = download_bytes(session, object))
          session.tell({session.host().save(object, *bytes)});
      });
      return;
    case Verb::offer:
      if (const auto index = static_cast<size_t>(parse_number(object).value_or(0));
          index < work.result().notes.size())
        session.set(Settings(work.result().notes[index].offer));
      return;
    case Verb::answer:
      return answer_question(session, object);
    case Verb::read_as:
      return change_reading(session, object);
    case Verb::drop_question:
      session.goalless_maze.reset();
      return session.tell({});
    case Verb::toggle_lab: {
      ViewState view = session.view();
      view.shows_whole_lab = session.is_staged();
      view.shows_all_settings = false;
      view.figure.clear();
      return session.set_view(view);
    }
    case Verb::scorecard:
      if (session.scorecard() == nullptr) session.show(&ViewState::scorecard, session.study().id);
      return session.tell({});
    case Verb::check:
    case Verb::check_afresh:
    case Verb::check_full:
      if (const Study* paper = session.scorecard())
        session.start_check(*paper, command.verb == Verb::check        ? CheckKind::audit
                                    : command.verb == Verb::check_full ? CheckKind::full
                                                                       : CheckKind::quick);
      return;
    case Verb::stop_check:
    case Verb::resume_check: {
      const Study* paper = session.scorecard();
      if (const PaperCheck* check = paper != nullptr ? work.checks().fullest(*paper) : nullptr)
        command.verb == Verb::stop_check ? work.checks().stop(*check) : work.checks().resume(*check);
      return;
    }
    case Verb::close_check:
      // An audit has no end to wait for, so it does not go on unseen.
      if (const PaperCheck* audited = work.checks().audited()) work.checks().stop(*audited);
      return session.show(&ViewState::scorecard, "");
    case Verb::close_side:
      // Marks that a sweep has covered come back.
      if (work.side_task() == session.marking.get()) session.marking.reset();
      return work.set_side_task(session.marking);
    case Verb::dismiss:
      session.notice_clearing();
      return session.tell({});
    case Verb::undo:
      return session.undo();
    case Verb::redo:
      return session.redo();
    case Verb::resume:
      return work.resume();
    case Verb::type_script:
      return session.type_script(object);
    case Verb::run_script:
      return session.run_typed_script();
    case Verb::predict:
      return session.predict(object);
    case Verb::explain:
      if (session.is_exercise())
        session.coursework().change(*session.step(), [&](Answer& answer) { answer.explanation = object; });
      return session.tell({});
    case Verb::name_student:
      if (session.companion() != nullptr) session.coursework().set_student(object);
      return session.tell({});
    case Verb::check_answer:
      return session.ask_verdict();
    case Verb::start_over:
      return session.start_over();
    case Verb::take_up_earlier:
      return session.take_up_earlier_attempt();
    case Verb::clear_work:
      return session.clear_work();
    case Verb::take_up_work:
      if (std::optional<HandIn> own = only_hand_in(session)) {
        perform(session, {Verb::close_side});
        session.replace_work(*session.library.companion(own->companion), *own);
      }
      return;
    case Verb::write_companion:
      return session.tell(
          {"Companions are written on the page, or in any text editor. Drop the file here to read it."});
    case Verb::remove_companion:
      return session.remove_companion(object);
  }
}

}  // namespace wayfield::app
