// A student's work on one companion, as the host keeps it. Each change is kept at once. Make one afresh for
// each action, since another tab may have added to the work.
#pragma once

#include "app/model/host.hpp"
#include "teaching/companion.hpp"
#include "teaching/hand_in.hpp"

namespace wayfield::app {

class Coursework {
 public:
  Coursework(Host& host, const Companion& companion);

  const HandIn& hand_in() const { return work_; }
  void replace(HandIn work);
  void set_student(const std::string& name);
  // Whether it has been cleared, and nothing has been done since.
  bool was_cleared() const { return is_stored_ && work_.student.empty() && work_.answers.empty(); }

  Answer answer(const Step& step) const;
  void change(const Step& step, const std::function<void(Answer&)>& alter);
  bool is_solved(const Step& step) const;
  // An exercise opens where the student left it.
  std::string link_to(const Step& step) const;

  // False for a document that came with someone else's link.
  bool owns(const Step& step, const Document& document) const;
  // The student has changed `before` into `now`. An attempt that they did not go on from is set aside.
  void take_attempt(const Step& step, const Document& before, const Document& now);
  // Leaves the exercise as it is given, and keeps what would be lost as the earlier attempt.
  void set_aside(const Step& step);
  // Keeps the student's own document as their solution, or drops it as one.
  void take_judgement(const Step& step, const Document& document, bool meets_goals);

  TypedScript script(const Step& step, const Document& document) const;
  void set_script(const Step& step, const Document& document, const TypedScript& script);

 private:
  void keep();

  Host& host_;
  std::string key_;
  HandIn work_;
  bool is_stored_ = false;
};

// Whether the link holds that attempt at the step's exercise. An empty link is the exercise as it is given.
bool is_attempt(const std::string& link, const Step& step, const Document& document);

}  // namespace wayfield::app
