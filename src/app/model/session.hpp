// The state of the front-end, without any drawing: the open document, its undo history and its work.
#pragma once

#include <functional>
#include <memory>

#include "app/model/dispatcher.hpp"
#include "experiment/exports.hpp"

namespace wayfield::app {

struct Message {
  std::string text;
  bool is_error = false;
};

class Session {
 public:
  // Opens the link, or the home experiment where it is empty or bad.
  Session(Host& host, const Catalogue& catalogue, std::string_view link);

  Host& host() const { return host_; }
  const Catalogue& catalogue() const { return catalogue_; }
  const Document& document() const { return document_; }
  const Paper& paper() const { return catalogue_.paper_of(document_.experiment()); }
  const Job& job() const { return *job_; }
  // Changes whenever job() is another one.
  int job_number() const { return job_number_; }
  const Result& result() const { return result_; }
  const Message& message() const { return message_; }
  // Changes whenever anything that the page shows may have.
  int revision() const { return revision_; }

  // Each of these keeps everything as it was, and sets an error message, if the new document is bad.
  // The address bar already holds this link.
  void follow(std::string_view link);
  bool edit(const std::function<Document()>& make);
  bool set(const Settings& settings);
  void open_file(std::string_view name, std::string_view bytes);

  std::string view(std::string_view name, std::string_view otherwise = "") const;
  // An empty value removes the entry.
  void set_view(const std::string& name, const std::string& value);

  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }
  void undo() { travel(past_, future_); }
  void redo() { travel(future_, past_); }

  bool is_stopped() const { return !dispatcher_.has(*job_); }
  void stop();
  void resume();
  void want_scene(int condition);
  std::optional<Packet> take_scene() { return dispatcher_.take_scene(); }
  void receive(int ticket, const Packet& reply);
  // Brings result() up to date with the runs received: at once if they are all in, else a few times a second.
  // True while an update is still owed.
  bool refresh(double now_seconds);

  const Replication* check() const { return check_.get(); }
  const std::vector<Finding>& findings() const { return findings_; }
  void start_check(bool is_full);
  void close_check();

  // Empty until the work is done.
  std::vector<Export> exports() const;
  std::vector<Export> check_exports() const;
  void save(const std::string& file_name);
  void copy_link();
  void tell(Message message);

 private:
  void adopt(const Document& document);
  bool attempt(const std::function<void()>& action);
  void travel(std::vector<Document>& from, std::vector<Document>& to);

  Host& host_;
  const Catalogue& catalogue_;
  Dispatcher dispatcher_;
  Document document_;
  std::unique_ptr<Job> job_;
  int job_number_ = 0;
  Result result_;
  std::vector<Document> past_;
  std::vector<Document> future_;
  std::unique_ptr<Replication> check_;
  std::vector<Finding> findings_;
  Message message_;
  int revision_ = 0;
  bool is_stale_ = false;
  double refreshed_at_ = 0;
};

}  // namespace wayfield::app
