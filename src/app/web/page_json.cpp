#include "app/web/page_json.hpp"

#include "base/text.hpp"
#include "experiment/json_tools.hpp"
#include "experiment/measure.hpp"
#include "formats/figure_table.hpp"

namespace wayfield::app {
namespace {

// JSON as text. Building nlohmann's values would make the download larger.
struct Text {
  std::string json;

  Text(const std::string& text) : json(Json(text).dump(-1, ' ', false, Json::error_handler_t::replace)) {}
  Text(const char* text) : Text(std::string(text)) {}
  Text(bool value) : json(value ? "true" : "false") {}
  Text(double value) : json(std::isfinite(value) ? exact_text(value) : "null") {}
  Text() : json("null") {}
};

Text object(std::initializer_list<std::pair<const char*, Text>> members) {
  Text made;
  made.json = "{";
  for (const auto& [name, value] : members)
    made.json += concat({made.json.size() > 1 ? ",\"" : "\"", name, "\":", value.json});
  made.json += '}';
  return made;
}

template <class Items, class Convert>
Text list_of(const Items& items, Convert convert) {
  Text made;
  made.json = "[";
  for (const auto& item : items)
    made.json += concat({made.json.size() > 1 ? "," : "", Text(convert(item)).json});
  made.json += ']';
  return made;
}

Text texts(const std::vector<std::string>& items) {
  return list_of(items, [](const std::string& item) { return item; });
}

Text table_text(const TextTable& table) { return list_of(table, texts); }

Text action_text(const Action& action) {
  return object({{"label", action.label}, {"command", action.command}});
}

Text claim_text(const ClaimRow& row) {
  return object({{"statement", row.statement},
                 {"remark", row.remark},
                 {"link", row.link},
                 {"source", row.source},
                 {"paperValue", row.paper_value},
                 {"value", row.value},
                 {"measure", row.measure},
                 {"verdict", row.verdict},
                 {"standing", row.standing}});
}

Text markup_text(const Markup& node) {
  return node.tag == "text" ? Text(node.text)
                            : object({{"tag", node.tag},
                                      {"text", node.text},
                                      {"children", list_of(node.children, markup_text)}});
}

Text exercise_text(const Exercise& exercise) {
  return object({{"question", exercise.question},
                 {"options", texts(exercise.options)},
                 {"answer", exercise.answer},
                 {"explanation", exercise.explanation},
                 {"task", exercise.task},
                 {"hints", texts(exercise.hints)}});
}

Text lesson_text(const LessonPage& lesson) {
  const Step& step = *lesson.step;
  const auto entry = [&](const Step& each) {
    return object({{"id", each.id},
                   {"title", each.title},
                   {"link", lesson.links[&each - lesson.companion->steps.data()]},
                   {"isExercise", each.exercise.has_value()}});
  };
  const std::optional<Judgement>& judgement = lesson.judgement;
  return object({{"id", lesson.companion->id},
                 {"steps", list_of(lesson.companion->steps, entry)},
                 {"step", step.id},
                 {"body", list_of(step.body, markup_text)},
                 {"exercise", step.exercise ? exercise_text(*step.exercise) : Text()},
                 {"isChanged", lesson.is_changed},
                 {"judgement",
                  judgement ? object({{"isSolved", judgement->is_solved}, {"lines", texts(judgement->lines)}})
                            : Text()}});
}

Text question_text(const QuestionSection& section) {
  const Question& question = section.question;
  return object({{"text", question.text},
                 {"parameter", question.parameter},
                 {"options", texts(question.options)},
                 {"wantsFile", section.wants_file},
                 {"mazeWidth", 1.0 * section.maze_width},
                 {"maze", section.maze}});
}

}  // namespace

std::string page_json(const Page& page) {
  const CheckSection& check = page.check;
  const SideSection& side = page.side;
  return object(
             {{"menu", list_of(page.menu,
                               [](const MenuGroup& group) {
                                 return object({{"title", group.title},
                                                {"entries", list_of(group.entries, action_text)}});
                               })},
              {"chosen", page.chosen},
              {"paper", page.paper},
              {"title", page.title},
              {"lede", page.lede},
              {"message", object({{"text", page.message.text}, {"isError", page.message.is_error}})},
              {"hasClaims", page.has_claims},
              {"notesComeFirst", page.notes_come_first},
              {"check", object({{"title", check.title},
                                {"totals", check.totals},
                                {"status", check.status},
                                {"progress", check.progress},
                                {"rows", list_of(check.rows, claim_text)},
                                {"actions", list_of(check.actions, action_text)}})},
              {"side", object({{"title", side.title},
                               {"progress", side.progress},
                               {"figure", side.figure},
                               {"summary", side.summary},
                               {"notes", texts(side.notes)},
                               {"tables", list_of(side.tables, table_text)},
                               {"actions", list_of(side.actions, action_text)}})},
              {"question", page.question ? question_text(*page.question) : Text()},
              {"caution", page.caution},
              {"lesson", page.lesson ? lesson_text(*page.lesson) : Text()},
              {"cards", list_of(page.cards,
                                [](const Card& card) {
                                  return object({{"id", card.id},
                                                 {"title", card.title},
                                                 {"question", card.question},
                                                 {"paper", card.paper},
                                                 {"link", card.link}});
                                })},
              {"notes",
               list_of(
                   page.notes,
                   [](const PageNote& note) {
                     return object({{"text", note.text}, {"actions", list_of(note.actions, action_text)}});
                   })},
              {"status", page.status},
              {"tables", list_of(page.tables, table_text)},
              {"figures", list_of(page.figures,
                                  [](const FigureEntry& figure) {
                                    return object({{"name", figure.name},
                                                   {"title", figure.title},
                                                   {"summary", figure.summary}});
                                  })},
              {"downloads", list_of(page.downloads, action_text)},
              {"about",
               list_of(page.about,
                       [](const Section& part) {
                         return object({{"heading", part.heading}, {"paragraphs", texts(part.paragraphs)}});
                       })},
              {"citation", page.citation},
              {"link", page.link},
              {"sandboxLink", page.sandbox_link},
              {"isEmbedded", page.is_embedded},
              {"worldFile", page.world_file}})
      .json;
}

std::string details_json(const Details& details) {
  const auto parameter_text = [](const ParameterEntry& entry) {
    return object({{"name", entry.name},
                   {"label", entry.label},
                   {"values", entry.suggested_values},
                   {"isShown", entry.is_shown}});
  };
  const auto measure_text = [](const std::string& name) {
    return object({{"name", name}, {"label", measure_label(name)}});
  };
  return object({{"commandLine", details.command_line},
                 {"parameters", list_of(details.parameters, parameter_text)},
                 {"measures", list_of(details.measures, measure_text)},
                 {"mainMeasure", details.main_measure}})
      .json;
}

std::string figure_table_json(const Result& result, std::string_view name) {
  constexpr size_t kMostRows = 500;
  for (const Figure& figure : result.figures) {
    if (figure.name != name) continue;
    Table table = figure_table(figure);
    const auto rows = static_cast<double>(table.rows.size());
    table.rows.resize(std::min(table.rows.size(), kMostRows));
    for (Column& column : table.columns) column.label = column.name;
    return object({{"rows", rows}, {"table", table_text(readable_rows(table))}}).json;
  }
  return "null";
}

std::string mirrors_json(std::span<const Mirror> mirrors) {
  return list_of(mirrors,
                 [](const Mirror& mirror) {
                   const Rect& area = mirror.area;
                   return object({{"id", mirror.id},
                                  {"role", mirror.role},
                                  {"label", mirror.label},
                                  {"area", list_of(std::array{area.x, area.y, area.width, area.height},
                                                   [](double length) { return length; })},
                                  {"value", mirror.value},
                                  {"hint", mirror.hint},
                                  {"options", texts(mirror.options)},
                                  {"enabled", mirror.is_enabled}});
                 })
      .json;
}

}  // namespace wayfield::app
