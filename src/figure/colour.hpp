// Defines colours (sRGB, with straight alpha), the roles that they play, and the light and dark themes.
#pragma once

#include <cstdint>

namespace wayfield {

struct Colour {
  uint8_t red = 0;
  uint8_t green = 0;
  uint8_t blue = 0;
  uint8_t alpha = 255;

  Colour faded(double opacity) const { return {red, green, blue, static_cast<uint8_t>(alpha * opacity)}; }
  bool operator==(const Colour&) const = default;
};

// A colour by its role; the theme supplies the value. web/styles/style.css repeats the first few for the
// page.
enum class Ink { page, surface, control, rule, text, muted, accent, alert, goal, agent, solid, first_series };

// Each condition has one colour, which is the same in every figure.
Ink series_ink(int index);

enum class ColourMap { value, rate, diverging, grey };

struct Theme {
  bool is_dark = false;

  Colour operator[](Ink ink) const;
  // Even steps of `fraction` are even steps of lightness (in Oklab), away from the page's.
  Colour mapped(ColourMap map, double fraction) const;
};

}  // namespace wayfield
