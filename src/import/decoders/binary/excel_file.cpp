// Reads the cells of an Excel workbook (ECMA-376's .xlsx).
#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <pugixml.hpp>

#include "base/text.hpp"
#include "import/decoders/binary/packed_files.hpp"
#include "import/decoders/sheets.hpp"

namespace wayfield {
namespace {

constexpr int kMostSheetRows = 1048576;  // Excel's own limits
constexpr size_t kMostSheetColumns = 16384;
constexpr size_t kMostDrawnCells = size_t{1} << 21U;
constexpr double kSecondsInADay = 86400;

class XmlPart {
 public:
  // A part that may be absent is then empty.
  XmlPart(ZipArchive& archive, const std::string& name, bool may_be_absent = false) {
    if (may_be_absent && !archive.has(name)) return;
    bytes_ = archive.read(name);
    if (!document_.load_buffer_inplace(bytes_.data(), bytes_.size()))
      throw InputError(concat({"The workbook's part ", in_quotes(name), " is damaged."}));
  }

  pugi::xml_node root() const { return document_.document_element(); }

 private:
  std::string bytes_;
  pugi::xml_document document_;
};

// Some programs put a prefix such as x: before every name.
bool is_called(const char* name, std::string_view wanted) {
  const std::string_view whole(name);
  return whole.substr(whole.find(':') + 1) == wanted;
}

pugi::xml_node child_called(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node each) { return is_called(each.name(), name); });
}

// Formatted text comes in runs.
std::string text_within(pugi::xml_node item) {
  std::string text = child_called(item, "t").child_value();
  for (const pugi::xml_node run : item)
    text += is_called(run.name(), "r") ? child_called(run, "t").child_value() : "";
  return text;
}

// Quoted text, escaped letters and brackets such as [Red] show no part of a time, but [h], [m] and [s] do.
Form form_shown_by(std::string_view code) {
  std::string parts;
  for (size_t i = 0; i < code.size(); ++i) {
    const bool is_elapsed = code[i] == '[' && code.find_first_not_of("hms", i + 1) == code.find(']', i);
    if (code[i] == '"' || (code[i] == '[' && !is_elapsed)) {
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      parts += code[i];
    }
  }
  if (parts.find_first_of("hs") == std::string::npos && parts.find("[m") == std::string::npos)
    return Form::number;
  return parts.find('y') == std::string::npos ? Form::clock : Form::date;
}

// Excel stores times and dates as days, so only a cell's style tells them from numbers.
std::vector<Form> forms_of(pugi::xml_node styles) {
  std::map<int, std::string> codes{{18, "h"},  {19, "h"}, {20, "h"}, {21, "h"},
                                   {22, "yh"}, {45, "s"}, {46, "h"}, {47, "s"}};
  for (const pugi::xml_node format : child_called(styles, "numFmts"))
    codes[format.attribute("numFmtId").as_int()] = lower_case(format.attribute("formatCode").value());
  std::vector<Form> forms;
  for (const pugi::xml_node style : child_called(styles, "cellXfs"))
    forms.push_back(form_shown_by(codes[style.attribute("numFmtId").as_int()]));
  return forms;
}

// A count of days resolves about a microsecond, so the time is rounded to ten.
std::string iso_date(double days, bool counts_from_1904) {
  using namespace std::chrono;
  const auto ticks = static_cast<int64_t>(std::round(days * kSecondsInADay * 1e5));
  const year_month_day date(sys_days(counts_from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / 30) +
                            std::chrono::days(ticks / 8'640'000'000));
  const auto digits = [](int64_t number, int64_t power) {
    return std::to_string(power + number % power).substr(1);
  };
  return concat({digits(static_cast<int>(date.year()), 10000), "-",
                 digits(static_cast<unsigned>(date.month()), 100), "-",
                 digits(static_cast<unsigned>(date.day()), 100), "T", digits(ticks / 360'000'000 % 24, 100),
                 ":", digits(ticks / 6'000'000 % 60, 100), ":", digits(ticks / 100'000 % 60, 100), ".",
                 digits(ticks, 100'000)});
}

struct WorkbookCells {
  std::vector<std::string> shared_texts;
  std::vector<Form> forms;  // by style
  bool counts_from_1904 = false;

  std::string text_of(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = child_called(cell, "v").text();
    if (type == "inlineStr") return text_within(child_called(cell, "is"));
    if (type == "e") return "NaN";
    if (type == "s") {
      if (value.as_uint() >= shared_texts.size()) throw InputError("The workbook's texts are damaged.");
      return shared_texts[value.as_uint()];
    }
    const size_t style = cell.attribute("s").as_uint();
    const std::optional<double> days =
        style < forms.size() && forms[style] != Form::number ? parse_number(value.get()) : std::nullopt;
    if (!days || std::abs(*days) > 1e6) return value.get();
    if (forms[style] == Form::date && *days >= 1) return iso_date(*days, counts_from_1904);
    return concat(
        {*days < 0 ? "-0:" : "0:", exact_text(std::round(std::abs(*days) * kSecondsInADay * 1e6) / 1e6)});
  }
};

// "AB12" is in column 28. It is 0 if the cell gives no address.
size_t column_number(std::string_view address) {
  size_t number = 0;
  for (size_t i = 0; i < address.size() && i < 3 && address[i] >= 'A' && address[i] <= 'Z'; ++i)
    number = 26 * number + (address[i] - 'A' + 1);
  return std::min(number, kMostSheetColumns);
}

void visit_rows(pugi::xml_node sheet, const WorkbookCells& cells, const RecordVisitor& visit) {
  Record record;
  size_t widest = 0;
  for (const pugi::xml_node row : child_called(sheet, "sheetData")) {
    record.line =
        std::clamp(row.attribute("r").as_int(), record.line + 1, std::max(record.line + 1, kMostSheetRows));
    record.fields.clear();
    for (const pugi::xml_node cell : row) {
      record.fields.resize(std::max(record.fields.size() + 1, column_number(cell.attribute("r").value())));
      record.fields.back() = trim(cells.text_of(cell));
    }
    if (record.width() == 0) continue;
    // A sheet leaves out the empty cells that end a row, which would then pass for a single column.
    widest = std::max(widest, record.fields.size());
    if (record.fields.size() == 1 && widest > 1) record.fields.emplace_back();
    record.is_comment = record.fields.front().starts_with('#') && record.fields.front() != "#N/A";
    if (!visit(record)) return;
  }
}

// A maze may be drawn in cells. Empty for a larger sheet.
std::string drawing_of(pugi::xml_node sheet, const WorkbookCells& cells) {
  std::string text;
  int line = 1;
  visit_rows(sheet, cells, [&](const Record& record) {
    text.append(record.line - std::exchange(line, record.line), '\n');
    text += join(record.fields, "\t");
    return text.size() <= kMostDrawnCells;
  });
  return text.size() <= kMostDrawnCells ? text : "";
}

}  // namespace

void decode_workbook(ZipArchive& archive, Dataset& dataset) {
  const XmlPart links(archive, "xl/_rels/workbook.xml.rels");
  const XmlPart workbook(archive, "xl/workbook.xml");
  WorkbookCells cells{
      .forms = forms_of(XmlPart(archive, "xl/styles.xml", true).root()),
      .counts_from_1904 = child_called(workbook.root(), "workbookPr").attribute("date1904").as_bool()};
  const XmlPart shared(archive, "xl/sharedStrings.xml", true);
  for (const pugi::xml_node item : shared.root()) cells.shared_texts.push_back(text_within(item));
  int filled = 0;
  for (const pugi::xml_node entry : child_called(workbook.root(), "sheets")) {
    const char* id =
        entry.find_attribute([](pugi::xml_attribute each) { return is_called(each.name(), "id"); }).value();
    const std::string target = links.root().find_child_by_attribute("Id", id).attribute("Target").value();
    const XmlPart part(archive, target.starts_with('/') ? target.substr(1) : "xl/" + target);
    std::optional<Sheet> sheet =
        sheet_in_rows([&](const RecordVisitor& visit) { visit_rows(part.root(), cells, visit); });
    const std::string drawing = drawing_of(part.root(), cells);
    if (!sheet && drawing.empty()) continue;
    dataset.drawing = ++filled == 1 ? drawing : "";
    if (sheet) dataset.sheets.push_back(std::move(*sheet));
    (sheet ? dataset.sheets.back().name : dataset.skipped.emplace_back()) = entry.attribute("name").value();
  }
  if (filled == 0) throw InputError("The workbook has no cells.");
  if (filled == 1) dataset.skipped.clear();
}

}  // namespace wayfield
