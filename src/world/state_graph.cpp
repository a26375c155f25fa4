#include "world/state_graph.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace wayfield {

StateGraph::StateGraph(const GridMaze& maze) : width_(maze.width()), states_(maze.area(), -1) {
  for (int index = 0; index < maze.area(); ++index) {
    if (!maze.is_open(maze.square_at(index))) continue;
    states_[index] = size();
    squares_.push_back(maze.square_at(index));
  }
  moves_.resize(size());
  for (int state = 0; state < size(); ++state) {
    for (const Direction direction : kDirections) {
      const bool is_free = maze.can_move(squares_[state], direction);
      moves_[state][static_cast<int>(direction)] =
          is_free ? state_at(step_from(squares_[state], direction)) : state;
    }
  }
}

std::vector<int> StateGraph::states_at(std::span<const Square> squares) const {
  std::vector<int> states;
  for (const Square square : squares) states.push_back(state_at(square));
  return states;
}

std::vector<Point> StateGraph::centres() const {
  std::vector<Point> points(squares_.size());
  std::transform(squares_.begin(), squares_.end(), points.begin(), centre_of);
  return points;
}

int StateGraph::nearest_state(Point point) const {
  int nearest = 0;
  double least = std::numeric_limits<double>::infinity();
  for (int state = 0; state < size(); ++state) {
    const Point offset = centre_of(squares_[state]) - point;
    if (dot(offset, offset) < least) {
      least = dot(offset, offset);
      nearest = state;
    }
  }
  return nearest;
}

std::vector<int> StateGraph::distances_from(std::span<const int> sources, int limit) const {
  std::vector<int> distances(size(), kUnreachable);
  std::vector<int> queue(sources.begin(), sources.end());
  queue.reserve(size());
  for (const int source : sources) distances[source] = 0;
  for (size_t head = 0; head < queue.size() && distances[queue[head]] < limit; ++head) {
    const int state = queue[head];
    for (const int next : moves_[state]) {
      if (distances[next] != kUnreachable) continue;
      distances[next] = distances[state] + 1;
      queue.push_back(next);
    }
  }
  return distances;
}

std::vector<int> StateGraph::connected_parts() const {
  std::vector<int> parts(size(), -1);
  for (int first = 0; first < size(); ++first) {
    if (parts[first] >= 0) continue;
    const std::vector<int> distances = distances_from(first);
    for (int state = first; state < size(); ++state) {
      if (distances[state] != kUnreachable) parts[state] = first;
    }
  }
  return parts;
}

std::vector<int> StateGraph::spread_states(int count) const {
  std::vector<int> chosen(std::min(count, size()));
  if (count >= size()) {
    std::iota(chosen.begin(), chosen.end(), 0);
    return chosen;
  }
  std::vector<int> to_chosen(size(), std::numeric_limits<int>::max());
  for (int& state : chosen) {
    state = static_cast<int>(std::max_element(to_chosen.begin(), to_chosen.end()) - to_chosen.begin());
    const std::vector<int> distances = distances_from(state);
    for (int other = 0; other < size(); ++other) {
      if (distances[other] != kUnreachable) to_chosen[other] = std::min(to_chosen[other], distances[other]);
    }
  }
  return chosen;
}

}  // namespace wayfield
