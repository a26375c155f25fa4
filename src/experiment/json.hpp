// Documents, results and descriptions as JSON. docs/formats.md describes them.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "experiment/catalogue.hpp"

namespace wayfield {

class Job;
class Replication;

using Json = nlohmann::ordered_json;

// Indented, with a closing newline. Bytes that are not UTF-8 are replaced.
std::string json_text(const Json& json);

std::string write_document(const Document& document);
// Takes a document, or a result that holds one.
Document read_document(std::string_view bytes, const Catalogue& catalogue);

std::string write_result(const Job& job);
std::string write_replication(const Replication& replication, std::string_view base);
std::string write_description(const Experiment& experiment, const Catalogue& catalogue);
std::string write_catalogue(const Catalogue& catalogue);

}  // namespace wayfield
