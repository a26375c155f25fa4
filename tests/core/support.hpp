#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "experiment/catalogue.hpp"
#include "experiment/options.hpp"
#include "running/threads.hpp"
#include "serialising/messages.hpp"

namespace wayfield {

inline std::string test_file(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(WAYFIELD_TEST_DATA "/" + name).rdbuf();
  return text.str();
}

// The lines of a file in the study's folder, without its comments.
inline std::vector<std::string> study_lines(const Study& study, const char* name) {
  std::vector<std::string> lines =
      split(test_file(concat({"../../src/studies/", join(split(study.id, '-'), "_"), "/", name})), '\n');
  std::erase_if(lines, [](const std::string& line) { return line.empty() || line.front() == '#'; });
  return lines;
}

// Passes if the action throws an InputError whose message holds the words.
template <class Action>
testing::AssertionResult refuses(const Action& action, std::string_view words) {
  try {
    action();
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find(words) != std::string_view::npos)
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the message was: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was refused";
}

inline Document document_for(std::string_view name, const Settings& settings = {}) {
  return catalogue().open(name).with(settings);
}

inline Result result_of(std::string_view name, const Settings& settings) {
  return run_document(document_for(name, settings)).result();
}

// Runs it through the workers' messages, newest batch first.
inline Job run_out_of_order(const Document& document) {
  Job job(document);
  while (!job.is_done()) {
    std::vector<Batch> batches;
    while (const std::optional<Batch> batch = job.next_batch()) batches.push_back(*batch);
    std::reverse(batches.begin(), batches.end());
    for (const Batch& batch : batches) {
      job.deliver(batch, read_batch_reply(
                             answer_request(batch_request(document, batch, Files::sent), catalogue()).reply));
      if (batches.size() < 20) job.result();  // a report must cope with any stage
    }
  }
  return job;
}

// The first condition's live run, as the lab would start it.
inline std::unique_ptr<LiveRun> live_run_of(const Document& document) {
  const std::unique_ptr<Simulation> simulation = document.simulate();
  return simulation->live_run(
      {0, simulation->conditions().front().settings.front(), simulation->scene(0, 0)});
}

// Fills in options as an experiment does that declares only some of their groups.
template <class Options, class Declare>
Options read_options(const Document& document, Declare declare) {
  Options options;
  Binder reader(document);
  declare(options, reader);
  return options;
}

// GoogleTest allows only letters, digits and underscores in a name.
inline std::string test_name(std::string text) {
  for (char& letter : text) letter = std::isalnum(static_cast<unsigned char>(letter)) != 0 ? letter : '_';
  return text;
}

}  // namespace wayfield
