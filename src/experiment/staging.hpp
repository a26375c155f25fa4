// Which pictures the page shows, and which of the lab's buttons stand under them. A step or a preset may
// choose one or two, as docs/companions.md describes, and the whole lab is another staging.
#pragma once

#include "experiment/simulation.hpp"

namespace wayfield {

enum class PictureKind { world, detail, figure, toy };

struct Picture {
  PictureKind kind = PictureKind::figure;
  // A condition, a detail, a figure or a toy. If empty, it is the watched condition, or the first of its
  // kind.
  std::string name;
  std::string title;        // replaces the picture's usual title
  std::vector<int> panels;  // of a figure, counted from 1; all of them if empty

  bool operator==(const Picture&) const = default;
};

struct Staging {
  std::vector<Picture> pictures;     // an author chooses one or two
  std::vector<std::string> buttons;  // by their labels, in lower case
  bool shows_highlight = false;      // the live run starts at its highlight, and returns to it once it ends
  bool is_whole_lab = false;  // the reader chooses within each picture, and has every button and setting

  static Staging whole_lab() {
    return {{{PictureKind::world}, {PictureKind::detail}, {PictureKind::figure}}, {}, false, true};
  }

  bool has(PictureKind kind) const;
  bool operator==(const Staging&) const = default;
};

inline constexpr size_t kMostPictures = 2;

// The figure that a picture names, cut down to its panels. Empty while the result has no such figure.
std::optional<Figure> figure_for(const Picture& picture, const Result& result);

// The index of the control with that label in lower case; of the first, if the name is empty.
std::optional<int> control_named(std::span<const LabControl> controls, std::string_view name);

// Puts a letter before the title of each panel, or of each row where there are many.
void add_letters(Figure& figure);

}  // namespace wayfield
