// Helpers that several commands share.
#pragma once

#include <filesystem>

#include "cli/options.hpp"
#include "disk/output_folder.hpp"
#include "serialising/exports.hpp"
#include "serialising/shards.hpp"
#include "teaching/companion.hpp"

namespace wayfield::cli {

// Splits KEY=VALUE, which was given to the option `flag`.
std::pair<std::string, std::string> split_setting(const std::string& setting, std::string_view flag);
// If any squares are given, they replace the squares that have this mark.
void mark_squares(GridMaze& maze, GridMaze::Mark mark, const std::vector<std::string>& squares,
                  std::string_view flag);
// Opens what the command names, and applies the command's maze and settings to it.
Document document_of(const Options& options, int format = kFormat);

// The companion in that file, which must have claims. It has no paper if the argument names no file.
Companion companion_to_check(const std::string& argument);

// A result.json that is run again as it stands may be replaced by its own result.
void allow_rerun(const Options& options);

// Checks the folder for the job's files, and then runs the job.
void run_job(Job& job, const Options& options, OutputFolder& out);
std::string wrapped(std::string_view text, size_t indent);
void print_tables(const Result& result);
// Prints a finished job, and writes its files if they are wanted.
void present(const Job& job, const Options& options, OutputFolder& out);
void print_shard(Shard shard, const Options& options);

std::filesystem::path own_program();

}  // namespace wayfield::cli
