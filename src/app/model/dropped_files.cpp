#include "app/model/dropped_files.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/open.hpp"
#include "import/schemas/mazes.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {

namespace {

// A script or features. They stay within a step only if that offers the script.
bool open_user_model(Session& session, FileGroup files) {
  const Parameter* script = session.document().experiment().find(Role::script);
  if (session.step() != nullptr && script != nullptr && session.allows(script->name) &&
      files.front().kind == FileKind::script)
    return session.set({{script->name, files.front().bytes}});
  Document current = unframed(session.document());
  current.view.preset.clear();
  if (session.edit([&] { return open_group(std::move(files), current, catalogue()); }, Start::asks_if_long))
    return true;
  session.show_refused_script();
  return false;
}

// Further files add to the marks, and a course's sheet is filled in from them.
void add_to_marking(Session& session, std::vector<NamedFile> files) {
  if (!session.marking)
    session.marking = std::make_shared<Marking>(catalogue(), session.host().site_address());
  session.work.set_side_task(nullptr);
  session.attempt([&] {
    std::erase_if(files, [&](const NamedFile& file) {
      const bool is_sheet = is_roster(file.bytes);
      if (is_sheet) session.marking->set_roster(file);
      return is_sheet;
    });
    session.marking->add(std::move(files), session.library.companions());
  });
  session.work.set_side_task(session.marking);
}

// A user's data are analysed away from the preset or step that showed simulated data, and without the
// settings that it chose for them.
Document without_demonstration(const Session& session, std::vector<std::string>& notes) {
  const Step* step = session.step();
  if (step == nullptr && session.preset() == nullptr) return session.document();
  const Document shown = step != nullptr ? step->document : catalogue().open(session.view().preset);
  Document document = unframed(session.document());
  document.view.preset.clear();
  // A step that names a file was written for it.
  if (shown.has_value(Schema::moves) || shown.has_value(Schema::positions)) return session.document();
  std::vector<std::string> labels;
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string text = document.text(parameter.name);
    const bool is_model =
        parameter.role == Role::script || parameter.role == Role::learners || parameter.role == Role::codes;
    if (is_model || text != shown.text(parameter.name) || text == parameter.default_text) continue;
    labels.push_back(in_quotes(parameter.label));
    document.set(parameter.name, parameter.default_text);
  }
  if (!labels.empty())
    notes.push_back(
        concat({"The demonstration's own settings are back at their defaults: ", join(labels, ", "), "."}));
  return document;
}

// Opens each companion, and takes it and the files that it uses out of the list.
void open_companions(Session& session, std::vector<NamedFile>& files, const FileFinder& beside,
                     std::vector<std::string>& problems) {
  std::set<std::string> used;
  const FileFinder find_file = [&](const std::string& name) -> std::optional<std::string> {
    for (const NamedFile& file : files) {
      if (file.name != name.substr(name.rfind('/') + 1)) continue;
      used.insert(file.name);
      return file.bytes;
    }
    return beside ? beside(name) : std::nullopt;
  };
  for (const NamedFile& file : files) {
    bool is_companion = false;
    session.attempt([&] {
      is_companion =
          file.bytes.size() <= kLargestMarkdown && kind_of_text(file.bytes, file.name) == FileKind::companion;
    });
    if (!is_companion) continue;
    used.insert(file.name);
    const bool is_open = session.visit([&] {
      const Companion& companion = session.add_companion(read_companion(file.bytes, catalogue(), find_file));
      session.host().keep_companion(companion.id, companion.source);
      return read_link(Coursework(session.host(), companion).link_to(companion.steps.front()), catalogue());
    });
    if (is_open && session.marking) add_to_marking(session, {});
    if (!is_open) problems.push_back(concat({file.name, ": ", session.message().text}));
  }
  std::erase_if(files, [&](const NamedFile& file) { return used.contains(file.name); });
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
      const int rank = is_open ? 2 : preset.experiment().has(Schema::moves) ? 1 : 0;
      if (rank <= best_rank) continue;
      // A lesson's text speaks of simulated subjects, but its scorecard is about these files.
      const bool keeps_step = session.step() != nullptr && session.step()->shows_claims;
      best = (!is_open ? preset : keeps_step ? session.document() : unframed(session.document())).with(files);
      best_rank = rank;
    }
  }
  return best;
}

// Each table is also kept by its own name, for a check of claims that needs several.
Document with_behaviour_of(Session& session, FileGroup files, std::vector<std::string>& notes) {
  std::set<std::string> names;
  for (const IncomingFile& file : files) {
    names.insert(file.data.name);
    if (file.kind == FileKind::moves) session.library.add_moves_file(file.data);
  }
  std::vector<std::string> resets;
  const Document current = session.document().experiment().has(Schema::moves)
                               ? without_demonstration(session, resets)
                               : session.document();
  Document document = session.library.with_known_files(open_group(std::move(files), current, catalogue()));
  std::optional<Document> published = paper_analysis(session, names);
  if (!published) {
    notes.insert(notes.end(), resets.begin(), resets.end());
    return document;
  }
  if (&session.study() == session.scorecard()) published->view.scorecard = session.view().scorecard;
  notes.emplace_back(
      "These files have the names of the authors' data, so the paper's claims can now be checked on them.");
  return *published;
}

// Adds to `notes` whatever could surprise.
bool open_together(Session& session, FileGroup files, std::vector<std::string>& notes) {
  const FileKind kind = files.front().kind;
  if (kind == FileKind::script || kind == FileKind::features)
    return open_user_model(session, std::move(files));
  if ((kind == FileKind::maze || kind == FileKind::arena || kind == FileKind::task) &&
      !session.allows_world_edits()) {
    session.tell({"The world is fixed here. Open the experiment with every control to change it.", true});
    return false;
  }
  if (kind == FileKind::maze) {
    std::optional<MazeFile> read;
    if (!session.attempt([&] { read = read_maze(files.front().bytes); }) || !read) return false;
    if (!read->note.empty()) notes.push_back(concat({files.front().data.name, ": ", read->note}));
    if (!session.document().experiment().has(Schema::positions) &&
        !session.document().has_value(Role::task) &&
        session.document().experiment().script_kind != ScriptKind::alone &&
        read->maze.squares_with(GridMaze::Mark::goal).empty()) {
      session.goalless_maze = std::move(read->maze);
      return true;
    }
  }
  if (kind == FileKind::document || kind == FileKind::link || kind == FileKind::sweep)
    return session.visit([&] { return open_group(std::move(files), session.document(), catalogue()); });
  return session.edit(
      [&] {
        if (kind == FileKind::moves || kind == FileKind::layouts)
          return with_behaviour_of(session, std::move(files), notes);
        const bool is_recording = kind == FileKind::positions || kind == FileKind::spikes;
        const Document current = is_recording && session.document().experiment().has(Schema::positions)
                                     ? without_demonstration(session, notes)
                                     : session.document();
        Document opened = open_group(std::move(files), current, catalogue());
        if (kind == FileKind::positions && current.has_value(Schema::positions) &&
            current.text(Role::maze) != opened.text(Role::maze))
          notes.push_back(concat(
              {"The walls belonged to ", current.text(Schema::positions), ", and have been taken away."}));
        return opened;
      },
      Start::asks_if_long);
}

}  // namespace

void open_files(Session& session, std::vector<NamedFile> files, const FileFinder& beside) {
  std::vector<std::string> problems;
  open_companions(session, files, beside, problems);
  std::vector<IncomingFile> incoming;
  std::vector<NamedFile> hand_ins;
  for (NamedFile& each : files) {
    NamedFile file = std::move(each);
    if (file.bytes.starts_with(kStoredRunsStart)) {
      problems.push_back(
          file.name + ": Stored runs must be dropped together with a companion that names them under Runs:.");
      continue;
    }
    if (session.attempt([&] { incoming.push_back(recognise(file.name, file.bytes, &session.document())); }))
      continue;
    problems.push_back(concat({file.name, ": ", session.message().text}));
    hand_ins.push_back(std::move(file));  // if this is a class's work, it must be listed
  }
  std::vector<std::string> notes;
  for (FileGroup& group : in_groups(std::move(incoming), session.document(), notes)) {
    if (group.front().kind == FileKind::hand_in) {
      for (IncomingFile& file : group) hand_ins.push_back({file.data.name, std::move(file.bytes)});
      add_to_marking(session, std::exchange(hand_ins, {}));
      if (session.message().is_error) problems.push_back(session.message().text);
      continue;
    }
    const std::string name = group.size() == 1 ? group.front().data.name + ": " : "";
    if (open_together(session, std::move(group), notes)) continue;
    const std::string& cause = session.message().text;
    problems.push_back(cause.starts_with(name) ? cause : name + cause);
  }
  const bool has_problems = !problems.empty();
  problems.insert(problems.end(), notes.begin(), notes.end());
  if (!problems.empty()) session.tell({join(problems, " "), has_problems});
}

std::optional<HandIn> only_hand_in(const Session& session) {
  if (!session.marking || session.marking->files().size() != 1 || session.marking->unread_files() > 0)
    return {};
  return read_hand_in(session.marking->files().front().bytes);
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
