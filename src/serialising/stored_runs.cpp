#include "serialising/stored_runs.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/decoders/compression.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"
#include "serialising/run_bytes.hpp"

namespace wayfield {
namespace {

// A link in format 1 spells the same run alike in every version.
std::string stored_name(Document document) {
  document.view = {};
  std::string name = write_fragment(document, 1);
  for (const auto& [file_name, file] : document.files) name += " " + file->fingerprint;
  return name;
}

std::span<const double> digested_detail(const RunRecord& record) {
  const auto end = std::find(record.detail.begin(), record.detail.end(), kEndOfDigested);
  return std::span(record.detail).first(static_cast<size_t>(end - record.detail.begin()));
}

bool are_same_numbers(std::span<const double> first, std::span<const double> second) {
  return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
}

bool is_whole_below(double number, double limit) {
  return number >= 0 && number < limit && number == std::floor(number);
}

}  // namespace

StoredRuns::StoredRuns(std::span<Job* const> jobs, Shard shard) : shard_(shard) {
  for (const Job* job : jobs) documents_[stored_name(job->document())];
}

StoredRuns::StoredRuns(std::string_view bytes) {
  if (!bytes.starts_with(kStoredRunsStart))
    throw InputError("This is no file of stored runs. Make one with wayfield store.");
  UnpackedSize size;
  const std::string unpacked = inflated(bytes.substr(kStoredRunsStart.size()), size);
  const size_t header_end = std::min(unpacked.find('\n'), unpacked.size());
  const Json header = parse_json(std::string_view(unpacked).substr(0, header_end));
  format_of(header);
  shard_ = Shard::read(text_in(header, "shard"));
  std::vector<Runs*> listed;
  for (const std::string& name : texts_in(header, "documents")) listed.push_back(&documents_[name]);
  for (auto rest = std::string_view(unpacked).substr(std::min(header_end + 1, unpacked.size()));
       !rest.empty();) {
    const std::vector<double> key = take_numbers(rest);
    if (key.size() != 4 || !is_whole_below(key[0], static_cast<double>(listed.size())) ||
        !is_whole_below(key[1], 1e9) || !is_whole_below(key[2], 1e9) || !is_whole_below(key[3], 0x1p33))
      throw InputError("The file's numbers are damaged.");
    const RunKey run{static_cast<int>(key[1]), static_cast<int>(key[2]), static_cast<uint64_t>(key[3])};
    if (!listed[static_cast<size_t>(key[0])]->emplace(run, take_record(rest)).second)
      throw InputError("The file is damaged: it holds a run twice.");
  }
}

StoredRuns StoredRuns::merged(std::vector<std::pair<std::string, StoredRuns>> parts) {
  StoredRuns whole(std::span<Job* const>{});
  std::vector<std::pair<std::string, Shard>> found;
  for (auto& [place, part] : parts) {
    for (auto& [name, runs] : part.documents_) whole.documents_[name].merge(runs);
    const size_t count = parts.front().second.document_count();
    if (part.document_count() != count || whole.document_count() != count)
      throw InputError(concat({"Shard ", part.shard_.name(), " in ", place,
                               " is foreign: it ran other experiments than ", parts.front().first, "."}));
    found.emplace_back(place, part.shard_);
  }
  check_shards(found);
  return whole;
}

void StoredRuns::add(const Document& document, const Batch& batch, std::span<const RunRecord> records) {
  Runs& runs = documents_[stored_name(document)];
  uint64_t run = batch.first_run;
  for (const RunRecord& record : records) {
    RunRecord& kept = runs[{batch.condition, batch.setting_index, run}] = record;
    if (run++ != 0) kept.detail.clear();  // no result reads it
  }
}

std::string StoredRuns::bytes() const {
  Json names = Json::array();
  std::string numbers;
  for (const auto& [name, runs] : documents_) {
    for (const auto& [key, record] : runs) {
      const auto [condition, candidate, run] = key;
      append_numbers(numbers, std::array{static_cast<double>(names.size()), 1.0 * condition, 1.0 * candidate,
                                         static_cast<double>(run)});
      append_record(numbers, record);
    }
    names.push_back(name);
  }
  const Json header{{"format", kFormat}, {"shard", shard_.name()}, {"documents", names}};
  return concat({kStoredRunsStart, deflated(concat({header.dump(), "\n", numbers}))});
}

bool StoredRuns::has(const Document& document) const { return documents_.contains(stored_name(document)); }

size_t StoredRuns::run_count() const {
  size_t count = 0;
  for (const auto& [name, runs] : documents_) count += runs.size();
  return count;
}

std::vector<StoredBatch> StoredRuns::finish(Job& job) const {
  if (shard_.count > 1)
    throw InputError(concat(
        {"These stored runs are only shard ", shard_.name(), ". Join the shards with wayfield merge."}));
  const Runs& runs = documents_.at(stored_name(job.document()));
  std::vector<StoredBatch> batches;
  while (const std::optional<Batch> batch = job.next_batch()) {
    StoredBatch& stored = batches.emplace_back(StoredBatch{*batch});
    std::vector<RunRecord> records;
    for (int i = 0; i < batch->count; ++i) {
      const auto found = runs.find({batch->condition, batch->setting_index, batch->first_run + i});
      const auto first = runs.find({batch->condition, 0, 0});
      // A job takes it for granted that the runs of a condition have one shape, but for a script's curves.
      if (found == runs.end() || first == runs.end() ||
          (batch->is_search() && found->second.measures.empty()) ||
          found->second.measures.size() != first->second.measures.size() ||
          (found->second.series.size() != first->second.series.size() &&
           !job.document().has_value(Role::script)))
        throw InputError(concat({"The stored runs are damaged: a run of ", job.document().experiment().name,
                                 " is missing or incomplete."}));
      stored.records.push_back(&found->second);
      records.push_back(found->second);
    }
    job.deliver(*batch, std::move(records));
  }
  job.is_stored = true;
  return batches;
}

bool is_same_run(const RunRecord& stored, const RunRecord& computed, uint64_t run) {
  return are_same_numbers(stored.measures, computed.measures) &&
         are_same_numbers(stored.series, computed.series) &&
         (run != 0 || are_same_numbers(digested_detail(stored), digested_detail(computed)));
}

}  // namespace wayfield
