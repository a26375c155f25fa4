// Binds an experiment's parameters to the fields of a struct. The struct's `declare(Binder&)` names each
// parameter once, and is run both to list the declarations and to read a document's values into the fields.
#pragma once

#include <type_traits>

#include "base/text.hpp"
#include "experiment/document.hpp"

namespace wayfield {

// One word of a choice, with the value that it gives the field. The texts must outlive the program's work.
template <class Value>
struct Choice {
  Value value{};
  std::string_view name;
  std::string_view label;
  std::optional<Ink> ink;  // the colour of the condition that this choice names

  Style style() const { return {std::string(label), ink.value_or(Ink::text)}; }
};

template <class Value>
using Choices = std::vector<Choice<Value>>;

// The value of a parameter of the kind `file`: one of its words, or a file's name.
struct FileChoice {
  std::string name;
  std::shared_ptr<const Attachment> file;  // null for a word, or while the file is not at hand
};

// Throws OpenChoice, for that parameter, unless the file is at hand.
const Attachment& attachment_of(const FileChoice& given, const char* parameter);

// The value of a parameter of the kind `script`, with the values of the script's parameters.
struct ScriptChoice {
  std::string text;  // empty for none
  Settings settings;
};

// The value of a parameter of the kind `task`. It is null for the word "none".
struct TaskChoice {
  std::shared_ptr<const Task> task;
};

class Binder {
 public:
  using Text = std::string_view;

  // Adds each declaration to the list, and gives each field its default.
  explicit Binder(std::vector<Parameter>& declared) : declared_(&declared) {}
  // Gives each field the document's value.
  explicit Binder(const Document& document) : document_(&document) {}

  // A field of int or double takes a number, and a vector of them a list. An optional one is empty where the
  // parameter holds one of its words. For text, `details` gives the kind, and says whether it is a list.
  template <class Field>
  void operator()(Field& field, Text name, Text label, Text meaning, Parameter details) {
    read(field, value_of(name, label, meaning, typed(field, std::move(details))));
  }

  // The first choice is the default, unless `details` names another.
  template <class Value>
  void choice(Choices<Value>& field, Text name, Text label, Text meaning, const Choices<Value>& choices,
              Parameter details = {.is_list = true}) {
    for (const Choice<Value>& each : choices)
      details.words.push_back({std::string(each.name), std::string(each.label), each.ink});
    field.clear();
    for (const size_t index : chosen(name, label, meaning, std::move(details)))
      field.push_back(choices[index]);
  }
  template <class Value>
  void choice(Value& field, Text name, Text label, Text meaning, const Choices<Value>& choices,
              Parameter details = {}) {
    Choices<Value> one;
    choice(one, name, label, meaning, choices, std::move(details));
    field = one.front().value;
  }

  // A name from a user's file, such as a column's. The field is empty where the schema is to find it, or ask.
  void name_in_file(std::string& field, Text name, Text label, Text meaning, Schema file);

  // These two have the same name and limits in every experiment.
  void runs(int& field, int default_runs, Text meaning, Text label = "Runs");
  void seed(uint64_t& field);
  // Declares the switch between the paper's two models, which acts through each `printed_default`.
  void model(Text meaning);

  // Every value bound so far, except the number of runs. It is a cache key for work that depends only on
  // them.
  const std::string& values_so_far() const { return values_so_far_; }

 private:
  // A parameter's text, and whether that is one of its words.
  struct Given {
    std::string text;
    bool is_word = false;
  };

  template <class Field>
  static Parameter typed(const Field& /*field*/, Parameter details) {
    if (std::is_same_v<Field, int> || std::is_same_v<Field, std::optional<int>> ||
        std::is_same_v<Field, std::vector<int>>)
      details.kind = Kind::whole;
    if (std::is_same_v<Field, std::vector<int>> || std::is_same_v<Field, std::vector<double>>)
      details.is_list = true;
    if (std::is_same_v<Field, FileChoice>) details.kind = Kind::file;
    if (std::is_same_v<Field, ScriptChoice>) details.kind = Kind::script;
    if (std::is_same_v<Field, TaskChoice>) details.kind = Kind::task;
    return details;
  }

  Given value_of(Text name, Text label, Text meaning, Parameter details);
  std::vector<size_t> chosen(Text name, Text label, Text meaning, Parameter details);

  static void read(double& field, const Given& given);
  static void read(int& field, const Given& given);
  static void read(std::string& field, const Given& given) { field = given.text; }
  void read(FileChoice& field, const Given& given) const;
  void read(ScriptChoice& field, const Given& given) const;
  void read(TaskChoice& field, const Given& given) const;
  template <class Item>
  static void read(std::optional<Item>& field, const Given& given) {
    field.reset();
    if (!given.is_word) read(field.emplace(), given);
  }
  template <class Item>
  static void read(std::vector<Item>& field, const Given& given) {
    field.clear();
    for (const std::string& item : split(given.text, ',')) read(field.emplace_back(), {item});
  }

  std::string values_so_far_;
  std::vector<Parameter>* declared_ = nullptr;
  const Document* document_ = nullptr;
};

template <class Options>
Options options_of(const Document& document) {
  Options options;
  Binder reader(document);
  options.declare(reader);
  return options;
}

// Completes an experiment with the parameters that `Options` declares, and a `Model` made from their values.
template <class Model, class Options>
Experiment define_experiment(Experiment experiment) {
  Binder lister(experiment.parameters);
  Options().declare(lister);
  experiment.simulate = [](const Document& document) -> std::unique_ptr<Simulation> {
    return std::make_unique<Model>(options_of<Options>(document));
  };
  return experiment;
}

}  // namespace wayfield
