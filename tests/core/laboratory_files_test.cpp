// The files of trackers, spike sorters and other maze programs.
#include "file_support.hpp"
#include "formats/maze_file.hpp"
#include "import/decoders/compression.hpp"
#include "world/maze_paths.hpp"

namespace wayfield {
namespace {

std::string sample(const std::string& name) { return test_file("recordings/" + name); }

TEST(Trackers, EachOnesFileOpens) {
  const RecordingOptions counted_frames{.frame_rate = 10};
  for (const auto& [name, options, positions, unit] :
       std::vector<std::tuple<std::string, RecordingOptions, size_t, std::string>>{
           {"ethovision.txt", {}, 19, "cm"},
           {"ethovision-units-row.txt", {}, 19, "cm"},
           {"ethovision.xlsx", {.track = "Track-Arena 1"}, 19, "cm"},
           {"anymaze.csv", {}, 20, ""},
           {"anymaze.xlsx", {}, 20, ""},
           {"bonsai-iso.csv", {}, 20, ""},
           {"bonsai-bare.csv", {}, 20, ""},
           {"sleap.csv", {"nose", 0.9, 10}, 20, ""},
           {"anipose.csv", counted_frames, 20, ""},
           {"two-led.csv", {}, 20, ""},
           {"moser-names.csv", {}, 20, ""},
           {"neuroscope.whl", counted_frames, 17, ""},
           {"dlc-unique-parts.csv", {"m1/nose", 0.9, 10}, 17, "px"},
           {"session.mat", {}, 20, ""},
           {"nested.mat", {}, 20, ""},
           {"session.npz", {}, 20, ""},
           {"track.npy", {}, 20, ""}}) {
    EXPECT_EQ(kind_of_file(sample(name), name), FileKind::positions) << name;
    const PositionFile file = read_positions(decode(name, sample(name)), options);
    EXPECT_EQ(file.track.times.size(), positions) << name;
    EXPECT_EQ(file.rows_left_out(), 20 - positions) << name;
    EXPECT_NEAR(file.track.times.back(), 1.9, 1e-9) << name;
    EXPECT_NEAR(bounds_of(file.track.places).most.x, 90, 1.6) << name;
    EXPECT_EQ(file.length_unit, unit) << name;
  }
  EXPECT_TRUE(refuses([] { read_positions(sample("ethovision.xlsx"), {}); }, "several sheets"));
  EXPECT_GT(read_positions(sample("ethovision.xlsx"), {.track = "Track-Arena 2"}).track.places[0].x, 100);
  EXPECT_EQ(kind_of_file("t,east,north\n0,5,2\n1,6,3\n2,4,9\n3,5,8\n4,6,7\n"), FileKind::positions);
}

TEST(Trackers, DatesKeepTheirZonesAndCrossMidnight) {
  const char* text =
      "t,x,y\n2020-02-29T23:59:59.5Z,1,2\n2020-03-01T01:00:00.25+01:00,2,3\n2020-02-29 19:00:01-0500,3,4\n";
  EXPECT_EQ(read_positions(text, {}).track.times, (std::vector{0.0, 0.75, 1.5}));
}

TEST(Trackers, TwoLightsGiveAMidpointAndADirection) {
  const PositionFile file =
      read_positions("t,x1,y1,x2,y2\n0,10,12,10,10\n1,,,40,30\n2,,,,\n3,72,50,70,50\n", {});
  EXPECT_EQ(file.track.places, (std::vector<Point>{{10, 11}, {40, 30}, {71, 50}}));
  EXPECT_EQ(file.rows_left_out(), 1);
  EXPECT_NEAR(file.track.headings.at(0), std::numbers::pi / 2, 1e-12);
  EXPECT_TRUE(std::isnan(file.track.headings.at(1)));
  EXPECT_TRUE(
      refuses([] { read_positions("t,x1,y1,x2,y2\n0,1,2,90,80\n1,5,6,80,70\n", {}); }, "too far apart"));
}

TEST(Trackers, APartNeedsNoIndividualIfOnlyOneHasItAndAMovingOneIsProposed) {
  const std::string text = sample("dlc-unique-parts.csv");
  EXPECT_EQ(read_positions(text, {"corner", 0.9, 10}).track.places.front(), (Point{1, 1}));
  EXPECT_TRUE(refuses([&] { read_positions(text, {"nose", 0.9, 10}); }, "more often than 'm2/nose'"));
  EXPECT_TRUE(
      refuses([] { read_positions("t,a_x,a_y,b_x,b_y\n0,1,1,,\n1,1,1,2,3\n2,1,1,8,9", {}); }, "than 'b'"));
}

TEST(Sorters, TimesAndClustersOpenTogether) {
  const std::vector first{0.25, 0.75, 1.5};
  EXPECT_EQ(read_spikes(sample("nested.mat"), {.unit = "spikes{1}"}).cells[0].times, first);
  EXPECT_EQ(read_spikes(sample("session.npz"), {.unit = "7"}).cells[0].times, first);
  const SpikeFile phy = read_spikes(sample("spike_times.npy"), {.unit = "all", .spike_rate = 30000},
                                    sample("spike_clusters.npy"));
  EXPECT_EQ(phy.names, (std::vector<std::string>{"7", "10"}));
  EXPECT_DOUBLE_EQ(phy.cells[0].times.at(2), 1.5);
  EXPECT_TRUE(refuses([] { read_spikes(sample("spike_times.npy"), {}, sample("spike_clusters.npy")); },
                      "several cells"));
  const std::string times = sample("neuroscope.res.1");
  EXPECT_EQ(read_spikes(times, {.unit = "3", .spike_rate = 20000}, sample("neuroscope.clu.1")).cells[0].times,
            (std::vector{4.0, 15.0}));
  EXPECT_TRUE(read_spikes(times, {}, sample("neuroscope.clu.1")).pooled_clusters > 1);
  EXPECT_TRUE(refuses([&] { read_spikes(times, {}, "1\n2\n"); }, "do not belong together"));
  EXPECT_EQ(kind_of_file(sample("spikes-row.csv")), FileKind::spikes);
  EXPECT_EQ(read_spikes(sample("spikes-row.csv"), {}).cells[0].times.size(), 5);
}

std::vector<std::string> cells_in(const Dataset& file) {
  return read_spikes(std::array{file}, {.unit = "all"}).names;
}

TEST(Sorters, EveryColumnThatTellsCellsApartIsUsed) {
  const std::vector<std::string> both{"1/1", "1/2", "2/1"};
  for (const char* site : {"Channel", "ntrode", "electrode_group"})
    EXPECT_EQ(cells_in(decode("", concat({site, ",Unit,Timestamp\n1,1,0.5\n2,1,0.6\n1,2,0.7\n"}))), both)
        << site;
  const Array times{"spike_times", {0.5, 0.6, 0.7, 0.8}};
  EXPECT_EQ(cells_in(file_of({{"wire", {1, 2, 1, 1}}, {"kind", {1, 1, 2, 2}}, times})), both);
  const std::vector<std::string> two{"3", "4"};
  EXPECT_EQ(cells_in(file_of({times, {"trial", {1, 1, 2, 2}}, {"cellID", {3, 4, 3, 4}}})), two);
  for (const char* name : {"spikes", ""})
    EXPECT_EQ(cells_in(file_of({{name, {0.5, 0.6, 0.7, 0.8, 3, 4, 3, 4}, 2}})), two) << name;
  EXPECT_EQ(cells_in(file_of({{"spikes.times{1}", {0.5, 0.6, 0.7}},
                              {"spikes.times{2}", {0.1}},
                              {"spikes.ts{1}", {5, 6, 7}},
                              {"spikes.UID", {1, 2}}})),
            (std::vector<std::string>{"spikes.times{1}", "spikes.times{2}"}));
  EXPECT_EQ(cells_in(file_of({{"tt(1).st", times.numbers},
                              {"tt(1).clu", {1, 2, 1, 2}},
                              {"tt(2).st", times.numbers},
                              {"tt(2).clu", {1, 1, 1, 1}}}))
                .size(),
            3);
  EXPECT_EQ(read_spikes("cell1,cell2\n0.5,0.25\n0.75,\n", {.unit = "cell1"}).cells[0].times,
            (std::vector{0.5, 0.75}));
  const char* unnamed = "t,id\n0.1,1\n0.2,2\n0.5,1\n0.6,2\n";
  EXPECT_TRUE(refuses([&] { read_spikes(unnamed, {}); }, "'id' may tell cells apart"));
  EXPECT_EQ(read_spikes(unnamed, {.unit = "2", .cell_column = "id"}).cells[0].times, (std::vector{0.2, 0.6}));
  EXPECT_EQ(read_spikes(unnamed, {.cell_column = "none"}).reading.unused_sentence(), " Not used: 'id'.");
}

TEST(Trackers, ArraysThatAreInDoubtAreNotGuessedAt) {
  const Array x{"a.x", {1, 3, 2}};
  const Array y{"a.y", {4, 6, 5}};
  EXPECT_TRUE(refuses(
      [&] {
        read_positions(file_of({x, y, {"a.t", {0, 1}}}), {});
      },
      "'a.t' has 2 values, but 'a.x' has 3"));
  const Dataset trials = file_of({x, y, {"b.x", {1, 3, 2, 4}}, {"b.y", {1, 3, 2, 5}}});
  EXPECT_TRUE(refuses([&] { read_positions(trials, {.frame_rate = 1}); }, "several sheets or sets"));
  const PositionFile first = read_positions(trials, {.frame_rate = 1, .track = "positions:a"});
  EXPECT_EQ(first.track.times.size(), 3);
  EXPECT_EQ(first.reading.unused_sentence(), " Not used: 'b.x', 'b.y'.");
  EXPECT_TRUE(refuses([] { read_positions("t,vel_x,vel_y\n0,1,2\n1,2,1\n", {}); }, "Which column holds x"));
  for (const char* first_point : {"", "2020-01-01T09:59:59Z,(NaN, NaN)\n"})
    EXPECT_EQ(read_positions(
                  concat({first_point, "2020-01-01T10:00:00Z,(1, 2)\n2020-01-01T10:00:01Z,(3, 5)\n"}), {})
                  .track.places,
              (std::vector<Point>{{1, 2}, {3, 5}}));
}

TEST(Sorters, OtherListsAreNoCellsAndOtherNamesFindTheirClusters) {
  const Array times{"sp.st", {0.5, 0.6, 0.7, 0.8}};
  EXPECT_EQ(
      cells_in(
          file_of({times, {"sp.clu", {3, 4, 3, 4}}, {"sp.cids", {3, 4}}, {"lick_times", {0.1, 0.9, 1.5}}}))
          .size(),
      2);
  EXPECT_TRUE(
      refuses([] { read_spikes("t,ROI\n0.1,a\n0.2,b\n0.5,a\n0.6,b\n", {}); }, "'ROI' may tell cells apart"));
  for (const auto& [list, clusters] : {std::pair{"spike_times_sec.npy", "spike_clusters.npy"},
                                       {"spikes.times.probe00.npy", "spikes.clusters.probe00.npy"}}) {
    const std::array files{decode(list, sample("spike_times.npy")),
                           decode(clusters, sample("spike_clusters.npy"))};
    EXPECT_EQ(read_spikes(files, {.unit = "all"}).names.size(), 2) << list;
  }
}

TEST(Sorters, NewTimesOfTheSameNameDropTheOldClusters) {
  Document document = document_for("cell-analysis");
  for (const char* name : {"spike_times.npy", "spike_clusters.npy"})
    document = open_file(name, sample(name), document, catalogue());
  EXPECT_EQ(document.text("clusters"), "spike_clusters.npy");
  EXPECT_EQ(open_file("spike_times.npy", sample("spike_times.npy"), document, catalogue()).text("clusters"),
            "auto");
}

TEST(Trackers, AStrayQuotationMarkSwallowsNoRow) {
  EXPECT_EQ(
      read_positions("t,x,y,note\n0,1,2,\"\n1,2,3,\n2,3,1,\"\n3,4,2,\"two\nlines\"\n", {}).track.times.size(),
      4);
}

TEST(Trackers, WholeNumbersMayLieInRows) {
  Array rows{"", {}, 40};
  for (int frame = 0; frame < 40; ++frame)
    rows.numbers.insert(rows.numbers.end(), {2.0 * frame, 1.0 * (frame % 7), 1.0 * (frame % 5)});
  EXPECT_EQ(read_positions(file_of({rows}), {.lost = "none"}).track.places.at(8), (Point{1, 3}));
}

TEST(Trackers, SleapsTracksAreJoinedOnlyIfTheyShareNoFrame) {
  const std::string text = "track,frame_idx,nose.x,nose.y\ntrack_1,2,3,4\ntrack_0,0,1,2\ntrack_0,1,2,3\n";
  EXPECT_EQ(read_positions(text, {.frame_rate = 1}).track.times, (std::vector{0.0, 1.0, 2.0}));
  EXPECT_TRUE(
      refuses([&] { read_positions(text + "track_2,1,9,9\n", {.frame_rate = 1}); }, "several tracks"));
}

TEST(OtherMazes, ADarkMarginIsLeftOutAndAnyScalingIsAnnounced) {
  const GridMaze maze = read_maze_file(sample("margin.png")).maze;
  const auto drawn = [&](int scale, int margin) {
    GridMaze picture(7 * scale + 2 * margin, 5 * scale + 2 * margin);
    for (int index = 0; index < picture.area(); ++index) {
      const Square pixel = picture.square_at(index);
      picture.set(pixel, GridMaze::Mark::blocked,
                  !maze.is_open({(pixel.x - margin) / scale, (pixel.y - margin) / scale}));
    }
    return read_maze_file(write_maze_file(picture, MazeFormat::picture));
  };
  EXPECT_EQ(write_maze_file(drawn(20, 13).maze, MazeFormat::blocks), "...#.\n.#.#.\n.#...\n");
  EXPECT_NE(drawn(6, 0).note.find("6 pixels"), std::string::npos);
  EXPECT_EQ(write_maze_file(read_maze_file("[[1, 1, 1, 1],\n [1, R, G, 1],\n [1, 1, 1, 1]]").maze,
                            MazeFormat::blocks),
            "####\n#SG#\n####\n");
}

TEST(Binaries, AreNamedWhenRefusedAndNeverReadInPart) {
  using namespace std::string_literals;
  for (const auto& [bytes, name] : {std::pair{"\x89HDF\r\n"s, "NWB"},
                                    {"trial_date Monday\r\ndata_start\0"s, "Axona"},
                                    {"######## Neuralynx\0"s, "Neuralynx"},
                                    {"MATLAB 7.3 MAT-file\0"s, "-v7"}})
    EXPECT_TRUE(refuses([file = bytes] { kind_of_file(file); }, name));
  for (const char* name : {"session.mat", "nested.mat", "session.npz", "track.npy", "anymaze.xlsx"}) {
    const std::string bytes = test_file("recordings/"s + name);
    EXPECT_TRUE(refuses([&] { decode("", bytes.substr(0, bytes.size() - 30)); }, "cut off")) << name;
  }
  UnpackedSize size;
  size.add((size_t{512} << 20U) - 100);
  const std::string archive = test_file("recordings/session.npz");
  EXPECT_TRUE(refuses([&] { ZipArchive(archive, size).read("xy.npy"); }, "unpacks to over 512 MB"));
}

TEST(OtherMazes, AreReadInTheirOwnLetters) {
  for (const auto& [name, blocks] : {std::pair{"pacman.lay", "#######\n#S..#.#\n#.#...#\n#...#G#\n#######\n"},
                                     {"mazelib.txt", "#S#####\n#...#.#\n###.#.#\n#.....G\n#######\n"},
                                     {"d4rl.txt", "#####\n#..G#\n#.#.#\n#...#\n#####\n"},
                                     {"frozenlake.txt", "S...\n..#.\n#...\n.#.G\n"},
                                     {"minigrid.txt", "#####\n#S..#\n#.#.#\n#..G#\n#####\n"},
                                     {"pylist-maze.txt", "####\n#..#\n#..#\n####\n"},
                                     {"margin.png", "#######\n#...#.#\n#.#.#.#\n#.#...#\n#######\n"}}) {
    EXPECT_EQ(kind_of_file(sample(name)), FileKind::maze) << name;
    EXPECT_EQ(write_maze_file(read_maze_file(sample(name)).maze, MazeFormat::blocks), blocks) << name;
  }
  EXPECT_EQ(write_maze_file(read_maze_file(sample("thin-walls.png")).maze, MazeFormat::posts),
            "+---+---+---+\n|   |       |\n+   +   +   +\n|       |   |\n+---+---+---+\n");
}

TEST(OtherMazes, APictureAtAnUnevenScaleGivesItsSquares) {
  const GridMaze maze = read_maze_file(sample("margin.png")).maze;
  for (const auto& [width, height] : {std::pair{100, 73}, {70, 100}, {37, 41}}) {
    GridMaze picture(width, height);
    for (int index = 0; index < picture.area(); ++index) {
      const Square pixel = picture.square_at(index);
      picture.set(pixel, GridMaze::Mark::blocked,
                  !maze.is_open({(14 * pixel.x + 7) / (2 * width), (10 * pixel.y + 5) / (2 * height)}));
    }
    EXPECT_EQ(read_maze_file(write_maze_file(picture, MazeFormat::picture)).maze, maze) << width;
  }
  for (const char* name : {"two-rooms", "four-rooms", "hairpin"}) {
    const std::string exported =
        write_maze_file(document_for("maze-learning", {{"maze", name}}).maze(), MazeFormat::picture);
    EXPECT_EQ(write_maze_file(read_maze_file(exported).maze, MazeFormat::picture), exported) << name;
  }
}

}  // namespace
}  // namespace wayfield
