// What each of the page's commands does.
#include "app/model/claim_rows.hpp"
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
      session.edit([&] {
        return command.verb == Verb::open ? catalogue().open(object) : read_link(object, catalogue());
      });
      return;
    case Verb::companion:
      if (const Companion* companion = session.library.companion(object))
        session.edit([&] { return companion->steps.front().document; }, Start::asks_if_long);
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
      session.scorecard = &session.study();
      return session.tell({});
    case Verb::check:
    case Verb::check_full:
      return start_check(session, command.verb == Verb::check_full);
    case Verb::stop_check:
      return work.stop_check();
    case Verb::resume_check:
      return work.resume_check();
    case Verb::close_check:
      session.scorecard = nullptr;
      return work.set_check(nullptr);
    case Verb::close_side:
      return work.set_side_task(nullptr);
    case Verb::dismiss:
      return session.tell({});
    case Verb::undo:
      return session.undo();
    case Verb::redo:
      return session.redo();
    case Verb::resume:
      return work.resume();
    case Verb::script:
      return session.type_script(object);
    case Verb::write_companion:
      return session.tell(
          {"Companions are written on the page, or in any text editor. Drop the file here to read it."});
    case Verb::remove_companion:
      return session.remove_companion(object);
  }
}

}  // namespace wayfield::app
