// The one table of the names that users give to columns and arrays. A header is the row that has most of
// them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace wayfield {

// Names in lower case, with spaces between them. A star at either end of one stands for any letters.
using Names = std::string_view;

namespace names {

inline constexpr Names kTime =
    "t ts time times timestamp timestamps seconds sec elapsed elapsedtime trialtime recordingtime spiketime "
    "spiketimes post";
inline constexpr Names kTimeArray = "*time* t ts st res post";
inline constexpr Names kFrame = "frame frames framenumber frameindex frameidx fnum";
inline constexpr Names kRowNumber = "index unnamed0";

// Positions.
inline constexpr Names kX =
    "x xpos posx xposition positionx xcoord coordx xcoordinate coordinatex xcenter centerx xcentre centrex "
    "xcentroid centroidx xloc locx";
inline constexpr Names kY =
    "y ypos posy yposition positiony ycoord coordy ycoordinate coordinatey ycenter centery ycentre centrey "
    "ycentroid centroidy yloc locy";
inline constexpr Names kZ = "z zpos posz zposition positionz zcoord coordz zloc locz";
inline constexpr Names kLinearPlace =
    "pos position positions linpos linearpos* linearizedpos* linearisedpos*";
inline constexpr Names kPlace =
    "*pos* *xy* *loc* *coord* *track* *path* *traj* *cent* led* *head* *nose* *body*";
inline constexpr Names kNoPlace =
    "v vx vy vel vel* *velocit* *speed* acc accel* *acceleration* delta* gaze* pupil* size* *error*";
inline constexpr Names kLikelihood = "likelihood score confidence conf instancescore";
inline constexpr Names kHeading = "hd hddeg hdrad headdir headdirection headdirectiondeg headangle heading";
inline constexpr Names kLight = "led* *led light* 1 2 red green blue front back rear big small";
inline constexpr Names kRearLight = "*back* *rear* *tail* *small*";
// Each may be followed by a word such as id or name.
inline constexpr Names kAnimal = "track tracklet individual individuals identity id animal subject rat mouse";
inline constexpr Names kLengthUnit = "m cm mm um px pixel pixels in inch inches";

// Spikes.
inline constexpr Names kSpikes = "*spik* *spk* *cell* *unit* *neuron* *clu*";
inline constexpr Names kSpikeHeading = "spike spikes spiketime spiketimes unit cluster cell neuron";
inline constexpr Names kCell = "*cell* *unit* *clu* *neuron* *template* *sortcode*";
inline constexpr Names kPerhapsCell = "id ids label labels";
inline constexpr Names kSite = "*trode* *shank* *probe* *channel* *group* tt ttid tet ch chan site";
inline constexpr Names kRecording = "*session* *animal* *subject* *mouse* rat ratid ratname";
inline constexpr Names kSpikeCount = "spike spikes count counts nspikes spikecount spikecounts";
inline constexpr Names kCalcium =
    "*dff* *deltaf* dfof df f fneu *fluor* *calcium* *gcamp* *trace *traces *deconv* roi*";
// What is kept beside spike times, and is none.
inline constexpr Names kFactOfCells =
    "*range* amp amps *amplitud* *depth* *wave* *width* *rate *rates *count *counts *interval* *epoch* "
    "*bounds*";
inline constexpr Names kEvent =
    "trial* lap* *reward* lick* pulse* ttl* sync* frame* stim* event* *start* *stop* *onset*";

// Moves.
inline constexpr Names kSubject =
    "subject subjectid subj subjid sub animal animalid rat ratid mouse mouseid participant participantid";
inline constexpr Names kLayout = "maze mazeid layout layoutid config configuration";
inline constexpr Names kReturn = "return totalreward episodereturn";
inline constexpr Names kSession = "session day block";
inline constexpr Names kTrial = "trial trialid trialnumber trialno episode";
inline constexpr Names kSuccess = "success";
inline constexpr Names kStep = "step frame";
inline constexpr Names kSquareX = "x posx xpos fromx startx col column";
inline constexpr Names kSquareY = "y posy ypos fromy starty row";
inline constexpr Names kNextX = "nextx tox xnext";
inline constexpr Names kNextY = "nexty toy ynext";
inline constexpr Names kMoves = "moves move action actions choice choices direction path route";
inline constexpr Names kStates = "states state";

}  // namespace names

// "Pos_X (cm)" has the name posx and the unit cm.
struct Heading {
  explicit Heading(std::string_view text);

  bool is(Names names) const;
  // How many seconds its unit is, if that is a unit of time.
  std::optional<double> seconds() const;

  std::string name;
  std::string unit;
};

// The heading in lower case, less its unit and one letter that names an axis: "nose" from "Nose.x", or "1"
// from "x1".
std::optional<std::string> point_named(std::string_view heading, char axis);
// Whether the table gives the heading any meaning as a column.
bool is_known_heading(std::string_view heading);

}  // namespace wayfield
