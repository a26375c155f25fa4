// Holds the arguments and flags of the command line, grouped by the commands that take them.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wayfield::cli {

struct Options {
  std::string argument;  // an experiment, preset, file or link; for replicate, a paper
  std::vector<std::string> paths;
  std::optional<std::string> maze;
  std::vector<std::string> goals;
  std::vector<std::string> starts;
  std::vector<std::string> settings;  // KEY=VALUE
  std::optional<std::string> runs;
  std::optional<std::string> seed;
  std::optional<std::string> shard;
  int threads = 1;
  std::string out;
  std::string base;
  bool is_full = false;
  bool wants_json = false;

  // replicate
  bool runs_controls = false;
  bool runs_departures = false;
  std::optional<double> audit_seconds;
  std::vector<std::string> claims;
  std::string data;      // a folder
  std::string sweep_id;  // of the stored plan that these options were read from, if any

  // maze
  std::optional<std::string> from;
  std::optional<std::string> to;
  int moves = 4;
  std::string export_format;

  // sweep
  std::vector<std::string> variations;  // KEY=VALUES
  int random_points = 0;
  std::string measure;
  bool maximises = false;
  int rescored = 0;
  int rescoring_runs = 0;
  int slurm_tasks = 0;
  int throttle = 0;  // the most tasks that run at once, or 0 for no limit
  std::vector<std::string> sbatch_options;
  bool submits = false;

  // mark, companion, serve
  std::vector<std::string> companions;
  std::string roster;
  std::string roster_column;
  std::string site;
  int port = 8000;
};

}  // namespace wayfield::cli
