#include "import/schemas/course_files.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/decoders/compression.hpp"
#include "import/decoders/records.hpp"
#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::optional<Sender> moodle_sender(const std::string& name) {
  const size_t end = name.find("_assignsubmission_");
  const size_t start = end == std::string::npos || end == 0 ? std::string::npos : name.rfind('_', end - 1);
  if (start == std::string::npos) return {};
  const Sender sender{name.substr(start + 1, end - start - 1), name.substr(0, start)};
  return is_digits(sender.id) ? std::optional(sender) : std::nullopt;
}

// A date's 01 is none.
bool is_serial(std::string_view text) { return is_digits(text) && text.front() != '0'; }

std::optional<Sender> canvas_sender(const std::string& name) {
  const std::vector<std::string> parts = split(name, '_');
  const auto id = std::find_if(parts.begin() + 1, parts.end(), is_digits);
  if (parts.end() - id < 2 || !is_serial(*id)) return {};
  const std::string& next = id[1];
  const bool is_typed = next == "text.html" || next == "link.html";
  if (!is_typed && !(parts.end() - id > 2 && is_serial(next))) return {};
  const bool is_late = id - parts.begin() > 1 && lower_case(id[-1]) == "late";
  return Sender{*id, join(std::vector(parts.begin(), id - (is_late ? 1 : 0)), "_"), is_late, next.size() < 3};
}

// A recording may well be called rat_a_12_345_path.csv, so a name of several parts is not enough.
bool is_submission(const std::string& path) {
  if (lower_case(path).ends_with(".json") || moodle_sender(path)) return true;
  const std::optional<Sender> sender = sender_of(path);
  return sender && !sender->is_doubtful &&
         (path.ends_with(".html") || sender->name.find('_') == std::string::npos);
}

// Folders, and what a Mac adds to an archive, are nobody's work.
bool is_work(const std::string& path) {
  const std::string name = split(path, '/').back();
  return !name.empty() && !name.starts_with('.');
}

void add_submissions(std::vector<NamedFile>& files, std::string_view bytes, const std::string& folder,
                     UnpackedSize& size) {
  ZipArchive archive(bytes, size);
  for (const std::string& name : archive.names()) {
    if (!is_work(name)) continue;
    NamedFile file{folder + as_one_line(name), archive.read(name)};
    if (folder.empty() && holds_submissions(file.bytes)) {
      add_submissions(files, file.bytes, file.name + "/", size);
    } else {
      files.push_back(std::move(file));
    }
  }
}

}  // namespace

std::optional<Sender> sender_of(std::string_view path) {
  const std::vector<std::string> parts = split(path, '/');
  for (const std::string& part : parts) {
    if (std::optional<Sender> sender = moodle_sender(part)) return sender;
  }
  const auto zip = std::find_if(parts.begin(), parts.end() - 1,
                                [](const std::string& part) { return lower_case(part).ends_with(".zip"); });
  return canvas_sender(*zip);
}

bool holds_submissions(std::string_view bytes) {
  if (!is_zip(bytes)) return false;
  try {
    UnpackedSize size;
    const ZipArchive archive(bytes, size);
    return std::any_of(archive.names().begin(), archive.names().end(), [](const std::string& name) {
      return !name.ends_with(".npy") && is_submission(name);
    });
  } catch (const InputError&) {
    return false;  // whoever reads it next says that it is damaged
  }
}

std::vector<NamedFile> submissions_in(std::string_view bytes) {
  std::vector<NamedFile> files;
  UnpackedSize size;
  add_submissions(files, bytes, "", size);
  return files;
}

bool is_roster(std::string_view bytes) {
  constexpr size_t kLargestRoster = size_t{8} << 20U;
  try {
    const std::string text = bytes.size() <= kLargestRoster ? decode_text(bytes) : "";
    LineCursor first(text);
    const std::vector<std::string> header = fields_in(first.next() ? lower_case(first.line()) : "");
    const auto has = [&](const char* heading) {
      return std::count(header.begin(), header.end(), heading) > 0;
    };
    return (has("identifier") && has("grade")) || (has("student") && has("id") && has("section"));
  } catch (const InputError&) {
    return false;  // it is no text
  }
}

Roster::Roster(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  check_utf8(text);
  LineCursor header(text);
  header.next();
  const auto uses = [&](char mark) { return std::count(header.line().begin(), header.line().end(), mark); };
  delimiter = std::max({',', ';', '\t'}, [&](char a, char b) { return uses(a) < uses(b); });
  visit_records(text, delimiter, [&](Record& record) {
    if (record.is_unclosed || (!rows.empty() && record.width() > rows.front().size()))
      throw InputError(concat({"Line ", std::to_string(record.line),
                               " has more fields than the first, or a quotation mark that is not closed."}));
    if (!rows.empty()) record.fields.resize(rows.front().size());
    rows.push_back(std::move(record.fields));
    return true;
  });
  if (rows.size() < 2) throw InputError("It needs a row of headings, and a row for each student.");
}

std::optional<size_t> Roster::column(std::initializer_list<std::string_view> headings) const {
  for (const std::string_view heading : headings) {
    for (size_t i = 0; i < rows.front().size(); ++i) {
      if (lower_case(rows.front()[i]) == heading) return i;
    }
  }
  return {};
}

}  // namespace wayfield
