// Holds what outlasts the open document: the companions, the files that documents name, and stored runs.
#pragma once

#include <set>

#include "base/text.hpp"
#include "serialising/stored_runs.hpp"
#include "teaching/companion.hpp"

namespace wayfield::app {

class Library {
 public:
  Library() : companions_(built_in_companions(catalogue())) {}

  const std::vector<Companion>& companions() const { return companions_; }
  const Companion* companion(std::string_view id) const { return find_companion(companions_, id); }
  // Replaces any companion with the same id. A draft replaces only the previous draft, because its id changes
  // as its title is typed.
  const Companion& add_companion(Companion added) {
    std::erase_if(companions_, [&](const Companion& each) {
      return added.is_draft ? each.is_draft : each.id == added.id;
    });
    for (const Step& step : added.steps) with_known_files(step.document);
    return companions_.emplace_back(std::move(added));
  }
  void remove_companion(std::string_view id) {
    std::erase_if(companions_, [&](const Companion& each) { return each.paper && each.id == id; });
  }

  // Finishes the document's job from stored runs, if there are any, to be shown until its own runs are done.
  // Only the runs of the paper or the companion that the document is shown under can serve.
  void find_stored(const Document& document) {
    if (stored_job(document) != nullptr) return;
    stored_.reset();
    const ViewState& view = document.view;
    const std::string owner = !view.preset.empty()      ? split(view.preset, '/').front()
                              : !view.companion.empty() ? view.companion
                                                        : view.scorecard;
    for (const auto& [name, runs] : stored_runs) {
      if (stored_ || !name.starts_with(owner + "/") || !runs->has(document)) continue;
      Job job(document);
      runs->finish(job);
      Result result = job.result();
      stored_.emplace(std::move(job), std::move(result));
    }
  }
  void forget_stored(const std::string& name) {
    stored_runs.erase(name);
    stored_.reset();
  }
  // These return null unless the stored job is this document's.
  const Job* stored_job(const Document& document) const {
    return stored_ && stored_->first.document().same_run_as(document) ? &stored_->first : nullptr;
  }
  const Result* stored_result(const Document& document) const {
    return stored_ && stored_job(document) != nullptr ? &stored_->second : nullptr;
  }

  // Remembers the document's files, and attaches known files that it names but lacks, as after Undo or a
  // link.
  Document with_known_files(Document document) {
    for (const auto& [name, file] : document.files) files_[name] = file;
    document.files.clear();
    for (const Parameter& parameter : document.experiment().parameters) {
      const auto found = files_.find(document.text(parameter.name));
      if (parameter.kind == Kind::file && found != files_.end()) document.files.insert(*found);
    }
    return document;
  }

  std::shared_ptr<const Attachment> known_file(const std::string& name) const {
    return files_.contains(name) ? files_.at(name) : nullptr;
  }

  void add_moves_file(const Dataset& file) {
    files_[file.name] = attachment_from(file.name, {file});
    moves_files.insert(file.name);
  }

  std::set<std::string> moves_files;  // the names of files of moves, which a fit can offer
  std::map<std::string, std::shared_ptr<const StoredRuns>>
      stored_runs;  // those read so far, by the host's names

 private:
  std::vector<Companion> companions_;
  std::optional<std::pair<Job, Result>> stored_;
  std::map<std::string, std::shared_ptr<const Attachment>> files_;
};

}  // namespace wayfield::app
