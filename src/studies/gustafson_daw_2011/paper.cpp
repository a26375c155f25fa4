#include "studies/gustafson_daw_2011/paper.hpp"

#include "formats/maze_spec.hpp"
#include "maze_experiments/learning_curves.hpp"

namespace wayfield::gustafson_daw {
namespace {

std::vector<Preset> figure_presets() {
  const std::string easy(kEasyMazes);
  const std::string hard(kHardMazes);
  return {
      {"figure-1",
       "Figure 1: generalising helps",
       "In open mazes, place and grid cells share what they learn with their neighbours, and beat a table "
       "that learns each square alone.",
       kMazeComparison,
       {{"maze", easy}, {"basis", "tabular,euclidean-place,euclidean-grid"}}},
      {"figure-2", "Figure 2: value leaks through walls",
       "Euclidean cells fill the map quickly, but give both sides of a wall nearly the same value: look for "
       "the red marks.",
       "value-maps"},
      {"figure-3", "Figure 3: narrow doors need geodesic cells",
       "Behind narrow doors Euclidean cells do worse than the table, while the same cells on path distance "
       "do better.",
       kMazeComparison},
      {"figure-4", "Figure 4: embeddings", "", "cell-fields"},
      {"figure-5",
       "Figure 5: value goes round walls",
       "With geodesic cells, value spreads through the doors and keeps its step at each wall.",
       "value-maps",
       {{"maze", hard}, {"basis", "tabular,geodesic-grid,geodesic-place"}}},
      {"figure-6",
       "Figure 6: two boxes and a corridor",
       "Geodesic fields at a doorway and in the corridor follow the way the rat can walk; Euclidean ones "
       "cross into the boxes.",
       "cell-fields",
       {{"maze", "twin-boxes"}, {"cells", "place"}, {"place_x", "0.23,0.49"}, {"place_y", "0.52,0.57"}}},
      {"figure-7", "Figure 7: a wall through a field", "", "barrier-fields"},
      {"figure-8",
       "Figure 8: the Tolman detour maze",
       "Closing a stretch of the central alley moves the squares under the fields: some fade, and others "
       "grow.",
       "barrier-fields",
       {{"maze", "tolman"}, {"changed_maze", "tolman-blocked"}, {"place_x", "0.4"}, {"place_y", "0.65"}}},
      {"figure-9", "Figure 9: the hairpin maze", "", "hairpin-grids"},
      {"tiles",
       "Not shown: tile coding",
       "Square tiles of one size repeat the pattern: it is the metric that matters, not the shape of a "
       "field.",
       kMazeComparison,
       {{"basis", "tabular,euclidean-tiles,geodesic-tiles"}, {"tile_width", "0.15,0.25,0.4"}}},
      {"cells-against-tiles",
       "Not shown: geodesic cells against tiles",
       "Tiles generalise too, but through walls: compare them with geodesic cells in all six mazes.",
       kMazeComparison,
       {{"maze", easy + "," + hard},
        {"basis", "euclidean-tiles,geodesic-place,geodesic-grid"},
        {"tile_width", "0.15,0.25,0.4"}}},
      {"track", "Not shown: one-way fields on a track", "", "track-fields"},
      {"summed-cells",
       "Not shown: place cells from grid cells",
       "A place field summed from grid cells respects walls exactly when its grid cells do.",
       "cell-fields",
       {{"cells", "grid,summed"}}},
  };
}

std::vector<Preset> further_presets() {
  GridMaze shortcut = read_maze_spec("four-rooms");
  shortcut.set_wall({10, 9}, Direction::south, false);
  return {
      {"folded-embedding",
       "Beyond: an embedding that folds",
       "The inside of the cup lands on the corridor around it, so geodesic cells confuse the two; Gaussians "
       "of path distance need no embedding.",
       kMazeLearning,
       {{"maze", "cup"}, {"basis", "tabular,euclidean-place,geodesic-place,path-place"}}},
      {"relatives",
       "Beyond: successor, Laplacian and Fourier",
       "The bases that the paper names as relatives, in the same race: those built on the maze's graph know "
       "its walls.",
       kMazeLearning,
       {{"basis", "tabular,geodesic-place,path-place,successor,laplacian,fourier"}}},
      {"detour",
       "Beyond: a detour",
       "After trial 50 the central alley closes: watch which cells find the way round with the weights they "
       "have.",
       kMazeLearning,
       {{"maze", "tolman"},
        {"changed_maze", "tolman-blocked"},
        {"change_after", "50"},
        {"basis", "tabular,geodesic-place,path-place,successor"}}},
      {"shortcut",
       "Beyond: a shortcut",
       "After trial 50 a door opens beside the goal: watch which cells use it with the weights they have.",
       kMazeLearning,
       {{"changed_maze", write_maze_spec(shortcut)},
        {"change_after", "50"},
        {"basis", "tabular,geodesic-place,path-place,successor"}}},
      {"survey", "Beyond: 100 mazes that nobody picked", "", "maze-survey"},
      {"large-maze",
       "Beyond: a 64 × 64 maze",
       "Ten times the squares, with the same 400 cells: the table crawls, and this embedding creases.",
       kMazeLearning,
       {{"maze", "rooms:1:64x64"},
        {"basis", "tabular,geodesic-place,path-place"},
        {"step_limit", "5000"},
        {"alpha", "0.1"},
        {"runs", "24"}}},
  };
}

Preset landing_page() {
  return {.title = "Wayfield simulates how the brain's place cells help an animal to learn its way around.",
          .lede =
              "Both agents seek the star, and colour is the reward that each has learned to expect. Watch it "
              "leak through walls on the left, and go round them on the right.",
          .staging = {{{PictureKind::world, "euclidean-place", "Cells that ignore walls"},
                       {PictureKind::world, "geodesic-place", "Cells that follow paths"}},
                      {"wall", "erase"},
                      true}};
}

}  // namespace

Study paper() {
  std::vector<Preset> presets = figure_presets();
  for (Preset& preset : further_presets()) {
    if (preset.experiment == kMazeLearning)
      preset.staging = {{{PictureKind::world}, {PictureKind::figure}},
                        {"watch", "unfold", "from trial 1", "from the change"}};
    presets.push_back(std::move(preset));
  }
  return {"gustafson-daw-2011",
          "Gustafson & Daw 2011",
          "Gustafson NJ, Daw ND (2011). Grid cells, place cells, and geodesic generalization for spatial "
          "reinforcement learning. PLoS Computational Biology 7(10): e1002235.",
          {maze_learning(), maze_comparison(), value_maps(), cell_fields(), barrier_fields(), hairpin_grids(),
           maze_survey(), track_fields()},
          presets,
          claims(),
          true,
          "https://doi.org/10.1371/journal.pcbi.1002235",
          {{"cell-by-a-wall", cell_by_a_wall}, {"td-update", slow_td_update}},
          landing_page()};
}

}  // namespace wayfield::gustafson_daw
