#include "app/model/dropped_files.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/maze_file.hpp"
#include "formats/text_file.hpp"
#include "serialising/opening.hpp"

namespace wayfield::app {

namespace {

bool open_one(Session& session, FileKind kind, const NamedFile& file) {
  if (kind == FileKind::companion) {
    return session.edit([&] {
      const Companion& companion = session.library.add_companion(file.bytes);
      session.host().keep_companion(companion.id, decode_text(file.bytes));
      return companion.steps.front().document;
    });
  }
  if ((kind == FileKind::maze || kind == FileKind::arena) && !session.allows_world_edits()) {
    session.tell({"The world is fixed here. Open the experiment with every control to change it.", true});
    return false;
  }
  if (kind == FileKind::maze && !session.document().experiment().has(Role::positions)) {
    std::optional<GridMaze> maze;
    if (!session.attempt([&] { maze = read_maze_file(file.bytes).maze; }) || !maze) return false;
    if (maze->squares_with(GridMaze::Mark::goal).empty()) {
      session.goalless_maze = std::move(maze);
      return true;
    }
  }
  return session.edit([&] { return open_file(file.name, file.bytes, session.document(), catalogue()); },
                      Start::asks_if_long);
}

}  // namespace

void open_files(Session& session, std::vector<NamedFile> files) {
  std::vector<std::string> problems;
  std::multimap<FileKind, NamedFile*> by_kind;
  std::vector<NamedFile> hand_ins;
  for (NamedFile& file : files) {
    if (session.attempt([&] { by_kind.emplace(kind_of_file(file.bytes), &file); })) continue;
    problems.push_back(concat({file.name, ": ", session.message().text}));
    hand_ins.push_back(file);  // if this is a class's work, it must be listed
  }
  // A maze is laid over the positions that come with it, and hand-ins need their companion.
  for (const FileKind kind : {FileKind::companion, FileKind::document, FileKind::link, FileKind::sweep,
                              FileKind::positions, FileKind::spikes, FileKind::maze, FileKind::arena}) {
    for (auto [entry, end] = by_kind.equal_range(kind); entry != end; ++entry) {
      if (!open_one(session, kind, *entry->second))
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
  if (!problems.empty()) session.tell({join(problems, " "), true});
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
