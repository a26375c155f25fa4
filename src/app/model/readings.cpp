#include "app/model/readings.hpp"

#include "base/text.hpp"

namespace wayfield::app {

std::vector<ReadingSection> readings_of(const Session& session) {
  const Document& document = session.document();
  std::vector<ReadingSection> sections;
  for (const auto& [title, choices] : session.work.job().simulation().readings()) {
    ReadingSection section{title};
    for (const ReadingChoice& choice : choices) {
      const Parameter* parameter = document.find(choice.parameter);
      if (parameter == nullptr || !session.allows(choice.parameter)) continue;
      ReadingField field{choice.parameter, choice.label, choice.chosen, choice.names, choice.names};
      std::vector<std::pair<std::string, std::string>> words = choice.words;
      if (parameter->kind == Kind::choice) {
        field.chosen = document.text(choice.parameter);
        for (const Word& word : parameter->words) words.emplace_back(word.name, word.label);
      }
      for (const auto& [value, label] : words) {
        field.values.push_back(value);
        field.labels.push_back(label);
      }
      section.fields.push_back(std::move(field));
    }
    if (!section.fields.empty()) sections.push_back(std::move(section));
  }
  return sections;
}

void change_reading(Session& session, const std::string& setting) {
  const std::string name = setting.substr(0, setting.find('='));
  const std::string value = setting.substr(std::min(name.size() + 1, setting.size()));
  Settings settings{{name, value}};
  for (const auto& [title, choices] : session.work.job().simulation().readings()) {
    const auto changed = std::find_if(choices.begin(), choices.end(),
                                      [&](const ReadingChoice& each) { return each.parameter == name; });
    if (changed == choices.end() || !changed->is_column || value == kNone) continue;
    for (const ReadingChoice& other : choices) {
      if (other.is_column && other.parameter != name && other.chosen == value)
        settings.emplace_back(other.parameter, changed->chosen);
    }
  }
  session.set(settings);
}

std::string in_page_words(std::string text, const Document& document) {
  for (const Parameter& parameter : document.experiment().parameters) {
    const std::string name = concat({"`", parameter.name, "`"});
    for (size_t at = text.find(name); at != std::string::npos; at = text.find(name))
      text.replace(at, name.size(), concat({"“", parameter.label, "”"}));
  }
  return text;
}

}  // namespace wayfield::app
