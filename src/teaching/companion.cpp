#include "teaching/companion.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "experiment/measure.hpp"
#include "import/decoders/decode.hpp"
#include "import/decoders/text_file.hpp"
#include "import/open.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"
#include "teaching/companion_files.hpp"
#include "teaching/companion_paper.hpp"

namespace wayfield {
namespace {

constexpr size_t kMaxSteps = 100;

Picture read_picture(const Json& json) {
  constexpr std::array kKinds{"world", "detail", "figure", "toy"};
  check_keys(json, "picture", {"world", "detail", "figure", "toy", "title", "panels"});
  Picture picture{.title = text_in(json, "title")};
  int kinds = 0;
  for (size_t kind = 0; kind < kKinds.size(); ++kind) {
    if (!json.contains(kKinds[kind])) continue;
    picture.kind = static_cast<PictureKind>(kind);
    picture.name = text_in(json, kKinds[kind]);
    ++kinds;
  }
  if (kinds != 1) throw InputError(R"(A picture needs just one of "world", "detail", "figure" and "toy".)");
  for (const Json& number : list_in(json, "panels")) {
    if (!number.is_number_integer() || number < 1 || number > 10000)
      throw InputError(R"(A picture's "panels" are whole numbers, counted from 1.)");
    picture.panels.push_back(number.get<int>());
  }
  return picture;
}

Staging read_staging(const Json& json) {
  Staging staging{.shows_highlight = json.contains("highlight") && json["highlight"] == true};
  for (const Json& picture : list_in(json, "pictures")) staging.pictures.push_back(read_picture(picture));
  for (const std::string& label : texts_in(json, "buttons")) staging.buttons.push_back(lower_case(label));
  if (staging.pictures.size() > kMostPictures)
    throw InputError("A step shows at most two pictures. Start another step with ##.");
  return staging;
}

// The value that {"replace": …, "with": …} makes of the step's own, such as its script.
std::string edited(std::string text, const Json& edit) {
  check_keys(edit, "edit", {"replace", "with"});
  const std::string old = text_in(edit, "replace");
  const size_t place = text.find(old);
  if (place == std::string::npos || place != text.rfind(old))
    throw InputError(concat({"The text to replace, ", in_quotes(old), ", must occur just once."}));
  return text.replace(place, old.size(), text_in(edit, "with"));
}

// Returns the settings as a document spells them, with a script's text in place of its file's name.
Settings read_answer(Json answer, const char* key, const Document& start, const FileFinder& find_file) {
  if (!answer.is_object())
    throw InputError(concat({"An answer in \"", key, "\" must be an object of names and values."}));
  for (const auto& [name, value] : answer.items()) {
    if (value.is_object()) value = edited(start.text(start.parameter(name).name), value);
  }
  Settings settings = settings_in(Json{{key, answer}}, key);
  const Document answered = start.with(settings, find_file);
  for (auto& [name, value] : settings) value = answered.text(name);
  return settings;
}

Exercise read_exercise(const Json& json, const Document& start, const FileFinder& find_file) {
  check_keys(json, "exercise",
             {"question", "options", "answer", "explanation", "task", "hints", "goals", "solution",
              "also_right", "wrong", "revised"});
  Exercise exercise{{text_in(json, "question"), texts_in(json, "options"), text_in(json, "answer"),
                     text_in(json, "explanation"), text_in(json, "task"), texts_in(json, "hints")}};
  for (const Json& goal : list_in(json, "goals")) {
    check_keys(goal, "goal", {"label", "measure", "over", "minus", "at_least", "at_most"});
    if (goal.contains("over") && goal.contains("minus"))
      throw InputError(R"(A goal may have "over" or "minus", but not both.)");
    exercise.goals.push_back(read_goal(goal, "goal"));
    exercise.goals.back().minus = text_in(goal, "minus");
  }
  if (json.contains("solution"))
    exercise.solution = read_answer(json["solution"], "solution", start, find_file);
  for (const Json& answer : list_in(json, "also_right"))
    exercise.also_right.push_back(read_answer(answer, "also_right", start, find_file));
  for (const Json& answer : list_in(json, "wrong"))
    exercise.wrong.push_back(read_answer(answer, "wrong", start, find_file));
  for (const std::string& name : texts_in(json, "revised"))
    exercise.revised.push_back(start.parameter(name).name);
  if (std::count(exercise.options.begin(), exercise.options.end(), exercise.answer) != 1)
    throw InputError("An exercise's \"answer\" must be one of its \"options\", word for word.");
  const bool has_answers =
      !exercise.solution.empty() || !exercise.also_right.empty() || !exercise.wrong.empty();
  if (exercise.goals.empty() && (has_answers || !exercise.task.empty()))
    throw InputError("An exercise with a task needs at least one entry in \"goals\".");
  return exercise;
}

void check_exercise(const Step& step, const Exercise& exercise) {
  check_attempt(step, step.document.with(exercise.solution));
  for (const Settings& answer : exercise.also_right) check_attempt(step, step.document.with(answer));
  for (const Settings& answer : exercise.wrong) check_attempt(step, step.document.with(answer));
  for (const std::string& name : exercise.revised) {
    if (step.offers(step.document.parameter(name)))
      throw InputError(concat({name, R"( is among the "controls", so it cannot be "revised".)"}));
  }
}

bool is_block(const Markup& block, std::string_view kind) { return block.tag == "pre" && block.text == kind; }

class CompanionReader {
 public:
  CompanionReader(std::string_view bytes, const Catalogue& catalogue, const FileFinder& beside)
      : catalogue_(catalogue), blocks_(read_markdown(bytes)), files_(blocks_, beside) {
    companion_.source = decode_text(bytes);
  }

  // An empty id is made from the title, and marks the companion as a user's.
  Companion read(std::string_view id) {
    const auto is_step = [](const Markup& block) { return block.tag == "h2"; };
    auto next = std::find_if(blocks_.begin(), blocks_.end(), is_step);
    read_head({blocks_.begin(), next}, id);
    if (companion_.id.empty() || next == blocks_.end())
      throw InputError("A companion needs a title after #, and at least one step after ##.");
    while (next != blocks_.end()) {
      const auto end = std::find_if(next + 1, blocks_.end(), is_step);
      if (companion_.steps.size() == kMaxSteps)
        throw InputError("The companion has too many steps: the limit is 100.");
      Step step{slug_of(next->spelled_text()),
                next->plain_text(),
                {next + 1, end},
                companion_.steps.empty() ? Document(catalogue_.home()) : companion_.steps.back().document};
      with_error_prefix(concat({"In the step ", in_quotes(step.title), ": "}), [&] { finish_step(step); });
      companion_.steps.push_back(std::move(step));
      next = end;
    }
    paper_.is_paper = !paper_.claims.empty();
    if (id.empty()) companion_.paper = std::make_shared<Study>(std::move(paper_));
    companion_.source += files_.packed;
    companion_.pictures = std::move(files_.pictures);
    if (!files_.missing_pictures.empty())
      companion_.warning +=
          concat({companion_.warning.empty() ? "" : " ",
                  "These pictures are shown as their descriptions: ", join(files_.missing_pictures, ", "),
                  ". A picture must be a PNG or JPEG file that comes with the companion."});
    return std::move(companion_);
  }

 private:
  void read_head(const std::vector<Markup>& blocks, std::string_view id) {
    std::string about;
    for (const Markup& block : blocks) {
      if (is_block(block, "about")) {
        about += block.plain_text();
      } else if (block.tag == "pre") {
        throw InputError("A block stands above the first step. Start a step with ## and its title.");
      } else if (block.tag == "h1" && companion_.title.empty()) {
        companion_.title = block.plain_text();
        companion_.id = id.empty() ? slug_of(block.spelled_text()) : id;
      } else {
        companion_.question += concat({companion_.question.empty() ? "" : " ", block.plain_text()});
      }
    }
    if (id.empty() && catalogue_.find_study(companion_.id) != nullptr)
      companion_.id += "-own";  // the built-in one keeps its links
    About given = read_about(about);
    paper_ = read_paper(companion_, given);
    if (given["runs"].empty()) return;
    companion_.stored_runs = files_.find(given["runs"], kLargestMarkdown / 2).value_or("");
    if (companion_.stored_runs.empty())
      companion_.warning =
          concat({"The stored runs in ", in_quotes(given["runs"]),
                  " did not come with the companion, or are over 16 MB, so a check computes every run."});
  }

  Document document_in(std::string_view given) {
    Document document = given.starts_with('{') ? document_from(parse_json(given), catalogue_, files_.finder())
                        : looks_like_link(given)
                            ? read_link(given, catalogue_, files_.finder())
                            : catalogue_.open(given, 1);  // as it meant before formats differed
    for (const Parameter& parameter : document.experiment().parameters) {
      const std::string name = document.text(parameter.name);
      if (parameter.kind != Kind::file || parameter.find_word(name) != nullptr) continue;
      if (std::vector<Dataset> found = datasets_for(parameter, name); !found.empty())
        document = with_files(document, parameter.name, name, std::move(found));
    }
    return document;
  }

  // Empty unless all the files of the list came with the companion.
  std::vector<Dataset> datasets_for(const Parameter& parameter, const std::string& list) {
    // A larger recording is left for the reader to bring.
    const size_t most_bytes = parameter.schema == Schema::features ? kLargestMarkdown : kLargestMarkdown / 2;
    std::vector<Dataset> found;
    for (const std::string& item : parameter.takes_several_files() ? split(list, ',') : std::vector{list}) {
      const std::string name(trim(item));
      const std::optional<std::string> file = files_.find(name, most_bytes);
      if (!file) return {};
      found.push_back(naming_file(name, [&] { return decode(name, *file); }));
    }
    return found;
  }

  void read_block(const Markup& block, Step& step) {
    const std::string text = block.plain_text();
    if (block.text == "experiment") {
      step.document = document_in(trim(text));
    } else if (block.text == "exercise") {
      step.exercise = read_exercise(parse_json(text), step.document, files_.finder());
    } else {
      const Json json = parse_json(text);
      check_keys(json, "show block", {"controls", "view", "claims", "pictures", "buttons", "highlight"});
      step.staging = read_staging(json);
      for (const std::string& name : texts_in(json, "controls"))
        step.controls.push_back(step.document.parameter(name).name);
      for (const auto& [name, value] : settings_in(json, "view")) step.document.view.read(name, value);
      step.shows_claims = json.contains("claims") && json["claims"] == true;
    }
  }

  void add_claim(const Markup& block, const Step& step) {
    const Json json = parse_json(block.plain_text());
    const Claim claim = read_claim(
        json, json.contains("experiment") ? document_in(text_in(json, "experiment")) : step.document,
        files_.finder());
    for (const Claim& other : paper_.claims) {
      if (other.id == claim.id)
        throw InputError(
            "Each claim needs a statement of its own, which differs in its words and not only in its signs.");
    }
    paper_.claims.push_back(claim);
  }

  // An experiment's block is read before the others, which refer to it.
  void finish_step(Step& step) {
    if (step.id.empty() || companion_.find(step.id) != nullptr)
      throw InputError("Each step needs a title of its own.");
    for (const std::string_view kind : {"experiment", "show", "exercise", "claim"}) {
      const auto is_kind = [&](const Markup& block) { return is_block(block, kind); };
      if (kind != "claim" && std::count_if(step.body.begin(), step.body.end(), is_kind) > 1)
        throw InputError(concat({"It has more than one ", kind, " block. Start another step with ##."}));
      for (const Markup& block : step.body) {
        if (is_kind(block)) kind == "claim" ? add_claim(block, step) : read_block(block, step);
      }
      std::erase_if(step.body, is_kind);
    }
    for (const Markup& block : step.body) {
      if (block.tag == "pre" && (block.text.starts_with("exp") || block.text.starts_with("exe") ||
                                 block.text.starts_with("sho") || block.text == "claims"))
        throw InputError(unknown_name_message(
            "block", block.text, std::array<std::string, 4>{"experiment", "show", "exercise", "claim"}));
    }
    files_.place_pictures(step.body);
    step.document.view.preset.clear();
    step.document.view.companion = companion_.id;
    step.document.view.step = step.id;
    if (step.exercise) check_exercise(step, *step.exercise);
  }

  const Catalogue& catalogue_;
  std::vector<Markup> blocks_;
  CompanionFiles files_;
  Companion companion_;
  Study paper_;
};

}  // namespace

const Step* Companion::find(std::string_view step_id) const {
  const auto found =
      std::find_if(steps.begin(), steps.end(), [&](const Step& step) { return step.id == step_id; });
  return found == steps.end() ? nullptr : &*found;
}

bool Step::offers(const Parameter& parameter) const {
  const bool is_declared = parameter.source == Source::script || parameter.source == Source::task;
  const Role declarer = parameter.source == Source::task ? Role::task : Role::script;
  return (is_declared && offers(document.experiment().parameter(declarer))) ||
         std::count(controls.begin(), controls.end(), parameter.name) > 0;
}

bool Step::trusts_script() const {
  const Parameter* script = document.experiment().find(Role::script);
  const auto is_scripts = [](const Goal& goal) {
    const std::string names = concat({" ", goal.measure, " ", goal.over, " ", goal.minus});
    return names.find(" measures.") != std::string::npos || names.find(" measures[") != std::string::npos;
  };
  return exercise && script != nullptr && offers(*script) &&
         std::any_of(exercise->goals.begin(), exercise->goals.end(), is_scripts);
}

Companion read_companion(std::string_view bytes, const Catalogue& catalogue, const FileFinder& beside) {
  return CompanionReader(bytes, catalogue, beside).read("");
}

std::vector<Companion> built_in_companions(const Catalogue& catalogue) {
  std::vector<Companion> companions;
  for (const Study& study : catalogue.studies()) {
    const FileFinder beside = [&](const std::string& name) { return std::string(study.file(name)); };
    if (study.is_paper || study.has_file("companion.md"))
      companions.push_back(CompanionReader(study.file("companion.md"), catalogue, beside).read(study.id));
  }
  return companions;
}

const Companion* find_companion(std::span<const Companion> companions, std::string_view id) {
  const auto found = std::find_if(companions.rbegin(), companions.rend(),
                                  [&](const Companion& each) { return each.id == id; });
  return found == companions.rend() ? nullptr : &*found;
}

Document revised_attempt(const Step& step, const Document& attempt) {
  if (!step.exercise || &attempt.experiment() != &step.document.experiment()) return attempt;
  Settings today;
  for (const std::string& name : step.exercise->revised) today.emplace_back(name, step.document.text(name));
  return attempt.with(today);
}

void check_attempt(const Step& step, const Document& attempt) {
  if (&attempt.experiment() != &step.document.experiment())
    throw InputError("This is another experiment than the exercise's.");
  for (const Parameter& parameter : attempt.experiment().parameters) {
    // A word such as "search" would do the student's work.
    const std::string& text = attempt.text(parameter.name);
    const auto is_own = [&](const Settings& answer) {
      return std::count(answer.begin(), answer.end(), std::pair(parameter.name, text)) > 0;
    };
    if (parameter.kind == Kind::real && !parameter.is_list && step.offers(parameter) &&
        parameter.find_word(text) != nullptr && text != step.document.text(parameter.name) &&
        !(step.exercise && is_own(step.exercise->solution)))
      throw InputError(concat(
          {"The exercise asks for a number for ", parameter.name, ", and not ", in_quotes(text), "."}));
  }
  const auto first_change = [&](const Document& given) -> const Parameter* {
    for (const Parameter& parameter : attempt.parameters()) {
      const bool is_free = step.offers(parameter);
      if (!is_free && attempt.has_effect(parameter) &&
          attempt.text(parameter.name) != given.text(parameter.name))
        return &parameter;
    }
    return nullptr;
  };
  const Parameter* changed = first_change(step.document);
  if (changed != nullptr && first_change(step.document.with_model_of(1)) != nullptr &&
      first_change(step.document.with(step.document.model_updates())) != nullptr)
    throw InputError(concat({"The exercise holds ", changed->name, " fixed, and it has been changed."}));
}

Judgement judge(const Exercise& exercise, const Result& result) {
  const auto measured = [&](const std::string& name) {
    return find_measure(result, name).value_or(kNoValue);
  };
  constexpr double kRoundingError = 1e-10;  // is shown as 0
  Judgement judgement;
  for (const Goal& goal : exercise.goals) {
    double value = measured(goal.measure);
    if (!goal.over.empty()) value /= measured(goal.over);
    if (!goal.minus.empty()) value -= measured(goal.minus);
    const bool is_met =
        std::isfinite(value) && goal.criterion.judge(Estimate::exact(value)) == Verdict::reproduced;
    judgement.is_solved = judgement.is_solved && is_met;
    if (std::abs(value) < kRoundingError) value = 0;
    judgement.gauges.push_back(gauge_of(goal.criterion, std::array{Estimate::exact(value)}));
    judgement.lines.push_back(
        concat({goal.label, ": ", std::isfinite(value) ? rounded_text(value) : "no value",
                is_met ? ", which is " : "; it needs to be ", goal.criterion.text(), "."}));
  }
  return judgement;
}

}  // namespace wayfield
