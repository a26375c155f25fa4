#include "teaching/hand_in.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/markdown.hpp"
#include "import/decoders/text_file.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield {
namespace {

Attempt attempt_in(const Json& answer, const char* key) {
  const Json json = answer.contains(key) && answer[key].is_object() ? answer[key] : Json::object();
  return {text_in(json, "link"), typed_script_from(json)};
}

Json attempt_json(const Attempt& attempt) {
  Json json{{"link", attempt.link}};
  if (attempt.script.is_unfinished()) json.update(typed_script_json(attempt.script));
  return json;
}

Answer answer_from(const Json& json) {
  const std::string link = text_in(json, "link");
  const bool is_solved = text_in(json, "checked") == "solved";
  Answer answer{.exercise = text_in(json, "exercise"),
                .prediction = text_in(json, "prediction"),
                .explanation = text_in(json, "explanation"),
                .latest = attempt_in(json, "latest"),
                .earlier = attempt_in(json, "earlier"),
                .solution = is_solved ? link : "",
                .is_revealed = json.contains("revealed") ? json["revealed"] == true : is_solved};
  if (!is_solved || !json.contains("latest")) answer.latest.link = link;
  return answer;
}

Json answer_json(const Answer& answer) {
  Json json{{"exercise", answer.exercise},
            {"prediction", answer.prediction},
            {"explanation", answer.explanation},
            {"link", answer.best_link()},
            {"checked", !answer.solution.empty()   ? "solved"
                        : answer.latest.has_work() ? "tried"
                                                   : ""},
            {"revealed", answer.is_revealed}};
  if (answer.latest.link != answer.best_link() || answer.latest.script.is_unfinished())
    json["latest"] = attempt_json(answer.latest);
  if (answer.earlier.has_work()) json["earlier"] = attempt_json(answer.earlier);
  return json;
}

// The student may have written a greeting above it.
std::string pasted_json(std::string_view page) {
  const std::string text = text_of_html(page);
  const size_t start = text.rfind('{', text.find(R"("format")"));
  const size_t end = text.rfind('}');
  if (start == std::string::npos || end == std::string::npos) throw InputError("This is not a hand-in.");
  return text.substr(start, end + 1 - start);
}

}  // namespace

const Answer* HandIn::find(std::string_view exercise) const {
  const auto found = std::find_if(answers.begin(), answers.end(),
                                  [&](const Answer& each) { return each.exercise == exercise; });
  return found == answers.end() ? nullptr : &*found;
}

std::string HandIn::file_name() const {
  constexpr size_t kLongestName = 120;  // bytes
  std::string name;
  for (const unsigned char byte : trim(student)) {
    const bool continues_letter = (byte & 0xC0U) == 0x80;
    if (name.size() >= kLongestName && !continues_letter) break;
    if (byte > 127 || std::isalnum(byte) != 0) {
      name += static_cast<char>(byte);
    } else if (!name.ends_with('-')) {
      name += '-';
    }
  }
  return concat({companion, "-", name, ".json"});
}

TypedScript typed_script_from(const Json& json) {
  const double line = std::clamp(number_in(json, "line").value_or(0), 0.0, 1e6);
  return {text_in(json, "script"), text_in(json, "base"), text_in(json, "error"), static_cast<int>(line)};
}

Json typed_script_json(const TypedScript& script) {
  return {{"script", script.text}, {"base", script.base}, {"error", script.error}, {"line", script.line}};
}

HandIn read_hand_in(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  const Json json = parse_json(trim(text).starts_with('<') ? pasted_json(text) : text);
  if (!json.is_object() || !json.contains("hand_in")) throw InputError("This is not a hand-in.");
  HandIn work{format_of(json), text_in(json, "hand_in"), text_in(json, "student")};
  for (const Json& answer : list_in(json, "answers")) work.answers.push_back(answer_from(answer));
  return work;
}

std::string write_hand_in(const HandIn& work) {
  Json answers = Json::array();
  for (const Answer& answer : work.answers) answers.push_back(answer_json(answer));
  return json_text({{"format", work.format},
                    {"hand_in", work.companion},
                    {"student", work.student},
                    {"answers", answers}});
}

}  // namespace wayfield
