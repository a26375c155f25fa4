#include "app/views/view.hpp"

#include "app/views/figure_view.hpp"
#include "app/views/maze_lab.hpp"

namespace wayfield::app {

std::unique_ptr<View> make_view(const Experiment& experiment) {
  if (experiment.name == "maze-learning") return std::make_unique<MazeLab>();
  return std::make_unique<FigureView>();
}

}  // namespace wayfield::app
