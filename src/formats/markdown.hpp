// CommonMark with tables and $TeX$, as a tree that can hold nothing but text and these few tags.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wayfield {

struct Markup {
  // An HTML element's name, or text, math, display-math or span.
  std::string tag;
  // The words of a text node, the address of a link or picture, a code block's language, or a list's first
  // number.
  std::string text;
  std::vector<Markup> children;

  std::string plain_text() const;
  // The same, with entities such as &alpha; as they were written.
  std::string spelled_text() const;
};

inline constexpr size_t kLargestMarkdown = 32 << 20;  // bytes, with its pictures

// A code block whose language starts with this prefix keeps the rest of the line, which is a file's name.
inline constexpr std::string_view kFileBlock = "file ";

// Raw HTML stays text, a picture's address is still to be checked, and a link survives only to http, https,
// mailto or a fragment. Throws InputError for a file that is too large or nested too deeply.
std::vector<Markup> read_markdown(std::string_view bytes);

// The words of a piece of HTML, without its tags.
std::string text_of_html(std::string_view html);

}  // namespace wayfield
