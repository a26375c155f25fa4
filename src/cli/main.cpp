#include <CLI/CLI.hpp>
#include <cstdlib>
#include <iostream>
#include <thread>

#include "base/assets.hpp"
#include "base/input_error.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "experiment/link.hpp"
#include "numeric/kernels.hpp"

namespace wayfield::cli {
namespace {

constexpr int kBadInput = 2;
constexpr int kInternalError = 3;

using Command = int (*)(const Options&);

class Parser {
 public:
  Parser() {
    options_.threads = static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
    options_.base = kLocalSite;
    app_.set_version_flag("--version", concat({"wayfield ", wayfield_version()}));
    app_.require_subcommand(0, 1);

    add("list", "List the experiments, presets and mazes", list);
    add("describe", "Show an experiment's parameters", describe)
        .add_option("experiment", options_.subject, "An experiment or a preset")
        ->required();
    add_work(add_document(add("run", "Run an experiment, a preset, a file or a link", run)));
    add_base(add_document(add("link", "Print the link that opens an experiment in the browser", link)));
    CLI::App& check =
        add_base(add_work(add("replicate", "Check a paper's claims, or those of all papers", replicate)));
    check.add_option("paper", options_.subject, "Such as gustafson-daw-2011");
    check.add_flag("--full", options_.is_full, "Use the paper's sample sizes");
    check.add_option("--seed", options_.seed, "Check on other random numbers")->type_name("N");
  }

  int execute(int argc, char** argv) {
    if (argc > 1 && argv[1][0] != '-' && std::count(names_.begin(), names_.end(), argv[1]) == 0) {
      throw InputError(unknown_name_message("command", argv[1], names_));
    }
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? 0 : kBadInput;
    }
    if (chosen_ != nullptr) return chosen_(options_);
    std::cerr << app_.help();
    return kBadInput;
  }

 private:
  CLI::App& add(const std::string& name, const std::string& description, Command command) {
    names_.push_back(name);
    CLI::App& sub = *app_.add_subcommand(name, description);
    sub.add_flag("--json", options_.wants_json, "Print JSON");
    sub.callback([this, command] { chosen_ = command; });
    return sub;
  }

  CLI::App& add_document(CLI::App& sub) {
    sub.add_option("experiment", options_.subject, "An experiment, a preset, a file or a link")->required();
    sub.add_option("--maze", options_.maze, "A built-in or generated maze, or a maze file")
        ->type_name("NAME|FILE");
    sub.add_option("--set", options_.settings, "Set a parameter; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    sub.add_option("--runs", options_.runs, "Runs in each condition")->type_name("N");
    sub.add_option("--seed", options_.seed, "The seed")->type_name("N");
    return sub;
  }

  CLI::App& add_work(CLI::App& sub) {
    sub.add_option("--threads", options_.threads, "Threads to use; the result does not depend on them")
        ->check(CLI::Range(1, 1024));
    sub.add_option("--out", options_.out, "Write the results to this folder")->type_name("DIR");
    return sub;
  }

  CLI::App& add_base(CLI::App& sub) {
    sub.add_option("--base", options_.base, "Where the site is hosted")
        ->type_name("URL")
        ->capture_default_str();
    return sub;
  }

  CLI::App app_{"Wayfield: how place cells, grid cells and their relatives let an animal learn its way.",
                "wayfield"};
  Options options_;
  std::vector<std::string> names_;
  Command chosen_ = nullptr;
};

void choose_vector_path() {
  const char* given = std::getenv("WAYFIELD_VECTOR");
  const std::string_view name = given == nullptr || *given == '\0' ? "widest" : given;
  if (name == "baseline") return use_vector_path(VectorPath::baseline);
  if (name != "widest")
    throw InputError(concat({"WAYFIELD_VECTOR is baseline or widest, not ", in_quotes(name), "."}));
}

}  // namespace
}  // namespace wayfield::cli

int main(int argc, char** argv) {
  try {
    wayfield::cli::choose_vector_path();
    const int code = wayfield::cli::Parser().execute(argc, argv);
    if (!std::cout.flush()) throw wayfield::InputError("Cannot write to standard output.");
    return code;
  } catch (const wayfield::InputError& error) {
    std::cerr << "wayfield: " << error.what() << '\n';
    return wayfield::cli::kBadInput;
  } catch (const std::exception& error) {
    std::cerr << "wayfield: internal error: " << error.what() << '\n';
    return wayfield::cli::kInternalError;
  }
}
