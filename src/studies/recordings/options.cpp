#include "studies/recordings/options.hpp"

namespace wayfield::recordings {

void TrackOptions::declare_positions(Binder& bind) {
  bind(positions, "positions", "Positions",
       "A table of t, x and y, or a DeepLabCut file; or a simulated foraging path.",
       {.default_text = kSimulated,
        .words = {{kSimulated, "Simulated"}},
        .is_prominent = true,
        .role = Role::positions,
        .flag_value = "FILE"});
}

void TrackOptions::declare_path(Binder& bind) {
  bind(maze, "maze", "Maze", "The walls. Over a recorded path, a maze without any is ignored.",
       {.kind = Kind::maze, .default_text = "open-field", .is_prominent = true, .role = Role::maze});
  bind(box, "box", "Maze's corners",
       "Where the maze lies in the file's coordinates: least x, least y, greatest x, greatest y. fit takes "
       "the path's own extent.",
       {.kind = Kind::text, .default_text = kFittedBox});
  bind.choice(is_y_up, "y_axis", "The file's y axis",
              "Down is usual for video. It decides which end of the maze is at the least y.",
              {{false, "down", "Points down"}, {true, "up", "Points up"}});
  bind(reading.body_part, "body_part", "Body part",
       "Of a file that tracks several points: PART, or INDIVIDUAL/PART. ask lists them if there are several.",
       {.kind = Kind::text, .default_text = kAsk, .flag_value = "NAME"});
  if (reading.body_part == kAsk) reading.body_part.clear();
  const auto bind_name = [&](std::string& name, const char* key, const char* label, const char* meaning) {
    bind(name, key, label, meaning, {.kind = Kind::text, .default_text = kAsk, .flag_value = "NAME"});
    if (name == kAsk) name.clear();
  };
  bind_name(reading.time_column, "time_column", "Time column",
            "The heading of the positions' times, or none to count the frames. ask finds it, or lists the "
            "candidates.");
  bind_name(reading.x_column, "x_column", "x column", "The heading of x, where it has no usual name.");
  bind_name(reading.y_column, "y_column", "y column", "The heading of y, likewise.");
  bind_name(reading.track, "track", "Track", "Which animal of a table that holds several. ask lists them.");
  bind(reading.lost, "lost", "Mark of a lost frame",
       "X,Y or one number for both. auto recognises marks and impossible jumps by themselves, and none keeps "
       "every position.",
       {.kind = Kind::text, .default_text = "auto", .flag_value = "X,Y"});
  bind(reading.least_likelihood, "likelihood", "Likelihood cut-off",
       "Rows whose likelihood is below it are left out, and counted.",
       {.default_text = "0.9", .flag_value = "P"});
  bind(reading.frame_rate, "frame_rate", "Frame rate", "For a file that has no times.",
       {.default_text = kAsk,
        .low = 0.001,
        .high = 100000,
        .unit = "Hz",
        .words = {{kAsk, "Ask"}},
        .flag_value = "HZ"});
  bind.choice(reading.seconds_per_unit, "time_unit", "Unit of time",
              "For positions and spikes whose header names none.",
              {{std::nullopt, "s", "Seconds"}, {1e-3, "ms", "Milliseconds"}, {1e-6, "us", "Microseconds"}});
  bind(duration, "duration", "Simulated time", "Of the foraging path, which is sampled 50 times a second.",
       {.default_text = "600", .low = 1, .high = 36000, .unit = "s", .cost = Cost::proportional});
  bind(size, "size", "Simulated size", "The maze's longer side.",
       {.default_text = "100", .low = 10, .high = 10000, .unit = "cm"});
  bind(speed, "speed", "Simulated speed", "Of the foraging animal.",
       {.default_text = "25", .low = 1, .high = 200, .unit = "cm/s"});
  bind.seed(seed);
}

void TrackOptions::declare_populations(Binder& bind, Parameter details) {
  Choices<int> kinds;
  for (const auto& [name, label] : population_kinds()) {
    const auto index = static_cast<int>(kinds.size());
    kinds.push_back({index, name, label, series_ink((index + 2) % 11)});
  }
  details.is_prominent = true;
  bind.choice(populations, "population", "Model cells",
              "The first eight change smoothly with position. The rest are the bases of maze-learning, which "
              "are constant within a square.",
              kinds, std::move(details));
}

void TrackOptions::declare_tuning(Binder& bind) {
  bind(peak_rate, "peak_rate", "Peak rate", "Of a model cell.",
       {.default_text = "15", .low = 0.1, .high = 200, .unit = "Hz"});
  bind(background_rate, "background_rate", "Background rate", "Added everywhere.",
       {.default_text = "0.1", .high = 50, .unit = "Hz"});
  bind(tuning.field_width, "field_width", "Field width",
       "A place field's standard deviation, as a share of the maze's longer side.",
       {.default_text = "0.12", .low = 0.01});
  bind(tuning.grid_spacing, "grid_spacing", "Grid spacing", "Of the grid kind, as a share of that side.",
       {.default_text = "0.4", .low = 0.05, .high = 2});
  bind(tuning.first_centre.x, "centre_x", "First centre, x",
       "Where the first cell's field lies, as a share of that side. The others are random.",
       {.default_text = "0.45"});
  bind(tuning.first_centre.y, "centre_y", "First centre, y", "Likewise.", {.default_text = "0.35"});
}

}  // namespace wayfield::recordings
