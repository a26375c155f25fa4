#include "experiment/options.hpp"

#include <stdexcept>

#include "base/input_error.hpp"

namespace wayfield {

const Attachment& attachment_of(const FileChoice& given, const char* parameter) {
  if (given.file) return *given.file;
  throw OpenChoice(
      concat({"This needs the file ", in_quotes(given.name), ", which a link or a document does not carry."}),
      parameter);
}

Binder::Given Binder::value_of(Text name, Text label, Text meaning, Parameter details) {
  details.name = name;
  details.label = label;
  details.meaning = meaning;
  if (declared_ != nullptr) declared_->push_back(details);
  const std::string& text = document_ != nullptr ? document_->text(name) : details.default_text;
  values_so_far_ += concat({std::to_string(text.size()), ":", text});
  return {text, details.find_word(text) != nullptr};
}

std::vector<size_t> Binder::chosen(Text name, Text label, Text meaning, Parameter details) {
  details.kind = Kind::choice;
  if (details.default_text.empty()) details.default_text = details.words.front().name;
  std::vector<size_t> indices;
  for (const std::string& item : split(value_of(name, label, meaning, details).text, ',')) {
    const Word* word = details.find_word(item);
    if (word == nullptr) throw std::logic_error(concat({name, " has no choice ", in_quotes(item)}));
    indices.push_back(word - details.words.data());
  }
  return indices;
}

void Binder::name_in_file(std::string& field, Text name, Text label, Text meaning, Schema file) {
  (*this)(field, name, label, meaning,
          {.kind = Kind::text, .default_text = kAsk, .answers_for = file, .flag_value = "NAME"});
  if (field == kAsk) field.clear();
}

void Binder::runs(int& field, int default_runs, Text meaning, Text label) {
  const size_t known = values_so_far_.size();
  (*this)(field, "runs", label, meaning,
          {.default_text = std::to_string(default_runs), .low = 1, .high = 100000, .cost = Cost::none});
  values_so_far_.resize(known);
}

void Binder::seed(uint64_t& field) {
  const Parameter seed = seed_parameter();
  double number = 0;
  (*this)(number, seed.name, seed.label, seed.meaning, seed);
  field = static_cast<uint64_t>(number);
}

void Binder::model(Text meaning) {
  const size_t known = values_so_far_.size();
  chosen("model", "Model", meaning,
         {.words = {{"repaired", "Repaired (ours)"}, {std::string(kPrintedModel), "As printed"}},
          .is_prominent = true,
          .role = Role::model});
  values_so_far_.resize(known);
}

void Binder::read(double& field, const Given& given) {
  const std::optional<double> number = parse_number(given.text);
  if (!number) throw std::logic_error(concat({in_quotes(given.text), " is bound to a number"}));
  field = *number;
}

void Binder::read(int& field, const Given& given) {
  double number = 0;
  read(number, given);
  field = static_cast<int>(number);
}

void Binder::read(FileChoice& field, const Given& given) const {
  const bool is_at_hand = document_ != nullptr && document_->files.contains(given.text);
  field = {given.text, is_at_hand ? document_->files.at(given.text) : nullptr};
}

void Binder::read(TaskChoice& field, const Given& given) const {
  field = {document_ == nullptr || given.text == kNone ? nullptr : document_->task()};
}

void Binder::read(ScriptChoice& field, const Given& given) const {
  field = {given.is_word ? "" : given.text};
  if (document_ == nullptr) return;
  for (const Parameter& own : document_->parameters()) {
    if (own.source == Source::script)
      field.settings.emplace_back(own.name.substr(kScriptPrefix.size()), document_->text(own.name));
  }
}

}  // namespace wayfield
