#include "serialising/finished_jobs.hpp"

#include "serialising/link.hpp"

namespace wayfield {
namespace {

struct CarriedOutcome : Outcome {
  void carry(auto& field) { field(setting, search, runs, measures, series, detail, hash); }
};

// It covers the jobs' documents and files too.
std::string runs_checksum(std::span<Job* const> jobs, std::string_view bytes) {
  Hash hash;
  for (const Job* job : jobs) {
    hash.add_bytes(write_fragment(job->document()));
    for (const auto& [name, file] : job->document().files) hash.add_bytes(file->fingerprint);
  }
  return hash.add_bytes(bytes).hex();
}

}  // namespace

std::string write_finished(std::span<Job* const> jobs) {
  PacketWriter writer;
  for (const Job* job : jobs) {
    std::vector<CarriedOutcome> outcomes;
    for (size_t i = 0; i < job->outcomes().size() && !job->was_skipped(); ++i)
      outcomes.push_back({job->outcomes()[i]});
    Carrier<PacketWriter>{writer}(outcomes);
  }
  const std::string_view bytes(reinterpret_cast<const char*>(writer.bytes().data()), writer.bytes().size());
  return runs_checksum(jobs, bytes).append(bytes);
}

bool restore_finished(std::span<Job* const> jobs, std::string_view bytes) {
  const size_t start = Hash().hex().size();
  if (bytes.size() < start || !bytes.starts_with(runs_checksum(jobs, bytes.substr(start)))) return false;
  PacketReader reader(std::as_bytes(std::span(bytes.substr(start))));
  for (Job* job : jobs) {
    std::vector<CarriedOutcome> outcomes;
    Carrier<PacketReader>{reader}(outcomes);
    job->restore({outcomes.begin(), outcomes.end()});
  }
  return true;
}

}  // namespace wayfield
