// The front-end as web/ sees it. cmake/page_bindings.mjs binds and types each public method of WebApp.
#include <SDL.h>
#include <emscripten/bind.h>
#include <emscripten/html5.h>

#include "app/model/claim_rows.hpp"
#include "app/model/downloads.hpp"
#include "app/model/drafting.hpp"
#include "app/model/dropped_files.hpp"
#include "app/model/page.hpp"
#include "app/model/typed_scripts.hpp"
#include "app/ui/window.hpp"
#include "app/views/screen.hpp"
#include "figure/svg.hpp"
#include "running/sweep.hpp"
#include "serialising/json.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"
#include "serialising/messages.hpp"

// Generated: to_json for each type of the page's state.
#include "page_json.inc"

// SDL is built to call this in place of eglGetProcAddress.
extern "C" void* no_gl_function(const char* /*name*/) { return nullptr; }

namespace wayfield::app {
namespace {

using emscripten::val;

// These aliases give the TypeScript types.
using Bytes = std::string;
using ByteView = val;
using VerbName = std::string;
template <class State>
using Parsed = val;

template <class State>
val parsed(const State& state) {
  return val::global("JSON").call<val>("parse", json_text(state));
}

val view_of(const void* bytes, size_t size) {
  return val(emscripten::typed_memory_view(size, static_cast<const uint8_t*>(bytes)));
}

// Byte arrays handed to the shell are views of this module's memory, good only during the call.
class BrowserHost final : public Host {
 public:
  explicit BrowserHost(val shell)
      : shell_(std::move(shell)), published_(shell_["publishedCompanion"].as<std::string>()) {}

  int worker_count() const override { return shell_["workerCount"].as<int>(); }
  void submit(int ticket, const Packet& request, bool is_urgent) override {
    shell_.call<void>("submit", ticket, view_of(request.data(), request.size()), is_urgent);
  }
  void cancel(int ticket) override { shell_.call<void>("cancel", ticket); }
  void record(const std::string& fragment, bool is_new_place) override {
    shell_.call<void>("record", fragment, is_new_place);
  }
  std::string entry_note() const override { return shell_.call<std::string>("entryNote"); }
  void note_entry(const std::string& note) override { shell_.call<void>("noteEntry", note); }
  std::string site_address() const override { return shell_.call<std::string>("siteAddress"); }
  void copy(const std::string& text) override { shell_.call<void>("copy", text); }
  std::string save(const std::string& file_name, const std::string& bytes) override {
    shell_.call<void>("save", file_name, view_of(bytes.data(), bytes.size()));
    return "";
  }
  std::string choose_file() override {
    shell_.call<void>("chooseFile");
    return "";
  }

  std::string recall(const std::string& key) const override {
    return shell_.call<std::string>("recall", key);
  }
  void keep(const std::string& key, const std::string& text) override {
    shell_.call<void>("keep", key, text);
  }
  bool is_keeping() const override { return shell_.call<bool>("isKeeping"); }
  std::string kept_runs(const std::string& name) const override {
    return shell_.call<std::string>("keptRuns", name);
  }
  void keep_runs(const std::string& name, const std::string& bytes) override {
    shell_.call<void>("keepRuns", name, view_of(bytes.data(), bytes.size()));
  }
  std::optional<std::string> stored_runs(const std::string& name) override {
    const val bytes = shell_.call<val>("storedRuns", name);
    return bytes.isNull() ? std::nullopt : std::optional(bytes.as<std::string>());
  }
  std::vector<std::string> kept_companions() const override {
    return emscripten::vecFromJSArray<std::string>(shell_.call<val>("keptCompanions"));
  }
  void keep_companion(const std::string& id, const std::string& markdown) override {
    shell_.call<void>("keepCompanion", id, markdown);
  }
  std::string published_companion() const override { return published_; }

 private:
  val shell_;
  std::string published_;
};

class WebApp {
 public:
  WebApp(val shell, const std::string& link, bool starts_playing)
      : host_(std::move(shell)), session_(host_, link), screen_(starts_playing) {}

  // False without WebGL2. Everything but the canvas works all the same.
  bool open_window() {
    // SDL would otherwise take the whole page's keyboard, and the wheel over the canvas.
    SDL_SetHint(SDL_HINT_EMSCRIPTEN_KEYBOARD_ELEMENT, "#canvas");
    try {
      window_ = std::make_unique<Window>(800, 600);
    } catch (const std::runtime_error&) {
      return false;
    }
    SDL_EventState(SDL_MOUSEWHEEL, SDL_DISABLE);
    return true;
  }

  // True if another frame should follow.
  bool frame(int width, int height, double pixel_ratio, bool is_dark, bool must_fit) {
    if (!window_ || width == 0) return session_.work.refresh(emscripten_get_now() / 1000);
    fit_canvas(width, height, pixel_ratio);
    for (SDL_Event event; SDL_PollEvent(&event) != 0;) Window::handle_event(event);
    const FrameSetup setup{
        {static_cast<double>(width), static_cast<double>(height)}, pixel_ratio, {is_dark}, false, must_fit};
    return window_->draw(setup, [this](Point corner, double room) {
      return height_ = screen_.draw(window_->ui(), session_, corner, room);
    });
  }

  // The height is that which the window has for the canvas.
  void set_window(double height, bool is_in_view) {
    if (!window_) return;
    window_->ui().visible_height = height;
    window_->ui().is_in_view = is_in_view;
  }

  void set_graphics_card(bool is_present) { window_->ui().has_graphics_card = is_present; }
  bool hurry() { return screen_.hurry(session_); }
  bool has_queued_input() const { return window_ && Window::has_queued_input(); }
  double height() const { return height_; }
  void reset_graphics() { window_->reset_graphics(); }
  void operate(const std::string& id, const std::string& value, bool is_final) {
    window_->ui().event = {id, value, is_final};
  }

  // Touches come from the shell, which lets the page scroll; SDL's own handler would not.
  void touch(float x, float y, bool is_down) {
    if (!window_) return;
    ImGuiIO& io = ImGui::GetIO();
    io.AddMouseSourceEvent(ImGuiMouseSource_TouchScreen);
    io.AddMousePosEvent(x < 0 ? -FLT_MAX : x, x < 0 ? -FLT_MAX : y);
    io.AddMouseButtonEvent(ImGuiMouseButton_Left, is_down);
  }

  // These two return null if nothing has changed since they were last called.
  Parsed<Page> changed_page() {
    return std::exchange(shown_revision_, session_.revision()) == session_.revision()
               ? val::null()
               : parsed(page_of(session_));
  }
  Parsed<std::vector<Mirror>> changed_mirrors() {
    if (!window_ || window_->ui().mirrors == shown_mirrors_) return val::null();
    return parsed(shown_mirrors_ = window_->ui().mirrors);
  }

  void follow(const std::string& link) { session_.follow(link); }
  void perform(const VerbName& verb, const std::string& object) {
    const auto* found = std::find(kVerbNames.begin(), kVerbNames.end(), verb);
    app::perform(session_, {static_cast<Verb>(found - kVerbNames.begin()), object});
  }
  // In these two, the second parameter's name is empty in a sweep of one. Each returns why it was refused, or
  // nothing.
  std::string sweep(const std::string& measure, const std::string& first, const std::string& first_values,
                    const std::string& second, const std::string& second_values) {
    const SweepRequest request{.variations = named({{first, first_values}, {second, second_values}}),
                               .measure = measure};
    session_.attempt([&] {
      session_.work.set_side_task(std::make_unique<LiveSweep>(SweepPlan(session_.document(), request)));
    });
    return take_refusal();
  }
  std::string sweep_claim(const std::string& id, const std::string& first, const std::string& first_values,
                          const std::string& second, const std::string& second_values) {
    start_claim_sweep(session_, id, named({{first, first_values}, {second, second_values}}));
    return take_refusal();
  }
  Parsed<std::vector<ParameterEntry>> claim_parameters(const std::string& id) const {
    return parsed(app::claim_parameters(session_, id));
  }
  void take_stored_runs() { session_.take_stored_runs(); }
  Parsed<std::vector<Shelf>> shelves() const { return parsed(shelves_of(session_)); }
  void add_file(std::string name, Bytes bytes) { files_.push_back({std::move(name), std::move(bytes)}); }
  void open_files() { app::open_files(session_, std::exchange(files_, {})); }
  // Opens the first file that was added, whatever was open before. It may name the others.
  void open_example() {
    const std::vector<NamedFile> files = std::exchange(files_, {});
    session_.follow(write_fragment(script_page()));
    app::open_files(session_, {files.front()}, [&](const std::string& name) -> std::optional<std::string> {
      for (const NamedFile& file : files) {
        if (file.name == name) return file.bytes;
      }
      return {};
    });
  }
  Parsed<Details> details() const { return parsed(details_of(session_)); }
  std::string file_text(const std::string& name) const { return download_bytes(session_, name).value_or(""); }
  Parsed<FigureNumbers> figure_table(const std::string& name) const {
    return parsed(figure_numbers(session_, name));
  }
  std::string side_picture(double width) const {
    const std::vector<Figure>& figures = session_.work.side_result().figures;
    return figures.empty() ? "" : write_svg(figures.front(), "clip", std::max(width, 300.0));
  }
  std::string last_companion() const { return session_.library.companions().back().id; }
  std::string preview(const std::string& markdown, int step, bool may_leave) {
    return preview_companion(session_, markdown, step, may_leave);
  }
  bool is_setting_up() const { return app::is_setting_up(session_); }
  std::string fault_in(const std::string& markdown) const { return fault_in_companion(markdown); }
  std::string start_try_out(const std::string& markdown) { return app::start_try_out(session_, markdown); }
  Parsed<TryOutcome> try_out_outcome() const { return parsed(app::try_out_outcome(session_)); }
  std::string last_typed_script() const { return last_typed(host_); }
  Parsed<HandInFile> hand_in() const {
    const HandIn work = session_.coursework().hand_in();
    return parsed(HandInFile{work.file_name(), write_hand_in(work)});
  }
  // These two are of the companion on show.
  std::string companion_source() const {
    return session_.companion() != nullptr ? session_.companion()->source : "";
  }
  std::string companion_picture(const std::string& key) const {
    const Companion* companion = session_.companion();
    return companion != nullptr && companion->pictures.contains(key) ? companion->pictures.at(key) : "";
  }
  void tell(const std::string& text) { session_.tell({text, true}); }
  // Room for the next reply, good until the next call. A large one would be copied slowly as a string.
  ByteView reply_buffer(int size) {
    reply_ = Packet(size);
    return view_of(reply_.data(), size);
  }
  void receive(int ticket) { session_.receive(ticket, std::exchange(reply_, {})); }
  void fail(int ticket, const std::string& cause) {
    session_.receive(ticket, failure_reply(std::runtime_error(cause)));
  }

  std::string error() const {
    if (session_.message().is_error && session_.refused_script()) return session_.message().text;
    if (const std::optional<Question> question = session_.work.job().simulation().question())
      return question->text;
    return session_.message().is_error ? session_.message().text : "";
  }
  bool is_stopped() const {
    return session_.work.is_stopped() || session_.work.job().simulation().question();
  }
  bool is_working() const {
    return (!session_.work.job().is_done() && !is_stopped()) || session_.work.checks().is_any_running() ||
           (session_.work.side_task() != nullptr && !session_.work.side_task()->is_done());
  }
  // Empty until the job is done.
  std::string result() const {
    return session_.work.job().is_done() && !session_.work.job().simulation().question()
               ? write_result(session_.work.job())
               : "";
  }

 private:
  // The dialog that asked shows it, so the page behind does not.
  std::string take_refusal() {
    std::string text = session_.message().text;
    session_.tell({});
    return text;
  }

  static Settings named(Settings variations) {
    std::erase_if(variations, [](const auto& each) { return each.first.empty(); });
    return variations;
  }

  void fit_canvas(int width, int height, double pixel_ratio) const {
    int old_width = 0;
    int old_height = 0;
    SDL_GetWindowSize(window_->handle(), &old_width, &old_height);
    if (old_width != width || old_height != height) SDL_SetWindowSize(window_->handle(), width, height);
    // The ratio may be below the screen's, which SDL has just used, to stay within the largest canvas.
    const auto pixels = [&](int points) {
      return static_cast<int>(static_cast<float>(points) * static_cast<float>(pixel_ratio));
    };
    emscripten_get_canvas_element_size("#canvas", &old_width, &old_height);
    if (old_width != pixels(width) || old_height != pixels(height))
      emscripten_set_canvas_element_size("#canvas", pixels(width), pixels(height));
  }

  BrowserHost host_;
  Session session_;
  Screen screen_;
  std::unique_ptr<Window> window_;
  std::vector<NamedFile> files_;
  Packet reply_;
  double height_ = 0;
  int shown_revision_ = -1;
  std::vector<Mirror> shown_mirrors_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(wayfield_app) {
  emscripten::class_<WebApp>("App").constructor<val, std::string, bool>()
#include "app_methods.inc"
      ;
}

}  // namespace wayfield::app
