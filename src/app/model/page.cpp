#include "app/model/page.hpp"

#include "base/assets.hpp"
#include "base/text.hpp"
#include "experiment/link.hpp"
#include "experiment/threads.hpp"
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

std::vector<MenuGroup> menu_of(const Session& session, const std::string& open_name) {
  std::vector<MenuGroup> menu;
  for (const Paper& paper : session.catalogue().papers()) {
    MenuGroup& group = menu.emplace_back(MenuGroup{paper.short_name});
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

CheckSection check_of(const Session& session) {
  const Replication* check = session.check();
  if (check == nullptr) return {};
  CheckSection section{
      concat({check->is_full() ? "Full" : "Quick", " check of ", check->papers().front()->short_name})};
  section.progress = mean_progress(check->jobs());
  section.status =
      check->is_done()
          ? concat({verdict_counts(session.findings()), ". Intervals are 95%. Digest ", check->digest(), "."})
          : "Running the experiments behind each claim…";
  for (const Finding& finding : session.findings()) {
    const Claim& claim = *finding.claim;
    section.rows.push_back({claim.statement, claim.remark, write_fragment(finding.job->document()),
                            claim.source, claim.paper_value, finding.value_text(),
                            concat({claim.measure, "; needs ", claim.criterion.text()}),
                            finding.verdict_text()});
  }
  section.actions = save_actions(session.check_exports());
  for (Action& action : section.actions) action.label = "Save " + action.label;
  if (check->is_done() && !check->is_full())
    section.actions.push_back({"Run the full check (minutes)", "check-full"});
  section.actions.push_back({check->is_done() ? "Close" : "Cancel", "close-check"});
  return section;
}

std::string status_of(const Session& session) {
  const Job& job = session.job();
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
      .citation = session.paper().citation};
  for (const Note& note : session.result().notes) {
    PageNote shown{note.text};
    if (!note.offer.empty())
      shown.actions = {{note.offer_label, "offer:" + std::to_string(page.notes.size())}};
    page.notes.push_back(shown);
  }
  for (const Table& table : session.result().tables) {
    if (!table.rows.empty()) page.tables.push_back(readable_rows(table));
  }
  return page;
}

void perform(Session& session, std::string_view command) {
  const std::string_view verb = command.substr(0, command.find(':'));
  const std::string object(command.substr(command.find(':') + 1));
  if (verb == "open") session.edit([&] { return session.catalogue().open(object); });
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
