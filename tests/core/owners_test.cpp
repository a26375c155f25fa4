// Each piece of the page's state stays with its owner, whatever the reader does.
#include "app/model/drafting.hpp"
#include "app/model/dropped_files.hpp"
#include "app/model/page.hpp"
#include "app/model/typed_scripts.hpp"
#include "queue_host.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield::app {
namespace {

const std::string kQuickMaze =
    "v=2&experiment=maze-learning&maze=rooms:3:5x5&basis=tabular&runs=2&trials=2&alpha=0.5";

// The solution is any script that says "good", which makes its measure 1.
std::string marked_script(const std::string& mark, bool is_good = false) {
  return concat({"-- ", mark, "\nfunction preferences() return {0, 0, 0, 0} end\nfunction learn() end\n",
                 "measure('good', function() return ", is_good ? "1" : "0", " end)\n"});
}

std::string script_lesson() {
  std::string text = "# Lesson\n";
  for (const char* title : {"A", "B", "Reading"}) {
    Document document = read_link(kQuickMaze + "&learner=script&end", catalogue());
    document.set(Role::script, marked_script("given"));
    text += concat({"## ", title, "\n```experiment\n", write_fragment(document), "\n```\n```show\n",
                    R"({"controls": ["script", "alpha"]})", "\n```\n"});
    if (title[1] != '\0') continue;
    text += R"(```exercise
{"options": ["yes", "no"], "answer": "yes", "goals": [{"measure": "measures.good", "at_least": 1}]}
```
)";
  }
  return text;
}

// A browser's tab, with its storage, its address and its Back button.
class Tab {
 public:
  explicit Tab(const std::string& link = "") {
    host.keeps = true;
    load(link);
  }

  void load(const std::string& link) {
    host.queue.clear();
    session.emplace(host, "");
    session->add_companion(lesson_);
    follow(link);
  }
  void reload() { load(page().link); }
  void follow(const std::string& link) {
    host.record(link, true);
    session->follow(link);
  }
  void go_to(size_t step) { follow(page().lesson.value_or(Lesson{}).steps.at(step).link); }
  void back() {
    if (host.history.size() > 1) host.history.pop_back();
    session->follow(host.history.back());
  }
  void act(Verb verb, const std::string& object = "") { perform(*session, {verb, object}); }
  void enter_script(const std::string& text) {
    act(Verb::type_script, text);
    act(Verb::run_script);
    finish();
  }
  void finish() { host.serve(*session); }

  Page page() const { return page_of(*session); }
  Lesson lesson() const { return page().lesson.value_or(Lesson{}); }
  std::string editor() const { return page().script.value_or(ScriptSection{}).text; }
  Document given(size_t step) const { return lesson_.steps.at(step).document; }
  Answer answer(size_t step) { return Coursework(host, lesson_).answer(lesson_.steps.at(step)); }

  QueueHost host;
  std::optional<Session> session;

 private:
  Companion lesson_ = read_companion(script_lesson(), catalogue());
};

struct LessonTab : Tab {
  LessonTab() { follow(write_fragment(given(0))); }
};

// What a student would expect to find in each of the three steps.
class Student {
 public:
  explicit Student(uint64_t seed) : random_(seed, 0, Purpose::noise) {}

  void act_once() {
    const int choice = random_.below(14);
    log += " " + std::to_string(choice);
    if (choice < 4) return type(choice);
    if (choice < 6) return tab_.go_to(at_ = random_.below(3));
    if (choice == 6) return tab_.reload();
    if (choice == 7) return explain();
    if (choice == 8) return look_at_a_classmates();
    if (choice == 9) return undo_and_redo();
    if (choice == 10) return tab_.host.serve(*tab_.session, random_.below(2) * 1000 + 1);
    if (choice == 11)
      return void(tab_.session->set({{"alpha", concat({"0,", std::to_string(1 + random_.below(9))})}}));
    if (choice == 12) return tab_.act(Verb::run_script);
    if (random_.below(3) == 0) clear();
  }

  void check() {
    const Expected& own = expected_[at_];
    const Lesson lesson = tab_.lesson();
    // Outside an exercise, a link opens the step as it is given.
    ASSERT_EQ(at_ < 2 ? tab_.editor() : own.script, own.script);
    ASSERT_TRUE(tab_.editor().starts_with("-- given") || tab_.editor().starts_with("-- " + mark()));
    ASSERT_EQ(lesson.answer.explanation, own.explanation);
    ASSERT_FALSE(tab_.session->is_visiting());
    if (at_ < 2 && lesson.judgement && lesson.judgement->is_solved) expected_[at_].is_solved = true;
    for (size_t step = 0; step < 2; ++step) {
      const std::string solution = tab_.answer(step).solution;
      ASSERT_TRUE(!solution.empty() || !expected_[step].is_solved);
      ASSERT_TRUE(solution.empty() || solution.find("--%20" + mark(step)) != std::string::npos) << solution;
    }
  }

  std::string log;

 private:
  struct Expected {
    std::string script = marked_script("given");
    std::string explanation;
    bool is_solved = false;
  };

  std::string mark(size_t step) const {
    return concat({"student", std::to_string(student_), "step", std::to_string(step)});
  }
  std::string mark() const { return mark(at_); }

  // A sound script, a solution, a syntax error, or a fault at run time.
  void type(int kind) {
    const std::array endings{"", "", "function (", "function look() error('oops') end"};
    expected_[at_].script =
        marked_script(mark() + "-" + std::to_string(log.size()), kind == 1) + endings[kind];
    tab_.act(Verb::type_script, expected_[at_].script);
    if (random_.below(3) > 0) tab_.act(Verb::run_script);
  }

  void explain() {
    if (at_ < 2) tab_.act(Verb::explain, expected_[at_].explanation = mark() + log);
  }

  void look_at_a_classmates() {
    if (at_ == 2) return;
    tab_.follow(write_fragment(tab_.given(at_).with({{"script", marked_script("classmate", true)}})));
    tab_.finish();
    EXPECT_TRUE(tab_.session->is_visiting());
    EXPECT_FALSE(tab_.session->can_undo());
    random_.below(2) == 0 ? tab_.go_to(at_) : tab_.back();
  }

  void undo_and_redo() {
    const std::string place = place_of(tab_.session->document());
    int steps = 0;
    for (; tab_.session->can_undo(); ++steps) {
      tab_.act(Verb::undo);
      EXPECT_EQ(place_of(tab_.session->document()), place);
      EXPECT_TRUE(tab_.editor().starts_with("-- given") || tab_.editor().starts_with("-- " + mark()))
          << tab_.editor();
    }
    while (steps-- > 0) tab_.act(Verb::redo);
  }

  void clear() {
    tab_.act(Verb::clear_work);
    expected_ = {};
    ++student_;
    EXPECT_FALSE(tab_.session->can_undo());
  }

  Random random_;
  LessonTab tab_;
  std::array<Expected, 3> expected_;
  size_t at_ = 0;
  int student_ = 0;
};

void act_at_random(uint64_t first_seed, uint64_t end_seed) {
  for (uint64_t seed = first_seed; seed < end_seed; ++seed) {
    Student student(seed);
    for (int i = 0; i < 60 && !testing::Test::HasFailure(); ++i) {
      student.act_once();
      student.check();
    }
    ASSERT_FALSE(testing::Test::HasFailure()) << "seed " << seed << ":" << student.log;
  }
}

TEST(Owners, WhateverAStudentDoesNothingIsLostAndNothingCrosses) { act_at_random(0, 15); }
TEST(Owners, NorInAClassOf120) { act_at_random(15, 135); }

TEST(Owners, TheBestAttemptIsHandedInAndOneThatIsDisplacedIsKept) {
  LessonTab tab;
  tab.enter_script(marked_script("solved", true));
  tab.enter_script(marked_script("exploring"));
  EXPECT_EQ(tab.lesson().tally, "1 of 2 tasks solved and 0 explained");
  const HandIn handed = read_hand_in(write_hand_in(tab.session->coursework().hand_in()));
  EXPECT_NE(handed.answers.at(0).best_link().find("solved"), std::string::npos);
  tab.follow(write_fragment(tab.given(0).with({{"alpha", "0.3"}})));
  tab.enter_script(marked_script("afresh"));
  EXPECT_EQ(tab.lesson().answer.ways_back.size(), 1);
  ASSERT_TRUE(tab.lesson().answer.has_earlier);
  tab.act(Verb::take_up_earlier);
  EXPECT_EQ(tab.editor(), marked_script("exploring"));
}

TEST(Owners, TheTeachersLinkAndBackOpenTheLatestAttempt) {
  LessonTab tab;
  for (const char* round : {"first", "second", "third"}) {
    tab.enter_script(marked_script(round));
    tab.follow(write_fragment(tab.given(0)));
    EXPECT_EQ(tab.editor(), marked_script(round));
  }
  for (int i = 0; i < 3; ++i) {
    tab.back();
    EXPECT_EQ(tab.editor() + tab.lesson().answer.remark, marked_script("third"));
  }
  tab.follow(write_fragment(tab.given(0).with({{"script", marked_script("classmate")}})));
  tab.go_to(1);
  tab.back();
  EXPECT_EQ(tab.editor(), marked_script("classmate"));
}

TEST(Owners, StartingOverSetsTheAttemptAside) {
  for (const std::string& script : {marked_script("unsolved"), std::string("function (")}) {
    LessonTab tab;
    tab.enter_script(script);
    tab.act(Verb::start_over);
    tab.reload();
    EXPECT_EQ(tab.editor(), marked_script("given"));
    ASSERT_TRUE(tab.lesson().answer.has_earlier);
    tab.act(Verb::take_up_earlier);
    EXPECT_EQ(tab.editor(), script);
    EXPECT_FALSE(tab.lesson().answer.has_earlier);
  }
}

TEST(Owners, NeitherStorageNorBackBringsClearedWorkAgain) {
  LessonTab tab;
  tab.host.keep("wayfield-unfinished-script", R"({"text": "-- secret"})");
  tab.enter_script(marked_script("secret", true));
  tab.follow(write_fragment(unframed(tab.session->document())));
  tab.enter_script(marked_script("secret, with every control"));
  tab.follow(write_fragment(tab.given(1).with({{"script", marked_script("a friend's secret")}})));
  tab.go_to(2);
  tab.enter_script(marked_script("secret in a reading"));
  tab.go_to(0);
  tab.act(Verb::clear_work);
  EXPECT_EQ(last_typed(tab.host), "");
  while (tab.host.history.size() > 1) {
    tab.back();
    EXPECT_EQ((tab.editor() + tab.host.history.back()).find("secret"), std::string::npos);
    EXPECT_FALSE(tab.session->can_undo());
  }
}

TEST(Owners, TheMenuReopensTheScriptThatWasLastTyped) {
  for (const char* ending : {"", "function ("}) {
    Tab tab;
    tab.act(Verb::open, "own-models/script");
    tab.act(Verb::type_script, marked_script("mine"));
    tab.act(Verb::run_script);
    tab.act(Verb::type_script, marked_script("mine") + ending);
    tab.load("");
    tab.act(Verb::open, "own-models/script");
    EXPECT_EQ(tab.editor(), marked_script("mine") + ending);
    EXPECT_EQ(tab.session->document().text(Role::script), marked_script("mine"));
  }
}

TEST(Owners, APredictionStandsOnlyOnceTheRightOneHasBeenShown) {
  LessonTab tab;
  tab.act(Verb::predict, "no");
  tab.finish();
  tab.act(Verb::check_answer);
  EXPECT_EQ(tab.lesson().answer.outcome, "Not yet.");
  EXPECT_FALSE(tab.answer(0).is_revealed);
  tab.go_to(1);
  tab.enter_script(marked_script("solved", true));
  tab.act(Verb::check_answer);
  EXPECT_EQ(tab.lesson().answer.verdict, "Make your prediction first.");
  tab.act(Verb::predict, "yes");
  tab.act(Verb::predict, "no");
  tab.act(Verb::check_answer);
  tab.act(Verb::predict, "yes");
  EXPECT_EQ(tab.lesson().answer.verdict, "The better prediction was: yes. Now explain why.");
  tab.act(Verb::explain, "Because");
  EXPECT_EQ(tab.lesson().answer.verdict, "The better prediction was: yes.");
}

TEST(Owners, WorkThatAnEarlierReleaseKeptOpensWhole) {
  LessonTab tab;
  const std::string link = write_fragment(tab.given(1).with({{"script", marked_script("mine", true)}}));
  tab.host.keep(
      "wayfield-work:lesson",
      concat({R"({"format":2,"hand_in":"lesson","student":"S","answers":[{"exercise":"b","prediction":"no",)",
              R"("explanation":"Why","link":")", link, R"(","checked":"solved"}]})"}));
  tab.host.keep("wayfield-unfinished-script", concat({R"({"link":")", link, R"(","text":"function ("})"}));
  tab.go_to(1);
  tab.reload();
  const Lesson lesson = tab.lesson();
  EXPECT_EQ(std::tuple(lesson.student, lesson.answer.prediction, lesson.answer.is_revealed, lesson.tally,
                       tab.editor()),
            std::tuple("S", "no", true, "1 of 2 tasks solved and 1 explained", "function ("));
}

TEST(Owners, AnEmptiedEditorStaysAndAnEmbedStaysOne) {
  Tab tab(write_fragment(catalogue().open("own-models/script")));
  tab.act(Verb::type_script, "");
  tab.act(Verb::run_script);
  tab.reload();
  EXPECT_TRUE(tab.page().script.value_or(ScriptSection{}).error.starts_with("There is no script here yet."));
  Document embedded = tab.given(0);
  embedded.view.is_embedded = true;
  tab.follow(write_fragment(embedded));
  tab.enter_script(marked_script("mine"));
  for (const size_t step : {1, 0}) tab.go_to(step);
  EXPECT_TRUE(tab.page().is_embedded && !tab.session->is_visiting());
}

TEST(Owners, TypingInTheWriterLeavesAViewThatIsBeingSetUp) {
  Tab tab(kQuickMaze + "&end");
  Session& session = *tab.session;
  const auto draft = [](const char* title, const char* more = "") {
    return concat({"# ", title, "\n## S\n```experiment\n", kQuickMaze, more, "&end\n```\n"});
  };
  session.set({{"seed", "7"}});
  EXPECT_EQ(preview_companion(session, draft("T"), 0, false), "");
  EXPECT_TRUE(session.document().seed() == 7 && is_setting_up(session));
  preview_companion(session, draft("T"), 0, true);
  const size_t places = tab.host.history.size();
  session.set({{"seed", "8"}});
  preview_companion(session, draft("Title"), 0, false);
  EXPECT_EQ(std::tuple(session.document().seed(), tab.lesson().id, tab.host.history.size()),
            std::tuple(8U, "title", places));
  preview_companion(session, draft("Title", "&seed=9"), 0, false);
  EXPECT_EQ(session.document().seed(), 9U);
}

TEST(Owners, AnswersAndWallsGoWithTheirRecording) {
  const std::string path = "x,y\n0,0\n3,4\n3,9\n";
  Tab tab("v=2&experiment=cell-analysis&shuffles=2&end");
  open_files(*tab.session, {{"a.csv", path}, {"walls.txt", "+-+-+\n| | |\n+ + +\n|   |\n+-+-+\n"}});
  tab.session->set({{"frame_rate", "29,97"}, {"box", "0,0,9,9"}});
  const Document first = tab.session->document();
  EXPECT_EQ(first.text("frame_rate"), "29.97");
  for (const bool reloads : {false, true}) {
    if (reloads) tab.load(write_fragment(first));
    open_files(*tab.session, {{"b.csv", path + "1,1\n"}});
    const Document& second = tab.session->document();
    EXPECT_EQ(second.text("frame_rate") + second.text("box") + second.text("maze"), "askfitopen-field");
  }
  tab.load(write_fragment(first));
  open_files(*tab.session, {{"a.csv", path}});
  EXPECT_TRUE(tab.session->document().same_run_as(first));
}

TEST(Owners, ADemonstrationsSettingsDoNotReachAUsersMoves) {
  const std::vector<NamedFile> files{{"moves.csv", "maze,trial,x,y,moves\n1,1,0,0,EEE\n"},
                                     {"1.txt", "S..G\n....\n"}};
  Tab tab(write_fragment(catalogue().open("behaviour/fit")));
  open_files(*tab.session, files);
  EXPECT_EQ(tab.session->document().text("prior"), "none");
  tab.session->set({{"prior", "whole-floor"}});
  open_files(*tab.session, files);
  EXPECT_EQ(tab.page().notes.back().text,
            "These settings under More are not the defaults. At the start: Trained on the whole floor.");
}

TEST(Owners, ACheckBelongsToItsPaperAndOutlivesCloseAReloadAndTheFullCheck) {
  const std::string paper = concat(
      {"# Mine\n## S\n```experiment\n", kQuickMaze, "&end\n```\n```claim\n",
       R"({"statement": "s", "measure": "mean_steps", "at_least": 1, "control": {"alpha": 0}})", "\n```\n"});
  Tab tab;
  const auto open = [&] {
    open_files(*tab.session, {{"mine.md", paper}});
    tab.act(Verb::scorecard);
    return tab.page().check;
  };
  open();
  tab.act(Verb::check);
  tab.finish();
  const CheckSection finished = tab.page().check;
  ASSERT_NE(finished.rows.at(0).value, "");
  tab.follow(finished.rows.at(0).link);
  EXPECT_EQ(tab.page().check.status, finished.status);
  tab.act(Verb::check_full);
  EXPECT_EQ(tab.page().check.rows.at(0).value, finished.rows.at(0).value);
  tab.act(Verb::open, "minigrid");
  EXPECT_EQ(tab.page().check.title, "");
  tab.load("");
  EXPECT_EQ(open().status, finished.status);
  tab.act(Verb::close_check);
  EXPECT_EQ(tab.page().check.title, "");
  tab.act(Verb::scorecard);
  EXPECT_EQ(tab.page().check.status, finished.status);
}

TEST(Owners, AWastefulScriptFailsOnThePageAsItDoesInMarking) {
  LessonTab tab;
  const std::string wasteful = marked_script("slow", true) + "function look() for i = 1, 1e8 do end end";
  tab.enter_script(wasteful);
  EXPECT_NE(tab.page().script.value_or(ScriptSection{}).error.find("too slow"), std::string::npos);
  open_files(*tab.session, {{"slow.json", write_hand_in(tab.session->coursework().hand_in())}});
  tab.finish();
  ASSERT_EQ(tab.session->marking->failures().size(), 1);
  EXPECT_TRUE(tab.session->marking->failures().front().starts_with(
      "slow.json, 'A': Script, line 5: the script is too slow"));
}

}  // namespace
}  // namespace wayfield::app
