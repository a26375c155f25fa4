#include "app/model/downloads.hpp"

#include "base/text.hpp"
#include "figure/svg.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_file.hpp"
#include "formats/task_file.hpp"
#include "replication/claim_exports.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/exports.hpp"
#include "serialising/json.hpp"

namespace wayfield::app {
namespace {

// Each is marked by its name, and a figure also in its caption.
void add_stored_files(std::vector<Export>& files, const Session& session) {
  const Job* job = session.library.stored_job(session.document());
  const Result* result = session.library.stored_result(session.document());
  if (job == nullptr || result == nullptr) return;
  for (Export& file : exports_of(*job, *result)) {
    for (const Figure& figure : result->figures) {
      if (file.file_name != figure.name + ".svg") continue;
      file.write = [&figure](const TextSink& sink) {
        Figure marked = figure;
        marked.sample = trim(concat({marked.sample, " ", kStoredResult}));
        sink(write_svg(marked));
      };
    }
    files.emplace_back("stored-" + file.file_name, std::move(file.write));
  }
}

}  // namespace

std::vector<Export> world_downloads(const Document& document) {
  const Parameter* world = document.experiment().world();
  if (world != nullptr && world->role == Role::arena)
    return {
        {"arena.json", [&] { return write_arena_json(read_arena_spec(document.text(Role::arena)).plan()); }}};
  if (world != nullptr && world->role == Role::task)
    return {{"task.json", [&] { return write_task(document.text(Role::task)); }}};
  if (world == nullptr || document.items(world->name).size() > 1) return {};
  std::vector<Export> files;
  for (size_t format = 0; format < kMazeFileNames.size(); ++format) {
    files.push_back({std::string(kMazeFileNames[format]), [&document, format] {
                       return write_maze_file(document.maze(), static_cast<MazeFormat>(format));
                     }});
  }
  return files;
}

std::vector<Export> job_downloads(const Session& session) {
  std::vector<Export> files = world_downloads(session.document());
  files.insert(files.begin(), {"experiment.json", [&] { return write_document(session.document()); }});
  const Job& job = session.work.job();
  if (!job.is_done()) add_stored_files(files, session);
  if (!job.is_done() || job.simulation().question()) return files;
  for (Export& file : exports_of(job, session.work.result())) files.push_back(std::move(file));
  return files;
}

std::vector<Export> check_downloads(const Session& session) {
  const Study* paper = session.scorecard();
  for (const bool is_full : {true, false}) {
    const PaperCheck* check = paper != nullptr ? session.work.checks().find(*paper, is_full) : nullptr;
    if (check != nullptr && check->runs->is_done())
      return exports_of(*check->runs, session.host().site_address());
  }
  return {};
}

std::vector<Export> side_downloads(const Session& session) {
  const Result& report = session.work.side_result();
  const bool is_marking = session.marking && session.work.side_task() == session.marking.get();
  return is_marking ? session.marking->exports(report) : exports_of(report);
}

std::optional<std::string> download_bytes(const Session& session, const std::string& file_name) {
  for (const auto& files : {job_downloads(session), check_downloads(session), side_downloads(session)}) {
    for (const Export& file : files) {
      if (file.file_name == file_name) return file.bytes();
    }
  }
  return {};
}

}  // namespace wayfield::app
