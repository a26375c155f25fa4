#include "app/model/dropped_files.hpp"
#include "app/model/page.hpp"
#include "queue_host.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

const std::string kPicture = "\x89PNG\r\n\x1a\n and the rest";
const std::string kStep =
    "## "
    "One\n```experiment\nv=2&experiment=maze-learning&maze=rooms:3:7x7&basis=tabular&alpha=0.5&trials=20&"
    "runs=6&end\n```\n";

std::string with_claim(const std::string& entries) {
  return concat({"# Mine\n```about\nAuthors: The authors\nDOI: https://doi.org/10.1234/x\n```\n", kStep,
                 "```claim\n{\"statement\": \"It learns\", ", entries, "}\n```\n"});
}

std::vector<Finding> checked(const Companion& companion) {
  const Replication check(catalogue(), std::array{companion.paper.get()}, {});
  run_jobs(check.jobs(), 1);
  return check.findings();
}

TEST(OwnCompanion, EntitiesAndListsAreCommonMarks) {
  const Step step = read_companion(
                        "# T\n## &alpha; &amp; b\n3. &beta;&#955;&#x1F600;&nope;&#0; &lt;b&gt; "
                        "[a](https://x.org/?a&amp;b)\n",
                        catalogue())
                        .steps.at(0);
  EXPECT_EQ(step.title, "α & b");
  EXPECT_EQ(step.id, "alpha-b");  // as hand-ins and links have it
  EXPECT_EQ(step.body.at(0).text, "3");
  EXPECT_EQ(step.body.at(0).plain_text(), "βλ😀&nope;\uFFFD <b> a");
  EXPECT_EQ(step.body.at(0).children.at(0).children.back().text, "https://x.org/?a&b");
}

TEST(OwnCompanion, FrontMatterIsSkippedButMayGiveTheTitle) {
  for (const char* head : {"---\ntitle: Other\nauthor:\n  - A\n---\n# Mine\n",
                           "---\r\n# A comment\r\ntitle: \"Mine\"\r\n...\r\n", "---\n# Mine\n\n---\n"}) {
    const Companion companion = read_companion(concat({head, "Why?\n\n", kStep}), catalogue());
    EXPECT_EQ(std::tuple(companion.title, companion.question, companion.steps.size()),
              std::tuple("Mine", "Why?", 1U))
        << head;
  }
}

TEST(OwnCompanion, AClaimIsRefusedIfItsScriptIsNeverRun) {
  const auto read = [](const char* script, const char* lists, const char* more = "") {
    read_companion(
        concat({"# T\n## S\n```experiment\nv=2&experiment=maze-learning&script=m.lua&", lists,
                "&end\n```\n```claim\n{", more,
                R"("statement": "s", "measure": "mean_steps", "at_most": 9, "control": {"beta": 0}})",
                "\n```\n"}),
        catalogue(), [&](const std::string&) {
          return test_file(concat({"../../examples/", script}));
        });
  };
  EXPECT_TRUE(refuses([&] { read("q-learning.lua", "basis=euclidean-place"); }, "The script is never run"));
  EXPECT_TRUE(
      refuses([&] { read("path-cells.lua", "learner=planner&basis=script"); }, "The script is never run"));
  EXPECT_NO_THROW(read("path-cells.lua", "basis=script"));
  EXPECT_NO_THROW(read("q-learning.lua", "learner=script", R"("settings": {"learner": "td"}, )"));
}

TEST(OwnCompanion, ItTravelsAsOneFileWithItsPicturesAndScripts) {
  const std::string script = test_file("../../examples/path-cells.lua");
  const FileFinder beside = [&](const std::string& name) -> std::optional<std::string> {
    if (name == "gone.png") return {};
    return name == "m.lua" ? script : name == "a b.png" ? kPicture : "<svg/>";
  };
  const Companion first = read_companion(
      "# T\n## "
      "S\n![A](a%20b.png)![B](gone.png)![C](svg.png)![D](https://x.org/"
      "d.png)\n```experiment\nv=2&experiment=maze-learning&basis=script&script=m.lua&script.width=3&end\n```"
      "\n",
      catalogue(), beside);
  const Companion again = read_companion(first.source, catalogue());
  EXPECT_EQ(again.source, first.source);
  EXPECT_EQ(again.steps[0].document.text("script"), script);
  std::string tags;
  for (const Markup& node : again.steps[0].body.at(0).children) tags += node.tag + " ";
  EXPECT_EQ(tags, "img span span span ");
  EXPECT_EQ(again.pictures.begin()->second, "data:image/png;base64,iVBORw0KGgogYW5kIHRoZSByZXN0");
  EXPECT_NE(again.warning.find("'gone.png', 'svg.png'"), std::string::npos);
}

TEST(OwnCompanion, AClaimIsJudgedByItsIntervalAndItsControl) {
  const Companion sound = read_companion(
      with_claim(R"("measure": "mean_steps", "at_most": 60, "control": {"alpha": 0})"), catalogue());
  const Finding finding = checked(sound).at(0);
  EXPECT_LT(finding.intact.estimate.low, finding.intact.estimate.value);
  EXPECT_TRUE(finding.is_as_documented());
  const Companion idle = read_companion(
      with_claim(R"("measure": "mean_steps", "at_most": 60, "control": {"seed": 2})"), catalogue());
  EXPECT_FALSE(checked(idle).at(0).is_as_documented());
  for (const auto& [entries, cause] :
       {std::pair{R"("measure": "mean_steps", "at_most": 60)", "needs a \"control\""},
        {R"("measure": "last_10_trials", "at_most": 60, "control": {"alpha": 0})", "has no 95% interval"},
        {R"("measure": "mean_steps", "at_most": 60, "control": {"alpha": 0}, "settings": {"runs": 1})",
         "at least two runs"}})
    EXPECT_TRUE(
        refuses([&, text = entries] { checked(read_companion(with_claim(text), catalogue())); }, cause));
}

TEST(OwnCompanion, NothingOfOursIsShownAsTheirsAndNoLinkLosesItsText) {
  app::QueueHost host;
  app::Session session(host, "");
  app::open_files(
      session,
      {{"mine.md", with_claim(R"("measure": "mean_steps", "at_most": 60, "control": {"alpha": 0})")}});
  app::perform(session, {app::Verb::scorecard});
  const app::Page page = app::page_of(session);
  EXPECT_EQ(page.paper + "|" + page.citation + "|" + page.paper_address,
            "Mine · The authors|The authors. Mine. doi:10.1234/x|https://doi.org/10.1234/x");
  ASSERT_EQ(page.check.rows.size(), 1);
  EXPECT_EQ(page.check.rows[0].verdict, "unchecked");
  session.copy_link();
  EXPECT_EQ(host.clipboard, "");
  app::perform(session, {app::Verb::remove_companion, "mine"});
  EXPECT_TRUE(session.is_home() && session.scorecard() == nullptr &&
              session.library.companion("mine") == nullptr);
}

TEST(OwnCompanion, OneStudentsBrokenScriptDoesNotStopTheMarking) {
  std::vector<Companion> companions = built_in_companions(catalogue());
  companions.push_back(read_companion(
      concat({"# P\n", kStep, "```exercise\n", R"({"options": ["a", "b"], "answer": "a"})", "\n```\n"}),
      catalogue()));
  const Step step = *find_companion(companions, "own-models")->find("the-td-error");
  const auto hand_in = [&](const Settings& settings) {
    return concat(
        {R"({"format": 2, "hand_in": "own-models", "answers": [{"exercise": "the-td-error", "link": ")",
         write_fragment(step.document.with(settings)), "\"}]}"});
  };
  const std::vector<NamedFile> files{
      {"a", hand_in({{"script", step.document.text("script") + "function look() error('oops') end"}})},
      {"b", hand_in(step.exercise.value_or(Exercise{}).solution)},
      {"c", R"({"format": 2, "hand_in": "p", "answers": [{"exercise": "one", "prediction": "a"}]})"}};
  Marking marking(catalogue(), "");
  marking.add(files, companions);
  run_jobs(marking.jobs(), 1);
  const Table marks = marking.report().tables.front();
  EXPECT_TRUE(marks.text(0, "outcome").ends_with(": oops."));
  EXPECT_EQ(marks.text(0, "solved") + marks.text(2, "solved") + marks.text(4, "prediction_right"),
            "noyesyes");
  EXPECT_EQ(marks.rows[4][marks.column("solved")], Datum{});
}

}  // namespace
}  // namespace wayfield
