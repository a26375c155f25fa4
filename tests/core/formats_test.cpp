#include "base/text.hpp"
#include "figure/axis.hpp"
#include "figure/read_out.hpp"
#include "figure/svg.hpp"
#include "formats/maze_spec.hpp"
#include "formats/maze_text.hpp"
#include "import/open.hpp"
#include "numeric/random.hpp"
#include "serialising/json.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

using Mark = GridMaze::Mark;

constexpr std::string_view kSmallMaze =
    "+---+---+---+\n"
    "| S |     G |\n"
    "+   +   +---+\n"
    "|       |###|\n"
    "+---+---+---+\n";

std::string replaced(std::string_view text, char from, std::string_view to) {
  return join(split(text, from), to);
}

GridMaze random_maze(uint64_t seed) {
  Random random(seed, 0, Purpose::layout);
  const int width = random.between(1, 40);
  GridMaze maze(width, random.between(1, 40));
  for (const Mark mark : {Mark::east_wall, Mark::south_wall, Mark::blocked, Mark::goal, Mark::start}) {
    for (int count = random.below(1 + maze.area() / (1 + random.below(200))); count > 0; --count) {
      maze.set(maze.square_at(random.below(maze.area())), mark);
    }
  }
  return maze;
}

TEST(MazeText, ReadsWallsBlocksGoalsAndStarts) {
  const GridMaze maze = read_maze_text(kSmallMaze);
  EXPECT_EQ(maze.width(), 3);
  EXPECT_EQ(maze.height(), 2);
  EXPECT_TRUE(maze.has_wall({0, 0}, Direction::east));
  EXPECT_FALSE(maze.has_wall({0, 0}, Direction::south));
  EXPECT_TRUE(maze.has({2, 0}, Mark::goal) && maze.has({0, 0}, Mark::start) &&
              maze.has({2, 1}, Mark::blocked));
}

TEST(MazeText, ReadsFilesAsPeopleSaveThem) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : kSmallMaze) utf16 += {letter, '\0'};
  for (const std::string& text :
       {concat({"\xEF\xBB\xBF", kSmallMaze}), utf16, replaced(kSmallMaze, '\n', "\r\n"),
        replaced(kSmallMaze, '\n', "\r"), replaced(kSmallMaze, '\n', " \t\n\n"),
        concat({"My maze\n\n", kSmallMaze}), lower_case(kSmallMaze), replaced(kSmallMaze, '+', "o"),
        replaced(kSmallMaze, ' ', "\xC2\xA0"), "  " + replaced(kSmallMaze, '\n', "\n  ")}) {
    EXPECT_TRUE(read_maze_text(text) == read_maze_text(kSmallMaze)) << text;
  }
}

TEST(MazeText, NamesTheLineAndTheCause) {
  const auto reading = [](const std::string& text) { return [text] { read_maze_text(text); }; };
  EXPECT_TRUE(refuses(reading(replaced(kSmallMaze, 'G', "X")), "Line 2, column 11"));
  EXPECT_TRUE(refuses(reading(std::string(kSmallMaze.substr(0, 28))), "cut off"));
  EXPECT_TRUE(refuses(reading(std::string(kSmallMaze.substr(0, 42))), "cut off"));
  EXPECT_TRUE(refuses(reading("hello"), "No maze was found"));
  EXPECT_TRUE(refuses(reading(std::string("PNG\0\0\1", 6)), "not a text file"));
}

TEST(Mazes, SurviveTextAndLinkRoundTrips) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    const GridMaze maze = random_maze(seed);
    ASSERT_TRUE(read_maze_text(write_maze_text(maze)) == maze) << seed;
    ASSERT_TRUE(read_maze_spec(write_maze_spec(maze)) == maze) << seed;
  }
  for (const std::string& name : built_in_maze_names())
    EXPECT_EQ(write_maze_spec(read_maze_spec(name)), name);
}

TEST(MazeSpec, RefusesDamage) {
  EXPECT_TRUE(refuses([] { read_maze_spec("four-room"); }, "Did you mean 'four-rooms'?"));
  EXPECT_TRUE(refuses([] { read_maze_spec("3x3....zzzzzzzzzzzzZ."); }, "outside the maze"));
  EXPECT_TRUE(refuses([] { read_maze_spec("3x3.A"); }, "five parts"));
  EXPECT_TRUE(refuses([] { read_maze_spec("rooms:x"); }, "seed"));
}

Document changed_document() {
  Document document = document_for("maze-learning", {{"maze", write_maze_spec(read_maze_text(kSmallMaze))},
                                                     {"basis", "Tabular, fourier"},
                                                     {"alpha", "0.30"},
                                                     {"seed", "4294967295"}});
  document.view.read("note", "a&b=c #%");
  return document;
}

TEST(Link, KeepsEveryReleasedEntryOfTheView) {
  const std::string link =
      "v=2&experiment=maze-learning&view.cell=3&view.companion=c&view.controls=alpha,maze&view.detail=cells"
      "&view.edit=walls&view.embed=1&view.embedding=on&view.figure=f&view.from=change&view.lab=open"
      "&view.later=x&view.map=error&view.more=open&view.page=home&view.policy=on&view.preset=a/b"
      "&view.probe=4,5&view.run=2&view.speed=slow&view.step=s&view.watch=tabular&end";
  const Document document = read_link(link, catalogue());
  EXPECT_EQ(write_fragment(document), link);
  EXPECT_EQ(document.view.unknown.size(), 1);
  EXPECT_EQ(document.view.probe, (Square{4, 5}));
  EXPECT_TRUE(read_link("v=2&experiment=minigrid&view.embed=true&end", catalogue()).view.is_embedded);
  EXPECT_EQ(read_link("v=2&experiment=minigrid&view.more=no&end", catalogue()).view,
            ViewState{.shows_whole_lab = true});
}

TEST(Link, RestoresEverySettingAndTheView) {
  const Document document = changed_document();
  for (const char* ending : {"", ".", ")\n"}) {
    const Document opened =
        read_link(write_link(document, "https://example.org/a/#old") + ending, catalogue());
    EXPECT_TRUE(opened.same_run_as(document));
    EXPECT_EQ(opened.view, document.view);
  }
}

TEST(Link, EveryCutIsNoticed) {
  const std::string fragment = write_fragment(changed_document());
  for (size_t length = 0; length < fragment.size(); ++length) {
    EXPECT_TRUE(refuses([&] { read_link("#" + fragment.substr(0, length), catalogue()); }, "cut off"))
        << length;
  }
}

TEST(Link, NamesWhatIsWrong) {
  const auto opening = [](const std::string& middle) {
    return [middle] { read_link("v=1&experiment=maze-learning&" + middle + "&end", catalogue()); };
  };
  EXPECT_TRUE(refuses([] { read_link("#v=3&anything", catalogue()); }, "newer version"));
  EXPECT_TRUE(refuses(opening("alpah=0.1"), "Did you mean 'alpha'?"));
  EXPECT_TRUE(refuses(opening("alpha=7"), "from 0 to 1"));
  EXPECT_TRUE(refuses(opening("alpha=nan"), "not 'nan'"));
  EXPECT_TRUE(refuses(opening("trials=2.5"), "whole number"));
  EXPECT_TRUE(refuses(opening("basis=tabular,tabular"), "twice"));
  EXPECT_TRUE(refuses(opening("seed=1&seed=2"), "twice"));
  EXPECT_TRUE(refuses(opening("seed=%z"), "damaged"));
}

TEST(DocumentFile, RoundTripsAndOpensFromAResult) {
  const Document document = changed_document();
  EXPECT_TRUE(read_document(write_document(document), catalogue()).same_run_as(document));
  EXPECT_TRUE(read_document(write_result(run_document(document)), catalogue()).same_run_as(document));
}

TEST(DocumentFile, NamesWhatIsWrong) {
  const auto opening = [](const std::string& text) { return [text] { read_document(text, catalogue()); }; };
  const std::string start = R"({"format": 1, "experiment": "maze-learning", )";
  EXPECT_TRUE(refuses(opening(start), "not valid JSON"));
  EXPECT_TRUE(refuses(opening(R"({"format": 9})"), "newer version"));
  EXPECT_TRUE(refuses(opening(start + R"("sede": 1})"), "Did you mean 'seed'?"));
  EXPECT_TRUE(refuses(opening(start + R"("seed": 1, "seed": 2})"), "twice"));
  EXPECT_TRUE(refuses(opening(start + R"("parameters": {"alpha": true}})"), "alpha must be"));
  EXPECT_TRUE(refuses(opening(std::string(100000, '[')), "nested too deeply"));
}

TEST(OpenFile, RecognisesMazesLinksAndDocuments) {
  const Document current = document_for("maze-learning", {{"seed", "9"}});
  const Document with_file = open_file("", kSmallMaze, current, catalogue());
  EXPECT_EQ(with_file.maze().width(), 3);
  EXPECT_EQ(with_file.seed(), 9U);
  for (const std::string& text :
       {write_link(changed_document(), kLocalSite), write_document(changed_document())}) {
    EXPECT_TRUE(open_file("", text, current, catalogue()).same_run_as(changed_document()));
  }
}

TEST(Csv, TextStaysText) {
  const Table table{"", {{"a"}, {"b"}, {"c"}}, {{"=1+1", "x,\"y\"", -1.5}, {"@x", Datum{}, 2.0}}};
  EXPECT_EQ(write_csv(table), "a,b,c\n'=1+1,\"x,\"\"y\"\"\",-1.5\n'@x,,2\n");
}

TEST(Svg, TextStaysText) {
  const std::string svg = write_svg({"f", "<script>", "a & b", 1, {Panel{.title = "\"><x"}}});
  EXPECT_EQ(svg.find("<script"), std::string::npos);
  EXPECT_EQ(svg.find("<x"), std::string::npos);
  EXPECT_NE(svg.find("&#60;script&#62;"), std::string::npos);
}

TEST(Figure, TicksAreRoundAndHoveringReadsTheNearestPoint) {
  std::vector<std::string> labels;
  for (const Tick& tick : ticks_of({"", 0, 0.7}, 4)) labels.push_back(tick.label);
  EXPECT_EQ(join(labels, " "), "0 0.2 0.4 0.6");
  const Panel panel{
      .x = {"Trial", 0, 10}, .y = {"", 0, 10}, .layers = {Curve{{"A"}, {{1, 2}, {5, 7}}, {1, 6}, {3, 8}}}};
  const Projection projection(panel, {0, 0, 400, 300});
  EXPECT_EQ(read_out(panel, projection, projection.to_pixels({4, 1})).back().text, "A: 7 (6 to 8)");
}

TEST(Figure, ColourMapsRunOneWayInLuminance) {
  const auto luminance = [](Colour c) {
    return 0.2126 * std::pow(c.red, 2.2) + 0.7152 * std::pow(c.green, 2.2) + 0.0722 * std::pow(c.blue, 2.2);
  };
  for (const bool is_dark : {false, true}) {
    for (const ColourMap map : {ColourMap::value, ColourMap::rate}) {
      for (int i = 0; i < 32; ++i) {
        const Theme theme{is_dark};
        EXPECT_EQ(luminance(theme.mapped(map, (i + 1) / 32.0)) > luminance(theme.mapped(map, i / 32.0)),
                  is_dark);
      }
    }
  }
}

}  // namespace
}  // namespace wayfield
