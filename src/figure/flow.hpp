// Places items from left to right, starting a new line where one does not fit.
#pragma once

#include <algorithm>

#include "figure/canvas.hpp"

namespace wayfield {

class Flow {
 public:
  Flow(Point corner, double width, double line_height, Point gap)
      : corner_(corner), width_(width), line_height_(line_height), gap_(gap) {}

  Rect place(double item_width) {
    item_width = std::min(item_width, width_);
    if (lines_ == 0 || used_ + item_width > width_ + 0.5) {
      ++lines_;
      used_ = 0;
    }
    const Rect item{corner_.x + used_, corner_.y + (lines_ - 1) * (line_height_ + gap_.y), item_width,
                    line_height_};
    used_ += item_width + gap_.x;
    return item;
  }

  // Places the item at the right end of the line, so that the next item starts a new line.
  Rect place_last(double item_width) {
    Rect item = place(item_width);
    item.x = corner_.x + width_ - item.width;
    used_ = width_;
    return item;
  }

  // All that is left of the line, or a new line if that is less than `least`.
  Rect place_rest(double least) {
    Rect item = place(least);
    item.width = corner_.x + width_ - item.x;
    used_ = width_;
    return item;
  }

  double width() const { return width_; }
  double height() const { return lines_ == 0 ? 0 : lines_ * (line_height_ + gap_.y) - gap_.y; }
  double bottom() const { return corner_.y + height(); }

 private:
  Point corner_;
  double width_;
  double line_height_;
  Point gap_;
  double used_ = 0;
  int lines_ = 0;
};

}  // namespace wayfield
