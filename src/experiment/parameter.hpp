// A parameter is declared once. Controls, validation, `describe` and the reference page follow from it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "figure/colour.hpp"

namespace wayfield {

enum class Kind { whole, real, choice, maze, arena, text, file };

// Where a default comes from.
enum class Source { paper, authors_code, reconstructed, calibrated, ours };

std::string_view kind_name(Kind kind);
std::string_view source_name(Source source);

struct Word {
  std::string name;
  std::string label;
  std::optional<Ink> ink;  // of the condition that it names
};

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
  bool is_prominent = false;  // shown without opening "More"
  // Another parameter and its value, without which this one has no effect and gets no control.
  std::pair<std::string, std::string> needs;
  // What a link or document of format 1 means by leaving it out, where that is not today's default.
  std::string format_1_default;

  const std::string& default_in(int format) const {
    return format == 1 && !format_1_default.empty() ? format_1_default : default_text;
  }

  // The one spelling that documents store. Throws InputError for a value that is not allowed.
  std::string canonical(std::string_view text) const;
  // "a number from 0 to 1, or search"
  std::string allowed() const;
  const Word* find_word(std::string_view text) const;

  Parameter with_default(std::string text) const;
  Parameter as_list(std::string text) const;
  Parameter with_format_1_default(std::string text) const;
};

// The first word is the default.
Parameter choice_parameter(std::string name, std::string label, std::string meaning, Source source,
                           std::vector<Word> words);

// Every experiment that samples has these two.
Parameter runs_parameter(int default_runs, std::string meaning);
Parameter seed_parameter();

}  // namespace wayfield
