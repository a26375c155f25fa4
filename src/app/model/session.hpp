// The open document, and the ways to change it. It keeps the address bar, the work, each place's history and
// a student's answers in step with it, and draws nothing.
#pragma once

#include "app/model/coursework.hpp"
#include "app/model/history.hpp"
#include "app/model/library.hpp"
#include "app/model/page_state.hpp"
#include "app/model/workload.hpp"
#include "base/input_error.hpp"
#include "teaching/marking.hpp"

namespace wayfield::app {

// Takes the document out of its companion or embed, so that it has every control.
Document unframed(Document document);

// A step, a preset, an experiment or the home page. Back moves between places, and Undo stays within one.
std::string place_of(const Document& document);

Document home_page();
// The preset in which a user writes a model.
Document script_page();

enum class CheckKind { audit, quick, full };

class Session {
 public:
  // Opens the link, or the home experiment where it is empty or bad.
  Session(Host& host, std::string_view link);

  Host& host() const { return host_; }
  const Document& document() const { return document_; }
  // The study of the open companion or preset, even if that uses another study's experiment. A user's
  // companion or model is never shown as one of our papers.
  const Study& study() const;
  const Message& message() const { return message_; }
  // This number changes whenever the page may need to be updated.
  int revision() const { return revision_ + work.revision(); }

  // If the action throws InputError, this shows its message and returns false.
  bool attempt(const std::function<void()>& action);
  void tell(Message message);
  void receive(int ticket, const Packet& reply);

  // If the new document is bad, each of these shows why and changes nothing. An edit is the reader's own
  // change, and a visit opens what someone else may have made.
  bool edit(const std::function<Document()>& make, Start start = Start::at_once);
  bool set(Settings settings);
  bool visit(const std::function<Document()>& make, Start start = Start::asks_if_long);
  // Visits a link that the address bar already holds.
  void follow(std::string_view link);
  // Visits a step of a draft, whose address changes as its title is typed.
  bool preview(const Document& document, bool is_new_place);
  bool can_undo() const { return !is_visiting_ && place().history.can_undo(); }
  bool can_redo() const { return !is_visiting_ && place().history.can_redo(); }
  void undo();
  void redo();
  void copy_link();
  // A link within an embed leads to another embed.
  std::string framed(const std::string& fragment) const;

  // Keeps a script at each keystroke.
  void type_script(const std::string& text);
  // Runs what was typed here. Its faults are shown beside it, and not as a message.
  void run_typed_script();
  // The text that was typed here, if it is not the document's.
  std::optional<TypedScript> unfinished_script() const;
  // A script of a link or a file that failed, for mending. It is forgotten when another document opens.
  const std::optional<ScriptSection>& refused_script() const { return refused_script_; }
  // If a script was refused and no editor is shown, this opens an experiment with a script editor.
  void show_refused_script();

  // Call these only within a companion.
  Coursework coursework() const { return {host_, *companion()}; }
  // Whether the exercise on show holds settings that are not the student's own.
  bool is_visiting() const { return is_visiting_; }
  // Of the open exercise. Nothing while its runs are awaited.
  std::optional<Judgement> judgement() const;
  void predict(const std::string& option);
  void ask_verdict();
  bool is_verdict_asked() const;
  void start_over();
  // Exchanges the student's attempt with the one that was set aside.
  void take_up_earlier_attempt();
  // The document of a preset, with the script that was last typed there.
  Document with_typed_script(const Document& preset) const;
  // Readies the browser for the next student.
  void clear_work();
  // Lets go of what another tab has cleared.
  void notice_clearing();
  // Replaces the student's work on a companion, and forgets all that could bring the old work back.
  void replace_work(const Companion& companion, HandIn given);
  // Differs for each place, and after work has been replaced.
  std::string owner() const { return place_of(document_) + std::to_string(replacements_); }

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
  const Step* step() const { return step_of(document_); }
  // The parameters that a step or an embed offers; nothing where all are offered.
  std::optional<std::vector<std::string>> controls() const;
  bool allows(std::string_view parameter) const;
  bool allows_world_edits() const;
  // The paper whose claims are on show, or null. A step chooses it, or the reader.
  const Study* scorecard() const;
  // Starts a paper's check. An audit becomes the quick check if the stored runs cannot serve.
  void start_check(const Study& paper, CheckKind kind);
  // Whether the paper's audit waits for its stored runs to be fetched.
  bool awaits_runs(const Study& paper) const { return awaited_paper_ == &paper; }
  // The host calls this when a file of stored runs has been fetched, or could not be.
  void take_stored_runs();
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

  Workload work;
  Library library;
  std::shared_ptr<Marking> marking;       // the hand-ins that have been dropped, until they are closed
  std::optional<GridMaze> goalless_maze;  // dropped, and waiting for the user to place its goal

 private:
  struct Place {
    History history;
    std::optional<Document> last;      // where the history stands
    std::optional<Document> last_run;  // the latest document whose runs all finished
    std::optional<Document> asked;     // the attempt whose verdict the student has asked for
  };

  const Step* step_of(const Document& document) const;
  Place& place() const { return places_[place_of(document_)]; }
  void adopt(const Document& given, Start start = Start::at_once);
  // One of these two follows each adopt().
  void arrive(const std::string& from);
  void take_edit(const Document& before);
  // What a link opens, given the note on its entry in the history.
  Document resumed(const Document& linked, const std::string& note) const;
  void set_visiting(bool is_visiting);
  // Returns whether there has been a clearing since it was last called.
  bool forget_cleared_places();
  void take_result();
  std::unique_ptr<Replication> plan_check(const Study& paper, bool is_full,
                                          std::shared_ptr<const StoredRuns> stored = nullptr) const;
  // Returns false if the check must be computed instead, after saying why if there are stored runs.
  bool start_audit(const Study& paper);
  // Call this after a reply, with the check that was being audited before it.
  void take_mismatch(const PaperCheck& audited);
  void find_stored_result();
  void compare_with_stored();
  void restore_checks();
  void revisit(const std::optional<Document>& document);
  TypedScript typed_script() const;
  void keep_script(const TypedScript& script);
  void resume_script();
  void take_script_failure(const ScriptFailure& failure);
  void close_users_check();

  Host& host_;
  Document document_{catalogue().home()};
  mutable std::map<std::string, Place> places_;  // each is made when it is first asked for
  const Study* awaited_paper_ = nullptr;
  bool is_visiting_ = false;
  int replacements_ = 0;
  int clearings_ = 0;  // as many as this tab knows of
  Message message_;
  std::optional<ScriptSection> refused_script_;
  enum class Origin { link, edit, typing } origin_ = Origin::link;  // of the open document
  int revision_ = 0;
};

}  // namespace wayfield::app
