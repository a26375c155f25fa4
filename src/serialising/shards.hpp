// Files that hold a part of some work: a shard of a run, a sweep's plan, one of its points.
#pragma once

#include "experiment/catalogue.hpp"
#include "running/sweep.hpp"

namespace wayfield {

// "I/N". Shards may be counted from 0 or from 1, since shard N is shard 0.
struct Shard {
  int index = 0;  // 0 to count − 1
  int count = 1;

  static Shard read(std::string_view text);
  // Returns the shard's number, counted from 1.
  int number() const { return index == 0 ? count : index; }
  std::string name() const;
  bool owns(size_t item) const { return (item + 1) % count == static_cast<size_t>(index); }
  // Every shard repeats a search, whose winner they all need.
  bool owns(const Batch& batch, std::span<const Condition> conditions) const;
};

struct RunShard {
  Document document;
  Shard shard;
  std::vector<std::pair<Batch, std::vector<RunRecord>>> batches;
  // The fingerprint of each attached file when the shard ran, by file name. Older shards have none.
  std::map<std::string, std::string> fingerprints;
};

// A line of JSON, the numbers in binary, and a checksum.
std::string write_shard(const RunShard& part);
RunShard read_shard(std::string_view bytes, const Catalogue& catalogue);

// Takes each shard with where it was found. Throws InputError, naming a missing, repeated or foreign one.
void check_shards(const std::vector<std::pair<std::string, Shard>>& found);
// The job that one machine would have finished.
Job merge_shards(const std::vector<std::pair<std::string, RunShard>>& parts);

std::string write_sweep_plan(const SweepPlan& plan);
SweepPlan read_sweep_plan(std::string_view bytes, const Catalogue& catalogue);
// Tells one sweep's files from another's.
std::string sweep_id(const SweepPlan& plan);

struct StoredPoint {
  SweepPoint point;
  bool has_checksum = false;  // earlier releases wrote none
};

std::string write_sweep_point(const SweepPoint& point, const std::string& id, size_t index);
// Returns nothing if the file is damaged, edited or of another index. Throws InputError if it belongs to
// another sweep.
std::optional<StoredPoint> read_sweep_point(std::string_view bytes, const std::string& id, size_t index);
std::string write_sweep_result(const SweepPlan& plan, const Result& report, const std::string& digest);

}  // namespace wayfield
