#include "formats/markdown.hpp"

#include <md4c.h>
extern "C" {
#include <entity.h>
}

#include <algorithm>
#include <map>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

constexpr size_t kMaxMarkdownDepth = 32;

std::string entity_text(std::string_view entity) {
  std::u32string letters;
  if (const ENTITY* named = entity_lookup(entity.data(), entity.size()))
    letters = {named->codepoints, named->codepoints + (named->codepoints[1] == 0 ? 1 : 2)};
  if (entity.starts_with("&#")) {
    const bool is_hexadecimal = entity[2] == 'x' || entity[2] == 'X';
    const auto code = std::strtoul(std::string(entity.substr(is_hexadecimal ? 3 : 2)).c_str(), nullptr,
                                   is_hexadecimal ? 16 : 10);
    const bool is_letter = code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    letters = {is_letter ? static_cast<char32_t>(code) : U'\uFFFD'};
  }
  std::string text;
  for (const char32_t letter : letters) append_utf8(text, letter);
  return letters.empty() ? std::string(entity) : text;
}

// Step ids were made when only five entities were read, so they keep the spelling of any other.
Markup entity_node(std::string_view entity) {
  for (const char* known : {"&amp;", "&lt;", "&gt;", "&quot;", "&nbsp;"}) {
    if (entity == known) return {"text", entity_text(entity)};
  }
  return {"text", entity_text(entity), {{"spelling", std::string(entity)}}};
}

std::string attribute_text(const MD_ATTRIBUTE& attribute) {
  std::string text;
  for (size_t i = 0; attribute.size > 0 && attribute.substr_offsets[i] < attribute.size; ++i) {
    const std::string_view part(attribute.text + attribute.substr_offsets[i],
                                attribute.substr_offsets[i + 1] - attribute.substr_offsets[i]);
    text += attribute.substr_types[i] == MD_TEXT_ENTITY ? entity_text(part) : std::string(part);
  }
  return text;
}

Markup block_node(MD_BLOCKTYPE type, const void* detail) {
  if (type == MD_BLOCK_H) return {"h" + std::to_string(static_cast<const MD_BLOCK_H_DETAIL*>(detail)->level)};
  if (type == MD_BLOCK_OL)
    return {"ol", std::to_string(static_cast<const MD_BLOCK_OL_DETAIL*>(detail)->start)};
  if (type == MD_BLOCK_CODE) {
    const auto& code = *static_cast<const MD_BLOCK_CODE_DETAIL*>(detail);
    const std::string info = attribute_text(code.info);
    return {"pre", info.starts_with(kFileBlock) ? info : lower_case(attribute_text(code.lang))};
  }
  static const std::map<MD_BLOCKTYPE, const char*> tags{{MD_BLOCK_QUOTE, "blockquote"},
                                                        {MD_BLOCK_UL, "ul"},
                                                        {MD_BLOCK_LI, "li"},
                                                        {MD_BLOCK_HR, "hr"},
                                                        {MD_BLOCK_TABLE, "table"},
                                                        {MD_BLOCK_THEAD, "thead"},
                                                        {MD_BLOCK_TBODY, "tbody"},
                                                        {MD_BLOCK_TR, "tr"},
                                                        {MD_BLOCK_TH, "th"},
                                                        {MD_BLOCK_TD, "td"}};
  return {tags.contains(type) ? tags.at(type) : "p"};
}

Markup span_node(MD_SPANTYPE type, const void* detail) {
  if (type == MD_SPAN_IMG)
    return {"img", attribute_text(static_cast<const MD_SPAN_IMG_DETAIL*>(detail)->src)};
  if (type == MD_SPAN_A) {
    const std::string address = attribute_text(static_cast<const MD_SPAN_A_DETAIL*>(detail)->href);
    for (const std::string_view start : {"https://", "http://", "mailto:", "#"}) {
      if (lower_case(address).starts_with(start)) return {"a", address};
    }
  }
  static const std::map<MD_SPANTYPE, const char*> tags{{MD_SPAN_EM, "em"},
                                                       {MD_SPAN_STRONG, "strong"},
                                                       {MD_SPAN_CODE, "code"},
                                                       {MD_SPAN_LATEXMATH, "math"},
                                                       {MD_SPAN_LATEXMATH_DISPLAY, "display-math"}};
  return {tags.contains(type) ? tags.at(type) : "span"};
}

// Quarto, Jekyll and Pandoc put YAML between two lines of dashes at the top. Removes it, and returns its
// title.
std::string take_front_matter(std::string& text) {
  if (!text.starts_with("---")) return "";
  const std::vector<std::string> lines = split(text, '\n');
  if (trim(lines.front()) != "---") return "";
  std::string title;
  bool has_key = false;
  size_t length = lines.front().size() + 1;
  for (const std::string& whole : std::span(lines).subspan(1)) {
    length += whole.size() + 1;
    const std::string_view line = trim(whole);
    if ((line == "---" || line == "...") && whole.starts_with(line)) {
      if (!has_key) break;
      text.erase(0, length);
      const bool is_quoted =
          title.size() > 1 && title.find_first_of("\"'") == 0 && title.back() == title.front();
      return is_quoted ? title.substr(1, title.size() - 2) : title.find_first_of(">|") == 0 ? "" : title;
    }
    if (line.empty() || (line.starts_with('#') && !line.starts_with("##"))) continue;
    // Without a key at its start, this is Markdown that opens with a rule.
    if (!has_key && line.find(':') >= line.find(' ')) break;
    has_key = true;
    if (whole.starts_with("title:")) title = trim(line.substr(6));
  }
  return "";
}

// No exception may cross the parser's C frames, so too deep a tree is reported by the return value.
struct TreeBuilder {
  std::vector<Markup> open{Markup{}};

  static TreeBuilder& of(void* self) { return *static_cast<TreeBuilder*>(self); }

  int enter(Markup node) {
    open.push_back(std::move(node));
    return open.size() > kMaxMarkdownDepth ? -1 : 0;
  }

  int leave() {
    if (open.size() < 2) return 0;  // older MD4Cs can close what they never opened
    Markup node = std::move(open.back());
    open.pop_back();
    open.back().children.push_back(std::move(node));
    return 0;
  }

  int add(MD_TEXTTYPE type, std::string_view text) {
    open.back().children.push_back(type == MD_TEXT_BR ? Markup{"br"}
                                   : type == MD_TEXT_ENTITY
                                       ? entity_node(text)
                                       : Markup{"text", std::string(type == MD_TEXT_SOFTBR ? " " : text)});
    return 0;
  }
};

}  // namespace

std::string text_of_html(std::string_view html) {
  constexpr size_t kLongestEntity = 34;
  std::string text;
  while (!html.empty()) {
    const size_t end = html.starts_with('<')   ? html.find('>')
                       : html.starts_with('&') ? html.substr(0, kLongestEntity).find(';')
                                               : 0;
    const std::string_view part =
        html.substr(0, end == std::string_view::npos ? html.starts_with('<') ? end : 1 : end + 1);
    if (!part.starts_with('<'))
      text += part == "&nbsp;" ? " " : part.size() > 2 ? entity_text(part) : std::string(part);
    html.remove_prefix(part.size());
  }
  return text;
}

std::string Markup::plain_text() const {
  std::string all = tag == "text" ? text : "";
  for (const Markup& child : children) all += child.plain_text();
  return all;
}

std::string Markup::spelled_text() const {
  std::string all = tag == "spelling" || (tag == "text" && children.empty()) ? text : "";
  for (const Markup& child : children) all += child.spelled_text();
  return all;
}

std::vector<Markup> read_markdown(std::string_view bytes) {
  if (bytes.size() > kLargestMarkdown) throw InputError("The Markdown is too large: the limit is 32 MB.");
  std::string text = decode_text(bytes);
  check_utf8(text);
  const std::string title = take_front_matter(text);
  const MD_PARSER parser{
      .flags = MD_FLAG_NOHTML | MD_FLAG_TABLES | MD_FLAG_LATEXMATHSPANS,
      .enter_block = [](MD_BLOCKTYPE type, void* detail,
                        void* self) { return TreeBuilder::of(self).enter(block_node(type, detail)); },
      .leave_block = [](MD_BLOCKTYPE, void*, void* self) { return TreeBuilder::of(self).leave(); },
      .enter_span = [](MD_SPANTYPE type, void* detail,
                       void* self) { return TreeBuilder::of(self).enter(span_node(type, detail)); },
      .leave_span = [](MD_SPANTYPE, void*, void* self) { return TreeBuilder::of(self).leave(); },
      .text =
          [](MD_TEXTTYPE type, const MD_CHAR* start, MD_SIZE size, void* self) {
            return TreeBuilder::of(self).add(type, {start, size});
          }};
  TreeBuilder builder;
  if (md_parse(text.data(), static_cast<MD_SIZE>(text.size()), &parser, &builder) != 0)
    throw InputError("The Markdown is nested too deeply: the limit is 30 levels.");
  std::vector<Markup> blocks = std::move(builder.open.front().children.at(0).children);
  const auto is_heading = [](const Markup& block) { return block.tag == "h1" || block.tag == "h2"; };
  const auto first = std::find_if(blocks.begin(), blocks.end(), is_heading);
  if (!title.empty() && (first == blocks.end() || first->tag != "h1"))
    blocks.insert(blocks.begin(), Markup{"h1", "", {{"text", title}}});
  return blocks;
}

}  // namespace wayfield
