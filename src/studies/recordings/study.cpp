#include "studies/recordings/study.hpp"

namespace wayfield::recordings {

Study study() {
  const auto field_test = [](const char* population, const char* maze) {
    return Settings{{"population", population}, {"maze", maze}, {"shuffles", "50"}};
  };
  return {"recordings",
          "Your own data",
          "",
          {cell_analysis(), cell_activity()},
          {{"analyse", "Analyse a cell", "", "cell-analysis"},
           {"geodesic-cell", "Field test: a cell that respects walls",
            "This simulated field spreads along paths, and the test should say so.", "cell-analysis",
            field_test("wall-place", "two-rooms")},
           {"euclidean-cell", "Field test: a cell that ignores walls",
            "This simulated field passes through the wall, and the test should say so.", "cell-analysis",
            field_test("place", "two-rooms")},
           {"open-field", "Field test: no walls to tell by",
            "In an open field the two kinds of cell are the same, and the test should decline.",
            "cell-analysis", field_test("wall-place", "open-field")},
           {"drive", "Drive model cells along a path", "", "cell-activity"}},
          {},
          false};
}

}  // namespace wayfield::recordings
