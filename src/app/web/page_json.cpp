#include "app/web/page_json.hpp"

#include <nlohmann/json.hpp>

#include "experiment/json.hpp"

namespace wayfield::app {
namespace {

template <class T, class Convert>
Json list_of(const std::vector<T>& items, Convert convert) {
  Json list = Json::array();
  for (const T& item : items) list.push_back(convert(item));
  return list;
}

Json actions_json(const std::vector<Action>& actions) {
  return list_of(actions, [](const Action& action) {
    return Json{{"label", action.label}, {"command", action.command}};
  });
}

Json claim_json(const ClaimRow& row) {
  return {{"statement", row.statement}, {"remark", row.remark},          {"link", row.link},
          {"source", row.source},       {"paperValue", row.paper_value}, {"value", row.value},
          {"measure", row.measure},     {"verdict", row.verdict}};
}

}  // namespace

std::string page_json(const Page& page) {
  return json_text(
      {{"menu", list_of(page.menu,
                        [](const MenuGroup& group) {
                          return Json{{"title", group.title}, {"entries", actions_json(group.entries)}};
                        })},
       {"chosen", page.chosen},
       {"paper", page.paper},
       {"title", page.title},
       {"lede", page.lede},
       {"message", {{"text", page.message.text}, {"isError", page.message.is_error}}},
       {"check",
        {{"title", page.check.title},
         {"status", page.check.status},
         {"progress", page.check.progress},
         {"rows", list_of(page.check.rows, claim_json)},
         {"actions", actions_json(page.check.actions)}}},
       {"notes", list_of(page.notes,
                         [](const PageNote& note) {
                           return Json{{"text", note.text}, {"actions", actions_json(note.actions)}};
                         })},
       {"status", page.status},
       {"tables", page.tables},
       {"downloads", actions_json(page.downloads)},
       {"about", list_of(page.about,
                         [](const Section& part) {
                           return Json{{"heading", part.heading}, {"paragraphs", part.paragraphs}};
                         })},
       {"citation", page.citation}});
}

std::string mirrors_json(std::span<const Mirror> mirrors) {
  Json list = Json::array();
  for (const Mirror& mirror : mirrors) {
    const Rect& area = mirror.area;
    list.push_back({{"id", mirror.id},
                    {"role", mirror.role},
                    {"label", mirror.label},
                    {"area", {area.x, area.y, area.width, area.height}},
                    {"value", mirror.value},
                    {"hint", mirror.hint},
                    {"options", mirror.options},
                    {"enabled", mirror.is_enabled}});
  }
  return json_text(list);
}

}  // namespace wayfield::app
