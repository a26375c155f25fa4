// Users' mazes and recordings, as people save them.
#include "file_support.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/json.hpp"
#include "serialising/link.hpp"
#include "world/maze_paths.hpp"

namespace wayfield {
namespace {

std::string replaced(const std::string& text, char old, std::string_view fresh) {
  return join(split(text, old), fresh);
}

std::string as_utf16(const std::string& text, bool is_big_endian) {
  std::string bytes = is_big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char letter : text)
    bytes += is_big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

std::vector<std::string> saved_forms(const std::string& text) {
  return {"\xEF\xBB\xBF" + text,        as_utf16(text, false),
          as_utf16(text, true),         replaced(text, '\n', "\r\n"),
          replaced(text, '\n', "\r"),   replaced(text, '\n', "  \n"),
          replaced(text, '\n', "\n\n"), "Day one, rat 4\n\n" + text,
          std::string(trim(text)),      lower_case(text)};
}

GridMaze walled_maze(bool has_marks) {
  GridMaze maze = read_maze_spec("5x4...." + std::string(has_marks ? "I.G" : "."));
  for (const int index : {0, 1, 2, 3, 4, 5, 7, 9, 10, 14, 15, 16, 17, 18, 19})
    maze.set(maze.square_at(index), GridMaze::Mark::blocked);
  return maze;
}

TEST(MazeFiles, EveryKindSurvivesEveryWayOfSaving) {
  for (const auto& [text, format, has_marks] :
       {std::tuple{"# # # # #\n# S # G #\n# . . . #\n# # # # #\n", MazeFormat::blocks, true},
        {"#####\n#S#G#\n#...#\n#####\n", MazeFormat::blocks, true},
        {"4,5\nXXXXX\nXPXGX\nX   X\nXXXXX\n", MazeFormat::blocks, true},
        {"type octile\nheight 4\nwidth 5\nmap\n@@@@@\nT.OGW\n@S..@\n@@@@@\n", MazeFormat::moving_ai, false},
        {"1,1,1,1,1\n1,0,1,0,1\n1,0,0,0,1\n1,1,1,1,1\n", MazeFormat::matrix, false},
        {"1;1;1;1;1\n1;S;1;G;1\n1,0;0,0;0;0;1\n1;1;1;1;1\n", MazeFormat::matrix, true},
        {"1.0e+00\t1\t1\t1\t1\n1\t0\t1\t0\t1\n1\t0\t0\t0\t1\n1\t1\t1\t1\t1\n", MazeFormat::matrix, false}}) {
    for (const std::string& bytes : saved_forms(text)) {
      ASSERT_EQ(kind_of_file(bytes), FileKind::maze) << bytes;
      const MazeFile file = read_maze_file(bytes);
      EXPECT_EQ(file.format, format) << bytes;
      EXPECT_EQ(file.maze, walled_maze(has_marks)) << bytes;
    }
  }
}

TEST(MazeFiles, TrimmedSpacesAreFloor) {
  EXPECT_EQ(read_maze_file("###\n#G\n###").maze, read_maze_file("###\n#G.\n###").maze);
}

TEST(MazeFiles, DoubtIsNamedByLine) {
  for (const auto& [text, cause] : {std::pair{"####\n#.?#\n####", "Line 2: square 3 is '?'"},
                                    {"#?##\n#..#\n####", "Line 1: square 2"},
                                    {"####\n#..\n####", "Line 2: this row has 3 squares"},
                                    {"5,4\n####\n#..#\n####", "The size line says 5 by 4"},
                                    {" #\n\n# G", "Line 3: the blank line above"},
                                    {"S.#..\n     \n..#.G", "Line 3: the blank line above"},
                                    {"####\n#S\t#\n####", "square 3 is a tab"},
                                    {"0,1,2\n1,1,1\n0,0,1", "Line 1: every entry"},
                                    {"1,1,1\n0,2,1", "Line 2: every entry"},
                                    {"type octile\nheight 3\nwidth 2\nmap\n..\n..", "its height is 3"},
                                    {"type octile\nheight 99999\nwidth 99999\nmap\n..", "too large"},
                                    {"S,,,1,\n0,0,0,1,0", "Line 1: every entry"},
                                    {"1, 1, l, 1\n1,0,0,1", "Line 1: every entry"},
                                    {"S   E\n ### \n    G", "Line 1: square 5"},
                                    {"     \nS # G\n#####", "Line 2: the line of spaces"},
                                    {"# # # #\n# S G #", "could be floor"},
                                    {"Dear diary", "No maze was found"},
                                    {"\x89PNG and no more", "damaged"}})
    EXPECT_TRUE(refuses([bytes = text] { read_maze_file(bytes); }, cause)) << text;
}

TEST(MazeFiles, AnEnlargedPictureGivesItsSquares) {
  EXPECT_EQ(read_maze_file(write_maze_file(subdivided(walled_maze(false), 12), MazeFormat::picture)).maze,
            walled_maze(false));
}

GridMaze random_maze(Random& random, bool has_thin_walls) {
  const int width = random.between(2, 14);
  GridMaze maze(width, random.between(2, 14));
  for (int index = 0; index < maze.area(); ++index) {
    for (const auto mark : {GridMaze::Mark::east_wall, GridMaze::Mark::south_wall, GridMaze::Mark::blocked}) {
      if (random.below(6) == 0 && (has_thin_walls || mark == GridMaze::Mark::blocked))
        maze.set(maze.square_at(index), mark);
    }
  }
  maze.set({0, 0}, GridMaze::Mark::start);
  maze.set({maze.width() - 1, maze.height() - 1}, GridMaze::Mark::goal);
  return maze;
}

double start_to_goal(const GridMaze& maze) {
  return path_lengths(maze, maze.squares_with(GridMaze::Mark::start),
                      false)[maze.index_of(maze.squares_with(GridMaze::Mark::goal).at(0))];
}

TEST(RoundTrips, OfRandomMazes) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed, 0, Purpose::layout);
    const GridMaze thin = random_maze(random, true);
    ASSERT_EQ(read_maze_spec(write_maze_spec(thin)), thin) << seed;
    ASSERT_EQ(read_maze_file(write_maze_file(thin, MazeFormat::posts)).maze, thin) << seed;
    const GridMaze doubled = read_maze_file(write_maze_file(thin, MazeFormat::blocks)).maze;
    ASSERT_EQ(start_to_goal(doubled), (doubled.width() > thin.width() ? 2 : 1) * start_to_goal(thin)) << seed;
    const GridMaze thick = random_maze(random, false);
    ASSERT_EQ(read_maze_file(write_maze_file(thick, MazeFormat::blocks)).maze, thick) << seed;
    for (const MazeFormat format : {MazeFormat::moving_ai, MazeFormat::matrix, MazeFormat::picture})
      ASSERT_TRUE(read_maze_file(write_maze_file(thick, format)).maze.same_floor(thick)) << seed;
  }
}

std::string random_text(Random& random) {
  const std::array<std::string_view, 12> pieces{"a",  "&",  "=",  "#",   "%", "é",
                                                "\"", "\\", " b", "1e3", "<", ","};
  std::string text;
  for (int i = random.between(1, 6); i > 0; --i) text += pieces[random.below(pieces.size())];
  return text;
}

std::string random_value(const Parameter& parameter, Random& random) {
  if (!parameter.words.empty() && (parameter.kind == Kind::choice || random.below(3) == 0))
    return parameter.words[random.below(static_cast<int>(parameter.words.size()))].name;
  if (parameter.kind == Kind::maze) return write_maze_spec(random_maze(random, true));
  if (parameter.kind == Kind::task)
    return R"({"task": "50% & more=#", "maze": ["S.#", "+%G"], "slip": 0.25, "phases": [{"name": "a b", "steps": 9}]})";
  if (parameter.kind == Kind::arena)
    return concat({"pool:0,0,", exact_text(random.uniform(3, 9)), ";goal:1,-1"});
  if (parameter.kind == Kind::text || parameter.kind == Kind::file) return random_text(random);
  const double value = random.uniform(parameter.low, parameter.high);
  return exact_text(parameter.kind == Kind::whole ? std::ceil(value) : value);
}

TEST(RoundTrips, OfRandomLinksAndDocuments) {
  uint64_t seed = 0;
  for (const std::string& name : catalogue().names()) {
    Random random(++seed, 0, Purpose::layout);
    Document document = catalogue().open(name);
    for (const Parameter& parameter : document.experiment().parameters)
      document.set(parameter.name, random_value(parameter, random));
    const std::string key = random_text(random);
    document.view.read(key, random_text(random));
    const Document linked = read_link(write_link(document, "https://example.org/a?b=c"), catalogue());
    ASSERT_TRUE(linked.same_run_as(document)) << write_fragment(document);
    ASSERT_EQ(linked.view, document.view);
    ASSERT_TRUE(read_document(write_document(document), catalogue()).same_run_as(document))
        << write_document(document);
  }
}

TEST(ArenaJson, RoundTripsAndNamesItsFaults) {
  for (const std::string& name : built_in_arena_names())
    EXPECT_EQ(read_arena_json(write_arena_json(read_arena_spec(name).plan())), name);
  EXPECT_TRUE(refuses([] { read_arena_json(R"({"shapes": [{"kind": "pool", "points": [[0]]}]})"); },
                      "a point is [x, y]"));
  EXPECT_TRUE(refuses([] { read_arena_json(R"({"shapes": [{"kind": "pool", "radios": 3}]})"); },
                      "Did you mean 'radius'"));
}

TEST(MazePaths, DiagonalsCutNoCorner) {
  const GridMaze maze = read_maze_file("...\n.#.\n...\n...").maze;
  const std::vector<double> lengths = path_lengths(maze, std::array{Square{0, 0}}, true);
  EXPECT_EQ(lengths[maze.index_of({2, 2})], 4);
  EXPECT_DOUBLE_EQ(lengths[maze.index_of({1, 3})], 2 + std::numbers::sqrt2);
}

void expect_clean_track(const std::string& bytes) {
  ASSERT_EQ(kind_of_file(bytes), FileKind::positions) << bytes;
  const PositionFile file = read_positions(bytes, {});
  EXPECT_EQ(file.track.times, (std::vector{0.5, 1.0, 2.0})) << bytes;
  EXPECT_EQ(file.track.places, (std::vector<Point>{{1.25, -2}, {4.25, 2}, {4.25, 14}})) << bytes;
  EXPECT_EQ(file.missing_rows, 1) << bytes;
}

TEST(Positions, SurviveEveryWayOfSaving) {
  const std::string clean = "T,X,Y\n0.5,1.25,-2\n1,4.25,2\n1.5,NaN,\n2,4.25,14\n";
  for (const std::string& text :
       {clean, replaced(clean, ',', "\t"), replaced(clean, ',', ", "),
        replaced(replaced(clean, ',', ";"), '.', ","),
        std::string(",Pos Y (cm),speed,\"Time "
                    "(ms)\",pos_x_cm\n0,-2,,500,1.25\n1,2,,1e3,4.25\n2,NA,,1500,\n3,14,,2000,4.25\n"),
        std::string("# t x y\n0:00:00.5  1.25 −2\n1 4.25 2\n1.5 nan nan\n2 4.25 14\n")}) {
    expect_clean_track(text);
    if (text.front() == '#') continue;  // not ASCII
    for (const std::string& bytes : saved_forms(text)) expect_clean_track(bytes);
  }
  EXPECT_EQ(read_positions(clean, {}).track.length(), 17);
  EXPECT_EQ(read_positions(clean + "2,0,0\n# end\n", {}).repeated_rows, 1);
}

TEST(Positions, ATrackersMarkForALostFrameIsPointedOut) {
  std::string text = "t,x,y\n";
  for (int i = 0; i < 100; ++i)
    text += concat({std::to_string(i), i == 40 ? ",-9999," : ",3,", std::to_string(i % 9), "\n"});
  const PositionFile file = read_positions(text, {});
  EXPECT_EQ(std::pair(file.strays, file.first_stray), std::pair(1, size_t{40}));
}

TEST(Positions, DoubtIsNamedByLine) {
  for (const auto& [text, cause] :
       {std::pair{"0,1,2\n1,2,3", "No header"},
        {"t,x,y\n0,1,2\n1,two,3", "Line 3: 'two' is not a number"},
        {"t,x,y\n0,1,2\n1,2,5,3,5", "Line 3: it has 5 fields"},
        {"t,x,y\n5,1,2\n4,2,3", "Line 3: time runs backwards"},
        {"t;x;y\n0;1,5;2\n1;1.234;3", "line 3 has a decimal point and line 2 a comma"},
        {"t;x;y\n0;1,234;2\n1;1,250;3", "decimals or thousands"},
        {"t,x,posx,y\n0,1,2,3", "'x' and 'posx' mean the same"},
        {"t,x (cm),y (m)\n0,1,2", "different units"},
        {"time (weeks),x,y\n0,1,2", "unit of 'time (weeks)'"},
        {"x,y\n1,2\n2,3", "frames were there a second"},
        {"t,x,y\n0,1,2", "Fewer than two"}})
    EXPECT_TRUE(refuses([bytes = text] { read_positions(bytes, {}); }, cause)) << text;
}

TEST(Positions, DeepLabCutWithThreeOrFourHeaderRows) {
  const std::string rows =
      "bodyparts,nose,nose,nose,tail,tail,tail\ncoords,x,y,likelihood,x,y,likelihood\n"
      "10,1,2,0.99,7,8,0.99\n11,1,2,0.99,7,9,0.5\n12,1,2,0.99,,,\n13,1,2,0.99,10,12,0.95\n";
  for (const auto& [top, part] : {std::pair{"scorer,n,n,n,n,n,n\n", "tail"},
                                  {"scorer,n,n,n,n,n,n\nindividuals,a,a,a,b,b,b\n", "b/tail"}}) {
    const std::string text = top + rows;
    const PositionFile file = read_positions(text, {part, 0.9, 10});
    EXPECT_EQ(file.track.places, (std::vector<Point>{{7, 8}, {10, 12}}));
    EXPECT_DOUBLE_EQ(file.track.times[1], 1.3);
    EXPECT_EQ(std::pair(file.missing_rows, file.unlikely_rows), std::pair(1, 1));
    EXPECT_EQ(read_positions(text, {part, 0.5, 10}).track.times.size(), 3);
    EXPECT_TRUE(refuses([&] { read_positions(text, {}); }, "Which body part"));
  }
}

TEST(Spikes, SurviveEveryWayOfSaving) {
  for (const std::string text : {"0.25\n1.5\n", "0,25\n1,5\n", "1.5\n0.25\n", "Spike time (ms)\n250\n1500\n",
                                 "t\n0,25\n1,5\n", "unit;t\n3;0,25\n3;1,5\n"}) {
    for (const std::string& bytes : saved_forms(text)) {
      EXPECT_EQ(kind_of_file(bytes), FileKind::spikes) << bytes;
      EXPECT_EQ(read_spikes(bytes, {}).cells[0].times, (std::vector{0.25, 1.5})) << bytes;
    }
  }
  for (const auto& [text, cause] : {std::pair{"t,x,y\n0,1,2", "table of positions"},
                                    {"frame,spikes\n0,1", "Which column holds the times"},
                                    {"t\nabout 1\n2.5\n", "Line 2: 'about 1' is not a number"},
                                    {"1,37\n1,120", "Line 2: the times are out of order"},
                                    {"spike_times,spike_clusters\n1,3\n2,4", "several cells"}})
    EXPECT_TRUE(refuses([bytes = text] { read_spikes(bytes, {}); }, cause)) << text;
  EXPECT_EQ(read_spikes(",0\n0,0.25\n1,1.5\n", {}).cells[0].times, (std::vector{0.25, 1.5}));
  EXPECT_EQ(read_spikes("0\n0.25\n", {}).missing_rows, 1);
  EXPECT_TRUE(refuses([] { read_spikes("cell,t\n1,0.5\n2,0.7", {}); }, "several cells"));
  EXPECT_EQ(read_spikes("cell,t\n1,0.5\n2,0.7", {.unit = "2"}).cells[0].times, std::vector{0.7});
  EXPECT_TRUE(refuses([] { read_spikes("1\t0.5\n2\t0.7", {}); }, "several columns and no header"));
}

}  // namespace
}  // namespace wayfield
