#include "serialising/shards.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/decode.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"
#include "serialising/run_bytes.hpp"

namespace wayfield {
namespace {

constexpr int kMaxShards = 100000;
constexpr size_t kChecksumLength = 16;

std::string checksum_of(std::string_view bytes) { return Hash().add_bytes(bytes).hex(); }

std::vector<double> batch_key(const Batch& batch) {
  return {1.0 * batch.condition, 1.0 * batch.setting_index, static_cast<double>(batch.first_run),
          1.0 * batch.count};
}

int count_in(const Json& json, const char* key) {
  return static_cast<int>(std::clamp(number_in(json, key).value_or(0), 0.0, 1e9));
}

Json plan_json(const SweepPlan& plan) {
  const SweepRequest& request = plan.request();
  Json variations = Json::object();  // as text, since this is part of the sweep's id
  for (const auto& [name, text] : request.variations) variations[name] = text;
  return {{"format", kFormat},
          {"sweep",
           {{"vary", variations},
            {"random", request.random_points},
            {"measure", request.measure},
            {"best", request.maximises ? "highest" : "lowest"},
            {"rescore", request.rescored},
            {"rescore_runs", request.rescoring_runs}}},
          {"experiment", document_json(plan.base())}};
}

// Numbers are written as text, since an interval may have no end.
Json claim_score_json(const ClaimScore& score) {
  const auto text = [](double number) {
    return std::isfinite(number) ? exact_text(number) : std::isnan(number) ? "none" : number > 0 ? "+" : "-";
  };
  return {{"id", score.id},
          {"estimate", {text(score.estimate.value), text(score.estimate.low), text(score.estimate.high)}},
          {"verdict", score.verdict_text()},
          {"sample", score.sample},
          {"remark", score.remark},
          {"link", score.link},
          {"digest", score.digest}};
}

ClaimScore claim_score_from(const Json& json) {
  check_keys(json, "claim", {"id", "estimate", "verdict", "sample", "remark", "link", "digest"});
  std::vector<double> numbers;
  for (const std::string& text : texts_in(json, "estimate")) {
    constexpr double kEndless = std::numeric_limits<double>::infinity();
    numbers.push_back(text == "+"   ? kEndless
                      : text == "-" ? -kEndless
                                    : parse_number(text).value_or(kNoValue));
  }
  if (numbers.size() != 3) throw InputError("An estimate has three numbers.");
  return {text_in(json, "id"),
          {numbers[0], numbers[1], numbers[2]},
          verdict_named(text_in(json, "verdict")),
          text_in(json, "sample"),
          text_in(json, "remark"),
          text_in(json, "link"),
          text_in(json, "digest")};
}

Json stored_point_json(const SweepPoint& point, const std::string& id) {
  Json json{{"format", kFormat},        {"sweep", id},
            {"digest", point.digest},   {"score", point.score ? Json(*point.score) : Json()},
            {"problem", point.problem}, {"measures", point.measures.unpacked()}};
  for (const ClaimScore& score : point.claims) json["claims"].push_back(claim_score_json(score));
  return json;
}

// It covers the values and not their spelling, so new line ends or indents do no harm.
std::string point_checksum(const Json& point, size_t index) {
  Hash hash = Hash().add(index);
  for (const auto& [key, value] : point.items()) {
    if (key != "format") hash.add_bytes(value.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  return hash.hex();
}

}  // namespace

Shard Shard::read(std::string_view text) {
  const std::vector<std::string> parts = split(text, '/');
  const double index = parse_number(parts.front()).value_or(-1);
  const double count = parse_number(parts.back()).value_or(0);
  if (parts.size() != 2 || index != std::floor(index) || count != std::floor(count) || index < 0 ||
      index > count || count < 1 || count > kMaxShards)
    throw InputError(concat(
        {"A shard is I/N, such as 2/8, with I from 1 to N and N up to 100,000; not ", in_quotes(text), "."}));
  return {static_cast<int>(index) % static_cast<int>(count), static_cast<int>(count)};
}

std::string Shard::name() const { return concat({std::to_string(number()), "/", std::to_string(count)}); }

bool Shard::owns(const Batch& batch, std::span<const Condition> conditions) const {
  return batch.is_search() ||
         owns(batch.first_run / conditions[batch.condition].runs_per_batch + batch.condition);
}

std::string write_shard(const RunShard& part) {
  Document bare = part.document;
  bare.view = {};
  Json header{{"format", kFormat}, {"shard", part.shard.name()}, {"link", write_fragment(bare)}};
  for (const auto& [name, file] : bare.files) header["files"][name] = file->fingerprint;
  std::string bytes = header.dump() + '\n';
  for (const auto& [batch, records] : part.batches) {
    append_numbers(bytes, batch_key(batch));
    for (const RunRecord& record : records) append_record(bytes, record);
  }
  return bytes + checksum_of(bytes);
}

RunShard read_shard(std::string_view bytes, const Catalogue& catalogue) {
  std::string_view rest = bytes.substr(0, bytes.size() - std::min(bytes.size(), kChecksumLength));
  if (rest.find('\n') == std::string_view::npos || checksum_of(rest) != bytes.substr(rest.size()))
    throw InputError("The shard is damaged or cut off. Run it again.");
  const Json header = parse_json(rest.substr(0, rest.find('\n')));
  format_of(header);
  RunShard part{read_link(text_in(header, "link"), catalogue), Shard::read(text_in(header, "shard"))};
  for (const auto& [name, fingerprint] : settings_in(header, "files")) part.fingerprints[name] = fingerprint;
  for (rest.remove_prefix(rest.find('\n') + 1); !rest.empty();) {
    const std::vector<double> key = take_numbers(rest);
    if (key.size() != 4 ||
        !std::all_of(key.begin(), key.end(), [](double number) { return number >= 0 && number < 0x1p33; }) ||
        std::max({key[0], key[1], key[3]}) > 1e9)
      throw InputError("The shard is damaged.");
    auto& [batch, records] = part.batches.emplace_back();
    batch = {static_cast<int>(key[0]), static_cast<int>(key[1]), 0, static_cast<uint64_t>(key[2]),
             static_cast<int>(key[3])};
    while (std::ssize(records) < batch.count) records.push_back(take_record(rest));
  }
  return part;
}

void check_shards(const std::vector<std::pair<std::string, Shard>>& found) {
  std::map<int, std::string> places;
  const auto& [first_place, first] = found.front();
  for (const auto& [place, shard] : found) {
    if (shard.count != first.count)
      throw InputError(concat({"Shard ", shard.name(), " in ", place, " is foreign: ", first_place,
                               " has shard ", first.name(), "."}));
    if (!places.emplace(shard.number(), place).second)
      throw InputError(concat({"Shard ", shard.name(), " is repeated: it is in ", places[shard.number()],
                               " and in ", place, "."}));
  }
  std::vector<std::string> missing;
  for (int number = 1; number <= first.count; ++number) {
    if (!places.contains(number)) missing.push_back(Shard{number % first.count, first.count}.name());
  }
  if (missing.empty()) return;
  const bool are_many = missing.size() > 20;
  missing.resize(std::min<size_t>(missing.size(), 20));
  throw InputError(
      concat({missing.size() == 1 ? "Shard " : "Shards ", join(missing, ", "), are_many ? " and more" : "",
              missing.size() == 1 ? " is" : " are", " missing or unfinished."}));
}

Job merge_shards(const std::vector<std::pair<std::string, RunShard>>& parts) {
  const Document& document = parts.front().second.document;
  std::vector<std::pair<std::string, Shard>> found;
  std::map<std::vector<double>, const std::vector<RunRecord>*> computed;
  for (const auto& [place, part] : parts) {
    if (!part.document.same_run_as(document)) {
      throw InputError(concat({"Shard ", part.shard.name(), " in ", place, " is foreign: it ran ",
                               write_fragment(part.document).substr(0, 300), ", but ", parts.front().first,
                               " ran ", write_fragment(document).substr(0, 300), "."}));
    }
    for (const auto& [name, file] : document.files) {
      if (part.fingerprints.contains(name) && are_other_files(part.fingerprints.at(name), file->fingerprint))
        throw InputError(concat({"Shard ", part.shard.name(), " in ", place, " is foreign: it ran on a ",
                                 name, " with other contents than the one here."}));
    }
    found.emplace_back(place, part.shard);
    for (const auto& [batch, records] : part.batches) computed[batch_key(batch)] = &records;
  }
  check_shards(found);
  Job job(document);
  job.check_answered();
  while (const std::optional<Batch> batch = job.next_batch()) {
    if (!computed.contains(batch_key(*batch)))
      throw InputError("The shards are foreign: another version of Wayfield divided their runs otherwise.");
    job.deliver(*batch, *computed[batch_key(*batch)]);
  }
  return job;
}

std::string write_sweep_plan(const SweepPlan& plan) { return json_text(plan_json(plan)); }

SweepPlan read_sweep_plan(std::string_view bytes, const Catalogue& catalogue) {
  const Json json = parse_json(bytes);
  format_of(json);
  if (json.contains("replicate"))
    throw InputError(
        "This sweep scores claims. Run it with wayfield sweep, or use How robust is this? on a scorecard.");
  if (!json.contains("sweep") || !json.contains("experiment"))
    throw InputError("A sweep's plan has \"sweep\" and \"experiment\".");
  const Json& sweep = json["sweep"];
  check_keys(sweep, "sweep", {"vary", "random", "measure", "best", "rescore", "rescore_runs"});
  return {document_from(json["experiment"], catalogue),
          {settings_in(sweep, "vary"), count_in(sweep, "random"), text_in(sweep, "measure"),
           text_in(sweep, "best") == "highest", count_in(sweep, "rescore"), count_in(sweep, "rescore_runs")}};
}

std::string sweep_id(const SweepPlan& plan) {
  // A link in format 1 spells the same run alike in every version, so an update keeps a sweep's points.
  Hash hash = Hash().add_bytes(json_text(plan_json(plan)["sweep"])).add_bytes(write_fragment(plan.base(), 1));
  std::string mark;
  for (const auto& [name, file] : plan.base().files) {
    hash.add_bytes(file->fingerprint);
    if (file->fingerprint.ends_with(kPackedMark)) mark = kPackedMark;
  }
  return hash.hex() + mark;
}

std::string write_sweep_point(const SweepPoint& point, const std::string& id, size_t index) {
  Json json = stored_point_json(point, id);
  const std::string checksum = point_checksum(json, index);
  json["checksum"] = checksum;
  return json_text(json);
}

std::optional<StoredPoint> read_sweep_point(std::string_view bytes, const std::string& id, size_t index) {
  SweepPoint point;
  std::string own_id;
  std::string checksum;
  try {
    const Json json = parse_json(bytes);
    format_of(json);
    own_id = text_in(json, "sweep");
    checksum = text_in(json, "checksum");
    Measures measures;
    for (const Json& pair : list_in(json, "measures")) {
      if (!pair.is_array() || pair.size() != 2 || !pair[0].is_string() || !pair[1].is_number()) return {};
      measures.emplace_back(pair[0].get<std::string>(), pair[1].get<double>());
    }
    point = {text_in(json, "digest"), number_in(json, "score"), PackedMeasures(measures),
             text_in(json, "problem")};
    for (const Json& score : list_in(json, "claims")) point.claims.push_back(claim_score_from(score));
  } catch (const InputError&) {
    return {};
  }
  if (checksum.empty() ? are_other_files(own_id, id) : own_id != id)
    throw InputError("It is foreign: it belongs to another sweep.");
  if (!checksum.empty() && checksum != point_checksum(stored_point_json(point, id), index)) return {};
  return StoredPoint{std::move(point), !checksum.empty()};
}

std::string write_sweep_result(const SweepPlan& plan, const Result& report, const std::string& digest) {
  Json json = plan_json(plan);
  // Every key comes first, because an object that grows copies its values.
  for (const Table& table : report.tables) json[table.name] = nullptr;
  json["notes"] = Json::array();
  for (const Note& note : report.notes) json["notes"].push_back(note.text);
  json["digest"] = digest;
  for (const Table& table : report.tables) json[table.name] = table_json(table);
  return json_text(json);
}

}  // namespace wayfield
