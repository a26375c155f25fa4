#include <CLI/CLI.hpp>
#include <cstdlib>
#include <iostream>
#include <thread>

#include "base/assets.hpp"
#include "base/input_error.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "numeric/vector_path.hpp"
#include "serialising/link.hpp"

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

    add("list", "List the lessons, papers, tools, examples and mazes", list);
    add("describe", "Show an experiment's parameters", describe)
        .add_option("experiment", options_.argument, "An experiment, a preset, a file or a link")
        ->required();
    add_shard(add_work(add_document(add("run", "Run an experiment, a preset, a file or a link", run))));
    add_base(add_document(add("link", "Print the link that opens an experiment in the browser", link)));
    CLI::App& check =
        add_base(add_work(add("replicate", "Check a paper's claims, or those of all papers", replicate)));
    check.add_option("paper", options_.argument,
                     "Such as gustafson-daw-2011, or the file of a companion with claims");
    check.add_flag("--full", options_.is_full, "Use the paper's sample sizes");
    check
        .add_option("--audit", options_.audit_seconds,
                    "Take the full check from its stored runs, and recompute random ones for this long")
        ->type_name("SECONDS")
        ->check(CLI::Range(0.0, 1e7));
    check.add_flag("--controls", options_.runs_controls,
                   "Also run each reproduced claim without its mechanism, where it must differ");
    check.add_flag("--departures", options_.runs_departures,
                   "Also run each claim on a changed model with each departure off, where it must fail");
    add_set(check);
    add_vary(check, "Score each claim at A,B,C or [log:]LOW:HIGH:COUNT; may be repeated");
    check.add_option("--claims", options_.claims, "Only these claims")
        ->type_name("ID,…")
        ->delimiter(',')
        ->allow_extra_args(false);
    check.add_option("--seed", options_.seed, "Check on other random numbers")->type_name("N");
    check
        .add_option("--data", options_.data,
                    "The folder with the authors' files, for a paper that needs them")
        ->type_name("DIR");
    add_slurm(add_shard(check));
    CLI::App& storing =
        add_shard(add_work(add("store", "Store every run of a full check, for others to audit", store)));
    storing.add_option("subject", options_.argument, "A companion with claims, a paper, or a preset")
        ->required();
    storing.get_option("--out")->required();
    add_data_commands();
    add_sweep_commands();
    add_site_commands();
  }

  int execute(int argc, char** argv) {
    if (argc > 1 && argv[1][0] != '-' && std::count(names_.begin(), names_.end(), argv[1]) == 0)
      throw InputError(unknown_name_message("command", argv[1], names_));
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

  void add_data_commands() {
    CLI::App& plan = add("maze", "Describe a maze, find its shortest path, or export it", maze);
    plan.add_option("file", options_.argument, "A maze or arena file, or a maze's name")->required();
    plan.add_option("--from", options_.from, "The start, from 0,0 at the top left")->type_name("X,Y");
    plan.add_option("--to", options_.to, "The goal")->type_name("X,Y");
    plan.add_option("--moves", options_.moves, "With 8, a diagonal costs √2 and cuts no corner")
        ->check(CLI::IsMember({4, 8}));
    plan.add_option("--export", options_.export_format, "Print the maze in this format instead")
        ->check(CLI::IsMember({"posts", "blocks", "movingai", "csv", "png", "arena"}));

    CLI::App& tables = add("task", "Print a task's file, or with --json its tables of moves and cells", task);
    tables.add_option("task", options_.argument, "A task or a maze, by its name or its file")->required();
    add_set(tables);

    CLI::App& analysis = add_work(add("analyse", "Analyse recorded positions and spikes", analyse));
    add_settings(analysis);
    add_flags(analysis, catalogue().first_with(Schema::spikes));

    CLI::App& fitting = add_shard(add_work(add("fit", "Fit learners to the moves that subjects made", fit)));
    fitting.add_option("preset", options_.argument,
                       "A preset, a file or a link that says which learners, and how");
    add_flags(add_settings(fitting), catalogue().first_with(Schema::moves));
  }

  void add_flags(CLI::App& sub, const Experiment& experiment) {
    for (const Parameter& parameter : experiment.parameters) {
      if (parameter.flag_value.empty()) continue;
      const auto store = [this, &parameter](const std::string& value) {
        options_.settings.push_back(concat({parameter.name, "=", value}));
      };
      sub.add_option_function<std::string>("--" + join(split(parameter.name, '_'), "-"), store,
                                           parameter.meaning)
          ->type_name(parameter.flag_value)
          ->required(parameter.schema == Schema::positions)
          ->delimiter(parameter.takes_several_files() ? ',' : '\0')
          ->multi_option_policy(parameter.takes_several_files() ? CLI::MultiOptionPolicy::Join
                                                                : CLI::MultiOptionPolicy::Throw);
      const auto& [flag, value] = parameter.bare_flag;
      if (!flag.empty())
        sub.add_flag_callback(
            "--" + flag, [store, given = value] { store(given); },
            concat({"The same as ", parameter.name, "=", value}));
    }
  }

  void add_sweep_commands() {
    CLI::App& search = add_shard(
        add_work(add_document(add("sweep", "Run a grid or a random search over parameters", sweep))));
    add_vary(search, "A,B,C or [log:]LOW:HIGH:COUNT; with --random, also [log:]LOW:HIGH");
    search.add_option("--random", options_.random_points, "Draw this many points instead of the grid")
        ->check(CLI::Range(1, 100000));
    search.add_option("--measure", options_.measure, "What to plot and rank by; sweep.csv has them all")
        ->type_name("NAME");
    search.add_flag("--maximise", options_.maximises, "The highest is the best");
    CLI::Option* rescore =
        search.add_option("--rescore", options_.rescored, "Run this many of the best again, on a fresh seed")
            ->check(CLI::Range(1, 1000));
    search.add_option("--rescore-runs", options_.rescoring_runs, "With this many runs")
        ->check(CLI::Range(1, 100000))
        ->needs(rescore);
    add_slurm(search);
    add_work(add("merge", "Join the shards of a run, a sweep or stored runs", merge))
        .add_option("folders", options_.paths, "Where the shards are")
        ->required();
  }

  void add_vary(CLI::App& sub, const std::string& description) {
    sub.add_option("--vary", options_.variations, description)
        ->type_name("KEY=VALUES")
        ->allow_extra_args(false);
  }

  void add_slurm(CLI::App& sub) {
    CLI::Option* slurm = sub.add_option("--slurm", options_.slurm_tasks,
                                        "Write a job array of up to this many tasks, and its merge")
                             ->check(CLI::Range(1, 100000))
                             ->excludes("--shard");
    sub.add_option("--sbatch", options_.sbatch_options,
                   "An option for both scripts, as in --sbatch=--time=30")
        ->type_name("OPTION")
        ->allow_extra_args(false)
        ->needs(slurm);
    sub.add_option("--throttle", options_.throttle, "Let at most this many tasks run at once")
        ->check(CLI::Range(1, 100000))
        ->needs(slurm);
    sub.add_flag("--submit", options_.submits, "Submit them")->needs(slurm);
  }

  void add_site_commands() {
    CLI::App& marks =
        add_base(add_work(add("mark", "Run students' hand-ins again, and list them as CSV", mark)));
    marks.add_option("files", options_.paths, "Hand-ins, folders of them, or the zip from Moodle or Canvas")
        ->required();
    CLI::Option* roster =
        marks.add_option("--roster", options_.roster, "A course's sheet of grades, to fill in as roster.csv")
            ->type_name("FILE")
            ->needs("--out");
    marks.add_option("--roster-column", options_.roster_column, "The heading of the column to fill")
        ->type_name("NAME")
        ->needs(roster);
    marks.add_option("--companion", options_.companions, "A companion of your own that they answer")
        ->type_name("FILE")
        ->allow_extra_args(false);
    CLI::App& lesson =
        add_base(add_work(add("companion", "Make a static site of a companion in Markdown", companion)));
    lesson.add_option("file", options_.argument, "The Markdown")->required();
    lesson.get_option("--out")->required();
    CLI::App& server = add("serve", "Serve the site on this machine alone", serve);
    server.add_option("--port", options_.port, "The port")
        ->check(CLI::Range(1, 65535))
        ->capture_default_str();
    for (CLI::App* sub : {&lesson, &server})
      sub->add_option("--site", options_.site, "Wayfield's site, if it is not beside this program")
          ->type_name("DIR");
  }

  CLI::App& add_shard(CLI::App& sub) {
    sub.add_option("--shard", options_.shard, "Do only part I of N, for wayfield merge; 0/N is N/N")
        ->type_name("I/N");
    return sub;
  }

  CLI::App& add_document(CLI::App& sub) {
    sub.add_option("experiment", options_.argument, "An experiment, a preset, a file or a link")->required();
    sub.add_option("--goal", options_.goals, "The maze's goal; may be repeated")
        ->type_name("X,Y")
        ->allow_extra_args(false);
    sub.add_option("--start", options_.starts, "Its marked start")->type_name("X,Y")->allow_extra_args(false);
    sub.add_option("--runs", options_.runs, "Runs in each condition")->type_name("N");
    return add_settings(sub);
  }

  CLI::App& add_settings(CLI::App& sub) {
    sub.add_option("--maze", options_.maze, "A built-in or generated maze, or a maze file")
        ->type_name("NAME|FILE");
    add_set(sub);
    sub.add_option("--seed", options_.seed, "The seed")->type_name("N");
    return sub;
  }

  void add_set(CLI::App& sub) {
    const auto store = [this](const std::vector<std::string>& given) {
      options_.settings.insert(options_.settings.end(), given.begin(), given.end());
    };
    sub.add_option_function<std::vector<std::string>>("--set", store, "Set a parameter; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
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
  if (name == "avx2") return use_vector_path(VectorPath::avx2);
  if (name != "widest")
    throw InputError(concat({"WAYFIELD_VECTOR is baseline, avx2 or widest, not ", in_quotes(name), "."}));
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
  } catch (const std::bad_alloc&) {
    std::cerr << "wayfield: The memory ran out. Allow more, or use fewer threads.\n";
    return wayfield::cli::kInternalError;
  } catch (const std::exception& error) {
    std::cerr << "wayfield: internal error: " << error.what() << '\n';
    return wayfield::cli::kInternalError;
  }
}
