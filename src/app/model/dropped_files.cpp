#include "app/model/dropped_files.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/layout_set.hpp"
#include "formats/maze_file.hpp"
#include "formats/moves_file.hpp"
#include "formats/text_file.hpp"
#include "serialising/opening.hpp"

namespace wayfield::app {

namespace {

// A script or features. They stay within a step only if that offers the script.
bool open_user_model(Session& session, const NamedFile& file) {
  const Parameter* script = session.document().experiment().find(Role::script);
  if (session.step() != nullptr && script != nullptr && session.allows(script->name) &&
      names_script_file(file.name))
    return session.set({{script->name, file.bytes}});
  Document current = unframed(session.document());
  current.view.preset.clear();
  if (session.edit([&] { return open_file(file.name, file.bytes, current, catalogue()); },
                   Start::asks_if_long))
    return true;
  session.show_refused_script();
  return false;
}

// Opens each companion, and takes it and the files that it uses out of the list.
void open_companions(Session& session, std::vector<NamedFile>& files, const FileFinder& beside,
                     std::vector<std::string>& problems) {
  std::set<std::string> used;
  const FileFinder find_file = [&](const std::string& name) {
    for (const NamedFile& file : files) {
      if (file.name != name.substr(name.rfind('/') + 1)) continue;
      used.insert(file.name);
      return attachment_from(file.bytes);
    }
    return beside ? beside(name) : nullptr;
  };
  for (const NamedFile& file : files) {
    bool is_companion = false;
    session.attempt([&] {
      is_companion =
          file.bytes.size() <= kLargestMarkdown && kind_of_file(file.bytes, file.name) == FileKind::companion;
    });
    if (!is_companion) continue;
    used.insert(file.name);
    const bool is_open = session.edit(
        [&] {
          const Companion& companion =
              session.add_companion(read_companion(file.bytes, catalogue(), find_file));
          session.host().keep_companion(companion.id, companion.source);
          return companion.steps.front().document;
        },
        Start::asks_if_long);
    if (!is_open) problems.push_back(concat({file.name, ": ", session.message().text}));
  }
  std::erase_if(files, [&](const NamedFile& file) { return used.contains(file.name); });
}

// Adds to `notes` how a maze was read.
bool open_one(Session& session, FileKind kind, const NamedFile& file, std::vector<std::string>& notes) {
  if (kind == FileKind::script) return open_user_model(session, file);
  if ((kind == FileKind::maze || kind == FileKind::arena) && !session.allows_world_edits()) {
    session.tell({"The world is fixed here. Open the experiment with every control to change it.", true});
    return false;
  }
  if (kind == FileKind::maze) {
    std::optional<MazeFile> read;
    if (!session.attempt([&] { read = read_maze_file(file.bytes); }) || !read) return false;
    if (!read->note.empty()) notes.push_back(concat({file.name, ": ", read->note}));
    if (!session.document().experiment().has(Role::positions) &&
        read->maze.squares_with(GridMaze::Mark::goal).empty()) {
      session.goalless_maze = std::move(read->maze);
      return true;
    }
  }
  return session.edit([&] { return open_file(file.name, file.bytes, session.document(), catalogue()); },
                      Start::asks_if_long);
}

using FilesByKind = std::multimap<FileKind, NamedFile*>;

// Mazes are the layouts of a fit if one is open, or if they come with moves, or several come with tracked
// trials.
bool are_layouts(const Session& session, const FilesByKind& files) {
  const auto positions = files.find(FileKind::positions);
  if (positions != files.end())
    return has_trials(decode_text(positions->second->bytes)) &&
           (files.count(FileKind::maze) > 1 || files.contains(FileKind::layouts) ||
            session.document().experiment().has(Role::moves));
  return files.contains(FileKind::moves) || files.contains(FileKind::layouts) ||
         (files.contains(FileKind::maze) && session.document().experiment().has(Role::moves));
}

// A paper's own analysis, if these are the files that one of its claims names. The experiment that is open is
// preferred, and then a fit.
std::optional<Document> paper_analysis(const Session& session, const std::set<std::string>& names) {
  std::optional<Document> best;
  int best_rank = -1;
  for (const Study& study : catalogue().studies()) {
    for (const Claim& claim : study.claims) {
      const Settings& files = claim.evidence.both;
      if (study.data_source.empty() || files.empty() ||
          !std::all_of(files.begin(), files.end(),
                       [&](const auto& file) { return names.contains(file.second); }))
        continue;
      const Document preset = catalogue().open(concat({study.id, "/", claim.evidence.preset}));
      const bool is_open =
          &session.study() == &study && &preset.experiment() == &session.document().experiment();
      const int rank = is_open ? 2 : preset.experiment().has(Role::moves) ? 1 : 0;
      if (rank <= best_rank) continue;
      // A lesson's text speaks of simulated subjects, but its scorecard is about these files.
      const bool keeps_step = session.step() != nullptr && session.step()->shows_claims;
      best = (!is_open ? preset : keeps_step ? session.document() : unframed(session.document())).with(files);
      best_rank = rank;
    }
  }
  return best;
}

// Opens the moves and the layouts in one step, since either may not suit the other's predecessor.
bool open_behaviour(Session& session, FilesByKind& files, std::vector<std::string>& notes) {
  std::vector<NamedFile> tables;
  NamedFile layouts;
  int mazes = 0;
  return session.edit(
      [&] {
        for (const FileKind kind :
             {FileKind::moves, FileKind::positions, FileKind::layouts, FileKind::maze}) {
          while (auto entry = files.extract(kind)) {
            const NamedFile& file = *entry.mapped();
            if (kind == FileKind::moves || kind == FileKind::positions) {
              tables.push_back(file);
              continue;
            }
            layouts.bytes += naming_file(file.name, [&] { return layout_sheets(file.name, file.bytes); });
            layouts.name = ++mazes == 1 ? file.name : counted(mazes, "maze file");
          }
        }
        Document document = mazes > 0
                                ? open_file(layouts.name, layouts.bytes, session.document(), catalogue())
                                : session.document();
        // Each is kept by its name, for a check of claims that needs several.
        std::set<std::string> names{layouts.name};
        for (const NamedFile& table : tables) {
          document =
              session.library.with_known_files(open_file(table.name, table.bytes, document, catalogue()));
          names.insert(table.name);
          session.library.moves_files.insert(table.name);
        }
        const std::optional<Document> published = paper_analysis(session, names);
        if (published)
          notes.emplace_back(
              "These files have the names of the authors' data, so the paper's claims can now be checked on "
              "them.");
        return published.value_or(document);
      },
      Start::asks_if_long);
}

}  // namespace

void open_files(Session& session, std::vector<NamedFile> files, const FileFinder& beside) {
  std::vector<std::string> problems;
  open_companions(session, files, beside, problems);
  std::vector<std::string> notes;
  FilesByKind by_kind;
  std::vector<NamedFile> hand_ins;
  for (NamedFile& file : files) {
    if (is_features_file(file.name, file.bytes, session.document())) {
      if (!open_user_model(session, file)) problems.push_back(session.message().text);
      continue;
    }
    if (session.attempt([&] { by_kind.emplace(kind_of_file(file.bytes, file.name), &file); })) continue;
    problems.push_back(concat({file.name, ": ", session.message().text}));
    hand_ins.push_back(file);  // if this is a class's work, it must be listed
  }
  // A maze is laid over the positions that come with it.
  for (const FileKind kind :
       {FileKind::document, FileKind::link, FileKind::sweep, FileKind::moves, FileKind::positions,
        FileKind::spikes, FileKind::clusters, FileKind::maze, FileKind::arena, FileKind::script}) {
    if (kind == FileKind::moves && are_layouts(session, by_kind) &&
        !open_behaviour(session, by_kind, notes)) {
      problems.push_back(session.message().text);
      break;
    }
    for (auto [entry, end] = by_kind.equal_range(kind); entry != end; ++entry) {
      if (!open_one(session, kind, *entry->second, notes))
        problems.push_back(concat({entry->second->name, ": ", session.message().text}));
    }
  }
  if (by_kind.contains(FileKind::hand_in)) {
    for (auto [entry, end] = by_kind.equal_range(FileKind::hand_in); entry != end; ++entry)
      hand_ins.push_back(std::move(*entry->second));
    session.attempt([&] {
      session.work.set_side_task(std::make_unique<Marking>(hand_ins, session.library.companions(),
                                                           catalogue(), session.host().site_address()));
    });
  }
  if (!notes.empty()) session.tell({join(notes, " ")});
  if (!problems.empty()) session.tell({join(problems, " "), true});
}

std::string preview_companion(Session& session, std::string_view markdown, int step) {
  try {
    Companion draft = read_companion(markdown, catalogue());
    draft.is_draft = true;
    const std::vector<Step>& steps = session.add_companion(std::move(draft)).steps;
    const auto shown = [&] { return steps[std::min<size_t>(step, steps.size() - 1)].document; };
    if (step < 0 || session.edit(shown, Start::asks_if_long)) return "";
  } catch (const InputError& error) {
    return error.what();
  }
  std::string cause = session.message().text;
  session.tell({});
  return cause;
}

std::optional<Question> open_question(const Session& session) {
  if (!session.goalless_maze) return session.work.job().simulation().question();
  return Question{
      "This maze has no goal. Click the square that it should be on, or type it as X,Y from 0,0 at the top "
      "left.",
      "goal"};
}

void answer_question(Session& session, const std::string& text) {
  if (!session.goalless_maze) {
    if (const std::optional<Question> asked = open_question(session)) session.set({{asked->parameter, text}});
    return;
  }
  GridMaze maze = *session.goalless_maze;
  session.edit([&] {
    maze.set(read_square(text, maze, "The goal"), GridMaze::Mark::goal);
    return open_file("", write_maze_file(maze, MazeFormat::posts), session.document(), catalogue());
  });
}

}  // namespace wayfield::app
