// A script's own figures: how it declares them, and what their functions may return.
#include <algorithm>

#include "base/text.hpp"
#include "lua/arguments.hpp"
#include "lua/model.hpp"

namespace wayfield::lua {
namespace {

constexpr size_t kMostFigures = 12;
constexpr size_t kMostSeries = 14;  // there are as many colours
constexpr size_t kMostBars = 40;
constexpr size_t kMostMaps = 100;
constexpr size_t kMostFigureNumbers = 400'000;

// As a file's name may be spelled on any system.
std::string figure_name(const std::string& title, size_t number) {
  std::string name = "script-";
  for (const char letter : lower_case(title)) {
    const bool is_kept = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
    if (is_kept || name.back() != '-') name += is_kept ? letter : '-';
  }
  if (name == "script-" || name == kScriptMaps) name += "-" + std::to_string(number);
  return name.substr(0, name.find_last_not_of('-') + 1);
}

template <FigureKind kKind>
int declare_figure(lua_State* state) {
  constexpr bool kHasX = kKind == FigureKind::curves || kKind == FigureKind::scatter;
  constexpr int kLabels = kHasX ? 3 : 2;
  std::vector<ScriptFigure>& all = outline_to_extend(state).figures;
  if (all.size() == kMostFigures) fail(state, "a script may declare up to 12 figures.");
  const int given = lua_gettop(state);
  if (given <= kLabels || given > kLabels + 2 || !lua_isfunction(state, given))
    fail(state, concat({"this takes a title, ", kHasX ? "the labels of x and y" : "the label of its values",
                        ", perhaps a table of details, and then a function."}));
  ScriptFigure figure{kKind, "", text_at(state, 1, "its title", 80),
                      kHasX ? text_at(state, 2, "the label of x", 60) : "",
                      text_at(state, kLabels, "its label", 60)};
  figure.name = figure_name(figure.title, all.size() + 1);
  for (const ScriptFigure& other : all) {
    if (other.name == figure.name) fail(state, concat({in_quotes(figure.title), " is declared twice."}));
  }
  if (given == kLabels + 2) {
    luaL_checktype(state, kLabels + 1, LUA_TTABLE);
    check_details(state, kLabels + 1, kKind == FigureKind::sheet ? "caption scale" : "caption");
    figure.caption = text_field(state, kLabels + 1, "caption", 400);
    const std::string scale = text_field(state, kLabels + 1, "scale", 40);
    if (!scale.empty() && scale != "shared" && scale != "each")
      fail(state, R"(scale is "shared" or "each".)");
    figure.scales_each = scale == "each";
  }
  Model::of(state).figure_functions.push_back(luaL_ref(state, LUA_REGISTRYINDEX));
  all.push_back(figure);
  return 0;
}

// Calls `read` with each entry of the list on top of the stack, in turn on top of it.
template <class Read>
void for_each_entry(lua_State* state, size_t most, std::string_view expected, Read read) {
  if (const std::string stray = lua_istable(state, -1) ? stray_entry(state, -1) : ""; !stray.empty())
    fail(state, "the figure's list" + stray);
  const size_t count = lua_istable(state, -1) ? lua_rawlen(state, -1) : 0;
  if (count == 0) fail(state, concat({"this figure needs ", expected, ", not ", described(state, -1), "."}));
  if (count > most)
    fail(state, concat({"this figure's list may have up to ", std::to_string(most), " entries."}));
  for (size_t i = 1; i <= count; ++i) {
    lua_rawgeti(state, -1, static_cast<lua_Integer>(i));
    read();
    lua_pop(state, 1);
  }
}

bool is_series(lua_State* state) {
  if (!lua_istable(state, -1)) return lua_isuserdata(state, -1) != 0;
  const int first = lua_rawgeti(state, -1, 1);
  const int heights = lua_getfield(state, -2, "y");
  const int places = lua_getfield(state, -3, "x");
  lua_pop(state, 3);
  return first == LUA_TNUMBER || heights != LUA_TNIL || places != LUA_TNIL;
}

constexpr std::string_view kSeriesForm =
    R"(a series, such as {x = xs, y = ys, label = "Near"}, or a list of them)";

UserSeries top_series(lua_State* state) {
  if (!is_series(state))
    fail(state, concat({"this figure needs ", kSeriesForm, ", not ", described(state, -1), "."}));
  const int table = lua_gettop(state);
  UserSeries series;
  if (lua_istable(state, table) && lua_rawlen(state, table) == 0) {
    check_details(state, table, "x y label");
    series.label = text_field(state, table, "label", 60);
    if (lua_getfield(state, table, "x") != LUA_TNIL) series.x = list_at(state, -1, "x");
    lua_getfield(state, table, "y");
  }
  series.y = list_at(state, -1, "y");
  lua_settop(state, table);
  if (!series.x.empty() && series.x.size() != series.y.size())
    fail(state, concat({"a series has ", std::to_string(series.x.size()), " numbers for x and ",
                        std::to_string(series.y.size()), " for y."}));
  while (series.x.size() < series.y.size()) series.x.push_back(static_cast<double>(series.x.size() + 1));
  return series;
}

void read_series(lua_State* state, UserFigure& figure) {
  if (is_series(state)) return figure.series.push_back(top_series(state));
  for_each_entry(state, kMostSeries, kSeriesForm, [&] {
    UserSeries series = top_series(state);
    if (series.label.empty()) series.label = "Series " + std::to_string(figure.series.size() + 1);
    for (const UserSeries& other : figure.series) {
      if (other.label == series.label)
        fail(state, concat({"two series are labelled ", in_quotes(series.label), "."}));
    }
    figure.series.push_back(std::move(series));
  });
}

void read_bars(lua_State* state, UserFigure& figure) {
  constexpr std::string_view kForm = R"(a list of names and heights, such as {{"Near", 2}, {"Far", 1}})";
  UserSeries& bars = figure.series.emplace_back();
  for_each_entry(state, kMostBars, kForm, [&] {
    if (!lua_istable(state, -1) || lua_rawlen(state, -1) != 2)
      fail(state,
           concat({"this figure needs ", kForm, ", and one of its entries is ", described(state, -1), "."}));
    lua_rawgeti(state, -1, 1);
    lua_rawgeti(state, -2, 2);
    bars.names.push_back(lua_type(state, -2) == LUA_TNUMBER
                             ? exact_text(number_at(state, -2, "a bar's name", -1e15, 1e15))
                             : text_at(state, -2, "a bar's name", 40));
    bars.y.push_back(number_at(state, -1, "a bar's height", -kGreatestDrawn, kGreatestDrawn));
    lua_pop(state, 2);
  });
}

void read_sheet(lua_State* state, UserFigure& figure) {
  constexpr std::string_view kForm =
      "a map, a list of maps, or a list of rows of them. Make one with arena.map(...)";
  const auto takes_map = [&] {
    std::optional<UserMap> map = picture_at(state, -1);
    if (map && figure.maps.size() == kMostMaps) fail(state, "a sheet may have up to 100 maps.");
    if (map) figure.maps.push_back(std::move(*map));
    return map.has_value();
  };
  if (takes_map()) return;
  for_each_entry(state, kMostMaps, kForm, [&] {
    if (takes_map()) return;
    const size_t before = figure.maps.size();
    for_each_entry(state, kMostMaps, kForm, [&] {
      if (!takes_map())
        fail(state, concat({"this figure needs ", kForm, ", not ", described(state, -1), "."}));
    });
    const auto length = static_cast<int>(figure.maps.size() - before);
    if (before > 0 && length != figure.columns) fail(state, "the rows of a sheet must be equally long.");
    figure.columns = length;
  });
}

}  // namespace

void open_figures(lua_State* state) {
  lua_register(state, "curves", declare_figure<FigureKind::curves>);
  lua_register(state, "scatter", declare_figure<FigureKind::scatter>);
  lua_register(state, "bars", declare_figure<FigureKind::bars>);
  lua_register(state, "sheet", declare_figure<FigureKind::sheet>);
}

UserFigure take_figure(lua_State* state, FigureKind kind) {
  UserFigure figure;
  (kind == FigureKind::sheet  ? read_sheet
   : kind == FigureKind::bars ? read_bars
                              : read_series)(state, figure);
  size_t numbers = 0;
  for (const UserSeries& series : figure.series) numbers += 2 * series.y.size();
  for (const UserMap& map : figure.maps) numbers += map.values.size() + map.path.size();
  if (numbers > kMostFigureNumbers)
    fail(state, "a figure may hold up to 400,000 numbers. Draw fewer points, or larger bins.");
  lua_pop(state, 1);
  return figure;
}

}  // namespace wayfield::lua
