#include "experiment/own_model.hpp"

#include <algorithm>

#include "base/memo.hpp"
#include "experiment/behaviour_files.hpp"
#include "formats/feature_file.hpp"

namespace wayfield {
namespace {

constexpr const char* kScriptName = "script";
constexpr const char* kFeaturesName = "features";
constexpr const char* kNoOwnPart = "none";
constexpr std::array kChoiceInks{4, 2, 10, 1, 6, 3, 5, 0, 11, 13, 8, 9};

MazeFeatures features_in(const FileChoice& given, const GridMaze& maze) {
  static Memo<FeatureTable> memo(size_t{40} << 20U);
  const Attachment& file = attachment_of(given, kFeaturesName);
  return naming_file(given.name, [&] {
    return features_on(*memo.get(file.fingerprint, [&] { return read_features(file.bytes); }), maze);
  });
}

bool has_family(std::span<const ComparedLearner> learners, CellFamily family) {
  return std::any_of(learners.begin(), learners.end(),
                     [&](const ComparedLearner& each) { return each.basis.kind.family == family; });
}

// Names a condition after one of the choices that the script compares.
void mark_choice(ComparedLearner& compared, const std::string& word, size_t index, bool is_alone) {
  compared.name += ":" + word;
  (compared.own ? compared.learner_name : compared.basis_name) += ":" + word;
  std::string& label = compared.own ? compared.learner_label : compared.basis_label;
  label = word_label(word);
  compared.style.label = is_alone ? label : concat({compared.style.label, " (", lower_case(label), ")"});
  if (is_alone) compared.style.ink = series_ink(kChoiceInks[index % kChoiceInks.size()]);
  if (!is_alone) compared.style.dashes += static_cast<int>(index);
}

void set_listed(Document& document, Role role, const std::string& word, bool is_wanted,
                bool replaces_defaults) {
  const Parameter& list = document.experiment().parameter(role);
  std::vector<std::string> items = document.items(list.name);
  if ((std::count(items.begin(), items.end(), word) > 0) == is_wanted) return;
  if (replaces_defaults && document.text(role) == list.default_text) items.clear();
  std::erase(items, word);
  if (is_wanted) items.push_back(word);
  document.set(role, items.empty() ? list.words.front().name : join(items, ","));
}

}  // namespace

void OwnModelOptions::declare(Binder& bind) {
  bind(script, kScriptName, "Script",
       "Your own learner or cells, in Lua. List script among the learners or the cells.",
       {.default_text = kNoOwnPart,
        .words = {{kNoOwnPart, "None"}},
        .role = Role::script,
        .flag_value = "FILE"});
  bind(features, kFeaturesName, "Your cells",
       "A CSV or .npy matrix with a row for each square and a column for each cell. List features among the "
       "cells.",
       {.default_text = kNoOwnPart,
        .words = {{kNoOwnPart, "None"}},
        .role = Role::features,
        .flag_value = "FILE",
        .needs = {"basis", kFeaturesName}});
}

Choices<BasisKind> basis_choices_with_own() {
  Choices<BasisKind> all = basis_choices();
  for (const auto& [kind, ink] :
       {std::pair{BasisKind{kScriptName, "Script's cells", CellFamily::from_script, false}, 10},
        {BasisKind{kFeaturesName, "Cells from a file", CellFamily::from_file, false}, 6}})
    all.push_back({kind, kind.name, kind.label, series_ink(ink)});
  return all;
}

OwnModel::OwnModel(OwnModelOptions options, uint64_t seed, double field_scale)
    : options_(std::move(options)), seed_(seed), field_scale_(field_scale) {
  if (!options_.script.text.empty()) outline_ = outline_of(options_.script.text);
}

void OwnModel::need_script() const {
  if (options_.script.text.empty()) throw OpenChoice("This needs a script: a model in Lua.", kScriptName);
}

std::shared_ptr<const OwnCells> OwnModel::file_cells() const {
  const FileChoice& given = options_.features;
  if (given.name == kNoOwnPart)
    throw OpenChoice(
        "This needs your cells: a CSV or .npy matrix with a row for each square and a column for each cell.",
        kFeaturesName);
  return std::make_shared<OwnCells>(
      OwnCells{attachment_of(given, kFeaturesName).fingerprint,
               [given](const GridMaze& maze) { return features_in(given, maze).rates; }});
}

std::vector<ComparedLearner> OwnModel::compared_with(const ScriptSource& source,
                                                     const Choices<LearnerType>& learners,
                                                     std::vector<ComparedLearner> bases) const {
  const ScriptTraits& traits = outline_.traits;
  const auto complete = [&](ComparedLearner& base) {
    if (base.basis.kind.family == CellFamily::from_file) base.basis.own = file_cells();
    if (base.basis.kind.family != CellFamily::from_script) return;
    need_script();
    if (!traits.has_cells)
      throw InputError("The cells 'script' need a script that defines function cells().");
    base.basis.own = scripted_cells(source, seed_, field_scale_);
    if (!outline_.title.empty() && !traits.has_learner) base.style.label = outline_.title;
  };
  std::for_each(bases.begin(), bases.end(), complete);
  Choices<LearnerType> whole = learners;
  for (Choice<LearnerType>& learner : whole) {
    if (learner.value.kind != LearnerKind::script) continue;
    need_script();
    learner.value.uses_cells = traits.uses_features;
    learner.value.has_lambda = traits.uses_lambda;
    learner.value.has_alpha = traits.uses_alpha;
    learner.value.has_gamma = traits.uses_gamma;
    if (!outline_.title.empty()) learner.label = outline_.title;
  }
  std::vector<ComparedLearner> all = compared_learners(whole, bases);
  for (ComparedLearner& compared : all) {
    if (compared.type.kind != LearnerKind::script) continue;
    if (traits.has_learner) {
      compared.own = scripted_learner(source, field_scale_);
      continue;
    }
    // As a whole model, a script of cells alone is TD(λ) on them.
    compared.type = learner_types().front();
    compared.learner_label = compared.type.label;
    compared.basis = bases.front().basis;
    compared.basis.kind = basis_choices_with_own()[basis_kinds().size()].value;
    compared.basis_name = kScriptName;
    compared.basis_label = compared.style.label;
    complete(compared);
  }
  return all;
}

std::vector<ComparedLearner> OwnModel::compared(const Choices<LearnerType>& learners,
                                                const std::vector<ComparedLearner>& bases) const {
  ScriptSource source{options_.script.text, options_.script.settings};
  std::string* chosen = nullptr;
  for (size_t i = 0; i < source.settings.size(); ++i)
    chosen = outline_.parameters[i].is_compared ? &source.settings[i].second : chosen;
  const std::vector<std::string> words = split(chosen != nullptr ? *chosen : "", ',');
  const auto uses_script = [](const ComparedLearner& each) {
    return each.own || each.basis.kind.family == CellFamily::from_script;
  };
  std::vector<ComparedLearner> all;
  for (size_t i = 0; i < words.size(); ++i) {
    if (chosen != nullptr) *chosen = words[i];
    if (!source.settings.empty()) check_same_outline(source);
    const std::vector<ComparedLearner> some = compared_with(source, learners, bases);
    for (ComparedLearner compared : some) {
      if (words.size() > 1 && uses_script(compared))
        mark_choice(compared, words[i], i, std::count_if(some.begin(), some.end(), uses_script) == 1);
      if (i == 0 || uses_script(compared)) all.push_back(std::move(compared));
    }
  }
  return all;
}

std::vector<Note> OwnModel::notes(std::span<const ComparedLearner> learners, const GridMaze& maze) const {
  std::vector<Note> all;
  const bool runs_learner =
      std::any_of(learners.begin(), learners.end(), [](const ComparedLearner& each) { return each.own; });
  if (outline_.traits.has_learner && !runs_learner)
    all.push_back({"The script's learner is not in this result. List script among the learners to run it."});
  if (outline_.traits.has_cells && !has_family(learners, CellFamily::from_script))
    all.push_back(
        {"The script's cells are not in this result. List script among the cells, with a learner that uses "
         "cells."});
  if (has_family(learners, CellFamily::from_file)) {
    all.push_back(
        {concat({options_.features.name, " was read as ", features_in(options_.features, maze).reading})});
  } else if (!options_.features.name.empty() && options_.features.name != kNoOwnPart) {
    all.push_back({concat(
        {"The cells of ", options_.features.name,
         " are not in this result. List features among the cells, with a learner that uses cells."})});
  }
  return all;
}

bool has_own_model(const Document& document) {
  return document.has_value(Role::script) || document.has_value(Role::features);
}

Document with_own_model_listed(Document document, bool replaces_defaults) {
  const ScriptTraits traits =
      document.has_value(Role::script) ? outline_of(document.text(Role::script)).traits : ScriptTraits{};
  const bool has_file = document.has_value(Role::features);
  set_listed(document, Role::learners, kScriptName, traits.has_learner, replaces_defaults);
  set_listed(document, Role::codes, kScriptName, traits.has_cells, replaces_defaults);
  if (has_file) set_listed(document, Role::codes, kFeaturesName, true, replaces_defaults);
  bool are_cells_used = traits.has_learner && traits.uses_features;
  for (const std::string& name : split(document.text(Role::learners), ',')) {
    for (const LearnerType& type : learner_types())
      are_cells_used = are_cells_used || (type.name == name && type.uses_cells);
  }
  if (are_cells_used) return document;
  if (traits.has_cells || has_file) {
    set_listed(document, Role::learners, std::string(learner_types().front().name), true, replaces_defaults);
  } else if (replaces_defaults &&
             document.text(Role::codes) == document.experiment().parameter(Role::codes).default_text) {
    document.set(Role::codes, basis_kinds().front().name);
  }
  return document;
}

}  // namespace wayfield
