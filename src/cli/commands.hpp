// Each command prints to standard output and returns the exit code. Bad input throws InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wayfield::cli {

struct Options {
  std::string subject;  // an experiment, preset, file or link; for replicate, a paper
  std::optional<std::string> maze;
  std::vector<std::string> settings;  // KEY=VALUE
  std::optional<std::string> runs;
  std::optional<std::string> seed;
  int threads = 1;
  std::string out;
  std::string base;
  bool is_full = false;
  bool wants_json = false;
};

int list(const Options& options);
int describe(const Options& options);
int run(const Options& options);
int link(const Options& options);
int replicate(const Options& options);

}  // namespace wayfield::cli
