#include "serialising/json.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_spec.hpp"
#include "formats/maze_text.hpp"
#include "running/job.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield {
namespace {

// These stand beside "parameters" rather than within it.
bool is_top_level(const Parameter& parameter) {
  return parameter.role == Role::maze || parameter.role == Role::arena || parameter.name == "runs" ||
         parameter.name == "seed";
}

Json item_json(const Parameter& parameter, const std::string& item) {
  if (parameter.kind == Kind::task && item.starts_with('{')) return Json::parse(item);
  if (parameter.kind == Kind::maze && is_spelled_out(item))
    return {{"drawing", split(trim(write_maze_text(read_maze_spec(item))), '\n')}};
  const std::optional<double> number = parse_number(item);
  return number && (parameter.kind == Kind::whole || parameter.kind == Kind::real) ? number_json(*number)
                                                                                   : Json(item);
}

Json value_json(const Parameter& parameter, const std::string& text) {
  if (!parameter.is_listed_in(text)) return item_json(parameter, text);
  Json items = Json::array();
  for (const std::string& item : split(text, ',')) items.push_back(item_json(parameter, item));
  return items;
}

std::string item_text(const Parameter& parameter, const Json& item) {
  if (item.is_string()) return item.get<std::string>();
  if (item.is_number()) return exact_text(item.get<double>());
  if (parameter.kind == Kind::task && item.is_object()) return item.dump();
  if (parameter.kind == Kind::maze && item.is_object() && item.size() == 1 && item.contains("drawing")) {
    std::string drawing;
    for (const Json& line : item["drawing"]) {
      if (!line.is_string()) throw InputError("A maze's drawing is a list of lines of text.");
      drawing += line.get<std::string>() + '\n';
    }
    return write_maze_spec(read_maze_text(drawing));
  }
  throw InputError(
      concat({parameter.name, " must be ", parameter.allowed(), ", not ", in_quotes(item.dump()), "."}));
}

void set_from_json(Document& document, const std::string& name, const Json& value,
                   const FileFinder& find_file) {
  const Parameter& parameter = document.parameter(name);
  if (parameter.declares() || parameter.role == Role::model) return;  // these have been set
  if (!(parameter.is_list || parameter.may_list) || !value.is_array()) {
    document = document.with({{name, item_text(parameter, value)}}, find_file);
    return;
  }
  std::vector<std::string> items;
  for (const Json& item : value) items.push_back(item_text(parameter, item));
  document.set(name, join(items, ","));
}

}  // namespace

Json document_json(const Document& document) {
  Json json{{"format", kFormat}, {"experiment", document.experiment().name}};
  Json parameters = Json::object();
  for (const Parameter& parameter : document.parameters()) {
    (is_top_level(parameter) ? json : parameters)[parameter.name] =
        value_json(parameter, document.text(parameter.name));
  }
  json["parameters"] = parameters;
  return json;
}

std::string write_document(const Document& document) { return json_text(document_json(document)); }

Document read_document(std::string_view bytes, const Catalogue& catalogue) {
  return document_from(parse_json(bytes), catalogue);
}

Document document_from(const Json& file, const Catalogue& catalogue, const FileFinder& find_file) {
  format_of(file);
  const bool is_result = file.contains("experiment") && file["experiment"].is_object();
  const Json& json = is_result ? file["experiment"] : file;
  const int format = format_of(json);
  if (!json.contains("experiment") || !json["experiment"].is_string())
    throw InputError("The document names no \"experiment\".");
  const auto name = json["experiment"].get<std::string>();
  Document document = catalogue.find_preset(name) != nullptr ? catalogue.open(name, format)
                                                             : Document(catalogue.experiment(name), format);
  const Json parameters = json.value("parameters", Json::object());
  for (const Role role : {Role::script, Role::task, Role::model}) {
    const Parameter* first = document.experiment().find(role);
    for (const Json* part : {&json, &parameters}) {
      if (first != nullptr && part->contains(first->name))
        document = document.with({{first->name, item_text(*first, part->at(first->name))}}, find_file);
    }
  }
  for (const auto& [key, value] : json.items()) {
    if (key != "format" && key != "experiment" && key != "parameters")
      set_from_json(document, key, value, find_file);
  }
  if (!parameters.is_object())
    throw InputError("The document's \"parameters\" must be an object of names and values.");
  for (const auto& [key, value] : parameters.items()) {
    if (json.contains(key)) throw InputError(concat({"The document sets ", in_quotes(key), " twice."}));
    set_from_json(document, key, value, find_file);
  }
  return document;
}

std::string write_result(const Job& job) {
  const Result result = job.result();
  Json summary = Json::object();
  for (const auto& [name, datum] : result.summary) summary[name] = datum_json(datum);
  for (const Table& table : result.tables) summary[table.name] = table_json(table);
  Json notes = Json::array();
  for (const Note& note : result.notes) notes.push_back(note.text);
  return json_text({{"format", kFormat},
                    {"experiment", document_json(job.document())},
                    {"summary", summary},
                    {"notes", notes},
                    {"digest", job.digest()}});
}

std::string write_description(const Document& document, const Catalogue& catalogue) {
  const Experiment& experiment = document.experiment();
  Json parameters = Json::array();
  for (const Parameter& parameter : document.parameters()) {
    Json& json = parameters.emplace_back(Json{{"name", parameter.name},
                                              {"label", parameter.label},
                                              {"meaning", parameter.meaning},
                                              {"type", kind_name(parameter.kind)},
                                              {"list", parameter.is_list},
                                              {"unit", parameter.unit},
                                              {"allowed", parameter.allowed()},
                                              {"choices", names_of(parameter.words)},
                                              {"default", value_json(parameter, parameter.default_text)},
                                              {"source", source_name(parameter.source)}});
    if (!parameter.format_1_default.empty())
      json["format_1_default"] = value_json(parameter, parameter.format_1_default);
    if (!parameter.printed_default.empty())
      json["printed_default"] = value_json(parameter, parameter.printed_default);
    if (parameter.kind == Kind::whole || parameter.kind == Kind::real)
      json["range"] = {number_json(parameter.low), number_json(parameter.high)};
  }
  return json_text({{"format", kFormat},
                    {"name", experiment.name},
                    {"title", experiment.title},
                    {"summary", experiment.summary},
                    {"paper", catalogue.study_of(experiment).id},
                    {"parameters", parameters}});
}

std::string write_catalogue(const Catalogue& catalogue) {
  Json json{{"format", kFormat}};
  for (const Study& study : catalogue.studies()) {
    if (study.is_paper) json["papers"].push_back({{"name", study.id}, {"citation", study.citation}});
    for (const Experiment& experiment : study.experiments) {
      json["experiments"].push_back(
          {{"name", experiment.name}, {"paper", study.id}, {"title", experiment.title}});
    }
    for (const Preset& preset : study.presets) {
      json["presets"].push_back(
          {{"name", full_name(study, preset)}, {"experiment", preset.experiment}, {"title", preset.title}});
    }
  }
  json["mazes"] = built_in_maze_names();
  json["arenas"] = built_in_arena_names();
  return json_text(json);
}

}  // namespace wayfield
