#include "app/model/page.hpp"

#include "base/assets.hpp"
#include "base/text.hpp"
#include "experiment/link.hpp"
#include "experiment/sweep.hpp"
#include "experiment/threads.hpp"
#include "figure/summary.hpp"
#include "studies/catalogue.hpp"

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

const Paper* paper_named(const Session& session, std::string_view id) {
  for (const Paper& paper : session.catalogue().papers()) {
    if (paper.id == id) return &paper;
  }
  return nullptr;
}

std::vector<MenuGroup> menu_of(const Session& session, const std::string& open_name) {
  std::vector<MenuGroup> menu;
  for (const Paper& paper : session.catalogue().papers()) {
    MenuGroup& group = menu.emplace_back(MenuGroup{paper.short_name});
    for (const Companion& companion : session.companions()) {
      const bool is_here =
          companion.id == paper.id || (paper.claims.empty() && paper_named(session, companion.id) == nullptr);
      if (is_here && find_companion(session.companions(), companion.id) == &companion)
        group.entries.push_back({"Companion: " + companion.title, "companion:" + companion.id});
    }
    for (const Experiment& experiment : paper.experiments) {
      if (experiment.name != kHomeExperiment && experiment.name != open_name) continue;
      group.entries.push_back({experiment.title, "open:" + experiment.name});
    }
    for (const Preset& preset : paper.presets)
      group.entries.push_back({preset.title, "open:" + full_name(paper, preset)});
  }
  return menu;
}

std::vector<Action> save_actions(const std::vector<Export>& files) {
  std::vector<Action> actions;
  for (const Export& file : files) actions.push_back({file.file_name, "save:" + file.file_name});
  return actions;
}

ClaimRow claim_row(const Finding& finding, const Document& evidence) {
  const Claim& claim = *finding.claim;
  return {claim.statement,
          claim.notes(),
          write_fragment(evidence),
          claim.source,
          claim.paper_value,
          finding.job != nullptr ? finding.intact.text() : "",
          concat({claim.measure, "; needs ", claim.needs()}),
          std::string(verdict_name(finding.intact.verdict)),
          standing_text(claim)};
}

CheckSection documented_claims(const Session& session) {
  const Paper& paper = session.paper();
  const std::vector<Finding> findings = documented_findings(paper);
  CheckSection section{
      "The claims of " + paper.short_name, totals_by_standing(findings),
      concat({"These are the verdicts that we recorded. Run the check to measure them on this machine. ",
              kClaimTerms}),
      1};
  for (const Finding& finding : findings)
    section.rows.push_back(claim_row(finding, evidence_for(*finding.claim, paper, session.catalogue())));
  section.actions = {{"Run the check", "check"}};
  return section;
}

CheckSection check_of(const Session& session) {
  const Replication* check = session.check();
  if (check == nullptr)
    return session.step() != nullptr && session.step()->shows_claims ? documented_claims(session)
                                                                     : CheckSection{};
  CheckSection section{concat(
      {check->options().is_full ? "Full" : "Quick", " check of ", check->papers().front()->short_name})};
  section.progress = mean_progress(check->jobs());
  section.totals = check->is_done() ? totals_by_standing(session.findings()) : "";
  section.status = check->is_done() ? concat({kClaimTerms, " Digest ", check->digest(), "."})
                                    : "Running the experiments behind each claim…";
  for (const Finding& finding : session.findings())
    section.rows.push_back(claim_row(finding, finding.job->document()));
  section.actions = save_actions(session.check_exports());
  for (Action& action : section.actions) action.label = "Save " + action.label;
  if (check->is_done() && !check->options().is_full)
    section.actions.push_back({"Run the full check (minutes)", "check-full"});
  section.actions.push_back({check->is_done() ? "Close" : "Cancel", "close-check"});
  return section;
}

SideSection side_of(const Session& session) {
  const JobSet* task = session.side_task();
  if (task == nullptr) return {};
  const Result& result = session.side_result();
  SideSection section{task->title(), mean_progress(task->jobs())};
  if (!result.figures.empty()) {
    section.figure = result.figures.front().name;
    section.summary = text_summary(result.figures.front());
  }
  for (const Note& note : result.notes) section.notes.push_back(note.text);
  for (const Table& table : result.tables) {
    if (table.is_readable()) section.tables.push_back(readable_rows(table));
  }
  if (section.progress >= 1) section.actions = save_actions(exports_of(result));
  section.actions.push_back({section.progress >= 1 ? "Close" : "Cancel", "close-side"});
  return section;
}

std::optional<QuestionSection> question_of(const Session& session) {
  const std::optional<Question> question = session.question();
  if (!question) return {};
  const std::optional<GridMaze>& maze = session.goalless_maze();
  QuestionSection section{
      *question, !maze && session.document().experiment().parameter(question->parameter).kind == Kind::file};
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
  for (const Paper& paper : session.catalogue().papers()) {
    if (const Companion* companion = find_companion(session.companions(), paper.id))
      cards.push_back({paper.id, companion->title, companion->question, paper.short_name,
                       write_fragment(companion->steps.front().document)});
  }
  return cards;
}

std::string caution_of(const Session& session) {
  if (session.unstarted_seconds() == 0) return "";
  const double minutes =
      std::ceil(session.unstarted_seconds() / 60 / std::max(1, session.host().worker_count() - 1));
  return concat(
      {"This asks for a lot of work: very roughly ",
       minutes < 120 ? counted(static_cast<int>(minutes), "minute") : fixed_text(minutes / 60, 0) + " hours",
       " on this machine. It has not been started."});
}

void add_frame(Page& page, const Session& session) {
  page.link = write_fragment(session.document());
  page.sandbox_link = write_fragment(unframed(session.document()));
  page.is_embedded = !session.view("embed").empty();
  page.lesson = lesson_of(session);
  for (const Export& file : session.exports()) {
    if ((file.file_name == "maze.txt" && session.allows("maze")) ||
        (file.file_name == "arena.json" && session.allows("arena")))
      page.world_file = file.file_name;
  }
  if (page.lesson) {
    page.chosen = "companion:" + page.lesson->companion->id;
    page.paper = concat({page.lesson->companion->title, " · ", page.paper});
    page.title = page.lesson->step->title;
    page.lede.clear();
    page.about.clear();
  } else if (!session.view("companion").empty()) {
    page.notes.push_back(
        {"This link comes from a companion or a step that is not open here. Its experiment runs all the "
         "same; drop the companion's file here for the text."});
  } else if (page.chosen == concat({"open:", kHomeExperiment})) {
    page.cards = cards_of(session);
  }
}

void start_sweep(Session& session, const std::string& lines) {
  const std::vector<std::string> parts = split(lines, '\n');
  SweepRequest request{.measure = parts.front()};
  for (size_t i = 2; i < parts.size(); i += 2) request.variations.emplace_back(parts[i - 1], parts[i]);
  session.start_side_task(
      [&] { return std::make_unique<LiveSweep>(SweepPlan(session.document(), request)); });
}

std::string status_of(const Session& session) {
  const Job& job = session.job();
  if (job.simulation().question()) return "Waiting for your answer above.";
  if (job.is_done()) return concat({"Finished. Digest ", job.digest(), ": the same on any machine."});
  return concat({session.is_stopped() ? "Stopped at " : "Running: ",
                 fixed_text(std::floor(100 * job.progress()), 0), "%."});
}

}  // namespace

Page page_of(const Session& session) {
  const Experiment& experiment = session.document().experiment();
  const Preset* preset = session.catalogue().find_preset(session.view("preset"));
  if (preset != nullptr && preset->experiment != experiment.name) preset = nullptr;
  const std::string open_name = preset != nullptr ? session.view("preset") : experiment.name;
  const bool is_modified = !session.document().same_run_as(session.catalogue().open(open_name));
  Page page{
      .menu = menu_of(session, open_name),
      .chosen = "open:" + open_name,
      .paper = session.paper().short_name,
      .title = preset == nullptr ? experiment.title : preset->title + (is_modified ? " (modified)" : ""),
      .lede = preset != nullptr && !preset->lede.empty() ? preset->lede : experiment.summary,
      .message = session.message(),
      .check = check_of(session),
      .status = status_of(session),
      .downloads = save_actions(session.exports()),
      .about = sections_of(asset(concat({"text/", session.paper().id, ".txt"}))),
      .citation = session.paper().citation,
      .has_claims = !session.paper().claims.empty(),
      .notes_come_first = !session.document().files.empty() || !session.document().model_updates().empty(),
      .side = side_of(session),
      .question = question_of(session),
      .caution = caution_of(session)};
  for (const Note& note : session.result().notes) {
    PageNote shown{note.text};
    if (!note.offer.empty())
      shown.actions = {{note.offer_label, "offer:" + std::to_string(page.notes.size())}};
    page.notes.push_back(shown);
  }
  for (const Table& table : session.result().tables) {
    if (table.is_readable()) page.tables.push_back(readable_rows(table));
  }
  for (const Figure& figure : session.result().figures) {
    if (session.job().is_done()) page.figures.push_back({figure.name, figure.title, text_summary(figure)});
  }
  add_frame(page, session);
  return page;
}

void perform(Session& session, std::string_view command) {
  const std::string_view verb = command.substr(0, command.find(':'));
  const std::string object(command.substr(command.find(':') + 1));
  if (verb == "open") session.edit([&] { return session.catalogue().open(object); });
  if (const Companion* companion =
          verb == "companion" ? find_companion(session.companions(), object) : nullptr)
    session.edit([&] { return companion->steps.front().document; }, Session::Start::asks_if_long);
  if (verb == "answer") session.answer(object);
  if (verb == "drop-question") session.drop_question();
  if (verb == "sweep") start_sweep(session, object);
  if (verb == "close-side") session.close_side_task();
  if (verb == "save") session.save(object);
  if (verb == "check" || verb == "check-full") session.start_check(verb == "check-full");
  if (verb == "close-check") session.close_check();
  if (verb == "dismiss") session.tell({});
  if (verb == "undo") session.undo();
  if (verb == "redo") session.redo();
  if (verb == "resume") session.resume();
  if (verb == "offer") {
    const auto index = static_cast<size_t>(parse_number(object).value_or(0));
    if (index < session.result().notes.size()) session.set(Settings(session.result().notes[index].offer));
  }
}

}  // namespace wayfield::app
