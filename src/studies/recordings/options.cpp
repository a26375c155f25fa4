#include "studies/recordings/options.hpp"

#include "numeric/angles.hpp"

namespace wayfield::recordings {

void TrackOptions::declare_positions(Binder& bind) {
  bind(positions, "positions", "Positions",
       "A tracker's file, or any table of t, x and y; or a simulated foraging path.",
       {.default_text = kSimulated,
        .words = {{kSimulated, "Simulated"}},
        .is_prominent = true,
        .schema = Schema::positions,
        .flag_value = "FILE"});
}

void TrackOptions::declare_path(Binder& bind) {
  bind(maze, "maze", "Maze", "The walls. Over a recorded path, a maze without any is ignored.",
       {.kind = Kind::maze, .default_text = "open-field", .is_prominent = true, .role = Role::maze});
  bind(box, "box", "Maze's corners",
       "Where the maze lies in the file's coordinates: least x, least y, greatest x, greatest y. fit takes "
       "the path's own extent.",
       {.kind = Kind::text,
        .default_text = kFittedBox,
        .role = Role::maze_corners,
        .answers_for = Schema::positions,
        .flag_value = "X,Y,X,Y"});
  bind.choice(is_y_up, "y_axis", "The file's y axis",
              "Down is usual for video. It decides which end of the maze is at the least y.",
              {{false, "down", "Points down"}, {true, "up", "Points up"}},
              {.answers_for = Schema::positions});
  const auto bind_name = [&](std::string& name, const char* key, const char* label, const char* meaning) {
    bind.name_in_file(name, key, label, meaning, Schema::positions);
  };
  bind_name(
      reading.body_part, "body_part", "Body part",
      "Of a file that tracks several points: PART, or INDIVIDUAL/PART. ask lists them if there are several.");
  bind_name(reading.time_column, "time_column", "Time column",
            "The heading of the positions' times, or none to count the frames. ask finds it, or lists the "
            "candidates.");
  bind_name(reading.x_column, "x_column", "x column", "The heading of x, where it has no usual name.");
  bind_name(reading.y_column, "y_column", "y column",
            "The heading of y, likewise; or none, for a linear track.");
  bind_name(reading.track, "track", "Track", "Which animal of a table that holds several. ask lists them.");
  bind(reading.lost, "lost", "Mark of a lost frame",
       "X,Y or one number for both. auto recognises marks and impossible jumps by themselves, and none keeps "
       "every position.",
       {.kind = Kind::text, .default_text = "auto", .answers_for = Schema::positions, .flag_value = "X,Y"});
  bind(reading.least_likelihood, "likelihood", "Likelihood cut-off",
       "Rows whose likelihood or score is below it are left out, and counted.",
       {.default_text = "0.9", .answers_for = Schema::positions, .flag_value = "P"});
  bind(reading.frame_rate, "frame_rate", "Frame rate", "For a file that has no times.",
       {.default_text = kAsk,
        .low = 0.001,
        .high = 100000,
        .unit = "Hz",
        .words = {{kAsk, "Ask"}},
        .answers_for = Schema::positions,
        .flag_value = "HZ"});
  bind.choice(reading.seconds_per_unit, "time_unit", "Unit of time",
              "For positions and spikes whose header names none.",
              {{std::nullopt, "s", "Seconds"}, {1e-3, "ms", "Milliseconds"}, {1e-6, "us", "Microseconds"}},
              {.answers_for = Schema::positions});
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

void AnalysisOptions::declare(Binder& bind) {
  declare_positions(bind);
  bind(spikes, "spikes", "Spikes",
       "A file of spike times, or a folder of them; a model cell's; or none, to look at the path alone.",
       {.default_text = kSimulated,
        .words = {{kSimulated, "A model cell's"}, {kNoSpikes, "None"}},
        .is_prominent = true,
        .schema = Schema::spikes,
        .flag_value = "FILE"});
  declare_path(bind);
  bind(reading.unit, "unit", "Recorded cell",
       "Which cell of a spike file that holds several. ask lists them, and all gives a table of every one.",
       {.kind = Kind::text,
        .default_text = kAsk,
        .answers_for = Schema::spikes,
        .flag_value = "NAME",
        .bare_flag = {"all-cells", kEveryCell}});
  if (reading.unit == kAsk) reading.unit.clear();
  bind(reading.spike_rate, "spike_rate", "Spikes' sample rate",
       "For spike times that count samples, whatever the positions' unit. 1000 reads milliseconds.",
       {.default_text = "times",
        .low = 0.001,
        .high = 1e9,
        .unit = "Hz",
        .words = {{"times", "They are times"}},
        .answers_for = Schema::spikes,
        .flag_value = "HZ"});
  bind(bin, "bin", "Bin size",
       "In the file's units. auto is a fortieth of the longer side. Among walls it is rounded to divide a "
       "square.",
       {.default_text = "auto", .low = 1e-9, .high = 1e9, .words = {{"auto", "Auto"}}, .flag_value = "SIZE"});
  bind(smoothing, "smoothing", "Smoothing",
       "The Gaussian's standard deviation, in the file's units. auto is 1.2 bins.",
       {.default_text = "auto", .high = 1e9, .words = {{"auto", "Auto"}}, .flag_value = "SIZE"});
  bind(field_threshold, "field_threshold", "Field threshold",
       "A field is nine or more connected bins above this share of the peak rate.",
       {.default_text = "0.3", .low = 0.01, .high = 0.99});
  bind(shuffles, "shuffles", "Shuffles",
       "Times that the spike train is moved round the recording, by 20 s or more.",
       {.default_text = "200", .low = 1, .high = 10000, .cost = Cost::none});
  declare_populations(bind, {.needs = {"spikes", kSimulated}});
  bind(cell, "cell", "Model cell", "Which of a hundred.", {.default_text = "1", .low = 1, .high = 100});
  declare_tuning(bind);
  bind(clusters, "clusters", "Clusters",
       "A file with the cell of each spike: Neuroscope's .clu, or phy's spike_clusters.npy. With auto, the "
       "command line looks beside the spikes.",
       {.default_text = "auto",
        .words = {{"auto", "Not given"}, {"none", "None"}},
        .schema = Schema::clusters,
        .answers_for = Schema::spikes,
        .flag_value = "FILE"});
  bind(reading.rear_part, "rear_part", "Part behind it",
       "A tracked point behind the body part, from which the head points to it. Two lights need none.",
       {.kind = Kind::text, .default_text = kNone, .answers_for = Schema::positions, .flag_value = "NAME"});
  if (reading.rear_part == kNone) reading.rear_part.clear();
  reading.pairs_clusters = clusters.name != kNone;
  bind.name_in_file(reading.heading_column, "heading_column", "Head direction column",
                    "The heading of the head's direction, or none. ask finds it by its usual names.",
                    Schema::positions);
  bind.choice(
      reading.radians_per_unit, "heading_unit", "Unit of head direction",
      "auto goes by the column's heading, by its range, or by the direction of travel.",
      {{std::nullopt, "auto", "Automatic"}, {kDegree, "degrees", "Degrees"}, {1, "radians", "Radians"}},
      {.answers_for = Schema::positions});
  bind.name_in_file(reading.spike_time_column, "spike_time_column", "Spike time column",
                    "The column or array of the spikes' times. ask finds it by its usual names.",
                    Schema::spikes);
  bind.name_in_file(reading.cell_column, "cell_column", "Cell column",
                    "The column or array that gives each spike's cell, or none. ask finds it, likewise.",
                    Schema::spikes);
  bind(min_speed, "min_speed", "Least speed",
       "Slower samples are left out, with their spikes. It is in the file's units a second.",
       {.default_text = "0", .high = 1e9, .flag_value = "SPEED"});
  bind(start_time, "start_time", "From",
       "Earlier samples and spikes are left out. It is on the file's clock.",
       {.default_text = "start",
        .low = -1e12,
        .high = 1e12,
        .unit = "s",
        .words = {{"start", "The start"}},
        .flag_value = "SECONDS"});
  bind(end_time, "end_time", "Until", "Likewise for later ones.",
       {.default_text = "end",
        .low = -1e12,
        .high = 1e12,
        .unit = "s",
        .words = {{"end", "The end"}},
        .flag_value = "SECONDS"});
}

}  // namespace wayfield::recordings
