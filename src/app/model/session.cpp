#include "app/model/session.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "experiment/json.hpp"
#include "experiment/link.hpp"
#include "experiment/opening.hpp"
#include "formats/maze_spec.hpp"
#include "formats/maze_text.hpp"
#include "studies/catalogue.hpp"

namespace wayfield::app {
namespace {

constexpr double kRefreshSeconds = 0.12;

}  // namespace

Session::Session(Host& host, const Catalogue& catalogue, std::string_view link)
    : host_(host), catalogue_(catalogue), dispatcher_(host), document_(catalogue.open(kHomeExperiment)) {
  follow(link);
  if (!job_) adopt(document_);
}

void Session::adopt(const Document& document) {
  if (!job_ || !document.same_run_as(job_->document())) {
    auto job = std::make_unique<Job>(document);
    if (job_) stop();
    job_ = std::move(job);
    ++job_number_;
    result_ = job_->result();
    is_stale_ = false;
    resume();
  }
  document_ = document;
  ++revision_;
}

bool Session::attempt(const std::function<void()>& action) {
  try {
    tell({});
    action();
    return true;
  } catch (const InputError& error) {
    tell({error.what(), true});
    return false;
  }
}

void Session::follow(std::string_view link) {
  const bool is_bare =
      link.find('#') == std::string_view::npos ? !link.starts_with("v=") : link.ends_with('#');
  const std::optional<Document> before = job_ ? std::optional(document_) : std::nullopt;
  attempt([&] { adopt(is_bare ? catalogue_.open(kHomeExperiment) : read_link(link, catalogue_)); });
  if (!before || before->same_run_as(document_)) return;
  // Back and Forward move through the undo history where they can.
  if (can_undo() && past_.back().same_run_as(document_)) {
    past_.pop_back();
    future_.push_back(*before);
    return;
  }
  const bool is_redo = can_redo() && future_.back().same_run_as(document_);
  future_.erase(is_redo ? future_.end() - 1 : future_.begin(), future_.end());
  past_.push_back(*before);
}

bool Session::edit(const std::function<Document()>& make) {
  return attempt([&] {
    const Document before = document_;
    adopt(make());
    const bool is_step = !before.same_run_as(document_);
    if (is_step) {
      past_.push_back(before);
      future_.clear();
    }
    host_.record(write_fragment(document_), is_step);
  });
}

bool Session::set(const Settings& settings) {
  return edit([&] { return document_.with(settings); });
}

void Session::open_file(std::string_view name, std::string_view bytes) {
  if (!edit([&] { return wayfield::open_file(bytes, document_, catalogue_); })) {
    tell({concat({name, ": ", message_.text}), true});
  }
}

std::string Session::view(std::string_view name, std::string_view otherwise) const {
  const auto found = document_.view.find(name);
  return found == document_.view.end() ? std::string(otherwise) : found->second;
}

void Session::set_view(const std::string& name, const std::string& value) {
  if (view(name) == value) return;
  if (value.empty()) {
    document_.view.erase(name);
  } else {
    document_.view[name] = value;
  }
  ++revision_;
  host_.record(write_fragment(document_), false);
}

void Session::travel(std::vector<Document>& from, std::vector<Document>& to) {
  if (from.empty()) return;
  Document target = from.back();
  from.pop_back();
  to.push_back(document_);
  if (&target.experiment() == &document_.experiment() && view("preset") == target.view["preset"])
    target.view = document_.view;
  std::erase_if(target.view, [](const auto& entry) { return entry.second.empty(); });
  attempt([&] { adopt(target); });
  host_.record(write_fragment(document_), true);
}

void Session::stop() {
  dispatcher_.remove(std::array{job_.get()});
  ++revision_;
}

void Session::resume() {
  if (is_stopped()) dispatcher_.add(std::array{job_.get()});
  ++revision_;
}

void Session::want_scene(int condition) {
  job_->favour(condition);
  dispatcher_.request_scene(document_, condition);
}

void Session::receive(int ticket, const Packet& reply) {
  try {
    const Job* job = dispatcher_.receive(ticket, reply);
    if (job == nullptr) return;
    is_stale_ = true;
    if (!job->is_done()) return;
    if (job == job_.get()) {
      result_ = job_->result();
    } else {
      findings_ = check_->findings();
    }
    ++revision_;
  } catch (const std::runtime_error& error) {
    stop();
    close_check();
    tell({concat({"The simulation stopped: ", error.what()}), true});
  }
}

bool Session::refresh(double now_seconds) {
  if (!is_stale_ || now_seconds - refreshed_at_ < kRefreshSeconds) return is_stale_;
  if (!job_->is_done()) result_ = job_->result();
  refreshed_at_ = now_seconds;
  is_stale_ = false;
  ++revision_;
  return false;
}

void Session::start_check(bool is_full) {
  close_check();
  check_ = std::make_unique<Replication>(catalogue_, std::array{&paper()}, CheckOptions{is_full});
  dispatcher_.add(check_->jobs());
}

void Session::close_check() {
  if (check_) dispatcher_.remove(check_->jobs());
  findings_.clear();
  check_.reset();
  ++revision_;
}

std::vector<Export> Session::exports() const {
  std::vector<Export> files{{"experiment.json", [this] { return write_document(document_); }}};
  const Parameter* maze = document_.experiment().find("maze");
  if (maze != nullptr && document_.items("maze").size() == 1) {
    files.push_back({"maze.txt", [this] { return write_maze_text(document_.maze("maze")); }});
  }
  if (!job_->is_done()) return files;
  for (Export& file : exports_of(*job_, result_)) files.push_back(std::move(file));
  return files;
}

std::vector<Export> Session::check_exports() const {
  return check_ && check_->is_done() ? exports_of(*check_, host_.site_address()) : std::vector<Export>{};
}

void Session::save(const std::string& file_name) {
  for (const auto& files : {exports(), check_exports()}) {
    for (const Export& file : files) {
      if (file.file_name == file_name) attempt([&] { tell({host_.save(file_name, file.bytes())}); });
    }
  }
}

void Session::copy_link() {
  host_.record(write_fragment(document_), false);
  host_.copy(write_link(document_, host_.site_address()));
}

void Session::tell(Message message) {
  message_ = std::move(message);
  ++revision_;
}

}  // namespace wayfield::app
