// The field test's errors over a family of simulated cells, and the shuffle's over untuned ones.
// WAYFIELD_CELLS=COUNT,FIRST_SEED sets how many there are of each kind, and prints the tables of the manual.
#include <iostream>

#include "analysis/field_test.hpp"
#include "analysis/wall_check.hpp"
#include "simulated_cells.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

using FieldVerdict = FieldTest::Verdict;

enum Trait {
  kRound,
  kElongated,
  kFlatTopped,
  kLongTailed,
  kBursting,
  kDirectional,
  kMisplaced,
  kTwoFields,
  kHalfLeaking,
  kGrid,
  kBorder,
  kRing,
  kUntuned,
  kSkewed,
  kPair
};

struct CellKind {
  const char* name;
  Trait trait;
  FieldVerdict truth = FieldVerdict::alike;  // any verdict is wrong for a cell that fits neither model
};

std::vector<CellKind> cell_kinds() {
  std::vector<CellKind> kinds;
  for (const auto& [name, trait] : {std::pair{"round", kRound},
                                    {"elongated", kElongated},
                                    {"flat-topped", kFlatTopped},
                                    {"long-tailed", kLongTailed},
                                    {"skewed", kSkewed},
                                    {"bursting and drifting", kBursting},
                                    {"directional", kDirectional},
                                    {"walls 2 to 10 cm out", kMisplaced}})
    kinds.insert(kinds.end(),
                 {{name, trait, FieldVerdict::euclidean}, {name, trait, FieldVerdict::geodesic}});
  kinds.insert(kinds.end(), {{"two fields", kTwoFields},
                             {"two fields that overlap", kPair},
                             {"half of a field leaks", kHalfLeaking},
                             {"grid", kGrid},
                             {"border", kBorder},
                             {"ring", kRing},
                             {"untuned", kUntuned}});
  return kinds;
}

std::pair<int, int> count_and_first_seed(int usual_count) {
  const char* given = std::getenv("WAYFIELD_CELLS");
  if (given == nullptr) return {usual_count, 1};
  return {std::stoi(split(given, ',').front()), std::stoi(split(given, ',').back())};
}

// A place within 15 cm of an inner wall.
Point near_a_wall(const GridMaze& maze, Random& random) {
  const std::vector<bool> is_clear = clear_bins(maze);
  while (true) {
    const int bin = random.below(maze.area());
    const Point place =
        centre_of(maze.square_at(bin)) + random.uniform(0, 6) * direction_at(random.uniform(0, kTurn));
    if (!is_clear[bin] && Bins{maze}.index_at(place) >= 0) return place;
  }
}

FieldVerdict answer_for(const CellKind& kind, int seed) {
  SimulatedSession session(std::array{"two-rooms", "four-rooms", "barrier"}[seed % 3],
                           1000 * seed + 2 * kind.trait + (kind.truth == FieldVerdict::geodesic ? 1 : 0));
  Random& random = session.random;
  const Bins bins{session.maze};
  const Point centre = near_a_wall(session.maze, random);
  const Square source = session.maze.square_at(bins.index_at(centre));
  const std::vector<double> paths = geodesic_distances(session.maze, source);
  const double width = random.uniform(3, 6);
  const double stretch = kind.trait == kElongated ? random.uniform(1.4, 2) : 1;
  const double power = kind.trait == kFlatTopped ? random.uniform(2, 5) : kind.trait == kLongTailed ? 0.6 : 1;
  const Point turn = direction_at(random.uniform(0, kTurn));
  const double peak = random.uniform(5, 20);
  const double background = random.uniform(0.05, 0.5);
  Point second = centre;
  while (length(second - centre) < 4 * width) second = {random.uniform(0, 40), random.uniform(0, 40)};
  const std::vector<double> gains = session.drift();

  const auto height = [&](size_t sample) {
    const Point place = session.track.places[sample];
    const int bin = bins.index_at(place);
    const double detour = std::max(
        1.0, paths[bin] / std::max(1.0, length(centre_of(session.maze.square_at(bin)) - centre_of(source))));
    const Point offset = rotated(place - centre, turn);
    const auto bump = [&](double distance) {
      return std::exp(-std::pow(distance * distance / (2 * width * width), power));
    };
    const double straight = length({offset.x * stretch, offset.y / stretch});
    const double own = bump(straight * (kind.truth == FieldVerdict::geodesic ? detour : 1));
    const Point step = session.track.places[std::min(sample + 1, gains.size() - 1)] - place;
    const auto wave = [&](double degrees) {
      return std::cos(dot(offset, direction_at(degrees * kDegree)) * 2 / width);
    };
    switch (kind.trait) {
      case kBursting:
        return own * gains[sample];
      case kDirectional:
        return own * (1 + dot(step, turn) / 0.4);
      case kTwoFields:
        return bump(straight * (seed % 2 == 0 ? detour : 1)) + 0.7 * bump(length(place - second));
      case kSkewed:  // a third as wide on one side
        return bump(length({offset.x * (offset.x > 0 ? 2 : 0.67), offset.y}) *
                    (kind.truth == FieldVerdict::geodesic ? detour : 1));
      case kPair:
        return bump(straight * detour) + bump(length(place - (centre + 3 * width * turn)));
      case kHalfLeaking:
        return 0.55 * bump(straight * detour) + 0.45 * own;
      case kGrid:
        return std::max(0.0, wave(0) + wave(60) + wave(120)) / 3;
      case kBorder:
        return bump(2 * wall_range(session.maze, place, {seed % 2 == 0 ? 1.0 : -1.0, 0}));
      case kRing:
        return bump(2 * (straight - 1.5 * width));
      case kUntuned:
        return 0.2 * gains[sample];
      default:
        return own;
    }
  };
  const std::vector<size_t> spikes =
      session.spikes([&](size_t sample) { return background + peak * height(sample); },
                     kind.trait == kBursting || kind.trait == kUntuned ? 5 : 1);
  const BinnedTrack track(session.track,
                          {session.maze, (kind.trait == kMisplaced ? random.uniform(0.8, 4) : 0) * turn});
  return check_walls(track).is_passed ? test_field(track, spikes).verdict : FieldVerdict::walls_misplaced;
}

TEST(FieldErrors, AreUnderOneInTwenty) {
  const auto [count, first] = count_and_first_seed(1);
  int right = 0;
  int wrong = 0;
  for (const CellKind& kind : cell_kinds()) {
    std::array<int, 10> answers{};
    for (int seed = first; seed < first + count; ++seed)
      ++answers[static_cast<size_t>(answer_for(kind, seed))];
    const int own = kind.truth == FieldVerdict::alike ? 0 : answers[static_cast<size_t>(kind.truth)];
    right += own;
    wrong += answers[0] + answers[1] - own;
    if (count == 1) continue;
    std::cout << std::array{"Euclidean", "geodesic", "neither"}[static_cast<size_t>(kind.truth)] << ", "
              << kind.name << ": " << own << " right, " << answers[0] + answers[1] - own
              << " wrong; by verdict";
    for (const int answer : answers) std::cout << ' ' << answer;
    std::cout << '\n';
  }
  EXPECT_LE(wrong, count * std::ssize(cell_kinds()) / 20);
  EXPECT_GE(right, 4 * count);  // declining every cell would also make no error
}

TEST(ShuffleErrors, DriftAndBurstsFoolIt) {
  const auto [count, first] = count_and_first_seed(8);
  std::array<int, 2> passed{};
  for (int seed = first; seed < first + 5 * count; ++seed) {
    SimulatedSession session("open-field", seed);
    const BinnedTrack track = session.binned();
    const std::vector<double> gains = session.drift();
    for (const bool drifts : {false, true}) {
      const std::vector<size_t> spikes =
          session.spikes([&](size_t i) { return 3 * (drifts ? gains[i] : 1); }, drifts ? 5 : 1);
      const auto bits = [&](size_t shift) {
        return spatial_information(
            firing_rates(track.spike_counts(spikes, shift), track.occupancy(), session.maze, 1.2),
            track.occupancy());
      };
      const double own = bits(0);
      int reached = 0;
      for (int shuffle = 0; shuffle < 39; ++shuffle)
        reached += bits(session.random.between(500, 14500)) >= own ? 1 : 0;
      passed[drifts ? 1 : 0] += reached <= 1 ? 1 : 0;
    }
  }
  std::cout << "Of " << 5 * count << " untuned cells, p <= 0.05 for " << passed[0] << " steady and "
            << passed[1] << " drifting.\n";
  EXPECT_LE(passed[0], count);
}

}  // namespace
}  // namespace wayfield
