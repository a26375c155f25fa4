// The seeing rat's room in perspective.
#include "studies/sheynikhovich_2009/rat.hpp"
#include "support.hpp"
#include "world/camera.hpp"

namespace wayfield::sheynikhovich {
namespace {

std::unique_ptr<LiveRun> explored_rat(const char* experiment, const Settings& settings) {
  std::unique_ptr<LiveRun> run = live_run_of(document_for(experiment, settings));
  while (run->is_preparing()) run->step();
  return run;
}

// The share of the eye's pixels on the walls whose shade is not that of the drawn wall at their middle.
double share_seen_otherwise(const Room& room, const Pose& pose) {
  Image image;
  render(room, pose, image);
  Moments differs;
  for (int column = 1; column < Image::kColumns - 1; ++column) {
    const Point way =
        direction_at(pose.heading + (column + 0.5 - Image::kColumns / 2.0) * Image::kPixelAngle);
    const double range = room.range(pose.position, way);
    const std::vector<WallBand> bands = room.bands_at(room.place_near(pose.position + range * way));
    for (int row = 1; row < Image::kRows - 1; ++row) {
      const auto [lowest, highest] = room.seen_slopes;
      const double height = kEyeHeight + range * (lowest + (row + 0.5) / Image::kRows * (highest - lowest));
      const float seen = image.at(row, column);
      const bool is_on_edge = seen != image.at(row, column - 1) || seen != image.at(row, column + 1) ||
                              seen != image.at(row - 1, column) || seen != image.at(row + 1, column);
      if (height < 0.05 || height > room.wall_height - 0.05 || is_on_edge) continue;
      float drawn = 0;
      for (const WallBand& band : bands) drawn = band.bottom <= height ? band.shade : drawn;
      differs.add(std::abs(drawn - seen) > 0.01 ? 1 : 0);
    }
  }
  return differs.count() > 1000 ? differs.mean() : 1;
}

TEST(Perspective, DrawsTheWallsThatTheEyeSees) {
  for (const Choice<RoomName>& name : room_choices()) {
    Room room = named_room(name.value);
    room.floor = Room::Floor::whole;  // a pool's own wall would hide part of them
    if (name.value == RoomName::n_iia) room.north_wall_shade = 0;
    for (const double heading : {0.3, 3.3})
      EXPECT_LT(share_seen_otherwise(room, {{0.1, -0.05}, heading}), 0.002) << name.name;
  }
}

TEST(Perspective, FitsEveryRoomAndFindsThePlaceUnderThePointer) {
  const Rect bounds{20, 50, 350, 260};
  for (const Choice<RoomName>& name : room_choices()) {
    const RoomPicture picture =
        live_run_of(document_for("seeing-rat", {{"room", std::string(name.name)}}))->perspective({});
    for (const double turn : {0.0, 2.0}) {
      const Viewpoint viewpoint(picture, turn, bounds);
      EXPECT_NEAR(std::max(viewpoint.area().width / bounds.width, viewpoint.area().height / bounds.height), 1,
                  1e-9);
      for (const Point corner : rectangle(-1 * picture.corner, picture.corner)) {
        EXPECT_TRUE(bounds.contains(viewpoint.to_pixels(corner, picture.wall_height))) << name.name;
        EXPECT_LT(length(viewpoint.floor_at(viewpoint.to_pixels(corner)) - corner), 1e-9);
      }
    }
    // As on the plan, east is to the right and north is up.
    const Viewpoint first(picture, 0, bounds);
    const Point north_east = first.to_pixels({0.1, 0.1}) - first.to_pixels({});
    EXPECT_TRUE(north_east.x > 0 && north_east.y < 0);
  }
}

Point brightest_place(const Heat& glow) {
  const auto index = std::max_element(glow.values.begin(), glow.values.end()) - glow.values.begin();
  const auto [row, column] = std::div(static_cast<int>(index), glow.columns);
  return flipped(glow.origin + Point{(column + 0.5) * glow.cell_size.x, (row + 0.5) * glow.cell_size.y});
}

// The second experiment hides a half turn until the reader disorients its rat.
TEST(Perspective, ARotationalErrorPutsTheGhostAndTheGlowAtTheOppositePlace) {
  for (const char* experiment : {"seeing-rat", "room-deformation"}) {
    Settings settings{{"room", "n-iiia"}, {"views", "500"}};
    if (std::string_view(experiment) != "seeing-rat")
      settings.insert(settings.end(), {{"path", "floor"}, {"test_length", "0.52"}});
    const std::unique_ptr<LiveRun> run = explored_rat(experiment, settings);
    std::map<std::string, Moments> from_rat;
    std::map<std::string, Moments> from_opposite;
    for (int trial = 0; trial < 30; ++trial) {
      run->act(0);
      for (int step = 0; step < 10; ++step) run->step();
      const RoomPicture picture = run->perspective({});
      if (!picture.ghost || !picture.rat) continue;
      EXPECT_LT(length(brightest_place(picture.heat) - picture.ghost->position), 0.12);
      from_rat[picture.ghost_tag].add(length(picture.ghost->position - picture.rat->position));
      from_opposite[picture.ghost_tag].add(length(picture.ghost->position + picture.rat->position));
    }
    const std::string turned = "Where it thinks it is, turned 180°";
    ASSERT_TRUE(from_rat[""].count() >= 4 && from_rat[turned].count() >= 4) << experiment;
    EXPECT_LT(from_rat[""].mean(), 0.08);
    EXPECT_LT(from_opposite[turned].mean(), 0.08);
    EXPECT_GT(from_rat[turned].mean(), 0.3);
  }
}

TEST(Perspective, DrawingLeavesTheRatAsItWas) {
  const auto pose_after_steps = [](bool is_drawn) {
    const std::unique_ptr<LiveRun> run = explored_rat("water-maze", {{"views", "100"}});
    for (int step = 0; step < 40; ++step) {
      run->step();
      if (is_drawn) run->perspective({.map = step % 2, .stride = 0.5});
    }
    const RoomPicture picture = run->perspective({});
    return std::pair{picture.rat.value_or(Pose{}).position, picture.heat.values};
  };
  EXPECT_EQ(pose_after_steps(true), pose_after_steps(false));
}

TEST(RoomTools, MoveWhatTheyGraspByAsMuchAsThePointerMoves) {
  for (const char* name : {"n-i", "b-i", "b-ii", "n-iiia"}) {
    const std::unique_ptr<LiveRun> run = explored_rat("seeing-rat", {{"room", name}, {"views", "50"}});
    const auto room = [&] { return run->perspective({}).room; };
    const Room before = room();
    // Ten pixels of a plan that is 270 wide, from its very edge.
    const double edge = run->world({}).x.high;
    run->point(1, {-edge, 0}, false);
    EXPECT_EQ(room().length, before.length) << name;
    run->point(1, {-edge * (1 + 20.0 / 270), 0}, true);
    EXPECT_NEAR(room().length / before.length, 1.09, 0.02) << name;
  }
  const std::unique_ptr<LiveRun> run = explored_rat("seeing-rat", {{"room", "b-ii"}, {"views", "50"}});
  run->point(2, {-0.54, 0.3}, false);  // beside the landmark in the south-west corner
  EXPECT_EQ(run->value_from(2), "0.00,1.00,2.00,3.00");
  run->point(2, {-0.42, 0.3}, true);
  EXPECT_EQ(run->value_from(2), "0.10,1.00,2.00,3.00");
}

TEST(LiveRat, PlotsItsOwnMatchFromItsFirstStep) {
  const std::unique_ptr<LiveRun> run = explored_rat("seeing-rat", {{"views", "600"}});
  const auto match_after = [&](int steps) {
    for (int step = 0; step < steps; ++step) run->step();
    Panel plot;
    run->add_to_plot(plot);
    return std::get<Curve>(plot.layers.at(0)).points.back().y;
  };
  EXPECT_GT(match_after(1), 0.5);
  run->act(1);
  EXPECT_GT(match_after(40), 0.8);  // its fields have turned with the cues
  run->act(2);
  EXPECT_LT(match_after(600), 0.5);
}

}  // namespace
}  // namespace wayfield::sheynikhovich
