// The open document, and the ways to change it. It keeps the history, the work and the address bar in step
// with it, and draws nothing.
#pragma once

#include "app/model/history.hpp"
#include "app/model/library.hpp"
#include "app/model/page_state.hpp"
#include "app/model/workload.hpp"
#include "base/input_error.hpp"

namespace wayfield::app {

// Takes the document out of its companion or embed, so that it has every control.
Document unframed(Document document);

class Session {
 public:
  // Opens the link, or the home experiment where it is empty or bad.
  Session(Host& host, std::string_view link);

  Host& host() const { return host_; }
  const Document& document() const { return document_; }
  // The study of the open companion or preset, even if that uses another study's experiment. A user's
  // companion or model is never shown as one of our papers.
  const Study& study() const;
  const History& history() const { return history_; }
  const Message& message() const { return message_; }
  // This number changes whenever the page may need to be updated.
  int revision() const { return revision_ + work.revision(); }

  // If the action throws InputError, this shows its message and returns false.
  bool attempt(const std::function<void()>& action);
  void tell(Message message);
  void receive(int ticket, const Packet& reply);

  // If the new document is bad, each of these shows why and changes nothing.
  bool edit(const std::function<Document()>& make, Start start = Start::at_once);
  bool set(const Settings& settings);
  // Opens a link that the address bar already holds.
  void follow(std::string_view link);
  void undo() { revisit(history_.undo(document_)); }
  void redo() { revisit(history_.redo(document_)); }
  void copy_link();
  // Takes a script as it is typed. Its faults are shown beside it, and not as a message.
  void type_script(const std::string& text);
  // A script that failed, for mending. It is forgotten when another document opens.
  const std::optional<ScriptSection>& refused_script() const { return refused_script_; }
  // If a script was refused and no editor is shown, this opens an experiment with a script editor.
  void show_refused_script();

  // Both close any check or sweep of a user's claims, because the companion that holds them may be removed.
  const Companion& add_companion(Companion added);
  void remove_companion(const std::string& id);
  // Returns null outside a companion.
  const Companion* companion() const {
    return step() != nullptr ? library.companion(view().companion) : nullptr;
  }
  // Whether a link to this page would open without the text of the companion on show.
  bool needs_companion_file() const;

  // A bare address opens the home page, which stays until something else is opened.
  bool is_home() const;
  // Returns null unless the document came from a preset.
  const Preset* preset() const;
  // The pictures chosen for this step, preset or home page; null if it has none.
  const Staging* chosen_staging() const;
  // What is on show: those pictures, or the whole lab.
  const Staging& staging() const;
  bool is_staged() const { return !staging().is_whole_lab; }
  // Returns null outside a companion.
  const Step* step() const;
  // The parameters that a step or an embed offers; nothing where all are offered.
  std::optional<std::vector<std::string>> controls() const;
  bool allows(std::string_view parameter) const;
  bool allows_world_edits() const;
  bool is_exercise() const { return step() != nullptr && step()->exercise; }
  // True if the parameter is a list with one item both at the exercise's start and in its solution. The
  // exercise is then marked on a single value.
  bool takes_one_value(const std::string& parameter) const;

  const ViewState& view() const { return document_.view; }
  void set_view(const ViewState& view);
  // Changes one field of the view.
  template <class Field>
  void show(Field ViewState::*field, std::type_identity_t<Field> value) {
    ViewState changed = view();
    changed.*field = std::move(value);
    set_view(changed);
  }

  const Study* scorecard = nullptr;  // the paper whose claims the reader has asked to see
  Workload work;
  Library library;
  std::optional<GridMaze> goalless_maze;  // dropped, and waiting for the user to place its goal

 private:
  void adopt(const Document& given, Start start = Start::at_once);
  void revisit(const std::optional<Document>& document);
  void take_script_failure(const ScriptFailure& failure);
  void close_users_check();

  Host& host_;
  Document document_{catalogue().home()};
  History history_;
  Message message_;
  std::optional<ScriptSection> refused_script_;
  enum class Origin { link, edit, typing } origin_ = Origin::link;  // of the open document
  int revision_ = 0;
};

}  // namespace wayfield::app
