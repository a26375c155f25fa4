#include "maze_experiments/user_model.hpp"

#include <algorithm>

#include "base/memo.hpp"
#include "import/schemas/features.hpp"

namespace wayfield {
namespace {

constexpr const char* kNoUserPart = "none";

MazeFeatures features_in(const FileChoice& given, const GridMaze& maze) {
  static Memo<FeatureTable> memo(size_t{40} << 20U);
  const Attachment& file = attachment_of(given, kFeaturesName);
  return naming_file(given.name, [&] {
    return features_on(*memo.get(file.fingerprint, [&] { return read_features(file.files.front()); }), maze);
  });
}

bool has_family(std::span<const ComparedLearner> learners, CellFamily family) {
  return std::any_of(learners.begin(), learners.end(),
                     [&](const ComparedLearner& each) { return each.basis.kind.family == family; });
}

// Names a condition after one of the values that the script compares.
void mark_choice(ComparedLearner& compared, const ScriptVariant& variant, size_t index, bool is_alone) {
  compared.name += ":" + variant.word;
  (compared.user_learner ? compared.learner_name : compared.basis_name) += ":" + variant.word;
  std::string& label = compared.user_learner ? compared.learner_label : compared.basis_label;
  label = variant.style.label;
  compared.style.label = is_alone ? label : concat({compared.style.label, " (", lower_case(label), ")"});
  if (is_alone) compared.style.ink = variant.style.ink;
  if (!is_alone) compared.style.dashes += static_cast<int>(index);
}

}  // namespace

void UserModelOptions::declare(Binder& bind) {
  declare_script(bind, script,
                 "Your own learner or cells, in Lua. List script among the learners or the cells.");
  bind(features, kFeaturesName, "Your cells",
       "A CSV or .npy matrix with a row for each square and a column for each cell. List features among the "
       "cells.",
       {.default_text = kNoUserPart,
        .words = {{kNoUserPart, "None"}},
        .schema = Schema::features,
        .flag_value = "FILE",
        .needs = {"basis", kFeaturesName}});
}

Choices<BasisKind> basis_choices_with_users() {
  Choices<BasisKind> all = basis_choices();
  for (const auto& [kind, ink] :
       {std::pair{BasisKind{kScriptName, "Script's cells", CellFamily::from_script, false}, 10},
        {BasisKind{kFeaturesName, "Cells from a file", CellFamily::from_file, false}, 6}})
    all.push_back({kind, kind.name, kind.label, series_ink(ink)});
  return all;
}

UserModel::UserModel(UserModelOptions options, uint64_t seed, double field_scale)
    : options_(std::move(options)), seed_(seed), field_scale_(field_scale) {
  if (!options_.script.text.empty()) outline_ = outline_of(options_.script.text);
  for (size_t i = 0; i < options_.script.settings.size(); ++i) {
    auto& [name, value] = options_.script.settings[i];
    if (!outline_.parameters[i].choices.empty() || value.find(kFitted) == std::string::npos) continue;
    if (value != kFitted)
      throw InputError(concat({"Give ", name, " either some numbers or fit, and not both."}));
    value = fitted_.emplace_back(outline_.parameters[i]).default_text;
  }
}

UserModel UserModel::with_values(std::span<const double> values) const {
  UserModel changed = *this;
  for (auto& [name, value] : changed.options_.script.settings) {
    for (size_t i = 0; i < fitted_.size(); ++i)
      value = fitted_[i].name == name ? exact_text(values[i]) : value;
  }
  return changed;
}

bool uses_script(const ComparedLearner& learner) {
  return learner.user_learner || learner.basis.kind.family == CellFamily::from_script;
}

void UserModel::need_script() const {
  if (options_.script.text.empty()) throw OpenChoice("This needs a script: a model in Lua.", kScriptName);
}

std::shared_ptr<const UserCells> UserModel::file_cells() const {
  const FileChoice& given = options_.features;
  if (given.name == kNoUserPart)
    throw OpenChoice(
        "This needs your cells: a CSV or .npy matrix with a row for each square and a column for each cell.",
        kFeaturesName);
  return std::make_shared<UserCells>(
      UserCells{attachment_of(given, kFeaturesName).fingerprint,
                [given](const GridMaze& maze) { return features_in(given, maze).rates; }});
}

std::vector<ComparedLearner> UserModel::compared_with(const ScriptSource& source,
                                                      const Choices<LearnerType>& learners,
                                                      std::vector<ComparedLearner> bases) const {
  const ScriptTraits& traits = outline_.traits;
  const auto complete = [&](ComparedLearner& base) {
    if (base.basis.kind.family == CellFamily::from_file) base.basis.user_cells = file_cells();
    if (base.basis.kind.family != CellFamily::from_script) return;
    need_script();
    if (!traits.has_cells)
      throw InputError("The cells 'script' need a script that defines function cells().");
    base.basis.user_cells = scripted_cells(source, seed_, field_scale_);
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
      compared.user_learner = scripted_learner(source, field_scale_);
      continue;
    }
    // As a whole model, a script of cells alone is TD(λ) on them.
    compared.type = learner_types().front();
    compared.learner_label = compared.type.label;
    compared.basis = bases.front().basis;
    compared.basis.kind = basis_choices_with_users()[basis_kinds().size()].value;
    compared.basis_name = kScriptName;
    compared.basis_label = compared.style.label;
    complete(compared);
  }
  return all;
}

std::vector<ComparedLearner> UserModel::compared(const Choices<LearnerType>& learners,
                                                 const std::vector<ComparedLearner>& bases) const {
  const std::vector<ScriptVariant> variants = script_variants(options_.script, ScriptKind::maze);
  std::vector<ComparedLearner> all;
  for (size_t i = 0; i < variants.size(); ++i) {
    const std::vector<ComparedLearner> some = compared_with(variants[i].source, learners, bases);
    for (ComparedLearner compared : some) {
      if (variants.size() > 1 && uses_script(compared))
        mark_choice(compared, variants[i], i, std::count_if(some.begin(), some.end(), uses_script) == 1);
      if (i == 0 || uses_script(compared)) all.push_back(std::move(compared));
    }
  }
  return all;
}

void UserModel::check_task(std::span<const ComparedLearner> learners, const Task& task) const {
  for (const ComparedLearner& each : learners) {
    if (const std::string why = unfitness(each.type.kind, task); !why.empty())
      throw InputError(concat(
          {"The learner ", in_quotes(each.type.name), " ", why, ", which this task has. Leave it out."}));
    if (each.type.kind == LearnerKind::successor && task.floors.front().maze.area() > kMostSuccessorSquares)
      throw InputError("The successor learner takes a maze of up to 4,096 squares, such as 64 × 64.");
    if (each.user_learner && outline_.traits.uses_goals)
      throw InputError(
          "The script reads the maze's goals or starts, which a task keeps from its learner. Use the reward, "
          "and the "
          "fifth argument of learn, which says whether the trial has ended.");
  }
}

std::vector<Note> UserModel::notes(std::span<const ComparedLearner> learners, const GridMaze& maze) const {
  std::vector<Note> all;
  for (const std::string& warning : outline_.warnings) all.push_back({warning});
  const bool runs_learner = std::any_of(learners.begin(), learners.end(),
                                        [](const ComparedLearner& each) { return each.user_learner; });
  if (outline_.traits.has_learner && !runs_learner)
    all.push_back({"The script's learner is not in this result. List script among the learners to run it."});
  if (outline_.traits.has_cells && !has_family(learners, CellFamily::from_script))
    all.push_back(
        {"The script's cells are not in this result. List script among the cells, with a learner that uses "
         "cells."});
  if (has_family(learners, CellFamily::from_file)) {
    all.push_back(
        {concat({options_.features.name, " was read as ", features_in(options_.features, maze).reading})});
  } else if (!options_.features.name.empty() && options_.features.name != kNoUserPart) {
    all.push_back({concat(
        {"The cells of ", options_.features.name,
         " are not in this result. List features among the cells, with a learner that uses cells."})});
  }
  return all;
}

}  // namespace wayfield
