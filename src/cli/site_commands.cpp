// Companions, their hand-ins, and the site that shows them.
#include <iostream>

#include "cli/auditing.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/progress.hpp"
#include "cli/server.hpp"
#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "running/threads.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"
#include "teaching/attempts.hpp"
#include "teaching/marking.hpp"

namespace wayfield::cli {
namespace {

// Where both pages keep a place for a companion of their own.
constexpr std::string_view kCompanionSlot = R"(<script id="own-companion" type="application/json">)";

std::filesystem::path site_folder(const Options& options) {
  const std::filesystem::path beside = own_program().parent_path().parent_path();
  const auto candidates = options.site.empty()
                              ? std::vector{beside / "share/wayfield/site", beside / "web/site"}
                              : std::vector<std::filesystem::path>{options.site};
  for (const std::filesystem::path& folder : candidates) {
    if (file_exists(folder / "wayfield.wasm")) return folder;
  }
  throw InputError(concat({"The site is not in ", candidates.front().string(),
                           ". Build it with ./run build, or give its folder as --site DIR."}));
}

void try_out(const Companion& lesson, int threads) {
  const TryOut trial(lesson);
  for (const std::string& question : trial.unanswered)
    std::cerr << "wayfield: A reader will be asked for something that the companion lacks. " << question
              << '\n';
  for (const std::string& warning : trial.warnings) std::cerr << warning << '\n';
  run_jobs(trial.jobs(), threads);
  if (const std::string fault = trial.fault(); !fault.empty()) throw InputError(fault);
}

std::vector<NamedFile> hand_ins_at(std::span<const std::string> paths) {
  std::vector<NamedFile> files;
  for (const std::string& path : paths) {
    if (!std::filesystem::is_directory(path)) files.push_back({path, read_file(path)});
    for (const std::filesystem::path& file : files_in(path, "", true)) {
      const std::string name = lower_case(file.filename().string());
      if (name.starts_with('.')) continue;
      if (name.find(".json") == std::string::npos && !sender_of(file.string())) {
        std::cerr << "wayfield: skipped " << file.string() << ", which is no .json file\n";
      } else {
        files.push_back({file.string(), read_file(file)});
      }
    }
  }
  return files;
}

std::string with_companion(std::string page, const std::string& markdown) {
  const size_t slot = page.find(kCompanionSlot);
  if (slot == std::string::npos) throw InputError("That site is from another version of Wayfield.");
  const size_t start = slot + kCompanionSlot.size();
  // With no "<" in it, the text cannot end its element.
  return page.replace(start, page.find("</script>", start) - start,
                      join(split(json_text(markdown), '<'), "\\u003c"));
}

std::vector<Export> site_files(const std::filesystem::path& site, const Companion& lesson) {
  std::vector<Export> files;
  for (const std::filesystem::path& file : files_in(site, "", true)) {
    if (file == Manifest::path_in(site)) continue;
    const std::filesystem::path within = file.lexically_relative(site);
    const bool is_page = file.extension() == ".html" && !within.has_parent_path();  // and not the manual's
    files.emplace_back(within.string(), [file, is_page, &lesson] {
      return is_page ? with_companion(read_file(file), lesson.source) : read_file(file);
    });
  }
  return files;
}

}  // namespace

int mark(const Options& options) {
  std::vector<Companion> companions = built_in_companions(catalogue());
  for (const std::string& path : options.companions) companions.push_back(load_companion(path));
  Marking marking(catalogue(), options.base);
  marking.add(hand_ins_at(options.paths), companions);
  if (marking.files().empty()) throw InputError("No .json file was found there.");
  if (!options.roster.empty())
    marking.set_roster({options.roster, read_file(options.roster)}, options.roster_column);
  marking.roster();  // so that a wrong sheet is refused before the work
  OutputFolder out(options.out);
  out.check(kMarkFiles, file_names(marking.exports(marking.report())));
  run_with_progress(marking.jobs(), options.threads);
  const Result report = marking.report();
  const Table& marks = report.table("marks");
  std::cout << (options.wants_json ? json_text({{"format", kFormat},
                                                {"marks", table_json(marks)},
                                                {"students", table_json(report.table("students"))}})
                                   : write_csv(marks));
  out.write(kMarkFiles, marking.exports(report));
  for (const std::string& failure : marking.failures()) std::cerr << "wayfield: " << failure << '\n';
  for (const Note& note : report.notes) std::cerr << "wayfield: " << note.text << '\n';
  if (marking.unread_files() > 0)
    throw InputError(counted(marking.unread_files(), "file") +
                     " could not be marked; the outcome column says why.");
  return 0;
}

int companion(const Options& options) {
  const Companion lesson = load_companion(options.argument);
  const std::filesystem::path site = site_folder(options);
  if (!lesson.warning.empty()) std::cerr << "wayfield: " << lesson.warning << '\n';
  if (options.out.empty()) throw InputError("--out needs a folder for the site.");
  OutputFolder out(options.out);
  if (std::filesystem::equivalent(site, options.out))
    throw InputError("--out is Wayfield's own site. Choose another folder.");
  const std::vector<Export> files = site_files(site, lesson);
  out.check(kSiteFiles, file_names(files));
  if (!lesson.stored_runs.empty()) {
    CheckOptions check{.is_full = true};
    add_stored_runs(check, chosen_claims(std::array{lesson.paper.get()}, {}), &lesson, options);
  }
  try_out(lesson, options.threads);
  out.write(kSiteFiles, files);
  Table steps{"steps", {{"step", "Step"}, {"link", "Link"}}};
  for (const Step& step : lesson.steps)
    steps.rows.push_back({step.title, write_link(step.document, options.base)});
  std::cout << (options.wants_json
                    ? json_text({{"format", kFormat}, {"companion", lesson.id}, {"steps", table_json(steps)}})
                    : concat({write_aligned(steps), "\nCopy ", options.out,
                              " to any static host, or open its wayfield.html.\n"}));
  return 0;
}

int serve(const Options& options) {
  const std::string address = concat({"http://127.0.0.1:", std::to_string(options.port), "/"});
  serve_folder(site_folder(options).string(), options.port, [&] {
    std::cout << (options.wants_json ? json_text({{"format", kFormat}, {"address", address}})
                                     : concat({"Wayfield is at ", address, " (Ctrl-C stops the server)\n"}))
              << std::flush;
  });
  return 0;
}

}  // namespace wayfield::cli
