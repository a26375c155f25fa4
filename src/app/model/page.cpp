#include "app/model/page.hpp"

#include <algorithm>

#include "app/model/claim_rows.hpp"
#include "app/model/downloads.hpp"
#include "app/model/dropped_files.hpp"
#include "app/model/lesson.hpp"
#include "app/model/readings.hpp"
#include "base/text.hpp"
#include "editing/edits.hpp"
#include "figure/summary.hpp"
#include "import/schemas/recording.hpp"
#include "replication/claim_sweep.hpp"
#include "running/cost.hpp"
#include "running/threads.hpp"
#include "serialising/exports.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

// "# " starts a section, and a blank line ends a paragraph.
std::vector<Section> sections_of(std::string_view text) {
  std::vector<Section> sections;
  bool continues = false;
  for (const std::string& line : split(text, '\n')) {
    if (line.starts_with("# ")) {
      sections.push_back({line.substr(2)});
    } else if (continues && !line.empty()) {
      sections.back().paragraphs.back() += " " + line;
    } else if (!line.empty()) {
      sections.back().paragraphs.push_back(line);
    }
    continues = !line.empty() && !line.starts_with("# ");
  }
  return sections;
}

std::vector<Action> save_actions(const std::vector<Export>& files) {
  std::vector<Action> actions;
  for (const Export& file : files) actions.push_back({file.file_name, {Verb::save, file.file_name}});
  return actions;
}

// A row for each student, and then one for each answer, with its link.
std::vector<LinkedTable> mark_tables(const Result& report) {
  const Table& marks = report.table("marks");
  LinkedTable answers{"Answers", readable_rows(marks)};
  for (size_t row = 0; row < marks.rows.size(); ++row) {
    const std::string& link = marks.text(row, "link");
    answers.links.push_back(link.substr(link.find('#') + 1));
  }
  if (marks.rows.empty()) return {};
  return {{"Students", readable_rows(report.table("students"))}, answers};
}

SideSection side_of(const Session& session) {
  const JobSet* task = session.work.side_task();
  if (task == nullptr) return {};
  const Result& result = session.work.side_result();
  SideSection section{task->title(), mean_progress(task->jobs())};
  if (!result.figures.empty()) {
    section.figure = result.figures.front().name;
    section.summary = text_summary(result.figures.front());
  }
  for (const Note& note : result.notes) section.notes.push_back(note.text);
  const bool is_marking = task == session.marking.get();
  if (is_marking) section.tables = mark_tables(result);
  for (const Table& table : result.tables) {
    if (table.is_readable() && !is_marking) section.tables.push_back({"", readable_rows(table)});
  }
  if (const auto* sweep = job_set_as<LiveClaimSweep>(task))
    section.map = sweep->map().table(Naming::for_people);
  if (section.progress >= 1) section.actions = save_actions(side_downloads(session));
  if (is_marking && only_hand_in(session))
    section.actions.push_back({"Replace my answers in this browser with this file's", {Verb::take_up_work}});
  section.actions.push_back({section.progress >= 1 ? "Close" : "Cancel", {Verb::close_side}});
  return section;
}

std::optional<QuestionSection> question_of(const Session& session) {
  const std::optional<Question> question = open_question(session);
  if (!question) return {};
  const std::optional<GridMaze>& maze = session.goalless_maze;
  const Kind kind = maze ? Kind::text : session.document().parameter(question->parameter).kind;
  QuestionSection section{*question, kind == Kind::file || kind == Kind::script};
  if (!maze) return section;
  section.maze_width = maze->width();
  for (int index = 0; index < maze->area(); ++index) {
    const Square square = maze->square_at(index);
    section.maze += static_cast<char>('0' + (maze->has_wall(square, Direction::east) ? 1 : 0) +
                                      (maze->has_wall(square, Direction::south) ? 2 : 0) +
                                      (maze->is_open(square) ? 0 : 4));
  }
  return section;
}

std::vector<Card> cards_of(const Session& session) {
  std::vector<Card> cards;
  for (const Study& study : catalogue().studies()) {
    if (!study.has_file("companion.md") || !study.has_card) continue;
    const Companion& companion = *session.library.companion(study.id);
    cards.push_back({study.id, companion.title, companion.question, study.short_name,
                     Coursework(session.host(), companion).link_to(companion.steps.front())});
  }
  return cards;
}

std::string caution_of(const Session& session) {
  if (session.work.unstarted_seconds() == 0) return "";
  const double seconds = session.work.unstarted_seconds() / std::max(1, session.host().worker_count() - 1);
  return concat({"This asks for a lot of work: very roughly ", duration_text(std::max(60.0, seconds)),
                 " on this machine. It has not been started."});
}

// "our repaired model", or "the printed model, with changes".
std::string model_name(const Document& document) {
  return concat({document.is_printed() ? "the printed model" : "our repaired model",
                 document.model_changes().empty() ? "" : ", with changes"});
}

ModelSection model_section(const Document& document) {
  if (!document.experiment().has(Role::model)) return {};
  const bool is_printed = document.is_printed();
  Document other = document;
  other.set(Role::model,
            is_printed ? document.experiment().parameter(Role::model).default_text : kPrintedModel);
  return {concat({"This is ", model_name(document),
                  is_printed ? "." : ". We score the claims on the printed one first."}),
          is_printed ? "Show the repaired model" : "Show the printed model", write_fragment(other)};
}

void add_frame(Page& page, const Session& session) {
  page.owner = session.owner();
  page.link = write_fragment(session.document());
  page.sandbox_link = write_fragment(unframed(session.document()));
  page.is_embedded = session.view().is_embedded;
  const std::vector<Export> world = world_downloads(session.document());
  if (!world.empty() && session.allows_world_edits()) page.world_file = world.front().file_name;
  if (const Step* step = session.step()) {
    const Companion& companion = *session.library.companion(session.view().companion);
    page.lesson = lesson_of(session);
    page.chosen = {Verb::companion, companion.id};
    if (page.paper != companion.title) page.paper = concat({companion.title, " · ", page.paper});
    page.title = step->title;
    page.lede =
        companion.paper && step == companion.steps.data() ? companion.question : "";  // ours have cards
    if (!companion.warning.empty()) page.notes.push_back({companion.warning});
    page.about.clear();
  } else if (!session.view().companion.empty()) {
    page.notes.push_back(
        {"This link comes from a companion or a step that is not open here. Its experiment runs all the "
         "same; drop the companion's file here for the text."});
  } else if (session.is_home()) {
    page.cards = cards_of(session);
    page.title = session.study().landing_page.title;
    page.lede = session.study().landing_page.lede;
    page.has_claims = false;
  } else if (session.preset() != nullptr && session.chosen_staging() != nullptr) {
    page.is_figure = session.is_staged();
    page.verdicts = verdicts_on(session.study(), *session.preset());
    page.model = model_section(session.document());
  }
  if (session.document().experiment().has(Role::model)) page.paper += " · " + model_name(session.document());
  page.paper_address = session.study().address;
  page.is_staged = session.is_staged();
  if (session.chosen_staging() != nullptr && !session.is_home())
    page.lab_button = page.is_staged ? "Show the whole lab" : "Back to the chosen picture";
}

std::optional<ScriptSection> script_of(const Session& session) {
  const Document& document = session.document();
  const Parameter* script = document.experiment().find(Role::script);
  if (script == nullptr || !session.allows(script->name)) return {};
  std::optional<ScriptSection> refused = session.refused_script();
  if (const std::optional<TypedScript> typed = session.unfinished_script(); typed && !refused)
    refused = {typed->text, typed->error, typed->line};
  if (refused) {
    if (!refused->error.empty() && document.has_value(Role::script) && session.work.job().is_done())
      refused->error += " The results are those of the last script that ran.";
    return refused;
  }
  if (document.has_value(Role::script)) return ScriptSection{document.text(Role::script)};
  const std::optional<Question> question = session.work.job().simulation().question();
  return question && question->parameter == script->name ? std::optional(ScriptSection{}) : std::nullopt;
}

std::string file_names(const Document& document) {
  std::vector<std::string> names;
  for (const auto& [name, file] : document.files) names.push_back(name);
  return join(names, ", ");
}

// A user's files are not analysed under settings that only "More" would show.
std::string unseen_settings(const Document& document) {
  std::vector<std::string> parts;
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string& text = document.text(parameter.name);
    const bool is_seen = parameter.is_prominent || parameter.answers_for != Schema::none ||
                         parameter.kind == Kind::file || parameter.declares() || parameter.kind == Kind::maze;
    if (!is_seen && document.has_effect(parameter) && text != document.default_of(parameter))
      parts.push_back(concat({parameter.label, ": ", parameter.label_of(text)}));
  }
  const bool has_data = document.has_value(Schema::moves) || document.has_value(Schema::positions);
  return has_data && !parts.empty()
             ? concat({"These settings under More are not the defaults. ", join(parts, "; "), "."})
             : "";
}

std::string status_of(const Session& session) {
  const Job& job = session.work.job();
  if (job.simulation().question()) return "Waiting for your answer above.";
  if (job.is_done())
    return concat({"Finished. Any machine gets the same numbers, whose checksum is ", job.digest(), "."});
  return concat({session.work.is_stopped() ? "Stopped at " : "Running: ",
                 fixed_text(std::floor(100 * job.progress()), 0), "%.",
                 session.library.stored_job(session.document()) == nullptr
                     ? ""
                     : " The downloads named stored-… come from stored runs, and were not computed here."});
}

}  // namespace

Page page_of(const Session& session) {
  const Experiment& experiment = session.document().experiment();
  const Preset* preset = session.preset();
  const std::string open_name = preset != nullptr ? session.view().preset : experiment.name;
  Document opened = catalogue().open(open_name);
  std::string lede = preset != nullptr ? preset->lede : "";
  if (!lede.empty() && opened.is_printed() != session.document().is_printed())
    lede = concat({"With ", model_name(opened), ", not shown here: ", lede});
  // The paper's figure is not modified by being as printed.
  if (session.document().is_printed() && opened.experiment().has(Role::model))
    opened.set(Role::model, kPrintedModel);
  const bool is_modified = !session.document().same_run_as(opened);
  Page page{
      .chosen = {Verb::open, open_name},
      .paper = session.study().short_name,
      .title = preset == nullptr ? experiment.title : preset->title + (is_modified ? " (modified)" : ""),
      .lede = lede.empty() ? experiment.summary : lede,
      .message = session.message(),
      .check = scorecard_of(session),
      .status = status_of(session),
      .downloads = save_actions(job_downloads(session)),
      .about = sections_of(session.study().is_users ? "" : session.study().file("about.txt")),
      .citation = session.study().citation,
      .has_claims = session.study().is_paper,
      .notes_come_first = !session.document().files.empty() || !session.document().model_updates().empty() ||
                          (session.document().is_printed() && !session.document().model_changes().empty()),
      .side = side_of(session),
      .question = question_of(session),
      .readings = readings_of(session),
      .caution = caution_of(session),
      .script = script_of(session)};
  for (const Note& note : session.work.result().notes) {
    PageNote shown{in_page_words(note.text, session.document())};
    if (!note.offer.empty())
      shown.actions = {{note.offer_label, {Verb::offer, std::to_string(page.notes.size())}}};
    page.notes.push_back(shown);
  }
  for (const Table& table : session.work.result().tables) {
    if (table.is_readable()) page.tables.push_back(readable_rows(table));
  }
  for (const Figure& figure : session.work.result().figures) {
    if (session.work.job().is_done())
      page.figures.push_back({figure.name, figure.title, text_summary(figure)});
  }
  const std::optional<RecordingScreen> recording = session.work.job().simulation().recording_screen();
  if (recording && !recording->subtitle.empty()) page.lede = recording->subtitle;
  // A preset's words are about its own task.
  if (experiment.world() != nullptr && session.document().has_value(Role::task) &&
      session.document().text(Role::task) != opened.text(Role::task)) {
    page.title = session.document().task()->title;
    page.lede = experiment.summary;
  }
  if (!session.document().files.empty() && !recording)
    page.lede = concat({"With your files: ", file_names(session.document()), "."});
  if (!session.document().files.empty())
    page.title = recording && recording->chosen_cell == kEveryCell ? "Analyse a session" : experiment.title;
  if (has_user_model(session.document())) {
    const Preset& words = session.study().landing_page;
    page.title = experiment.has(Schema::moves) ? experiment.title : words.title;
    if (session.document().files.empty()) page.lede = words.lede;
  }
  if (const std::string unseen = unseen_settings(session.document()); !unseen.empty())
    page.notes.push_back({unseen});
  add_frame(page, session);
  return page;
}

}  // namespace wayfield::app
