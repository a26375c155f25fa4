// A student's work on one companion. A browser keeps it in the form in which it is handed in.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "experiment/document.hpp"

namespace wayfield {

// The text in a script's editor. No link holds it while it has a fault, or has not been tried.
struct TypedScript {
  std::string text;
  std::string base;   // the script that was running meanwhile
  std::string error;  // empty until it has been tried
  int line = 0;

  bool is_unfinished() const { return text != base; }
  bool operator==(const TypedScript&) const = default;
};

struct Attempt {
  std::string link;  // empty for the exercise as it is given
  TypedScript script;

  bool has_work() const { return !link.empty() || script.is_unfinished(); }
  bool operator==(const Attempt&) const = default;
};

struct Answer {
  std::string exercise;
  std::string prediction;
  std::string explanation;
  Attempt latest;
  Attempt earlier;           // set aside when the student went on from another link
  std::string solution;      // the link of the last attempt that met the goals
  bool is_revealed = false;  // the right prediction has been shown

  // The attempt that is marked.
  const std::string& best_link() const { return solution.empty() ? latest.link : solution; }
  bool operator==(const Answer&) const = default;
};

struct HandIn {
  int format = kFormat;  // says which model an answer without a link was given
  std::string companion;
  std::string student;
  std::vector<Answer> answers;

  // Returns null if there is none.
  const Answer* find(std::string_view exercise) const;
  std::string file_name() const;
};

TypedScript typed_script_from(const nlohmann::ordered_json& json);
nlohmann::ordered_json typed_script_json(const TypedScript& script);

// Also takes a web page into which one was pasted, as a course's site saves it. Throws InputError for any
// other file.
HandIn read_hand_in(std::string_view bytes);
std::string write_hand_in(const HandIn& work);

}  // namespace wayfield
