#include "app/model/history.hpp"

namespace wayfield::app {

void History::add_edit(const Document& before) {
  past_.push_back(before);
  future_.clear();
}

void History::drop_edit(const Document& now) {
  if (can_undo() && past_.back().same_run_as(now)) past_.pop_back();
}

void History::add_link(const Document& before, const Document& now) {
  if (can_undo() && past_.back().same_run_as(now)) {
    undo(before);
  } else if (can_redo() && future_.back().same_run_as(now)) {
    redo(before);
  } else {
    add_edit(before);
  }
}

std::optional<Document> History::step(std::vector<Document>& from, std::vector<Document>& to,
                                      const Document& now) {
  if (from.empty()) return {};
  Document target = from.back();
  from.pop_back();
  to.push_back(now);
  target.view = now.view;  // the reader keeps the view that they have chosen since
  return target;
}

}  // namespace wayfield::app
