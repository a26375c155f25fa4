#include "cli/sweep_folder.hpp"

#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield::cli {

SweepFolder::SweepFolder(std::filesystem::path path, const SweepLabel& label)
    : path_(std::move(path)), id_(label.id) {
  if (holds(path_, id_)) return;
  // A plan that never got as far as one point, perhaps through a slip, may be replaced. Not while Slurm may
  // yet run it.
  const bool is_begun = !files_in(path_ / "points", ".json").empty() || !finished_shards().empty() ||
                        file_exists(path_ / "array.sh");
  if (!holds_sweep(path_) || !is_begun) {
    prepare_folder(path_ / "points");
    write_file(path_ / "sweep.json", label.plan);
  } else {
    throw InputError(concat(
        {"The sweep in ", path_.string(),
         " is foreign: its settings differ from this one's. See its sweep.json, or use another folder."}));
  }
}

bool SweepFolder::holds_sweep(const std::filesystem::path& path) { return file_exists(path / "sweep.json"); }

bool SweepFolder::holds(const std::filesystem::path& path, const std::string& id) {
  if (!holds_sweep(path)) return false;
  // A sweep of claims states its id, which also covers the claims as they then were.
  const std::string stated = read_as(path / "sweep.json", [](const std::string& bytes) {
    const Json json = parse_json(bytes);
    format_of(json);
    return json.contains("replicate") ? text_in(json, "id") : "";
  });
  return id == (stated.empty() ? sweep_id(plan_in(path / "sweep.json")) : stated);
}

SweepPlan SweepFolder::plan_in(const std::filesystem::path& file) {
  const SweepPlan plan =
      read_as(file, [](const std::string& bytes) { return read_sweep_plan(bytes, catalogue()); });
  Document base = plan.base();
  attach_named_files(base);
  return {base, plan.request()};
}

SweepPoints SweepFolder::points() const {
  SweepPoints points;
  for (const std::filesystem::path& file : files_in(path_ / "points", ".json")) {
    const double index = parse_number(file.stem().string()).value_or(-1);
    if (index < 0 || index > 2 * kMaxSweepPoints) continue;
    if (auto point = read_as(file, [&](const std::string& bytes) { return read_sweep_point(bytes, id_); }))
      points[static_cast<size_t>(index)] = std::move(*point);
  }
  return points;
}

void SweepFolder::save(size_t index, const SweepPoint& point) const {
  if (!file_exists(path_ / "points")) prepare_folder(path_ / "points");
  write_file(path_ / "points" / (std::to_string(index) + ".json"), write_sweep_point(point, id_));
}

std::vector<Shard> SweepFolder::finished_shards() const {
  std::vector<Shard> shards;
  for (const std::filesystem::path& file : files_in(path_, ".done"))
    shards.push_back(read_as(file, [](const std::string& bytes) { return Shard::read(bytes); }));
  return shards;
}

void SweepFolder::mark_finished(Shard shard) const {
  write_file(path_ / shard_file_name(shard, ".done"), shard.name() + '\n');
}

std::string shard_file_name(Shard shard, std::string_view extension) {
  return concat({"shard-", std::to_string(shard.number()), "-of-", std::to_string(shard.count), extension});
}

}  // namespace wayfield::cli
