// Documents and results as JSON values. Including this is slow, so few headers do.
#pragma once

#include "experiment/catalogue.hpp"
#include "formats/json_values.hpp"

namespace wayfield {

// Throws InputError unless this is an object of a format that this build reads.
int format_of(const Json& json);

Json datum_json(const Datum& datum);
Json settings_json(const Settings& settings);
Json table_json(const Table& table);
Json document_json(const Document& document);
Document document_from(const Json& file, const Catalogue& catalogue, const FileFinder& find_file = {});

}  // namespace wayfield
