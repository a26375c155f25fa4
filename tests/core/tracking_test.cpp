// Ordinary faults of tracking, and files whose columns or cells are in doubt.
#include <functional>

#include "analysis/rate_maps.hpp"
#include "file_support.hpp"
#include "numeric/angles.hpp"

namespace wayfield {
namespace {

Point on_circle(int frame) { return Point{300, 250} + 200 * direction_at(0.03 * frame + 0.001); }

// A thousand frames at 50 Hz. `fault` gives a frame's row in place of the true one, or nothing.
std::string table_with(
    const std::function<std::optional<std::string>(int frame, const std::string& time)>& fault) {
  std::string text = "t,x,y\n";
  for (int frame = 0; frame < 1000; ++frame) {
    const std::string time = fixed_text(0.02 * frame, 2);
    const Point place = on_circle(frame);
    text += fault(frame, time)
                .value_or(concat({time, ",", fixed_text(place.x, 2), ",", fixed_text(place.y, 2)})) +
            "\n";
  }
  return text;
}

// Of a cell that fires evenly at 1000 Hz.
double even_rate_on(const Track& track) {
  std::vector<double> spikes;
  for (int i = -1000; i < 21000; ++i) spikes.push_back(0.001 * i + 0.0003);
  const BinnedTrack binned(track, {GridMaze(1, 1), {0, 0}, 600});
  return static_cast<double>(binned.samples_of(spikes).size()) / sum(binned.occupancy());
}

TEST(Tracking, SpikesAndOccupancyAreCreditedOverTheSameTime) {
  Random random(1, 0, Purpose::noise);
  using Row = std::optional<std::string>;
  const std::string blanked = table_with(
      [&](int, const std::string& time) { return random.uniform() < 0.3 ? Row(time + ",NaN,NaN") : Row(); });
  const std::string missing =
      table_with([&](int, const std::string&) { return random.uniform() < 0.4 ? Row("") : Row(); });
  const std::string coarse = table_with([](int frame, const std::string&) {
    return concat({exact_text(std::floor(1.28 * frame) / 64), ",", fixed_text(on_circle(frame).x, 2), ",",
                   fixed_text(on_circle(frame).y, 2)});
  });
  for (const std::string& text : {blanked, missing, coarse})
    EXPECT_NEAR(even_rate_on(read_positions(text, {}).track), 1000, 3);
  EXPECT_NEAR(sum(read_positions(blanked, {}).track.dwell_times()), 14, 1);
  EXPECT_NEAR(sum(read_positions(coarse, {}).track.dwell_times()), 20, 0.02);
  EXPECT_EQ(read_positions(coarse, {}).track.gaps(), 0);
}

TEST(Tracking, FramesStampedInBurstsKeepTheirTime) {
  for (const int burst : {2, 3, 6}) {
    const Track track =
        read_positions(
            table_with([&](int frame, const std::string&) {
              return concat({fixed_text(0.02 * (frame - frame % burst) + 0.001 * (frame % burst), 3), ",",
                             fixed_text(on_circle(frame).x, 2), ",", fixed_text(on_circle(frame).y, 2)});
            }),
            {})
            .track;
    EXPECT_NEAR(sum(track.dwell_times()), 20, 0.15) << burst;
    EXPECT_EQ(track.gaps(), 0) << burst;
    EXPECT_NEAR(even_rate_on(track), 1000, 3) << burst;
  }
}

TEST(Tracking, AMarkMayBeInOneCoordinateOrCloseToThePath) {
  for (const bool keeps_y : {true, false}) {
    const PositionFile file = read_positions(
        table_with([&](int frame, const std::string& time) {
          const std::string mark = keeps_y ? "1023," + fixed_text(on_circle(frame).y, 2) : "0,480";
          return frame % 200 >= 140 && frame % 200 < 180 ? std::optional(concat({time, ",", mark}))
                                                         : std::nullopt;
        }),
        {});
    EXPECT_EQ(file.marked_rows, 200) << keeps_y;
    EXPECT_EQ(file.rows_left_out(), 200) << keeps_y;
  }
}

TEST(Tracking, TwoAnimalsAreNeverMergedWhateverTheirColumnIsCalled) {
  for (const auto& [heading, takes_turns] :
       {std::pair{"Rat ID", false}, {"animal_name", false}, {"who", true}}) {
    std::string text = concat({"track,t,x,y,", heading, "\n"});
    for (int frame = 0; frame < 100; ++frame) {
      const bool is_second = takes_turns ? frame % 2 == 1 : frame >= 50;
      const Point place = on_circle(frame + (is_second ? 100 : 0));
      text += concat({"0,", std::to_string(frame), ",", exact_text(place.x), ",", exact_text(place.y),
                      is_second ? ",b\n" : ",a\n"});
    }
    EXPECT_TRUE(refuses([&] { read_positions(text, {}); }, "several tracks")) << heading;
    EXPECT_EQ(read_positions(text, {.track = "b"}).track.times.size(), 50) << heading;
  }
}

TEST(Tracking, TheHeadPointsForwardsAndHasNoLostAngles) {
  const PositionFile lights =
      read_positions("t,back_x,back_y,front_x,front_y\n0,10,10,12,10\n1,50,50,52,50\n", {});
  EXPECT_EQ(lights.track.headings, (std::vector{0.0, 0.0}));
  const PositionFile angles = read_positions("t,x,y,hd\n0,1,2,5\n1,2,3,-1\n2,3,4,350\n", {});
  EXPECT_TRUE(std::isnan(angles.track.headings.at(1)));
  EXPECT_NEAR(angles.track.headings.at(0), 5 * kDegree, 1e-12);
}

TEST(Tracking, MarksOfLostFramesAreLeftOut) {
  for (const char* mark : {"0,0", "1023,1023", "-1,-1", "255,255", "-9999,0"}) {
    for (const auto& [every, length] : {std::pair{1000, 2}, {100, 40}, {4, 2}}) {
      const std::string text =
          table_with([&, period = every, run = length](int frame, const std::string& time) {
            return frame % period < run ? std::optional(concat({time, ",", mark})) : std::nullopt;
          });
      const PositionFile file = read_positions(text, {});
      EXPECT_EQ(file.marked_rows, 1000 / every * length) << mark << " " << every;
      EXPECT_EQ(file.rows_left_out(), file.marked_rows) << mark << " " << every;
      EXPECT_EQ(read_positions(text, {.lost = mark}).marked_rows, file.marked_rows);
      EXPECT_EQ(read_positions(text, {.lost = "none"}).rows_left_out(), 0);
    }
  }
  EXPECT_TRUE(refuses([] { read_positions("t,x,y\n0,1,2\n1,2,3", {.lost = "zero"}); }, "lost is auto"));
}

TEST(Tracking, AJumpAwayAndBackIsLeftOutAndALastingOneIsCounted) {
  const PositionFile reflection =
      read_positions(table_with([](int frame, const std::string& time) {
                       return frame >= 500 && frame < 504
                                  ? std::optional(concat({time, ",", std::to_string(frame - 20), ",180"}))
                                  : std::nullopt;
                     }),
                     {});
  EXPECT_EQ(std::pair(reflection.jumping_rows, reflection.lasting_jumps), std::pair(4, 0));
  const PositionFile carried = read_positions(
      table_with([](int frame, const std::string& time) {
        const Point place = on_circle(frame + 100);
        return frame >= 500
                   ? std::optional(concat({time, ",", exact_text(place.x), ",", exact_text(place.y)}))
                   : std::nullopt;
      }),
      {});
  EXPECT_EQ(std::pair(carried.rows_left_out(), carried.lasting_jumps), std::pair(0, 1));
}

TEST(Tracking, AnAnimalThatRestsOrCrossesTheOriginIsKept) {
  std::string text = "t,x,y\n";
  for (int frame = 0; frame < 600; ++frame) {
    const int along = std::clamp(frame - 200, -50, 0) + std::clamp(frame - 400, 0, 50);
    text += concat(
        {fixed_text(0.04 * frame, 2), ",", std::to_string(2 * along), ",", std::to_string(along), "\n"});
  }
  EXPECT_EQ(read_positions(text, {}).rows_left_out(), 0);
}

TEST(PositionColumns, AreFoundOrAskedFor) {
  const char* rows = "\n10,5,2\n10.5,1,3\n11,3,1\n";
  const auto first_time = [&](const char* header, const RecordingOptions& options) {
    return read_positions(concat({header, rows}), options).track.times.front();
  };
  EXPECT_EQ(first_time("synced_time,x,y", {.frame_rate = 10}), 10);
  EXPECT_TRUE(refuses([&] { first_time("clock_b,x,y", {.frame_rate = 10}); }, "Which column holds the time"));
  EXPECT_EQ(first_time("clock_b,x,y", {.time_column = "Clock_B"}), 10);
  EXPECT_EQ(first_time("clock_b,x,y", {.frame_rate = 10, .time_column = "none"}), 0);
  EXPECT_EQ(first_time("t,east,north", {.x_column = "east", .y_column = "north"}), 10);
  EXPECT_TRUE(refuses([&] { first_time("t,x,y", {.time_column = "clock"}); }, "no column 'clock'"));
  EXPECT_EQ(first_time("size x,size y\nt,x,y", {}), 10);
  const char* points = "t,nose.x,nose.y,tail_x,tail_y\n0,1,2,7,8\n1,2,3,8,9";
  EXPECT_TRUE(refuses([&] { read_positions(points, {}); }, "several points"));
  EXPECT_EQ(read_positions(points, {"tail"}).track.places.front(), (Point{7, 8}));
}

TEST(PositionColumns, TwoAnimalsAreNotMerged) {
  for (const char* heading : {"track", "Animal ID", "id"}) {
    const std::string text = concat({heading, ",t,x,y\n1,0,1,2\n2,0,90,91\n1,1,2,3\n2,1,91,92\n"});
    EXPECT_TRUE(refuses([&] { read_positions(text, {}); }, "several tracks")) << heading;
    EXPECT_EQ(read_positions(text, {.track = "2"}).track.places, (std::vector<Point>{{90, 91}, {91, 92}}));
  }
  EXPECT_EQ(read_positions("id,t,x,y\n1,0,1,2\n2,1,2,3\n", {}).track.times.size(), 2);
}

TEST(SpikeColumns, CellsOfTwoTetrodesAreNotMerged) {
  const char* text = "cell_type,tetrode,cluster,t\ngrid,1,1,0.5\ngrid,2,1,0.7\ngrid,2,3,0.9\n";
  EXPECT_TRUE(refuses([&] { read_spikes(text, {.unit = "1"}); }, "several cells"));
  EXPECT_EQ(read_spikes(text, {.unit = "2/1"}).cells[0].times, std::vector{0.7});
  EXPECT_EQ(read_spikes(text, {.unit = "3"}).other_unit_rows, 2);
  EXPECT_TRUE(refuses([] { read_spikes("4\n2\n3\n2\n2\n3\n", {}); }, "labels of clusters"));
  EXPECT_EQ(read_spikes("20000\n50000\n", {.spike_rate = 20000}).cells[0].times, (std::vector{1.0, 2.5}));
}

}  // namespace
}  // namespace wayfield
