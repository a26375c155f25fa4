// What a study implements. An experiment has conditions; a condition has runs; a run is a pure function of
// the document, the condition and its own index.
#pragma once

#include "base/text_source.hpp"
#include "experiment/live_run.hpp"
#include "formats/table.hpp"
#include "import/schemas/reading.hpp"
#include "numeric/hash.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {

struct Condition {
  int runs = 1;
  int runs_per_batch = 1;  // aim at some 50 ms of work; results do not depend on it
  // Values of one setting, such as a learning rate. Where there are several, each gets `search_runs` runs of
  // its own, and the one with the least mean of measure 0 is used.
  std::vector<double> settings{0.0};
  int search_runs = 0;
};

// The search draws from runs that no result reports.
inline constexpr uint64_t kFirstSearchRun = uint64_t{1} << 32U;

struct Batch {
  int condition = 0;
  int setting_index = 0;
  double setting = 0;
  uint64_t first_run = 0;
  int count = 1;

  bool is_search() const { return first_run >= kFirstSearchRun; }
};

// What follows this number in a record's detail is only for reading, such as a script's printed lines, and is
// left out of the digest.
inline constexpr double kEndOfDigested = std::numeric_limits<double>::lowest();

struct RunRecord {
  std::vector<double> measures;  // kept for every run
  std::vector<double> series;    // averaged over runs, entry by entry
  std::vector<double> detail;    // from run 0 alone
};

// A condition's runs so far, combined in index order.
struct Outcome {
  std::optional<double> setting;  // known once the search has ended
  std::vector<Moments> search;    // one a candidate
  std::vector<double> preview;  // meanwhile, the mean series of the best batch so far; never part of a result
  int runs = 0;
  std::vector<std::vector<double>> measures;  // [measure][run]
  std::vector<Moments> series;
  std::vector<double> detail;
  Hash hash;

  void add(const RunRecord& record);
};

// Each row holds a run's condition, index and measures. `columns` names every column but the index.
Table run_table(const std::vector<std::string>& columns, std::span<const std::string> condition_names,
                std::span<const Outcome> outcomes);

// Empty until enough runs have finished. Of two middle runs, the run with the greater measure is chosen.
std::optional<int> typical_run(const TypicalRule& rule, const Outcome& outcome);

using Settings = std::vector<std::pair<std::string, std::string>>;

// Something that the reader of a result should know, and perhaps the settings that would mend it.
struct Note {
  std::string text;
  std::string offer_label;
  Settings offer;
};

// A measure's value in each run, or NaN where a run has none.
struct RunValues {
  std::vector<double> values;
  bool is_share = false;  // each lies from 0 to 1
};

struct Result {
  std::vector<std::pair<std::string, Datum>> summary;
  std::vector<Table> tables;  // short: they are printed, and go into the JSON summary
  std::vector<Figure> figures;
  std::vector<Note> notes;
  std::vector<std::pair<std::string, std::string>>
      headlines;                                // the main numbers in words, each after its label
  std::vector<std::string> suggested_measures;  // some of those of run_values, for menus
  // If set, it gives measures that no table lists, or nothing for a name that is not its own. It may throw
  // InputError.
  std::function<std::optional<RunValues>(std::string_view measure)> run_values;

  const Table& table(std::string_view name) const;
};

// A long table, made only when it is exported.
struct DataTable {
  std::string name;
  std::function<Table(std::span<const Outcome>)> make;
};

// The bytes are made on demand, from a job or a result that must still exist.
struct Export {
  Export(std::string name, std::function<std::string()> make);
  Export(std::string name, TextSource source) : file_name(std::move(name)), write(std::move(source)) {}

  std::string bytes() const;

  std::string file_name;
  TextSource write;
};

// What the user must say before anything can run.
struct Question {
  std::string text;
  std::string parameter;
  std::vector<std::string> options;  // if none, it is typed, or is a file
};

// What the screen of a recording needs to know, beyond its result. That result's first panel is the path, and
// the last layer of the panel is the walls.
struct RecordingScreen {
  std::string subtitle;         // empty for simulated data
  std::optional<Bounds> walls;  // their corners in the panel, if they can be moved
  bool is_y_negated = false;    // in the panel
  Question cells;               // with no options if there is only one
  std::string chosen_cell;
};

using FileReadings = std::vector<std::pair<std::string, std::vector<ReadingChoice>>>;

// The constructor is quick, and checks that the parameters suit each other. The methods may run on many
// threads at once.
class Simulation {
 public:
  virtual ~Simulation() = default;

  virtual std::vector<Condition> conditions() const = 0;
  virtual std::vector<RunRecord> run(const Batch& batch) const = 0;
  // This must be quick, and is also called on unfinished outcomes.
  virtual Result report(std::span<const Outcome> outcomes) const = 0;
  virtual std::vector<DataTable> data_tables() const { return {}; }
  // Returns the files of any data that are too large for a table.
  virtual std::vector<Export> files() const { return {}; }
  virtual std::optional<Question> question() const { return {}; }
  // True if runs with the same index begin with the same costly work, which a worker caches. The runs may
  // belong to different conditions or to related experiments.
  virtual bool shares_work_by_run() const { return false; }
  // Roughly what one worker holds while it runs batches; the page uses fewer workers for a large one.
  virtual int worker_megabytes() const { return 16; }

  virtual std::optional<RecordingScreen> recording_screen() const { return {}; }
  // How each of the user's files was read, under a title.
  virtual FileReadings readings() const { return {}; }

  // A simulation that can be watched describes its lab, and makes live runs, which outlive it.
  virtual std::optional<Lab> lab() const { return {}; }
  virtual std::unique_ptr<LiveRun> live_run(const LiveStart& /*start*/) const { return nullptr; }
  // Runs on a worker, and makes whatever a live run needs that is too slow for the page's thread.
  virtual Packet scene(int /*condition*/, int /*run*/) const { return {}; }
};

}  // namespace wayfield
