// A parameter is declared once. Controls, validation, `describe` and the reference page follow from it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "figure/colour.hpp"

namespace wayfield {

enum class Kind { whole, real, choice, maze, arena, text, file, script, task };

// Where a default comes from.
enum class Source { paper, authors_code, reconstructed, calibrated, ours, script, task };

std::string_view kind_name(Kind kind);
std::string_view source_name(Source source);

struct Word {
  std::string name;
  std::string label;
  std::optional<Ink> ink;  // the colour of the condition that this word names
};

// A role lets code outside a study find a parameter without knowing its name. An experiment has at most one
// parameter in each role. Below, "its word" is the entry of Parameter::words that replaces a value.
enum class Role {
  none,
  maze,          // the grid world, or a list of them; it is drawn on, and a maze file replaces it
  arena,         // the continuous world, likewise
  task,          // a world with its rewards and phases; it is painted on, and a task's file replaces it
  changed_maze,  // the maze after a change; its word stands for no change
  change_time,   // the trial after which the maze changes; its word stands for never
  trials,        // the length of a run, halfway through which a new change is put
  maze_corners,  // where the maze lies in the positions' coordinates: least x and y, then greatest
  script,        // the text of a user's model; its word stands for none
  learners,      // the list of learners, in which the script is chosen by that parameter's name
  codes,         // the list of cells, likewise for the script and the features
  model          // the printed or the repaired model; it sets every parameter in which they differ
};

// What a parameter of the kind `file` takes. Each has its reader in import/schemas.
enum class Schema {
  none,
  positions,  // its word stands for a simulated path
  spikes,     // its two words stand for simulated spikes, and for none
  clusters,   // the cell of each spike; with its first word, a file beside the spikes is taken
  moves,      // its word stands for simulated subjects
  layouts,    // the mazes in which they moved
  features,   // a user's cells; its word stands for none
  trials      // those of a user's own agent; its word stands for none
};

// Picks out an experiment's one parameter in a role, or of a schema.
using ParameterKey = std::variant<Role, Schema>;

inline constexpr std::string_view kPrintedModel = "printed";
// In a fit, this word takes the place of a number that is to be found.
inline constexpr const char* kFitted = "fit";

// How the time of one run grows with a number. Long work is announced before it starts.
enum class Cost { undeclared, none, partial, proportional };

struct Parameter {
  std::string name;
  std::string label;
  std::string meaning;
  Kind kind = Kind::real;
  std::string default_text;
  Source source = Source::ours;
  double low = 0;
  double high = 1;
  std::string unit;
  std::vector<Word> words;    // the choices; for other kinds, what may stand in place of a value
  bool is_list = false;       // of different values, comma-separated
  bool may_list = false;      // it is one value, unless it is given a list
  bool is_prominent = false;  // shown without opening "More"
  Role role = Role::none;
  Schema schema = Schema::none;
  Schema answers_for = Schema::none;  // it says how to read that file, and is forgotten with it
  Cost cost = Cost::undeclared;
  std::string flag_value;  // if given, such as FILE, `wayfield analyse` has a flag for it
  std::pair<std::string, std::string> bare_flag;  // a further flag, and the value that it stands for
  // Another parameter and its value, without which this one has no effect and gets no control.
  std::pair<std::string, std::string> needs;
  // The default in links and documents of format 1. Empty if it equals today's default.
  std::string format_1_default;
  // The default under the printed model. Empty if both models have the same default.
  std::string printed_default;

  const std::string& default_in(int format) const {
    return format == 1 && !format_1_default.empty() ? format_1_default : default_text;
  }

  // The one spelling that documents store. Throws InputError for a value that is not allowed.
  std::string canonical(std::string_view text) const;
  // Describes the allowed values, as in "a number from 0 to 1, or search".
  std::string allowed() const;
  bool is_listed_in(std::string_view text) const {
    return is_list || (may_list && text.find(',') != text.npos);
  }
  // Whether its value may declare further parameters.
  bool declares() const { return kind == Kind::script || kind == Kind::task; }
  // Whether it may name a folder, or several files with commas between them.
  bool takes_several_files() const {
    return schema == Schema::spikes || schema == Schema::moves || schema == Schema::layouts;
  }
  const Word* find_word(std::string_view text) const;
  // A word's label, or any other value as it is.
  std::string label_of(const std::string& text) const {
    const Word* word = find_word(text);
    return word != nullptr && !word->label.empty() ? word->label : text;
  }
};

// The label of one of a script's choices: gain-only is "Gain only".
std::string word_label(std::string_view word);

// Whether a script is given by the name of its file, in place of its text.
bool names_script_file(std::string_view text);

// Every experiment that draws random numbers has this parameter.
Parameter seed_parameter();

}  // namespace wayfield
