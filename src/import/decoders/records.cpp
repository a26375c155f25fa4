#include "import/decoders/records.hpp"

#include <csv.h>
#include <fast_float/fast_float.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <memory>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

std::string_view without_padding(std::string_view field) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  if (field.empty() ||
      (field.front() > ' ' && field.front() < '~' && field.back() > ' ' && field.back() < '~'))
    return field;
  field = trim(field);
  if (field.starts_with(kNoBreakSpace)) field.remove_prefix(2);
  if (field.ends_with(kNoBreakSpace)) field.remove_suffix(2);
  return field;
}

// A row that begins with a spreadsheet's error is no comment.
bool begins_comment(std::string_view line) {
  constexpr std::array kErrors{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"};
  return line.starts_with('#') && std::none_of(kErrors.begin(), kErrors.end(),
                                               [&](const char* error) { return line.starts_with(error); });
}

std::optional<double> plain_number(std::string_view text) {
  constexpr std::string_view kMinusSign = "−";
  const bool is_negative = text.starts_with(kMinusSign);
  if (is_negative || text.starts_with('+')) text.remove_prefix(is_negative ? kMinusSign.size() : 1);
  const char mark = text.find(',') == std::string_view::npos ? '.' : ',';
  double number = 0;
  const char* end = text.data() + text.size();
  const auto read = fast_float::from_chars_advanced(
      text.data(), end, number, fast_float::parse_options(fast_float::chars_format::general, mark));
  if (read.ec == std::errc::invalid_argument || read.ptr != end || !std::isfinite(number)) return {};
  return is_negative ? -number : number;
}

std::optional<double> date_in(std::string_view field) {
  if (field.size() < 19 || field[4] != '-' || field[7] != '-' || field[13] != ':' || field[16] != ':')
    return {};
  const size_t zone = std::min(field.find_first_of("Zz+-", 19), field.size());
  std::string offset(field.substr(std::min(zone + 1, field.size())));
  std::erase(offset, ':');
  offset.resize(std::max<size_t>(offset.size(), 4), '0');
  bool is_sound = offset.size() == 4;
  const auto whole = [&](std::string_view digits, int most) {
    const double value = parse_number(digits).value_or(-1);
    is_sound = is_sound && value >= 0 && value <= most;
    return is_sound ? static_cast<int>(value) : 0;
  };
  using namespace std::chrono;
  const year_month_day date(year(whole(field.substr(0, 4), 9999)), month(whole(field.substr(5, 2), 12)),
                            day(whole(field.substr(8, 2), 31)));
  const int ahead = 60 * whole(offset.substr(0, 2), 23) + whole(offset.substr(2), 59);
  const int minute = 60 * whole(field.substr(11, 2), 24) + whole(field.substr(14, 2), 59) +
                     (field.substr(zone).starts_with('-') ? ahead : -ahead);
  const std::optional<double> second = plain_number(field.substr(17, zone - 17));
  if (!is_sound || !second || !date.ok()) return {};
  const auto whole_days = (sys_days(date) - sys_days(year(2000) / 1 / 1)).count();
  return 86400.0 * static_cast<double>(whole_days) + 60.0 * minute + *second;
}

std::optional<double> clock_in(std::string_view field) {
  std::optional<double> days = 0;
  if (const size_t word = field.find(" day"); word != std::string_view::npos) {
    days = plain_number(field.substr(0, word));
    field.remove_prefix(field.rfind(' ') + 1);
  }
  const double sign = field.starts_with('-') ? -1 : 1;
  const std::vector<std::string> parts = split(field.substr(sign < 0 ? 1 : 0), ':');
  double seconds = 0;
  for (const std::string& part : parts) {
    const std::optional<double> number = plain_number(trim(part));
    if (!number || !days || parts.size() > 3) return {};
    seconds = 60 * seconds + *number;
  }
  return 86400 * days.value_or(0) + sign * seconds;
}

}  // namespace

bool LineCursor::step() {
  if (rest_.empty()) return false;
  const size_t end = std::min(rest_.find('\n'), rest_.size());
  follows_spaces_ = line_.size() > 1 && trim(line_).empty();
  line_ = rest_.substr(0, end);
  rest_.remove_prefix(std::min(end + 1, rest_.size()));
  ++number_;
  return true;
}

bool LineCursor::next() {
  while (step()) {
    if (line_.find_first_not_of(" \t,;\"\x1A") != std::string_view::npos) return true;
  }
  return false;
}

void LineCursor::reject(std::string_view cause) const {
  throw InputError(concat({"Line ", std::to_string(number_), ": ", cause}));
}

size_t Record::width() const {
  size_t count = fields.size();
  while (count > 0 && fields[count - 1].empty()) --count;
  return count;
}

void visit_records(std::string_view text, char delimiter, const RecordVisitor& visit) {
  struct Progress {
    bool drops_empty_fields;
    Record record;
    bool has_ended = false;
  } progress{delimiter == ' '};
  const auto on_field = [](void* bytes, size_t size, void* state) {
    auto& own = *static_cast<Progress*>(state);
    if (size > 0 || !own.drops_empty_fields)
      own.record.fields.emplace_back(without_padding({static_cast<const char*>(bytes), size}));
  };
  const auto on_end = [](int /*letter*/, void* state) { static_cast<Progress*>(state)->has_ended = true; };
  csv_parser parser{};
  csv_init(&parser, 0);
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> ending(&parser, csv_free);
  csv_set_delim(&parser, delimiter);
  csv_set_blk_size(&parser, size_t{1} << 16U);
  Record& record = progress.record;
  std::ptrdiff_t usual_fields = 0;
  // A quotation mark that is left open between two whole rows is a ditto or a slip, and must not swallow
  // them.
  const auto is_stray_quote = [&](LineCursor at) {
    const auto is_whole_row = [&] {
      return std::count(at.line().begin(), at.line().end(), delimiter) + 1 >= usual_fields;
    };
    return usual_fields > 1 && at.number() == record.line && is_whole_row() && (!at.next() || is_whole_row());
  };
  for (LineCursor at(text); at.next();) {
    record.fields.clear();
    record.line = at.number();
    record.is_comment = begins_comment(at.line());
    progress.has_ended = false;
    do {
      for (const std::string_view part : {at.line(), std::string_view("\n")})
        csv_parse(&parser, part.data(), part.size(), on_field, on_end, &progress);
    } while (!progress.has_ended && !record.is_comment && !is_stray_quote(at) && at.step());
    record.is_unclosed = !progress.has_ended && !record.is_comment && !is_stray_quote(at);
    if (!progress.has_ended) csv_fini(&parser, on_field, on_end, &progress);
    if (!record.is_comment) usual_fields = std::ssize(record.fields);
    if (record.width() > 0 && !visit(record)) return;
  }
}

std::vector<std::string> fields_in(std::string_view line) {
  std::vector<std::string> fields;
  const auto is_there = [&](char mark) { return line.find(mark) != std::string_view::npos; };
  visit_records(line, *std::find_if(kDelimiters.begin(), kDelimiters.end() - 1, is_there),
                [&](Record& record) {
                  record.fields.resize(record.width());
                  fields = std::move(record.fields);
                  return false;
                });
  return fields;
}

Value read_value(std::string_view field) {
  constexpr std::array<std::string_view, 11> kGaps{"",     "nan",  "-nan", "na",  "n/a", "#n/a",
                                                   "null", "none", "-",    "nat", "<na>"};
  if (const std::optional<double> number = plain_number(field)) return {Form::number, *number};
  if (field.size() <= 4 && std::count(kGaps.begin(), kGaps.end(), lower_case(field)) > 0)
    return {Form::missing};
  if (field.find(':') == std::string_view::npos) return {};
  if (const std::optional<double> date = date_in(field)) return {Form::date, *date};
  const std::optional<double> clock = clock_in(field);
  return clock ? Value{Form::clock, *clock} : Value{};
}

}  // namespace wayfield
