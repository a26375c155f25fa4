#include "cli/sweep_folder.hpp"

#include <algorithm>
#include <iostream>

#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "disk/signatures.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield::cli {
namespace {

// In sweep.json. Without it, deleting a point's checksum would pass the point off as an earlier release's.
constexpr const char* kChecksumsKey = "points_have_checksums";

std::filesystem::path point_file(const std::filesystem::path& folder, size_t index) {
  return folder / "points" / (std::to_string(index) + ".json");
}

std::vector<size_t> stored_indices(const std::filesystem::path& folder) {
  std::vector<size_t> indices;
  for (const std::filesystem::path& file : files_in(folder / "points", ".json")) {
    const double index = parse_number(file.stem().string()).value_or(-1);
    if (index >= 0 && index <= 2 * kMaxSweepPoints && file == point_file(folder, static_cast<size_t>(index)))
      indices.push_back(static_cast<size_t>(index));
  }
  return indices;
}

std::optional<StoredPoint> stored_point(const std::filesystem::path& folder, const std::string& id,
                                        size_t index) {
  const std::filesystem::path file = point_file(folder, index);
  auto point = read_as(file, [&](const std::string& bytes) { return read_sweep_point(bytes, id, index); });
  forget_input(file);
  return point;
}

bool wants_checksums(const std::filesystem::path& folder) {
  return read_as(folder / kPlanFiles,
                 [](const std::string& bytes) { return parse_json(bytes).contains(kChecksumsKey); });
}

// One whole point is enough, since the others may be damaged.
void check_points_are_ours(const std::filesystem::path& folder) {
  const std::vector<size_t> indices = stored_indices(folder);
  const auto is_ours = [&](size_t index) { return has_signature(point_file(folder, index)); };
  if (!indices.empty() && std::none_of(indices.begin(), indices.end(), is_ours))
    throw InputError(concat(
        {"'", point_file(folder, indices.front()).string(),
         "' is in the way, and is no point of a sweep. Move it, or choose another folder for --out."}));
}

}  // namespace

SweepFolder::SweepFolder(OutputFolder& out, const SweepLabel& label) : out_(&out), id_(label.id) {
  if (!out.is_wanted()) return;
  out.occupy([&](bool is_alone) {
    if (!holds(out.path(), id_)) begin(label, is_alone);
    // A plan that the user wrote says nothing about what else is in the folder.
    if (!wants_checksums(out.path())) check_points_are_ours(out.path());
    if (is_alone) remove_partial_files(out.path() / "points");
  });
}

void SweepFolder::begin(const SweepLabel& label, bool is_alone) const {
  const std::filesystem::path& path = out_->path();
  // A plan that never got as far as one point, perhaps through a slip, may be replaced. Not while it is
  // running, or Slurm may yet run it.
  if (holds_sweep(path) && (!is_alone || !stored_indices(path).empty() || !finished_shards(path).empty() ||
                            file_exists(path / "array.sh")))
    throw InputError(concat(
        {"The sweep in ", path.string(),
         " is foreign: its settings differ from this one's. See its sweep.json, or use another folder."}));
  check_points_are_ours(path);
  Json plan = Json::parse(label.plan);
  plan[kChecksumsKey] = true;
  const std::array files{Export(std::string(kPlanFiles), [&] { return json_text(plan); })};
  forget_input(path / kPlanFiles);
  out_->check(kPlanFiles, file_names(files));
  prepare_folder(path / "points");
  out_->write(kPlanFiles, files);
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

SweepPoints SweepFolder::points_in(const std::filesystem::path& path, const std::string& id, Shard shard) {
  const bool needs_checksums = wants_checksums(path);
  SweepPoints points;
  std::vector<size_t> damaged;
  int unchecked = 0;
  for (const size_t index : stored_indices(path)) {
    if (!shard.owns(index)) continue;
    std::optional<StoredPoint> stored = stored_point(path, id, index);
    if (!stored || (needs_checksums && !stored->has_checksum)) {
      damaged.push_back(index);
      continue;
    }
    unchecked += stored->has_checksum ? 0 : 1;
    points[index] = std::move(stored->point);
  }
  if (!damaged.empty())
    std::cerr << "wayfield: Ignored " << counted(static_cast<int>(damaged.size()), "edited or damaged point")
              << (damaged.size() > 1 ? ", such as " : ": ") << point_file(path, damaged.front()).string()
              << ".\n";
  if (unchecked > 0)
    std::cerr << "wayfield: An earlier release stored " << counted(unchecked, "point") << " in "
              << path.string() << " without a checksum, so an edit would not be noticed.\n";
  return points;
}

void SweepFolder::save(size_t index, const SweepPoint& point) const {
  if (!out_->is_wanted()) return;
  create_folder(out_->path() / "points");
  write_file(point_file(out_->path(), index), write_sweep_point(point, id_, index));
}

std::vector<Shard> SweepFolder::finished_shards(const std::filesystem::path& path) {
  std::vector<Shard> shards;
  for (const std::filesystem::path& file : files_in(path, ".done")) {
    if (file.filename().string().starts_with("shard-"))
      shards.push_back(read_as(file, [](const std::string& bytes) { return Shard::read(bytes); }));
  }
  return shards;
}

std::string shard_file_name(Shard shard, std::string_view extension) {
  return concat({"shard-", std::to_string(shard.number()), "-of-", std::to_string(shard.count), extension});
}

}  // namespace wayfield::cli
