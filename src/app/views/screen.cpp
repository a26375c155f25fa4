#include "app/views/screen.hpp"

#include "app/views/figure_view.hpp"
#include "app/views/lab_view.hpp"
#include "app/views/parameter_controls.hpp"
#include "app/views/phase_strip.hpp"
#include "app/views/recording_view.hpp"
#include "base/text.hpp"
#include "running/cost.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

// Until a slow figure has its first results, a live run stands in for it.
Staging staging_for_now(const Session& session) {
  constexpr double kSlowSeconds = 10;  // of one core
  const Staging& staging = session.staging();
  const Job& job = session.work.job();
  if (job.simulation().question()) return Staging::whole_lab();
  if (job.progress() > 0 || !staging.has(PictureKind::figure) || staging.has(PictureKind::world) ||
      staging.has(PictureKind::detail) || session.library.stored_result(session.document()) != nullptr)
    return staging;
  const std::optional<Lab> lab = job.simulation().lab();
  if (!lab || estimated_core_seconds(session.document()) <= kSlowSeconds) return staging;
  return {{{PictureKind::world, "", concat({"While the figure is computed: one ", lab->animal})}}};
}

}  // namespace

double Screen::draw(Ui& ui, Session& session, Point corner, double width) {
  const int revision = session.revision();
  advance(ui, session);
  ui.can_edit_world = session.allows_world_edits();
  double controls = staging_.is_whole_lab ? draw_controls(ui, session, corner, width) + kCardGap : 0;
  const Parameter* world = session.document().experiment().world();
  if (world != nullptr && world->kind == Kind::task &&
      session.document().experiment().script_kind == ScriptKind::maze &&
      (staging_.is_whole_lab || std::count(staging_.buttons.begin(), staging_.buttons.end(), "phases") > 0))
    controls += draw_phase_strip(ui, session, corner + Point{0, controls}, width) + kCardGap;
  if (session.revision() != revision) advance(ui, session);  // the controls may have opened another job
  const double height =
      controls + (is_asking_ ? 0 : view_->draw(ui, session, corner + Point{0, controls}, width));
  if (session.work.refresh(ImGui::GetTime()) || session.revision() != revision) ui.request_frame();
  return height;
}

bool Screen::hurry(Session& session) {
  return transport_.is_hurrying() && job_number_ == session.work.job_number() &&
         view_->update(session, {}) == Motion::hurrying;
}

void Screen::advance(Ui& ui, Session& session) {
  job_number_ = session.work.job_number();
  const bool is_asking = session.work.job().simulation().question().has_value();
  const Staging staging = staging_for_now(session);
  if (std::exchange(is_asking_, is_asking) != is_asking || experiment_ != &session.document().experiment() ||
      step_ != session.view().step || staging_ != staging) {
    step_ = session.view().step;
    experiment_ = &session.document().experiment();
    staging_ = staging;
    if (!staging.is_whole_lab || session.work.job().simulation().lab()) {
      view_ = std::make_unique<LabView>(session, staging, transport_);
    } else if (experiment_->has(Schema::spikes)) {
      view_ = std::make_unique<RecordingView>(*experiment_);
    } else {
      view_ = std::make_unique<FigureView>(*experiment_);
    }
  }
  transport_.follow(ui, view_->update(session, transport_.take_playback(ui, session)));
}

double Screen::draw_controls(Ui& ui, Session& session, Point corner, double width) {
  const Point inner = corner + Point{kCardPadding, 10};
  const double inner_width = width - 2 * kCardPadding;
  Flow flow = labelled_flow(inner, inner_width);
  // On a phone every setting waits under "More", so that the first screen shows the experiment.
  const bool is_narrow = width < 600;
  const bool is_limited = session.controls().has_value();
  const bool is_open = session.view().shows_all_settings && !is_limited;
  const LivePlayer* player = view_->player();
  const bool has_timeline = player != nullptr && (player->runs() > 1 || player->progress());
  double bottom = 0;
  if (is_narrow) {
    Flow rows = Ui::row(inner + Point{0, 4}, inner_width);
    if (player != nullptr) {
      transport_.draw_buttons(ui, session, rows.place(inner_width));
      if (has_timeline) transport_.draw_timeline(ui, session, *player, rows.place(inner_width), true);
    }
    draw_actions(ui, session, rows.place(inner_width));
    bottom = rows.bottom();
    flow = labelled_flow({inner.x, bottom + 8}, inner_width);
  } else if (player != nullptr) {
    transport_.draw_buttons(ui, session, place_labelled(ui, flow, "Playback", 226));
    if (has_timeline)
      transport_.draw_timeline(ui, session, *player, place_labelled(ui, flow, player->run_label(), 250),
                               false);
  }
  if (!is_narrow || is_open || is_limited) {
    draw_parameters(ui, session, flow, Shown::prominent_values);
    if (!is_narrow) draw_actions(ui, session, flow.place_last(is_limited ? 182 : 250));
    if (!is_narrow || flow.bottom() > bottom + 8 + kControlHeight) bottom = flow.bottom();
    bottom = draw_choice_lists(ui, session, {inner.x, bottom}, inner_width, true);
  }
  if (is_open) {
    bottom += 14;
    ui.canvas.line({inner.x, bottom + 0.5}, {inner.x + inner_width, bottom + 0.5}, ui.canvas.theme[Ink::rule],
                   1);
    Flow more = labelled_flow({inner.x, bottom + 10}, inner_width);
    draw_parameters(ui, session, more, Shown::other_values);
    bottom = draw_choice_lists(ui, session, {inner.x, more.bottom()}, inner_width, false);
  }
  const double height = bottom + 14 - corner.y;
  ui.card({corner.x, corner.y, width, height});
  return height;
}

void Screen::draw_actions(Ui& ui, Session& session, Rect slot) {
  Flow buttons({slot.x, slot.bottom() - kControlHeight}, slot.width, kControlHeight, {6, 0});
  draw_undo(ui, session, buttons);
  if (ui.button(buttons, {"redo", "Redo", "Redo (Ctrl+Shift+Z)"},
                {.icon = Icon::redo, .is_enabled = session.can_redo()}))
    session.redo();
  const bool is_open = session.view().shows_all_settings;
  const bool has_more = !session.controls();
  if (has_more && ui.button(buttons.place(62), {"more", "More", "Every other setting"}, {.is_on = is_open}))
    session.show(&ViewState::shows_all_settings, !is_open);
  const std::string fragment = write_fragment(session.document());
  const Name copy{
      "copy", fragment == copied_fragment_ && !session.needs_companion_file() ? "Link copied" : "Copy link",
      "A link to exactly this experiment"};
  if (ui.button(buttons.place_last(slot.width - (has_more ? 148 : 80)), copy, {.is_primary = true})) {
    session.copy_link();
    copied_fragment_ = fragment;
  }
}

}  // namespace wayfield::app
