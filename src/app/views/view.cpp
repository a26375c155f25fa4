#include "app/views/view.hpp"

#include "app/views/figure_view.hpp"
#include "app/views/maze_lab.hpp"
#include "app/views/replay_lab.hpp"

namespace wayfield::app {

std::unique_ptr<View> make_view(const Job& job) {
  if (job.document().experiment().name == "maze-learning") return std::make_unique<MazeLab>();
  if (!job.simulation().watchable().empty()) return std::make_unique<ReplayLab>(job.document().experiment());
  return std::make_unique<FigureView>(job.document().experiment());
}

}  // namespace wayfield::app
