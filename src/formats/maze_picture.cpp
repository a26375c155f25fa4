#include "formats/maze_picture.hpp"

#include <algorithm>
#include <numeric>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/maze_lattice.hpp"
#include "import/decoders/binary/stb_config.h"
#include "import/decoders/unpack.hpp"

namespace wayfield {
namespace {

// A small maze whose corridors all happen to be two or three squares wide is no enlargement.
constexpr int kLongestUnscaledSide = 32;

}  // namespace

MazeFile read_maze_picture(std::string_view bytes) {
  const Pixels pixels = png_pixels(bytes);
  const int width = pixels.width;
  const int height = pixels.height;
  std::vector<bool> is_wall(static_cast<size_t>(width) * height);
  int block = std::gcd(width, height);
  for (int i = 0; i < width * height; ++i) {
    const uint8_t* pixel = &pixels.channels[size_t{4} * i];
    const auto over_white = [&](int level) { return 255 - (255 - level) * pixel[3] / 255; };
    const int light = over_white(*std::max_element(pixel, pixel + 3));
    if (light > 85 && over_white(*std::min_element(pixel, pixel + 3)) < 170) {
      throw InputError(
          concat({"The pixel at ", std::to_string(i % width), ",", std::to_string(i / width),
                  " is coloured or grey. Save the maze in black and white, without smoothing."}));
    }
    is_wall[i] = light <= 85;
    if (i % width > 0 && is_wall[i] != is_wall[i - 1]) block = std::gcd(block, i % width);
    if (i >= width && is_wall[i] != is_wall[i - width]) block = std::gcd(block, i / width);
  }
  if (std::max(width, height) <= kLongestUnscaledSide && block < 4) block = 1;
  if (std::count(is_wall.begin(), is_wall.end(), true) == 0) block = 1;
  if (std::max(width, height) > kLongestUnscaledSide) {
    std::optional<MazeFile> drawn = maze_drawn_in({width, height, is_wall});
    if (drawn && drawn->maze.area() < width / block * (height / block)) return *drawn;
  }
  GridMaze maze(width / block, height / block);
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    maze.set(square, GridMaze::Mark::blocked, is_wall[(square.y * width + square.x) * block]);
  }
  if (block == 1 && std::max(width, height) <= kLongestUnscaledSide) return {maze, MazeFormat::picture};
  return {maze, MazeFormat::picture,
          concat({"No coarser grid was found in the picture, so each ",
                  block == 1 ? "pixel" : concat({"block of ", std::to_string(block), " pixels a side"}),
                  " became a square, and the maze is ", std::to_string(maze.width()), " × ",
                  std::to_string(maze.height()), "."})};
}

std::string write_maze_picture(const GridMaze& maze) {
  std::vector<uint8_t> pixels(maze.area());
  for (int index = 0; index < maze.area(); ++index)
    pixels[index] = maze.is_open(maze.square_at(index)) ? 255 : 0;
  std::string bytes;
  const auto append = [](void* text, void* data, int size) {
    static_cast<std::string*>(text)->append(static_cast<char*>(data), size);
  };
  stbi_write_png_to_func(append, &bytes, maze.width(), maze.height(), 1, pixels.data(), maze.width());
  return bytes;
}

}  // namespace wayfield
